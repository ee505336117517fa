#pragma once

#include "backend/backend.hpp"
#include "backend/kms/committer.hpp"
#include "backend/kms/framebuffer.hpp"

namespace winekms {

/// One lit CRTC, with its two framebuffers, its cursor and its gamma table.
class KmsHead final : public Head {
public:
    struct Link {
        wl_event_loop *loop;
        int fd;
        Committer *committer;
        void *flip_data; ///< comes back with each flip's event
        Callback ready;
    };

    /// Has a black picture ready for the modeset. Throws an Error where the card has no memory for it.
    KmsHead(Link link, std::string name, CrtcState state);

    const std::string &name() const { return name_; }
    /// With the framebuffer that it showed last.
    const CrtcState &state() const { return state_; }
    /// After a modeset with state(), which ends any flip and resets the cursor and the gamma table.
    void modeset_done();
    void flip_done();

    bool busy() const override { return waiting_ != Waiting::no; }
    Frame next_frame() override;
    void present(const Region &damage) override;
    bool show_cursor(const Sprite &cursor) override;
    bool set_gamma(const GammaRamp &ramp) override;
    bool scan_out(const std::shared_ptr<const Buffer> &buffer) override;

private:
    enum class Waiting { no, for_flip, to_retry };

    struct Slot {
        std::shared_ptr<DumbBuffer> buffer;
        bool painted = false;
    };

    /// A client's buffer on the plane.
    struct Borrowed {
        std::shared_ptr<const Buffer> buffer;
        std::shared_ptr<FramebufferId> framebuffer;
    };

    void submit();
    void timed_out();
    std::shared_ptr<FramebufferId> import(const std::shared_ptr<const Dmabuf> &dmabuf);
    bool upload_cursor(const Sprite &cursor);

    Link link_;
    std::string name_;
    CrtcState state_;
    std::array<Slot, 2> slots_;
    size_t front_ = 0;
    bool single_buffered_ = false;
    Region damage_; ///< of the frame that waits for its flip to be taken
    Waiting waiting_ = Waiting::no;
    bool warned_ = false;
    Timer timer_;

    Borrowed shown_, queued_;
    std::vector<std::pair<std::weak_ptr<const Dmabuf>, std::shared_ptr<FramebufferId>>> imports_;

    std::array<std::shared_ptr<DumbBuffer>, 2> cursor_buffers_;
    std::shared_ptr<const Image> cursor_image_; ///< what is on the cursor plane
    bool has_cursor_plane_ = true;
    std::optional<GammaRamp> gamma_; ///< what is in the CRTC's table, if known
};

} // namespace winekms
