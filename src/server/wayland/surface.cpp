// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wayland/surface.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/log.hpp"
#include "render/deep_formats.hpp"
#include "render/picture.hpp"

namespace winekms {
namespace {

/// The part of a client's rectangle that can lie on a buffer, whatever numbers it sent.
Rect within_limit(int64_t x, int64_t y, int64_t width, int64_t height)
{
    const auto cut = [](int64_t value) {
        return static_cast<int32_t>(std::clamp<int64_t>(value, 0, limits::side));
    };
    return Rect::between(cut(x), cut(y), cut(x + width), cut(y + height));
}

class RegionObject {
public:
    static constexpr const wl_interface &interface = wl_region_interface;
    static const struct wl_region_interface requests;

    explicit RegionObject(wl_resource * /*resource*/) {}
    Region region() const { return Region{boxes_}; }

private:
    // A shaped window has thousands of rectangles, and one union for each would be quadratic.
    void add(int32_t x, int32_t y, int32_t width, int32_t height)
    {
        if (boxes_.size() >= size_t{1} << 20)
            throw Error("a region has more than the limit of a million rectangles");
        if (const Rect rect = within_limit(x, y, width, height); !rect.empty())
            boxes_.push_back({rect.x, rect.y, rect.right(), rect.bottom()});
    }

    void subtract(int32_t x, int32_t y, int32_t width, int32_t height)
    {
        const Region rest = region() - within_limit(x, y, width, height);
        boxes_.assign(rest.boxes().begin(), rest.boxes().end());
    }

    std::vector<pixman_box32_t> boxes_;
};

const struct wl_region_interface RegionObject::requests {
    .destroy = destroy_resource, .add = handler<&RegionObject::add>,
    .subtract = handler<&RegionObject::subtract>,
};

class CompositorObject {
public:
    static constexpr const wl_interface &interface = wl_compositor_interface;
    static const struct wl_compositor_interface requests;

    CompositorObject(wl_resource *resource, Compositor &compositor)
        : resource_(resource), compositor_(compositor)
    {
    }

private:
    void create_surface(uint32_t id) { make_child<Surface>(resource_, id, compositor_); }
    void create_region(uint32_t id) { make_object<RegionObject>(wl_resource_get_client(resource_), 1, id); }

