// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/error.hpp"
#include "server/wayland/gpu_buffer.hpp"
#include "server/wayland/gpu_globals.hpp"

#include <linux-dmabuf-server-protocol.h>
#include <numeric>

namespace winekms {
namespace {

class ParamsObject {
public:
    static constexpr const wl_interface &interface = zwp_linux_buffer_params_v1_interface;
    static const struct zwp_linux_buffer_params_v1_interface requests;

    ParamsObject(wl_resource *resource, Graphics &graphics) : resource_(resource), graphics_(graphics) {}

private:
    void add(int32_t fd, uint32_t plane, uint32_t offset, uint32_t stride, uint32_t modifier_hi,
             uint32_t modifier_lo)
    {
        Fd memory{fd};
        const uint64_t modifier = uint64_t{modifier_hi} << 32 | modifier_lo;
        if (plane >= Dmabuf::most_planes || planes_.contains(plane) ||
            (!planes_.empty() && modifier != modifier_))
            throw Error("a dma-buf has up to four planes, each given once and all with one modifier");
        planes_[plane] = {std::move(memory), offset, stride};
        modifier_ = modifier;
    }

    void create(int32_t width, int32_t height, uint32_t format, uint32_t flags)
    {
        auto dmabuf = assemble({width, height}, format, flags);
        if (!graphics_.renderer().fault_in(*dmabuf).empty())
            return zwp_linux_buffer_params_v1_send_failed(
                resource_); // the client can fall back to other buffers
        zwp_linux_buffer_params_v1_send_created(
            resource_, make_gpu_buffer(wl_resource_get_client(resource_), 0, std::move(dmabuf)));
    }

    /// Failing here would end the client's connection, and leave a program hanging behind a black screen.
    void create_immed(uint32_t id, int32_t width, int32_t height, uint32_t format, uint32_t flags)
    {
        make_gpu_buffer(wl_resource_get_client(resource_), id, assemble({width, height}, format, flags));
    }

    std::shared_ptr<Dmabuf> assemble(Size size, uint32_t format, uint32_t flags)
    {
        if (planes_.empty() || planes_.rbegin()->first != planes_.size() - 1)
            throw Error("a plane of the dma-buf is missing");
        auto dmabuf = std::make_shared<Dmabuf>();
        dmabuf->size = size;
        dmabuf->format = {format, modifier_};
        for (auto &[index, plane] : std::exchange(planes_, {}))
            dmabuf->planes.push_back(std::move(plane));
        check_planes(*dmabuf);
        if (flags)
            dmabuf->fault = "it is interlaced or upside down";
        return dmabuf;
    }

    wl_resource *resource_;
    Graphics &graphics_;
    std::map<uint32_t, Dmabuf::Plane> planes_;
    uint64_t modifier_ = 0;
};

const struct zwp_linux_buffer_params_v1_interface ParamsObject::requests {
    .destroy = destroy_resource, .add = handler<&ParamsObject::add>, .create = handler<&ParamsObject::create>,
    .create_immed = handler<&ParamsObject::create_immed>,
};

/// Every surface is offered the planes' formats from its start, and not only once it fills a screen: a buffer
/// with the implicit modifier is fit for a plane only if it was made for one.
class FeedbackObject {
public:
    static constexpr const wl_interface &interface = zwp_linux_dmabuf_feedback_v1_interface;
    static constexpr struct zwp_linux_dmabuf_feedback_v1_interface requests {
        .destroy = destroy_resource
    };

    FeedbackObject(wl_resource *resource, GpuGlobals &globals) : resource_(resource), globals_(globals)
    {
        send();
        globals_.listeners[this] = [this] { send(); };
    }
    FeedbackObject(const FeedbackObject &) = delete;
    FeedbackObject &operator=(const FeedbackObject &) = delete;
    ~FeedbackObject() { globals_.listeners.erase(this); }

private:
    /// As the protocol's format table has them.
    struct TableEntry {
        uint32_t format;
        uint32_t padding;
        uint64_t modifier;
    };

