// For each colour on its input, as 0xRRGGBB, this waits until card0's first CRTC scans it out at 300,300, and
// prints CLOCK_MONOTONIC in seconds. It sees every display server alike, and needs root.

#include "base/clock.hpp"
#include "base/fd.hpp"
#include "base/owned.hpp"

#include <fcntl.h>
#include <iostream>
#include <thread>
#include <xf86drm.h>
#include <xf86drmMode.h>

using namespace winekms;

namespace {

/// 0 while the CRTC shows nothing that can be read.
uint32_t shown_pixel(int card, uint32_t crtc_id)
{
    const Owned<drmModeCrtc, drmModeFreeCrtc> crtc{drmModeGetCrtc(card, crtc_id)};
    const Owned<drmModeFB, drmModeFreeFB> framebuffer{crtc ? drmModeGetFB(card, crtc->buffer_id) : nullptr};
    if (!framebuffer || !framebuffer->handle)
        return 0;
    uint32_t pixel = 0;
    drm_mode_map_dumb map{.handle = framebuffer->handle};
    if (drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map) == 0) {
        const Mapping memory = Mapping::of(card, 301 * framebuffer->pitch, Mapping::Access::read, map.offset);
        pixel = memory.data<uint32_t>()[300 * framebuffer->pitch / 4 + 300] & 0xffffff;
    }
    drmCloseBufferHandle(card, framebuffer->handle);
    return pixel;
}

} // namespace

int main()
try {
    const Fd card{open("/dev/dri/card0", O_RDWR)};
    drmDropMaster(card.get());
    const Owned<drmModeRes, drmModeFreeResources> resources{drmModeGetResources(card.get())};
    std::cout << "ready" << std::endl;
    for (uint32_t color = 0; resources && std::cin >> std::hex >> color;) {
        while (shown_pixel(card.get(), resources->crtcs[0]) != color)
            std::this_thread::sleep_for(std::chrono::milliseconds{1});
        std::cout << std::fixed << std::chrono::duration<double>{Clock::now().time_since_epoch()}.count()
                  << std::endl;
    }
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
