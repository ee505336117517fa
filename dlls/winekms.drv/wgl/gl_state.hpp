// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "opengl/egl.hpp"

namespace winekms {

/// A value that was read from one context, as the call that sets it in another.
struct GlSetting {
    GLbitfield groups; ///< the glPushAttrib groups that the value belongs to
    std::function<void()> set;
};

using GlState = std::vector<GlSetting>;

/// OpenGL 1.1's state of the current context, in these groups. EGL has no call that copies it.
GlState read_gl_state(GLbitfield groups);
/// The matrices and the pixel storage modes, which are in no group.
GlState read_ungrouped_gl_state();
void set_gl_state(const GlState &state);
/// Whether the current context has an object that can be shared. Only the names that OpenGL gives out first
/// are checked.
bool has_gl_objects();

} // namespace winekms
