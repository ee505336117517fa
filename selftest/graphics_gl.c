/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "graphics.h"

#include <GL/gl.h>
#include <GL/wglext.h>

#define WGL(type, name) ((type)(void (*)(void))wglGetProcAddress(name))

static HDC dc;

int gl_start_in_format(HWND window, int format)
{
    dc = GetDC(window);
    CHECK(SetPixelFormat(dc, format, NULL));
    CHECK(wglMakeCurrent(dc, wglCreateContext(dc)));
    return 0;
}

int gl_start(HWND window, int double_buffered)
{
    const PIXELFORMATDESCRIPTOR wanted = {.nSize = sizeof(wanted),
                                          .nVersion = 1,
                                          .cColorBits = 24,
                                          .cDepthBits = 16,
                                          .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL |
                                                     (double_buffered ? PFD_DOUBLEBUFFER : 0)};
    return gl_start_in_format(window, ChoosePixelFormat(GetDC(window), &wanted));
}

int gl_stop(void)
{
    CHECK(wglDeleteContext(wglGetCurrentContext()));
    return 0;
}

/* Moves to a context of this version that shares with the last. Returns its profile mask. */
int gl_switch_context(int major, int minor, int profile)
{
    const int attributes[] = {WGL_CONTEXT_MAJOR_VERSION_ARB,
                              major,
                              WGL_CONTEXT_MINOR_VERSION_ARB,
                              minor,
                              WGL_CONTEXT_PROFILE_MASK_ARB,
                              profile,
                              0};
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    HGLRC context = major ? WGL(PFNWGLCREATECONTEXTATTRIBSARBPROC,
                                "wglCreateContextAttribsARB")(dc, wglGetCurrentContext(), attributes)
                          : wglCreateContext(dc);
    CHECK(context && (major || wglShareLists(wglGetCurrentContext(), context)));
    CHECK(wglMakeCurrent(dc, context) && glIsTexture(texture));
    glGetIntegerv(WGL_CONTEXT_PROFILE_MASK_ARB, &profile); /* GL's name has the same value */
    return profile;
}

static void clear_square(int x, COLORREF color)
{
    RECT client;
    GetClientRect(WindowFromDC(dc), &client);
    glEnable(GL_SCISSOR_TEST);
    glScissor(x, client.bottom - CORNER, CORNER, CORNER);
    glClearColor(AS_FLOATS(color));
    glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
}

int gl_draw(COLORREF color, int swap)
{
    glClearColor(AS_FLOATS(color));
    glClear(GL_COLOR_BUFFER_BIT);
    clear_square(0, RGB(255, 255, 255));
    if (swap)
        CHECK(SwapBuffers(dc));
    else
        glFlush();
    CHECK(glGetError() == GL_NO_ERROR);
    return 0;
}

/* On whatever is current, without a swap. */
int gl_clear(COLORREF color)
{
    glClearColor(AS_FLOATS(color));
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    return 0;
}

/* Adds a square at the top to the back buffer, and swaps. */
int gl_draw_square(int x, COLORREF color)
{
    clear_square(x, color);
    CHECK(SwapBuffers(dc));
    return 0;
}

/* gl_start and gl_draw in the form that the other interfaces have. */
int opengl_start(HWND window, UINT width, UINT height)
{
    (void)width, (void)height;
    return gl_start(window, TRUE);
}

int opengl_draw(COLORREF color)
{
    return gl_draw(color, TRUE);
}

/* Adds a square at the top to what shows, without a swap. */
int gl_draw_on_front(int x, COLORREF color)
{
    glDrawBuffer(GL_FRONT);
    clear_square(x, color);
    glFlush();
    glDrawBuffer(GL_BACK);
    return 0;
}

/* Returns the milliseconds that it took. */
int gl_swap_often(int interval, int count)
{
    CHECK(WGL(PFNWGLSWAPINTERVALEXTPROC, "wglSwapIntervalEXT")(interval));
    LARGE_INTEGER start, end, rate;
    QueryPerformanceFrequency(&rate);
    QueryPerformanceCounter(&start);
    while (count--)
        CHECK(gl_draw(RGB(0, 0, 255), TRUE) == 0);
    QueryPerformanceCounter(&end);
    return (int)((end.QuadPart - start.QuadPart) * 1000 / rate.QuadPart);
}

static DWORD WINAPI draw_in_own_context(void *color)
{
    CHECK(wglMakeCurrent(dc, wglCreateContext(dc)));
    return *(COLORREF *)color == CLR_INVALID ? 0 : gl_draw(*(COLORREF *)color, TRUE);
}

/* While this thread's context stays current. With CLR_INVALID it draws nothing, as a loader would. */
int gl_draw_on_another_thread(COLORREF color)
{
    HANDLE thread = CreateThread(NULL, 0, draw_in_own_context, &color, 0, NULL);
    DWORD result = 0;
    CHECK(WaitForSingleObject(thread, INFINITE) == WAIT_OBJECT_0 && GetExitCodeThread(thread, &result));
    return (int)result;
}
