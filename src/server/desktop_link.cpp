#include "server/desktop_link.hpp"

#include "base/log.hpp"
#include "protocol/vkeys.hpp"
#include "server/resource.hpp"

#include <bit>
#include <linux/input-event-codes.h>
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
    void operator()(event::Post e) const { winekms_desktop_send_post(to, e.window, e.message); }
    void operator()(event::Tray e) const
    {
        winekms_input_send_tray(to, e.icon, static_cast<uint32_t>(e.action), static_cast<uint32_t>(e.button));
    }
    void operator()(event::Key e) const { winekms_input_send_key(to, e.vkey, e.scan, e.pressed); }
    void operator()(event::Character e) const { winekms_input_send_character(to, e.code_point); }
    void operator()(event::Locks e) const { winekms_input_send_locks(to, e.caps, e.num); }
    void operator()(event::Position e) const
    {
        winekms_input_send_position(to, e.at.x, e.at.y, static_cast<uint32_t>(e.source));
    }
    void operator()(event::CancelClick /*event*/) const { winekms_input_send_cancel_click(to); }
    void operator()(event::Wheel e) const { winekms_input_send_wheel(to, e.by.x, e.by.y); }
    void operator()(event::SwitchWindow e) const { winekms_input_send_switch_window(to, e.step, e.first); }
    void operator()(event::ClientLeft e) const { winekms_input_send_client_left(to, e.process, e.window); }
    void operator()(event::Close /*event*/) const { winekms_input_send_close(to); }
    void operator()(event::LayoutChanged /*event*/) const { winekms_input_send_layout_changed(to); }
    void operator()(event::Enter /*event*/) const { winekms_input_send_enter(to); }
    void operator()(event::Leave /*event*/) const { winekms_input_send_leave(to); }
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
        winekms_input_send_button(to, static_cast<uint32_t>(e.button), e.pressed, e.window, e.is_touch);
    }
    void operator()(event::Touch e) const
    {
        winekms_input_send_touch(to, e.id, static_cast<uint32_t>(e.phase), e.at.x, e.at.y, e.is_primary,
                                 e.window);
    }
    void operator()(event::Pen e) const
    {
        winekms_input_send_pen(to, wl_fixed_from_double(e.at.x), wl_fixed_from_double(e.at.y),
                               std::bit_cast<uint32_t>(e.state));
    }
};

/// Fingers move at once, so their events come in turns, and those of the primary's mouse among them.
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

bool is_notice(const Event &event)
{
    return std::holds_alternative<event::DevicesChanged>(event) ||
           std::holds_alternative<event::AskPower>(event) || std::holds_alternative<event::Ping>(event) ||
           std::holds_alternative<event::ListWindows>(event) ||
           std::holds_alternative<event::AskQueues>(event) || std::holds_alternative<event::Post>(event);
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

} // namespace

class DesktopLink::Receiver {
public:
    Receiver(wl_resource *resource, DesktopLink &link, Channel &channel, uint32_t desktop)
        : link_(link), channel_(channel), resource_(resource), desktop_(desktop)
    {
        channel_.receivers.push_back(this);
    }
    Receiver(const Receiver &) = delete;
    Receiver &operator=(const Receiver &) = delete;
    ~Receiver()
    {
        guarded([this] { link_.remove(channel_, *this); });
    }

    uint32_t desktop() const { return desktop_; }
    pid_t process() const { return process_of(resource_); }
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
    uint32_t desktop_;
    int unanswered_ = 0;
};

class DesktopLink::Desktop : Receiver {
public:
    static constexpr const wl_interface &interface = winekms_desktop_interface;
    static const struct winekms_desktop_interface requests;

    Desktop(wl_resource *resource, DesktopLink &link, uint32_t desktop)
        : Receiver(resource, link, link.notices_, desktop)
    {
    }

private:
    void handled() { answered(); }
    void registry_matches(uint32_t serial, const char *primary)
    {
        link_.hooks_.registry_matches(serial, primary);
    }
    void prefix_dpi(int32_t dpi) { link_.hooks_.prefix_dpi(std::clamp(dpi, 1, 1000)); }
    void windows(int32_t fd, uint32_t size) { link_.window_list_ = {Fd{fd}, size}; }
};

const struct winekms_desktop_interface DesktopLink::Desktop::requests {
    .handled = handler<&Desktop::handled>, .registry_matches = handler<&Desktop::registry_matches>,
    .prefix_dpi = handler<&Desktop::prefix_dpi>, .windows = handler<&Desktop::windows>,
};

class DesktopLink::Input : Receiver {
public:
    static constexpr const wl_interface &interface = winekms_input_interface;
    static const struct winekms_input_interface requests;

