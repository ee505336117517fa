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
    const DesktopLink::Hooks &hooks;

    void operator()(event::DevicesChanged e) const
    {
        winekms_desktop_send_devices_changed(to, static_cast<uint32_t>(e.cause));
    }
    void operator()(event::Key e) const { winekms_desktop_send_key(to, e.vkey, e.scan, e.pressed); }
    void operator()(event::Character e) const { winekms_desktop_send_character(to, e.code_point); }
    void operator()(event::Locks e) const { winekms_desktop_send_locks(to, e.caps, e.num); }
    void operator()(event::Position e) const { winekms_desktop_send_position(to, e.at.x, e.at.y); }
    void operator()(event::Wheel e) const { winekms_desktop_send_wheel(to, e.by.x, e.by.y); }
    void operator()(event::SwitchWindow e) const { winekms_desktop_send_switch_window(to, e.step, e.first); }
    void operator()(event::ClientLeft /*event*/) const { winekms_desktop_send_client_left(to); }
    void operator()(event::Close /*event*/) const { winekms_desktop_send_close(to); }
    void operator()(event::Motion e) const
    {
        winekms_desktop_send_motion(to, e.accelerated.x, e.accelerated.y, e.raw.x, e.raw.y);
    }
    void operator()(event::Click e) const
    {
        winekms_desktop_send_button(to, static_cast<uint32_t>(e.button), e.pressed, hooks.click_target());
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
    if (std::holds_alternative<event::Position>(next)) {
        last = next;
        return true;
    }
    return false;
}

/// A click is aimed by where the pointer is, which is known only when all before it has been handled.
bool must_wait_for_others(const Event &event)
{
    return std::holds_alternative<event::Click>(event) ||
           std::holds_alternative<event::DevicesChanged>(event);
}

} // namespace

class DesktopLink::Desktop {
public:
    static constexpr const wl_interface &interface = winekms_desktop_interface;
    static const struct winekms_desktop_interface requests;

    Desktop(wl_resource *resource, DesktopLink &link) : resource_(resource), link_(link) {}
    Desktop(const Desktop &) = delete;
    Desktop &operator=(const Desktop &) = delete;
    ~Desktop()
    {
        guarded([this] { link_.remove(*this); });
    }

    int unanswered() const { return unanswered_; }
    void send(const Event &event)
    {
        std::visit(Sender{resource_, link_.hooks_}, event);
        unanswered_++;
    }

private:
    void handled()
    {
        unanswered_ = std::max(unanswered_ - 1, 0);
        link_.pump();
    }
    void registry_matches(uint32_t serial, const char *primary)
    {
        link_.hooks_.registry_matches(serial, primary);
    }

    wl_resource *resource_;
    DesktopLink &link_;
    int unanswered_ = 0;
};

const struct winekms_desktop_interface DesktopLink::Desktop::requests {
    .handled = handler<&Desktop::handled>, .registry_matches = handler<&Desktop::registry_matches>,
};

void DesktopLink::add_desktop(wl_resource *parent, uint32_t id)
{
    desktops_.push_back(&make_child<Desktop>(parent, id, *this));
    hooks_.attached();
}

void DesktopLink::remove(const Desktop &desktop)
{
    std::erase(desktops_, &desktop);
    pump();
}

void DesktopLink::send(const Event &event)
{
    Event *last = queue_.empty() ? nullptr : std::get_if<Event>(&queue_.back());
    if (!(last && merge(*last, event)) && queue_.size() < longest_queue)
        queue_.emplace_back(event);
    pump();
}

void DesktopLink::when_handled(Callback callback)
{
    queue_.emplace_back(std::move(callback));
    pump();
}

void DesktopLink::pump()
{
    while (!queue_.empty()) {
        const Event *next = std::get_if<Event>(&queue_.front());
        const int allowed = next && !must_wait_for_others(*next) ? most_unanswered : 1;
        if (has_desktop() && desktops_.back()->unanswered() >= allowed)
            return;
        const auto item = std::move(queue_.front());
        queue_.pop_front();
        if (!next)
            std::get<Callback>(item)();
        else if (has_desktop())
            desktops_.back()->send(std::get<Event>(item));
    }
}

} // namespace winekms