    void send() const
    {
        const GpuGlobals::Feedback &feedback = globals_.feedback();
        std::vector<TableEntry> entries;
        entries.reserve(feedback.formats.size());
        for (const Format format : feedback.formats)
            entries.push_back({format.fourcc, 0, format.modifier});
        const size_t bytes = entries.size() * sizeof(TableEntry);
        const Fd table = sealed_file({reinterpret_cast<const char *>(entries.data()), bytes});
        zwp_linux_dmabuf_feedback_v1_send_format_table(resource_, table.get(), bytes);

        dev_t number = feedback.device;
        wl_array device{sizeof(number), 0, &number};
        zwp_linux_dmabuf_feedback_v1_send_main_device(resource_, &device);
        std::vector<uint16_t> all(entries.size());
        std::iota(all.begin(), all.end(), 0);
        if (!feedback.scanout.empty())
            send_tranche(device, ZWP_LINUX_DMABUF_FEEDBACK_V1_TRANCHE_FLAGS_SCANOUT, feedback.scanout);
        send_tranche(device, 0, std::move(all));
        zwp_linux_dmabuf_feedback_v1_send_done(resource_);
    }

    void send_tranche(wl_array &device, uint32_t flags, std::vector<uint16_t> indices) const
    {
        constexpr size_t most_in_a_message = 1024;
        zwp_linux_dmabuf_feedback_v1_send_tranche_target_device(resource_, &device);
        zwp_linux_dmabuf_feedback_v1_send_tranche_flags(resource_, flags);
        for (size_t at = 0; at < indices.size(); at += most_in_a_message) {
            wl_array part{std::min(indices.size() - at, most_in_a_message) * sizeof(uint16_t), 0,
                          &indices[at]};
            zwp_linux_dmabuf_feedback_v1_send_tranche_formats(resource_, &part);
        }
        zwp_linux_dmabuf_feedback_v1_send_tranche_done(resource_);
    }

    wl_resource *resource_;
    GpuGlobals &globals_;
};

class DmabufObject {
public:
    static constexpr const wl_interface &interface = zwp_linux_dmabuf_v1_interface;
    static const struct zwp_linux_dmabuf_v1_interface requests;

    DmabufObject(wl_resource *resource, GpuGlobals &globals) : resource_(resource), globals_(globals)
    {
        // From version 4 on, clients learn the formats from the feedback.
        const int version = wl_resource_get_version(resource);
        for (const Format format : globals.feedback().formats) {
            if (version == ZWP_LINUX_DMABUF_V1_MODIFIER_SINCE_VERSION)
                zwp_linux_dmabuf_v1_send_modifier(resource, format.fourcc, format.modifier >> 32,
                                                  format.modifier);
            else if (version < ZWP_LINUX_DMABUF_V1_MODIFIER_SINCE_VERSION && format.is_implicit())
                zwp_linux_dmabuf_v1_send_format(resource, format.fourcc);
        }
    }

private:
    void create_params(uint32_t id) { make_child<ParamsObject>(resource_, id, globals_.graphics()); }
    void get_default_feedback(uint32_t id) { make_child<FeedbackObject>(resource_, id, globals_); }
    void get_surface_feedback(uint32_t id, wl_resource * /*surface*/) { get_default_feedback(id); }

    wl_resource *resource_;
    GpuGlobals &globals_;
};

const struct zwp_linux_dmabuf_v1_interface DmabufObject::requests {
    .destroy = destroy_resource, .create_params = handler<&DmabufObject::create_params>,
    .get_default_feedback = handler<&DmabufObject::get_default_feedback>,
    .get_surface_feedback = handler<&DmabufObject::get_surface_feedback>,
};

} // namespace

void add_linux_dmabuf(wl_display *display, GpuGlobals &globals)
{
    add_global<DmabufObject>(display, 4, globals);
}

} // namespace winekms
