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

std::string_view CanvasChain::description() const
{
    constexpr std::array<std::string_view, 5> words{"GPU memory", "GPU memory", "the card's memory, shared",
                                                    "the drawing GPU's memory, shared", "dumb buffers"};
    return words.at(static_cast<size_t>(kind_));
}

CanvasChain::Slot CanvasChain::dumb_slot() const
{
    const auto buffer = DumbBuffer::allocate(card_, size_, false);
    return {Kind::dumb, {.image = {buffer, &buffer->image()}}, buffer};
}

CanvasChain::Slot CanvasChain::allocate(const Setting &setting) const
{
    if (kind_ == Kind::dumb)
        return dumb_slot();
    if (!setting.is_same_gpu && setting.quirks->cannot_show_shared_memory)
        throw Error("its driver cannot show memory that another GPU shares");
    if (kind_ == Kind::cards_own) {
        if (!setting.is_same_gpu && setting.quirks->has_private_dumb_buffers)
            throw Error("another GPU may hang on its driver's memory");
        const auto buffer = DumbBuffer::allocate(card_, size_, false);
        const auto shared = buffer->share();
        setting.allocator->adopt(*shared);
        return {kind_, {.dmabuf = shared}, buffer};
    }

    std::vector<uint64_t> modifiers =
        kind_ == Kind::implicit ? std::vector<uint64_t>{} : setting.allocator->modifiers();
    std::erase_if(modifiers, [&](uint64_t modifier) {
        return !setting.primary || !setting.primary->formats.contains({DRM_FORMAT_XRGB8888, modifier}) ||
               (kind_ == Kind::linear && modifier != DRM_FORMAT_MOD_LINEAR) ||
               (setting.allows_tearing && Format{0, modifier}.hinders_planes());
    });
    // virgl's pixels are on the host, so another card would show an empty buffer without complaint.
    const bool makes_sense = kind_ == Kind::linear ? !modifiers.empty() && setting.gpu->driver != "virtio_gpu"
                             : kind_ == Kind::tiled
                                 ? setting.is_same_gpu && setting.primary &&
                                       setting.primary->properties.id("IN_FORMATS") && !modifiers.empty()
                                 : setting.is_same_gpu;
    if (!makes_sense)
        return {};
    const auto dmabuf = setting.allocator->allocate(size_, modifiers);
    // A separate statement: if the import throws inside the braces below, GCC 12 destroys the canvas twice.
    const auto framebuffer = import_framebuffer(card_, *dmabuf);
    return {kind_,
            {.dmabuf = dmabuf, .waits_for_gpu = setting.is_same_gpu && setting.waits_for_gpu},
            framebuffer};
}

bool CanvasChain::step_down(const std::string &reason)
{
    if (kind_ == Kind::dumb)
        return false;
    if (!reason.empty())
        trace("{}: composing into {} fails: {}", name_, description(), reason);
    kind_ = static_cast<Kind>(static_cast<int>(kind_) + 1);
    back_ = {};
    if (kind_ == Kind::dumb)
        warn("{}: its GPU shows no buffer that the renderer draws on, so the processor copies each frame; "
             "--verbose says why",
             name_);
    return true;
}

void CanvasChain::make_back(const Setting &setting)
{
    for (;;) {
        try {
            back_ = allocate(setting);
            const int result = back_.framebuffer && kind_ != Kind::dumb ? setting.test(back_.framebuffer) : 0;
            if (outcome_of(result) == Outcome::rejected)
                throw Error(note_refusal(fmt::format("the composed picture of {} in {}", name_,
                                                     back_.canvas.dmabuf->format.name()),
                                         result));
            if (back_.framebuffer)
                return;
            step_down({});
        } catch (const Error &error) {
            if (step_down(error.what()))
                continue;
            if (front_.kind != Kind::dumb)
                throw;
            warn("{} may tear: {}", name_, error.what());
            back_ = front_;
            return;
        }
    }
}

Head::Target CanvasChain::back(const Setting &setting)
{
    if (std::exchange(allocator_, setting.allocator) != setting.allocator) {
        kind_ = setting.allocator ? Kind::tiled : Kind::dumb;
        back_ = {};
        front_.painted = false;
    }
    if (!back_.framebuffer)
        make_back(setting);
    const bool is_single = back_.framebuffer == front_.framebuffer;
    return {back_.canvas, !back_.painted ? 0 : is_single ? 1 : 2};
}

void CanvasChain::swap()
{
    back_.painted = true;
    if (back_.framebuffer == front_.framebuffer)
        return;
    std::swap(front_, back_);
    // The CRTC's state keeps the old front buffer alive until the flip is done.
    if (back_.kind != kind_ || (kind_ != Kind::dumb && !back_.painted))
        back_ = {};
}

} // namespace winekms
