// SPDX-License-Identifier: LGPL-2.1-or-later

#include "layout/batch.hpp"

#include "base/error.hpp"
#include "base/lookup.hpp"

namespace winekms {
namespace {

Batch::Entry completed(Request request, const std::vector<Output> &outputs, const Plan &saved)
{
    if (request.lit == false)
        return {request};
    const Output *output = find_by(outputs, &Output::name, request.output);
    if (!output || !output->can_light())
        throw InputError(request.output + " has no monitor");
    const auto known = saved.settings.monitors.find(output->key);
    const Setting setting = known == saved.settings.monitors.end() ? Setting{} : known->second;
    const DisplayMode mode = requested_mode(*output, setting, request, true);
    request.size = mode.size;
    request.rate = mode.hz;
    request.bpp = request.bpp.value_or(setting.bpp);
    request.rotation = request.rotation.value_or(setting.rotation);
    return {request, mode};
}

} // namespace

void Batch::add(const std::vector<Request> &requests, const std::vector<Output> &outputs, const Plan &saved)
{
    Batch next = *this;
    for (const Request &request : requests) {
        next.forget({request});
        for (Entry &earlier : next.entries_)
            earlier.request.primary &= !request.primary;
        next.entries_.push_back(completed(request, outputs, saved));
    }
    *this = std::move(next);
}

void Batch::forget(const std::vector<Request> &requests)
{
    std::erase_if(entries_, [&](const Entry &entry) {
        return find_by(requests, &Request::output, entry.request.output) != nullptr;
    });
}

Change Batch::as_change(const Layout &saved) const
{
    Change change{.is_by_program = true};
    for (const Entry &entry : entries_)
        change.requests.push_back(entry.request);
    std::vector<Request> &requests = change.requests;

    const auto stays_lit = [&](const Screen &screen) {
        return !find_by(requests, &Request::output, screen.name);
    };
    const auto lights = [](const Request &request) { return request.lit != false; };
    if (std::ranges::none_of(saved.screens, stays_lit) && std::ranges::none_of(requests, lights))
        requests.clear();

    // Without CDS_SET_PRIMARY, the display that takes the origin from the primary takes its role too.
    const Request *old = find_by(requests, &Request::output, saved.screens.front().name);
    Request *at_origin = find_by(requests, &Request::position, Point{});
    if (old && old->position != Point{} && at_origin && !find_by(requests, &Request::primary, true))
        at_origin->primary = true;
    return change;
}

} // namespace winekms
