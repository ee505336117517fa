#pragma once

#include "clipboard/clipboard.hpp"
#include "remote/remote_input.hpp"
#include "server/compositor.hpp"
#include "server/resource.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// The server's end of one VNC output. The other end is a winekms-vnc process, which alone talks to viewers,
/// so that none can stall or crash the screen.
class VncOutput final : Clipboard::Party {
public:
    struct Link {
        int socket; ///< listening
        const VncConfig &config;
        Compositor &compositor;
        Clipboard &clipboard;
        RemoteInput input;
        Callback start_helper;
        Callback viewers_changed;
    };

    explicit VncOutput(Link link);

    /// Makes the winekms_vnc_output for a request on `parent`.
    void attach(wl_resource *parent, uint32_t id);
    bool has_viewer() const { return viewers_ > 0; }
    void damage(const Region &desktop);
    void layout_changed() { damage(link_.compositor.layout().bounds()); }

private:
    class Helper;

    void changed(ClipForms forms) override;
    void send_text();
    void take_text(Fd file, uint32_t size);
    void set_viewers(uint32_t count);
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
    std::shared_ptr<VncOutput *> self_ =
        std::make_shared<VncOutput *>(this); ///< for a fetch that outlasts it
};

} // namespace winekms
