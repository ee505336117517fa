// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/gles/context.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/packages.hpp"

namespace winekms {
namespace {

/// EGL gives every caller on one device the same display, which only its last user may terminate.
std::multiset<EGLDisplay> &displays_in_use()
{
    static std::multiset<EGLDisplay> displays;
    return displays;
}

/// Cached, because asking EGL costs a system call in glvnd's check for a fork.
thread_local EGLContext current_context = EGL_NO_CONTEXT;

} // namespace

std::unique_ptr<GlesContext> GlesContext::open(const std::string &node)
{
    std::unique_ptr<GlesContext> self{new GlesContext};
    if (!self->eglGetPlatformDisplayEXT)
        throw Error("libEGL.so.1 is missing, or has no driver; " + how_to_install(Need::opengl));
    self->open_display(node);
    self->create_context();
    if (self->gbm_)
        self->list_formats();
    return self;
}

GlesContext::~GlesContext()
{
    if (!display_)
        return;
    if (context_ && current_context == context_)
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, current_context = EGL_NO_CONTEXT);
    if (context_)
        eglDestroyContext(display_, context_);
    displays_in_use().erase(displays_in_use().find(display_));
    if (!displays_in_use().contains(display_))
        eglTerminate(display_);
}

void GlesContext::add_extensions(const char *list)
{
    for (const std::string_view name : split(list ? list : "", " "))
        extensions_.emplace(name);
}

void GlesContext::require(std::initializer_list<std::string_view> extensions) const
{
    for (const std::string_view name : extensions) {
        if (!has_extension(name))
            throw Error(fmt::format("the driver lacks {}", name));
    }
}

void GlesContext::open_display(const std::string &node)
{
    gbm_ = node.empty() ? nullptr : GbmDevice::open(node);
    EGLDisplay display = gbm_ ? eglGetPlatformDisplayEXT(EGL_PLATFORM_GBM_KHR, gbm_->get(), nullptr)
                              : eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
    if (!display || !eglInitialize(display, nullptr, nullptr))
        throw Error(fmt::format("EGL finds no driver (error {:#x}); {}", eglGetError(),
                                how_to_install(Need::opengl)));
    displays_in_use().insert(display_ = display);
    add_extensions(eglQueryString(display_, EGL_EXTENSIONS));
    require({"EGL_KHR_no_config_context", "EGL_KHR_surfaceless_context"});
}

void GlesContext::create_context()
{
    std::vector<EGLint> attributes{EGL_CONTEXT_CLIENT_VERSION, 2};
    const bool is_robust = has_extension("EGL_EXT_create_context_robustness");
    if (is_robust)
        attributes.insert(attributes.end(), {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT,
                                             EGL_LOSE_CONTEXT_ON_RESET_EXT});
    // High priority puts composing ahead of a game's work, if the driver grants it.
    if (has_extension("EGL_IMG_context_priority"))
        attributes.insert(attributes.end(), {EGL_CONTEXT_PRIORITY_LEVEL_IMG, EGL_CONTEXT_PRIORITY_HIGH_IMG});
    attributes.push_back(EGL_NONE);
    eglBindAPI(EGL_OPENGL_ES_API);
    context_ = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
    if (!context_ || !eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_))
        throw Error(fmt::format("EGL gives no OpenGL ES 2 context (error {:#x})", eglGetError()));
    current_context = context_;

    const auto text = [this](GLenum name) {
        const auto *value = reinterpret_cast<const char *>(glGetString(name));
        return std::string{value ? value : ""};
    };
    add_extensions(text(GL_EXTENSIONS).c_str());
    gpu_ = printable(text(GL_RENDERER).substr(0, text(GL_RENDERER).find(" (")));
    is_version_3_ = !text(GL_VERSION).starts_with("OpenGL ES 2");
    reports_resets_ = is_robust && has_extension("GL_EXT_robustness");
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &longest_side_);
    trace("GLES: {}; {}; textures up to {}; {} resets", text(GL_RENDERER), text(GL_VERSION), longest_side_,
          reports_resets_ ? "reports" : "does not report");
    if (!is_version_3_)
        require({"GL_EXT_unpack_subimage"});
}

bool GlesContext::is_software() const
{
    // virgl's name can contain the host's llvmpipe too, but does not start with it.
    return gpu_.starts_with("llvmpipe") || gpu_.starts_with("softpipe") || gpu_.starts_with("Software");
}

void GlesContext::make_current() const
{
    if (std::exchange(current_context, context_) != context_)
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_);
}

bool GlesContext::was_reset() const
{
    return reports_resets_ && glGetGraphicsResetStatusEXT() != GL_NO_ERROR;
}

