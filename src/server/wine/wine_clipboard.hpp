// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "clipboard/clipboard.hpp"
#include "input/events.hpp"
#include "protocol/status.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_wine_clipboard. The thread at its other end can be held up by any program, so each answer has a
/// time limit, and only one event is ever on its way.
class WineClipboard final : public Clipboard::Party {
public:
    static constexpr const wl_interface &interface = winekms_wine_clipboard_interface;
    static const struct winekms_wine_clipboard_interface requests;

    /// `wake` has the other end read its events.
    WineClipboard(wl_resource *resource, Clipboard &clipboard, Status &status, Callback wake);
    ~WineClipboard() override;

    void changed(ClipForms forms) override;
    void fetch(ClipForm form, const Clipboard::Done &done) override;
    void catch_up(const Callback &done) override;

    /// If Wine owns the clipboard, fetches every form, so that the contents outlast Wine.
    static void keep_contents(Clipboard &clipboard);

private:
    struct Question {
        Callback send;
        Clipboard::Done done; ///< empty after a time-out
    };

    void handled() { answered({}); }
    void supply(int32_t contents, uint32_t size);
    void refuse(const char *cause) { answered({.failure = cause}); }
    void offer(uint32_t forms);
    void get(uint32_t reply, uint32_t form);

    void ask(Question question);
    void send_next();
    void answered(const Clipboard::Result &result);
    void give_up(const std::string &cause);

    wl_resource *resource_;
    Status &status_;
    Callback wake_;
    std::deque<Question> questions_; ///< the first has been sent, unless `is_answered_`
    bool is_answered_ = true;
    bool has_news_ = false; ///< a `changed` event is due, ahead of the waiting questions
    uint32_t news_count_ = 0;
    ClipForms offered_;
    uint32_t offers_ = 0;
    bool has_stalled_ = false;
    bool is_leaving_ = false;
    std::string failure_;
    Timer stalled_;
};

} // namespace winekms
