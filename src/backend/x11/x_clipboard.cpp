// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/x11/x_clipboard.hpp"

#include "base/log.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"
#include "driver_policy/clip_formats.hpp"

#include <xcb/xfixes.h>

namespace winekms {
namespace {

constexpr size_t most_transfers = 64;
/// Limited because conversion to or from a dialect runs in the event loop.
constexpr size_t largest_conversion = size_t{1} << 20;

template <typename Convert>
Clipboard::Result in_dialect(const Clipboard::Result &result, Convert convert)
{
    if (result.data && result.data->size() > largest_conversion)
        return {.failure = "text that is not UTF-8 has a limit of 1 MiB"};
    return result.data ? Clipboard::Result{ClipData::of(convert(result.data->map().view()))} : result;
}

std::string as_gnome_files(std::string_view list)
{
    return "copy\n" + std::string{trim(replace_all(list, "\r\n", "\n"))};
}

} // namespace

std::unique_ptr<XClipboard> XClipboard::open(const XServer &x, Clipboard &clipboard)
{
    const auto *xfixes = x.extension(xcb_xfixes_id);
    if (!xfixes) {
        warn("the X server lacks the XFIXES extension, so the clipboard is not shared with the desktop");
        return nullptr;
    }
    xcb_discard_reply(x.get(), xcb_xfixes_query_version(x.get(), 4, 0).sequence);
    std::unique_ptr<XClipboard> self{new XClipboard(x, clipboard, xfixes->first_event)};
    xcb_xfixes_select_selection_input(x.get(), self->window_, x.atom("CLIPBOARD"),
                                      XCB_XFIXES_SELECTION_EVENT_MASK_SET_SELECTION_OWNER |
                                          XCB_XFIXES_SELECTION_EVENT_MASK_SELECTION_WINDOW_DESTROY |
                                          XCB_XFIXES_SELECTION_EVENT_MASK_SELECTION_CLIENT_CLOSE);
    self->ask_for_targets();
    return self;
}

XClipboard::XClipboard(const XServer &x, Clipboard &clipboard, uint8_t first_event)
    : Party(clipboard),
      x_(x),
      first_event_(first_event),
      window_(make_hidden_window(x)),
      known_{
          {x.atom("UTF8_STRING"), ClipForm::text},
          {x.atom("text/plain;charset=utf-8"), ClipForm::text},
          {XCB_ATOM_STRING, ClipForm::text, Dialect::latin1},
          {x.atom("text/plain"), ClipForm::text},
          {x.atom("text/uri-list"), ClipForm::files},
          {x.atom("x-special/gnome-copied-files"), ClipForm::files, Dialect::gnome_files},
          {x.atom("image/png"), ClipForm::png},
          {x.atom("image/bmp"), ClipForm::bmp},
      }
{
}

void XClipboard::handle(const xcb_generic_event_t &event)
{
    reads_.remove_if(std::mem_fn(&XSelectionRead::is_over));
    writes_.remove_if(std::mem_fn(&XSelectionWrite::is_over));
    for (XSelectionRead &read : reads_)
        read.handle(event);
    for (XSelectionWrite &write : writes_)
        write.handle(event);

    const uint8_t type = type_of(event);
    if (type == first_event_ + XCB_XFIXES_SELECTION_NOTIFY) {
        const auto &notice = as<xcb_xfixes_selection_notify_event_t>(event);
        owner_changed(notice.owner, notice.selection_timestamp);
    } else if (type == XCB_SELECTION_REQUEST) {
        answer(as<xcb_selection_request_event_t>(event));
    } else if (type == XCB_FOCUS_IN && was_refused_) {
        ask_for_targets(); // a Wayland compositor shows its clipboard only to a program that has the keyboard
    }
}

void XClipboard::owner_changed(xcb_window_t owner, xcb_timestamp_t time)
{
    is_owner_ = owner == window_;
    owned_since_ = time;
    if (owner == XCB_NONE)
        clipboard_.withdraw(*this);
    else if (is_owner_)
        stop_asking(); // a request meant for the previous owner would now come to this window
    else
        ask_for_targets();
}

void XClipboard::stop_asking()
{
    change_count_++;
    is_asking_ = was_refused_ = false;
    for (const Callback &waiter : std::exchange(waiters_, {}))
        waiter();
}

void XClipboard::ask_for_targets()
{
    is_asking_ = true;
    reads_.emplace_back(x_, clipboard_.loop(), x_.atom("TARGETS"),
                        [this, count = ++change_count_](const Clipboard::Result &result) {
                            if (count == change_count_)
                                take_targets(result);
                        });
}

void XClipboard::take_targets(const Clipboard::Result &result)
{
    is_asking_ = false;
    was_refused_ = !result.data;
    if (result.data) {
        const Mapping memory = result.data->map();
        const std::span atoms{memory.data<const xcb_atom_t>(), memory.size() / sizeof(xcb_atom_t)};
        offered_.clear();
        ClipForms forms;
        for (const Target &target : known_) {
            if (contains(atoms, target.atom)) {
                offered_.push_back(target);
                forms.add(target.form);
            }
        }
        // A PNG is smaller to fetch, and the bitmap can be converted from it.
        if (forms.has(ClipForm::png))
            forms.bits &= ~(1U << static_cast<uint32_t>(ClipForm::bmp));
        clipboard_.offer(*this, forms);
    } else {
        clipboard_.withdraw(*this);
    }
    for (const Callback &waiter : std::exchange(waiters_, {}))
        waiter();
}

void XClipboard::catch_up(const Callback &done)
{
    if (is_asking_)
        waiters_.push_back(done);
    else
        done();
}

void XClipboard::changed(ClipForms forms)
{
    // Own the selection even if a program has copied only a private format. A clipboard manager would refill
    // an ownerless selection with its last contents, and so wipe that copy.
    const bool has_contents = forms != ClipForms{} || clipboard_.owner();
    if (has_contents || is_owner_)
        xcb_set_selection_owner(x_.get(), has_contents ? window_ : xcb_window_t{XCB_NONE},
                                x_.atom("CLIPBOARD"), XCB_CURRENT_TIME);
    is_owner_ = has_contents;
    stop_asking();
}

void XClipboard::fetch(ClipForm form, const Clipboard::Done &done)
{
    const Target &target = *find_by(offered_, &Target::form, form);
    reads_.emplace_back(x_, clipboard_.loop(), target.atom,
                        [done, dialect = target.dialect](const Clipboard::Result &result) {
                            // GNOME's file list differs only by an extra first line, which names no file.
                            const Clipboard::Result plain =
                                dialect == Dialect::latin1 ? in_dialect(result, from_latin1) : result;
                            if (!plain.data)
                                warn("cannot paste: {}", plain.failure);
                            done(plain);
                        });
}

void XClipboard::answer_with_numbers(const xcb_selection_request_event_t &request, xcb_atom_t type,
                                     std::span<const uint32_t> numbers)
{
    const auto data = ClipData::of({reinterpret_cast<const char *>(numbers.data()), numbers.size_bytes()});
    writes_.emplace_back(x_, clipboard_.loop(), request, type, data, 32);
}

void XClipboard::answer(const xcb_selection_request_event_t &request)
{
    std::vector<xcb_atom_t> targets{x_.atom("TARGETS"), x_.atom("TIMESTAMP")};
    for (const Target &target : known_) {
        if (clipboard_.forms().has(target.form))
            targets.push_back(target.atom);
    }
    if (request.target == targets[0])
        return answer_with_numbers(request, XCB_ATOM_ATOM, targets);
    if (request.target == targets[1])
        return answer_with_numbers(request, XCB_ATOM_INTEGER, {&owned_since_, 1});
    if (!contains(targets, request.target) || clipboard_.owner() == this || writes_.size() >= most_transfers)
        return void(writes_.emplace_back(x_, clipboard_.loop(), request, XCB_NONE, nullptr));

    const Target target = *find_by(known_, &Target::atom, request.target);
    clipboard_.fetch(target.form, [weak = std::weak_ptr{self_}, request, target](Clipboard::Result result) {
        const auto self = weak.lock();
        if (!self)
            return;
        if (target.dialect != Dialect::same)
            result = in_dialect(result, target.dialect == Dialect::latin1 ? to_latin1 : as_gnome_files);
        if (!result.data)
            warn("the desktop cannot paste: {}", result.failure);
        (*self)->writes_.emplace_back((*self)->x_, (*self)->clipboard_.loop(), request, target.atom,
                                      result.data);
    });
}

} // namespace winekms