void GlesContext::list_formats()
{
    if (!is_software())
        require({"EGL_EXT_image_dma_buf_import", "GL_OES_EGL_image"});
    if (!has_extension("EGL_EXT_image_dma_buf_import"))
        return;
    std::vector<EGLint> fourccs{DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888};
    if (EGLint count = 0; has_extension("EGL_EXT_image_dma_buf_import_modifiers") &&
                          eglQueryDmaBufFormatsEXT(display_, 0, nullptr, &count)) {
        fourccs.resize(count);
        eglQueryDmaBufFormatsEXT(display_, count, fourccs.data(), &count);
    }
    for (const EGLint fourcc : fourccs)
        list_modifiers(fourcc);
    if (!has_extension("GL_OES_EGL_image_external"))
        std::erase_if(formats_, [this](Format format) { return is_external(format); });
}

void GlesContext::list_modifiers(uint32_t fourcc)
{
    EGLint count = 0;
    if (has_extension("EGL_EXT_image_dma_buf_import_modifiers"))
        eglQueryDmaBufModifiersEXT(display_, static_cast<EGLint>(fourcc), 0, nullptr, nullptr, &count);
    std::vector<EGLuint64KHR> modifiers(count);
    std::vector<EGLBoolean> external(count);
    if (count > 0)
        eglQueryDmaBufModifiersEXT(display_, static_cast<EGLint>(fourcc), count, modifiers.data(),
                                   external.data(), &count);

    // A driver that lists no modifiers still accepts linear buffers, which is how other GPUs share their
    // buffers.
    if (modifiers.empty())
        formats_.insert({fourcc, DRM_FORMAT_MOD_LINEAR});
    formats_.insert({fourcc, DRM_FORMAT_MOD_INVALID});
    if (!modifiers.empty() && std::ranges::count(external, EGL_FALSE) == 0)
        external_.insert({fourcc, DRM_FORMAT_MOD_INVALID});
    for (size_t i = 0; i < modifiers.size(); i++) {
        formats_.insert({fourcc, modifiers[i]});
        if (external[i])
            external_.insert({fourcc, modifiers[i]});
    }
}

std::shared_ptr<void> GlesContext::import(const Dmabuf &dmabuf) const
{
#define WINEKMS_PLANE(n)                                                                                     \
    {                                                                                                        \
        EGL_DMA_BUF_PLANE##n##_FD_EXT, EGL_DMA_BUF_PLANE##n##_OFFSET_EXT, EGL_DMA_BUF_PLANE##n##_PITCH_EXT,  \
            EGL_DMA_BUF_PLANE##n##_MODIFIER_LO_EXT, EGL_DMA_BUF_PLANE##n##_MODIFIER_HI_EXT                   \
    }
    static constexpr std::array<std::array<EGLint, 5>, Dmabuf::most_planes> names{
        {WINEKMS_PLANE(0), WINEKMS_PLANE(1), WINEKMS_PLANE(2), WINEKMS_PLANE(3)}};
#undef WINEKMS_PLANE

    if (!dmabuf.fault.empty())
        throw Error(dmabuf.fault);
    if (!formats_.contains(dmabuf.format))
        throw Error(gpu_ + " does not take that format");
    std::vector<EGLint> attributes;
    const auto add = [&](EGLint name, uint32_t value) {
        attributes.insert(attributes.end(), {name, static_cast<EGLint>(value)});
    };
    add(EGL_WIDTH, dmabuf.size.width);
    add(EGL_HEIGHT, dmabuf.size.height);
    add(EGL_LINUX_DRM_FOURCC_EXT, dmabuf.format.fourcc);
    add(EGL_IMAGE_PRESERVED_KHR, EGL_TRUE);
    for (size_t i = 0; i < dmabuf.planes.size(); i++) {
        const auto &[fd, offset, pitch, modifier_low, modifier_high] = names.at(i);
        add(fd, dmabuf.planes[i].fd.get());
        add(offset, dmabuf.planes[i].offset);
        add(pitch, dmabuf.planes[i].stride);
        if (!dmabuf.format.is_implicit() && has_extension("EGL_EXT_image_dma_buf_import_modifiers")) {
            add(modifier_low, dmabuf.format.modifier);
            add(modifier_high, dmabuf.format.modifier >> 32);
        }
    }
    attributes.push_back(EGL_NONE);
    void *image =
        eglCreateImageKHR(display_, EGL_NO_CONTEXT, EGL_LINUX_DMA_BUF_EXT, nullptr, attributes.data());
    if (!image)
        throw Error(fmt::format("{} cannot import it (EGL error {:#x})", gpu_, eglGetError()));
    return {image, [this](void *gone) { eglDestroyImageKHR(display_, gone); }};
}

} // namespace winekms
