#include "backend/kms/kms_backend.hpp"

#include "backend/kms/card.hpp"
#include "backend/kms/input_devices.hpp"
#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "scan/drm.hpp"
#include "scan/scan.hpp"

#include <thread>

namespace winekms {
namespace {

/// seatd hands out a descriptor even when it could not make it master, and a handover can take a moment.
bool becomes_master(int fd)
{
    for (int tries = 0; tries < 20; tries++) {
        if (drmIsMaster(fd) || drmSetMaster(fd) == 0)
            return true;
        std::this_thread::sleep_for(std::chrono::milliseconds{10});
    }
    return false;
}

class KmsBackend final : public Backend {
public:
    KmsBackend(wl_event_loop *loop, std::unique_ptr<Seat> seat, Udev udev)
        : loop_(loop),
          seat_(std::move(seat)),
          udev_(std::move(udev)),
          rescan_(loop, [this] { rescan(); }),
          retry_(loop, [this] { retry(); })
    {
    }

    /// Listens first, so that no change falls between the scan and the first event.
    void take_cards()
    {
        monitor_.reset(udev_monitor_new_from_netlink(udev_.get(), "udev"));
        if (!monitor_ ||
            udev_monitor_filter_add_match_subsystem_devtype(monitor_.get(), "drm", nullptr) < 0 ||
            udev_monitor_enable_receiving(monitor_.get()) < 0)
            throw_errno("cannot watch udev for hotplug");
        const std::vector<std::string> failures = update_cards();
        const bool has_monitor = std::ranges::any_of(topology_.gpus, [](const Gpu &gpu) {
            return std::ranges::any_of(gpu.connectors, &Connector::connected);
        });
        if (!failures.empty() && !has_monitor)
            throw Error(failures.front());
        for (const std::string &failure : failures)
            warn("{}", failure);
    }

    void start(BackendListener &listener) override
    {
        listener_ = &listener;
        input_ = InputDevices::open(loop_, udev_.get(), *seat_, listener);
        hotplug_.emplace(loop_, udev_monitor_get_fd(monitor_.get()), [this] { read_hotplug(); });
        seat_->on_change = [this] { seat_changed(); };
        seat_->on_lost = [this] { listener_->backend_lost("the seat manager has gone"); };
    }

    const Topology &topology() const override { return topology_; }

    void set_topology(Topology /*topology*/) override
    {
        throw InputError(
            "real monitors cannot be plugged by command; that is for the virtual and x11 back ends");
    }

    bool test(const Layout &layout) override { return test_on_cards(usable_cards(), layout); }

    // While another VT has the screen there are no usable cards, and the layout is applied on return.
    void apply(const Layout &layout) override
    {
        apply_to_cards(usable_cards(), layout);
        if (std::ranges::any_of(usable_cards(), &Card::owes_commit))
            retry_.set_after(std::chrono::milliseconds{250});
    }

    Head *head(const std::string &connector) override
    {
        for (const Card *card : usable_cards()) {
            for (const auto &head : card->heads()) {
                if (head->name() == connector)
                    return head.get();
            }
        }
        return nullptr;
    }

    void switch_vt(int number) override { seat_->switch_vt(number); }
    void set_leds(Leds leds) override { input_->set_leds(leds); }

private:
    struct OpenCard {
        std::unique_ptr<Seat::Device> device;
        std::unique_ptr<Card> card;
    };

    std::vector<Card *> usable_cards() const
    {
        std::vector<Card *> cards;
        for (auto entry = cards_.begin(); usable_ && entry != cards_.end(); ++entry)
            cards.push_back(entry->second.card.get());
        return cards;
    }

    OpenCard open_card(const Gpu &gpu)
    {
        OpenCard open{seat_->open_device(gpu.node), nullptr};
        if (!open.device)
            throw_errno("cannot open " + gpu.node);
        const int fd = open.device->fd();
        if (drmIsKMS(fd) && !becomes_master(fd))
            throw Error(gpu.node + " is in use by another display server; `winekms doctor` says which");
        open.card = Card::open(loop_, fd, gpu, environment("WINEKMS_NO_ATOMIC", "0") == "0", [this] {
            if (listener_)
                listener_->head_ready();
        });
        return open;
    }

    /// Brings the cards and the topology up to date, and returns why any card is left out.
    std::vector<std::string> update_cards()
    {
        const std::vector<Gpu> present = find_cards(udev_.get(), seat_->name());
        std::erase_if(cards_, [&](const auto &entry) { return !find_by(present, &Gpu::node, entry.first); });

        std::vector<std::string> failures;
        topology_ = {};
        for (const Gpu &gpu : present) {
            try {
                if (!refresh(gpu.node))
                    cards_.emplace(gpu.node, open_card(gpu));
                topology_.gpus.push_back(cards_.at(gpu.node).card->gpu());
            } catch (const Error &error) {
                failures.emplace_back(error.what());
            }
        }
        trim_to_limit(topology_);
        return failures;
    }

    /// False if the card is not open, or no longer is: its node may by now belong to another device.
    bool refresh(const std::string &node)
    {
        const auto known = cards_.find(node);
        if (known == cards_.end())
            return false;
        try {
            known->second.card->probe();
            return true;
        } catch (const Error &) {
            cards_.erase(known);
            return false;
        }
    }

    void read_hotplug()
    {
        // Events come in bursts, and one scan answers them all.
        while (Owned<udev_device, udev_device_unref>{udev_monitor_receive_device(monitor_.get())})
            rescan_.schedule();
    }

    void rescan()
    {
        if (!seat_->active())
            return;
        for (const std::string &failure : update_cards())
            warn("{}", failure);
        usable_ = true;
        listener_->topology_changed();
    }

    /// The seat can be back before the cards are.
    void retry()
    {
        if (!seat_->active())
            return;
        for (const auto &[node, open] : cards_) {
            if (!drmIsMaster(open.device->fd()))
                drmSetMaster(open.device->fd());
        }
        rescan();
    }

    void seat_changed()
    {
        if (seat_->active()) {
            input_->resume();
            return rescan_.schedule();
        }
        usable_ = false;
        input_->suspend();
        for (const auto &[node, open] : cards_)
            open.card->distrust_state();
        listener_->head_ready(); // whoever waits for a flip goes on without one
    }

    wl_event_loop *loop_;
    std::unique_ptr<Seat> seat_;
    Udev udev_;
    Owned<udev_monitor, udev_monitor_unref> monitor_;
    std::optional<Watch> hotplug_;
    std::map<std::string, OpenCard> cards_; ///< by node
    bool usable_ = true;
    Topology topology_;
    BackendListener *listener_ = nullptr;
    std::unique_ptr<InputDevices> input_;
    Idle rescan_;
    Timer retry_;
};

} // namespace

std::unique_ptr<Backend> make_kms_backend(wl_event_loop *loop)
{
    auto backend = std::make_unique<KmsBackend>(loop, Seat::open(loop), open_udev());
    backend->take_cards();
    return backend;
}

} // namespace winekms
