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
            if (!leader_of(before.layout, output.name))
                choose_display_mode(setting, screen->mode);
        } else if (is_taken(before.layout, setting.position)) {
            setting.position = {before.layout.bounds().right(), 0};
        }
        if (!chosen_display_mode(output, setting))
            choose_display_mode(setting, output.preferred());
        entries.push_back({&output, setting});
    }
    return entries;
}

void apply_mode(const Request &request, bool allows_crosswise, OutputSetting &entry)
{
    const Size size = request.size.value_or(entry.setting.size);
    const DisplayModeList &list = entry.output->list;
    // Without a rate, the rate stays. One below 50 Hz is often all that a large size can do, so it is not
    // carried over to another size.
    const int kept_hz = entry.setting.hz >= 50 || size == entry.setting.size ? entry.setting.hz : 60;
    const DisplayMode *mode = request.rate ? find_display_mode(list, size, request.rate, request.interlaced)
                                           : find_nearest_rate(list, size, kept_hz, request.interlaced);
    // win32u lets a program ask for a size with width and height swapped; the picture stays upright.
    if (!mode && allows_crosswise)
        mode = find_crosswise(list, size, request.rate.value_or(kept_hz));
    if (!mode)
        throw InputError(fmt::format("{} has no mode {}x{}{}{}", request.output, size.width, size.height,
                                     request.interlaced ? "i" : "",
                                     request.rate ? fmt::format("@{}", *request.rate) : ""));
    choose_display_mode(entry.setting, *mode);
}

/// A screen can show a size that is not among its modes: a mirror shows its leader's size, and any screen can
/// show a crosswise size. Programs see that size listed, and a request for it changes nothing.
bool asks_for_shown_size(const Request &request, const Output &output, const Layout &layout)
{
    const Screen *screen = find_by(layout.screens, &Screen::name, output.name);
    return screen && request.size == screen->mode.size && !contains(output.list.modes, screen->mode);
}

void apply_request(const Request &request, const Layout &before, const Change &change, OutputSetting &entry)
{
    Setting &setting = entry.setting;
    setting.lit = request.lit.value_or(setting.lit || request.primary || request.size || request.position);
    if (!setting.lit || (change.keeps_mirrors && leader_of(before, request.output)))
        return;
    if ((request.size || request.rate) && !asks_for_shown_size(request, *entry.output, before))
        apply_mode(request, change.allows_crosswise, entry);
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
        if (const Screen *screen = find_by(layout.screens, &Screen::name, entry.output->name))
            setting.position = screen->rect.origin();
    }
}

} // namespace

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

    std::vector<OutputSetting> lit;
    for (OutputSetting &entry : entries) {
        const Screen *leader = leader_of(before.layout, entry.output->name);
        const Request *request = find_by(change.requests, &Request::output, entry.output->name);
        if (leader && (change.keeps_mirrors || !request || !request->position))
            entry.setting.position = find_entry(entries, leader->name)->setting.position;
        if (entry.setting.lit)
            lit.insert(&entry == primary ? lit.begin() : lit.end(), entry);
    }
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
        if (layout->screens.front().name != before.layout.screens.front().name)
            plan.settings.primary = lit.front().output->key;
    }
    return plan;
}

Change only_differences(Change change, const Layout &before, const Layout &after)
{
    const bool any_resized = std::ranges::any_of(before.screens, [&](const Screen &was) {
        const Screen *is = find_by(after.screens, &Screen::name, was.name);
        return is && is->rect.size() != was.rect.size();
    });
    for (Request &request : change.requests) {
        const Screen *was = find_by(before.screens, &Screen::name, request.output);
        const Screen *is = find_by(after.screens, &Screen::name, request.output);
        if (!was || !is)
            continue;
        if (any_resized || was->rect == is->rect)
            request.position.reset();
        if (was->mode == is->mode && was->bpp == is->bpp && was->rotation == is->rotation)
            request = {.output = request.output, .position = request.position, .primary = request.primary};
    }
    std::erase_if(change.requests, [&](const Request &request) {
        return request.lit == false && !find_by(before.screens, &Screen::name, request.output);
    });
    return change;
}

} // namespace winekms
