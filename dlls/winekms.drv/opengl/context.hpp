#pragma once

#include "opengl/drawable.hpp"
#include "opengl/gl_state.hpp"

/// Wine declares this, and leaves it to the driver to define.
struct wgl_context {
    winekms::EglContext handle;
    std::vector<EGLint> attributes;
    bool has_been_current = false;
    bool is_current = false;
    bool is_shared = false;
    bool draws_to_front = false;
    std::vector<std::optional<bool>> pushed_fronts; ///< what each glPushAttrib has saved of that
    std::shared_ptr<winekms::Drawable> draw, read;
    /// EGL gives a surface to one thread at a time. While another has the window's, this one lies over it.
    std::shared_ptr<winekms::Drawable> stand_in;
    winekms::GlState copied_state; ///< from wglCopyContext, to be set when it is next current
    /// Every window that it has drawn on keeps its picture while the context draws on another.
    std::vector<std::shared_ptr<winekms::Drawable>> drawn_on;
};

namespace winekms {

inline opengl_funcs wgl_table;

/// This thread's.
inline thread_local wgl_context *current = nullptr;

/// Shows what the current context has drawn to the front buffer, or a swap that it owes.
void flush_current();

// The parts of the WGL table.
void add_context_entries(opengl_funcs &funcs);
void add_pbuffer_entries(opengl_funcs &funcs);
/// OpenGL's own functions, with those wrapped that a Drawable must hear of.
void add_gl_entries(opengl_funcs &funcs);

} // namespace winekms
