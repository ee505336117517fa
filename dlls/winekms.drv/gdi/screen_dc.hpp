#pragma once

#include "driver.hpp"

namespace winekms {

// The GDI driver for device contexts on the display: reading the screen, and gamma ramps. Windows draw
// into their surfaces through win32u's own DIB driver.

/// What the entry points below need of the table that they are put in.
inline struct ScreenDcLinks {
    const gdi_dc_funcs *funcs;
    decltype(gdi_image_bits::free) free_bits;
} screen_dc_links;

BOOL create_screen_dc(PHYSDEV *stack, const WCHAR *device, const WCHAR *output, const DEVMODEW *mode);
BOOL delete_screen_dc(PHYSDEV dev);
DWORD get_screen_image(PHYSDEV dev, BITMAPINFO *info, gdi_image_bits *bits, bitblt_coords *source);
void free_screen_image(gdi_image_bits *bits);
BOOL get_gamma_ramp(PHYSDEV dev, void *ramp);
BOOL set_gamma_ramp(PHYSDEV dev, void *ramp);

/// The entry points have the calling convention that each Wine gives them, which `Call` supplies.
template <template <auto> typename Call>
void add_screen_dc_entries(user_driver_funcs &funcs)
{
    screen_dc_links = {&funcs.dc_funcs, Call<free_screen_image>::entry};
    funcs.dc_funcs.pCreateDC = Call<create_screen_dc>::entry;
    funcs.dc_funcs.pDeleteDC = Call<delete_screen_dc>::entry;
    funcs.dc_funcs.pGetImage = Call<get_screen_image>::entry;
    funcs.dc_funcs.pGetDeviceGammaRamp = Call<get_gamma_ramp>::entry;
    funcs.dc_funcs.pSetDeviceGammaRamp = Call<set_gamma_ramp>::entry;
    funcs.dc_funcs.priority = GDI_PRIORITY_GRAPHICS_DRV;
}

} // namespace winekms
