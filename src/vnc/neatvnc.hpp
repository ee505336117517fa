// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// The API of neatvnc and aml 1.0, with wrappers that give older releases the same one.
// WINEKMS_NEATVNC is the version, with 100 for 1.0.

#include <cstdint>
#include <string_view>

#define AML_UNSTABLE_API 1
#define restrict __restrict
extern "C" {
#include <aml.h>
#include <neatvnc.h>
}
#undef restrict

namespace winekms {

/// From 0.9 on, neatvnc sends UTF-8 to the viewers that can take that. Before, all text is Latin-1.
constexpr bool library_sends_utf8 = WINEKMS_NEATVNC >= 9;

/// Calls `Take` with each clipboard text that a viewer sends.
template <void (*Take)(nvnc *, std::string_view)>
void on_cut_text(nvnc *library)
{
#if WINEKMS_NEATVNC >= 6
    nvnc_set_cut_text_fn(library, [](nvnc_client *viewer, const char *text, uint32_t size) {
        Take(nvnc_client_get_server(viewer), {text, size});
    });
#else
    nvnc_set_cut_text_receive_fn(library, [](nvnc *from, const char *text, uint32_t size) {
        Take(from, {text, size});
    });
#endif
}

#if WINEKMS_NEATVNC >= 100

/// Null where it cannot listen.
inline nvnc *open_vnc_library(const char *socket)
{
    nvnc *library = nvnc_new();
    return library && nvnc_listen_unix(library, socket, NVNC_STREAM_NORMAL) == 0 ? library : nullptr;
}

inline void feed_frame(nvnc_display *display, nvnc_frame *frame, pixman_region16 *damage)
{
    nvnc_frame_set_damage(frame, damage);
    nvnc_display_feed_frame(display, frame);
}

inline void on_leaving(nvnc_client *viewer, void (*callback)(void *viewer))
{
    nvnc_client_set_userdata(viewer, viewer, callback);
}

#else

using nvnc_frame = nvnc_fb;
constexpr auto nvnc_frame_from_raw = nvnc_fb_from_buffer;
constexpr auto nvnc_frame_set_userdata = nvnc_set_userdata;
constexpr auto nvnc_frame_unref = nvnc_fb_unref;
constexpr auto open_vnc_library = nvnc_open_unix;
constexpr auto feed_frame = nvnc_display_feed_buffer;

inline void on_leaving(nvnc_client *viewer, void (*callback)(void *viewer))
{
    nvnc_set_userdata(viewer, reinterpret_cast<void *>(callback), nullptr);
    nvnc_set_client_cleanup_fn(viewer, [](nvnc_client *leaving) {
        reinterpret_cast<void (*)(void *)>(nvnc_get_userdata(leaving))(leaving);
    });
}

#endif

/// Has aml_poll() return when `fd` can be read.
inline void wake_on(aml *loop, int fd)
{
    aml_handler *handler = aml_handler_new(
        fd, [](auto *) {}, nullptr, nullptr);
#ifdef aml_start // C's _Generic
    aml_start_handler(loop, handler);
#else
    aml_start(loop, handler);
#endif
}

} // namespace winekms
