// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/x11/x_selection.hpp"

namespace winekms {
namespace {

/// Small enough to fit into one request on any X server.
constexpr size_t piece_bytes = size_t{128} << 10;
constexpr uint32_t property_events = XCB_EVENT_MASK_PROPERTY_CHANGE;

bool is_property_event(const xcb_generic_event_t &event, xcb_window_t window, xcb_atom_t property,
                       uint8_t state)
{
    const auto &notice = as<xcb_property_notify_event_t>(event);
    return type_of(event) == XCB_PROPERTY_NOTIFY && notice.window == window && notice.atom == property &&
           notice.state == state;
}

} // namespace

xcb_window_t make_hidden_window(const XServer &x)
{
    const xcb_window_t window = xcb_generate_id(x.get());
    xcb_create_window(x.get(), 0, window, x.screen().root, 0, 0, 1, 1, 0, XCB_WINDOW_CLASS_INPUT_ONLY,
                      XCB_COPY_FROM_PARENT, XCB_CW_EVENT_MASK, &property_events);
    return window;
}

XSelectionRead::XSelectionRead(const XServer &x, wl_event_loop *loop, xcb_atom_t target, Clipboard::Done done)
    : x_(x),
      window_(make_hidden_window(x)),
      property_(x.atom("WINEKMS_CLIPBOARD")),
      done_(std::move(done)),
      next_piece_(loop, [this] { read_piece(); }),
      stalled_(loop, [this] {
          finish({.failure = "the desktop's program that owns the clipboard does not answer"});
      })
{
    xcb_convert_selection(x.get(), window_, x.atom("CLIPBOARD"), target, property_, XCB_CURRENT_TIME);
    stalled_.set_after(Clipboard::patience);
}

XSelectionRead::~XSelectionRead()
{
    xcb_destroy_window(x_.get(), window_);
}

void XSelectionRead::handle(const xcb_generic_event_t &event)
{
    const auto &answer = as<xcb_selection_notify_event_t>(event);
    if (type_of(event) == XCB_SELECTION_NOTIFY && answer.requestor == window_ && answer.property == XCB_NONE)
        finish({.failure = "the desktop's program that owns the clipboard refuses to hand it over"});
    else if ((type_of(event) == XCB_SELECTION_NOTIFY && answer.requestor == window_) ||
             (is_incremental_ && is_property_event(event, window_, property_, XCB_PROPERTY_NEW_VALUE)))
        next_piece_.set_after({});
}

void XSelectionRead::read_piece()
try {
    if (is_over())
        return;
    // The X server deletes the property with its last piece, which asks the owner for more.
    const auto cookie =
        xcb_get_property(x_.get(), true, window_, property_, XCB_ATOM_ANY, offset_ / 4, piece_bytes / 4);
    const XData<xcb_get_property_reply_t> reply{xcb_get_property_reply(x_.get(), cookie, nullptr)};
    if (!reply || reply->type == XCB_NONE)
        return;
    stalled_.set_after(Clipboard::patience);
    if (!is_incremental_ && offset_ == 0 && reply->type == x_.atom("INCR")) {
        is_incremental_ = true;
        return;
    }
    const size_t length = xcb_get_property_value_length(reply.get());
    data_->append({static_cast<const char *>(xcb_get_property_value(reply.get())), length});
    const bool is_last = is_incremental_ ? offset_ + length == 0 : reply->bytes_after == 0;
    offset_ = reply->bytes_after ? offset_ + length : 0;
    if (is_last)
        finish({data_});
    else if (offset_)
        next_piece_.set_after({});
} catch (const std::exception &error) {
    finish({.failure = error.what()});
}

void XSelectionRead::finish(const Clipboard::Result &result)
{
    stalled_.cancel();
    const auto kept = std::move(data_); // frees a failed transfer's memory on return
    if (const Clipboard::Done done = std::exchange(done_, nullptr))
        done(result);
}

XSelectionWrite::XSelectionWrite(const XServer &x, wl_event_loop *loop,
                                 const xcb_selection_request_event_t &request, xcb_atom_t type,
                                 const std::shared_ptr<const ClipData> &data, uint8_t bits)
    : x_(x),
      window_(request.requestor),
      property_(request.property ? request.property : request.target),
      type_(type),
      stalled_(loop, [this] { contents_ = {}; })
{
    if (data && data->size() > piece_bytes) {
        const auto size = static_cast<uint32_t>(data->size());
        contents_ = data->map();
        xcb_change_window_attributes(x.get(), window_, XCB_CW_EVENT_MASK, &property_events);
        put(x.atom("INCR"), 32, {reinterpret_cast<const char *>(&size), sizeof(size)});
        stalled_.set_after(Clipboard::patience);
    } else if (data) {
        put(type, bits, data->map().view());
    }
    // xcb sends 32 bytes, which is more than the structure has.
    const struct {
        xcb_selection_notify_event_t answer;
        std::array<char, 32> padding{};
    } event{{.response_type = XCB_SELECTION_NOTIFY,
             .time = request.time,
             .requestor = window_,
             .selection = request.selection,
             .target = request.target,
             .property = data ? property_ : xcb_atom_t{XCB_NONE}}};
    xcb_send_event(x.get(), false, window_, XCB_EVENT_MASK_NO_EVENT, reinterpret_cast<const char *>(&event));
}

void XSelectionWrite::put(xcb_atom_t type, uint8_t bits, std::string_view bytes) const
{
    xcb_change_property(x_.get(), XCB_PROP_MODE_REPLACE, window_, property_, type, bits,
                        bytes.size() * 8 / bits, bytes.data());
}

void XSelectionWrite::handle(const xcb_generic_event_t &event)
{
    if (is_over() || !is_property_event(event, window_, property_, XCB_PROPERTY_DELETE))
        return;
    const std::string_view piece = contents_.view().substr(sent_, piece_bytes);
    put(type_, 8, piece);
    sent_ += piece.size();
    stalled_.set_after(Clipboard::patience);
    if (piece.empty())
        contents_ = {};
}

} // namespace winekms
