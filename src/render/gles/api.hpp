// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/host_library.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl3.h>

#include <GLES2/gl2ext.h>

namespace winekms {

/// EGL and OpenGL ES. The libraries are loaded when a GlesApi is constructed, so a server on pixman does
/// without them. A function of an extension may be called only where that extension is listed.
struct GlesApi {
    HostLibrary library{"libEGL.so.1"};
    decltype(&eglGetProcAddress) get_proc_address = library["eglGetProcAddress"];

    HostLibrary::Symbol find(const char *name) const
    {
        return {get_proc_address ? reinterpret_cast<void *>(get_proc_address(name)) : nullptr};
    }

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a member's name
#define WINEKMS_FUNCTION(name) decltype(&::name) name = find(#name)
    WINEKMS_FUNCTION(eglBindAPI);
    WINEKMS_FUNCTION(eglCreateContext);
    WINEKMS_FUNCTION(eglDestroyContext);
    WINEKMS_FUNCTION(eglGetError);
    WINEKMS_FUNCTION(eglInitialize);
    WINEKMS_FUNCTION(eglMakeCurrent);
    WINEKMS_FUNCTION(eglQueryString);
    WINEKMS_FUNCTION(eglTerminate);

    WINEKMS_FUNCTION(glActiveTexture);
    WINEKMS_FUNCTION(glAttachShader);
    WINEKMS_FUNCTION(glBindAttribLocation);
    WINEKMS_FUNCTION(glBindBuffer);
    WINEKMS_FUNCTION(glBindFramebuffer);
    WINEKMS_FUNCTION(glBindRenderbuffer);
    WINEKMS_FUNCTION(glBindTexture);
    WINEKMS_FUNCTION(glBlendFunc);
    WINEKMS_FUNCTION(glBufferData);
    WINEKMS_FUNCTION(glCheckFramebufferStatus);
    WINEKMS_FUNCTION(glClear);
    WINEKMS_FUNCTION(glClearColor);
    WINEKMS_FUNCTION(glCompileShader);
    WINEKMS_FUNCTION(glCreateProgram);
    WINEKMS_FUNCTION(glCreateShader);
    WINEKMS_FUNCTION(glDeleteBuffers);
    WINEKMS_FUNCTION(glDeleteFramebuffers);
    WINEKMS_FUNCTION(glDeleteRenderbuffers);
    WINEKMS_FUNCTION(glDeleteShader);
    WINEKMS_FUNCTION(glDeleteTextures);
    WINEKMS_FUNCTION(glDisable);
    WINEKMS_FUNCTION(glDrawArrays);
    WINEKMS_FUNCTION(glEnable);
    WINEKMS_FUNCTION(glEnableVertexAttribArray);
    WINEKMS_FUNCTION(glFinish);
    WINEKMS_FUNCTION(glFlush);
    WINEKMS_FUNCTION(glFramebufferRenderbuffer);
    WINEKMS_FUNCTION(glFramebufferTexture2D);
    WINEKMS_FUNCTION(glGenBuffers);
    WINEKMS_FUNCTION(glGenFramebuffers);
    WINEKMS_FUNCTION(glGenRenderbuffers);
    WINEKMS_FUNCTION(glGenTextures);
    WINEKMS_FUNCTION(glGetError);
    WINEKMS_FUNCTION(glGetIntegerv);
    WINEKMS_FUNCTION(glGetProgramInfoLog);
    WINEKMS_FUNCTION(glGetProgramiv);
    WINEKMS_FUNCTION(glGetString);
    WINEKMS_FUNCTION(glGetUniformLocation);
    WINEKMS_FUNCTION(glLinkProgram);
    WINEKMS_FUNCTION(glMapBufferRange);
    WINEKMS_FUNCTION(glPixelStorei);
    WINEKMS_FUNCTION(glReadPixels);
    WINEKMS_FUNCTION(glScissor);
    WINEKMS_FUNCTION(glShaderSource);
    WINEKMS_FUNCTION(glTexImage2D);
    WINEKMS_FUNCTION(glTexParameteri);
    WINEKMS_FUNCTION(glTexSubImage2D);
    WINEKMS_FUNCTION(glUniform1i);
    WINEKMS_FUNCTION(glUniform2f);
    WINEKMS_FUNCTION(glUnmapBuffer);
    WINEKMS_FUNCTION(glUseProgram);
    WINEKMS_FUNCTION(glVertexAttribPointer);
    WINEKMS_FUNCTION(glViewport);
#undef WINEKMS_FUNCTION

#define WINEKMS_EXTENSION(type, name) type name = find(#name)
    WINEKMS_EXTENSION(PFNEGLCLIENTWAITSYNCKHRPROC, eglClientWaitSyncKHR);
    WINEKMS_EXTENSION(PFNEGLCREATEIMAGEKHRPROC, eglCreateImageKHR);
    WINEKMS_EXTENSION(PFNEGLCREATESYNCKHRPROC, eglCreateSyncKHR);
    WINEKMS_EXTENSION(PFNEGLDESTROYIMAGEKHRPROC, eglDestroyImageKHR);
    WINEKMS_EXTENSION(PFNEGLDESTROYSYNCKHRPROC, eglDestroySyncKHR);
    WINEKMS_EXTENSION(PFNEGLDUPNATIVEFENCEFDANDROIDPROC, eglDupNativeFenceFDANDROID);
    WINEKMS_EXTENSION(PFNEGLGETPLATFORMDISPLAYEXTPROC, eglGetPlatformDisplayEXT);
    WINEKMS_EXTENSION(PFNEGLQUERYDMABUFFORMATSEXTPROC, eglQueryDmaBufFormatsEXT);
    WINEKMS_EXTENSION(PFNEGLQUERYDMABUFMODIFIERSEXTPROC, eglQueryDmaBufModifiersEXT);
    WINEKMS_EXTENSION(PFNGLEGLIMAGETARGETRENDERBUFFERSTORAGEOESPROC, glEGLImageTargetRenderbufferStorageOES);
    WINEKMS_EXTENSION(PFNGLEGLIMAGETARGETTEXTURE2DOESPROC, glEGLImageTargetTexture2DOES);
    WINEKMS_EXTENSION(PFNGLGETGRAPHICSRESETSTATUSEXTPROC, glGetGraphicsResetStatusEXT);
#undef WINEKMS_EXTENSION
};

} // namespace winekms
