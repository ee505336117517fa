// SPDX-License-Identifier: LGPL-2.1-or-later

// Taps tapped.exe, whose output is this program's input. Prints a line for each tap: the microseconds from
// its landing to WM_POINTERDOWN, and from its lifting to WM_LBUTTONUP.

#include "base/clock.hpp"
#include "client/connection.hpp"

#include <cstdio>
#include <thread>
#include <unistd.h>

using namespace winekms;
using namespace std::chrono_literals;

namespace {

double time_until(int letter, const Connection &server, winekms_seat_action action, int x)
{
    const Clock::time_point start = Clock::now();
    winekms_reply_destroy(server.send(winekms_seat_inject, action, "", x, 100, 1));
    server.flush();
    if (std::getchar() != letter)
        std::exit(1);
    const std::chrono::duration<double, std::micro> taken = Clock::now() - start;
    std::this_thread::sleep_for(20ms);
    wl_display_roundtrip(server.display());
    return taken.count();
}

} // namespace

int main()
{
    alarm(60); // a tap that is lost would be waited for for ever
    const auto server = Connection::open();
    if (!server || std::getchar() != 'r')
        return 1;
    std::this_thread::sleep_for(1s);
    for (int tap = 0; tap < 100; tap++) {
        const int x = 100 + tap % 2 * 100;
        const double landing = time_until('p', *server, WINEKMS_SEAT_ACTION_TOUCH, x);
        std::printf("%.0f %.0f\n", landing, time_until('u', *server, WINEKMS_SEAT_ACTION_LIFT, x));
    }
}
