#include "server/desktop_link.hpp"

#include "base/log.hpp"
#include "server/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {
namespace {

constexpr int most_unanswered = 32;
/// Past this, the desktop process has stopped for good, and its input is of no use to anyone.
constexpr size_t longest_queue = size_t{1} << 16;

struct Sender {
    wl_resource *to;

    void operator()(event::DevicesChanged e) const
    {
        winekms_desktop_send_devices_changed(to, static_cast<uint32_t>(e.cause));
    }
    void operator()(event::AskPower /*event*/) const { winekms_desktop_send_ask_power(to); }
    void operator()(event::Ping /*event*/) const { winekms_desktop_send_ping(to); }
    void operator()(event::ListWindows /*event*/) const { winekms_desktop_send_list_windows(to); }
    void operator()(event::AskQueues e) const
    {
        wl_array windows{e.windows.size() * sizeof(uint32_t), 0, e.windows.data()};
        winekms_desktop_send_ask_queues(to, &windows);
    }
    void operator()(event::Key e) const { winekms_input_send_key(to, e.vkey, e.scan, e.pressed); }
    void operator()(event::Character e) const { winekms_input_send_character(to, e.code_point); }
    void operator()(event::Locks e) const { winekms_input_send_locks(to, e.caps, e.num); }
    void operator()(event::Position e) const { winekms_input_send_position(to, e.at.x, e.at.y, e.is_touch); }
    void operator()(event::CancelClick /*event*/) const { winekms_input_send_cancel_click(to); }
    void operator()(event::Wheel e) const { winekms_input_send_wheel(to, e.by.x, e.by.y); }
    void operator()(event::SwitchWindow e) const { winekms_input_send_switch_window(to, e.step, e.first); }
    void operator()(event::ClientLeft e) const { winekms_input_send_client_left(to, e.process, e.window); }
    void operator()(event::Close /*event*/) const { winekms_input_send_close(to); }
    void operator()(event::Act e) const
    {
        winekms_input_send_act(to, e.window, static_cast<uint32_t>(e.action), e.rect.x, e.rect.y,
                               e.rect.width, e.rect.height);
    }
    void operator()(event::Motion e) const
    {
        winekms_input_send_motion(to, e.accelerated.x, e.accelerated.y, e.raw.x, e.raw.y);
    }
    void operator()(event::Click e) const
    {
        winekms_input_send_button(to, static_cast<uint32_t>(e.button), e.pressed, e.window);
    }
};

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
    if (std::holds_alternative<event::Position>(next) || std::holds_alternative<event::AskPower>(next)) {
        last = next;
        return true;
    }
    return false;
}

bool is_notice(const Event &event)
{
    return std::holds_alternative<event::DevicesChanged>(event) ||
           std::holds_alternative<event::AskPower>(event) || std::holds_alternative<event::Ping>(event) ||
           std::holds_alternative<event::ListWindows>(event) ||
           std::holds_alternative<event::AskQueues>(event);
}

/// A click is aimed by where the pointer is, which is known only when all before it has been handled.
bool must_wait_for_others(const Event &event)
{
    return std::holds_alternative<event::Click>(event) || is_notice(event);
}

} // namespace

class DesktopLink::Receiver {
public:
    Receiver(wl_resource *resource, DesktopLink &link, Channel &channel)
        : link_(link), channel_(channel), resource_(resource)
    {
        channel_.receivers.push_back(this);
    }
    Receiver(const Receiver &) = delete;
    Receiver &operator=(const Receiver &) = delete;
    ~Receiver()
    {
        guarded([this] { link_.remove(channel_, *this); });
    }

    int unanswered() const { return unanswered_; }
    void send(const Event &event)
    {
        std::visit(Sender{resource_}, event);
        unanswered_++;
    }

protected:
    void answered()
    {
        unanswered_ = std::max(unanswered_ - 1, 0);
        link_.pump();
    }

    DesktopLink &link_;

private:
    Channel &channel_;
    wl_resource *resource_;
    int unanswered_ = 0;
};

class DesktopLink::Desktop : Receiver {
public:
    static constexpr const wl_interface &interface = winekms_desktop_interface;
    static const struct winekms_desktop_interface requests;

