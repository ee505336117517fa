// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/card.hpp"

#include "backend/kms/outcome.hpp"
#include "base/error.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "base/refusals.hpp"
#include "scan/drm.hpp"
#include "topology/gpu_name.hpp"

#include <fcntl.h>
#include <fmt/ranges.h>

namespace winekms {
namespace {

std::vector<CrtcState> states_of(const Card::Heads &heads)
{
    std::vector<CrtcState> states;
    for (const auto &head : heads)
        states.push_back(head->plain_state());
    return states;
}

/// Whether a failed commit is only postponed: the back end retries it, or learns that the card has gone.
bool is_deferred(int result)
{
    return result != 0 && outcome_of(result) != Outcome::rejected;
}

std::string describe(const Card::Heads &heads)
{
    std::vector<std::string> modes;
    for (const auto &head : heads) {
        const Mode &mode = head->lit().mode;
        modes.push_back(fmt::format("{} at {}x{}{}@{}{}", head->name(), mode.hdisplay, mode.vdisplay,
                                    mode.interlaced() ? "i" : "", mode.hz(),
                                    head->lit().vrr ? " with vrr" : ""));
    }
    return modes.empty() ? "every monitor off" : fmt::format("{}", fmt::join(modes, ", "));
}

void roll_back(Card &card, const Card::Heads &before)
try {
    card.commit(before);
} catch (const Error &error) {
    warn("{}", error.what());
    card.distrust_state();
}

} // namespace

std::unique_ptr<Card> Card::open(wl_event_loop *loop, SharedFd device, Gpu gpu, Options options,
                                 Callback ready)
{
    const int fd = device->get();
    const std::string description = read_card(fd, true, gpu);
    gpu.name = gpu_name(gpu.pci, description, gpu.driver);
    if (fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) | O_NONBLOCK) != 0)
        throw_errno("cannot read events without blocking from " + gpu.node);
    std::unique_ptr<Card> card{
        new Card(loop, std::move(device), std::move(gpu), std::move(options), std::move(ready))};
    if (card->options_.allow_atomic && !card->quirks_.loses_atomic_events)
        card->committer_ = make_atomic_committer(card->device_, card->quirks_);
    if (!card->committer_)
        card->committer_ = make_legacy_committer(fd);
    trace("{}: {}, {} commits, render node '{}'", card->gpu_.node, card->gpu_.driver,
          card->committer_->is_atomic() ? "atomic" : "legacy", card->options_.render_node);
    return card;
}

Card::Card(wl_event_loop *loop, SharedFd device, Gpu gpu, Options options, Callback ready)
    : loop_(loop),
      device_(std::move(device)),
      fd_(device_->get()),
      gpu_(std::move(gpu)),
      options_(std::move(options)),
      quirks_{{gpu_.driver, drm_capability(fd_, DRM_CAP_ADDFB2_MODIFIERS) != 0, options_.kernel}},
      ready_(std::move(ready))
{
    // An event that nobody waits for is read with the next frame, which saves a wake-up for each.
    events_.emplace(loop, fd_, [this] {
        events_->set_paused(std::ranges::none_of(heads_, &KmsHead::awaits_event));
        read_events();
    });
}

Card::~Card()
{
    // The kernel's console resets neither the gamma table nor a variable refresh rate.
    guarded([this] {
        std::vector<CrtcState> plain = states_of(heads_);
        for (CrtcState &state : plain)
            state.vrr = false;
        if (!state_known_ || std::ranges::none_of(heads_, &KmsHead::needs_reset))
            return;
        if (const int result = committer_->modeset(gpu_, {plain}))
            note_refusal("to reset gamma and the refresh rate on " + gpu_.node, result);
    });
}

