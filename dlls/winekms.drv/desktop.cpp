#include "desktop.hpp"

#include "cursor.hpp"
#include "display_watch.hpp"
#include "input.hpp"
#include "stacking.hpp"

#include <sys/eventfd.h>

namespace winekms {
namespace {

/// From the thread that makes the desktop window to the driver's thread.
struct Handover {
    Fd signal{eventfd(0, EFD_CLOEXEC)};
    std::mutex mutex;
    HDESK desktop = nullptr;
    std::shared_ptr<const Adapters> adapters;
};

/// The events come on a connection of their own. Wine kills this thread at exit before DLLs detach, and
/// libwayland would make those wait for ever on a connection that it was reading.
struct Desktop {
    const Connection &connection;
    winekms_desktop *proxy;
    DisplayWatch displays;
};

template <typename Work>
void handle(void *data, Work &&work)
{
    auto &desktop = *static_cast<Desktop *>(data);
    quietly([&] { work(desktop); });
    winekms_desktop_handled(desktop.proxy);
}

const winekms_desktop_listener listener{
    .devices_changed =
        [](void *data, winekms_desktop *, uint32_t cause) {
            handle(data, [&](Desktop &d) { d.displays.devices_changed(ChangeCause{cause}); });
        },
    .key =
        [](void *data, winekms_desktop *, uint32_t vkey, uint32_t scan, uint32_t pressed) {
            handle(data, [&](Desktop &) {
                if (pressed)
                    ensure_foreground();
                send_key(vkey, scan, pressed);
            });
        },
    .character = [](void *data, winekms_desktop *,
                    uint32_t code_point) { handle(data, [&](Desktop &) { send_character(code_point); }); },
    .locks = [](void *data, winekms_desktop *, uint32_t caps,
                uint32_t num) { handle(data, [&](Desktop &) { set_locks(caps, num); }); },
    .motion =
        [](void *data, winekms_desktop *, int32_t dx, int32_t dy, int32_t raw_dx, int32_t raw_dy) {
            handle(data, [&](Desktop &d) {
                send_motion({dx, dy}, {raw_dx, raw_dy});
                report_pointer(d.connection);
            });
        },
    .position =
        [](void *data, winekms_desktop *, int32_t x, int32_t y) {
            handle(data, [&](Desktop &d) {
                send_position({x, y});
                report_pointer(d.connection);
            });
        },
    .button = [](void *data, winekms_desktop *, uint32_t button, uint32_t pressed,
                 uint32_t window) { handle(data, [&](Desktop &) { send_button(button, pressed, window); }); },
    .wheel = [](void *data, winekms_desktop *, int32_t x,
                int32_t y) { handle(data, [&](Desktop &) {
                                 send_wheel({x, y});
                             }); },
    .switch_window = [](void *data, winekms_desktop *, int32_t step,
                        uint32_t first) { handle(data, [&](Desktop &) { switch_window(step, first); }); },
    .client_left = [](void *data,
                      winekms_desktop *) { handle(data, [](Desktop &) { ensure_foreground(); }); },
    .close = [](void *data, winekms_desktop *) { handle(data, [](Desktop &) { close_windows(); }); },
};

void serve_desktop(Handover &handover)
{
    std::unique_lock lock{handover.mutex};
    NtUserSetThreadDesktop(handover.desktop);
    // Never closed: Wine may end this thread at any point, and the process's end closes it.
    const Connection &connection = *Connection::open().release();
    winekms_desktop *proxy = winekms_server_get_desktop(connection.server());
    Desktop desktop{connection, proxy, {proxy, handover.adapters}};
    winekms_desktop_add_listener(proxy, &listener, &desktop);
    const uint32_t serial = handover.adapters->snapshot.serial;
    lock.unlock();

    wl_display_roundtrip(connection.display());
    if (serial != connection.status().devices_serial)
        desktop.displays.devices_changed(ChangeCause::outside);
    while (wl_display_dispatch(connection.display()) >= 0) {
    }
}

void become_desktop()
{
    // wineserver can outlive a winekms server, and with it the last one's displays.
    auto &handover = process_wide<Handover>();
    const std::lock_guard lock{handover.mutex};
    handover.adapters = current_adapters();
    handover.desktop = NtUserGetThreadDesktop(this_thread_id());
    if (!handover.adapters->reported)
        reload_displays();
    // An outline would have to be drawn across other programs' windows. This lasts for the session only.
    NtUserSystemParametersInfo(SPI_SETDRAGFULLWINDOWS, TRUE, nullptr, 0);
    eventfd_write(handover.signal.get(), 1);
}

} // namespace

void serve_until_disconnected()
{
    auto &handover = process_wide<Handover>();
    for (eventfd_t count = 0; eventfd_read(handover.signal.get(), &count) < 0 && errno == EINTR;) {
    }
    serve_desktop(handover);
}

void add_desktop_entries(user_driver_funcs &funcs)
{
    funcs.pCreateWindow = [](HWND window) -> BOOL {
        if (window == NtUserGetDesktopWindow())
            quietly(become_desktop);
        return TRUE;
    };
}

} // namespace winekms
