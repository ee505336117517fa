// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "opengl/gl_wrappers.hpp"
#include "wgl/drawables.hpp"
#include "wgl/gl_state.hpp"
#include "wgl/pixel_formats.hpp"

/// Wine declares this, and leaves it to the driver to define.
struct wgl_context : winekms::ContextState {
    winekms::EglContext handle;
    std::vector<EGLint> attributes;
    bool is_current = false;
    bool is_shared = false;
    std::shared_ptr<winekms::Drawable> read;
    /// EGL gives a surface to one thread at a time. While another thread has the window's surface, this
    /// stand-in lies over it.
    std::shared_ptr<winekms::Drawable> stand_in;
    winekms::GlState copied_state; ///< from wglCopyContext, to be set when it is next current
    /// Every window that the context has drawn on keeps its picture while the context draws on another.
    std::vector<std::shared_ptr<winekms::Drawable>> drawn_on;
};

namespace winekms {

inline opengl_funcs wgl_table;

/// This thread's current context.
inline wgl_context *current()
{
    return static_cast<wgl_context *>(current_context);
}

// The parts of the WGL table.
void add_context_entries(opengl_funcs &funcs);
void add_pbuffer_entries(opengl_funcs &funcs);
void add_renderer_entries(opengl_funcs &funcs);

} // namespace winekms
