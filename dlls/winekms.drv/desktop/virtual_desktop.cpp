// SPDX-License-Identifier: LGPL-2.1-or-later

#include "desktop/virtual_desktop.hpp"

#include "base/text.hpp"
#include "window/window.hpp"

namespace winekms {
namespace {

std::string desktop_name()
{
    std::array<WCHAR, MAX_PATH> name{};
    NtUserGetObjectInformation(NtUserGetThreadDesktop(this_thread_id()), UOI_NAME, name.data(),
                               sizeof(name) - sizeof(WCHAR), nullptr);
    return to_utf8(std::u16string_view{name.data()});
}

} // namespace

bool open_virtual_desktop(Size size)
{
    if (equal_ignoring_case(desktop_name(), "root"))
        return false;
    try {
        server().call(winekms_desktops_size_desktop, this_desktop(), size.width, size.height);
    } catch (const Error &error) {
        std::fprintf(stderr, "winekms.drv: the desktop cannot be %dx%d, and has the screen's size: %s\n",
                     size.width, size.height, error.what());
        return false;
    }
    process().virtual_desktop = {.size = size, .is_open = true};
    return true;
}

void follow_desktop_window(const Rect &rect)
{
    VirtualDesktop &desktop = process().virtual_desktop;
    HWND window = NtUserGetDesktopWindow();
    if (!desktop.is_open || !(style_of(window) & WS_VISIBLE) || rect.empty() ||
        std::exchange(desktop.background, rect) == rect)
        return;
    const auto background = Window::of(window);
    background->update(rect, SWP_NOZORDER);
    background->new_canvas(Rect::of(rect.size()));
    NtUserRedrawWindow(window, nullptr, nullptr, RDW_INVALIDATE | RDW_ERASE | RDW_NOCHILDREN);
}

} // namespace winekms
