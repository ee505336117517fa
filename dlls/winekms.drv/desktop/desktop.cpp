// SPDX-License-Identifier: LGPL-2.1-or-later

#include "desktop/desktop.hpp"

#include "desktop/listening.hpp"
#include "desktop/private_desktop.hpp"
#include "desktop/scripting.hpp"
#include "desktop/virtual_desktop.hpp"
#include "display/display_watch.hpp"
#include "display/power.hpp"
#include "input/keyboard_layout.hpp"
#include "window/stacking.hpp"
#include "window/window.hpp"

#include <bit>
#include <poll.h>

namespace winekms {
namespace {

struct Notices {
    winekms_desktop *proxy;
    DisplayWatch displays;

    void devices_changed(uint32_t cause) { displays.devices_changed(ChangeCause{cause}); }
    static void post(uint32_t window, uint32_t message)
    {
        NtUserPostMessage(ULongToHandle(window), message, 0, 0);
    }
    static void watch_injection()
    {
        send_message(NtUserGetDesktopWindow(), injection_message);
        for (HWND desktop : other_desktops())
            NtUserPostMessage(desktop, injection_message, 0, 0);
    }

    void send_windows() const
    {
        const std::string list = pack(list_windows());
        winekms_desktop_windows(proxy, sealed_file(list).get(), list.size());
    }
};

/// A listener's entry that does its work at once, and then answers the event.
template <auto Work>
constexpr auto on_notice = [](void *data, winekms_desktop *proxy, auto... arguments) {
    log_errors([&] { call_with<Work>(*static_cast<Notices *>(data), arguments...); });
    winekms_desktop_handled(proxy);
};

const winekms_desktop_listener notice_listener{
    .devices_changed = on_notice<&Notices::devices_changed>,
    .ask_power = on_notice<ask_for_execution_states>,
    .watch_injection = on_notice<Notices::watch_injection>,
    .ping = on_notice<top_level_windows>,
    .list_windows = on_notice<&Notices::send_windows>,
    .ask_queues = on_notice<ask_queues>,
    .post = on_notice<Notices::post>,
};

/// Wine's threads sleep for ever once wineserver has died. So would this process, and the server takes its
/// existence as the sign that Wine is alive. To notice the death, wineserver is given the only writing end of
/// a pipe.
void end_with_wineserver()
{
    auto [reading, writing] = make_pipe();
    HANDLE kept = nullptr;
    if (wine_server_fd_to_handle(writing.get(), GENERIC_WRITE | SYNCHRONIZE, 0, &kept) == STATUS_SUCCESS)
        end_on_hang_up(reading.release());
}

void become_desktop()
{
    end_with_wineserver();
    // wineserver can outlive a winekms server, and then still has that server's displays.
    Handover &handover = process().handover;
    handover.adapters = current_adapters();
    handover.desktop = NtUserGetThreadDesktop(this_thread_id());
    const Size virtual_size = process().virtual_desktop.size;
    const bool is_virtual = !virtual_size.empty() && open_virtual_desktop(virtual_size);
    if (virtual_size.empty())
        mark_if_private();
    if (is_virtual || !handover.adapters->reported)
        reload_displays();
    // As on Windows since XP. This lasts for the session only.
    NtUserSystemParametersInfo(SPI_SETDRAGFULLWINDOWS, TRUE, nullptr, 0);
    handover.ready.open();
}

} // namespace

void join_desktop()
{
    Handover &handover = process().handover;
    handover.ready.wait();
    NtUserSetThreadDesktop(handover.desktop);
}

void serve_notices()
{
    const Connection &connection = own_connection();
    const auto known = process().handover.adapters;
    winekms_desktop *proxy = connection.send(winekms_desktops_get_desktop, this_desktop());
    Notices notices{proxy, DisplayWatch{known}};
    winekms_desktop_add_listener(proxy, &notice_listener, &notices);
    winekms_desktop_prefix_dpi(proxy, prefix_dpi());
    wl_display_roundtrip(connection.display());
    if (connection.status().watches_injection)
        NtUserPostMessage(NtUserGetDesktopWindow(), injection_message, 0, 0);
    if (known->snapshot.serial != connection.status().devices_serial)
        notices.displays.devices_changed(ChangeCause::outside);
    while (wl_display_dispatch(connection.display()) >= 0) {
    }
}

void add_desktop_entries(user_driver_funcs &funcs)
{
    funcs.pCreateWindow = [](HWND window) -> BOOL {
        watch_this_thread();
        if (window == NtUserGetDesktopWindow())
            log_errors(become_desktop);
        else
            log_errors(join_keyboard);
        return TRUE;
    };
}

} // namespace winekms
