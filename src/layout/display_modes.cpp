// SPDX-License-Identifier: LGPL-2.1-or-later

#include "layout/display_modes.hpp"

#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "layout/mode_slots.hpp"

#include <array>
#include <cmath>
#include <set>

namespace winekms {
namespace {

constexpr std::array<Size, 9> classic_sizes{{{320, 200},
                                             {320, 240},
                                             {640, 400},
                                             {640, 480},
                                             {800, 600},
                                             {1024, 768},
                                             {1280, 720},
                                             {1280, 1024},
                                             {1920, 1080}}};

/// The sizes of later arcade machines, and of the wide screens that games were written for.
constexpr std::array<Size, 10> other_common_sizes{{{512, 384},
                                                   {720, 480},
                                                   {1280, 768},
                                                   {1280, 800},
                                                   {1280, 960},
                                                   {1360, 768},
                                                   {1366, 768},
                                                   {1440, 900},
                                                   {1600, 900},
                                                   {1680, 1050}}};

/// The monitor's timings and the user's, without scaled sizes.
DisplayModeList real_modes(const DisplayModeSource &source, const std::vector<Mode> &timings)
{
    DisplayModeList list;
    ModeSlots slots;
    std::optional<DisplayMode> preferred;

    const auto add = [&](const Mode &timing, ModeSlots::Origin origin) {
        DisplayMode mode{.hz = timing.hz(), .timing = timing};
        if (source.tile && timing.size() == source.tile->size)
            mode.tiles = source.tile->grid;
        mode.size = mode.scanout().rotated(source.panel_rotation);
        if (!timing.usable() || !mode.size.fits_in({limits::side, limits::side}) ||
            (!source.max_size.empty() && !timing.size().fits_in(source.max_size))) {
            list.dropped_unusable = true;
            return;
        }
        slots.add(mode, origin);
        const bool first_tiled = preferred && mode.tiles.area() > preferred->tiles.area();
        if (!preferred || first_tiled ||
            (origin == ModeSlots::Origin::preferred && preferred->tiles.area() == 1))
            preferred = mode;
    };
    for (size_t i = 0; i < timings.size(); i++)
        add(timings[i], i == source.preferred ? ModeSlots::Origin::preferred : ModeSlots::Origin::other);
    for (const Mode &timing : source.modelines)
        add(timing, ModeSlots::Origin::modeline);
    if (!preferred)
        return list;

    slots.place_displaced_modelines();
    list.modes = slots.modes();
    const auto distance = [&](const DisplayMode &mode) {
        return std::tuple{mode.size != preferred->size, mode.timing != preferred->timing,
                          std::abs(mode.hz - preferred->hz)};
    };
    list.preferred = std::ranges::min_element(list.modes, {}, distance) - list.modes.begin();
    return list;
}

const DisplayMode *configured_mode(const DisplayModeSource &source, const DisplayModeList &list)
{
    const auto &spec = source.configured;
    return spec ? find_display_mode(list, spec->size, spec->rate, spec->interlaced) : nullptr;
}

bool has_only_modelines(const DisplayModeSource &source)
{
    return source.modes_are_guesses && !source.modelines.empty();
}

/// The kernel's guessed modes can harm a 15 kHz monitor. So if there are modelines, a guessed mode is kept
/// only if the config names it.
DisplayModeList vouched_modes(const DisplayModeSource &source)
{
    DisplayModeList all = real_modes(source, source.modes);
    if (!has_only_modelines(source))
        return all;
    DisplayModeList own = real_modes(source, {});
    const DisplayMode *named = configured_mode(source, all);
    return named && !find_by(own.modes, &DisplayMode::size, named->size) ? real_modes(source, {named->timing})
                                                                         : own;
}

/// Makes display modes for sizes that a monitor lacks, by scaling them onto timings that it has.
class Scaler {
public:
    Scaler(const DisplayModeSource &source, DisplayModeList real)
        : real_(std::move(real)),
          modelines_(source.modelines),
          stretches_(source.stretches),
          has_only_modelines_(has_only_modelines(source))
    {
        const auto &spec = source.configured;
        held_ = configured_mode(source, real_);
        // Even if the configured size is itself scaled, its rate selects the timing.
        if (!held_ && spec && spec->rate && !has(spec->size))
            held_ = find_display_mode(real_, carrier(spec->size).size, spec->rate, spec->interlaced);
    }
    Scaler(const Scaler &) = delete;
    Scaler &operator=(const Scaler &) = delete;

    bool has(Size size) const { return find_by(real_.modes, &DisplayMode::size, size); }
    bool fits(Size size) const
    {
        return with_same_lines(size) || size.fits_in(carrier(size).size) ||
               (held_ && size.fits_in(held_->size));
    }

    void add(Size size, std::vector<DisplayMode> &modes) const
    {
        const DisplayMode *exact = with_same_lines(size);
        const DisplayMode &base = exact ? *exact : held_ ? *held_ : carrier(size);
        for (DisplayMode mode : real_.modes) {
            // A television's film rates would only lengthen the list.
            const bool is_wanted = is_modeline(mode) || (!exact && mode.hz >= std::min(59, base.hz));
            const bool serves = held_ && !exact ? mode.timing == base.timing : !mode.interlaced && is_wanted;
            if (mode.size != base.size || !serves)
                continue;
            mode.size = size;
            mode.scaled = true;
            mode.interlaced = false;
            modes.push_back(mode);
        }
    }

private:
    bool is_modeline(const DisplayMode &mode) const { return contains(modelines_, mode.timing); }

