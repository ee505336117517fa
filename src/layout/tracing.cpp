// SPDX-License-Identifier: LGPL-2.1-or-later

#include "layout/tracing.hpp"

#include "base/log.hpp"
#include "base/lookup.hpp"

#include <fmt/ranges.h>

namespace winekms {
namespace {

std::string request_as_text(const Request &request)
{
    std::string text = request.output;
    if (request.lit == false)
        return text + " off";
    if (request.size)
        text += fmt::format(" {}x{}{}{}", request.size->width, request.size->height,
                            request.interlaced ? "i" : "",
                            request.rate ? fmt::format("@{}", *request.rate) : " with no rate");
    else if (request.lit)
        text += " on";
    if (request.bpp)
        text += fmt::format(", {} bits", *request.bpp);
    if (request.position)
        text += fmt::format(", at {},{}", request.position->x, request.position->y);
    if (request.leader)
        text += request.leader->empty() ? ", as no mirror" : ", as a mirror of " + *request.leader;
    if (request.rotation)
        text += fmt::format(", rotated {}", *request.rotation);
    return text + (request.primary ? ", primary" : "");
}

} // namespace

void trace_change(const Change &change)
{
    std::vector<std::string> requests(change.requests.size());
    std::ranges::transform(change.requests, requests.begin(), request_as_text);
    if (change.restores)
        requests.emplace_back("the saved layout");
    trace("{} is asked for{}: {}", change.is_by_program ? "a program's change" : "a change",
          change.step == Change::Step::test              ? ", only as a test"
          : change.step == Change::Step::stage           ? ", as part of a batch"
          : change.lifetime == Change::Lifetime::client  ? ", until its process ends"
          : change.lifetime == Change::Lifetime::dynamic ? ", until the next change"
                                                         : "",
          fmt::join(requests, "; "));
}

void trace_differences(const Layout &before, const Layout &after)
{
    for (const Screen &screen : before.screens) {
        if (!find_by(after.screens, &Screen::name, screen.name))
            trace("{} is now off", screen.name);
    }
    for (const Screen &screen : after.screens) {
        const DisplayMode &mode = screen.mode;
        if (!contains(before.screens, screen))
            trace("{} is now {}x{}@{}, {} bits, at {},{}, rotated {}, {} the timing {}x{}{} at {:.2f} Hz",
                  screen.name, screen.rect.width, screen.rect.height, mode.hz, screen.bpp, screen.rect.x,
                  screen.rect.y, screen.rotation, mode.scaled ? "scaled onto" : "in", mode.scanout().width,
                  mode.scanout().height, mode.timing.interlaced() ? "i" : "", mode.timing.rate());
    }
}

} // namespace winekms
