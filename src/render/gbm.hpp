// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/dmabuf.hpp"
#include "render/image.hpp"

struct gbm_device;

namespace winekms {

/// A render node, through libgbm. Opening the first device loads libgbm and the GPU's Mesa driver.
class GbmDevice : public std::enable_shared_from_this<GbmDevice> {
public:
    /// Throws an Error that names the cause.
    static std::shared_ptr<GbmDevice> open(const std::string &node);
    GbmDevice(const GbmDevice &) = delete;
    GbmDevice &operator=(const GbmDevice &) = delete;
    ~GbmDevice();

    gbm_device *get() const { return device_; }

    /// See Allocator::allocate().
    std::shared_ptr<Dmabuf> allocate(Size size, const std::vector<uint64_t> &modifiers);

    /// Waits for the GPU to make the first plane linear, and calls `use` with its rows. Returns false if the
    /// driver cannot map the buffer.
    bool map(const Dmabuf &dmabuf, const std::function<void(const void *rows, int stride)> &use) const;

private:
    GbmDevice(Fd fd, gbm_device *device) : fd_(std::move(fd)), device_(device) {}

    Fd fd_;
    gbm_device *device_;
};

} // namespace winekms
