// SPDX-License-Identifier: LGPL-2.1-or-later

// winekms-vnc, which the server starts for each VNC output:
//
//   winekms-vnc INDEX              serves that output until the server ends
//   winekms-vnc CERTIFICATE KEY    prints what is wrong with these files, if anything

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "base/text.hpp"
#include "client/connection.hpp"
#include "driver_policy/clip_formats.hpp"
#include "vnc/frames.hpp"
#include "vnc/gate.hpp"
#include "vnc/neatvnc.hpp"

#include <csignal>
#include <drm_fourcc.h>
#include <pixman.h>
#include <unistd.h>

namespace winekms {
namespace {

/// All of it lives until the process ends.
struct Helper {
    std::unique_ptr<Connection> server;
    winekms_vnc_output *output = nullptr;
    std::string private_socket;
    nvnc_display *display = nullptr;
    std::optional<Frames> frames;
    uint32_t viewers = 0;
    Fd listener; ///< until there is a picture to show
    Lock lock;
};

Helper &helper_of(void *data)
{
    return *static_cast<Helper *>(data);
}

Helper &helper_of(const nvnc_client *viewer)
{
    return helper_of(nvnc_get_userdata(nvnc_client_get_server(viewer)));
}

[[noreturn]] void fail(const std::exception &error)
{
    say("{}", error.what());
    _exit(1);
}

void on_listen(void *data, winekms_vnc_output * /*output*/, int32_t socket, const char *username,
               const char *password, const char *certificate, const char *key)
try {
    helper_of(data).listener = Fd{socket};
    helper_of(data).lock = {username, password, *password ? load_certificate(certificate, key) : nullptr};
} catch (const std::exception &error) {
    fail(error);
}

void on_image(void *data, winekms_vnc_output * /*output*/, int32_t fd, int32_t width, int32_t height)
try {
    helper_of(data).frames.emplace(Fd{fd}, Size{width, height});
} catch (const std::exception &error) {
    fail(error);
}

void on_frame(void *data, winekms_vnc_output *output, wl_array *rects)
try {
    Helper &helper = helper_of(data);
    Region changed;
    pixman_region16 damage{};
    pixman_region_init(&damage);
    for (const Rect &rect : std::span{static_cast<const Rect *>(rects->data), rects->size / sizeof(Rect)}) {
        changed |= rect;
        pixman_region_union_rect(&damage, &damage, rect.x, rect.y, rect.width, rect.height);
    }
    // The library's frame holds the copy, until its last encoder has let go of that.
    using Held = std::shared_ptr<const Frames::Copy>;
    auto *copy = new Held{helper.frames->take(changed, helper.viewers > 0)};
    winekms_vnc_output_frame_used(output);
    const Size size = helper.frames->size();
    const Owned<nvnc_frame, nvnc_frame_unref> frame{nvnc_frame_from_raw(
        (*copy)->memory.data(), size.width, size.height, DRM_FORMAT_XRGB8888, size.width)};
    nvnc_frame_set_userdata(frame.get(), copy, [](void *held) { delete static_cast<Held *>(held); });
    feed_frame(helper.display, frame.get(), &damage);
    pixman_region_fini(&damage);
    if (helper.listener)
        open_gate(std::move(helper.listener), std::move(helper.lock), helper.private_socket);
} catch (const std::exception &error) {
    fail(error);
}

void on_text(void *data, winekms_vnc_output * /*output*/, int32_t fd, uint32_t size)
try {
    const Mapping memory = Mapping::of(Fd{fd}.get(), size, Mapping::Access::read);
    const std::string text = library_sends_utf8 ? std::string{memory.view()} : to_latin1(memory.view());
    nvnc_send_cut_text(nvnc_display_get_server(helper_of(data).display), text.data(), text.size());
} catch (const std::exception &error) {
    fail(error);
}

/// RFB's own text is Latin-1, but its extension and many viewers send UTF-8, and the library does not say
/// which.
void take_text(nvnc *library, std::string_view bytes)
try {
    const std::string text = to_utf8(to_utf32(bytes)) == bytes ? std::string{bytes} : from_latin1(bytes);
    const Helper &helper = helper_of(nvnc_get_userdata(library));
    winekms_vnc_output_set_text(helper.output, sealed_file(text).get(), text.size());
    helper.server->flush();
} catch (const std::exception &error) {
    fail(error);
}

void count_viewer(nvnc_client *viewer, int change)
{
    Helper &helper = helper_of(viewer);
    winekms_vnc_output_set_viewers(helper.output, helper.viewers += change);
}

void start_library(Helper &helper)
{
    unlink(helper.private_socket.c_str());
    nvnc *library = open_vnc_library(helper.private_socket.c_str());
    if (!library)
        throw_errno("cannot listen on " + helper.private_socket);
    nvnc_set_log_level(NVNC_LOG_ERROR);
    nvnc_set_userdata(library, &helper, nullptr);
    nvnc_set_name(library, "winekms");
    helper.display = nvnc_display_new(0, 0);
    nvnc_add_display(library, helper.display);

    nvnc_set_new_client_fn(library, [](nvnc_client *viewer) {
        count_viewer(viewer, 1);
        on_leaving(viewer, [](void *leaving) { count_viewer(static_cast<nvnc_client *>(leaving), -1); });
    });
    on_cut_text<take_text>(library);
    nvnc_set_key_code_fn(library, [](nvnc_client *viewer, uint32_t code, bool pressed) {
        winekms_vnc_output_key(helper_of(viewer).output, code, pressed);
    });
    nvnc_set_key_fn(library, [](nvnc_client *viewer, uint32_t keysym, bool pressed) {
        winekms_vnc_output_keysym(helper_of(viewer).output, keysym, pressed);
    });
    nvnc_set_pointer_fn(library, [](nvnc_client *viewer, uint16_t x, uint16_t y, nvnc_button_mask buttons) {
        winekms_vnc_output_pointer(helper_of(viewer).output, x, y, buttons);
    });
}

[[noreturn]] void serve_output(uint32_t index)
{
    Helper helper{.server = Connection::open(),
                  .private_socket = fmt::format("{}-vnc{}", environment(socket_variable), index)};
    if (!helper.server)
        throw InputError("winekms-vnc is for `winekms run --vnc` to start");
    aml *loop = aml_new();
    aml_set_default(loop);
    start_library(helper);

    static const winekms_vnc_output_listener listener{
        .listen = on_listen, .image = on_image, .frame = on_frame, .text = on_text};
    helper.output = helper.server->send(winekms_vnc_get_output, index);
    winekms_vnc_output_add_listener(helper.output, &listener, &helper);
    wl_display *display = helper.server->display();
    wake_on(loop, wl_display_get_fd(display));
    for (;;) {
        helper.server->flush();
        if (wl_display_get_error(display))
            _exit(0);
        wl_display_flush(display);
        aml_poll(loop, -1);
        aml_dispatch(loop);
    }
}

} // namespace
} // namespace winekms

int main(int argc, char **argv)
try {
    std::signal(SIGPIPE, SIG_IGN);
    if (argc != 3)
        winekms::serve_output(winekms::to_number<uint32_t>(argc == 2 ? argv[1] : "").value_or(0));
    winekms::load_certificate(argv[1], argv[2]);
} catch (const std::exception &error) {
    std::fputs(error.what(), stderr);
    return 1;
}