void Card::probe()
{
    Gpu now = gpu_;
    const bool was_master = drmIsMaster(fd_);
    read_card(fd_, true, now);
    // Others get the modes of the last probe, which the kernel's console has cut to its own size.
    owes_probe_ = !now.crtcs.empty() && !(was_master && drmIsMaster(fd_));
    if (owes_probe_) {
        trace("{} has another master, so its monitors are taken to be as they were", gpu_.node);
        return distrust_state();
    }
    for (Connector &connector : now.connectors) {
        // Some monitors give no modes while they wake up.
        const Connector *before = find_by(gpu_.connectors, &Connector::id, connector.id);
        if (connector.connected && connector.modes.empty() && before && before->connected) {
            trace("{} lists no modes, so it keeps its last ones", connector.name);
            connector = *before;
        }
    }
    for (const auto &head : heads_) {
        const uint32_t id = head->lit().connector;
        const Connector *before = find_by(gpu_.connectors, &Connector::id, id);
        const Connector *after = find_by(now.connectors, &Connector::id, id);
        if (!before || !after || *before != *after) {
            stale_connectors_.insert(id);
        } else if (Properties{fd_, id, DRM_MODE_OBJECT_CONNECTOR}.value("link-status") ==
                   DRM_MODE_LINK_STATUS_BAD) {
            trace("the link of {} is bad, and needs a modeset", after->name);
            stale_connectors_.insert(id);
        }
    }
    gpu_ = std::move(now);
}

void Card::read_events()
{
    drmEventContext context{
        .version = 3,
        .page_flip_handler2 =
            [](int, unsigned sequence, unsigned seconds, unsigned microseconds, unsigned crtc, void *data) {
                const Clock::time_point time{std::chrono::seconds{seconds} +
                                             std::chrono::microseconds{microseconds}};
                // The event can outlive its head, so it names the card and the CRTC.
                guarded([&] { static_cast<Card *>(data)->flip_done(crtc, sequence, time); });
            },
    };
    if (drmHandleEvent(fd_, &context) != 0 && errno != EAGAIN)
        note_refusal("to give the events of a card", -errno);
}

void Card::flip_done(uint32_t crtc, unsigned sequence, Clock::time_point time)
{
    // A driver without a vertical blank, such as a virtual GPU's, gives sequence 0.
    const bool is_vblank = sequence != 0 || quirks_.counts_no_vblanks;
    // A head that knows no blank has its frames composed at once, and not as late as possible.
    const bool may_aim = is_vblank && !quirks_.needs_early_commits;
    for (const auto &head : heads_) {
        if (head->lit().crtc == crtc)
            head->flip_done(may_aim ? std::optional{time} : std::nullopt);
    }
}

std::string Card::explain_refusal(const Heads &heads, int result) const
{
    const std::string refusal = note_refusal(describe(heads), result);
    const bool is_interlaced =
        std::ranges::any_of(heads, [](const auto &head) { return head->lit().mode.interlaced(); });
    return is_interlaced && quirks_.refuses_interlacing
               ? refusal + "; amdgpu's display core (DC) shows no interlaced mode"
               : refusal;
}

bool Card::can_vary_refresh(const Pipe &pipe)
{
    const bool can = committer_->is_atomic() &&
                     Properties{fd_, pipe.connector_id, DRM_MODE_OBJECT_CONNECTOR}.value("vrr_capable");
    if (!can && said_.insert("vrr " + pipe.connector).second)
        warn("{} keeps a fixed refresh rate: the monitor, its cable or the driver has no variable one",
             pipe.connector);
    return can;
}

void Card::check_link(const Pipe &pipe, const LinkConfig &link)
{
    if (link == LinkConfig{})
        return;
    for (const std::string_view key :
         plan_link(link, {fd_, pipe.connector_id, DRM_MODE_OBJECT_CONNECTOR}).lacking) {
        if (said_.insert(fmt::format("{} {}", key, pipe.connector)).second)
            warn("{} does without `{}`: its driver lacks that setting, or that value of it", pipe.connector,
                 key);
    }
}

Card::Heads Card::make_heads(const Layout &layout, const Heads &known, Extras extras)
{
    const KmsHead::Link link{
        {device_, committer_.get(), options_.render_node, options_.allow_planes, quirks_},
        loop_,
        this,
        ready_,
        [this] { read_events(); },
        [this] { events_->set_paused(false); }};
    Heads heads;
    for (const Screen &screen : layout.screens) {
        for (size_t i = 0; screen.gpu == gpu_.identity() && !screen.asleep && i < screen.pipes.size(); i++) {
            const Pipe &pipe = screen.pipes[i];
            check_link(pipe, screen.link);
            const CrtcState lit{pipe.crtc, pipe.connector_id, screen.mode.timing,
                                extras.vrr && screen.vrr && can_vary_refresh(pipe),
                                extras.link ? screen.link : LinkConfig{}};
            const auto *same = find_by(known, &KmsHead::lit, lit);
            heads.push_back(same ? *same : std::make_shared<KmsHead>(link, pipe.connector, lit));
        }
    }
    return heads;
}

