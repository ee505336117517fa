// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/pixman_renderer.hpp"
#include "scan/render_nodes.hpp"

namespace winekms {

class GlesContext;

enum class RendererChoice { automatic, gles, pixman };

/// Chooses the GPU and the renderer, says which and why, and replaces a renderer that is lost.
class Graphics {
public:
    /// Access to the hardware, which tests replace.
    struct System {
        std::function<std::vector<RenderNode>()> find_nodes = find_render_nodes;
        std::function<std::unique_ptr<GlesContext>(const std::string &node)> open_gles;
    };
    static System real_system();

    Graphics(wl_event_loop *loop, RendererChoice choice, System system = real_system());

    /// Called after the renderer or the GPU has changed, but not for the first choice.
    Callback on_change;

    /// Scans the render nodes, and chooses again if they have changed. `card` is the primary node of the GPU
    /// with the primary monitor; that GPU's render node is preferred.
    void update(const std::string &card);

    /// The GPU on which programs draw; null for none.
    const RenderNode *node() const { return node_ ? &*node_ : nullptr; }
    /// Whether programs have a GPU that can draw.
    bool has_3d() const { return node_ && node_->has_3d && !is_software_; }
    bool has_several_gpus() const
    {
        return nodes_ && std::ranges::count(*nodes_, true, &RenderNode::has_3d) > 1;
    }
    /// The chosen renderer, or pixman if pictures of `size` are too large for it. Do not keep the reference.
    Renderer &renderer(Size size = {});
    /// For work that is not worth a trip to the GPU.
    Renderer &pixman() { return *pixman_; }

    std::string_view name(Size size = {}) { return &renderer(size) == gles_.get() ? "gles" : "pixman"; }
    /// GL's name for the GPU, else its kernel driver's; empty for none.
    const std::string &gpu() const { return gpu_; }
    /// Why no better renderer or GPU is in use; empty if there is nothing to explain.
    const std::string &why() const { return why_.empty() ? staying_ : why_; }

private:
    void choose(bool may_use_gles);
    /// The render node of the primary monitor's GPU, if that GPU has 3D and another is in use.
    const RenderNode *better_node() const;
    /// Programs hold buffers that another GPU could not read, so the renderer does not follow a monitor.
    void explain_staying();
    bool try_gles(const std::string &node);
    void recover();
    void announce() const;

    wl_event_loop *loop_;
    RendererChoice choice_;
    System system_;
    std::optional<std::vector<RenderNode>> nodes_; ///< as last found
    std::string card_;
    std::optional<RenderNode> node_;
    std::unique_ptr<Renderer> pixman_;
    std::unique_ptr<Renderer> gles_;
    std::string gpu_;
    std::string why_;
    std::string staying_; ///< why the renderer is not on the primary monitor's GPU
    bool is_software_ = false;
    std::string loss_;
    std::deque<Clock::time_point> losses_;
    Idle recovery_;
};

} // namespace winekms
