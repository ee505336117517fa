// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wayland/gpu_buffer.hpp"

#include "base/error.hpp"
#include "topology/mode.hpp"

#include <unistd.h>

namespace winekms {
namespace {

class BufferObject {
public:
    static constexpr const wl_interface &interface = wl_buffer_interface;
    static constexpr struct wl_buffer_interface requests {
        .destroy = destroy_resource
    };

    BufferObject(wl_resource *own, std::shared_ptr<const Dmabuf> memory)
        : resource(own), memory(std::move(memory))
    {
    }

    wl_resource *resource;
    std::shared_ptr<const Dmabuf> memory;
};

class GpuBuffer final : public ClientBuffer {
public:
    explicit GpuBuffer(const BufferObject &object) : ClientBuffer(object.resource), memory_(object.memory) {}

    Size size() const override { return memory_->size; }
    bool has_alpha() const override { return memory_->format.has_alpha(); }
    std::shared_ptr<const Dmabuf> dmabuf() const override { return memory_; }
    void read(bool /*ignore_alpha*/, const std::function<void(const Image &)> & /*use*/) const override {}

private:
    std::shared_ptr<const Dmabuf> memory_;
};

} // namespace

void check_planes(Dmabuf &dmabuf)
{
    // Only the first plane's height is known.
    for (const Dmabuf::Plane &plane : dmabuf.planes) {
        const int64_t rows = &plane == dmabuf.planes.data() ? dmabuf.size.height : 1;
        const int64_t end = plane.offset + plane.stride * rows;
        if (end > INT32_MAX || lseek(plane.fd.get(), 0, SEEK_END) < end)
            dmabuf.fault = "its memory is smaller than its picture";
    }
}

wl_resource *make_gpu_buffer(wl_client *client, uint32_t id, std::shared_ptr<Dmabuf> dmabuf)
{
    check_side_limit(dmabuf->size.width, dmabuf->size.height);
    if (dmabuf->size.empty())
        throw Error("a dma-buf has no pixels");
    return make_object<BufferObject>(client, 1, id, std::move(dmabuf)).resource;
}

std::shared_ptr<ClientBuffer> gpu_buffer(wl_resource *resource)
{
    if (!wl_resource_instance_of(resource, &wl_buffer_interface, &BufferObject::requests))
        return nullptr;
    return std::make_shared<GpuBuffer>(object_of<BufferObject>(resource));
}

} // namespace winekms
