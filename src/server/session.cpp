#include "server/session.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "protocol/snapshot.hpp"
#include "server/calibration_object.hpp"
#include "server/change_object.hpp"
#include "server/clipboard_object.hpp"
#include "server/desktop_object.hpp"
#include "server/inject.hpp"
#include "server/layer_object.hpp"
#include "server/pictures_object.hpp"
#include "server/reply.hpp"
#include "server/status_report.hpp"
#include "server/surface.hpp"
#include "server/vnc_object.hpp"
#include "server/windows_object.hpp"
#include "server/wine_clipboard.hpp"
#include "topology/made_up.hpp"
#include "topology/mode_words.hpp"
#include "topology/topology_file.hpp"
#include "version.hpp"

#include <fcntl.h>
#include <unistd.h>

namespace winekms {
namespace {

constexpr size_t most_windows = size_t{1} << 16;

/// Only a memfd is read, because a pipe or a slow file system would stall the server.
Bytes read_edid(const Fd &file)
{
    Bytes edid(limits::edid_bytes + 1);
    const ssize_t count =
        fcntl(file.get(), F_GET_SEALS) < 0 ? -1 : pread(file.get(), edid.data(), edid.size(), 0);
    if (count < 0)
        throw InputError("the EDID is not in a memfd");
    edid.resize(count);
    check_edid_limit(edid);
    return edid;
}

} // namespace

const struct winekms_server_interface Session::requests {
    .hello = handler<&Session::hello>, .get_devices = handler<&Session::get_devices>,
    .get_topology = handler<&Session::get_topology>, .get_key_table = handler<&Session::get_key_table>,
    .use_layout = handler<&Session::use_layout>, .get_pixels = handler<&Session::get_pixels>,
    .screenshot = handler<&Session::screenshot>, .create_change = handler<&Session::create_change>,
    .plug = handler<&Session::plug>, .unplug = handler<&Session::unplug>,
    .set_gamma = handler<&Session::set_gamma>, .get_gamma = handler<&Session::get_gamma>,
    .inject = handler<&Session::inject>, .create_layer = handler<&Session::create_layer>,
    .stack_part = handler<&Session::stack_part>, .stack = handler<&Session::stack>,
    .cursor_frame = handler<&Session::cursor_frame>, .set_cursor = handler<&Session::set_cursor>,
    .pointer_at = handler<&Session::pointer_at>, .pointer_clipped = handler<&Session::pointer_clipped>,
    .get_desktop = handler<&Session::get_desktop>, .get_input = handler<&Session::get_input>,
    .activate_desktop = handler<&Session::activate_desktop>, .size_desktop = handler<&Session::size_desktop>,
    .set_vulkan_devices = handler<&Session::set_vulkan_devices>,
    .get_vnc_output = handler<&Session::get_vnc_output>, .get_status = handler<&Session::get_status>,
    .set_power = handler<&Session::set_power>, .set_dpi = handler<&Session::set_dpi>,
    .spread_monitors = handler<&Session::spread_monitors>, .keep_awake = handler<&Session::keep_awake>,
    .join = handler<&Session::join>, .windows_lost = handler<&Session::windows_lost>,
    .remind = handler<&Session::remind>, .get_windows = handler<&Session::get_windows>,
    .get_pictures = handler<&Session::get_pictures>, .get_calibration = handler<&Session::get_calibration>,
    .get_clipboard = handler<&Session::get_clipboard>,
    .get_wine_clipboard = handler<&Session::get_wine_clipboard>,
};

Session::Session(wl_resource *resource, Server &server)
    : resource_(resource), server_(server), id_(server.new_client())
{
    winekms_server_send_status(resource, server.status_fd(), id_);
}

Session::~Session()
{
    guarded([this] {
        for (const std::string &output : tinted_)
            server_.compositor().set_gamma(output, linear_gamma());
        if (clips_pointer_)
            server_.seat().set_pointer_clipped(false);
        if (sized_desktop_)
            server_.desktop().forget_if_unserved(sized_desktop_);
        server_.client_left(id_, windows_process_, had_windows_);
    });
}

const Screen &Session::lit_screen(std::string_view output)
{
    const Screen *screen = find_by(server_.compositor().layout().screens, &Screen::name, output);
    if (!screen)
        throw InputError(fmt::format("{} is not lit", output));
    return *screen;
}

void Session::hello(uint32_t reply, const char *version)
{
    Reply{resource_, reply}.answer([&] {
        if (std::string_view{version} != wire_version)
            throw Error(fmt::format("the server is winekms {} and this is {}; restart the server",
                                    wire_version, version));
    });
}

void Session::get_devices(uint32_t reply)
{
    const Reply answer{resource_, reply};
    answer.answer([&] { answer.send_data(pack(server_.publisher().snapshot())); });
}

void Session::get_topology(uint32_t reply)
{
    const Reply answer{resource_, reply};
    answer.answer([&] { answer.send_data(write_topology(server_.backend().topology())); });
}

void Session::get_key_table(uint32_t reply, uint32_t layout)
{
    const Reply answer{resource_, reply};
    Keyboard &keyboard = server_.keyboard();
    answer.answer([&] { answer.send_data(pack(layout ? keyboard.table_of(layout) : keyboard.table())); });
}

void Session::use_layout(uint32_t reply, uint32_t layout)
{
    Reply{resource_, reply}.answer([&] { server_.seat().use_layout(layout, id_); });
}

void Session::get_pixels(uint32_t reply, int32_t x, int32_t y, int32_t width, int32_t height)
{
    const Reply answer{resource_, reply};
    answer.attempt([&] {
        check_side_limit(width, height);
        const Rect rect = Rect::at(checked_point(x, y), {width, height});
        answer.answer_with_image(rect.size(), [&](const auto &image, const Callback &done) {
            server_.compositor().paint_desktop(image, rect.origin(), rect, Compositor::Use::pixels, done);
        });
    });
}

void Session::screenshot(uint32_t reply, const char *output, uint32_t with_cursor)
{
    const Reply answer{resource_, reply};
    Compositor &compositor = server_.compositor();
    answer.attempt([&] {
        if (output) {
            const Screen &screen = lit_screen(output);
            return answer.answer_with_image(screen.offer.scanout(),
                                            [&](const auto &image, const Callback &done) {
                                                compositor.paint_scanout(image, screen, with_cursor, done);
                                            });
        }
        const Rect all = compositor.layout().bounds();
        const auto use =
            with_cursor ? Compositor::Use::screenshot : Compositor::Use::screenshot_without_cursor;
        answer.answer_with_image(all.size(), [&](const auto &image, const Callback &done) {
            compositor.paint_desktop(image, all.origin(), all, use, done);
        });
    });
}

void Session::get_status(uint32_t reply)
{
    const Reply answer{resource_, reply};
    answer.answer([&] {
        answer.send_data(status_as_json(server_.backend(), server_.graphics(), server_.compositor()));
    });
}

void Session::set_power(uint32_t reply, const char *output, uint32_t on)
{
    Reply{resource_, reply}.answer(
        [&] { server_.power().set(output ? std::optional{lit_screen(output).name} : std::nullopt, on); });
}

void Session::set_dpi(uint32_t reply, const char *output, int32_t dpi)
{
    const Reply answer{resource_, reply};
    if (answer.attempt([&] { server_.displays().set_dpi(output, dpi ? std::optional{dpi} : std::nullopt); }))
        server_.desktop().when_noticed([answer] { answer.done(); });
}

void Session::spread_monitors(uint32_t reply)
{
    const Reply answer{resource_, reply};
    if (server_.publisher().set_needs_spreading(id_, true))
        server_.desktop().when_noticed([answer] { answer.done(); });
    else
        answer.done();
}

void Session::create_change(uint32_t id)
{
    make_child<ChangeObject>(resource_, id, server_, id_);
}

void Session::plug(uint32_t reply, const char *connector, const char *mode, int32_t edid, int32_t dpi)
{
    const Fd file{edid};
    edit_topology(reply, [&](Topology &topology) {
        Connector monitor =
            mode ? monitor_from_mode(parse_mode_spec(mode)) : monitor_from_edid(read_edid(file));
        if (dpi)
            monitor.dpi = std::clamp(dpi, limits::least_dpi, limits::most_dpi);
        plug_monitor(topology, connector, monitor);
    });
}

void Session::unplug(uint32_t reply, const char *connector)
{
    edit_topology(reply, [&](Topology &topology) { unplug_monitor(topology, connector); });
}

void Session::edit_topology(uint32_t reply, const std::function<void(Topology &)> &edit)
{
    const Reply answer{resource_, reply};
    const auto change = [&] {
        Topology topology = server_.backend().topology();
        edit(topology);
        server_.backend().set_topology(std::move(topology));
    };
    if (answer.attempt(change))
        server_.desktop().when_noticed([answer] { answer.done(); });
}

void Session::set_gamma(uint32_t reply, const char *output, wl_array *ramp)
{
    Reply{resource_, reply}.answer([&] {
        GammaRamp values;
        if (ramp->size != sizeof(values))
            throw InputError("a gamma ramp has three times 256 values");
        std::memcpy(&values, ramp->data, sizeof(values));
        tinted_.insert(lit_screen(output).name);
        server_.compositor().set_gamma(output, values);
    });
}

void Session::get_gamma(uint32_t reply, const char *output)
{
    const Reply answer{resource_, reply};
    answer.answer([&] {
        const GammaRamp ramp = server_.compositor().gamma(output);
        answer.send_data({reinterpret_cast<const char *>(&ramp), sizeof(ramp)});
    });
}

void Session::inject(uint32_t reply, uint32_t action, const char *text, int32_t x, int32_t y, uint32_t number)
{
    const Reply answer{resource_, reply};
    if (answer.attempt([&] { winekms::inject(action, text, checked_point(x, y), number, server_.seat()); }))
        server_.desktop().when_handled(
            [answer, &health = server_.health()] { health.when_sound([answer] { answer.done(); }); });
}

void Session::join(uint32_t process)
{
    windows_process_ = process;
    server_.health().joined(id_, process_of(resource_));
}

void Session::create_layer(uint32_t id, wl_resource *surface, uint32_t window, uint32_t role)
{
    std::shared_ptr<Layer> layer = object_of<Surface>(surface).claim_layer();
    layer->window = window;
    layer->role = LayerRole{std::min(role, static_cast<uint32_t>(LayerRole::label))};
    had_windows_ = true;
    make_child<LayerObject>(resource_, id, server_.compositor().scene(), server_.status(), std::move(layer));
}

void Session::stack_part(wl_array *windows)
{
    const auto *first = static_cast<const uint32_t *>(windows->data);
    stacking_.insert(stacking_.end(), first, first + windows->size / sizeof(uint32_t));
    if (stacking_.size() > most_windows)
        throw Error("the stack has more windows than Wine has handles");
}

void Session::stack(uint32_t desktop, uint32_t stamp_hi, uint32_t stamp_lo)
{
    server_.health().uses(id_, desktop);
    server_.desktops().set_order(desktop, std::exchange(stacking_, {}), stamp_of(stamp_hi, stamp_lo));
}

void Session::cursor_frame(wl_resource *buffer, int32_t hotspot_x, int32_t hotspot_y, uint32_t milliseconds)
{
    const auto pixels = ClientBuffer::from(buffer);
    if (!pixels->size().fits_in({limits::cursor_side, limits::cursor_side}) ||
        cursor_frames_.size() == limits::cursor_frames)
        throw Error("the cursor is past the limit of its size or of its frames");
    CursorFrame frame{.hotspot = Rect::of(pixels->size()).nearest({hotspot_x, hotspot_y}),
                      .duration = std::chrono::milliseconds{milliseconds}};
    pixels->read(false,
                 [&](const Image &source) { frame.image = std::make_shared<ImageBuffer>(source.clone()); });
    if (frame.image)
        cursor_frames_.push_back(std::move(frame));
}

void Session::set_cursor(int32_t dpi)
{
    server_.seat().set_cursor(id_, std::exchange(cursor_frames_, {}), dpi);
}

void Session::pointer_at(int32_t x, int32_t y, uint32_t stamp_hi, uint32_t stamp_lo)
{
    server_.seat().set_pointer(checked_point(x, y), stamp_of(stamp_hi, stamp_lo));
}

void Session::pointer_clipped(uint32_t clipped)
{
    clips_pointer_ = clipped;
    server_.seat().set_pointer_clipped(clipped);
}

void Session::get_desktop(uint32_t id, uint32_t desktop)
{
    server_.desktops().add(desktop);
    const DesktopObject::Link link{server_.desktop(), server_.displays(), server_.publisher()};
    server_.desktop().add_notices(make_child<DesktopObject>(resource_, id, link, desktop).receiver());
}

void Session::get_input(uint32_t id, uint32_t desktop)
{
    server_.desktops().add(desktop);
    const InputObject::Link link{server_.desktop(), server_.status()};
    server_.desktop().add_input(make_child<InputObject>(resource_, id, link, desktop).receiver());
    server_.health().took_over(process_of(resource_));
}

void Session::size_desktop(uint32_t reply, uint32_t desktop, int32_t width, int32_t height)
{
    Reply{resource_, reply}.answer([&] {
        check_side_limit(width, height);
        if (Size{width, height}.empty())
            throw InputError("a desktop cannot be empty");
        if (sized_desktop_ && sized_desktop_ != desktop)
            throw InputError("a process has only one virtual desktop");
        const bool is_first = !std::exchange(sized_desktop_, desktop);
        try {
            server_.desktops().make_virtual(desktop, {width, height});
            server_.displays().lend_to_desktop({width, height}, id_);
        } catch (const Error &) {
            if (is_first) { // it goes on as an ordinary desktop
                server_.desktop().forget_if_unserved(desktop);
                server_.displays().client_left(id_);
            }
            throw;
        }
    });
}

void Session::set_vulkan_devices(uint32_t reply, wl_array *devices)
{
    Reply{resource_, reply}.answer([&] {
        Status &status = server_.status();
        const size_t count = std::min(devices->size / sizeof(VulkanDevice), status.vulkan_devices.size());
        if (status.vulkan_count == 0) {
            std::copy_n(static_cast<const VulkanDevice *>(devices->data), count,
                        status.vulkan_devices.begin());
            status.vulkan_count = count;
        }
    });
}

void Session::get_vnc_output(uint32_t id, uint32_t index)
{
    VncOutput &output = server_.vnc_outputs().at(index);
    if (output.has_helper())
        throw Error("the VNC output has a helper already");
    output.attach(make_child<VncOutputObject>(resource_, id, output).resource());
}

void Session::remind(uint32_t window, uint32_t message, uint32_t milliseconds)
{
    server_.reminders().add({window, message}, std::chrono::milliseconds{milliseconds});
}

void Session::get_windows(uint32_t id)
{
    make_child<WindowsObject>(
        resource_, id,
        WindowsObject::Link{server_.compositor(), server_.desktop(), server_.health(), server_.keyboard()});
}

void Session::get_pictures(uint32_t id)
{
    make_child<PicturesObject>(resource_, id, server_.compositor(), server_.status());
}

void Session::get_calibration(uint32_t id, const char *output)
{
    make_child<CalibrationObject>(resource_, id, server_.digitizers(), server_.displays().displays(), output);
}

void Session::get_clipboard(uint32_t id)
{
    make_child<ClipboardObject>(resource_, id, server_.clipboard());
}

void Session::get_wine_clipboard(uint32_t id, uint32_t window, uint32_t message)
{
    make_child<WineClipboard>(resource_, id, server_.clipboard(), server_.status(),
                              [&desktop = server_.desktop(), window, message] {
                                  desktop.send(event::Post{window, message});
                              });
}

} // namespace winekms
