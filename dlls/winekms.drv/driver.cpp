// SPDX-License-Identifier: LGPL-2.1-or-later

// The Unix half's entry points.

#include "driver.hpp"

#include "answers/answers.hpp"
#include "base/file.hpp"
#include "clipboard/clipboard.hpp"
#include "desktop/desktop.hpp"
#include "desktop/virtual_desktop.hpp"
#include "display/adapters.hpp"
#include "gdi/display_dc.hpp"
#include "input/cursor.hpp"
#include "input/injection.hpp"
#include "input/keyboard_layout.hpp"
#include "input/pen.hpp"
#include "input/tablet_info.hpp"
#include "killed_threads.hpp"
#include "shelf/tray.hpp"
#include "unixlib.h"
#include "vulkan/vulkan.hpp"
#include "window/window.hpp"

#include <csignal>
#include <poll.h>
#include <thread>
#include <unistd.h>

namespace winekms {
namespace {

Process *the_process = nullptr;

NTSTATUS init(void *is_explorer)
{
    auto connection =
        or_else<std::unique_ptr<Connection>>(nullptr, [] { return Connection::open_unhurried(); });
    TRACE("process %d %s\n", getpid(), connection ? "is connected to the server" : "has no server");
    if (!connection)
        return STATUS_UNSUCCESSFUL;
    // Like an X client, a program ends when its display server has gone, since it could only hang unseen.
    end_on_hang_up(wl_display_get_fd(connection->display()));
    end_killed_threads_alone();
    connection->send(winekms_shell_join, this_process_id());
    connection->flush();
    the_process = new Process{std::move(connection), *static_cast<const int *>(is_explorer) != 0, *new Tray};

    static user_driver_funcs funcs;
    add_clipboard_entries(funcs);
    add_cursor_entries(funcs);
    add_desktop_entries(funcs);
    add_gdi_entries(funcs);
    add_keyboard_entries(funcs);
    add_window_entries(funcs);
    add_version_entries(funcs);
    __wine_set_user_driver(&funcs, WINE_GDI_DRIVER_VERSION);
    return STATUS_SUCCESS;
}

NTSTATUS create_desktop(void *arguments)
{
    const auto *size = static_cast<const int32_t *>(arguments);
    return or_else<NTSTATUS>(STATUS_UNSUCCESSFUL, [&] {
        if (!open_virtual_desktop({size[0], size[1]}))
            return STATUS_UNSUCCESSFUL;
        reload_displays();
        return STATUS_SUCCESS;
    });
}

NTSTATUS call_open_tablet(void *window)
{
    return open_tablet(ULongToHandle(*static_cast<uint32_t *>(window))) ? STATUS_SUCCESS
                                                                        : STATUS_NO_SUCH_DEVICE;
}

NTSTATUS call_attach_tablet(void *window)
{
    log_errors([&] { attach_to_tablet(ULongToHandle(*static_cast<uint32_t *>(window))); });
    return STATUS_SUCCESS;
}

NTSTATUS call_tablet_info(void *arguments)
{
    auto &info = *static_cast<winekms_tablet_info *>(arguments);
    log_errors(
        [&] { info.size = tablet_info(info.category, info.index).copy(info.answer, sizeof(info.answer)); });
    return STATUS_SUCCESS;
}

NTSTATUS call_pen_packet(void *packet)
{
    *static_cast<winekms_pen_packet *>(packet) = current_packet();
    return STATUS_SUCCESS;
}

NTSTATUS call_notify_icon(void *arguments)
{
    const auto &call = *static_cast<const winekms_notify_icon *>(arguments);
    return or_else(false,
                   [&] {
                       return process().tray.notify(call.command,
                                                    *static_cast<const NOTIFYICONDATAW *>(call.data));
                   })
               ? STATUS_SUCCESS
               : STATUS_UNSUCCESSFUL;
}

NTSTATUS set_hooks(void *arguments)
{
    const auto &hooks = *static_cast<const winekms_hooks *>(arguments);
    process().injection.keyboard_hook = reinterpret_cast<HOOKPROC>(hooks.keyboard);
    process().injection.mouse_hook = reinterpret_cast<HOOKPROC>(hooks.mouse);
    return STATUS_SUCCESS;
}

NTSTATUS wants_shims(void * /*arguments*/)
{
    const bool wants = environment(shims_variable) != "0";
    if (!wants)
        TRACE("%s=0: no shims\n", shims_variable);
    return wants ? STATUS_SUCCESS : STATUS_UNSUCCESSFUL;
}

template <void (*Work)()>
NTSTATUS unix_call(void * /*arguments*/)
{
    log_errors(Work);
    return STATUS_SUCCESS;
}

} // namespace

// This is a plain Unix thread. A Wine thread would keep alive a process that is to end with its last thread.
void end_on_hang_up(int fd)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    log_errors([fd] {
        std::thread{[fd] {
            pollfd hang_up{fd, 0, 0};
            while (poll(&hang_up, 1, -1) < 0) {
            }
            _exit(1);
        }}.detach();
    });
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

Process &process()
{
    return *the_process;
}

} // namespace winekms

extern "C" __attribute__((visibility("default")))
// NOLINTNEXTLINE(bugprone-reserved-identifier): the name is Wine's
const unixlib_entry_t __wine_unix_call_funcs[winekms_unix_call_count] = {
    winekms::init,
    winekms::unix_call<winekms::join_desktop>,
    winekms::unix_call<winekms::serve_notices>,
    winekms::unix_call<winekms::serve_input>,
    winekms::unix_call<winekms::check_vulkan>,
    winekms::create_desktop,
    winekms::call_open_tablet,
    winekms::call_attach_tablet,
    winekms::call_tablet_info,
    winekms::call_pen_packet,
    winekms::call_notify_icon,
    winekms::set_hooks,
    winekms::unix_call<winekms::input_injected>,
    winekms::wants_shims,
    winekms::answer_shim,
};

#ifdef _WIN64
// For 32-bit programs under new WoW64.
extern "C" __attribute__((visibility("default"), alias("__wine_unix_call_funcs")))
// NOLINTNEXTLINE(bugprone-reserved-identifier): the name is Wine's
const unixlib_entry_t __wine_unix_call_wow64_funcs[winekms_unix_call_count];
#endif
