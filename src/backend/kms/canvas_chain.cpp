// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/canvas_chain.hpp"

#include "backend/kms/outcome.hpp"
#include "base/error.hpp"
#include "base/log.hpp"
#include "base/refusals.hpp"

namespace winekms {

CanvasChain::CanvasChain(SharedFd card, std::string name, Size size)
    : card_(std::move(card)), name_(std::move(name)), size_(size), front_(dumb_slot())
{
}

std::string_view CanvasChain::describe(Kind kind)
{
    constexpr std::array<std::string_view, 5> words{"GPU memory", "GPU memory", "the card's memory, shared",
                                                    "the drawing GPU's memory, shared", "dumb buffers"};
    return words.at(static_cast<size_t>(kind));
}

CanvasChain::Slot CanvasChain::dumb_slot() const
{
    const auto buffer = DumbBuffer::allocate(card_, size_, false);
    return {Kind::dumb, {.image = {buffer, &buffer->image()}}, buffer};
}

CanvasChain::Slot CanvasChain::allocate(Kind kind, const Setting &setting) const
{
    if (!setting.is_same_gpu && setting.quirks->cannot_show_shared_memory)
        throw Error("its driver cannot show memory that another GPU shares");
    if (kind == Kind::cards_own) {
        if (!setting.is_same_gpu && setting.quirks->has_private_dumb_buffers)
            throw Error("another GPU may hang on its driver's memory");
        const auto buffer = DumbBuffer::allocate(card_, size_, false);
        const auto shared = buffer->share();
        setting.allocator->adopt(*shared);
        return {kind, {.dmabuf = shared}, buffer};
    }

    std::vector<uint64_t> modifiers =
        kind == Kind::implicit ? std::vector<uint64_t>{} : setting.allocator->modifiers();
    std::erase_if(modifiers, [&](uint64_t modifier) {
        return !setting.primary || !setting.primary->formats.contains({DRM_FORMAT_XRGB8888, modifier}) ||
               (kind == Kind::linear && modifier != DRM_FORMAT_MOD_LINEAR) ||
               (setting.allows_tearing && Format{0, modifier}.hinders_planes());
    });
    // virgl's pixels are on the host, so another card would show an empty buffer without complaint.
    const bool makes_sense = kind == Kind::linear ? !modifiers.empty() && setting.gpu->driver != "virtio_gpu"
                             : kind == Kind::tiled
                                 ? setting.is_same_gpu && setting.primary &&
                                       setting.primary->properties.id("IN_FORMATS") && !modifiers.empty()
                                 : setting.is_same_gpu;
    if (!makes_sense)
        return {};
    const auto dmabuf = setting.allocator->allocate(size_, modifiers);
    // A separate statement: if the import throws inside the braces below, GCC 12 destroys the canvas twice.
    const auto framebuffer = import_framebuffer(card_, *dmabuf);
    return {
        kind, {.dmabuf = dmabuf, .waits_for_gpu = setting.is_same_gpu && setting.waits_for_gpu}, framebuffer};
}

CanvasChain::Slot CanvasChain::best_slot(Kind first, Kind end, const Setting &setting)
{
    for (Kind kind = first; kind < end; kind = next(kind)) {
        try {
            Slot slot = allocate(kind, setting);
            if (!slot.framebuffer)
                continue;
            const int result = setting.test(slot.framebuffer);
            if (outcome_of(result) != Outcome::rejected)
                return slot;
            throw Error(note_refusal(
                fmt::format("the composed picture of {} in {}", name_, slot.canvas.dmabuf->format.name()),
                result));
        } catch (const Error &error) {
            trace("{}: composing into {} fails: {}", name_, describe(kind), error.what());
            if (!retry_at_)
                retry_at_ = frames_ + std::exchange(retry_pause_, 2 * retry_pause_);
        }
    }
    return {};
}

void CanvasChain::take(Kind kind)
{
    if (std::exchange(kind_, kind) != kind && kind == Kind::dumb && !std::exchange(has_warned_, true))
        warn("{}: its GPU shows no buffer that the renderer draws on, so the processor copies each frame; "
             "--verbose says why",
             name_);
}

bool CanvasChain::step_down(const std::string &reason)
{
    if (kind_ == Kind::dumb)
        return false;
    trace("{}: composing into {} fails: {}", name_, description(), reason);
    take(best_unrefused_ = next(kind_));
    back_ = {};
    return true;
}

void CanvasChain::forget_refusals()
{
    if (std::exchange(best_unrefused_, Kind::tiled) != Kind::tiled || retry_at_)
        retry_at_ = frames_;
}

void CanvasChain::make_back(const Setting &setting)
{
    back_ = best_slot(kind_, Kind::dumb, setting);
    take(back_.kind);
    if (back_.framebuffer)
        return;
    try {
        back_ = dumb_slot();
    } catch (const Error &error) {
        if (front_.kind != Kind::dumb)
            throw;
        warn("{} may tear: {}", name_, error.what());
        back_ = front_;
    }
}

Head::Target CanvasChain::back(const Setting &setting)
{
    if (std::exchange(allocator_, setting.allocator) != setting.allocator) {
        kind_ = setting.allocator ? Kind::tiled : Kind::dumb;
        best_unrefused_ = Kind::tiled;
        retry_at_.reset();
        back_ = {};
        front_.painted = false;
    }
    if (setting.allocator && retry_at_ && frames_ >= *retry_at_) {
        retry_at_.reset();
        if (Slot better = best_slot(best_unrefused_, kind_, setting); better.framebuffer) {
            take(better.kind);
            back_ = std::move(better);
        }
    }
    if (!back_.framebuffer)
        make_back(setting);
    const bool is_single = back_.framebuffer == front_.framebuffer;
    return {back_.canvas, !back_.painted ? 0 : is_single ? 1 : 2};
}

void CanvasChain::swap()
{
    frames_++;
    back_.painted = true;
    if (back_.framebuffer == front_.framebuffer)
        return;
    std::swap(front_, back_);
    // The CRTC's state keeps the old front buffer alive until the flip is done.
    if (back_.kind != kind_ || (kind_ != Kind::dumb && !back_.painted))
        back_ = {};
}

} // namespace winekms
