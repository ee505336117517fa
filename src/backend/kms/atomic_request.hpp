// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/kms/crtc_state.hpp"

namespace winekms {

using Blob = KernelObject<drmModeDestroyPropertyBlob>;

/// An atomic request, with the blobs that it names. A property that cannot be set fails the whole request,
/// by name.
class AtomicRequest {
public:
    explicit AtomicRequest(SharedFd card);

    drmModeAtomicReq *get() const { return request_.get(); }
    /// 0, or the negated errno of the first property that could not be set.
    int failure() const { return failure_; }

    /// Empties it, and keeps its memory.
    void clear();
    void set(uint32_t object, const Properties &properties, std::string_view name, uint64_t value);
    /// For a property whose absence means the same as this value.
    void set_if_present(uint32_t object, const Properties &properties, std::string_view name, uint64_t value);
    /// For a blob that outlives the request.
    Blob make_blob(uint32_t object, std::string_view name, std::span<const std::byte> contents);
    void set_blob(uint32_t object, const Properties &properties, std::string_view name,
                  std::span<const std::byte> contents);
    /// All that a plane has to be told, over whatever another master left. `primary` is its CRTC's.
    void set_plane(const Plane &plane, const Plane &primary, uint32_t crtc, const PlaneState &state);
    void turn_off(const Plane &plane);

    int commit(uint32_t flags, void *user_data = nullptr);

private:
    void fail(uint32_t object, std::string_view name, int result);

    SharedFd card_;
    Owned<drmModeAtomicReq, drmModeAtomicFree> request_;
    std::vector<Blob> blobs_;
    int failure_ = 0;
};

} // namespace winekms
