#include "desktop/win32_change.hpp"

namespace winekms {

Change change_from_wine(const std::vector<WantedDisplay> &displays, Change::Lifetime lifetime, bool set_primary)
{
    Change change{.lifetime = lifetime, .from_wine = true};
    std::optional<size_t> at_origin;
    std::optional<size_t> moved;
    for (const auto &[record, setting] : displays) {
        if (record->connector.empty())
            continue;
        const size_t index = change.requests.size();
        Request &request = change.requests.emplace_back(Request{.output = record->connector, .lit = setting.has_value()});
        if (!setting)
            continue;
        request.size = setting->rect.size().rotated(setting->rotation);
        request.rate = setting->hz > 1 ? std::optional<double>{setting->hz} : std::nullopt;
        request.interlaced = setting->interlaced;
        request.bpp = setting->bpp;
        request.position = setting->rect.origin();
        request.rotation = setting->rotation;
        if (!at_origin && request.position == Point{})
            at_origin = index;
        if (!moved && index > 0 && (!record->current || request.position != record->current->rect.origin()))
            moved = index;
    }

    const bool primary_resized = !displays.empty() && displays[0].setting && displays[0].record->current &&
                                 displays[0].setting->rect.size() != displays[0].record->current->rect.size();
    if (set_primary && moved && !primary_resized && at_origin.value_or(0) == 0) {
        // It asked for the origin, and win32u pushed it aside. It keeps its old place among the others.
        const Record &record = *std::ranges::find(displays, change.requests[*moved].output, [](const WantedDisplay &d) {
                                    return d.record->connector;
                                })->record;
        if (record.current)
            change.requests[*moved].position = record.current->rect.origin();
        change.requests[*moved].primary = true;
    } else if (at_origin) {
        change.requests[*at_origin].primary = true;
    }
    return change;
}

} // namespace winekms
