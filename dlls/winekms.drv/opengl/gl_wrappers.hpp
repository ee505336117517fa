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
    std::vector<std::optional<bool>> pushed_fronts; ///< what each glPushAttrib has saved of that
};

/// This thread's.
inline thread_local ContextState *current_context = nullptr;

/// Before EGL's current context changes. As in WGL, that shows what it has drawn to the front buffer.
void leave_current_context();
/// After EGL's current context has changed. Null for none.
void enter_context(ContextState *context);

/// What programs are to call for a function of OpenGL's: its wrapper, or else itself.
HostLibrary::Symbol wrapped_gl_function(const char *name);

} // namespace winekms
