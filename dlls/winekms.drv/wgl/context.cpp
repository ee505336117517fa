// SPDX-License-Identifier: LGPL-2.1-or-later

#include "wgl/context.hpp"

namespace winekms {
namespace {

/// Nothing for an attribute that WGL_ARB_create_context does not have.
std::optional<std::vector<EGLint>> to_egl_attributes(const int *pairs)
{
    // Flags and profiles have the same bits in WGL and EGL.
    std::vector<EGLint> attributes;
    for (; pairs && *pairs; pairs += 2) {
        const EGLint name = *pairs == WGL_CONTEXT_MAJOR_VERSION_ARB   ? EGL_CONTEXT_MAJOR_VERSION
                            : *pairs == WGL_CONTEXT_MINOR_VERSION_ARB ? EGL_CONTEXT_MINOR_VERSION
                            : *pairs == WGL_CONTEXT_FLAGS_ARB         ? EGL_CONTEXT_FLAGS_KHR
                            : *pairs == WGL_CONTEXT_PROFILE_MASK_ARB  ? EGL_CONTEXT_OPENGL_PROFILE_MASK
                                                                      : EGL_NONE;
        if (name != EGL_NONE)
            attributes.insert(attributes.end(), {name, pairs[1]});
        else if (pairs[1] != 0 && pairs[1] != GL_NO_RESET_NOTIFICATION_ARB &&
                 *pairs != WGL_CONTEXT_OPENGL_NO_ERROR_ARB)
            return std::nullopt;
    }
    return attributes;
}

wgl_context *create_context(HDC dc, wgl_context *share, const int *pairs)
{
    return or_else<wgl_context *>(nullptr, [&]() -> wgl_context * {
        const auto attributes = to_egl_attributes(pairs);
        const bool has_format = window_format(NtUserWindowFromDC(dc)).in_use || pbuffer_of(dc);
        EglContext handle = attributes && has_format
                                ? make_egl_context(share ? share->handle.get() : nullptr, *attributes)
                                : nullptr;
        if (!handle) {
            TRACE("no context: EGL error %#x\n", egl().error());
            fail_with(!has_format  ? ERROR_INVALID_PIXEL_FORMAT
                      : attributes ? ERROR_INVALID_VERSION_ARB
                                   : ERROR_INVALID_PARAMETER);
            return nullptr;
        }
        if (share)
            share->is_shared = true;
        return new wgl_context{{}, std::move(handle), *attributes, false, share != nullptr};
    });
}

void remember_drawable(wgl_context &context)
{
    if (!context.draw->window() ||
        std::ranges::find(context.drawn_on, context.draw) != context.drawn_on.end())
        return;
    std::erase_if(context.drawn_on, [](const auto &old) { return existing_drawable(old->window()) != old; });
    context.drawn_on.push_back(context.draw);
}

bool bind_drawables(wgl_context &context, const std::shared_ptr<Drawable> &draw,
                    const std::shared_ptr<Drawable> &read)
{
    draw->follow_size();
    if (!egl().make_current(egl().display, draw->surface(), read->surface(), context.handle.get()))
        return false;
    context.draw = draw;
    context.read = read;
    return true;
}

bool bind_or_stand_in(wgl_context &context, const std::shared_ptr<Drawable> &draw,
                      const std::shared_ptr<Drawable> &read)
{
    if (bind_drawables(context, draw, read)) {
        context.stand_in.reset();
        remember_drawable(context);
        return true;
    }
    if (!draw->window())
        return false;
    auto &own = context.stand_in;
    if (!own || own->window() != draw->window() || own->format() != draw->format())
        own = std::make_shared<Drawable>(draw->window(), draw->format());
    return bind_drawables(context, own, read == draw ? own : read);
}

BOOL make_current(HDC draw_dc, HDC read_dc, wgl_context *context)
{
    return or_else<BOOL>(FALSE, [&] {
        const auto draw = context ? drawable_of(draw_dc) : nullptr;
        const auto read = context && read_dc != draw_dc ? drawable_of(read_dc) : draw;
        if (context && (!draw || !read))
            return fail_with(NtUserWindowFromDC(draw ? read_dc : draw_dc) ? ERROR_INVALID_PIXEL_FORMAT
                                                                          : ERROR_INVALID_HANDLE);
        // opengl32 does not tell the driver when a bitmap's context, which is OSMesa's, has replaced the
        // driver's.
        if (current() && NtCurrentTeb()->glTable != &wgl_table)
            egl().make_current(egl().display, nullptr, nullptr, nullptr);
        else
            leave_current_context();
        egl().bind_api(EGL_OPENGL_API);
        if (context ? !bind_or_stand_in(*context, draw, read)
                    : !egl().make_current(egl().display, nullptr, nullptr, nullptr))
            return fail_with(ERROR_INVALID_HANDLE);
        if (current())
            current()->is_current = false;
        enter_context(context);
        if (context) {
            context->is_current = true;
            set_gl_state(std::exchange(context->copied_state, {}));
        }
        return TRUE;
    });
}

/// Runs `work` with `context` current. Returns false if the context is current on another thread.
bool in_context(const wgl_context &context, const std::function<void()> &work)
{
    const CurrentRestorer restorer;
    // A context's first surface sets its viewport, so a temporary context stands in for one that has never
    // been current.
    const EglContext fresh =
        context.has_been_current ? nullptr : make_egl_context(nullptr, context.attributes);
    if (&context != current()) {
        const Drawable surface{Size{1, 1}, pixel_formats().front()};
        if (!egl().make_current(egl().display, surface.surface(), surface.surface(),
                                fresh ? fresh.get() : context.handle.get()))
            return false;
        work();
        return egl().make_current(egl().display, nullptr, nullptr, nullptr);
    }
    work();
    return true;
}

/// Nothing where another thread has the context.
std::optional<GlState> read_state(const wgl_context &context, GLbitfield groups, bool with_ungrouped = false)
{
    const GLbitfield unset = context.has_been_current ? 0 : GL_VIEWPORT_BIT | GL_SCISSOR_BIT;
    GlState state;
    const auto read = [&] {
        state = read_gl_state(groups & ~unset);
        if (with_ungrouped)
            std::ranges::copy(read_ungrouped_gl_state(), std::back_inserter(state));
    };
    if (!in_context(context, read))
        return std::nullopt;
    std::ranges::copy_if(context.copied_state, std::back_inserter(state),
                         [&](const GlSetting &setting) { return setting.groups & groups; });
    return state;
}

BOOL copy_context(wgl_context *source, wgl_context *target, UINT groups)
{
    return or_else<BOOL>(FALSE, [&] {
        const auto state = target->is_current ? std::nullopt : read_state(*source, groups);
        if (!state)
            return fail_with(ERROR_BUSY);
        std::ranges::copy(*state, std::back_inserter(target->copied_state));
        return TRUE;
    });
}

/// EGL can share objects only from a context's creation on, so one of the two contexts is recreated with the
/// state that it had.
BOOL share_lists(wgl_context *source, wgl_context *target)
{
    const auto is_empty = [](const wgl_context &context) {
        bool has_objects = context.is_shared;
        if (!has_objects && context.has_been_current)
            in_context(context, [&] { has_objects = has_gl_objects(); });
        return !has_objects;
    };
    return or_else<BOOL>(FALSE, [&] {
        if ((target->has_been_current && !source->has_been_current && !source->is_shared) ||
            !is_empty(*target))
            std::swap(source, target);
        const auto state =
            target->has_been_current ? read_state(*target, GL_ALL_ATTRIB_BITS, true) : target->copied_state;
        EglContext handle = make_egl_context(source->handle.get(), target->attributes);
        if (!is_empty(*target) || !state || !handle)
            return fail_with(ERROR_INVALID_OPERATION);
        target->handle = std::move(handle);
        target->copied_state = *state;
        source->is_shared = target->is_shared = true;
        if (target == current() && bind_drawables(*target, target->draw, target->read))
            set_gl_state(std::exchange(target->copied_state, {}));
        return TRUE;
    });
}

} // namespace

void add_context_entries(opengl_funcs &funcs)
{
    funcs.wgl.p_wglCopyContext = copy_context;
    funcs.wgl.p_wglCreateContext = [](HDC dc) { return create_context(dc, nullptr, nullptr); };
    funcs.wgl.p_wglDeleteContext = [](wgl_context *context) -> BOOL {
        if (context == current())
            make_current(nullptr, nullptr, nullptr);
        delete context;
        return TRUE;
    };
    funcs.wgl.p_wglMakeCurrent = [](HDC dc, wgl_context *context) { return make_current(dc, dc, context); };
    funcs.wgl.p_wglShareLists = share_lists;
    funcs.ext.p_wglCreateContextAttribsARB = create_context;
    funcs.ext.p_wglMakeContextCurrentARB = make_current;
    // opengl32 answers this call itself, provided that the entry is set.
    funcs.ext.p_wglGetCurrentReadDCARB = []() -> HDC { return nullptr; };
}

} // namespace winekms
