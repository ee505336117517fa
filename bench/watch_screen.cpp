// SPDX-License-Identifier: LGPL-2.1-or-later

// For each colour on its input, as 0xRRGGBB, this waits until card0's first CRTC scans it out at 300,300, and
// prints the time in seconds since 1970. It sees every display server alike, and needs root.
// With the argument "vblank" it looks only after each vertical blank, and prints that blank's time.

#include "base/fd.hpp"
#include "base/owned.hpp"

#include <chrono>
#include <fcntl.h>
#include <iostream>
#include <map>
#include <thread>
#include <xf86drm.h>
#include <xf86drmMode.h>

using namespace winekms;
using namespace std::literals;

namespace {

constexpr uint32_t watched = 300;

/// The watched pixel of one framebuffer.
class Pixel {
public:
    Pixel(int card, uint32_t framebuffer_id)
    {
        const Owned<drmModeFB, drmModeFreeFB> framebuffer{drmModeGetFB(card, framebuffer_id)};
        if (!framebuffer || !framebuffer->handle)
            return;
        drm_mode_map_dumb map{.handle = framebuffer->handle};
        if (drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map) == 0) {
            memory_ = Mapping::of(card, size_t{watched + 1} * framebuffer->pitch, Mapping::Access::read,
                                  map.offset);
            pixel_ = memory_.data<uint32_t>() + size_t{watched} * framebuffer->pitch / 4 + watched;
        }
        drmCloseBufferHandle(card, framebuffer->handle);
    }

    bool is(uint32_t color) const { return pixel_ && (*pixel_ & 0xffffff) == color; }

private:
    Mapping memory_;
    const volatile uint32_t *pixel_ = nullptr;
};

using Time = std::chrono::system_clock::time_point;

Time next_vblank(int card)
{
    drmVBlank blank{.request = {.type = DRM_VBLANK_RELATIVE, .sequence = 1}};
    if (drmWaitVBlank(card, &blank) != 0) { // the CRTC is off
        std::this_thread::sleep_for(10ms);
        return std::chrono::system_clock::now();
    }
    const auto since_boot =
        std::chrono::seconds{blank.reply.tval_sec} + std::chrono::microseconds{blank.reply.tval_usec};
    return std::chrono::system_clock::now() -
           (std::chrono::steady_clock::now().time_since_epoch() - since_boot);
}

Time in_a_moment(int /*card*/)
{
    std::this_thread::sleep_for(500us);
    return std::chrono::system_clock::now();
}

Time wait_for(int card, uint32_t crtc_id, uint32_t color, Time (&next_look)(int))
{
    // Mapping at each look would take much of an emulated processor. Ids are used again, so none is kept
    // long.
    std::map<uint32_t, Pixel> known;
    const auto deadline = std::chrono::steady_clock::now() + 3min;
    for (int looks = 1; std::chrono::steady_clock::now() < deadline; looks++) {
        const Time time = next_look(card);
        const Owned<drmModeCrtc, drmModeFreeCrtc> crtc{drmModeGetCrtc(card, crtc_id)};
        if (crtc && known.try_emplace(crtc->buffer_id, card, crtc->buffer_id).first->second.is(color))
            return time;
        if (looks % 100 == 0)
            known.clear();
    }
    throw std::runtime_error("the colour never reached the screen");
}

} // namespace

int main(int count, char **arguments)
try {
    const bool by_vblank = count > 1 && arguments[1] == "vblank"sv;
    const Fd card{open("/dev/dri/card0", O_RDWR)};
    drmDropMaster(card.get());
    const Owned<drmModeRes, drmModeFreeResources> resources{drmModeGetResources(card.get())};
    std::cout << "ready" << std::endl;
    for (uint32_t color = 0; resources && std::cin >> std::hex >> color;) {
        const Time shown =
            wait_for(card.get(), resources->crtcs[0], color, by_vblank ? next_vblank : in_a_moment);
        std::cout << std::fixed << std::chrono::duration<double>{shown.time_since_epoch()}.count()
                  << std::endl;
    }
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
