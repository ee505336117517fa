// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// The OpenGL calls that a Drawable must hear of, because it has no front buffer and shares its picture with
// GDI.

#include "opengl/drawable.hpp"

namespace winekms {

/// What the wrappers keep for each context.
struct ContextState {
    std::shared_ptr<Drawable> draw; ///< set while the context is current
    bool has_been_current = false;
    bool draws_to_front = false;
    std::vector<std::optional<bool>> pushed_fronts; ///< `draws_to_front` as each glPushAttrib saved it
};

/// The state of this thread's current context.
inline thread_local ContextState *current_context = nullptr;

/// Call before EGL's current context changes. As in WGL, leaving a context shows what it has drawn to the
/// front buffer.
void leave_current_context();
/// Call after EGL's current context has changed. `context` is null if none is current.
void enter_context(ContextState *context);

/// The address that programs get for an OpenGL function: its wrapper if it has one, else the function itself.
HostLibrary::Symbol wrapped_gl_function(const char *name);

} // namespace winekms
