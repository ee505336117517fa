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
    /// The next back() begins again with the best kind.
    void choose_again() { allocator_.reset(); }

    std::string_view description() const;

private:
    /// Kinds of memory, best first.
    enum class Kind { tiled, implicit, cards_own, linear, dumb };

    struct Slot {
        Kind kind = Kind::dumb;
        Canvas canvas;
        std::shared_ptr<const Framebuffer> framebuffer;
        bool painted = false;
    };

    /// The slot has no framebuffer if the current kind makes no sense for `setting`. Throws an Error if
    /// allocation fails.
    Slot allocate(const Setting &setting) const;
    Slot dumb_slot() const;
    void make_back(const Setting &setting);

    SharedFd card_;
    std::string name_;
    Size size_;
    std::optional<Allocator *> allocator_ = nullptr; ///< only compared; null stands for pixman
    Kind kind_ = Kind::dumb;
    Slot front_;
    Slot back_;
};

} // namespace winekms