    Desktop(wl_resource *resource, DesktopLink &link) : Receiver(resource, link, link.notices_) {}

private:
    void handled() { answered(); }
    void registry_matches(uint32_t serial, const char *primary)
    {
        link_.hooks_.registry_matches(serial, primary);
    }
    void windows(int32_t fd, uint32_t size) { link_.window_list_ = {Fd{fd}, size}; }
};

const struct winekms_desktop_interface DesktopLink::Desktop::requests {
    .handled = handler<&Desktop::handled>, .registry_matches = handler<&Desktop::registry_matches>,
    .windows = handler<&Desktop::windows>,
};

class DesktopLink::Input : Receiver {
public:
    static constexpr const wl_interface &interface = winekms_input_interface;
    static const struct winekms_input_interface requests;

    Input(wl_resource *resource, DesktopLink &link) : Receiver(resource, link, link.input_) {}

private:
    void handled() { answered(); }
};

const struct winekms_input_interface DesktopLink::Input::requests {
    .handled = handler<&Input::handled>,
};

int DesktopLink::Channel::unanswered() const
{
    return receivers.empty() ? 0 : receivers.back()->unanswered();
}

void DesktopLink::add_desktop(wl_resource *parent, uint32_t id)
{
    make_child<Desktop>(parent, id, *this);
}

void DesktopLink::add_input(wl_resource *parent, uint32_t id)
{
    make_child<Input>(parent, id, *this);
    hooks_.has_desktop(true);
    hooks_.attached();
}

void DesktopLink::remove(Channel &channel, const Receiver &receiver)
{
    std::erase(channel.receivers, &receiver);
    hooks_.has_desktop(!input_.receivers.empty());
    pump();
}

void DesktopLink::send(const Event &event)
{
    auto &queue = (is_notice(event) ? notices_ : input_).queue;
    Event *last = queue.empty() ? nullptr : std::get_if<Event>(&queue.back());
    if (!(last && merge(*last, event)) && queue.size() < longest_queue)
        queue.emplace_back(event);
    pump();
}

void DesktopLink::when_noticed(Callback callback)
{
    notices_.queue.emplace_back(std::move(callback));
    pump();
}

void DesktopLink::when_handled(Callback callback)
{
    input_.queue.emplace_back(std::move(callback));
    pump();
}

void DesktopLink::list_windows(std::function<void(const SharedFile &)> callback)
{
    send(event::ListWindows{});
    when_noticed([this, callback = std::move(callback)] { callback(std::exchange(window_list_, {})); });
}

void DesktopLink::pump()
{
    while (advance(notices_) || (notices_.unanswered() == 0 && advance(input_))) {
    }
}

/// Deals with the first item of the queue. False if there is none, or it has to wait.
bool DesktopLink::advance(Channel &channel)
{
    if (channel.queue.empty())
        return false;
    const Event *next = std::get_if<Event>(&channel.queue.front());
    if (channel.unanswered() >= (next && !must_wait_for_others(*next) ? most_unanswered : 1))
        return false;
    const auto item = std::move(channel.queue.front());
    channel.queue.pop_front();
    if (const auto *callback = std::get_if<Callback>(&item))
        (*callback)();
    else if (!channel.receivers.empty())
        deliver(channel, std::get<Event>(item));
    return true;
}

void DesktopLink::deliver(Channel &channel, const Event &event)
{
    if (const auto *click = std::get_if<event::Click>(&event))
        deliver_click(*click);
    else
        channel.receivers.back()->send(event);
}

void DesktopLink::deliver_click(event::Click click)
{
    const Scene::Hit hit = hooks_.under_pointer();
    Receiver &receiver = *input_.receivers.back();
    if (click.pressed && buttons_down_.empty() && hit.is_button)
        return receiver.send(event::Act{hit.window, WindowAction::activate});
    if (click.pressed ? buttons_down_.insert(click.button).second : buttons_down_.erase(click.button)) {
        click.window = hit.is_behind_hole && !hit.is_button ? hit.window : 0;
        receiver.send(click);
    }
}

} // namespace winekms
