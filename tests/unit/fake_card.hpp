#pragma once

#include "base/fd.hpp"
#include "topology/topology.hpp"

#include <deque>
#include <map>
#include <set>

namespace winekms::test {

/// A card behind the real libdrm: this program's ioctl() answers for its descriptor, and refuses what
/// kernels refuse. CRTC n has id 100 + n, its primary plane 200 + n, and connector n has id 300 + n.
class FakeCard {
public:
    static constexpr uint32_t first_crtc = 100;
    static constexpr uint32_t first_plane = 200;
    static constexpr uint32_t overlay = 299;
    static constexpr uint32_t first_connector = 300;

    using State = std::map<uint32_t, std::map<std::string, uint64_t>>;

    /// Each connector is a list of modes.
    FakeCard(uint32_t crtcs, std::vector<std::vector<Mode>> connectors, bool atomic);
    FakeCard(const FakeCard &) = delete;
    FakeCard &operator=(const FakeCard &) = delete;
    ~FakeCard();

    int fd() const { return events_.get(); }
    /// 0 or an errno.
    int handle(unsigned long request, void *argument);
    /// Ends the flips under way, and sends their events unless they are to be `lost`.
    void vblank(bool lost = false);
    /// As "1920x1080 off", by connector.
    std::string shown() const;
    bool leaks() const { return !buffers_.empty() || !framebuffers_.empty() || !user_blobs_.empty(); }
    /// Makes a blob that is the kernel's own.
    uint32_t add_blob(std::string_view contents);

    State state;                     ///< every object's properties
    uint32_t bandwidth = UINT32_MAX; ///< kHz, for all CRTCs together
    std::deque<int> failures;        ///< errnos for the next modesets and flips; tests still pass
    int gamma_size = 0;
    std::vector<uint16_t> red_gamma;
    int modesets = 0;
    int flips = 0;

private:
    int describe(unsigned long request, void *argument);
    int allocate(unsigned long request, void *argument);
    int atomic(void *argument);
    int set_crtc(void *argument);
    int check(const State &wanted) const;
    int commit(const State &wanted, uint32_t flags, uint64_t user_data, uint32_t flipped_crtc);
    Mode mode_of(const State &of, uint32_t crtc) const;

    uint32_t crtcs_;
    std::vector<std::vector<Mode>> connectors_;
    bool has_atomic_;
    bool atomic_client_ = false;
    Fd events_, event_sink_;
    uint32_t next_id_ = 1000;
    std::map<uint32_t, std::string> blobs_;
    std::set<uint32_t> user_blobs_, buffers_;
    std::map<uint32_t, Size> framebuffers_;
    std::map<uint32_t, uint64_t> pending_flips_; ///< CRTC to user data
};

} // namespace winekms::test
