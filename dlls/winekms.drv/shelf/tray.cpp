// SPDX-License-Identifier: LGPL-2.1-or-later

#include "shelf/tray.hpp"

#include "base/lookup.hpp"
#include "display/dpi.hpp"
#include "input/pointer.hpp"

namespace winekms {
namespace {

constexpr uint32_t tip_id = 1;
constexpr uint32_t balloon_id = 2;
constexpr uint32_t first_icon_id = 3;
constexpr size_t most_icons = 256;

template <size_t Room>
std::u16string_view text_in(const WCHAR (&field)[Room]) // NOLINT(modernize-avoid-c-arrays): Win32's
{
    return {field, std::find(field, field + Room, 0)};
}

} // namespace

bool Tray::notify(DWORD command, const NOTIFYICONDATAW &data)
{
    const std::lock_guard lock{mutex_};
    const auto is_meant = [&](const Icon &icon) {
        return icon.owner == data.hWnd && icon.number == data.uID;
    };
    const auto found = std::ranges::find_if(icons_, is_meant);
    if (command == NIM_ADD) {
        remove([](const Icon &icon) { return !NtUserIsWindow(icon.owner); });
        if (std::ranges::any_of(icons_, is_meant) || icons_.size() == most_icons)
            return false;
        uint32_t id = first_icon_id;
        while (find_by(icons_, &Icon::id, id))
            id++;
        modify(icons_.emplace_back(id, data.hWnd, data.uID), data);
    } else if (found == icons_.end()) {
        return false;
    } else if (command == NIM_MODIFY) {
        modify(*found, data);
    } else if (command == NIM_DELETE) {
        remove(is_meant);
    } else if (command == NIM_SETVERSION) {
        found->version = data.uVersion;
    }
    server().flush();
    return true;
}

void Tray::modify(Icon &icon, const NOTIFYICONDATAW &data)
{
    if (data.uFlags & NIF_MESSAGE)
        icon.message = data.uCallbackMessage;
    if (data.uFlags & NIF_TIP)
        icon.tip = text_in(data.szTip);
    if (data.uFlags & NIF_STATE && data.dwStateMask & NIS_HIDDEN)
        icon.is_hidden = data.dwState & NIS_HIDDEN;
    if (!server().status().has_tray)
        return;
    if (data.uFlags & NIF_ICON || !icon.picture)
        icon.picture = draw_tray_icon(data.uFlags & NIF_ICON ? data.hIcon : nullptr);
    if (icon.is_hidden)
        icon.piece.reset();
    else
        (icon.piece ? *icon.piece : icon.piece.emplace(icon.id, LayerRole::icon)).show(*icon.picture);
    if (tip_.icon == icon.id && tip_.piece)
        hover(icon.is_hidden ? nullptr : &icon);
    if (data.uFlags & NIF_INFO && !icon.is_hidden)
        show_balloon(icon, data);
}

void Tray::remove(const std::function<bool(const Icon &)> &is_meant)
{
    for (const Icon &icon : icons_) {
        if (balloon_.icon == icon.id && is_meant(icon))
            close_balloon(NIN_BALLOONHIDE);
        if (tip_.icon == icon.id && is_meant(icon))
            hover(nullptr);
    }
    icons_.remove_if(is_meant);
}

void Tray::remove_icons_of(HWND owner)
{
    const std::lock_guard lock{mutex_};
    remove([&](const Icon &icon) { return icon.owner == owner; });
    server().flush();
}

void Tray::handle(uint32_t id, TrayAction action, Button button)
{
    const std::lock_guard lock{mutex_};
    const bool has_ended = action == TrayAction::process_ended;
    remove(
        [&](const Icon &icon) { return (has_ended && icon.process == id) || !NtUserIsWindow(icon.owner); });
    const Icon *icon = has_ended ? nullptr : find_by(icons_, &Icon::id, id);
    if (action == TrayAction::hover) {
        hover(icon);
        if (icon)
            tell(*icon, WM_MOUSEMOVE);
    } else if (icon) {
        click(*icon, button, action == TrayAction::press);
    } else if (id == balloon_id && action == TrayAction::release) {
        close_balloon(button == Button::left ? NIN_BALLOONUSERCLICK : NIN_BALLOONTIMEOUT);
    }
    server().flush();
}

void Tray::hover(const Icon *icon)
{
    tip_.icon = icon ? icon->id : 0;
    tip_.piece.reset();
    if (icon && !icon->tip.empty())
        tip_.piece.emplace(tip_id, LayerRole::label).show(draw_label({}, icon->tip));
}

void Tray::click(const Icon &icon, Button button, bool pressed)
{
    if (button > Button::middle)
        return;
    // Each button has a DOWN, an UP and a DBLCLK, in this order.
    const UINT down = WM_LBUTTONDOWN + 3 * static_cast<UINT>(button);
    if (pressed) {
        const Clock::time_point now = Clock::now();
        const bool is_second = last_press_.icon == icon.id && last_press_.button == button &&
                               now - last_press_.time < std::chrono::milliseconds{NtUserGetDoubleClickTime()};
        last_press_ = {is_second ? 0 : icon.id, button, now};
        hover(nullptr);
        return tell(icon, is_second ? down + 2 : down);
    }
    tell(icon, down + 1);
    if (icon.version > 0 && button != Button::middle)
        tell(icon, button == Button::left ? NIN_SELECT : WM_CONTEXTMENU);
}

void Tray::show_balloon(const Icon &icon, const NOTIFYICONDATAW &data)
{
    const std::u16string_view text = text_in(data.szInfo);
    if (balloon_.icon == icon.id || !text.empty())
        close_balloon(NIN_BALLOONHIDE);
    if (text.empty())
        return;
    balloon_.icon = icon.id;
    balloon_.piece.emplace(balloon_id, LayerRole::label).show(draw_label(text_in(data.szInfoTitle), text));
    server().send(winekms_shell_remind, this_desktop(), balloon_message,
                  std::clamp(data.uTimeout, 5'000U, 30'000U));
    tell(icon, NIN_BALLOONSHOW);
}

void Tray::close_balloon(UINT reason)
{
    if (const Icon *icon = find_by(icons_, &Icon::id, std::exchange(balloon_.icon, 0)))
        tell(*icon, reason);
    balloon_.piece.reset();
}

void Tray::end_balloon()
{
    const std::lock_guard lock{mutex_};
    close_balloon(NIN_BALLOONTIMEOUT);
    server().flush();
}

void Tray::tell(const Icon &icon, UINT event)
{
    if (!icon.message)
        return;
    if (icon.version < NOTIFYICON_VERSION_4) {
        NtUserPostMessage(icon.owner, icon.message, icon.number, static_cast<LPARAM>(event));
        return;
    }
    const Point at = current_adapters()->dpis.from_desktop(pointer_position(), window_dpi(icon.owner));
    NtUserPostMessage(icon.owner, icon.message, MAKEWPARAM(at.x, at.y), MAKELPARAM(event, icon.number));
}

} // namespace winekms
