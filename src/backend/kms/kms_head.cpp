#include "backend/kms/kms_head.hpp"

#include "backend/kms/outcome.hpp"
#include "base/error.hpp"
#include "base/log.hpp"
#include "scan/drm.hpp"

#include <cmath>

namespace winekms {
namespace {

/// Suspend and driver bugs lose flip events; after this long, one counts as having come.
constexpr auto flip_timeout = std::chrono::seconds{1};
constexpr auto retry_delay = std::chrono::milliseconds{4};

Size cursor_size(int fd)
{
    const auto side = [&](uint64_t capability) {
        uint64_t value = 0;
        return drmGetCap(fd, capability, &value) == 0 && value ? static_cast<int32_t>(value) : 64;
    };
    return {side(DRM_CAP_CURSOR_WIDTH), side(DRM_CAP_CURSOR_HEIGHT)};
}

} // namespace

KmsHead::KmsHead(Link link, std::string name, CrtcState state)
    : link_(std::move(link)),
      name_(std::move(name)),
      state_(state),
      timer_(link_.loop, [this] { timed_out(); })
{
    slots_[front_].buffer = DumbBuffer::for_screen(link_.fd, state.mode.size());
    state_.framebuffer = slots_[front_].buffer->framebuffer();
}

void KmsHead::modeset_done()
{
    cursor_image_.reset();
    gamma_.reset();
    flip_done();
}

void KmsHead::flip_done()
{
    if (waiting_ == Waiting::no)
        return;
    waiting_ = Waiting::no;
    timer_.cancel();
    shown_ = std::exchange(queued_, {});
    link_.ready();
}

void KmsHead::timed_out()
{
    if (waiting_ == Waiting::to_retry)
        submit();
    else
        flip_done();
}

Head::Frame KmsHead::next_frame()
{
    Slot &back = slots_[1 - front_];
    if (!back.buffer && !single_buffered_) {
        try {
            back.buffer = DumbBuffer::for_screen(link_.fd, state_.mode.size());
        } catch (const Error &error) {
            warn("{} may tear: {}", name_, error.what());
            single_buffered_ = true;
        }
    }
    if (single_buffered_)
        return {&slots_[front_].buffer->image(), slots_[front_].painted ? 1 : 0};
    return {&back.buffer->image(), back.painted ? 2 : 0};
}

void KmsHead::present(const Region &damage)
{
    front_ = single_buffered_ ? front_ : 1 - front_;
    slots_[front_].painted = true;
    state_.framebuffer = slots_[front_].buffer->framebuffer();
    damage_ = damage;
    submit();
}

void KmsHead::submit()
{
    const int result = link_.committer->flip(state_, damage_, link_.flip_data);
    const Outcome outcome = outcome_of(result);
    if (outcome == Outcome::rejected && !link_.committer->is_atomic()) {
        // Some old drivers cannot flip, or have too little video memory to hold both buffers at once.
        drmModeModeInfo mode = to_drm(state_.mode);
        if (drmModeSetCrtc(link_.fd, state_.crtc, state_.framebuffer, 0, 0, &state_.connector, 1, &mode) ==
            0) {
            shown_ = {};
            return;
        }
    }
    if (outcome == Outcome::rejected && !std::exchange(warned_, true))
        warn("{}: the GPU refuses a page flip: {}", name_, std::strerror(-result));

    // Whatever went wrong, the frame is tried again: it is the only record of its damage.
    waiting_ = outcome == Outcome::done ? Waiting::for_flip : Waiting::to_retry;
    timer_.set_after(outcome == Outcome::busy ? retry_delay : flip_timeout);
}

std::shared_ptr<FramebufferId> KmsHead::import(const std::shared_ptr<const Dmabuf> &dmabuf)
{
    std::erase_if(imports_, [](const auto &entry) { return entry.first.expired(); });
    for (const auto &[known, framebuffer] : imports_) {
        if (known.lock() == dmabuf)
            return framebuffer;
    }
    return imports_
        .emplace_back(dmabuf, std::make_shared<FramebufferId>(import_framebuffer(link_.fd, *dmabuf)))
        .second;
}

bool KmsHead::scan_out(const std::shared_ptr<const Buffer> &buffer)
{
    const auto framebuffer = import(buffer->dmabuf());
    CrtcState direct = state_;
    direct.framebuffer = framebuffer->id();
    // A flip that the kernel refuses changes nothing, so it is its own test.
    if (!direct.framebuffer || link_.committer->flip(direct, Rect::of(buffer->size()), link_.flip_data) != 0)
        return false;
    queued_ = {buffer, framebuffer};
    waiting_ = Waiting::for_flip;
    timer_.set_after(flip_timeout);
    return true;
}

// The cursor goes through the calls from before atomic commits on every driver: they reach the same
// plane, and neither wait for a flip nor make one wait.
bool KmsHead::upload_cursor(const Sprite &cursor)
{
    const Size size = cursor_size(link_.fd);
    if (!cursor.image->size().fits_in(size))
        return false;
    std::swap(cursor_buffers_[0], cursor_buffers_[1]);
    auto &buffer = cursor_buffers_[0];
    try {
        buffer = buffer ? buffer : DumbBuffer::for_cursor(link_.fd, size);
    } catch (const Error &) {
        return has_cursor_plane_ = false;
    }
    buffer->image().copy(*cursor.image, {}, Rect::of(size));
    const int result = drmModeSetCursor2(link_.fd, state_.crtc, buffer->handle(), size.width, size.height,
                                         cursor.hotspot.x, cursor.hotspot.y);
    has_cursor_plane_ = result == 0 || outcome_of(result) == Outcome::not_master;
    if (result == 0)
        cursor_image_ = cursor.image;
    return result == 0;
}

bool KmsHead::show_cursor(const Sprite &cursor)
{
    const bool shown = cursor.image && has_cursor_plane_ &&
                       (cursor.image == cursor_image_ || upload_cursor(cursor)) &&
                       drmModeMoveCursor(link_.fd, state_.crtc, cursor.origin.x, cursor.origin.y) == 0;
    if (!shown && std::exchange(cursor_image_, nullptr))
        drmModeSetCursor(link_.fd, state_.crtc, 0, 0, 0);
    return shown;
}

bool KmsHead::set_gamma(const GammaRamp &ramp)
{
    // An atomic modeset has left the table linear.
    if (gamma_ ? ramp == *gamma_ : link_.committer->is_atomic() && ramp == linear_gamma())
        return true;
    const Owned<drmModeCrtc, drmModeFreeCrtc> crtc{drmModeGetCrtc(link_.fd, state_.crtc)};
    const int size = crtc ? crtc->gamma_size : 0;
    if (size < 2)
        return false;

    std::array<std::vector<uint16_t>, 3> table;
    for (size_t channel = 0; channel < table.size(); channel++) {
        for (int i = 0; i < size; i++) {
            const double at = i * 255.0 / (size - 1);
            const int below = std::min(static_cast<int>(at), 254);
            table[channel].push_back(
                std::lround(std::lerp(ramp[channel][below], ramp[channel][below + 1], at - below)));
        }
    }
    if (drmModeCrtcSetGamma(link_.fd, state_.crtc, size, table[0].data(), table[1].data(), table[2].data()) !=
        0)
        return false;
    gamma_ = ramp;
    return true;
}

} // namespace winekms
