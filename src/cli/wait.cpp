// SPDX-License-Identifier: LGPL-2.1-or-later

// The `wait` command.

#include "base/log.hpp"
#include "cli/commands.hpp"
#include "cli/running_server.hpp"
#include "cli/words.hpp"
#include "script/waits.hpp"

namespace winekms {
namespace {

/// `winekms run ... &` may still be making its prefix.
Observer await_server(const Timeout &timeout)
{
    timeout.until([] {
        return find_socket() ? std::nullopt
                             : std::optional<std::string>{"no server is running for this user"};
    });
    return Observer{require_server(timeout.deadline())};
}

void expect(bool holds, std::string_view usage)
{
    if (!holds)
        throw InputError(fmt::format("write it as: winekms wait {}", usage));
}

} // namespace

void wait_for_state(const ScriptOptions &options)
{
    const Timeout timeout{options.timeout};
    const bool has_title = !options.subject.empty() && options.value.empty() && !options.window;
    if (options.verb == "window") {
        expect(has_title, "window TITLE, in quotes if it has spaces");
        Observer observer = await_server(timeout);
        wait_for_window(observer, options.subject, timeout);
    } else if (options.verb == "gone") {
        expect(has_title, "gone TITLE, in quotes if it has spaces");
        try {
            wait_until_gone(Observer{require_server(timeout.deadline())}, options.subject, timeout);
        } catch (const ServerGone &) {
            say("no server is running, so no window is left"); // `winekms run` ends with its last window
        }
    } else if (options.verb == "idle") {
        expect(options.subject.empty() && !options.window, "idle");
        Observer observer{require_server(timeout.deadline())};
        wait_until_idle(observer, timeout);
    } else if (options.verb == "pixel") {
        expect(!options.value.empty(), "pixel X,Y COLOUR, with quotes around a #");
        const Point point = parse_point(options.subject);
        const uint32_t colour = parse_colour(options.value);
        wait_for_pixel(await_server(timeout), options.window, point, colour, timeout);
    } else {
        throw InputError("wait takes window, gone, idle or pixel");
    }
}

} // namespace winekms