    /// A modeline that shows `size` line for line, where the usual timing would not. Null if the config holds
    /// one of the monitor's own timings.
    const DisplayMode *with_same_lines(Size size) const
    {
        if ((held_ && !is_modeline(*held_)) || (held_ ? *held_ : carrier(size)).size.height == size.height)
            return nullptr;
        const DisplayMode *best = nullptr;
        for (const DisplayMode &mode : real_.modes) {
            // Unless it is stretched, a picture on a far wider timing is a narrow strip.
            if (!is_modeline(mode) || mode.interlaced || mode.size.height != size.height ||
                mode.size.width < size.width || (!stretches_ && mode.size.width > 2 * size.width))
                continue;
            if (!best || (best->size.width % size.width != 0 && mode.size.width % size.width == 0))
                best = &mode;
        }
        return best;
    }

    /// The mode to scale `size` onto: normally the preferred mode. If that is merely the first modeline and
    /// `size` does not fit in it, a larger mode is used where there is one.
    const DisplayMode &carrier(Size size) const
    {
        const DisplayMode &preferred = real_.modes[real_.preferred];
        if (!has_only_modelines_ || size.fits_in(preferred.size))
            return preferred;
        const auto larger = std::ranges::find_if(
            real_.modes, [&](const DisplayMode &mode) { return size.fits_in(mode.size); });
        return larger == real_.modes.end() ? preferred : *larger;
    }

    DisplayModeList real_;
    std::vector<Mode> modelines_;
    bool stretches_;
    bool has_only_modelines_;
    const DisplayMode *held_ = nullptr; ///< the configured timing
};

template <typename Cost>
const DisplayMode *cheapest_mode(const DisplayModeList &list, Size size, bool interlaced, Cost cost)
{
    const DisplayMode *best = nullptr;
    for (const DisplayMode &mode : list.modes) {
        const bool right_scan = interlaced ? mode.timing.interlaced() : !mode.interlaced;
        if (mode.size == size && right_scan && (!best || cost(mode) < cost(*best)))
            best = &mode;
    }
    return best;
}

} // namespace

DisplayModeList make_display_modes(const DisplayModeSource &source)
{
    DisplayModeList list = vouched_modes(source);
    if (list.modes.empty())
        return list;
    const DisplayMode preferred = list.modes[list.preferred];
    const Scaler scaler{source, list};

    std::set<Size> sizes{classic_sizes.begin(), classic_sizes.end()};
    sizes.insert(other_common_sizes.begin(), other_common_sizes.end());
    if (source.configured)
        sizes.insert(source.configured->size);
    std::erase_if(sizes, [&](Size size) { return !scaler.fits(size); });
    sizes.insert(source.sizes.begin(), source.sizes.end());
    for (const Size size : sizes) {
        if (!scaler.has(size))
            scaler.add(size, list.modes);
    }
    std::ranges::sort(list.modes, {}, slot_of);
    list.preferred = std::ranges::find(list.modes, preferred) - list.modes.begin();

    for (const DisplayMode &mode : list.modes) {
        if (const Size size = mode.size.rotated(90); !find_by(list.crosswise, &DisplayMode::size, size))
            scaler.add(size, list.crosswise);
    }
    return list;
}

bool is_classic_size(Size size)
{
    return contains(classic_sizes, size);
}

const DisplayMode *find_display_mode(const DisplayModeList &list, Size size, std::optional<double> rate,
                                     bool interlaced)
{
    if (!rate)
        return list.modes.empty() ? nullptr
                                  : find_nearest_rate(list, size, list.modes[list.preferred].hz, interlaced);
    // An integer rate is compared with the listed rate, and a fractional one with the timing's exact rate.
    const auto distance = [&](const DisplayMode &mode) {
        return std::abs((*rate == std::floor(*rate) ? mode.hz : mode.timing.rate()) - *rate);
    };
    const DisplayMode *best = cheapest_mode(list, size, interlaced, distance);
    return best && distance(*best) < 0.5 ? best : nullptr;
}

const DisplayMode *find_nearest_rate(const DisplayModeList &list, Size size, int hz, bool interlaced)
{
    return cheapest_mode(list, size, interlaced, [&](const DisplayMode &mode) {
        return std::pair{std::abs(mode.hz - hz), mode.timing.interlaced()};
    });
}

const DisplayMode *find_crosswise(const DisplayModeList &list, Size size, std::optional<double> rate)
{
    const double wanted = rate.value_or(list.modes[list.preferred].hz);
    const auto best = std::ranges::min_element(list.crosswise, {}, [&](const DisplayMode &mode) {
        return std::pair{mode.size != size, std::abs(mode.hz - wanted)};
    });
    return best != list.crosswise.end() && best->size == size ? &*best : nullptr;
}

} // namespace winekms
