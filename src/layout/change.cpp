// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "layout/assemble.hpp"

#include <fmt/format.h>

namespace winekms {
namespace {

bool is_taken(const Layout &layout, Point position)
{
    return std::ranges::any_of(layout.screens,
                               [&](const Screen &screen) { return screen.rect.origin() == position; });
}

/// The screen that `name` mirrors, or null.
const Screen *leader_of(const Layout &layout, const std::string &name)
{
    const Screen *screen = find_by(layout.screens, &Screen::name, name);
    const Screen *first = screen ? find_by(layout.screens, &Screen::rect, screen->rect) : nullptr;
    return first == screen ? nullptr : first;
}

/// Each output that can be lit, as it is now.
std::vector<OutputSetting> current_settings(const std::vector<Output> &outputs, const Plan &before)
{
    std::vector<OutputSetting> entries;
    for (const Output &output : outputs) {
        const Screen *screen = find_by(before.layout.screens, &Screen::name, output.name);
        if (!output.can_light() || (output.ports.empty() && !screen))
            continue;
        const auto known = before.settings.monitors.find(output.key);
        Setting setting = known == before.settings.monitors.end() ? Setting{} : known->second;
        setting.lit = screen;
        if (screen) {
            setting.position = screen->rect.origin();
            // A mirror shows its leader's size, and remembers its own.
            if (!leader_of(before.layout, output.name)) {
                choose_display_mode(setting, screen->mode);
                setting.own_position = setting.position;
            }
        } else if (is_taken(before.layout, setting.position)) {
            const auto &own = setting.own_position;
            setting.position =
                own && !is_taken(before.layout, *own) ? *own : Point{before.layout.bounds().right(), 0};
        }
        if (!chosen_display_mode(output, setting))
            choose_display_mode(setting, output.preferred());
        entries.push_back({&output, setting});
    }
    return entries;
}

/// A screen can show a size that is not among its modes: a mirror shows its leader's size, and any screen can
/// show a crosswise size. Programs see that size listed, and a request for it changes nothing.
bool asks_for_shown_size(const Request &request, const Output &output, const Layout &layout)
{
    const Screen *screen = find_by(layout.screens, &Screen::name, output.name);
    return screen && request.size == screen->mode.size && !request.signal && screen->mode.signal.empty() &&
           !find_by(output.list.modes, &DisplayMode::size, screen->mode.size) &&
           request.rate.value_or(screen->mode.hz) == screen->mode.hz;
}

void apply_request(const Request &request, const Layout &before, const Change &change, OutputSetting &entry)
{
    Setting &setting = entry.setting;
    setting.lit = request.lit.value_or(setting.lit || request.primary || request.size || request.position);
    if (!setting.lit)
        return;
    const bool names_mode = request.size || request.rate;
    if (names_mode && !asks_for_shown_size(request, *entry.output, before))
        choose_display_mode(setting, requested_mode(*entry.output, setting, request, change.is_by_program));
    if (names_mode || request.scaling)
        setting.scaling = request.scaling;
    setting.bpp = request.bpp.value_or(setting.bpp);
    setting.rotation = request.rotation.value_or(setting.rotation);
    setting.position = request.position.value_or(setting.position);

    if (setting.bpp != 8 && setting.bpp != 16 && setting.bpp != 32)
        throw InputError(fmt::format("{} has no mode of {} bits", request.output, setting.bpp));
    if (setting.rotation < 0 || setting.rotation > 270 || setting.rotation % 90)
        throw InputError("a rotation must be 0, 90, 180 or 270");
    constexpr int most = limits::coordinate;
    if (!Rect::between(-most, -most, most + 1, most + 1).contains(setting.position))
        throw InputError(fmt::format("a position is past the limit of {} pixels", most));
}

OutputSetting *find_entry(std::vector<OutputSetting> &entries, const std::string &name)
{
    return find_by(
        entries, [](const OutputSetting &entry) -> const std::string & { return entry.output->name; }, name);
}

/// When a screen grows, shifts the screens to its right and below it, unless the change gives their
/// positions.
void make_room(std::vector<OutputSetting> &entries, const Layout &before, const Change &change)
{
    for (const Screen &grown : before.screens) {
        const OutputSetting *entry = find_entry(entries, grown.name);
        if (!entry || leader_of(before, grown.name))
            continue;
        const Size size = entry->setting.rect().size();
        for (const Screen &other : before.screens) {
            const Request *request = find_by(change.requests, &Request::output, other.name);
            OutputSetting *moved = request && request->position ? nullptr : find_entry(entries, other.name);
            if (moved && other.rect.x >= grown.rect.right())
                moved->setting.position.x += std::max(size.width - grown.rect.width, 0);
            else if (moved && other.rect.y >= grown.rect.bottom())
                moved->setting.position.y += std::max(size.height - grown.rect.height, 0);
        }
    }
}

/// The output that `name` is to mirror after the change; empty for none.
std::string wanted_leader(const std::string &name, const Layout &before, const Change &change)
{
    const Request *request = find_by(change.requests, &Request::output, name);
    if (request && (request->leader || request->position))
        return request->leader.value_or("");
    const Screen *leader = leader_of(before, name);
    return leader ? leader->name : "";
}

/// Monitors with the same position mirror each other. One that has come onto another's, and is to mirror
/// none, goes back to its own place, or else to the right of all.
void keep_apart(std::vector<OutputSetting> &entries, const Layout &before, const Change &change)
{
    std::vector<Setting *> alone;
    for (OutputSetting &entry : entries) {
        if (entry.setting.lit && wanted_leader(entry.output->name, before, change).empty())
            alone.push_back(&entry.setting);
    }
    const auto is_free = [&](const Setting *own, Point place) {
        return std::ranges::none_of(
            alone, [&](const Setting *other) { return other != own && other->position == place; });
    };
    // The monitors that have moved give way first.
    std::stable_partition(alone.begin(), alone.end(),
                          [](const Setting *each) { return each->own_position != each->position; });
    for (Setting *setting : alone) {
        if (is_free(setting, setting->position))
            continue;
        Rect all;
        for (const Setting *other : alone)
            all = other == setting ? all : all | other->rect();
        const auto &own = setting->own_position;
        setting->position = own && is_free(setting, *own) ? *own : Point{all.right(), 0};
    }
}

/// Records the layout's positions. Absent monitors keep their place beside the primary, nudged where
/// they would return as a mirror of another.
void remember(const std::vector<OutputSetting> &entries, const OutputSetting &primary, const Layout &layout,
              Settings &settings)
{
    const auto old_primary = settings.monitors.find(primary.output->key);
    const Point shift = old_primary == settings.monitors.end() ? Point{} : old_primary->second.position;
    settings.origin = settings.origin - shift;
    for (auto &[key, setting] : settings.monitors) {
        setting.position = setting.position - shift;
        if (setting.position != Point{} && is_taken(layout, setting.position))
            setting.position.x++;
    }
    for (const OutputSetting &entry : entries) {
        Setting &setting = settings.monitors[entry.output->key] = entry.setting;
        const Screen *screen = find_by(layout.screens, &Screen::name, entry.output->name);
        setting.position = screen ? screen->rect.origin() : setting.position - primary.setting.position;
        setting.is_mirror = leader_of(layout, entry.output->name) != nullptr;
        if (setting.own_position)
            setting.own_position = *setting.own_position - primary.setting.position;
    }
}

} // namespace

DisplayMode requested_mode(const Output &output, const Setting &setting, const Request &request,
                           bool allows_crosswise)
{
    const Size size = request.size.value_or(setting.size);
    const DisplayModeList &list = output.list;
    // Without a rate, the rate stays. One below 50 Hz is often all that a large size can do, so it is not
    // carried over to another size.
    const int kept_hz = setting.hz >= 50 || size == setting.size ? setting.hz : 60;
    const auto find = [&](Size wanted) {
        return request.rate ? find_display_mode(list, wanted, request.rate, request.interlaced)
                            : find_nearest_rate(list, wanted, kept_hz, request.interlaced);
    };
    const DisplayMode *crosswise =
        allows_crosswise ? find_crosswise(list, size, request.rate.value_or(kept_hz)) : nullptr;
    if (request.signal && request.signal != size) {
        const DisplayMode *own = find(*request.signal);
        if (own && !own->scaled && (crosswise || find_by(list.modes, &DisplayMode::size, size)))
            return carried_by(*own, size);
    } else if (const DisplayMode *mode = find(size)) {
        return *mode;
    } else if (crosswise && !find_by(list.modes, &DisplayMode::size, size)) {
        return *crosswise;
    }
    throw InputError(fmt::format("{} has no mode {}x{}{}{}", request.output, size.width, size.height,
                                 request.interlaced ? "i" : "",
                                 request.rate ? fmt::format("@{}", *request.rate) : ""));
}

Plan change_layout(const std::vector<Output> &outputs, const Plan &before, const Change &change)
{
    std::vector<OutputSetting> entries = current_settings(outputs, before);
    const OutputSetting *primary = find_entry(entries, before.layout.screens.front().name);
    for (const Request &request : change.requests) {
        OutputSetting *entry = find_entry(entries, request.output);
        if (!entry && request.lit == false)
            continue;
        if (!entry)
            throw InputError(fmt::format("{} has no monitor", request.output));
        apply_request(request, before.layout, change, *entry);
        primary = request.primary ? entry : primary;
    }
    make_room(entries, before.layout, change);

    if (change.is_by_program)
        keep_apart(entries, before.layout, change);

    std::vector<OutputSetting> lit;
    std::vector<OutputSetting> mirrors;
    for (OutputSetting &entry : entries) {
        const OutputSetting *leader =
            find_entry(entries, wanted_leader(entry.output->name, before.layout, change));
        if (leader)
            entry.setting.position = leader->setting.position;
        if (entry.setting.lit && &entry == primary)
            lit.insert(lit.begin(), entry);
        else if (entry.setting.lit)
            (leader ? mirrors : lit).push_back(entry);
    }
    lit.insert(lit.end(), mirrors.begin(), mirrors.end()); // the first at a position decides the size there
    if (lit.size() > 1)
        std::erase_if(lit, [](const OutputSetting &entry) { return entry.output->ports.empty(); });
    if (lit.empty())
        throw InputError("the last monitor cannot be turned off");

    const auto layout = assemble_layout(lit, before.layout);
    if (!layout)
        throw InputError("the GPU has too few CRTCs to light these monitors together");
    Plan plan{before.settings, *layout, {}};
    if (!lit.front().output->ports.empty()) {
        std::erase_if(entries, [](const OutputSetting &entry) { return entry.output->ports.empty(); });
        remember(entries, lit.front(), *layout, plan.settings);
        const std::string &key = lit.front().output->key;
        const auto known = before.settings.monitors.find(key);
        if (layout->screens.front().name != before.layout.screens.front().name)
            plan.settings.primary = key;
        else if (change.is_by_program && lit.size() == 1 && known != before.settings.monitors.end())
            plan.settings.monitors.at(key).lit =
                known->second.lit; // one that only stands in goes on doing so
    }
    return plan;
}

} // namespace winekms
