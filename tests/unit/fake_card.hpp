// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/kms/quirks.hpp"
#include "base/clock.hpp"
#include "render/dmabuf.hpp"
#include "topology/topology.hpp"

#include <deque>
#include <map>
#include <set>
#include <xf86drmMode.h>

namespace winekms::test {

/// Intel's layouts. The compressed one has a second plane of memory.
constexpr uint64_t tiled = I915_FORMAT_MOD_Y_TILED;
constexpr uint64_t compressed = I915_FORMAT_MOD_Y_TILED_CCS;

/// What a card can do beyond showing one framebuffer on each CRTC.
struct Features {
    enum class Tearing { never, legacy_flips, atomic_too };

    std::string driver = "fake"; ///< the card has the faults of a real driver of this name
    LinuxVersion kernel{6, 12};
    uint32_t overlays = 1; ///< each can serve any CRTC
    bool cursor = false;
    int most_upscale = 1;
    bool sharp_filter = false;
    bool rotation = false;           ///< as on Intel's, a quarter turn needs a tiled buffer
    bool movable_primary = false;    ///< else the primary plane must cover its CRTC
    std::vector<uint64_t> modifiers; ///< none for a driver that knows of no modifiers
    uint32_t gamma_size = 0;
    uint32_t legacy_gamma_size = gamma_size; ///< which an atomic commit may have too
    bool vrr = false;
    Tearing tearing = Tearing::never;
    bool imports = true; ///< dma-bufs that it did not export
    bool exports = true;
    bool can_draw = true; ///< else it has no render node
};

/// A card behind the real libdrm: this program's ioctl() answers for its descriptor, and refuses what
/// kernels refuse. CRTC n has id 100 + n, its primary plane 200 + n, and so on.
class FakeCard {
public:
    static constexpr uint32_t first_crtc = 100;
    static constexpr uint32_t first_plane = 200;
    static constexpr uint32_t first_cursor = 240;
    static constexpr uint32_t overlay = 280; ///< the first
    static constexpr uint32_t first_connector = 300;

    using Object = std::map<std::string, uint64_t>;
    using State = std::map<uint32_t, Object>;

    struct Framebuffer {
        Size size;
        Format format;
        size_t planes = 1;
        bool is_imported = false;
    };

    /// Each connector is a list of modes.
    FakeCard(uint32_t crtcs, std::vector<std::vector<Mode>> connectors, bool atomic, Features features = {});
    FakeCard(const FakeCard &) = delete;
    FakeCard &operator=(const FakeCard &) = delete;
    ~FakeCard();

    int fd() const { return events_.get(); }
    const Features &features() const { return features_; }
    /// A descriptor of its own, as the seat gives one.
    SharedFd open() const;
    /// How many of this process's descriptors of the card a program would inherit.
    int inheritable_descriptors() const;
    /// 0 or an errno.
    int handle(unsigned long request, void *argument);
    /// Ends the flips under way, and sends their events unless they are to be `lost`.
    void vblank(bool lost = false);
    /// As "1920x1080 off", by connector.
    std::string shown() const;
    /// As "320x240 at 240,0 1440x1080", or "off".
    std::string placement(uint32_t plane) const;
    const Framebuffer &framebuffer_on(uint32_t plane) const
    {
        return framebuffers_.at(state.at(plane).at("FB_ID"));
    }
    /// The first CRTC's, from either kind of call; empty for none.
    std::vector<uint16_t> red_gamma() const;
    bool leaks() const { return !buffers_.empty() || !framebuffers_.empty() || !user_blobs_.empty(); }
    void set_modes(size_t connector, std::vector<Mode> modes)
    {
        connectors_.at(connector) = std::move(modes);
    }
    /// Makes a blob that is the kernel's own.
    uint32_t add_blob(std::string_view contents);

    State state;                     ///< every object's properties
    uint32_t bandwidth = UINT32_MAX; ///< kHz, for all CRTCs together
    size_t most_planes = SIZE_MAX;   ///< that can be on at once
    bool refuses_max_bpc = false;    ///< any but 8, as amdgpu can on eDP
    bool refuses_cut_cursor = false; ///< across the left edge, as Cherryview's third CRTC does
    bool has_small_display_buffer =
        false;                ///< too small for a Y-tiled plane beside a second CRTC, as Skylake's can be
    std::deque<int> failures; ///< errnos for the next modesets and flips; tests still pass
    std::map<unsigned long, int> failing_ioctls; ///< the errno that each gives
    bool legacy_cursor = false;                  ///< whether the legacy calls have left one on the first CRTC
    int modesets = 0;
    int flips = 0;
    int torn_flips = 0;
    int scrambled_flips = 0; ///< legacy ones to another layout, which radeon takes and shows wrongly
    int tests = 0;
    int blobs_made = 0;
    int removed_while_shown = 0;   ///< framebuffers, which the user would see as a flicker
    int wrong_pictures = 0;        ///< commits that the driver takes and shows wrongly
    int stalls = 0;                ///< commits and tests for which amdgpu waits for every CRTC's pending flip
    int shared_video_memory = 0;   ///< exported buffers on which another GPU would hang
    Clock::time_point vblank_time; ///< for the next events

private:
    struct Property {
        std::string name;
        uint32_t flags;
        std::vector<uint64_t> range;
        std::vector<drm_mode_property_enum> choices;
    };

    void add_plane(uint32_t id, uint64_t type);
    std::vector<uint32_t> planes() const;
    uint32_t possible_crtcs(uint32_t plane) const;
    Mode mode_of(const State &of, uint32_t crtc) const;
    std::optional<uint64_t> capability(uint64_t name) const;
    int describe(unsigned long request, void *argument);
    int allocate(unsigned long request, void *argument);
    int add_framebuffer(drm_mode_fb_cmd2 &request);

    int set(Object &object, uint32_t property, uint64_t value) const;
    int check_plane(const State &wanted, uint32_t id) const;
    int check(const State &wanted) const;
    bool shows_wrongly(const State &wanted) const;
    bool stalls_for(const State &wanted) const;
    void end_flips(const std::set<uint32_t> &crtcs, bool lost);
    void send_event(uint32_t crtc, uint64_t user_data) const;
    int check_tearing(const State &wanted, uint32_t crtc) const;
    int commit(const State &wanted, uint32_t flags, uint64_t user_data, const std::set<uint32_t> &crtcs);
    int atomic(const drm_mode_atomic &request);
    int set_crtc(const drm_mode_crtc &request);

    uint32_t crtcs_;
    std::vector<std::vector<Mode>> connectors_;
    bool has_atomic_;
    Features features_;
    std::vector<Property> properties_; ///< an id is the index here, plus 1
    bool atomic_client_ = false;
    bool universal_client_ = false;
    Fd events_, event_sink_;
    uint32_t next_id_ = 1000;
    std::map<uint32_t, std::string> blobs_;
    std::set<uint32_t> user_blobs_;
    std::map<uint32_t, ino_t> buffers_; ///< by handle: the dma-buf that it was imported from, or 0
    std::map<uint32_t, Framebuffer> framebuffers_;
    std::map<uint32_t, uint64_t> pending_flips_; ///< CRTC to user data
    State on_screen_;                            ///< the planes, until the flip that changes them is done
};

template <typename T>
T *user(uint64_t address)
{
    return reinterpret_cast<T *>(address); // NOLINT(performance-no-int-to-ptr): so the kernel's interface is
}

std::vector<uint32_t> ids(uint32_t first, size_t count);

/// In a memory file, with as many planes as the format has.
std::shared_ptr<Dmabuf> fake_dmabuf(Size size, Format format);

} // namespace winekms::test
