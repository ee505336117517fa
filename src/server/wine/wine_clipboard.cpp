// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wine/wine_clipboard.hpp"

#include "base/error.hpp"
#include "base/futex.hpp"
#include "server/requests/clipboard_object.hpp"

namespace winekms {

const struct winekms_wine_clipboard_interface WineClipboard::requests {
    .handled = handler<&WineClipboard::handled>, .supply = handler<&WineClipboard::supply>,
    .refuse = handler<&WineClipboard::refuse>, .offer = handler<&WineClipboard::offer>,
    .get = handler<&WineClipboard::get>,
};

WineClipboard::WineClipboard(wl_resource *resource, Clipboard &clipboard, Status &status, Callback wake)
    : Party(clipboard),
      resource_(resource),
      status_(status),
      wake_(std::move(wake)),
      stalled_(clipboard.loop(),
               [this] { give_up("a Windows program holds the clipboard, and does not answer"); })
{
    if (clipboard.forms() != ClipForms{} || clipboard.is_left_behind())
        changed(clipboard.forms());
}

WineClipboard::~WineClipboard()
{
    is_leaving_ = true;
    guarded([this] { give_up("Wine has ended"); });
    set_and_wake(status_.clipboard_news, 0);
}

void WineClipboard::keep_contents(Clipboard &clipboard)
{
    clipboard.settle([&clipboard] {
        const auto *wine = dynamic_cast<const WineClipboard *>(clipboard.owner());
        for (uint32_t form = 0; wine && form < clip_form_names.size(); form++) {
            if (wine->offered_.has(ClipForm{form}))
                clipboard.fetch(ClipForm{form}, [](const Clipboard::Result &) {});
        }
    });
}

void WineClipboard::changed(ClipForms /*forms*/)
{
    has_news_ = true;
    status_.clipboard_news = ++news_count_;
    send_next();
}

void WineClipboard::fetch(ClipForm form, const Clipboard::Done &done)
{
    ask({[this, form] { winekms_wine_clipboard_send_wanted(resource_, static_cast<uint32_t>(form)); }, done});
}

void WineClipboard::catch_up(const Callback &done)
{
    ask({[this] { winekms_wine_clipboard_send_sync(resource_); },
         [done](const Clipboard::Result &) { done(); }});
}

void WineClipboard::ask(Question question)
{
    if (is_leaving_ || has_stalled_)
        question.done({.failure = failure_});
    else
        questions_.push_back(std::move(question));
    send_next();
}

void WineClipboard::send_next()
{
    if (is_leaving_)
        return;
    if (!is_answered_)
        return wake_(); // the last wake-up is lost if the desktop that posts it has just ended
    // If Wine has copied something since the change, its contents are newer, and it is not told.
    if (std::exchange(has_news_, false) && clipboard_.owner() != this)
        questions_.push_front({[this] {
            winekms_wine_clipboard_send_changed(resource_, clipboard_.forms().bits, offers_,
                                                clipboard_.is_left_behind());
        }});
    else
        set_and_wake(status_.clipboard_news, 0);
    if (questions_.empty())
        return stalled_.cancel();
    is_answered_ = false;
    questions_.front().send();
    stalled_.set_after(Clipboard::patience);
    wake_();
}

void WineClipboard::answered(const Clipboard::Result &result)
{
    if (is_answered_)
        throw Error("that answers nothing");
    const Clipboard::Done done = std::move(questions_.front().done);
    questions_.pop_front();
    is_answered_ = true;
    has_stalled_ = false;
    send_next();
    if (done)
        done(result);
}

/// Until the late answer comes, each further question fails at once.
void WineClipboard::give_up(const std::string &cause)
{
    has_stalled_ = true;
    failure_ = cause;
    const std::deque<Question> given_up =
        std::exchange(questions_, std::deque<Question>(is_answered_ ? 0 : 1));
    for (const Question &question : given_up) {
        if (question.done)
            question.done({.failure = cause});
    }
}

void WineClipboard::supply(int32_t contents, uint32_t size)
{
    answered({ClipData::adopt(Fd{contents}, size)});
}

void WineClipboard::offer(uint32_t forms)
{
    offered_ = {forms};
    offers_++;
    clipboard_.offer(*this, offered_);
}

void WineClipboard::get(uint32_t reply, uint32_t form)
{
    const Reply answer{resource_, reply};
    if (clipboard_.owner() == this) // Wine would wait for its own answer
        return answer.answer([] { throw Error("the clipboard has changed"); });
    answer_with_contents(answer, clipboard_, form);
}

} // namespace winekms
