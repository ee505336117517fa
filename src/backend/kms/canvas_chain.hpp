// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/head.hpp"
#include "backend/kms/crtc_state.hpp"
#include "backend/kms/quirks.hpp"

namespace winekms {

/// The two buffers of one CRTC's composed picture, in the best kind of memory that both the renderer and the
/// card have been found to take.
class CanvasChain {
public:
    /// The facts that decide which kinds of memory can be used.
    struct Setting {
        Allocator *allocator = nullptr;
        const RenderNode *gpu = nullptr;
        bool is_same_gpu = false;
        const Quirks *quirks = nullptr;
        const Plane *primary = nullptr;
        bool allows_tearing = false;
        bool waits_for_gpu = false; ///< a commit waits for the card's own GPU to finish drawing
        /// Whether the CRTC would show a framebuffer; 0 or a negated errno.
        std::function<int(const std::shared_ptr<const Framebuffer> &)> test;
    };

    /// Starts with a black picture. Throws an Error if the card has no memory for it.
    CanvasChain(SharedFd card, std::string name, Size size);

    const std::shared_ptr<const Framebuffer> &front() const { return front_.framebuffer; }
    /// The buffer to paint next.
    Head::Target back(const Setting &setting);
    const std::shared_ptr<const Framebuffer> &back_framebuffer() const { return back_.framebuffer; }
    /// The kernel has taken the back buffer.
    void swap();
    /// Call when the kernel has refused the back buffer. Returns false if no other kind of memory is left to
    /// try.
    bool step_down(const std::string &reason);
    /// Call after a modeset, which may let the kernel take what it has refused.
    void forget_refusals();

    std::string_view description() const { return describe(kind_); }

private:
    /// Kinds of memory, best first.
    enum class Kind { tiled, implicit, cards_own, linear, dumb };

    struct Slot {
        Kind kind = Kind::dumb;
        Canvas canvas;
        std::shared_ptr<const Framebuffer> framebuffer;
        bool painted = false;
    };

    static Kind next(Kind kind) { return static_cast<Kind>(static_cast<int>(kind) + 1); }
    static std::string_view describe(Kind kind);

    /// The slot has no framebuffer if the kind makes no sense for `setting`. Throws an Error if allocation
    /// fails.
    Slot allocate(Kind kind, const Setting &setting) const;
    Slot dumb_slot() const;
    /// The first kind from `first` up to, but not including, `end` that passes the kernel's test; else
    /// nothing.
    Slot best_slot(Kind first, Kind end, const Setting &setting);
    void take(Kind kind);
    void make_back(const Setting &setting);

    SharedFd card_;
    std::string name_;
    Size size_;
    const Allocator *allocator_ = nullptr; ///< only compared; null stands for pixman
    Kind kind_ = Kind::dumb;
    Kind best_unrefused_ = Kind::tiled;
    /// A failure to allocate may pass, as when a game frees video memory. So the better kinds are tried again
    /// after some frames, and twice as many each time.
    uint64_t frames_ = 0;
    uint64_t retry_pause_ = 64;
    std::optional<uint64_t> retry_at_;
    bool has_warned_ = false;
    Slot front_;
    Slot back_;
};

} // namespace winekms
