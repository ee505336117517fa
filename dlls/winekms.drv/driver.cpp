// The Unix half's entry points.

#include "driver.hpp"

#include "cursor.hpp"
#include "desktop.hpp"
#include "keyboard.hpp"
#include "unixlib.h"
#include "vulkan.hpp"
#include "window.hpp"

namespace winekms {
namespace {

NTSTATUS init(void * /*arguments*/)
{
    auto &connection = process_wide<std::unique_ptr<Connection>>();
    quietly([&] { connection = Connection::open(); });
    if (!connection)
        return STATUS_UNSUCCESSFUL;

    static user_driver_funcs funcs;
    add_cursor_entries(funcs);
    add_desktop_entries(funcs);
    add_keyboard_entries(funcs);
    add_window_entries(funcs);
    add_version_entries(funcs);
    __wine_set_user_driver(&funcs, WINE_GDI_DRIVER_VERSION);
    return STATUS_SUCCESS;
}

NTSTATUS serve(void * /*arguments*/)
{
    quietly(serve_until_disconnected);
    return STATUS_SUCCESS;
}

NTSTATUS report_on_vulkan(void * /*arguments*/)
{
    quietly(check_vulkan);
    return STATUS_SUCCESS;
}

} // namespace

const Connection &server()
{
    return *process_wide<std::unique_ptr<Connection>>();
}

} // namespace winekms

extern "C" __attribute__((visibility("default")))
// NOLINTNEXTLINE(bugprone-reserved-identifier): the name is Wine's
const unixlib_entry_t __wine_unix_call_funcs[winekms_unix_call_count] = {
    winekms::init,
    winekms::serve,
    winekms::report_on_vulkan,
};
