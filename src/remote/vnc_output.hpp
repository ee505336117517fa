// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/loop.hpp"
#include "clipboard/clipboard.hpp"
#include "remote/remote_input.hpp"
#include "render/image.hpp"
#include "render/region.hpp"

namespace winekms {

/// The server's end of one --vnc. The other end is the helper, a winekms-vnc process, which alone talks to
/// viewers, so that none can stall or crash the screen.
class VncOutput final : Clipboard::Party {
public:
    /// Fills `area` of the desktop into `target`, whose corner is at `origin`, and then calls `done`.
    using Painter = std::function<void(const std::shared_ptr<const Image> &target, Point origin,
                                       const Region &area, const Callback &done)>;

    struct Link {
        wl_event_loop *loop;
        int socket; ///< listening
        const VncConfig &config;
        Clipboard &clipboard;
        RemoteInput input;
        std::function<Rect()> bounds; ///< of the desktop
        Painter paint;
        Callback start_helper;
        Callback viewers_changed;
    };

    explicit VncOutput(Link link);

    bool has_helper() const { return helper_; }
    /// Events go to this winekms_vnc_output from now on.
    void attach(wl_resource *helper);
    /// The helper has gone. Another is started after a pause.
    void detach();

    bool has_viewer() const { return viewers_ > 0; }
    void damage(const Region &desktop);
    void layout_changed() { damage(link_.bounds()); }

    // The helper's requests.
    void frame_used();
    void set_viewers(uint32_t count);
    void take_text(Fd file, uint32_t size);
    void key(uint32_t code, bool pressed);
    void keysym(xkb_keysym_t keysym, bool pressed);
    void pointer(Point in_picture, uint32_t buttons);

private:
    void changed(ClipForms forms) override;
    void send_text();
    void send_frame();
    void send_damage(const Region &area);
    void send_image(Size size);

    Link link_;
    wl_resource *helper_ = nullptr;
    uint32_t viewers_ = 0;
    std::shared_ptr<const Image> image_;
    bool is_painting_ = false;
    Region damage_;
    bool frame_in_use_ = false;
    Timer pause_;
    Timer restart_;
    Timer text_settled_;
    /// Lets a clipboard fetch see that this output has been destroyed.
    std::shared_ptr<VncOutput *> self_ = std::make_shared<VncOutput *>(this);
};

} // namespace winekms
