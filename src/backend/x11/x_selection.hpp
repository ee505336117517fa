// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// One transfer of X's CLIPBOARD selection, in either direction. A transfer goes in pieces, so that the event
// loop keeps running, and times out if the other side falls silent.

#include "backend/x11/x_server.hpp"
#include "clipboard/clipboard.hpp"

namespace winekms {

/// A window that is never mapped, and receives events for changes to its properties.
xcb_window_t make_hidden_window(const XServer &x);

class XSelectionRead {
public:
    XSelectionRead(const XServer &x, wl_event_loop *loop, xcb_atom_t target, Clipboard::Done done);
    XSelectionRead(const XSelectionRead &) = delete;
    XSelectionRead &operator=(const XSelectionRead &) = delete;
    ~XSelectionRead();

    /// Ignores events that are not for this transfer.
    void handle(const xcb_generic_event_t &event);
    bool is_over() const { return !done_; }

private:
    void read_piece();
    void finish(const Clipboard::Result &result);

    const XServer &x_;
    xcb_window_t window_; ///< one for each transfer, so that a late answer reaches no later transfer
    xcb_atom_t property_;
    Clipboard::Done done_;
    std::shared_ptr<ClipData> data_ = std::make_shared<ClipData>();
    bool is_incremental_ = false;
    uint32_t offset_ = 0; ///< within the property
    Timer next_piece_;
    Timer stalled_;
};

class XSelectionWrite {
public:
    /// Answers the request; with null `data`, by refusing it.
    XSelectionWrite(const XServer &x, wl_event_loop *loop, const xcb_selection_request_event_t &request,
                    xcb_atom_t type, const std::shared_ptr<const ClipData> &data, uint8_t bits = 8);

    void handle(const xcb_generic_event_t &event);
    bool is_over() const { return contents_.size() == 0; }

private:
    void put(xcb_atom_t type, uint8_t bits, std::string_view bytes) const;

    const XServer &x_;
    xcb_window_t window_;
    xcb_atom_t property_;
    xcb_atom_t type_;
    Mapping contents_; ///< while there are pieces to come
    size_t sent_ = 0;
    Timer stalled_;
};

} // namespace winekms
