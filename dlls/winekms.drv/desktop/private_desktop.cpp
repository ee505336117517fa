// SPDX-License-Identifier: LGPL-2.1-or-later

#include "desktop/private_desktop.hpp"

#include "answers/answers.hpp"
#include "base/text.hpp"
#include "window/stacking.hpp"

namespace winekms {
namespace {

constexpr const char16_t *private_mark = u"winekms private";

std::string name_of(HDESK desktop)
{
    std::array<char16_t, MAX_PATH + 1> name{};
    NtUserGetObjectInformation(desktop, UOI_NAME, name.data(), MAX_PATH * sizeof(char16_t), nullptr);
    return to_utf8(std::u16string_view{name.data()});
}

std::string own_name()
{
    return name_of(NtUserGetThreadDesktop(this_thread_id()));
}

/// Returns only once the server has handled the request, so that no later input goes to the wrong desktop.
void follow_switch(const Connection &connection, uint32_t desktop)
{
    connection.send(winekms_desktops_follow_switch, desktop);
    connection.sync();
}

} // namespace

void mark_if_private()
{
    if (wine_switches_desktops && !equal_ignoring_case(own_name(), "Default"))
        NtUserSetProp(NtUserGetDesktopWindow(), private_mark, NtUserGetDesktopWindow());
}

bool is_private(HWND desktop)
{
    return NtUserGetProp(desktop, private_mark) != nullptr;
}

bool is_within_reach(HWND window)
{
    HWND front = ULongToHandle(server().status().desktops[0]);
    HWND desktop = NtUserGetAncestor(window, GA_PARENT);
    return desktop == front || (!is_private(desktop) && !is_private(front));
}

void follow_switch_to_here(const Connection &connection)
{
    HDESK input = NtUserOpenInputDesktop(0, FALSE, DESKTOP_READOBJECTS);
    const bool is_here = name_of(input) == own_name();
    NtUserCloseDesktop(input);
    if (is_here)
        follow_switch(connection, this_desktop());
}

// A desktop that has no window yet has no explorer.exe either, which will look for itself.
bool answers::desktop_switched(HDESK desktop)
{
    const std::vector<HWND> windows =
        window_list([&](auto... answer) { return NtUserBuildHwndList(desktop, {}, {}, {}, 0, answer...); });
    if (!windows.empty())
        follow_switch(server(), window_id(NtUserGetAncestor(windows.front(), GA_PARENT)));
    return true;
}

} // namespace winekms
