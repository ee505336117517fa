#include "server/dmabuf.hpp"

#include "base/error.hpp"

#include <drm_fourcc.h>
#include <linux-dmabuf-server-protocol.h>
#include <unistd.h>

namespace winekms {
namespace {

/// As the protocol's format table has them.
struct FormatEntry {
    uint32_t format;
    uint32_t padding = 0;
    uint64_t modifier = DRM_FORMAT_MOD_LINEAR;
};

constexpr std::array<FormatEntry, 2> dmabuf_formats{{{DRM_FORMAT_XRGB8888}, {DRM_FORMAT_ARGB8888}}};

class BufferObject {
public:
    static constexpr const wl_interface &interface = wl_buffer_interface;
    static constexpr struct wl_buffer_interface requests {
        .destroy = destroy_resource
    };

    BufferObject(wl_resource *own, std::shared_ptr<GpuMemory> memory)
        : resource(own), memory(std::move(memory))
    {
    }

    wl_resource *resource;
    std::shared_ptr<GpuMemory> memory;
};

class DmabufBuffer final : public ClientBuffer {
public:
    explicit DmabufBuffer(const BufferObject &object) : ClientBuffer(object.resource), memory_(object.memory)
    {
    }

    Size size() const override { return memory_->size; }
    bool has_alpha() const override { return memory_->format == DRM_FORMAT_ARGB8888; }
    std::shared_ptr<const Dmabuf> dmabuf() const override { return memory_; }

    void read(bool ignore_alpha, const std::function<void(const Image &)> &use) const override
    {
        if (!pixels_)
            pixels_ = memory_->read();
        if (pixels_->start)
            use(Image::over(pixels_->start.get(), size(), static_cast<int>(pixels_->stride),
                            has_alpha() && !ignore_alpha));
    }

private:
    std::shared_ptr<GpuMemory> memory_;
    mutable std::optional<GpuMemory::Pixels> pixels_; ///< one frame is read in many parts
};

class ParamsObject {
public:
    static constexpr const wl_interface &interface = zwp_linux_buffer_params_v1_interface;
    static const struct zwp_linux_buffer_params_v1_interface requests;

    ParamsObject(wl_resource *resource, RenderDevice &device) : resource_(resource), device_(device) {}

private:
    void add(int32_t fd, uint32_t plane, uint32_t offset, uint32_t stride, uint32_t modifier_hi,
             uint32_t modifier_lo)
    {
        Dmabuf given{.fd = Fd{fd},
                     .modifier = uint64_t{modifier_hi} << 32 | modifier_lo,
                     .offset = offset,
                     .stride = stride};
        if (plane != 0 || memory_ || given.modifier != DRM_FORMAT_MOD_LINEAR)
            throw Error("a dma-buf must be linear, and have one plane");
        memory_ = std::make_shared<GpuMemory>(std::move(given), device_);
    }

    void create(int32_t width, int32_t height, uint32_t format, uint32_t flags)
    {
        zwp_linux_buffer_params_v1_send_created(resource_, make_buffer(0, {width, height}, format, flags));
    }

    void create_immed(uint32_t id, int32_t width, int32_t height, uint32_t format, uint32_t flags)
    {
        make_buffer(id, {width, height}, format, flags);
    }

    wl_resource *make_buffer(uint32_t id, Size size, uint32_t format, uint32_t flags)
    {
        if (!memory_ || flags || std::ranges::count(dmabuf_formats, format, &FormatEntry::format) == 0)
            throw Error("the dma-buf is missing, or of a format that was not offered");
        check_buffer_layout(size, memory_->stride, memory_->offset);
        memory_->size = size;
        memory_->format = format;
        if (lseek(memory_->fd.get(), 0, SEEK_END) < static_cast<off_t>(memory_->bytes()))
            throw Error("the dma-buf is smaller than its picture");
        return make_object<BufferObject>(wl_resource_get_client(resource_), 1, id, std::move(memory_))
            .resource;
    }

    wl_resource *resource_;
    RenderDevice &device_;
    std::shared_ptr<GpuMemory> memory_;
};

const struct zwp_linux_buffer_params_v1_interface ParamsObject::requests {
    .destroy = destroy_resource, .add = handler<&ParamsObject::add>, .create = handler<&ParamsObject::create>,
    .create_immed = handler<&ParamsObject::create_immed>,
};

class FeedbackObject {
public:
    static constexpr const wl_interface &interface = zwp_linux_dmabuf_feedback_v1_interface;
    static constexpr struct zwp_linux_dmabuf_feedback_v1_interface requests {
        .destroy = destroy_resource
    };

    FeedbackObject(wl_resource *resource, dev_t device)
    {
        std::array<uint16_t, dmabuf_formats.size()> every_format{0, 1};
        wl_array indices{sizeof(every_format), 0, every_format.data()};
        wl_array id{sizeof(device), 0, &device};
        const Fd table =
            sealed_file({reinterpret_cast<const char *>(dmabuf_formats.data()), sizeof(dmabuf_formats)});
        zwp_linux_dmabuf_feedback_v1_send_format_table(resource, table.get(), sizeof(dmabuf_formats));
        zwp_linux_dmabuf_feedback_v1_send_main_device(resource, &id);
        zwp_linux_dmabuf_feedback_v1_send_tranche_target_device(resource, &id);
        zwp_linux_dmabuf_feedback_v1_send_tranche_flags(resource,
                                                        ZWP_LINUX_DMABUF_FEEDBACK_V1_TRANCHE_FLAGS_SCANOUT);
        zwp_linux_dmabuf_feedback_v1_send_tranche_formats(resource, &indices);
        zwp_linux_dmabuf_feedback_v1_send_tranche_done(resource);
        zwp_linux_dmabuf_feedback_v1_send_done(resource);
    }
};

class DmabufObject {
public:
    static constexpr const wl_interface &interface = zwp_linux_dmabuf_v1_interface;
    static const struct zwp_linux_dmabuf_v1_interface requests;

    DmabufObject(wl_resource *resource, RenderDevice &device) : resource_(resource), device_(device)
    {
        // From version 4 on, the feedback tells them.
        if (wl_resource_get_version(resource) == ZWP_LINUX_DMABUF_V1_MODIFIER_SINCE_VERSION) {
            for (const FormatEntry &entry : dmabuf_formats)
                zwp_linux_dmabuf_v1_send_modifier(resource, entry.format, entry.modifier >> 32,
                                                  entry.modifier);
        }
    }

private:
    void create_params(uint32_t id) { make_child<ParamsObject>(resource_, id, device_); }
    void get_default_feedback(uint32_t id) { make_child<FeedbackObject>(resource_, id, device_.number()); }
    void get_surface_feedback(uint32_t id, wl_resource * /*surface*/) { get_default_feedback(id); }

    wl_resource *resource_;
    RenderDevice &device_;
};

const struct zwp_linux_dmabuf_v1_interface DmabufObject::requests {
    .destroy = destroy_resource, .create_params = handler<&DmabufObject::create_params>,
    .get_default_feedback = handler<&DmabufObject::get_default_feedback>,
    .get_surface_feedback = handler<&DmabufObject::get_surface_feedback>,
};

} // namespace

void add_dmabuf_global(wl_display *display, RenderDevice &device)
{
    add_global<DmabufObject>(display, 4, device);
}

std::shared_ptr<ClientBuffer> dmabuf_buffer(wl_resource *resource)
{
    if (!wl_resource_instance_of(resource, &wl_buffer_interface, &BufferObject::requests))
        return nullptr;
    return std::make_shared<DmabufBuffer>(object_of<BufferObject>(resource));
}

} // namespace winekms
