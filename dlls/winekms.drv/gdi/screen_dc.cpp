#include "gdi/screen_dc.hpp"

#include "base/gamma.hpp"
#include "display/adapters.hpp"
#include "window/window.hpp"

namespace winekms {
namespace {

struct ScreenDc : gdi_physdev {
    std::u16string device; ///< what CreateDC named, if anything

    const Record &record(const Adapters &adapters) const { return adapters.named(device.c_str()).record(); }

    /// Where the device context's corner is on the desktop.
    Point origin() const
    {
        POINT corner{};
        NtGdiGetDCPoint(hdc, NtGdiGetDCOrg, &corner);
        return Point{corner.x, corner.y} +
               record(*current_adapters()).current.value_or(DisplaySetting{}).rect.origin();
    }
};

ScreenDc &screen_dc(PHYSDEV dev)
{
    return *static_cast<ScreenDc *>(dev);
}

} // namespace

BOOL create_screen_dc(PHYSDEV *stack, const WCHAR *device, const WCHAR * /*output*/,
                      const DEVMODEW * /*mode*/)
{
    return or_else<BOOL>(FALSE, [&] {
        push_dc_driver(stack, new ScreenDc{{}, device ? device : u""}, screen_dc_links.funcs);
        return TRUE;
    });
}

BOOL delete_screen_dc(PHYSDEV dev)
{
    delete &screen_dc(dev);
    return TRUE;
}

DWORD get_screen_image(PHYSDEV dev, BITMAPINFO *info, gdi_image_bits *bits, bitblt_coords *source)
{
    // Without `bits`, only the format is asked for.
    const Rect wanted = bits ? from_win32(source->visrect) : Rect{};
    info->bmiHeader = bitmap_info(wanted.size()).bmiHeader;
    if (!bits)
        return ERROR_SUCCESS;
    return or_else<DWORD>(ERROR_OUTOFMEMORY, [&] {
        const Rect rect = wanted + screen_dc(dev).origin();
        auto *answer = new Answer{server().call([&](winekms_server *s) {
            return winekms_server_get_pixels(s, rect.x, rect.y, rect.width, rect.height);
        })};
        *bits = {
            .ptr = answer->data.data(), .is_copy = FALSE, .free = screen_dc_links.free_bits, .param = answer};
        source->x -= wanted.x;
        source->y -= wanted.y;
        source->visrect = to_win32(Rect::of(wanted.size()));
        return ERROR_SUCCESS;
    });
}

void free_screen_image(gdi_image_bits *bits)
{
    delete static_cast<Answer *>(bits->param);
}

BOOL get_gamma_ramp(PHYSDEV dev, void *ramp)
{
    return or_else<BOOL>(FALSE, [&] {
        const std::string output = screen_dc(dev).record(*current_adapters()).connector;
        const Answer answer =
            server().call([&](winekms_server *s) { return winekms_server_get_gamma(s, output.c_str()); });
        std::memcpy(ramp, answer.data.data(), sizeof(GammaRamp));
        return TRUE;
    });
}

BOOL set_gamma_ramp(PHYSDEV dev, void *ramp)
{
    return or_else<BOOL>(FALSE, [&] {
        const std::string output = screen_dc(dev).record(*current_adapters()).connector;
        wl_array values{sizeof(GammaRamp), 0, ramp};
        server().call(
            [&](winekms_server *s) { return winekms_server_set_gamma(s, output.c_str(), &values); });
        return TRUE;
    });
}

} // namespace winekms
