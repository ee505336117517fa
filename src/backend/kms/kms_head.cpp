// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/kms_head.hpp"

#include "backend/kms/outcome.hpp"
#include "base/error.hpp"
#include "base/log.hpp"
#include "base/refusals.hpp"

#include <xf86drm.h>

namespace winekms {
namespace {

/// Suspend and driver bugs lose flip events; after this long, the flip counts as complete.
constexpr auto flip_timeout = std::chrono::seconds{1};
constexpr auto busy_delay = std::chrono::milliseconds{4};
/// nouveau returns EBUSY for ever for a buffer that is pinned in the wrong memory.
constexpr int most_busy_failures = 500;
/// A game that fills the video memory can make a few flips fail.
constexpr auto memory_delay = std::chrono::milliseconds{50};
constexpr int most_memory_failures = 10;
/// A driver that can tear still refuses a tearing flip that changes the buffer's layout, but accepts the
/// next.
constexpr int most_tearing_failures = 10;

Size cursor_size(int fd)
{
    const auto side = [&](uint64_t capability) {
        const uint64_t value = drm_capability(fd, capability);
        return value ? static_cast<int32_t>(value) : 64;
    };
    return {side(DRM_CAP_CURSOR_WIDTH), side(DRM_CAP_CURSOR_HEIGHT)};
}

} // namespace

KmsHead::KmsHead(Link link, std::string name, CrtcState lit)
    : link_(std::move(link)),
      name_(std::move(name)),
      lit_(std::move(lit)),
      chain_(link_.card, name_, lit_.mode.size()),
      planner_(link_, name_),
      shown_(plain_state()),
      timer_(link_.loop,
             [this] {
                 if (queued_)
                     trace("{}: a flip's event has not come", name_);
                 flip_done(std::nullopt);
                 link_.ready();
             }),
      cursor_size_(cursor_size(link_.card->get()))
{
}

CrtcState KmsHead::plain_state() const
{
    CrtcState state = lit_;
    state.primary = {chain_.front(), Placement::plain(Rect::of(lit_.mode.size()))};
    return state;
}

void KmsHead::modeset_done()
{
    shown_ = planned_ = plain_state();
    queued_.reset();
    vblank_.reset();
    forget_refusals();
    timer_.cancel();
    link_.ready();
}

void KmsHead::forget_refusals()
{
    failed_ = {};
    chain_.forget_refusals();
    planner_.forget();
}

void KmsHead::release_programs()
{
    const auto release = [](CrtcState &state) {
        state.primary.client.reset();
        for (auto &[plane, overlay] : state.overlays)
            overlay.client.reset();
    };
    release(shown_);
    release(planned_);
    if (queued_)
        release(*queued_);
}

void KmsHead::flip_done(std::optional<Clock::time_point> vblank)
{
    if (!queued_)
        return;
    shown_ = *std::exchange(queued_, std::nullopt);
    vblank_ = tore_ ? std::nullopt : vblank;
    if (!timer_.is_set())
        return;
    timer_.cancel();
    link_.ready();
}

std::optional<Clock::time_point> KmsHead::read_blank() const
{
    uint64_t sequence = 0;
    uint64_t nanoseconds = 0;
    if (lit_.vrr || drmCrtcGetSequence(link_.card->get(), lit_.crtc, &sequence, &nanoseconds) != 0 ||
        !nanoseconds)
        return std::nullopt;
    const std::chrono::duration<double> blank{
        link_.quirks.stamps_start_of_blank ? 0 : lit_.mode.blank_share() / lit_.mode.rate()};
    return Clock::time_point{std::chrono::nanoseconds{nanoseconds}} -
           std::chrono::ceil<Clock::duration>(blank);
}

void KmsHead::await_event()
{
    timer_.set(queued_at_ + flip_timeout);
    link_.watch_events();
}

bool KmsHead::busy()
{
    if (queued_ && !timer_.is_set())
        link_.read_events();
    if (queued_ && !timer_.is_set())
        await_event();
    return timer_.is_set();
}

bool KmsHead::suits_cursor_plane(const Sprite &cursor) const
{
    const Plane *plane = link_.committer->hardware(lit_.crtc).cursor;
    const Quirks &quirks = link_.quirks;
    if (!plane || failed_.cursor || quirks.hides_cursor_plane || (quirks.cursor_upsets_vrr && lit_.vrr))
        return false;
    const bool loses_hotspot = quirks.needs_cursor_hotspot && link_.committer->is_atomic() &&
                               !plane->properties.id("HOTSPOT_X") && cursor.hotspot != Point{};
    return !loses_hotspot && cursor.image->size().fits_in(cursor_size_);
}

PlaneState KmsHead::cursor_state(const Sprite &cursor)
{
    if (!suits_cursor_plane(cursor))
        return {};
    // Each cursor image gets a new buffer, since the previous buffer may still be on the screen.
    if (cursor.image != cursor_image_) {
        try {
            cursor_buffer_ = DumbBuffer::allocate(link_.card, cursor_size_, true);
        } catch (const Error &error) {
            trace("{}: the cursor is composed: {}", name_, error.what());
            failed_.cursor = true;
            return {};
        }
        cursor_buffer_->image().copy(cursor.image->image(), {}, Rect::of(cursor.image->size()));
        cursor_image_ = cursor.image;
    }
    return {cursor_buffer_, Placement::plain(Rect::at(cursor.origin, cursor_size_)), nullptr, cursor.hotspot};
}

/// Tests the planned cursor and gamma on top of the planes that show, and only then over the composed
/// picture. amdgpu waits for every pending flip when a plane changes its size, even in a test.
bool KmsHead::passes_test(const char *what)
{
    CrtcState on_top = shown_;
    on_top.cursor = planned_.cursor;
    on_top.gamma = planned_.gamma;
    int result = link_.committer->test({shown_, on_top});
    if (outcome_of(result) == Outcome::rejected && on_top != planned_)
        result = link_.committer->test({shown_, planned_});
    if (outcome_of(result) == Outcome::rejected)
        note_refusal(fmt::format("{} of {}", what, name_), result);
    return outcome_of(result) != Outcome::rejected;
}

bool KmsHead::is_untested_move(const PlaneState &cursor) const
{
    return !failed_.untested_moves && cursor != shown_.cursor &&
           cursor.framebuffer == shown_.cursor.framebuffer;
}

PlanePlan KmsHead::plan(const Frame &frame)
{
    const CrtcHardware &hardware = link_.committer->hardware(lit_.crtc);
    planned_ = plain_state();
    if (!hardware.primary)
        return {.why = "the monitor is not lit"};
    wants_tearing_ = frame.may_tear;
    setting_ = {frame.allocator,
                frame.gpu,
                frame.gpu && frame.gpu->path == link_.render_node,
                &link_.quirks,
                hardware.primary,
                frame.allows_tearing,
                link_.committer->is_atomic() && !link_.quirks.lacks_implicit_sync,
                [this](const std::shared_ptr<const Framebuffer> &framebuffer) {
                    CrtcState next = planned_;
                    next.primary.framebuffer = framebuffer;
                    return link_.committer->test({shown_, next});
                }};

    if (frame.gamma && hardware.gamma_size > 1 && !failed_.gamma) {
        planned_.gamma = frame.gamma;
        if (planned_.gamma != shown_.gamma && !passes_test("the gamma table"))
            planned_.gamma.reset();
    }
    // A cursor on its plane would miss the gamma that the renderer applies.
    const bool gamma_is_composed = frame.gamma && !planned_.gamma;
    if (frame.cursor.image && !gamma_is_composed) {
        planned_.cursor = cursor_state(frame.scanout_cursor);
        if (planned_.cursor.framebuffer && planned_.cursor != shown_.cursor &&
            !is_untested_move(planned_.cursor) && !passes_test("the cursor"))
            planned_.cursor = {};
    }
    const bool cursor_is_composed = frame.cursor.image && !planned_.cursor.framebuffer;

    PlanePlan plan = planner_.plan(frame, shown_, planned_,
                                   gamma_is_composed    ? "the CRTC has no gamma table for the program's ramp"
                                   : cursor_is_composed ? "the cursor has no plane of its own"
                                                        : "");
    plan.has_cursor = planned_.cursor.framebuffer != nullptr;
    plan.has_gamma = planned_.gamma != nullptr;
    return plan;
}

/// The kernel lets a flip tear only if it changes the primary's framebuffer and nothing else.
bool KmsHead::may_tear(const Flip &flip) const
{
    if (!wants_tearing_)
        return false;
    CrtcState same = flip.shown;
    same.primary.framebuffer = flip.next.primary.framebuffer;
    same.primary.client = flip.next.primary.client;
    return flip.changes_primary() && link_.committer->sends_event(flip) && same == flip.next;
}

bool KmsHead::present(const Region &damage)
{
    CrtcState next = std::exchange(planned_, {});
    if (!damage.empty())
        next.primary.framebuffer = chain_.back_framebuffer();
    if (damage.empty() && next == shown_)
        return true;

    Flip flip{shown_, next, damage, false, link_.flip_data};
    flip.tears = may_tear(flip);
    int result = link_.committer->flip(flip);
    if (flip.tears && result == 0)
        failed_.tearing = 0;
    if (flip.tears && outcome_of(result) == Outcome::rejected) {
        const std::string reason = note_refusal("a flip that tears on " + name_, result);
        if (++failed_.tearing == most_tearing_failures)
            warn("{} waits for the vertical blank all the same: the kernel refuses {}", name_, reason);
        flip.tears = false;
        result = link_.committer->flip(flip);
    }
    if (result != 0 && !(outcome_of(result) == Outcome::rejected && link_.committer->set_at_once(flip))) {
        do_without_what_failed(flip, result);
        return false;
    }

    if (!damage.empty())
        chain_.swap();
    tore_ = flip.tears;
    failed_.busy = failed_.memory = 0;
    if (result == 0 && link_.committer->sends_event(flip)) {
        queued_ = std::move(next);
        queued_at_ = Clock::now();
        // A program may be waiting for the buffer that this flip frees.
        if (shown_.primary.client || !shown_.overlays.empty())
            await_event();
    } else {
        shown_ = std::move(next);
    }
    return true;
}

void KmsHead::do_without_what_failed(const Flip &flip, int result)
{
    const Outcome outcome = outcome_of(result);
    const std::string reason = note_refusal("a frame of " + name_, result);
    if (outcome == Outcome::busy && ++failed_.busy % most_busy_failures != 0)
        return timer_.set_after(busy_delay);
    if (outcome == Outcome::not_master || outcome == Outcome::gone)
        return timer_.set_after(flip_timeout);
    if (result == -ENOMEM && ++failed_.memory < most_memory_failures)
        return timer_.set_after(memory_delay);

    // The kernel does not say which part it refuses, so each is left out in turn.
    const CrtcState &next = flip.next;
    if (is_untested_move(next.cursor)) {
        failed_.untested_moves = true; // Intel's Cherryview refuses a cursor across the left edge
    } else if (next.primary.client || !next.overlays.empty()) {
        planner_.refused("the kernel refuses " + reason);
    } else if (next.cursor.framebuffer && next.cursor != shown_.cursor) {
        failed_.cursor = true;
    } else if (next.gamma && next.gamma != shown_.gamma) {
        failed_.gamma = true;
    } else if (chain_.step_down(reason)) {
        failed_.cursor = failed_.gamma = false;
    } else {
        if (!std::exchange(failed_.warned, true))
            warn("the kernel refuses {}", reason);
        timer_.set_after(flip_timeout);
    }
}

} // namespace winekms
