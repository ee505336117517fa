// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/dmabuf.hpp"
#include "render/image.hpp"

namespace winekms {

/// Pixels that a client has handed over. The client gets them back when the last reference is dropped.
class Buffer : public Cacheable {
public:
    virtual ~Buffer() = default;
    virtual Size size() const = 0;
    virtual bool has_alpha() const = 0;
    /// Calls `use` with the pixels, as XRGB if `ignore_alpha`. Does nothing for a buffer in GPU memory. `use`
    /// may give the image a transform. Calls cannot nest.
    virtual void read(bool ignore_alpha, const std::function<void(const Image &)> &use) const = 0;
    /// Null for a buffer in ordinary memory.
    virtual std::shared_ptr<const Dmabuf> dmabuf() const { return nullptr; }
};

/// A picture in the server's own memory or mapping. If its pixels change, its Entry needs a Content.
class ImageBuffer final : public Buffer {
public:
    explicit ImageBuffer(Image image) : image_(std::make_shared<Image>(std::move(image))) {}
    explicit ImageBuffer(std::shared_ptr<const Image> image) : image_(std::move(image)) {}

    const Image &image() const { return *image_; }
    Size size() const override { return image_->size(); }
    bool has_alpha() const override { return image_->has_alpha(); }
    void read(bool ignore_alpha, const std::function<void(const Image &)> &use) const override
    {
        use(image_->alias(has_alpha() && !ignore_alpha));
    }

private:
    std::shared_ptr<const Image> image_;
};

/// A picture in GPU memory of the server's own.
class DmabufBuffer final : public Buffer {
public:
    explicit DmabufBuffer(std::shared_ptr<const Dmabuf> memory) : memory_(std::move(memory)) {}

    Size size() const override { return memory_->size; }
    bool has_alpha() const override { return memory_->format.has_alpha(); }
    void read(bool /*ignore_alpha*/, const std::function<void(const Image &)> & /*use*/) const override {}
    std::shared_ptr<const Dmabuf> dmabuf() const override { return memory_; }

private:
    std::shared_ptr<const Dmabuf> memory_;
};

} // namespace winekms
