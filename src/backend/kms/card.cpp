#include "backend/kms/card.hpp"

#include "backend/kms/outcome.hpp"
#include "base/error.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "scan/drm.hpp"
#include "topology/gpu_name.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <thread>

namespace winekms {
namespace {

std::vector<CrtcState> states_of(const Card::Heads &heads)
{
    std::vector<CrtcState> states;
    for (const auto &head : heads)
        states.push_back(head->state());
    return states;
}

/// These two lose nothing: the back end commits again.
bool is_moot(int result)
{
    return outcome_of(result) == Outcome::not_master || outcome_of(result) == Outcome::gone;
}

} // namespace

std::unique_ptr<Card> Card::open(wl_event_loop *loop, int fd, Gpu gpu, bool allow_atomic, Callback ready)
{
    const std::string description = read_card(fd, true, gpu);
    gpu.name = gpu_name(gpu.pci, description, gpu.driver);
    auto committer = allow_atomic ? make_atomic_committer(fd) : nullptr;
    if (!committer)
        committer = make_legacy_committer(fd);
    return std::unique_ptr<Card>{new Card(loop, fd, std::move(gpu), std::move(committer), std::move(ready))};
}

Card::Card(wl_event_loop *loop, int fd, Gpu gpu, std::unique_ptr<Committer> committer, Callback ready)
    : loop_(loop), fd_(fd), gpu_(std::move(gpu)), committer_(std::move(committer)), ready_(std::move(ready))
{
    events_.emplace(loop, fd, [this] { read_events(); });
}

Card::~Card()
{
    // The console does not expect a cursor or a tint.
    for (const auto &head : heads_) {
        head->show_cursor({});
        head->set_gamma(linear_gamma());
    }
}

void Card::probe()
{
    Gpu now = gpu_;
    read_card(fd_, true, now);
    for (Connector &connector : now.connectors) {
        // Some monitors give no modes while they wake up.
        const Connector *before = find_by(gpu_.connectors, &Connector::id, connector.id);
        if (connector.connected && connector.modes.empty() && before && before->connected)
            connector = *before;
        if (Properties{fd_, connector.id, DRM_MODE_OBJECT_CONNECTOR}.value("link-status") ==
            DRM_MODE_LINK_STATUS_BAD)
            distrust_state();
    }
    if (now != gpu_)
        distrust_state();
    gpu_ = std::move(now);
}

void Card::read_events()
{
    drmEventContext context{
        .version = 3,
        .page_flip_handler2 =
            [](int, unsigned, unsigned, unsigned, unsigned crtc, void *data) {
                // The event can outlive its head, so it names the card and the CRTC.
                for (const auto &head : static_cast<Card *>(data)->heads_) {
                    if (head->state().crtc == crtc)
                        guarded([&] { head->flip_done(); });
                }
            },
    };
    pollfd readable{fd_, POLLIN, 0};
    if (poll(&readable, 1, 0) > 0)
        drmHandleEvent(fd_, &context);
}

void Card::await_flips()
{
    const auto deadline = Clock::now() + std::chrono::milliseconds{100};
    const auto is_busy = [](const auto &head) { return head->busy(); };
    while (std::ranges::any_of(heads_, is_busy) && Clock::now() < deadline) {
        pollfd readable{fd_, POLLIN, 0};
        poll(&readable, 1, 20);
        read_events();
    }
}

Card::Heads Card::prepare(const Layout &layout)
{
    Heads known = heads_;
    known.insert(known.end(), prepared_.begin(), prepared_.end());
    prepared_.clear();

    Heads wanted;
    std::vector<std::string> names;
    for (const Screen &screen : layout.screens) {
        for (size_t i = 0; screen.gpu == gpu_.identity() && i < screen.pipes.size(); i++) {
            const Pipe &pipe = screen.pipes[i];
            const auto same = std::ranges::find_if(known, [&](const auto &head) {
                return head->state() ==
                       CrtcState{pipe.crtc, pipe.connector_id, screen.offer.mode, head->state().framebuffer};
            });
            wanted.push_back(
                same != known.end()
                    ? *same
                    : std::make_shared<KmsHead>(KmsHead::Link{loop_, fd_, committer_.get(), this, ready_},
                                                pipe.connector,
                                                CrtcState{pipe.crtc, pipe.connector_id, screen.offer.mode}));
            names.push_back(pipe.connector);
        }
    }
    if (gpu_.crtcs.empty() || (state_known_ && wanted == heads_))
        return wanted;
    if (const int result = committer_->test(gpu_, states_of(wanted)); result != 0 && !is_moot(result))
        throw_errno(fmt::format("{} refuses the modes of {}", gpu_.node, fmt::join(names, ", ")), -result);
    return prepared_ = wanted;
}

int Card::modeset(const Heads &heads)
{
    // Another master's last flip can still be under way just after a handover.
    int result = committer_->modeset(gpu_, states_of(heads));
    for (int tries = 0; outcome_of(result) == Outcome::busy && tries < 20; tries++) {
        std::this_thread::sleep_for(std::chrono::milliseconds{5});
        result = committer_->modeset(gpu_, states_of(heads));
    }
    for (size_t i = 0; result == 0 && i < heads.size(); i++)
        heads[i]->modeset_done();
    return result;
}

void Card::commit(const Heads &wanted)
{
    prepared_.clear();
    if (gpu_.crtcs.empty() || (state_known_ && wanted == heads_))
        return;
    await_flips();
    const int result = modeset(wanted);
    if (result != 0 && !is_moot(result)) {
        if (!committer_->is_atomic())
            modeset(heads_);
        throw_errno(gpu_.node + " refuses the modes", -result);
    }
    heads_ = wanted;
    state_known_ = result == 0;
}

bool test_on_cards(const std::vector<Card *> &cards, const Layout &layout)
{
    try {
        for (Card *card : cards)
            card->prepare(layout);
        return true;
    } catch (const Error &) {
        return false;
    }
}

void apply_to_cards(const std::vector<Card *> &cards, const Layout &layout)
{
    std::vector<Card::Heads> before;
    std::vector<Card::Heads> after;
    for (Card *card : cards) {
        before.push_back(card->heads());
        after.push_back(card->prepare(layout));
    }
    for (size_t i = 0; i < cards.size(); i++) {
        try {
            cards[i]->commit(after[i]);
        } catch (const Error &) {
            while (i-- > 0)
                guarded([&] { cards[i]->commit(before[i]); });
            throw;
        }
    }
}

} // namespace winekms
