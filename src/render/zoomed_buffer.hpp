#pragma once

#include "base/zoom.hpp"
#include "render/buffer.hpp"

#include <memory>

namespace winekms {

/// Another buffer, stretched as pixman reads it. The rows of its image are still the other's.
class ZoomedBuffer final : public Buffer {
public:
    ZoomedBuffer(std::shared_ptr<const Buffer> source, Zoom zoom) : source_(std::move(source)), zoom_(zoom) {}

    Size size() const override;
    bool has_alpha() const override { return source_->has_alpha(); }
    void read(bool ignore_alpha, const std::function<void(const Image &)> &use) const override;

private:
    std::shared_ptr<const Buffer> source_;
    Zoom zoom_;
};

} // namespace winekms
