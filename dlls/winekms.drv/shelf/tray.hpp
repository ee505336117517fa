// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/events.hpp"
#include "shelf/piece.hpp"

#include <list>

namespace winekms {

/// The icons of Shell_NotifyIcon, in explorer.exe. Wine's own tray is hidden on Wine 8, and is a floating
/// window in later versions. Any thread may use the Tray.
class Tray {
public:
    /// Shell_NotifyIcon's result.
    bool notify(DWORD command, const NOTIFYICONDATAW &data);
    void handle(uint32_t id, TrayAction action, Button button);
    void remove_icons_of(HWND owner);
    /// For balloon_message.
    void end_balloon();

private:
    struct Icon {
        Icon(uint32_t id, HWND owner, UINT number)
            : id(id), owner(owner), number(number), process(process_of(owner))
        {
        }

        uint32_t id; ///< the server's id for the icon
        HWND owner;
        UINT number; ///< the owner's id for the icon
        DWORD process;
        UINT message = 0;
        UINT version = 0;
        bool is_hidden = false;
        std::u16string tip;
        std::optional<SharedPixels> picture;
        std::optional<ShelfPiece> piece;
    };

    struct Label {
        uint32_t icon = 0;
        std::optional<ShelfPiece> piece;
    };

    void modify(Icon &icon, const NOTIFYICONDATAW &data);
    void remove(const std::function<bool(const Icon &)> &is_meant);
    void hover(const Icon *icon);
    void click(const Icon &icon, Button button, bool pressed);
    void show_balloon(const Icon &icon, const NOTIFYICONDATAW &data);
    void close_balloon(UINT reason);
    static void tell(const Icon &icon, UINT event);

    std::mutex mutex_;
    std::list<Icon> icons_;
    Label tip_;
    Label balloon_;
    struct {
        uint32_t icon = 0;
        Button button{};
        Clock::time_point time;
    } last_press_;
};

} // namespace winekms
