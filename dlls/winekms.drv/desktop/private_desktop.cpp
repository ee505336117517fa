// SPDX-License-Identifier: LGPL-2.1-or-later

#include "desktop/private_desktop.hpp"

#include "answers/answers.hpp"
#include "base/text.hpp"
#include "registry.hpp"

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

/// Whether Wine puts programs on a desktop of this name by itself, or by a setting of the user's.
bool is_wines(const std::string &name)
{
    std::vector<std::string> names{"Default", "root"};
    const auto add = [&](const RegistryKey &settings) {
        names.push_back(to_utf8(settings.subkey(u"Explorer").text(u"Desktop")));
    };
    for (const RegistryKey &user : RegistryKey::users().subkeys()) {
        const RegistryKey wine = user.subkey(uR"(Software\Wine)");
        add(wine);
        std::ranges::for_each(wine.subkey(u"AppDefaults").subkeys(), add);
    }
    return std::ranges::any_of(names,
                               [&](const std::string &each) { return equal_ignoring_case(each, name); });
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
    if (wine_switches_desktops && !is_wines(own_name()))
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
    return desktop == front ||
           (!is_private(desktop) && !(server().status().front_was_switched_to && is_private(front)));
}

void follow_switch_to_here(const Connection &connection)
{
    HDESK input = NtUserOpenInputDesktop(0, FALSE, DESKTOP_READOBJECTS);
    const bool is_here = name_of(input) == own_name();
    NtUserCloseDesktop(input);
    if (is_here)
        follow_switch(connection, this_desktop());
}

bool answers::desktop_switched(HWND window)
{
    follow_switch(server(), window_id(NtUserGetAncestor(window, GA_PARENT)));
    return true;
}

} // namespace winekms
