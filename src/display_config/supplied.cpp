// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display_config/supplied.hpp"

#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "driver_policy/win32_change.hpp"

namespace winekms::display_config {
namespace {

/// An active path, with what its ids and indices stand for.
struct Wanted {
    const Path *path;
    const Record *record;
    const SourceMode *source;
    const Signal *signal;
    uint32_t clone_group;
};

/// Nothing for an index that names no mode of that source or target; null for no index.
std::optional<const ModeInfo *> find_mode(const Supplied &supplied, const Path &path, const auto &end,
                                          ModeInfo::Kind kind)
{
    const bool has_halves = supplied.knows_virtual_modes && path.flags & Path::has_virtual_mode;
    const uint32_t index = has_halves ? end.index >> 16 : end.index;
    if (end.index >> 16 == no_half_index)
        return nullptr;
    if (index >= supplied.modes.size())
        return std::nullopt;
    const ModeInfo &mode = supplied.modes[index];
    return mode.kind == kind && mode.id == end.id && mode.adapter == end.adapter ? std::optional{&mode}
                                                                                 : std::nullopt;
}

std::optional<Wanted> resolve(const Chain &chain, const Supplied &supplied, const Path &path)
{
    const Record *record = find_target(chain, path.target.adapter, path.target.id);
    const auto source = find_mode(supplied, path, path.source, ModeInfo::Kind::source);
    const auto target = find_mode(supplied, path, path.target, ModeInfo::Kind::target);
    if (!record || !find_source(chain, path.source.adapter, path.source.id) ||
        path.source.adapter != path.target.adapter || !source || !target || (*target && !*source) ||
        path.target.rotation > 4)
        return std::nullopt;
    const Wanted wanted{
        &path, record, *source ? &(*source)->source : nullptr, *target ? &(*target)->signal : nullptr,
        supplied.knows_virtual_modes && !*source ? path.source.index & no_half_index : no_half_index};
    if (wanted.source &&
        (wanted.source->size.empty() || !wanted.source->size.fits_in({limits::side, limits::side}) ||
         wanted.source->bytes_per_pixel - 1 > 3))
        return std::nullopt;
    return wanted;
}

bool shows_same(const Wanted &a, const Wanted &b)
{
    return a.path->source.id == b.path->source.id ||
           (a.clone_group == b.clone_group && a.clone_group != no_half_index) ||
           (a.source && b.source && a.source->position == b.source->position);
}

std::optional<Scaling> scaling_for(Fit fit)
{
    switch (fit) {
    case Fit::centered:
        return Scaling::center;
    case Fit::stretched:
        return Scaling::stretch;
    case Fit::aspect:
        return Scaling::aspect;
    case Fit::custom:
        return Scaling::integer;
    default:
        return std::nullopt;
    }
}

/// The size under which the monitor lists one of its own timings.
std::optional<Size> listed_size_of(const Record &record, Size active)
{
    const auto own = std::ranges::find_if(
        record.modes, [&](const ListedMode &mode) { return !mode.scaled && mode.timing.size() == active; });
    return own == record.modes.end() ? std::nullopt : std::optional{own->size};
}

bool lists(const Record &record, Size size)
{
    return find_by(record.modes, &ListedMode::size, size) != nullptr;
}

Size nearest_size(const Record &record, Size size)
{
    return std::ranges::min(record.modes, {},
                            [&](const ListedMode &mode) {
                                return std::abs(mode.size.width - size.width) +
                                       std::abs(mode.size.height - size.height);
                            })
        .size;
}

bool add_mode(const Wanted &wanted, bool is_mirror, bool allows_changes, Request &request)
{
    const Record &record = *wanted.record;
    const Path::Target &target = wanted.path->target;
    const double rate = (wanted.signal ? wanted.signal->rate : target.rate).value();
    const auto &now = record.current;
    const bool keeps_timing = now && (!wanted.signal || wanted.signal->active == now->timing.size()) &&
                              (rate == 0 || rate == now->timing.exact_rate().value());
    const bool names_other_fit =
        is_mirror && wanted.signal && now && scaling_for(target.fit) != scaling_for(fit_of(*now));
    // A mirror shows its leader's size, and remembers its own.
    if ((is_mirror || !wanted.source) && !names_other_fit && (keeps_timing || (!wanted.signal && rate == 0)))
        return true;
    if (keeps_timing && wanted.source && !now->is_mirror && wanted.source->size == now->size() &&
        target.fit == fit_of(*now)) {
        restate_mode(*now, request);
        return true;
    }

    std::optional<Size> signal = wanted.signal ? listed_size_of(record, wanted.signal->active) : std::nullopt;
    const Size kept = record.current ? record.current->size() : record.monitor.value().preferred.size;
    Size size = wanted.source && !is_mirror ? wanted.source->size : signal.value_or(kept);
    if (!allows_changes &&
        (!lists(record, size) || (wanted.signal && !signal && wanted.signal->active != size)))
        return false;
    size = nearest_size(record, size);

    // With Fit::identity, a program that has changed only the source's size wants the mode of that size.
    if (target.fit == Fit::identity || signal == size)
        signal.reset();
    request.size = size;
    request.signal = signal;
    request.scaling = scaling_for(target.fit);
    request.interlaced =
        (wanted.signal ? wanted.signal->scan_order : target.scan_order) > ScanOrder::progressive;
    const ListedMode *listed = find_listed(record, signal.value_or(size), rate, request.interlaced);
    if (listed)
        request.rate = listed->hz;
    else if (allows_changes)
        request.interlaced = false;
    return listed || rate == 0 || allows_changes;
}

} // namespace

Result add_requests(const Chain &chain, const Supplied &supplied, std::vector<Request> &requests)
{
    std::vector<Wanted> all;
    for (const Path &path : supplied.paths) {
        if (!(path.flags & Path::active))
            continue;
        const auto wanted = resolve(chain, supplied, path);
        if (!wanted || find_by(all, &Wanted::record, wanted->record))
            return invalid_parameter;
        if (wanted->record->modes.empty())
            return bad_configuration;
        all.push_back(*wanted);
    }
    if (all.empty())
        return invalid_parameter;

    // Of the monitors that show one source, the first leads. The others can be scaled to any size.
    const auto lacks_size = [](const Wanted &wanted) {
        return wanted.source && !lists(*wanted.record, wanted.source->size);
    };
    std::ranges::stable_sort(all, {}, lacks_size);
    // The primary is the source at the origin; else the present one, if it stays; else the first.
    const Wanted &primary = *std::ranges::min_element(all, {}, [&](const Wanted &wanted) {
        return std::tuple{!wanted.source || wanted.source->position != Point{}, lacks_size(wanted),
                          wanted.record != &chain.primary().record()};
    });
    for (const Wanted &wanted : all) {
        const auto same = [&](const Wanted &other) { return shows_same(wanted, other); };
        const Wanted &leader = same(primary) ? primary : *std::ranges::find_if(all, same);
        Request &request = requests.emplace_back(Request{
            .output = wanted.record->connector,
            .lit = true,
            .leader = &leader == &wanted ? "" : leader.record->connector,
            .primary = &wanted == &primary,
        });
        if (wanted.path->target.rotation)
            request.rotation = static_cast<int>(wanted.path->target.rotation - 1) * 90;
        if (wanted.source) {
            request.bpp = static_cast<int>(wanted.source->bytes_per_pixel) * 8;
            request.position = wanted.source->position;
        }
        if (!add_mode(wanted, &leader != &wanted, supplied.allows_changes, request))
            return bad_configuration;
    }
    for (const Record *record : displays_of(chain)) {
        if (!record->modes.empty() && !find_by(all, &Wanted::record, record))
            requests.push_back({.output = record->connector, .lit = false});
    }
    return success;
}

} // namespace winekms::display_config
