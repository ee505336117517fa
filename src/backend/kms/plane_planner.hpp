// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/head.hpp"
#include "backend/kms/committer.hpp"

namespace winekms {

/// Decides which of a frame's entries go onto one CRTC's planes. Every plan that differs from plain
/// composition has passed the kernel's test.
class PlanePlanner {
public:
    struct Link {
        SharedFd card;
        Committer *committer;
        std::string render_node; ///< the card's own; empty for one that cannot draw
        bool allow_planes;
        Quirks quirks;
    };

    PlanePlanner(Link link, std::string name) : link_(std::move(link)), name_(std::move(name)) {}

    /// `next` is the CRTC with the composed picture on its primary plane, and with its cursor and gamma.
    /// This puts programs' buffers into it. `hindrance` says why none may go there, if that is so.
    PlanePlan plan(const Frame &frame, const CrtcState &shown, CrtcState &next, const std::string &hindrance);

    /// The kernel has refused the last plan after all, so it is not made again until the windows change.
    void refused(const std::string &reason) { verdict_ = {.question = verdict_.question, .why = reason}; }
    /// Forgets the last search, because other buffers may fit the planes after a modeset.
    void forget() { verdict_ = {}; }

    Formats formats(uint32_t crtc, const RenderNode &gpu) const;

private:
    /// An entry that a plane could show.
    struct Candidate {
        const Entry *entry;
        PlaneState state;
    };

    /// Everything that the kernel's answer depends on. While it stays the same, the search is not repeated.
    struct Question {
        std::vector<std::tuple<Format, Size, Placement>> buffers;
        bool is_sole = false;
        bool has_cursor = false;

        bool operator==(const Question &) const = default;
    };

    struct Verdict {
        Question question;
        bool on_primary = false;
        std::vector<uint32_t> overlays; ///< for each candidate, its plane or 0
        std::string why;
    };

    struct Import {
        std::shared_ptr<const Framebuffer> framebuffer;
        std::string failure;
    };

    /// Whether the card's planes are trusted with this GPU's buffers.
    bool shows_buffers_of(const RenderNode &gpu) const;
    /// Why this entry can be on no plane; else empty, with `state` filled in.
    std::string examine(const Frame &frame, const Entry &entry, const CrtcHardware &hardware,
                        PlaneState &state);
    bool follow_verdict(const std::vector<Candidate> &candidates, const CrtcState &shown, CrtcState &next);
    Verdict search(Question question, const std::vector<Candidate> &candidates, const CrtcState &shown,
                   CrtcState next);

    Link link_;
    std::string name_;
    Cache<Import> imports_;
    Verdict verdict_;
};

} // namespace winekms
