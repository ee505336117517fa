// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "render/gbm.hpp"
#include "render/gles/api.hpp"

namespace winekms {

/// An OpenGL ES 2 context without a surface, and its EGL display.
class GlesContext : public GlesApi {
public:
    /// Opens a context on a render node. An empty `node` selects what Mesa has without a device, which is
    /// software. Throws an Error that names the cause.
    static std::unique_ptr<GlesContext> open(const std::string &node);
    GlesContext(const GlesContext &) = delete;
    GlesContext &operator=(const GlesContext &) = delete;
    ~GlesContext();

    EGLDisplay display() const { return display_; }
    /// Null without a render node.
    GbmDevice *gbm() const { return gbm_.get(); }
    /// Such as "virgl" or "AMD Radeon RX 580 Series".
    const std::string &gpu() const { return gpu_; }
    bool is_software() const;
    /// For both EGL and GL extensions.
    bool has_extension(std::string_view name) const { return extensions_.contains(name); }
    bool is_version_3() const { return is_version_3_; }
    /// The longest side of a texture or a canvas.
    int longest_side() const { return longest_side_; }

    void make_current() const;
    /// Whether the GPU has been reset, after which the context draws nothing.
    bool was_reset() const;

    /// The dma-buf formats that can be textures.
    const Formats &formats() const { return formats_; }
    /// Whether a format can only be a GL_TEXTURE_EXTERNAL_OES, and no canvas.
    bool is_external(Format format) const { return external_.contains(format); }
    /// An EGLImage. Throws an Error where the driver refuses.
    std::shared_ptr<void> import(const Dmabuf &dmabuf) const;

private:
    GlesContext() = default;
    void add_extensions(const char *list);
    void require(std::initializer_list<std::string_view> extensions) const;
    void open_display(const std::string &node);
    void create_context();
    void list_formats();
    void list_modifiers(uint32_t fourcc);

    std::shared_ptr<GbmDevice> gbm_;
    EGLDisplay display_ = EGL_NO_DISPLAY;
    EGLContext context_ = EGL_NO_CONTEXT;
    std::set<std::string, std::less<>> extensions_;
    std::string gpu_;
    bool is_version_3_ = false;
    bool reports_resets_ = false;
    int longest_side_ = 0;
    Formats formats_;
    Formats external_;
};

/// Owns the name of a GL object, and deletes the object on destruction.
class GlObject {
public:
    using Generate = void (*)(GLsizei, GLuint *);
    using Delete = void (*)(GLsizei, const GLuint *);

    GlObject() = default;
    GlObject(const GlesContext &gl, Generate generate, Delete destroy) : gl_(&gl), destroy_(destroy)
    {
        generate(1, &name_);
    }
    GlObject(GlObject &&other) noexcept { *this = std::move(other); }
    GlObject &operator=(GlObject &&other) noexcept
    {
        std::swap(gl_, other.gl_);
        std::swap(destroy_, other.destroy_);
        std::swap(name_, other.name_);
        return *this;
    }
    ~GlObject()
    {
        if (name_) {
            gl_->make_current();
            destroy_(1, &name_);
        }
    }

    GLuint name() const { return name_; }

private:
    const GlesContext *gl_ = nullptr;
    Delete destroy_ = nullptr;
    GLuint name_ = 0;
};

} // namespace winekms
