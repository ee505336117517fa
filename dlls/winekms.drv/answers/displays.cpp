// SPDX-License-Identifier: LGPL-2.1-or-later

// The chain and DisplayConfig.

#include "answers/answers.hpp"
#include "base/text.hpp"
#include "devices/enumerate.hpp"
#include "display/changes.hpp"
#include "display/device_keys.hpp"
#include "display_config/device_info.hpp"
#include "display_config/set.hpp"
#include "gdi/display_dc.hpp"

namespace winekms::answers {
namespace {

int source_of(const Adapters &adapters, const Record *record)
{
    const auto found =
        std::ranges::find(adapters.shown, record, [](const Device *device) { return &device->record(); });
    return found == adapters.shown.end() ? WINEKMS_NO_ANSWER
                                         : static_cast<int>(found - adapters.shown.begin());
}

} // namespace

bool enum_devices(const char16_t *name, size_t length, uint32_t index, WINEKMS_DISPLAY_DEVICEW *info,
                  uint32_t flags)
{
    return info && enum_display_devices(current_adapters()->chain, {name, length}, index, *info, flags);
}

bool enum_settings(const char16_t *name, size_t length, uint32_t index, WINEKMS_DEVMODEW *mode,
                   uint32_t flags)
{
    return mode && enum_display_settings(current_adapters()->chain, {name, length}, index, *mode, flags);
}

int change_settings(const char16_t *name, size_t length, const WINEKMS_DEVMODEW *mode, uint32_t flags)
{
    const Decision decision = decide_change(current_adapters()->chain, {name, length}, mode, flags);
    return decision.change ? as_disp_change(make_change(*decision.change)) : decision.result;
}

int config_sizes(uint32_t flags, uint32_t *paths, uint32_t *modes)
{
    return current_adapters()->queries.sizes(flags, paths, modes);
}

int query_config(uint32_t flags, uint32_t *path_count, display_config::Path *paths, uint32_t *mode_count,
                 display_config::ModeInfo *modes, display_config::Arrangement *arrangement)
{
    return current_adapters()->queries.query(flags, path_count, paths, mode_count, modes, arrangement);
}

int set_config(uint32_t path_count, const display_config::Path *paths, uint32_t mode_count,
               const display_config::ModeInfo *modes, uint32_t flags)
{
    const Decision decision =
        decide_config(current_adapters()->chain, path_count, paths, mode_count, modes, flags);
    if (!decision.change)
        return decision.result;
    Outcome outcome = make_change(*decision.change);
    // The kernel's refusal has the same error as in a validation.
    Change test = *decision.change;
    test.step = Change::Step::test;
    if (outcome == Outcome::failed && make_change(test) == Outcome::refused)
        outcome = Outcome::refused;
    return outcome == Outcome::done      ? display_config::success
           : outcome == Outcome::refused ? display_config::bad_configuration
                                         : display_config::general_failure;
}

int get_device_info(display_config::Header *request)
{
    const auto adapters = current_adapters();
    return display_config::get_device_info(adapters->chain, request, [&](const Record &record) {
        return to_utf8(source_key(source_of(*adapters, &record)).text(u"GPUID"));
    });
}

int set_device_info(const display_config::Header *request)
{
    return display_config::set_device_info(current_adapters()->chain, request);
}

int source_named(const char16_t *name)
{
    const auto adapters = current_adapters();
    const Device *device = adapters->chain.named(name);
    return source_of(*adapters, device ? &device->record() : nullptr);
}

int source_of_dc(HDC dc, char16_t *name)
{
    const DisplayDc *known = process().device_contexts.get(dc);
    if (!known)
        return WINEKMS_NO_ANSWER;
    const auto adapters = current_adapters();
    const Record &record = known->monitor(*adapters);
    *std::ranges::copy(record.win_name, name).out = 0;
    return source_of(*adapters, &record);
}

int nth_attached_source(uint32_t number)
{
    const auto adapters = current_adapters();
    for (int source = 0; source < std::ssize(adapters->shown); source++) {
        if (attached(*adapters, source) && number-- == 0)
            return source;
    }
    return 0; // its monitor has gone, and its windows have moved to the primary
}

int layout_number()
{
    return static_cast<int>((server().status().devices_serial + server().status().noticed_serial) & INT_MAX);
}

} // namespace winekms::answers
