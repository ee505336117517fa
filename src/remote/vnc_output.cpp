// SPDX-License-Identifier: LGPL-2.1-or-later

#include "remote/vnc_output.hpp"

#include "base/limits.hpp"
#include "base/log.hpp"

#include <winekms-server-protocol.h>

namespace winekms {
namespace {

constexpr auto frame_interval = std::chrono::milliseconds{33};
constexpr auto restart_delay = std::chrono::seconds{1};
/// Reading opens Wine's clipboard, which a program that has just copied may want to open again.
constexpr auto text_delay = std::chrono::milliseconds{100};

} // namespace

VncOutput::VncOutput(Link link)
    : Party(link.clipboard),
      link_(std::move(link)),
      pause_(link_.loop, [this] { send_frame(); }),
      restart_(link_.loop,
               [this] {
                   warn("a VNC helper has ended, and starts again");
                   link_.start_helper();
               }),
      text_settled_(link_.loop, [this] { send_text(); })
{
}

void VncOutput::attach(wl_resource *helper)
{
    helper_ = helper;
    const VncConfig &config = link_.config;
    winekms_vnc_output_send_listen(helper_, link_.socket, config.username.c_str(), config.password.c_str(),
                                   config.certificate.c_str(), config.key.c_str());
    frame_in_use_ = false;
    image_.reset();
    send_frame();
}

void VncOutput::detach()
{
    helper_ = nullptr;
    guarded([this] { set_viewers(0); });
    restart_.set_after(restart_delay);
}

void VncOutput::frame_used()
{
    frame_in_use_ = false;
    send_frame();
}

void VncOutput::key(uint32_t code, bool pressed)
{
    if (!link_.config.view_only)
        link_.input.key(code, pressed);
}

void VncOutput::keysym(xkb_keysym_t keysym, bool pressed)
{
    if (!link_.config.view_only)
        link_.input.keysym(keysym, pressed);
}

void VncOutput::pointer(Point in_picture, uint32_t buttons)
{
    if (!link_.config.view_only)
        link_.input.pointer(in_picture + link_.bounds().origin(), buttons);
}

void VncOutput::set_viewers(uint32_t count)
{
    const uint32_t before = std::exchange(viewers_, count);
    if (count < before)
        link_.input.release_all();
    if (has_viewer() == (before > 0))
        return;
    if (!has_viewer())
        image_.reset(); // its replacement is never painted, and so takes no memory
    link_.viewers_changed();
    layout_changed();
}

void VncOutput::changed(ClipForms forms)
{
    if (link_.config.clipboard && has_viewer() && forms.has(ClipForm::text))
        text_settled_.set_after(text_delay);
}

void VncOutput::send_text()
{
    clipboard_.fetch(ClipForm::text, [weak = std::weak_ptr{self_}](const Clipboard::Result &text) {
        const auto self = weak.lock();
        if (!self || !(*self)->helper_ || !text.data)
            return;
        if (text.data->size() > limits::vnc_text_bytes)
            return warn("VNC viewers do not get the clipboard's text, which is past their limit of 1 MiB");
        winekms_vnc_output_send_text((*self)->helper_, text.data->file().get(), text.data->size());
    });
}

void VncOutput::take_text(Fd file, uint32_t size)
{
    if (!link_.config.clipboard || link_.config.view_only)
        return;
    if (size > limits::vnc_text_bytes)
        return warn("a VNC viewer's text is past the limit of 1 MiB, and is not put on the clipboard");
    text_settled_.cancel();
    clipboard_.set(ClipForm::text, ClipData::adopt(std::move(file), size), this);
}

void VncOutput::damage(const Region &desktop)
{
    if (has_viewer())
        damage_.add_damage(desktop);
    send_frame();
}

void VncOutput::send_image(Size size)
{
    const Fd file = memory_file(size.area() * 4);
    image_ = Image::in_file(file.get(), size);
    winekms_vnc_output_send_image(helper_, file.get(), size.width, size.height);
}

void VncOutput::send_frame()
{
    Rect all = link_.bounds();
    all = all & Rect::at(all.origin(), {limits::side, limits::side});
    const bool resized = !image_ || all.size() != image_->size();
    if (!helper_ || is_painting_ || frame_in_use_ || pause_.is_set() || (damage_.empty() && !resized))
        return;
    if (resized)
        send_image(all.size());
    const Region area = resized ? all : damage_ & all;
    damage_ = {};
    if (!has_viewer())
        return send_damage(area + -all.origin());

    is_painting_ = true;
    pause_.set_after(frame_interval);
    link_.paint(image_, all.origin(), area, [=, this, painted = image_] {
        is_painting_ = false;
        if (helper_ && painted == image_)
            send_damage(area + -all.origin());
        else
            send_frame(); // the helper or the picture has gone meanwhile
    });
}

void VncOutput::send_damage(const Region &area)
{
    std::vector<Rect> rects = area.rects();
    wl_array array{rects.size() * sizeof(Rect), 0, rects.data()};
    winekms_vnc_output_send_frame(helper_, &array);
    frame_in_use_ = true;
}

} // namespace winekms