    Input(wl_resource *resource, DesktopLink &link, uint32_t desktop)
        : Receiver(resource, link, link.input_, desktop)
    {
    }

private:
    void handled()
    {
        link_.hooks_.input_taken();
        answered();
    }
};

const struct winekms_input_interface DesktopLink::Input::requests {
    .handled = handler<&Input::handled>,
};

int DesktopLink::Channel::unanswered() const
{
    int count = 0;
    for (const Receiver *receiver : receivers)
        count += receiver->unanswered();
    return count;
}

DesktopLink::Receiver *DesktopLink::Channel::of(uint32_t desktop) const
{
    const auto found = std::find_if(receivers.rbegin(), receivers.rend(),
                                    [&](const Receiver *each) { return each->desktop() == desktop; });
    return found == receivers.rend() ? nullptr : *found;
}

void DesktopLink::add_desktop(wl_resource *parent, uint32_t id, uint32_t desktop)
{
    desktops_.add(desktop);
    make_child<Desktop>(parent, id, *this, desktop);
}

void DesktopLink::add_input(wl_resource *parent, uint32_t id, uint32_t desktop)
{
    desktops_.add(desktop);
    make_child<Input>(parent, id, *this, desktop);
    hooks_.has_desktop(true);
    if (desktops_.front() == desktop) {
        send(event::Enter{});
        hooks_.attached();
    } else if (!desktops_.shows_windows(desktops_.front()) || desktops_.shows_windows(desktop)) {
        activate(desktop, 0);
    }
}

void DesktopLink::activate(uint32_t desktop, uint32_t window)
{
    if (std::exchange(activation_, {{desktop, window}}))
        return; // the one that waits is now this
    input_.queue.emplace_front([this] {
        const Activation wanted = std::exchange(activation_, std::nullopt).value_or(Activation{});
        switch_to(wanted.desktop, std::vector<Event>(wanted.window ? 1 : 0,
                                                     event::Act{wanted.window, WindowAction::activate}));
    });
    pump();
}

void DesktopLink::remove(Channel &channel, const Receiver &receiver)
{
    std::erase(channel.receivers, &receiver);
    hooks_.has_desktop(!input_.receivers.empty());
    if (!channel.of(receiver.desktop()))
        forget(receiver.desktop());
    pump();
}

void DesktopLink::forget_if_unserved(uint32_t desktop)
{
    if (!input_.of(desktop) && !notices_.of(desktop))
        forget(desktop);
}

void DesktopLink::forget(uint32_t desktop)
{
    const bool was_front = desktops_.front() == desktop;
    const bool was_leader = desktops_.leader() == desktop;
    hooks_.orphaned(desktop, desktops_.processes_on(desktop));
    desktops_.remove(desktop);
    if (was_leader && desktops_.leader() != desktop)
        send(event::DevicesChanged{ChangeCause::takeover});
    if (was_front && desktops_.front() != desktop) {
        keys_down_.clear();
        buttons_down_.clear();
        const std::vector<Event> events = entry_events();
        input_.queue.insert(input_.queue.begin(), events.begin(), events.end());
        send(event::ClientLeft{});
        hooks_.attached();
    }
}

/// What a desktop must hear to carry on from another. Each has a pointer and keys of its own.
std::vector<Event> DesktopLink::entry_events() const
{
    std::vector<Event> events{event::Enter{}};
    if (const auto pointer = hooks_.pointer())
        events.emplace_back(event::Position{*pointer, PositionSource::jump});
    for (const auto &[vkey, key] : keys_down_) {
        if (vkey >= vk::lshift && vkey <= vk::rmenu)
            events.emplace_back(key);
        if (vkey == vk::lmenu || vkey == vk::rmenu) // a lone Alt would open the menu bar
            events.emplace_back(event::Key{vk::tab, KEY_TAB, false});
    }
    return events;
}

/// Only while no input is unanswered.
void DesktopLink::switch_to(uint32_t desktop, const std::vector<Event> &then)
{
    if (!input_.of(desktop))
        return;
    std::vector<Item> items;
    if (desktop != desktops_.front()) {
        items.emplace_back(event::Leave{});
        for (const auto &[vkey, key] : keys_down_)
            items.emplace_back(event::Key{key.vkey, key.scan, false});
        for (const Button button : buttons_down_)
            items.emplace_back(event::Click{button, false});
        items.emplace_back([this, desktop] {
            desktops_.bring_forward(desktop);
            hooks_.attached();
        });
        std::ranges::copy(entry_events(), std::back_inserter(items));
    }
    items.insert(items.end(), then.begin(), then.end());
    input_.queue.insert(input_.queue.begin(), items.begin(), items.end());
}