    wl_resource *resource_;
    Compositor &compositor_;
};

const struct wl_compositor_interface CompositorObject::requests {
    .create_surface = handler<&CompositorObject::create_surface>,
    .create_region = handler<&CompositorObject::create_region>,
};

} // namespace

const wl_interface &Surface::interface = wl_surface_interface;

const struct wl_surface_interface Surface::requests {
    .destroy = destroy_resource, .attach = handler<&Surface::attach>, .damage = handler<&Surface::damage>,
    .frame = handler<&Surface::frame>, .set_opaque_region = ignore_request,
    .set_input_region = ignore_request, .commit = handler<&Surface::commit>,
    .set_buffer_transform = ignore_request, .set_buffer_scale = ignore_request,
    .damage_buffer = handler<&Surface::damage>,
};

using SurfaceRequests = struct wl_surface_interface;
const wl_dispatcher_func_t Surface::dispatcher =
    dispatch_directly<Surface, &SurfaceRequests::destroy, &SurfaceRequests::attach, &SurfaceRequests::damage,
                      &SurfaceRequests::frame, &SurfaceRequests::set_opaque_region,
                      &SurfaceRequests::set_input_region, &SurfaceRequests::commit,
                      &SurfaceRequests::set_buffer_transform, &SurfaceRequests::set_buffer_scale,
                      &SurfaceRequests::damage_buffer>;

Surface::Surface(wl_resource *resource, Compositor &compositor) : resource_(resource), compositor_(compositor)
{
}

Surface::~Surface()
{
    layer_->buffer.reset();
    layer_->applied_commits = layer_->commits;
    compositor_.scene().changed();
}

std::shared_ptr<Layer> Surface::claim_layer()
{
    if (std::exchange(claimed_, true))
        throw Error("the surface already has a layer");
    return layer_;
}

void Surface::attach(wl_resource *buffer, int32_t /*x*/, int32_t /*y*/)
{
    // A buffer that is attached again while it is still held must not be released in between.
    std::shared_ptr<ClientBuffer> held = latest_.lock();
    if (!buffer || !held || held->resource() != buffer)
        held = buffer ? ClientBuffer::from(buffer) : nullptr;
    if (held)
        held->has_changed();
    latest_ = held;
    pending_.buffer = std::move(held);
}

void Surface::damage(int32_t x, int32_t y, int32_t width, int32_t height)
{
    pending_.damage.add_damage(within_limit(x, y, width, height));
}

void Surface::frame(uint32_t id)
{
    pending_.frame_callbacks.push_back(std::make_shared<WeakResource>(
        make_resource(wl_resource_get_client(resource_), wl_callback_interface, 1, id)));
}

void Surface::commit()
{
    if (waiting_.size() >= 256)
        throw Error("too many commits wait for the GPU");
    const auto buffer = pending_.buffer.value_or(nullptr);
    if ((pending_.acquire || pending_.release) && !(buffer && buffer->dmabuf()))
        throw Error("a point on a timeline comes without a dma-buf");
    if (pending_.release)
        buffer->on_release(std::move(pending_.release));
    layer_->commits++;
    waiting_.push_back(std::exchange(pending_, {}));
    apply_finished_commits();
}

const Fd *Surface::Commit::open_fence(const RenderNode *gpu) const
{
    if (acquire)
        return acquire.is_readable() ? nullptr : &acquire;
    if (gpu && gpu->works_in_order())
        return nullptr;
    const auto dmabuf = buffer && *buffer ? (*buffer)->dmabuf() : nullptr;
    for (size_t i = 0; dmabuf && dmabuf->fault.empty() && i < dmabuf->planes.size(); i++) {
        if (!dmabuf->planes[i].fd.is_readable())
            return &dmabuf->planes[i].fd;
    }
    return nullptr;
}

void Surface::apply_finished_commits()
{
    fence_.reset();
    for (; !waiting_.empty(); waiting_.pop_front()) {
        if (const Fd *fence = waiting_.front().open_fence(compositor_.graphics().node())) {
            fence_.emplace(compositor_.loop(), fence->get(), [this] { apply_finished_commits(); });
            return;
        }
        apply(std::move(waiting_.front()));
    }
}

void Surface::notice_software(const Buffer &buffer) const
{
    const Graphics &graphics = compositor_.graphics();
    if (!layer_->is_view() || buffer.dmabuf() || !graphics.has_3d())
        return;
    const pid_t process = process_of(resource_);
    if (static pid_t last = 0; std::exchange(last, process) != process)
        warn("process {} draws its 3D in software, and not on {}: Mesa has no OpenGL or Vulkan driver for "
             "that, "
             "or none of the program's architecture (such as libgl1-mesa-dri:i386)",
             process, graphics.gpu());
}

void Surface::apply(Commit commit)
{
    constexpr Rect everything{0, 0, limits::side, limits::side};
    bool rearranged = false;
    if (commit.buffer) {
        const Buffer *before = layer_->buffer.get();
        const Buffer *after = commit.buffer->get();
        rearranged = !before || !after || before->size() != after->size() ||
                     before->has_alpha() != after->has_alpha() || layer_->zoom != layer_->next_zoom ||
                     !before->dmabuf() != !after->dmabuf();
        if (after && !before)
            notice_software(*after);
        layer_->buffer = std::move(*commit.buffer);
        layer_->zoom = layer_->next_zoom;
        layer_->frames++;
        if (layer_->is_view())
            compositor_.scene().bring_forward(*layer_);
    }
    layer_->applied_commits++;
    const bool all_new = rearranged || (!layer_->zoom.is_none() && !commit.damage.empty());
    layer_->damage.add_damage(all_new ? everything : commit.damage);
    layer_->content->stale.add_damage(rearranged ? everything : commit.damage);
    rearranged |= catch_up_with_canvas(*layer_, rearranged ? everything : commit.damage);
    compositor_.scene().changed(rearranged);
    if (rearranged && on_resize)
        on_resize();

    if (commit.frame_callbacks.empty())
        return;
    compositor_.after_frame(*layer_, [callbacks = std::move(commit.frame_callbacks)] {
        const auto now =
            std::chrono::duration_cast<std::chrono::milliseconds>(Clock::now().time_since_epoch());
        for (const auto &callback : callbacks) {
            if (wl_resource *resource = callback->get()) {
                wl_callback_send_done(resource, now.count());
                wl_resource_destroy(resource);
            }
        }
    });
}

Region region_of(wl_resource *region)
{
    return object_of<RegionObject>(region).region();
}

void add_surface_globals(wl_display *display, Compositor &compositor)
{
    add_global<CompositorObject>(display, 4, compositor);
    if (wl_display_init_shm(display) != 0)
        throw std::bad_alloc();
    for (const uint32_t format : deep_formats)
        wl_display_add_shm_format(display, format);
}

} // namespace winekms
