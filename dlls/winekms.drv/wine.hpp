// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// Wine's headers, made fit for C++. Every standard header that they include comes first, before the
// keywords that they use as names are defined away.

#include "base/geometry.hpp"

#include <cassert>
#include <cctype>
#include <climits>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <cwctype>
#include <exception>
#include <pthread.h>
#include <stdlib.h> // NOLINT(modernize-deprecated-headers): libstdc++ has a wrapper of this name
#include <string>

#define __WINESRC__ // NOLINT(bugprone-reserved-identifier)
#define WINE_UNIX_LIB
#define WINE_VK_HOST
#define VK_NO_PROTOTYPES
#define NO_STRICT
#define NOMINMAX
#define CINTERFACE
#define class class_
#define private private_
#define virtual virtual_
extern "C" {
// clang-format off
#include <ntstatus.h>
#define WIN32_NO_STATUS
#include <windef.h>
#include <winbase.h>
#include <ntgdi.h>
#include <ntuser.h>
#include <shellapi.h>
#include <wintab.h>
#undef INT // its macro for a fixed-point number's whole part
#include <wine/debug.h>
#include <wine/gdi_driver.h>
#include <wine/unixlib.h>
#include <wine/wgl.h>
#if __has_include(<wine/opengl_driver.h>)
struct HGLRC__ { int unused; }; // Wine 11.10 embeds these, which NO_STRICT leaves out
struct HPBUFFERARB__ { int unused; };
#include <wine/opengl_driver.h>
#else
#include <wine/wgl_driver.h>
#endif
#include <wine/vulkan.h>
#include <wine/vulkan_driver.h>
// clang-format on

// From wine/server.h, which needs a header that Debian's source package generates.
NTSTATUS CDECL wine_server_fd_to_handle(int fd, unsigned int access, unsigned int attributes, HANDLE *handle);
}
#undef class
#undef private
#undef virtual

// WINEDEBUG=+kms turns TRACE on.
WINE_DEFAULT_DEBUG_CHANNEL(kms);

namespace winekms {

inline Rect from_win32(const RECT &rect)
{
    return Rect::between(rect.left, rect.top, rect.right, rect.bottom);
}

inline RECT to_win32(const Rect &rect)
{
    return {rect.x, rect.y, rect.right(), rect.bottom()};
}

/// For TRACE.
inline const char *traced(const Rect &rect)
{
    return wine_dbg_sprintf("%dx%d at %d,%d", rect.width, rect.height, rect.x, rect.y);
}

/// Handles have 32 significant bits, in every process.
inline uint32_t window_id(HWND window)
{
    return static_cast<uint32_t>(reinterpret_cast<uintptr_t>(window));
}

/// The id by which the server knows this thread's desktop.
inline uint32_t this_desktop()
{
    return window_id(NtUserGetDesktopWindow());
}

inline DWORD this_thread_id()
{
    return HandleToULong(NtCurrentTeb()->ClientId.UniqueThread);
}

inline DWORD this_process_id()
{
    return HandleToULong(NtCurrentTeb()->ClientId.UniqueProcess);
}

inline int prefix_dpi()
{
    return static_cast<int>(NtUserGetSystemDpiForProcess(nullptr));
}

inline DWORD process_of(HWND window)
{
    DWORD process = 0;
    NtUserGetWindowThread(window, &process);
    return process;
}

inline bool is_own_window(HWND window)
{
    return process_of(window) == this_process_id();
}

inline DWORD style_of(HWND window)
{
    return NtUserGetWindowLongW(window, GWL_STYLE);
}

inline DWORD ex_style_of(HWND window)
{
    return NtUserGetWindowLongW(window, GWL_EXSTYLE);
}

/// A thread's active, focus and capture windows; for 0, the foreground thread's. All null where that fails.
inline GUITHREADINFO thread_windows(DWORD thread)
{
    GUITHREADINFO info{.cbSize = sizeof(info)};
    return NtUserGetGUIThreadInfo(thread, &info) ? info : GUITHREADINFO{};
}

inline LRESULT send_message(HWND window, UINT message, WPARAM wparam = 0, LPARAM lparam = 0)
{
    return NtUserMessageCall(window, message, wparam, lparam, nullptr, NtUserSendMessage, FALSE);
}

/// Like send_message(), but does not wait for another thread.
inline void notify(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    NtUserMessageCall(window, message, wparam, lparam, nullptr, NtUserSendNotifyMessage, FALSE);
}

inline BOOL fail_with(DWORD error)
{
    RtlSetLastWin32Error(error);
    return FALSE;
}

/// A view of `text`.
inline UNICODE_STRING counted_string(std::u16string &text)
{
    const auto bytes = static_cast<USHORT>(text.size() * sizeof(WCHAR));
    return {bytes, bytes, text.data()};
}

/// Runs one of the driver's entry points. No exception may reach Wine, so `fallback` is returned if `work`
/// throws.
template <typename Result, typename Work>
Result or_else(Result fallback, Work &&work)
{
    try {
        return work();
    } catch (const std::exception &error) {
        std::fprintf(stderr, "winekms.drv: %s\n", error.what());
        return fallback;
    }
}

/// As or_else(), for work without a result.
template <typename Work>
void log_errors(Work &&work)
{
    or_else(0, [&] {
        work();
        return 0;
    });
}

} // namespace winekms