void DesktopLink::send(const Event &event)
{
    auto &queue = (is_notice(event) ? notices_ : input_).queue;
    bool is_merged = false;
    for (auto item = queue.rbegin(); item != queue.rend(); ++item) {
        Event *earlier = std::get_if<Event>(&*item);
        is_merged = earlier && merge(*earlier, event);
        if (is_merged || !earlier || !is_slide(*earlier) || !is_slide(event))
            break;
    }
    if (!is_merged && queue.size() < longest_queue)
        queue.emplace_back(event);
    pump();
}

void DesktopLink::pointer_moved(Point position)
{
    const Scene::Hit hit = scene_.hit_shelf(position);
    const event::Tray now{hit.process, hit.role == LayerRole::icon ? hit.window : 0, TrayAction::hover};
    const event::Tray before = std::exchange(hovered_, now);
    if (before.icon == now.icon && before.process == now.process)
        return;
    if (before.icon)
        send(event::Tray{before.process, 0, TrayAction::hover});
    if (now.icon)
        send(now);
}

void DesktopLink::process_ended(uint32_t windows_process)
{
    if (std::ranges::any_of(scene_.layers(),
                            [](const auto &layer) { return layer->role == LayerRole::icon; }))
        send(event::Tray{0, windows_process, TrayAction::process_ended});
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
    const bool goes_alone = !next || must_wait_for_others(*next) || channel.awaits_answer;
    if (channel.unanswered() >= (goes_alone ? 1 : most_unanswered))
        return false;
    const auto item = std::move(channel.queue.front());
    channel.queue.pop_front();
    const auto *event = std::get_if<Event>(&item);
    channel.awaits_answer = event && may_switch_desktops(*event);
    event ? deliver(*event) : std::get<Callback>(item)();
    return true;
}

void DesktopLink::deliver(const Event &event)
{
    if (const auto *click = std::get_if<event::Click>(&event))
        return deliver_click(*click);
    if (const auto *touch = std::get_if<event::Touch>(&event); touch && touch->phase == TouchPhase::down)
        return deliver_landing(*touch);
    if (const auto *key = std::get_if<event::Key>(&event)) {
        if (key->pressed)
            keys_down_[key->vkey] = *key;
        else
            keys_down_.erase(key->vkey);
    }
    if (std::holds_alternative<event::CancelClick>(event) && tray_press_ &&
        tray_press_->button == Button::left)
        return tray_press_.reset();
    if (const auto *tray = std::get_if<event::Tray>(&event))
        return deliver_to_tray(*tray);
    const uint32_t desktop =
        std::holds_alternative<event::DevicesChanged>(event) ? desktops_.leader() : desktops_.front();
    if (Receiver *receiver = (is_notice(event) ? notices_ : input_).of(desktop))
        receiver->send(event);
}

void DesktopLink::deliver_to_tray(const event::Tray &event)
{
    for (Receiver *receiver : input_.receivers) {
        if (!event.process || receiver->process() == event.process)
            receiver->send(event);
    }
}

void DesktopLink::deliver_landing(event::Touch touch)
{
    const Scene::Hit hit = scene_.hit(touch.at);
    const uint32_t home = desktops_.desktop_of(hit.window);
    if (touch.is_primary && !hit.is_on_shelf() && buttons_down_.empty() && home != desktops_.front() &&
        input_.of(home))
        return switch_to(home, {touch});
    touch.window = hit.is_on_shelf() ? 0 : hit.window;
    if (Receiver *receiver = input_.of(desktops_.front()))
        receiver->send(touch);
}

void DesktopLink::deliver_click(event::Click click)
{
    const Scene::Hit hit = scene_.hit(hooks_.pointer().value_or(Point{}));
    if (!click.pressed && tray_press_ && tray_press_->button == click.button) {
        tray_press_->action = TrayAction::release;
        return deliver_to_tray(*std::exchange(tray_press_, std::nullopt));
    }
    if (tray_press_)
        return;
    if (click.pressed && buttons_down_.empty()) {
        const uint32_t home = desktops_.desktop_of(hit.window);
        if (hit.role == LayerRole::button) {
            input_.queue.emplace_front(event::Act{hit.window, WindowAction::activate});
            return;
        }
        if (hit.is_on_shelf())
            return deliver_to_tray(
                tray_press_.emplace(event::Tray{hit.process, hit.window, TrayAction::press, click.button}));
        if (home != desktops_.front() && input_.of(home))
            return switch_to(home, {click});
    }
    const bool is_news =
        click.pressed ? buttons_down_.insert(click.button).second : buttons_down_.erase(click.button);
    click.window = hit.is_behind_hole && !hit.is_on_shelf() ? hit.window : 0;
    if (Receiver *receiver = input_.of(desktops_.front()); receiver && is_news)
        receiver->send(click);
}

} // namespace winekms
