// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/atomic_request.hpp"

#include "base/refusals.hpp"

#include <fmt/format.h>

namespace winekms {

AtomicRequest::AtomicRequest(SharedFd card) : card_(std::move(card)), request_(drmModeAtomicAlloc())
{
    if (!request_)
        throw std::bad_alloc();
}

void AtomicRequest::clear()
{
    drmModeAtomicSetCursor(get(), 0);
    blobs_.clear();
    failure_ = 0;
}

void AtomicRequest::fail(uint32_t object, std::string_view name, int result)
{
    note_refusal(fmt::format("the property '{}' of object {}", name, object), result);
    failure_ = failure_ ? failure_ : result;
}

void AtomicRequest::set(uint32_t object, const Properties &properties, std::string_view name, uint64_t value)
{
    if (!properties.accepts(name, value))
        return fail(object, name, properties.id(name) ? -ERANGE : -EOPNOTSUPP);
    if (const int result = drmModeAtomicAddProperty(get(), object, properties.id(name), value); result < 0)
        fail(object, name, result);
}

void AtomicRequest::set_if_present(uint32_t object, const Properties &properties, std::string_view name,
                                   uint64_t value)
{
    if (properties.id(name))
        set(object, properties, name, value);
}

Blob AtomicRequest::make_blob(uint32_t object, std::string_view name, std::span<const std::byte> contents)
{
    uint32_t id = 0;
    if (const int result = drmModeCreatePropertyBlob(card_->get(), contents.data(), contents.size(), &id))
        fail(object, name, result);
    return {card_, id};
}

void AtomicRequest::set_blob(uint32_t object, const Properties &properties, std::string_view name,
                             std::span<const std::byte> contents)
{
    set(object, properties, name, blobs_.emplace_back(make_blob(object, name, contents)).id());
}

void AtomicRequest::turn_off(const Plane &plane)
{
    set(plane.id, plane.properties, "FB_ID", 0);
    set(plane.id, plane.properties, "CRTC_ID", 0);
}

void AtomicRequest::set_plane(const Plane &plane, const Plane &primary, uint32_t crtc,
                              const PlaneState &state)
{
    const Properties &properties = plane.properties;
    set(plane.id, properties, "CRTC_ID", crtc);
    for (const auto &[name, value] : plane_values(state))
        set(plane.id, properties, name, value);
    if (const uint64_t rotation = state.placement.rotation_value();
        rotation != DRM_MODE_ROTATE_0 || properties.id("rotation"))
        set(plane.id, properties, "rotation", rotation);
    if (state.placement.sharp || properties.id("SCALING_FILTER"))
        set(plane.id, properties, "SCALING_FILTER",
            state.placement.sharp ? plane.sharp_filter().value_or(1) : 0);
    set_if_present(plane.id, properties, "alpha", 0xffff);
    if (const auto blend = properties.named("pixel blend mode", "Pre-multiplied"))
        set(plane.id, properties, "pixel blend mode", *blend);
    if (const auto zpos = wanted_zpos(plane, primary))
        set(plane.id, properties, "zpos", *zpos);
    set_if_present(plane.id, properties, "HOTSPOT_X", state.hotspot.x);
    set_if_present(plane.id, properties, "HOTSPOT_Y", state.hotspot.y);
}

int AtomicRequest::commit(uint32_t flags, void *user_data)
{
    return failure_ ? failure_ : drmModeAtomicCommit(card_->get(), get(), flags, user_data);
}

} // namespace winekms
