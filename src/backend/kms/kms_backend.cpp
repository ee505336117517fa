// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/kms_backend.hpp"

#include "backend/kms/card.hpp"
#include "backend/kms/input_devices.hpp"
#include "backend/kms/resume_watch.hpp"
#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "base/refusals.hpp"
#include "scan/drm.hpp"
#include "scan/scan.hpp"

#include <sys/utsname.h>
#include <thread>

namespace winekms {
namespace {

constexpr auto retry_delay = std::chrono::milliseconds{100};

/// seatd hands out a descriptor even when it could not make it master, and a handover can take a moment.
constexpr int most_handover_tries = 3;

LinuxVersion running_kernel()
{
    LinuxVersion version;
    if (utsname system{}; uname(&system) == 0) {
        char *rest = nullptr;
        version.first = static_cast<int>(std::strtol(system.release, &rest, 10));
        version.second = *rest ? static_cast<int>(std::strtol(rest + 1, nullptr, 10)) : 0;
    }
    return version;
}

class NotMaster : public Error {
public:
    using Error::Error;
};

class KmsBackend final : public Backend {
public:
    KmsBackend(wl_event_loop *loop, std::unique_ptr<Seat> seat, Udev udev)
        : loop_(loop),
          seat_(std::move(seat)),
          udev_(std::move(udev)),
          rescan_(loop, [this] { rescan(); }),
          forget_tests_(loop,
                        [this] {
                            for (const auto &[node, open] : cards_)
                                open.card->forget_test();
                        }),
          retry_(loop, [this] { retry(); })
    {
    }

    /// Starts watching udev before the scan, so that no change falls between the scan and the first event.
    void take_cards()
    {
        monitor_ = watch_drm(udev_.get());
        if (!monitor_)
            throw_errno("cannot watch udev for hotplug");
        std::vector<std::string> failures = update_cards();
        while (handover_tries_ > 0) { // the event loop has not started yet, so sleeping is harmless
            std::this_thread::sleep_for(retry_delay);
            failures = update_cards();
        }
        const bool has_monitor = std::ranges::any_of(topology_.gpus, [](const Gpu &gpu) {
            return std::ranges::any_of(gpu.connectors, &Connector::connected);
        });
        if (!failures.empty() && !has_monitor)
            throw Error(failures.front());
        for (const std::string &failure : failures)
            warn("{}", failure);
    }

    std::string_view name() const override { return "kms"; }
    bool has_real_monitors() const override { return true; }

    void start(BackendListener &listener) override
    {
        listener_ = &listener;
        input_ = InputDevices::open(loop_, udev_.get(), *seat_, listener);
        hotplug_.emplace(loop_, udev_monitor_get_fd(monitor_.get()), [this] {
            if (drain(monitor_)) // events come in bursts, and one scan answers them all
                rescan_.schedule();
        });
        resume_ = ResumeWatch::open(loop_, [this] { resumed(); });
        seat_->on_change = [this] { seat_->active() ? take_devices() : leave_devices(); };
        seat_->on_lost = [this] {
            listener_->backend_lost("the seat manager (seatd or logind) has gone, and the screen and the "
                                    "input devices with it; start winekms again once it is back");
        };
    }

    const Topology &topology() const override { return topology_; }

    void set_topology(Topology /*topology*/) override
    {
        throw InputError(
            "real monitors cannot be plugged by command; that is for the virtual and x11 back ends");
    }

    void test(const Layout &layout) override
    {
        forget_tests_.schedule();
        test_on_cards(usable_cards(), layout);
    }

    // While another VT has the screen there are no usable cards, and the layout is applied on return.
    void apply(const Layout &layout) override
    {
        const bool owed_before = owes_commit();
        try {
            apply_to_cards(usable_cards(), layout);
        } catch (const Error &) {
            // A failed rollback gets one retry. A card that refuses every layout must not be asked for ever.
            if (owes_commit() && !owed_before)
                retry_.set_after(retry_delay);
            throw;
        }
        if (owes_commit())
            retry_.set_after(retry_delay);
    }

    Head *head(const std::string &connector) override
    {
        for (const auto &[node, open] : cards_) {
            for (const auto &head : open.card->heads()) {
                if (usable_ && head->name() == connector && !open.card->owes_commit())
                    return head.get();
            }
        }
        return nullptr;
    }

    std::string display_only_card() const override
    {
        for (const auto &[node, open] : cards_) {
            if (!open.card->can_draw() && !open.card->heads().empty())
                return node;
        }
        return {};
    }

