// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wine/desktop_link.hpp"

namespace winekms {

DesktopLink::DesktopLink(const Link &link)
    : desktops_(link.desktops),
      health_(link.health),
      front_changed_(link.front_changed),
      router_({link.scene, link.desktops, input_, link.pointer, link.front_changed})
{
}

void DesktopLink::send(const Event &event, const Origin &from)
{
    input_.push(InputEvent{event, from});
    pump();
}

void DesktopLink::notify(const Notice &notice)
{
    notices_.push(notice);
    pump();
}

void DesktopLink::when_noticed(Callback callback)
{
    notices_.push(std::move(callback));
    pump();
}

void DesktopLink::when_handled(Callback callback)
{
    input_.push(std::move(callback));
    pump();
}

void DesktopLink::when_layout_noticed(Callback callback)
{
    when_noticed([this, callback = std::move(callback)] {
        script_order_.layout_changed();
        callback();
    });
}

void DesktopLink::catch_up(uint32_t milliseconds, ScriptOrder::Done done)
{
    // Another command or a device is at work, with which there is no order to keep. A stuck hook may make
    // that take minutes.
    if (constexpr int backed_up = 8; input_.unanswered() >= backed_up)
        return done({});
    script_order_.catch_up(input_.receiver_of(desktops_.front()), milliseconds, std::move(done));
}

void DesktopLink::send_news(const ThreadReport &report) const
{
    for (DesktopReceiver *receiver : input_.receivers())
        receiver->send_news(report);
}

void DesktopLink::list_windows(std::function<void(const SharedFile &)> callback)
{
    notify(notice::ListWindows{});
    when_noticed([this, callback = std::move(callback)] { callback(std::exchange(window_list_, {})); });
}

void DesktopLink::activate(const InputRouter::Activation &wanted)
{
    router_.activate(wanted);
    pump();
}

void DesktopLink::pointer_moved(Point position)
{
    router_.pointer_moved(position);
    pump();
}

void DesktopLink::process_ended(uint32_t windows_process)
{
    router_.process_ended(windows_process);
    pump();
}

void DesktopLink::add_input(DesktopReceiver &receiver, bool is_private)
{
    const uint32_t desktop = receiver.desktop();
    input_.add(receiver);
    health_.set_has_desktop(true);
    if (desktops_.front() == desktop) {
        send(event::Enter{});
        front_changed_();
    } else if (!is_private &&
               (!desktops_.shows_windows(desktops_.front()) || desktops_.shows_windows(desktop))) {
        activate({desktop});
    }
}

void DesktopLink::answered(DesktopReceiver &receiver)
{
    receiver.answered();
    pump();
}

void DesktopLink::remove(DesktopChannel &channel, const DesktopReceiver &receiver)
{
    channel.remove(receiver);
    script_order_.desktop_lost(receiver);
    health_.set_has_desktop(!input_.receivers().empty());
    if (!channel.receiver_of(receiver.desktop()))
        forget(receiver.desktop());
    pump();
}

void DesktopLink::forget_if_unserved(uint32_t desktop)
{
    if (!input_.receiver_of(desktop) && !notices_.receiver_of(desktop))
        forget(desktop);
}

void DesktopLink::forget(uint32_t desktop)
{
    const bool was_front = desktops_.front() == desktop;
    const bool was_leader = desktops_.leader() == desktop;
    health_.orphaned(desktop, desktops_.processes_on(desktop));
    desktops_.remove(desktop);
    if (was_leader && desktops_.leader() != desktop)
        notify(notice::DevicesChanged{ChangeCause::takeover});
    if (was_front && desktops_.front() != desktop) {
        router_.front_lost();
        send(event::ClientLeft{});
        front_changed_();
    }
}

void DesktopLink::pump()
{
    while (advance(notices_) || (notices_.unanswered() == 0 && advance(input_))) {
    }
}

bool DesktopLink::advance(DesktopChannel &channel)
{
    const std::optional<DesktopChannel::Item> item = channel.pop();
    if (!item)
        return false;
    if (const auto *event = std::get_if<InputEvent>(&*item))
        router_.deliver(*event);
    else if (const auto *notice = std::get_if<Notice>(&*item))
        deliver_notice(*notice);
    else
        std::get<Callback> (*item)();
    return true;
}

void DesktopLink::deliver_notice(const Notice &notice) const
{
    const uint32_t desktop =
        std::holds_alternative<notice::DevicesChanged>(notice) ? desktops_.leader() : desktops_.front();
    if (DesktopReceiver *receiver = notices_.receiver_of(desktop))
        receiver->send(notice);
}

} // namespace winekms
