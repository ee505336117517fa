// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <string>
#include <utility>

namespace winekms {

/// Major and minor.
using LinuxVersion = std::pair<int, int>;

/// A card's kernel driver.
struct Driver {
    std::string name;
    bool has_modifiers = false;
    LinuxVersion kernel;

    bool is(const auto &...names) const { return ((name == names) || ...); }
};

/// What drivers get wrong without refusing it. This is the only place that chooses by a KMS driver's name.
struct Quirks {
    Driver driver;

    /// Overlays stutter or freeze the screen; amdgpu validates all of its state at each change of one. KWin
    /// trusts only Intel's, and vkms's are tested.
    bool has_unsafe_overlays = !driver.is("i915", "xe", "vkms");
    /// Before 595, the primary plane is at the top left, wherever it is told to go.
    bool ignores_primary_position = driver.is("nvidia-drm");
    /// A plane is not cropped by SRC_X and SRC_Y.
    bool ignores_source_origin = driver.is("nvidia-drm");
    /// Before Vega, a turned or flipped plane shows a wrong picture. From KWin.
    bool garbles_turned_planes = driver.is("amdgpu") && !driver.has_modifiers;

    /// The cursor plane shows nothing. From KWin.
    bool hides_cursor_plane = driver.is("vmwgfx");
    /// With a variable refresh rate, a moving cursor plane makes the picture stutter. From KWin.
    bool cursor_upsets_vrr = driver.is("amdgpu") && driver.kernel < LinuxVersion{6, 11};
    /// The host draws the cursor, and beside the pointer if it is not told the hotspot. Atomic commits can
    /// tell it from Linux 6.8 on. From KWin and Mutter.
    bool needs_cursor_hotspot = driver.is("qxl", "vboxvideo", "virtio_gpu", "vmwgfx");

    /// A buffer shows before the GPU has finished it.
    bool lacks_implicit_sync = driver.is("nvidia-drm");
    /// Before 590, the event of a commit without the primary plane comes at once, while the old cursor is
    /// still being read.
    bool sends_early_events = driver.is("nvidia-drm");
    /// Every event has sequence 0, which elsewhere means that there is no vertical blank. Its time is right.
    bool counts_no_vblanks = driver.is("nvidia-drm");
    /// A blank's time is that of its interrupt, near its start. The drivers named read the beam's position,
    /// and give the blank's end, as the kernel's documentation asks.
    bool stamps_start_of_blank = !driver.is("amdgpu", "i915", "msm", "nouveau", "radeon", "stm", "vc4", "xe");
    /// A commit that comes less than a few milliseconds before the vertical blank misses it. From Mutter.
    bool needs_early_commits = driver.is("vc4");
    /// An atomic flip that is to tear waits for the vertical blank. The legacy flip tears.
    bool ignores_atomic_tearing = driver.is("vc4");
    /// After an atomic modeset to any but the largest mode, no flip's event comes. From Mutter.
    bool loses_atomic_events = driver.is("xlnx");
    /// The display core (DC) refuses every interlaced mode, with no more than EINVAL.
    bool refuses_interlacing = driver.is("amdgpu");

    /// What another GPU shares is pinned in system memory, which the card cannot scan out.
    bool cannot_show_shared_memory = driver.is("radeon", "nouveau");
    /// Dumb buffers may be video memory. Another GPU imports them, and fails only as it draws: Intel's Mesa
    /// driver then retries for ever on NVIDIA's. The drivers named keep them in system memory.
    bool has_private_dumb_buffers = !driver.is("evdi", "gud", "udl", "vc4", "vkms");
};

} // namespace winekms
