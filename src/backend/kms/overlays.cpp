// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/overlays.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/refusals.hpp"

#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>

extern "C" {
#include <libliftoff.h>
}

namespace winekms {
namespace {

using LiftoffLayer = Owned<liftoff_layer, liftoff_layer_destroy>;

/// libliftoff tells why the kernel refused a test only in its log.
void read_liftoff_log(liftoff_log_priority priority, const char *format, va_list arguments)
{
    const std::string_view kind = format;
    if (priority != LIFTOFF_ERROR && kind.find("commit failed") == std::string_view::npos)
        return;
    std::array<char, 200> line{};
    std::vsnprintf(line.data(), line.size(), format, arguments);
    const std::string_view text = line.data();
    for (const int error : {EINVAL, ERANGE, ENOSPC}) {
        if (const size_t plane = text.find("plane ");
            plane != text.npos && text.find(std::strerror(error)) != text.npos)
            return guarded([&] {
                note_refusal(fmt::format("a buffer on {}", text.substr(plane, text.find(':', plane) - plane)),
                             -error);
            });
    }
    guarded([&] { trace("libliftoff: {}", text); });
}

LiftoffLayer make_layer(liftoff_output *output, const PlaneState &state)
{
    LiftoffLayer layer{liftoff_layer_create(output)};
    auto values = plane_values(state);
    values.emplace_back("rotation", state.placement.rotation_value());
    if (state.placement.sharp)
        values.emplace_back("SCALING_FILTER", 1); // DRM_SCALING_FILTER_NEAREST_NEIGHBOR
    for (const auto &[name, value] : values) {
        if (!layer || liftoff_layer_set_property(layer.get(), name, value) != 0)
            throw std::bad_alloc();
    }
    return layer;
}

/// libliftoff copies the card's descriptor with dup(), and does not say where to. A program that inherited
/// the copy would be DRM master too.
void close_copies_on_exec(int fd)
{
    const auto file_of = [](int descriptor) {
        struct stat status {};
        return fstat(descriptor, &status) == 0 ? std::optional{std::pair{status.st_dev, status.st_ino}}
                                               : std::nullopt;
    };
    const auto card = file_of(fd);
    for (const auto &entry : std::filesystem::directory_iterator{"/proc/self/fd"}) {
        const int other = std::stoi(entry.path().filename());
        if (file_of(other) == card && fcntl(other, F_SETFD, FD_CLOEXEC) != 0)
            throw_errno("cannot keep the card from programs");
    }
}

} // namespace

OverlayFinder::OverlayFinder(int fd, uint32_t crtc, const std::vector<const Plane *> &overlays)
    : crtc_(crtc), device_(liftoff_device_create(fd), liftoff_device_destroy)
{
    close_copies_on_exec(fd);
    liftoff_log_set_handler(read_liftoff_log);
    liftoff_log_set_priority(LIFTOFF_DEBUG);
    for (const Plane *plane : overlays) {
        if (!device_ || !liftoff_plane_create(device_.get(), plane->id))
            throw_errno("libliftoff cannot read the planes");
    }
}

std::vector<uint32_t> OverlayFinder::find(AtomicRequest &rest,
                                          const std::vector<PlaneState> &candidates) const
{
    const Owned<liftoff_output, liftoff_output_destroy> output{liftoff_output_create(device_.get(), crtc_)};
    if (!output)
        throw_errno("libliftoff does not know the CRTC");
    std::vector<LiftoffLayer> layers;
    layers.reserve(candidates.size());
    for (const PlaneState &candidate : candidates)
        layers.push_back(make_layer(output.get(), candidate));

#if WINEKMS_LIFTOFF_OPTIONS
    // libliftoff's default limit of 1 ms is over after one slow test. A longer one is affordable, because the
    // search runs only when the windows change.
    const liftoff_output_apply_options options{.timeout_ns = 50'000'000};
    const int result = rest.failure() ? 0 : liftoff_output_apply(output.get(), rest.get(), 0, &options);
#else
    const int result = rest.failure() ? 0 : liftoff_output_apply(output.get(), rest.get(), 0);
#endif
    if (result != 0)
        note_refusal("a test of the overlay planes", result);
    std::vector<uint32_t> planes;
    for (const LiftoffLayer &layer : layers) {
        liftoff_plane *plane = result == 0 ? liftoff_layer_get_plane(layer.get()) : nullptr;
        planes.push_back(plane ? liftoff_plane_get_id(plane) : 0);
    }
    return planes;
}

} // namespace winekms
