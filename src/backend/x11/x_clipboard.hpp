// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/x11/x_selection.hpp"

namespace winekms {

/// The desktop's part in the clipboard.
class XClipboard final : public Clipboard::Party {
public:
    /// Returns null, with a warning, if the X server cannot report changes of the selection.
    static std::unique_ptr<XClipboard> open(const XServer &x, Clipboard &clipboard);

    /// Ignores events that are not about the clipboard.
    void handle(const xcb_generic_event_t &event);

    void changed(ClipForms forms) override;
    void fetch(ClipForm form, const Clipboard::Done &done) override;
    void catch_up(const Callback &done) override;

private:
    enum class Dialect { same, latin1, gnome_files };

    struct Target {
        xcb_atom_t atom;
        ClipForm form;
        Dialect dialect = Dialect::same;
    };

    XClipboard(const XServer &x, Clipboard &clipboard, uint8_t first_event);
    void owner_changed(xcb_window_t owner, xcb_timestamp_t time);
    void ask_for_targets();
    void stop_asking();
    void take_targets(const Clipboard::Result &result);
    void answer(const xcb_selection_request_event_t &request);
    void answer_with_numbers(const xcb_selection_request_event_t &request, xcb_atom_t type,
                             std::span<const uint32_t> numbers);

    const XServer &x_;
    uint8_t first_event_; ///< of XFIXES
    xcb_window_t window_;
    std::vector<Target> known_;   ///< the best target for each form comes first
    std::vector<Target> offered_; ///< by the selection's owner on the desktop
    bool is_owner_ = false;
    xcb_timestamp_t owned_since_ = XCB_CURRENT_TIME;
    uint64_t change_count_ = 0;
    bool is_asking_ = false;
    bool was_refused_ = false;
    std::vector<Callback> waiters_; ///< for the owner's targets
    std::list<XSelectionRead> reads_;
    std::list<XSelectionWrite> writes_;
    std::shared_ptr<XClipboard *> self_ =
        std::make_shared<XClipboard *>(this); ///< for fetches that outlive this object
};

} // namespace winekms
