// SPDX-License-Identifier: LGPL-2.1-or-later

// One explorer.exe has a thread and a window for the driver's clipboard. Programs can hold that thread up, so
// it does nothing else, and has a connection of its own.

#include "clipboard/clipboard.hpp"

#include "base/futex.hpp"
#include "clipboard/forms.hpp"

namespace winekms {

class ClipboardManager {
public:
    explicit ClipboardManager(HWND window);

    void handle(UINT message, WPARAM wparam);

private:
    void offer();
    /// Offers Wine's clipboard to the server if a program has copied something since the last offer.
    void offer_news();
    /// Runs `work` with the clipboard open: now, or once the program that has it open has closed it.
    void when_open(std::function<void()> work);
    void try_to_open();
    void take(ClipForms forms, uint32_t offers_seen, bool is_left_behind);
    void supply(ClipForm form);

    HWND window_;
    std::unique_ptr<Connection> connection_ = Connection::open_unhurried();
    winekms_wine_clipboard *proxy_;
    std::function<void()> waiting_;
    DWORD sequence_ = NtUserGetClipboardSequenceNumber();
    uint32_t offers_ = 0;
};

ClipboardManager::ClipboardManager(HWND window)
    : window_(window),
      proxy_(connection_->send(winekms_clipboard_get_wine_clipboard, window_id(window), WM_USER))
{
    static const winekms_wine_clipboard_listener listener{
        .changed =
            [](void *self, winekms_wine_clipboard *, uint32_t forms, uint32_t offers_seen,
               uint32_t is_left_behind) {
                log_errors([&] {
                    static_cast<ClipboardManager *>(self)->take({forms}, offers_seen, is_left_behind);
                });
            },
        .sync =
            [](void *self, winekms_wine_clipboard *proxy) {
                static_cast<ClipboardManager *>(self)->offer_news();
                winekms_wine_clipboard_handled(proxy);
            },
        .wanted =
            [](void *self, winekms_wine_clipboard *, uint32_t form) {
                log_errors([&] { static_cast<ClipboardManager *>(self)->supply(ClipForm{form}); });
            },
    };
    winekms_wine_clipboard_add_listener(proxy_, &listener, this);
    NtUserAddClipboardFormatListener(window);
    // The server's existing contents arrive before the desktop can post a message, so this thread posts its
    // own.
    NtUserPostMessage(window, WM_USER, 0, 0);
    wl_display_flush(connection_->display());
}

void ClipboardManager::handle(UINT message, WPARAM wparam)
{
    if (message == WM_USER) {
        wl_display_roundtrip(connection_->display());
    } else if (message == WM_TIMER) {
        try_to_open();
    } else if (message == WM_CLIPBOARDUPDATE) {
        offer_news();
    } else if (message == WM_RENDERFORMAT) {
        render_format(wparam, [&](ClipForm form) {
            return connection_->call_on(proxy_, winekms_wine_clipboard_get, static_cast<uint32_t>(form));
        });
    }
    wl_display_flush(connection_->display());
}

void ClipboardManager::offer()
{
    sequence_ = NtUserGetClipboardSequenceNumber();
    winekms_wine_clipboard_offer(proxy_, forms_on_clipboard().bits);
    offers_++;
}

void ClipboardManager::offer_news()
{
    if (NtUserGetClipboardOwner() != window_ && NtUserGetClipboardSequenceNumber() != sequence_)
        offer();
}

void ClipboardManager::when_open(std::function<void()> work)
{
    waiting_ = std::move(work);
    try_to_open();
}

void ClipboardManager::try_to_open()
{
    constexpr UINT retry_ms = 20;
    if (!NtUserOpenClipboard(window_, 0))
        return void(NtUserSetTimer(window_, 1, retry_ms, nullptr, TIMERV_DEFAULT_COALESCING));
    NtUserKillTimer(window_, 1);
    if (const auto work = std::exchange(waiting_, nullptr))
        log_errors(work);
    NtUserCloseClipboard();
    wl_display_flush(connection_->display()); // only now, so that whoever waits finds the clipboard closed
}

void ClipboardManager::take(ClipForms forms, uint32_t offers_seen, bool is_left_behind)
{
    if (is_left_behind && NtUserGetClipboardOwner() != window_ && NtUserCountClipboardFormats() > 0) {
        offer(); // Wine still has the complete contents
        return winekms_wine_clipboard_handled(proxy_);
    }
    when_open([this, forms, offers_seen] {
        offer_news();
        // If the counts differ, a program's copy has crossed this event, and the server treats that copy as
        // newer.
        if (offers_seen == offers_)
            log_errors([&] { promise_forms(forms); });
        winekms_wine_clipboard_handled(proxy_);
    });
}

void ClipboardManager::supply(ClipForm form)
{
    when_open([this, form] {
        try {
            if (NtUserGetClipboardOwner() == window_)
                throw Error("the clipboard has changed");
            const std::string bytes = read_form(form);
            winekms_wine_clipboard_supply(proxy_, sealed_file(bytes).get(), bytes.size());
        } catch (const std::exception &error) {
            winekms_wine_clipboard_refuse(proxy_, error.what());
        }
    });
}

void add_clipboard_entries(user_driver_funcs &funcs)
{
    funcs.pClipboardWindowProc = [](HWND window, UINT message, WPARAM wparam, LPARAM) -> LRESULT {
        return or_else<LRESULT>(FALSE, [&] {
            ClipboardManager *&manager = process().clipboard_manager;
            if (message == WM_NCCREATE)
                manager = new ClipboardManager{window};
            else if (manager)
                manager->handle(message, wparam);
            return message == WM_NCCREATE;
        });
    };
    // A VNC viewer sends its text and Ctrl+V together, and the key arrives first.
    funcs.pUpdateClipboard = [] {
        const std::atomic<uint32_t> &news = server().status().clipboard_news;
        if (const uint32_t seen = news;
            seen && !process().is_explorer && process().awaited_clipboard_news.exchange(seen) != seen)
            wait_for_change(news, seen, std::chrono::milliseconds{500});
    };
}

} // namespace winekms
