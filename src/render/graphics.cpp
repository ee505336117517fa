// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/graphics.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "render/gles/gles_renderer.hpp"

namespace winekms {
namespace {

/// A GPU that is lost `most_losses` times within `loss_memory` is given up.
constexpr size_t most_losses = 3;
constexpr auto loss_memory = std::chrono::minutes{1};

} // namespace

Graphics::System Graphics::real_system()
{
    return {.open_gles = GlesContext::open};
}

Graphics::Graphics(wl_event_loop *loop, RendererChoice choice, System system)
    : loop_(loop),
      choice_(choice),
      system_(std::move(system)),
      pixman_(std::make_unique<PixmanRenderer>(loop, "")),
      recovery_(loop, [this] { recover(); })
{
}

Renderer &Graphics::renderer(Size size)
{
    return gles_ && gles_->can_draw(size) ? *gles_ : *pixman_;
}

void Graphics::update(const std::string &card)
{
    card_ = card;
    std::vector<RenderNode> found = system_.find_nodes();
    if (found == nodes_)
        return explain_staying();
    const bool is_first = !std::exchange(nodes_, found);
    // Programs hold buffers of the GPU in use, so keep that GPU unless the primary monitor's GPU has
    // appeared.
    if (!is_first && has_3d() && contains(found, *node_) && !better_node())
        return;
    const bool had_3d = has_3d();
    choose(true);
    if (!is_first && has_3d() && !had_3d)
        say("programs that have begun 3D in software stay there until they start again");
    if (!is_first && on_change)
        on_change();
}

const RenderNode *Graphics::better_node() const
{
    const RenderNode *preferred = find_by(*nodes_, &RenderNode::card, card_);
    return node_ && preferred && preferred->has_3d && *preferred != *node_ ? preferred : nullptr;
}

void Graphics::explain_staying()
{
    const RenderNode *better = better_node();
    const std::string reason = better && why_.empty()
                                   ? fmt::format("the primary monitor has moved to the GPU of {}, but "
                                                 "programs stay on {} until winekms starts again",
                                                 better->path, node_->path)
                                   : "";
    if (std::exchange(staying_, reason) != reason && !reason.empty())
        warn("{}", reason);
}

bool Graphics::try_gles(const std::string &node)
{
    try {
        const SignalsBlocked blocked; // for Mesa's threads
        std::unique_ptr<GlesContext> context = system_.open_gles(node);
        if (context->is_software() && choice_ != RendererChoice::gles)
            throw Error(fmt::format("Mesa has only {} for it, which is software", context->gpu()));
        const std::string gpu = context->gpu();
        const bool is_software = context->is_software();
        gles_ = std::make_unique<GlesRenderer>(loop_, std::move(context), [this](const std::string &cause) {
            loss_ = cause;
            recovery_.schedule();
        });
        gpu_ = gpu;
        is_software_ = is_software;
        return true;
    } catch (const Error &error) {
        why_ += fmt::format("{}GLES does not start{}: {}", why_.empty() ? "" : "; ",
                            node.empty() ? "" : " on " + node, error.what());
        return false;
    }
}

void Graphics::choose(bool may_use_gles)
{
    const auto add_reason = [this](const std::string &reason) {
        why_ += (why_.empty() ? "" : "; ") + reason;
    };
    const std::unique_ptr<Renderer> old_gles = std::move(gles_);
    std::vector<RenderNode> nodes = *nodes_;
    std::stable_partition(nodes.begin(), nodes.end(),
                          [&](const RenderNode &node) { return node.card == card_; });
    node_.reset();
    staying_.clear();
    is_software_ = false;
    why_ = choice_ == RendererChoice::pixman ? "--renderer asks for it" : may_use_gles ? "" : loss_;
    may_use_gles &= choice_ != RendererChoice::pixman;
    if (nodes.empty() && choice_ != RendererChoice::pixman)
        add_reason("no GPU has a render node, so 3D is in software too");

    for (const RenderNode &node : nodes) {
        trace("{}: driver '{}', card '{}', {}3D, {}explicit sync{}", node.path, node.driver, node.card,
              node.has_3d ? "" : "no ", node.has_explicit_sync ? "" : "no ",
              node.denied.empty() ? "" : ", denied");
        if (!node.denied.empty()) {
            add_reason(node.denied);
            continue;
        }
        if (!node.has_3d)
            add_reason(fmt::format("{} ({}) has no 3D", node.path, node.driver));
        const bool composes = node.has_3d && may_use_gles && try_gles(node.path);
        if (composes || !node_ || (node.has_3d && !node_->has_3d))
            node_ = node;
        if (composes)
            break;
    }
    if (!gles_ && may_use_gles && choice_ == RendererChoice::gles && !has_3d())
        try_gles("");
    if (!gles_)
        gpu_ = has_3d() ? node_->driver : "";

    const auto old_pixman =
        std::exchange(pixman_, std::make_unique<PixmanRenderer>(loop_, node_ ? node_->path : ""));
    announce();
    old_pixman->abandon();
    if (old_gles)
        old_gles->abandon();
}

void Graphics::recover()
{
    const Clock::time_point now = Clock::now();
    losses_.push_back(now);
    std::erase_if(losses_, [&](Clock::time_point then) { return now - then > loss_memory; });
    const bool gives_up = losses_.size() >= most_losses;
    warn("{}{}", loss_, gives_up ? " once too often" : "; the renderer starts again");
    nodes_ = system_.find_nodes();
    choose(!gives_up);
    if (on_change)
        on_change();
}

void Graphics::announce() const
{
    const std::string what =
        gles_ ? fmt::format("composing with GLES on {}{}", gpu_, has_3d() ? " (" + node_->path + ")" : "")
              : "composing with pixman";
    if (choice_ == RendererChoice::pixman)
        trace("{}: {}", what, why_);
    else
        say("{}{}", what, why_.empty() ? "" : ": " + why_);
}

} // namespace winekms
