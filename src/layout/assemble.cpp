// SPDX-License-Identifier: LGPL-2.1-or-later

#include "layout/assemble.hpp"

#include "base/lookup.hpp"
#include "layout/arrange.hpp"
#include "layout/crtcs.hpp"

#include <set>
#include <utility>

namespace winekms {
namespace {

/// A mirror shows a size that another monitor chose: in a mode of that size if the mirror has one and no
/// program has chosen its scaling, and otherwise scaled.
DisplayMode mirror_mode(const Output &output, const Setting &setting, Size size)
{
    const DisplayMode own = chosen_display_mode(output, setting).value();
    if (own.size == size)
        return own;
    if (const DisplayMode *same = find_nearest_rate(output.list, size, own.hz); same && !setting.scaling)
        return *same;
    DisplayMode scaled = own;
    scaled.size = size;
    scaled.scaled = true;
    return scaled;
}

std::optional<uint32_t> current_crtc(const Layout &layout, const std::string &connector)
{
    for (const Screen &screen : layout.screens) {
        if (const Pipe *pipe = find_by(screen.pipes, &Pipe::connector, connector))
            return pipe->crtc;
    }
    return std::nullopt;
}

bool assign_crtcs(const std::string &gpu, const std::vector<OutputSetting> &entries, const Layout &before,
                  Layout &layout)
{
    std::vector<CrtcWish> wishes;
    std::vector<Pipe *> pipes;
    for (size_t i = 0; i < entries.size(); i++) {
        for (size_t p = 0; layout.screens[i].gpu == gpu && p < layout.screens[i].pipes.size(); p++) {
            const Port &port = entries[i].output->ports[p];
            wishes.push_back({port.crtcs, current_crtc(before, port.connector)});
            pipes.push_back(&layout.screens[i].pipes[p]);
        }
    }
    const auto crtcs = match_crtcs(wishes);
    for (size_t i = 0; crtcs && i < pipes.size(); i++)
        pipes[i]->crtc = (*crtcs)[i];
    return crtcs.has_value();
}

Screen make_screen(const OutputSetting &entry, const Rect &rect)
{
    const Output &output = *entry.output;
    const Setting &setting = entry.setting;
    Screen screen{
        .name = output.name,
        .gpu = output.gpu,
        .mode = mirror_mode(output, setting, rect.size().rotated(setting.rotation)),
        .bpp = setting.bpp,
        .rotation = setting.rotation,
        .panel_rotation = output.panel_rotation,
        .reflection = output.config.flip.value_or(Reflection::none),
        .rect = rect,
        .scaling = setting.scaling.value_or(output.config.scaling.value_or(Scaling::aspect)),
        .has_chosen_scaling = setting.scaling.has_value(),
        .vrr = output.config.vrr.value_or(false),
        .tearing = output.config.tearing.value_or(false),
        .link = output.config.link,
    };
    const bool tiled = screen.mode.tiles.area() > 1;
    for (const Port &port : output.ports) {
        const Point offset{port.cell.x * screen.mode.timing.hdisplay,
                           port.cell.y * screen.mode.timing.vdisplay};
        if (tiled || screen.pipes.empty())
            screen.pipes.push_back({port.connector, port.connector_id, 0, tiled ? offset : Point{}});
    }
    return screen;
}

} // namespace

DisplayMode carried_by(DisplayMode own, Size size)
{
    own.signal = std::exchange(own.size, size);
    own.scaled = true;
    return own;
}

void choose_display_mode(Setting &setting, const DisplayMode &mode)
{
    setting.size = mode.size;
    setting.hz = mode.hz;
    setting.interlaced = mode.interlaced;
    setting.signal = mode.signal;
}

std::optional<DisplayMode> chosen_display_mode(const Output &output, const Setting &setting)
{
    const bool is_carried = !setting.signal.empty();
    const DisplayMode *mode = find_display_mode(output.list, is_carried ? setting.signal : setting.size,
                                                setting.hz, setting.interlaced);
    if (!mode && !is_carried && output.can_light())
        mode = find_crosswise(output.list, setting.size, setting.hz);
    if (!mode || mode->hz != setting.hz)
        return std::nullopt;
    return is_carried ? carried_by(*mode, setting.size) : *mode;
}

std::optional<Layout> assemble_layout(const std::vector<OutputSetting> &entries, const Layout &before)
{
    std::vector<Rect> rects;
    rects.reserve(entries.size());
    for (const OutputSetting &entry : entries)
        rects.push_back(entry.setting.rect() - entries.front().setting.position);
    rects = arrange(rects);

    Layout layout;
    std::set<std::string> gpus;
    for (size_t i = 0; i < entries.size(); i++) {
        layout.screens.push_back(make_screen(entries[i], rects[i]));
        gpus.insert(entries[i].output->gpu);
    }
    for (const std::string &gpu : gpus) {
        if (!assign_crtcs(gpu, entries, before, layout))
            return std::nullopt;
    }
    return layout;
}

} // namespace winekms