std::set<uint32_t> Card::kept_crtcs(const Heads &wanted) const
{
    std::set<uint32_t> kept;
    for (const auto &head : wanted) {
        if (state_known_ && contains(heads_, head) && !stale_connectors_.contains(head->lit().connector))
            kept.insert(head->lit().crtc);
    }
    return kept;
}

int Card::test(const Heads &heads)
{
    return committer_->test(gpu_, {states_of(heads), kept_crtcs(heads)});
}

Card::Heads Card::prepare(const Layout &layout)
{
    const auto is_lit = [this](const auto &head) { return contains(heads_, head); };
    Heads unused = std::exchange(prepared_, {});
    std::erase_if(unused, is_lit);
    Heads known = heads_;
    known.insert(known.end(), unused.begin(), unused.end());

    std::string refusal;
    const bool has_vrr = std::ranges::any_of(layout.screens, &Screen::vrr);
    const bool has_link =
        std::ranges::any_of(layout.screens, [](const Screen &screen) { return screen.link != LinkConfig{}; });
    for (const Extras extras : {Extras{true, true}, {false, true}, {true, false}, {false, false}}) {
        if ((!extras.vrr && !has_vrr) || (!extras.link && !has_link))
            continue;
        Heads wanted = make_heads(layout, known, extras);
        if (shows(wanted))
            return wanted;
        int result = test(wanted);
        if (outcome_of(result) == Outcome::rejected && std::ranges::any_of(wanted, is_lit)) {
            // The lit monitors' planes may hold what another needs: up to Comet Lake, Intel's Y-tiled buffers
            // can take too much of the display's buffer. New heads have one linear plane each.
            trace("{}: beside the planes in use, the kernel refuses {}", gpu_.node, describe(wanted));
            std::ranges::remove_copy_if(wanted, std::back_inserter(unused), is_lit);
            wanted = make_heads(layout, unused, extras);
            result = test(wanted);
        }
        if (result == 0 || is_deferred(result)) {
            if (!refusal.empty() && said_.insert(refusal).second)
                warn("{} refuses {}{}{}", gpu_.node, refusal, extras.vrr ? "" : "; the refresh rate is fixed",
                     extras.link ? "" : "; broadcast_rgb, underscan and max_bpc are left as they were");
            return prepared_ = wanted;
        }
        refusal = explain_refusal(wanted, result);
    }
    throw Error(fmt::format("{} refuses {}", gpu_.node, refusal));
}

int Card::modeset(const Heads &heads, const std::set<uint32_t> &kept)
{
    const int result = committer_->modeset(gpu_, {states_of(heads), kept});
    if (result != 0)
        return result;
    trace("{}: {}", gpu_.node, describe(heads));
    read_events(); // from flips before the modeset, which must not be mistaken for those of later flips
    for (const auto &head : heads) {
        if (kept.contains(head->lit().crtc))
            head->forget_refusals();
        else
            head->modeset_done();
    }
    return 0;
}

void Card::commit(const Heads &wanted)
{
    prepared_.clear();
    if (shows(wanted))
        return;
    const std::set<uint32_t> kept = kept_crtcs(wanted);
    const int result = modeset(wanted, kept);
    const std::string refusal = result == 0 ? "" : explain_refusal(wanted, result);
    if (result != 0 && !is_deferred(result)) {
        // Legacy calls may have made a part of the change.
        if (const int undone = committer_->is_atomic() ? 0 : modeset(heads_, kept)) {
            note_refusal("to go back to " + describe(heads_), undone);
            distrust_state();
        }
        throw Error(fmt::format("{} refuses {}", gpu_.node, refusal));
    }
    heads_ = wanted;
    state_known_ = result == 0;
    stale_connectors_.clear();
}

void test_on_cards(const std::vector<Card *> &cards, const Layout &layout)
{
    for (Card *card : cards)
        card->prepare(layout);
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
                roll_back(*cards[i], before[i]);
            throw;
        }
    }
}

} // namespace winekms
