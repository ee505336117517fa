// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"
#include "render/renderer.hpp"
#include "scan/render_nodes.hpp"

namespace winekms {

/// All that one head is to show.
struct Frame {
    DrawList entries;
    Viewport viewport;
    Sprite cursor;         ///< on the desktop
    Sprite scanout_cursor; ///< the cursor in scan-out pixels
    SharedGamma gamma;
    bool allows_tearing = false;     ///< the config allows tearing
    bool may_tear = false;           ///< tearing is allowed, and a full-screen program asks for it
    const RenderNode *gpu = nullptr; ///< on which programs and the renderer draw
    Allocator *allocator = nullptr;  ///< the renderer's
    bool has_other_gpus = false;     ///< on which a program may choose to draw, as with DRI_PRIME
};

/// The parts of a frame that the hardware shows on planes. The renderer composes the rest.
struct PlanePlan {
    std::vector<const Entry *> on_planes;
    bool composes = true; ///< false where an entry takes the composed picture's place
    bool has_cursor = false;
    bool has_gamma = false;
    /// What keeps the frame's full-screen entry off the planes, if it has one.
    std::string why;
};

/// What only the head knows, for `winekms status`.
struct HeadStatus {
    std::string canvas = "memory"; ///< how the composed picture reaches the screen
    bool vrr = false;
    bool tearing = false; ///< the last frame did not wait for the vertical blank
};

/// Where one pipe's pixels go. A frame is planned, painted if need be, and presented.
class Head {
public:
    struct Target {
        Canvas canvas;
        int age; ///< the canvas holds the picture of this many paintings ago; 0 for none
    };

    virtual ~Head() = default;

    /// Whether the last frame is still on its way to the screen. If so, BackendListener::head_ready()
    /// follows. A head need not wake the server for a finished frame until busy() has been called.
    virtual bool busy() { return false; }
    /// The head holds the buffers that it puts on planes for as long as they are on the screen.
    virtual PlanePlan plan(const Frame & /*frame*/) { return {.why = "this back end has no planes"}; }
    virtual Target next_target() = 0;
    /// Shows the planned frame. Unless `damage` is empty, the frame uses the canvas from next_target(), which
    /// differs from the previous canvas within `damage`. Returns false if the frame was refused and must be
    /// made again in full; the next plan then avoids what failed.
    virtual bool present(const Region &damage) = 0;

    /// When the last frame began to show; nothing where the head has no real vertical blank.
    virtual std::optional<Clock::time_point> last_vblank() const { return std::nullopt; }
    /// Asks the kernel when the latest vertical blank began, whether or not it showed a frame. Nothing where
    /// blanks do not come at a fixed rate.
    virtual std::optional<Clock::time_point> read_blank() const { return std::nullopt; }
    /// The formats in which buffers from this GPU can go onto a plane.
    virtual Formats plane_formats(const RenderNode & /*gpu*/) const { return {}; }
    virtual HeadStatus status() const { return {}; }
    /// The picture that shows, if it is in memory that can be read.
    virtual const Image *contents() const { return nullptr; }
};

} // namespace winekms
