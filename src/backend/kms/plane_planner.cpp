// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/plane_planner.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/refusals.hpp"

namespace winekms {
namespace {

/// libliftoff's search time grows fast with the number of candidates.
constexpr size_t most_candidates = 4;

/// A plane shows one opaque rectangle, with nothing composed over it.
std::string obstacle_in_scene(const Frame &frame, const Entry &entry)
{
    const Rect &desktop = frame.viewport.desktop();
    const bool is_under_another =
        std::any_of(&entry + 1, frame.entries.data() + frame.entries.size(),
                    [&](const Entry &above) { return !(above.visible & entry.visible).empty(); });
    const bool is_cut =
        (entry.rect() & desktop) == desktop ? entry.visible != desktop : entry.visible.boxes().size() > 1;
    if (!entry.buffer->dmabuf())
        return "its buffer is in ordinary memory, as a software renderer's is";
    if (!entry.buffer->dmabuf()->fault.empty())
        return entry.buffer->dmabuf()->fault;
    if (!entry.is_opaque())
        return "its window is translucent";
    if (is_under_another || is_cut)
        return "another window covers a part of it";
    if (!entry.zoom.is_none() && entry.visible != entry.rect())
        return "it is enlarged for DPI, and reaches past the screen";
    if (!frame.viewport.is_whole_multiple() && entry.visible != desktop)
        return "its edges fall between the monitor's pixels";
    return {};
}

Placement place(const Entry &entry, const Viewport &viewport)
{
    const Rect visible = entry.visible.extents();
    Placement placement{entry.zoom.is_none() ? visible - entry.origin : Rect::of(entry.buffer->size()),
                        viewport.to_scanout(visible), viewport.rotation()};
    placement.reflection = viewport.reflection();
    placement.sharp = viewport.is_whole_multiple() && entry.zoom.is_whole_multiple() &&
                      placement.target.size() != placement.source.size().rotated(placement.rotation);
    return placement;
}

std::string obstacle_in_plane(const Plane &plane, Format format, const Placement &placement,
                              const Quirks &quirks)
{
    if (quirks.ignores_primary_position && plane.type == DRM_PLANE_TYPE_PRIMARY &&
        placement.target.origin() != Point{})
        return "the driver cannot put its primary plane between bars";
    if (quirks.ignores_source_origin && placement.source.origin() != Point{})
        return "the driver cannot crop a plane at its left or top";
    if (quirks.garbles_turned_planes && placement.rotation_value() != DRM_MODE_ROTATE_0)
        return "the driver garbles a plane that is turned or flipped";
    if (!plane.formats.contains(format))
        return "the plane does not take " + format.name();
    if (!plane.can_turn(placement.rotation))
        return fmt::format("the plane cannot turn by {} degrees", placement.rotation);
    if (!plane.can_reflect(placement.reflection))
        return "the plane cannot flip the picture";
    if (placement.sharp && !plane.sharp_filter())
        return "the plane cannot scale without blurring";
    return {};
}

Format format_on_plane(const Entry &entry)
{
    return entry.buffer->dmabuf()->format.opaque();
}

} // namespace

bool PlanePlanner::shows_buffers_of(const RenderNode &gpu) const
{
    // On a board such as the Raspberry Pi, the GPU that draws and the one that shows are made for each other.
    return link_.render_node == gpu.path || (link_.render_node.empty() && !gpu.is_pci);
}

Formats PlanePlanner::formats(uint32_t crtc, const RenderNode &gpu) const
{
    const bool is_own = link_.render_node == gpu.path;
    const CrtcHardware &hardware = link_.committer->hardware(crtc);
    if (!link_.allow_planes || !hardware.primary || !shows_buffers_of(gpu))
        return {};
    Formats formats = hardware.primary->formats;
    for (const Plane *plane : hardware.overlays)
        formats.insert(plane->formats.begin(), plane->formats.end());
    std::erase_if(formats, [&](Format format) { return !is_own && format.is_implicit(); });
    return formats;
}

std::string PlanePlanner::examine(const Frame &frame, const Entry &entry, const CrtcHardware &hardware,
                                  PlaneState &state)
{
    if (std::string obstacle = obstacle_in_scene(frame, entry); !obstacle.empty())
        return obstacle;
    // Drivers have faults in showing another GPU's memory, and would misread an implicit layout.
    const Format format = format_on_plane(entry);
    if (!frame.gpu || !shows_buffers_of(*frame.gpu) ||
        (link_.render_node != frame.gpu->path && format.is_implicit()))
        return "it is drawn on another GPU than the monitor's";
    // A buffer does not say where it was drawn, but one that crosses from another GPU is linear.
    if (frame.has_other_gpus && format.is_linear())
        return "it is linear, and so may be drawn on another GPU than the monitor's";

    state = {.placement = place(entry, frame.viewport), .client = entry.buffer};
    const auto can_take = [&](const Plane *plane) {
        return obstacle_in_plane(*plane, format, state.placement, link_.quirks).empty();
    };
    const bool fits_primary =
        frame.entries.size() == 1 && entry.visible == frame.viewport.desktop() && can_take(hardware.primary);
    if (!fits_primary && std::ranges::none_of(hardware.overlays, can_take)) {
        const std::string obstacle =
            obstacle_in_plane(*hardware.primary, format, state.placement, link_.quirks);
        return obstacle.empty() ? "no overlay plane takes it" : obstacle;
    }

    const Import &import = imports_.get(*entry.buffer->dmabuf(), [&]() -> Import {
        try {
            return {import_framebuffer(link_.card, *entry.buffer->dmabuf()), {}};
        } catch (const Error &error) {
            return {nullptr, error.what()};
        }
    });
    state.framebuffer = import.framebuffer;
    return import.failure;
}

PlanePlanner::Verdict PlanePlanner::search(Question question, const std::vector<Candidate> &candidates,
                                           const CrtcState &shown, CrtcState next)
{
    Verdict verdict{.question = std::move(question), .why = "no overlay plane takes it"};
    const CrtcHardware &hardware = link_.committer->hardware(next.crtc);
    if (const auto &[entry, state] = candidates.front(); verdict.question.is_sole) {
        verdict.why =
            obstacle_in_plane(*hardware.primary, format_on_plane(*entry), state.placement, link_.quirks);
        CrtcState direct = next;
        direct.primary = state;
        if (const int result = verdict.why.empty() ? link_.committer->test({shown, direct}) : 0)
            verdict.why =
                "the kernel refuses " +
                note_refusal(fmt::format("{}x{} in {} as {}x{}, turned by {}, on the primary plane of {}",
                                         state.placement.source.width, state.placement.source.height,
                                         format_on_plane(*entry).name(), state.placement.target.width,
                                         state.placement.target.height, state.placement.rotation, name_),
                             result);
        verdict.on_primary = verdict.why.empty();
    }
    if (verdict.on_primary || hardware.overlays.empty())
        return verdict;

    std::vector<PlaneState> states(candidates.size());
    std::ranges::transform(candidates, states.begin(), &Candidate::state);
    guarded([&] { link_.committer->add_overlays(shown, next, states); });
    for (const PlaneState &state : states) {
        const auto found =
            std::ranges::find(next.overlays, state, [](const auto &each) { return each.second; });
        verdict.overlays.push_back(found == next.overlays.end() ? 0 : found->first);
    }
    return verdict;
}

/// Applies the last search's result to `next`. False, with `next` unchanged, where the kernel now refuses it.
bool PlanePlanner::follow_verdict(const std::vector<Candidate> &candidates, const CrtcState &shown,
                                  CrtcState &next)
{
    CrtcState planned = next;
    if (verdict_.on_primary)
        planned.primary = candidates.front().state;
    for (size_t i = 0; i < verdict_.overlays.size(); i++) {
        if (verdict_.overlays[i])
            planned.overlays[verdict_.overlays[i]] = candidates[i].state;
    }
    if (planned == next)
        return true;
    // The head has seen to the cursor and gamma.
    const bool is_shown = planned.primary == shown.primary && planned.overlays == shown.overlays;
    if (const int result = is_shown ? 0 : link_.committer->test({shown, planned})) {
        refused("the kernel refuses " + note_refusal("programs' buffers on the planes of " + name_, result));
        return false;
    }
    next = std::move(planned);
    return true;
}

PlanePlan PlanePlanner::plan(const Frame &frame, const CrtcState &shown, CrtcState &next,
                             const std::string &hindrance)
{
    PlanePlan plan{.why = link_.allow_planes ? hindrance : "WINEKMS_NO_PLANES is set"};
    const CrtcHardware &hardware = link_.committer->hardware(next.crtc);
    if (!plan.why.empty() || !hardware.primary)
        return plan;

    const Entry *full_screen = full_screen_entry(frame.entries, frame.viewport.desktop());
    std::vector<Candidate> candidates;
    Question question{.has_cursor = next.cursor.framebuffer != nullptr};
    for (const Entry &entry : frame.entries) {
        if (!entry.is_view || candidates.size() == most_candidates ||
            (&entry != full_screen && hardware.overlays.empty()))
            continue;
        PlaneState state;
        if (std::string obstacle = examine(frame, entry, hardware, state); !obstacle.empty()) {
            plan.why = &entry == full_screen ? std::move(obstacle) : plan.why;
            continue;
        }
        question.buffers.emplace_back(format_on_plane(entry), entry.buffer->size(), state.placement);
        question.is_sole = &entry == full_screen;
        candidates.push_back({&entry, std::move(state)});
    }
    if (candidates.empty()) {
        if (!verdict_.question.buffers.empty())
            forget();
        return plan;
    }

    if (question != verdict_.question || !follow_verdict(candidates, shown, next)) {
        verdict_ = search(std::move(question), candidates, shown, next);
        follow_verdict(candidates, shown, next);
    }
    for (size_t i = 0; i < candidates.size(); i++) {
        if (verdict_.on_primary || (i < verdict_.overlays.size() && verdict_.overlays[i]))
            plan.on_planes.push_back(candidates[i].entry);
    }
    plan.composes = !verdict_.on_primary;
    plan.why = plan.why.empty() ? verdict_.why : plan.why;
    return plan;
}

} // namespace winekms
