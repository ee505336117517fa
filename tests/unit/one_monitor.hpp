// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// A fake card with one monitor, and frames for it.

#include "kms_machine.hpp"
#include "machines.hpp"
#include "pictures.hpp"

namespace winekms::test {

constexpr Size whole{1920, 1080};
constexpr Format linear{DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_LINEAR};
constexpr uint32_t primary = FakeCard::first_plane;

inline Features intel()
{
    return {.driver = "i915",
            .overlays = 2,
            .cursor = true,
            .most_upscale = 8,
            .sharp_filter = true,
            .rotation = true,
            .movable_primary = true,
            .modifiers = {DRM_FORMAT_MOD_LINEAR, tiled, compressed},
            .gamma_size = 256};
}

struct OneMonitor {
    explicit OneMonitor(Features features, const std::string &keys = "", bool atomic = true)
        : card(1, {{mode(1920, 1080)}}, atomic, std::move(features)),
          machine({&card}, parse_config("[monitor.DP-1]\n" + keys))
    {
    }

    /// A new buffer of a game that fills the desktop.
    Frame game(Format format = linear) const
    {
        Frame frame = machine.frame();
        frame.entries = {view_at({}, fake_dmabuf(frame.viewport.desktop().size(), format))};
        return frame;
    }

    PlanePlan show(const Frame &frame) { return machine.show(card, frame); }

    FakeCard card;
    Machine machine;
};

inline void add_cursor(Frame &frame, Point at)
{
    static const auto arrow = filled({16, 16}, 0x80808080);
    frame.cursor = frame.scanout_cursor = {arrow, at};
}

} // namespace winekms::test