    void authenticate(uint32_t magic) override
    {
        const auto card = cards_.find(display_only_card());
        if (const int result = card == cards_.end() ? 0 : drmAuthMagic(card->second.device->fd(), magic))
            note_refusal("to authenticate a program on " + card->first, result);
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

    bool owes_commit() const { return std::ranges::any_of(usable_cards(), &Card::owes_commit); }

    OpenCard open_card(const Gpu &gpu)
    {
        awaited_.erase(gpu.node); // only a new descriptor makes the seat manager try for master again
        OpenCard open{seat_->open_device(gpu.node), nullptr};
        if (!open.device)
            throw_errno("cannot open " + gpu.node);
        const int fd = open.device->fd();
        if (drmIsKMS(fd) && !drmIsMaster(fd) && drmSetMaster(fd) != 0) {
            trace_failure(errno, "become DRM master on {}", gpu.node);
            awaited_[gpu.node] = std::move(open.device);
            throw NotMaster(gpu.node + " is in use by another display server; `winekms doctor` says which");
        }
        const Owned<char, std::free> render_node{drmGetRenderDeviceNameFromFd(fd)};
        Card::Options options{environment("WINEKMS_NO_ATOMIC", "0") == "0",
                              environment("WINEKMS_NO_PLANES", "0") == "0",
                              render_node ? render_node.get() : "", running_kernel()};
        open.card = Card::open(loop_, open.device->shared_fd(), gpu, std::move(options), [this] {
            if (listener_)
                listener_->head_ready();
        });
        return open;
    }

    /// Closes the cards that have gone, and returns those that udev lists. A card has gone even if its node
    /// is listed, where that now belongs to another device.
    std::vector<Gpu> close_lost_cards()
    {
        std::vector<Gpu> present = find_cards(udev_.get(), seat_->name());
        const auto is_lost = [&](const Seat::Device &device) {
            if (find_by(present, &Gpu::node, device.path()) && device.is_master().has_value())
                return false;
            trace("{} has gone", device.path());
            return true;
        };
        std::erase_if(cards_, [&](const auto &entry) { return is_lost(*entry.second.device); });
        std::erase_if(awaited_, [&](const auto &entry) { return is_lost(*entry.second); });
        return present;
    }

    /// For hotplug while another VT has the screen.
    void await_new_cards()
    {
        for (const Gpu &gpu : close_lost_cards()) {
            if (cards_.contains(gpu.node) || awaited_.contains(gpu.node))
                continue;
            if (auto device = seat_->open_device(gpu.node)) {
                trace("{} has come while the seat is inactive", gpu.node);
                awaited_[gpu.node] = std::move(device);
            } else {
                trace_failure(errno, "open {} while the seat is inactive", gpu.node);
            }
        }
    }

    /// Brings the cards and the topology up to date, and returns why any card is left out.
    std::vector<std::string> update_cards()
    {
        const std::vector<Gpu> present = close_lost_cards();
        std::vector<std::string> failures;
        bool tries_again = false;
        topology_ = {};
        for (const Gpu &gpu : present) {
            try {
                if (!refresh(gpu.node))
                    cards_.emplace(gpu.node, open_card(gpu));
                topology_.gpus.push_back(cards_.at(gpu.node).card->gpu());
            } catch (const Error &error) {
                if (dynamic_cast<const NotMaster *>(&error) && handover_tries_ < most_handover_tries)
                    tries_again = true;
                else
                    failures.emplace_back(error.what());
            }
        }
        handover_tries_ = tries_again ? handover_tries_ + 1 : 0;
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
        } catch (const Error &error) {
            trace("closing {}: {}", node, error.what());
            cards_.erase(known);
            return false;
        }
    }

    void rescan()
    {
        if (!seat_->active())
            return await_new_cards();
        for (const std::string &failure : update_cards())
            warn("{}", failure);
        usable_ = true;
        if (handover_tries_ > 0 || std::ranges::any_of(usable_cards(), &Card::owes_probe))
            retry_.set_after(retry_delay);
        listener_->topology_changed();
    }

    /// The seat can become active before this process is DRM master again.
    void retry()
    {
        if (!seat_->active())
            return;
        for (const auto &[node, open] : cards_) {
            if (!drmIsMaster(open.device->fd()) && drmSetMaster(open.device->fd()) != 0)
                trace_failure(errno, "become DRM master on {}", node);
        }
        rescan();
    }

    /// Handles a resume like a return from another VT: video memory and flip events may be lost, and
    /// monitors, keys and the lid may have changed unnoticed.
    void resumed()
    {
        trace("the machine has resumed");
        if (!seat_->active())
            return;
        leave_devices();
        take_devices();
    }

    void take_devices()
    {
        input_->resume();
        rescan_.schedule();
        listener_->user_active();
    }

    void leave_devices()
    {
        usable_ = false;
        input_->suspend();
        for (const auto &[node, open] : cards_) {
            open.card->distrust_state();
            for (const auto &head : open.card->heads())
                head->release_programs();
        }
        listener_->head_ready(); // whoever waits for a flip goes on without one
    }

    wl_event_loop *loop_;
    std::unique_ptr<Seat> seat_;
    Udev udev_;
    UdevMonitor monitor_;
    std::optional<Watch> hotplug_;
    std::map<std::string, OpenCard> cards_; ///< by node
    /// Cards that cannot be used yet. They stay open, because Seat learns of a VT switch through open cards.
    std::map<std::string, std::unique_ptr<Seat::Device>> awaited_;
    bool usable_ = true;
    int handover_tries_ = 0;
    Topology topology_;
    BackendListener *listener_ = nullptr;
    std::unique_ptr<InputDevices> input_;
    std::unique_ptr<ResumeWatch> resume_;
    Idle rescan_;
    Idle forget_tests_;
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
