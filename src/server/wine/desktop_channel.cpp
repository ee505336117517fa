// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wine/desktop_channel.hpp"

#include "server/wine/desktop_events.hpp"
#include "server/wire/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {
namespace {

constexpr int most_unanswered = 32;
/// Past this, the desktop process has stopped for good, and its input is of no use to anyone.
constexpr size_t longest_queue = size_t{1} << 16;

/// A finger's move, or the mouse position that comes with it. Several fingers' moves arrive interleaved, so
/// merging looks past these events.
bool is_slide(const Event &event)
{
    if (const auto *touch = std::get_if<event::Touch>(&event))
        return touch->phase == TouchPhase::move;
    const auto *position = std::get_if<event::Position>(&event);
    return position && position->source == PositionSource::touch;
}

/// Folds `next` into `last` where one event can do for both.
bool merge(Event &last, const Event &next)
{
    if (last.index() != next.index())
        return false;
    if (auto *motion = std::get_if<event::Motion>(&last)) {
        const auto &more = std::get<event::Motion>(next);
        *motion = {motion->accelerated + more.accelerated, motion->raw + more.raw};
        return true;
    }
    if (auto *notice = std::get_if<event::DevicesChanged>(&last)) {
        notice->cause = std::max(notice->cause, std::get<event::DevicesChanged>(next).cause);
        return true;
    }
    const auto *touch = std::get_if<event::Touch>(&last);
    if (std::holds_alternative<event::Position>(next) || std::holds_alternative<event::AskPower>(next) ||
        (touch && is_slide(last) && is_slide(next) && touch->id == std::get<event::Touch>(next).id)) {
        last = next;
        return true;
    }
    return false;
}

/// A click is aimed by where the pointer is, which is known only when all before it has been handled.
bool must_wait_for_others(const Event &event)
{
    return std::holds_alternative<event::Click>(event) || is_notice(event);
}

bool may_switch_desktops(const Event &event)
{
    return std::holds_alternative<event::SwitchWindow>(event) ||
           std::holds_alternative<event::ClientLeft>(event) || std::holds_alternative<event::Act>(event);
}

bool is_motion(const DesktopChannel::Item &item)
{
    const auto *event = std::get_if<Event>(&item);
    return event &&
           (std::holds_alternative<event::Motion>(*event) || std::holds_alternative<event::Position>(*event));
}

/// Whether it makes no difference to this item where the pointer is.
bool ignores_pointer(const DesktopChannel::Item &item)
{
    const auto *event = std::get_if<Event>(&item);
    return !event || std::holds_alternative<event::Key>(*event) ||
           std::holds_alternative<event::Character>(*event) || std::holds_alternative<event::Locks>(*event) ||
           std::holds_alternative<event::LayoutChanged>(*event) ||
           std::holds_alternative<event::SwitchWindow>(*event) ||
           std::holds_alternative<event::ClientLeft>(*event);
}

} // namespace

pid_t DesktopReceiver::process() const
{
    return process_of(resource_);
}

void DesktopReceiver::send(const Event &event)
{
    send_event(resource_, event);
    unanswered_++;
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

void DesktopChannel::push(const Event &event)
{
    for (auto item = queue_.rbegin(); item != queue_.rend(); ++item) {
        Event *earlier = std::get_if<Event>(&*item);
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
    const Event *next = std::get_if<Event>(&queue_.front());
    const bool goes_alone = !next || must_wait_for_others(*next) || awaits_answer_;
    if (unanswered() >= (goes_alone ? 1 : most_unanswered))
        return pop_motion();
    awaits_answer_ = next && may_switch_desktops(*next);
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
