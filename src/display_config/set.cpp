// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display_config/set.hpp"

#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "display_config/supplied.hpp"

namespace winekms::display_config {
namespace {

constexpr uint32_t arrangements = internal | clone | extend | external;
constexpr uint32_t topology_supplied = 0x10;
constexpr uint32_t config_supplied = 0x20;
constexpr uint32_t validate = 0x40;
constexpr uint32_t apply = 0x80;
constexpr uint32_t no_optimization = 0x100;
constexpr uint32_t save = 0x200;
constexpr uint32_t allow_changes = 0x400;
constexpr uint32_t persist_path = 0x800;
constexpr uint32_t enumerate_modes = 0x1000;
constexpr uint32_t allow_other_order = 0x2000;
constexpr uint32_t knows_virtual_modes = 0x8000;
constexpr uint32_t known_flags =
    0x3fff | knows_virtual_modes | 0x20000; ///< the last is for virtual refresh rates

constexpr size_t most_entries = limits::displays * limits::displays;

bool are_valid(uint32_t flags)
{
    const auto has = [flags](uint32_t any) { return (flags & any) != 0; };
    const auto needs = [&](uint32_t flag, uint32_t all) { return !has(flag) || (flags & all) == all; };
    return !has(~known_flags) && has(apply) != has(validate) &&
           has(config_supplied) != has(arrangements | topology_supplied) && needs(no_optimization, apply) &&
           needs(save, config_supplied) && !(has(persist_path) && has(config_supplied | topology_supplied)) &&
           needs(enumerate_modes, apply | config_supplied) && needs(allow_other_order, topology_supplied);
}

/// Nothing if there are too few monitors.
std::optional<std::vector<Request>> arrange(const Chain &chain, Arrangement wanted)
{
    std::vector<const Record *> monitors = displays_of(chain);
    std::erase_if(monitors, [](const Record *record) { return record->modes.empty(); });
    const auto is_internal = [](const Record *record) { return record->monitor.value().is_internal; };
    const auto *inside = find_by(monitors, is_internal, true);
    const auto *outside = find_by(monitors, is_internal, false);
    if (!inside || (wanted != internal && monitors.size() < 2) || (wanted == external && !outside))
        return std::nullopt;
    // An internal monitor that comes back is the primary again.
    const Record *primary = wanted == external                          ? *outside
                            : wanted == internal || !(*inside)->current ? *inside
                                                                        : monitors.front();
    std::vector<Request> requests;
    requests.reserve(monitors.size());
    for (const Record *record : monitors) {
        requests.push_back({
            .output = record->connector,
            .lit = wanted == clone || wanted == extend || is_internal(record) == (wanted == internal),
            .leader = wanted == clone && record != primary ? primary->connector : "",
            .primary = record == primary,
        });
    }
    return requests;
}

Decision decide_arrangement(const Chain &chain, uint32_t allowed, Change change)
{
    if (allowed & arrangement_of(chain, &Record::registry)) {
        change.restores = true;
        return {success, change};
    }
    const bool is_laptop = std::ranges::any_of(
        displays_of(chain), [](const Record *record) { return record->target.is_built_in; });
    for (const Arrangement wanted :
         {is_laptop ? clone : extend, is_laptop ? extend : clone, internal, external}) {
        if (const auto requests = allowed & wanted ? arrange(chain, wanted) : std::nullopt) {
            change.requests = *requests;
            return {success, change};
        }
    }
    return {general_failure};
}

} // namespace

Decision decide_config(const Chain &chain, uint32_t path_count, const Path *paths, uint32_t mode_count,
                       const ModeInfo *modes, uint32_t flags)
{
    // Windows ignores SDC_TOPOLOGY_SUPPLIED beside another topology.
    const bool takes_paths = !(flags & arrangements);
    if (!are_valid(flags) || (paths != nullptr) != takes_paths || (path_count > 0) != takes_paths ||
        (mode_count > 0 && !modes) || (modes && !(flags & config_supplied)) ||
        std::max(path_count, mode_count) > most_entries)
        return {invalid_parameter};

    Change change{.lifetime = flags & config_supplied && !(flags & save) ? Change::Lifetime::dynamic
                                                                         : Change::Lifetime::saved,
                  .step = flags & validate ? Change::Step::test : Change::Step::apply,
                  .is_by_program = true};
    if (!takes_paths)
        return decide_arrangement(chain, flags, change);
    const Supplied supplied{{paths, path_count},
                            {modes, mode_count},
                            (flags & knows_virtual_modes) != 0,
                            (flags & allow_changes) != 0};
    const Result result = add_requests(chain, supplied, change.requests);
    return result == success ? Decision{success, change} : Decision{result};
}

} // namespace winekms::display_config
