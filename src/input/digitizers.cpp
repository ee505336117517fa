// SPDX-License-Identifier: LGPL-2.1-or-later

#include "input/digitizers.hpp"

#include "base/lookup.hpp"
#include "base/text.hpp"

#include <cmath>

namespace winekms {
namespace {

/// The centre of a palm wanders as it lands. This is a fraction, since many screens do not know their size.
constexpr double palm_drift = 0.015;

int share_of(const Screen &screen, double fraction)
{
    return static_cast<int>(std::ceil(fraction * std::max(screen.rect.width, screen.rect.height)));
}

/// About three millimetres on usual screens.
int slop_on(const Screen &screen)
{
    return std::max(10, share_of(screen, 0.007));
}

bool is_named(const std::string &name, const AbsoluteDevice &device)
{
    return equal_ignoring_case(name, device.name) || name == device.path;
}

} // namespace

PointF Digitizers::Mapping::exact(PointF fraction) const
{
    const Viewport viewport{screen};
    const PointF at = matrix(fraction);
    return viewport.to_desktop(PointF{at.x * viewport.scanout().width, at.y * viewport.scanout().height});
}

/// The monitor that the config names, else the one that udev names, else a built-in panel, else the primary.
Digitizers::Mapping Digitizers::mapping_of(const AbsoluteDevice &device) const
{
    const std::vector<Screen> &screens = link_.displays.current.layout.screens;
    if (const Calibration *own = find_by(calibrations_, &Calibration::device, device)) {
        if (const Screen *screen = find_by(screens, &Screen::name, own->output))
            return {*screen, own->matrix};
    }
    const auto output_of = [&](const Screen &screen) -> const Output & {
        return *find_by(link_.displays.outputs, &Output::name, screen.name);
    };
    const auto claim = [&](const Screen &screen) {
        const std::string &wanted = output_of(screen).config.touch;
        if (!wanted.empty() && is_named(wanted, device))
            return 3;
        if (screen.name == device.connector)
            return 2;
        return output_of(screen).built_in && wanted.empty() ? 1 : 0;
    };
    const Screen &screen = *std::ranges::max_element(screens, {}, claim);
    const MonitorConfig &config = output_of(screen).config;
    const bool is_meant = config.touch.empty() || is_named(config.touch, device);
    return {screen, is_meant ? config.calibration.value_or(Affine{}) : Affine{}};
}

void Digitizers::calibrate(const AbsoluteDevice &device, const std::string &output, const Affine &matrix)
{
    std::erase_if(calibrations_, [&](const Calibration &old) { return old.device == device; });
    calibrations_.push_back({device, output, matrix});
}

void Digitizers::point(const Origin &from, const AbsoluteDevice &device, PointF fraction)
{
    if (on_tap)
        last_pointed_ = {device, fraction};
    else
        link_.pointer.move_to(from, mapping_of(device).pixel(fraction));
}

bool Digitizers::takes_press(const AbsoluteDevice &device)
{
    if (!on_tap || !last_pointed_ || last_pointed_->first != device)
        return false;
    if (!link_.wake())
        on_tap(device, last_pointed_->second);
    return true;
}

void Digitizers::touch(const Origin &from, FingerId id, const AbsoluteDevice &device, PointF fraction,
                       bool reports_palms)
{
    const bool is_blind = link_.wake(); // waking may change the layout
    if (on_tap) {
        if (!is_blind)
            on_tap(device, fraction);
        return;
    }
    const Mapping mapping = mapping_of(device);
    const int drift = reports_palms ? share_of(mapping.screen, palm_drift) : 0;
    link_.fingers.down(
        from, id, {mapping.screen.name, mapping.pixel(fraction), slop_on(mapping.screen), drift, is_blind});
}

void Digitizers::touch_desktop(const Origin &from, FingerId id, Point position)
{
    if (link_.fingers.is_down(id))
        return link_.fingers.move(id, position);
    const bool is_blind = link_.wake();
    const auto distance = [&](const Screen &screen) {
        return (screen.rect.nearest(position) - position).squared_length();
    };
    const Screen &screen = *std::ranges::min_element(link_.displays.current.layout.screens, {}, distance);
    link_.fingers.down(from, id, {screen.name, screen.rect.nearest(position), slop_on(screen), 0, is_blind});
}

void Digitizers::slide(const Origin &from, FingerId id, const AbsoluteDevice &device, PointF fraction)
{
    link_.fingers.move(id, mapping_of(device).pixel(fraction), from.time);
}

void Digitizers::pen(const Origin &from, const AbsoluteDevice &device, PointF fraction, PenState state)
{
    if (on_tap)
        return point(from, device, fraction);
    const Mapping mapping = mapping_of(device);
    const PointF at = mapping.exact(fraction);
    // The tilt turns with the picture.
    const auto axis = [&](PointF step) {
        const PointF to = mapping.exact({fraction.x + step.x, fraction.y + step.y});
        const double length = std::max(std::hypot(to.x - at.x, to.y - at.y), 1e-9);
        return PointF{(to.x - at.x) / length, (to.y - at.y) / length};
    };
    const PointF right = axis({1, 0});
    const PointF down = axis({0, 1});
    const PointF tilt{1.0 * state.tilt_x, 1.0 * state.tilt_y};
    state.tilt_x = static_cast<int32_t>(std::lround(tilt.x * right.x + tilt.y * down.x));
    state.tilt_y = static_cast<int32_t>(std::lround(tilt.x * right.y + tilt.y * down.y));
    const Rect &rect = mapping.screen.rect;
    pen_on_desktop(from,
                   {std::clamp<double>(at.x, rect.x, rect.right() - 0.01),
                    std::clamp<double>(at.y, rect.y, rect.bottom() - 0.01)},
                   state);
}

void Digitizers::pen_on_desktop(const Origin &from, PointF position, PenState state) const
{
    link_.pointer.move_to(
        from, {static_cast<int>(std::floor(position.x)), static_cast<int>(std::floor(position.y))});
    link_.send({event::Pen{position, state}, from});
}

} // namespace winekms
