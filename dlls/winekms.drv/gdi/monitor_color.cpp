// A monitor's gamma ramp.

#include "base/gamma.hpp"
#include "gdi/display_dc.hpp"

namespace winekms {
namespace {

BOOL GDI_CALL get_gamma_ramp(PHYSDEV dev, void *ramp)
{
    return or_else<BOOL>(FALSE, [&] {
        const std::string output = DisplayDc::of(dev).monitor(*current_adapters()).connector;
        const Answer answer =
            server().call([&](winekms_server *s) { return winekms_server_get_gamma(s, output.c_str()); });
        std::memcpy(ramp, answer.data.data(), sizeof(GammaRamp));
        return TRUE;
    });
}

BOOL GDI_CALL set_gamma_ramp(PHYSDEV dev, void *ramp)
{
    return or_else<BOOL>(FALSE, [&] {
        const std::string output = DisplayDc::of(dev).monitor(*current_adapters()).connector;
        wl_array values{sizeof(GammaRamp), 0, ramp};
        server().call(
            [&](winekms_server *s) { return winekms_server_set_gamma(s, output.c_str(), &values); });
        return TRUE;
    });
}

} // namespace

void add_color_entries(gdi_dc_funcs &funcs)
{
    funcs.pGetDeviceGammaRamp = get_gamma_ramp;
    funcs.pSetDeviceGammaRamp = set_gamma_ramp;
}

} // namespace winekms
