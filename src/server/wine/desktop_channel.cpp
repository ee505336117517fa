// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wine/desktop_channel.hpp"

#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {
namespace {

constexpr int most_unanswered = 32;
/// Past this, the desktop process has stopped for good, and its input is of no use to anyone.
constexpr size_t longest_queue = size_t{1} << 16;

/// A finger's move, or the mouse position or the gesture that comes with it. Several fingers' moves arrive
/// interleaved, so merging looks past these events.
bool is_slide(const InputEvent &event)
{
    if (const auto *touch = event.as<event::Touch>())
        return touch->phase == TouchPhase::move;
    return event.as<event::Gesture>() || (event.as<event::Position>() && event.from.tool == Tool::finger);
}

/// Folds `next` into `last` where one event can do for both.
bool merge(InputEvent &last, const InputEvent &next)
{
    if (last.what.index() != next.what.index() || last.from.device != next.from.device ||
        last.from.tool != next.from.tool)
        return false;
    if (const auto *motion = last.as<event::Motion>()) {
        const auto &more = std::get<event::Motion>(next.what);
        last = {event::Motion{motion->accelerated + more.accelerated, motion->raw + more.raw}, next.from};
        return true;
    }
    const auto *touch = last.as<event::Touch>();
    if (next.as<event::Position>() ||
        (touch && is_slide(last) && is_slide(next) && touch->id == std::get<event::Touch>(next.what).id)) {
        last = next;
        return true;
    }
    return false;
}

bool merge(Notice &last, const Notice &next)
{
    if (last.index() != next.index())
        return false;
    auto *change = std::get_if<notice::DevicesChanged>(&last);
    if (change)
        change->cause = std::max(change->cause, std::get<notice::DevicesChanged>(next).cause);
    return change || std::holds_alternative<notice::AskPower>(next);
}

template <typename... Kinds>
bool is_any_of(const DesktopChannel::Item &item)
{
    const auto *event = std::get_if<InputEvent>(&item);
    return event && (event->as<Kinds>() || ...);
}

/// A click is aimed by where the pointer is, which is known only when all before it has been handled.
bool must_wait_for_others(const DesktopChannel::Item &item)
{
    const auto *event = std::get_if<InputEvent>(&item);
    return !event || (event->as<event::Click>() && !event->as<event::Click>()->at);
}

bool may_switch_desktops(const DesktopChannel::Item &item)
{
    return is_any_of<event::SwitchWindow, event::ClientLeft, event::Act>(item);
}

bool is_motion(const DesktopChannel::Item &item)
{
    return is_any_of<event::Motion, event::Position>(item);
}

/// Whether it makes no difference to this item where the pointer is.
bool ignores_pointer(const DesktopChannel::Item &item)
{
    return !std::holds_alternative<InputEvent>(item) ||
           is_any_of<event::Key, event::Character, event::Composition, event::Locks, event::LayoutChanged,
                     event::SwitchWindow, event::ClientLeft>(item);
}

} // namespace

pid_t DesktopReceiver::process() const
{
    return process_of(resource_);
}

void DesktopReceiver::send_news(const ThreadReport &report)
{
    news_[report.thread] = report;
    if (!has_unread_news_)
        news_read();
}

void DesktopReceiver::news_read()
{
    constexpr size_t most_in_a_message = 200;
    std::vector<ThreadReport> reports;
    while (!news_.empty() && reports.size() < most_in_a_message)
        reports.push_back(news_.extract(news_.begin()).mapped());
    has_unread_news_ = !reports.empty();
    wl_array array{reports.size() * sizeof(ThreadReport), 0, reports.data()};
    if (has_unread_news_)
        winekms_input_send_news(resource_, &array);
}

void DesktopReceiver::send_catch_up(uint32_t serial, uint32_t milliseconds, bool asks_all) const
{
    winekms_input_send_catch_up(resource_, serial, milliseconds, asks_all);
}

DesktopReceiver *DesktopChannel::receiver_of(uint32_t desktop) const
{
    const auto found = std::find_if(receivers_.rbegin(), receivers_.rend(),
                                    [&](const DesktopReceiver *each) { return each->desktop() == desktop; });
    return found == receivers_.rend() ? nullptr : *found;
}

int DesktopChannel::unanswered() const
{
    int count = 0;
    for (const DesktopReceiver *receiver : receivers_)
        count += receiver->unanswered();
    return count;
}

void DesktopChannel::push(const Notice &notice)
{
    Notice *last = queue_.empty() ? nullptr : std::get_if<Notice>(&queue_.back());
    if (!(last && merge(*last, notice)) && queue_.size() < longest_queue)
        queue_.emplace_back(notice);
}

void DesktopChannel::push(const InputEvent &event)
{
    for (auto item = queue_.rbegin(); item != queue_.rend(); ++item) {
        InputEvent *earlier = std::get_if<InputEvent>(&*item);
        if (earlier && merge(*earlier, event))
            return;
        if (!earlier || !is_slide(*earlier) || !is_slide(event))
            break;
    }
    if (queue_.size() < longest_queue)
        queue_.emplace_back(event);
}

void DesktopChannel::push_front(const std::vector<Item> &items)
{
    queue_.insert(queue_.begin(), items.begin(), items.end());
}

std::optional<DesktopChannel::Item> DesktopChannel::pop()
{
    if (queue_.empty())
        return std::nullopt;
    const bool goes_alone = must_wait_for_others(queue_.front()) || awaits_answer_;
    if (unanswered() >= (goes_alone ? 1 : most_unanswered))
        return pop_motion();
    awaits_answer_ = may_switch_desktops(queue_.front());
    std::optional<Item> item{std::move(queue_.front())};
    queue_.pop_front();
    return item;
}

std::optional<DesktopChannel::Item> DesktopChannel::pop_motion()
{
    // The search is short, so that a long text does not cost its length for each of its keys.
    constexpr std::ptrdiff_t most_overtaken = 512;
    const auto end = queue_.begin() + std::min(std::ssize(queue_), most_overtaken);
    const auto first = std::find_if_not(queue_.begin(), end, ignores_pointer);
    if (first == queue_.begin() || first == end || !is_motion(*first) || unanswered() >= 2 * most_unanswered)
        return std::nullopt;
    std::optional<Item> item{std::move(*first)};
    queue_.erase(first);
    return item;
}

} // namespace winekms
