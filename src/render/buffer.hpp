#pragma once

#include "base/fd.hpp"
#include "render/image.hpp"

#include <functional>

namespace winekms {

/// A client's buffer in GPU memory, as linux-dmabuf describes it.
struct Dmabuf {
    Fd fd;
    Size size;
    uint32_t format = 0; ///< DRM_FORMAT_*
    uint64_t modifier = 0;
    uint32_t offset = 0;
    uint32_t stride = 0;
};

/// Pixels that a client has handed over. It gets them back when the last reference goes.
class Buffer {
public:
    virtual ~Buffer() = default;
    virtual Size size() const = 0;
    virtual bool has_alpha() const = 0;
    /// Calls `use` with the pixels, as XRGB if `ignore_alpha`. Calls cannot nest.
    virtual void read(bool ignore_alpha, const std::function<void(const Image &)> &use) const = 0;
    /// Null for a buffer in ordinary memory.
    virtual std::shared_ptr<const Dmabuf> dmabuf() const { return nullptr; }
};

} // namespace winekms
