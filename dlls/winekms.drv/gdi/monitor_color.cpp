// SPDX-License-Identifier: LGPL-2.1-or-later

// A monitor's gamma ramp and colour profile.

#include "base/gamma.hpp"
#include "gdi/display_dc.hpp"
#include "registry.hpp"

namespace winekms {
namespace {

BOOL GDI_CALL get_gamma_ramp(PHYSDEV dev, void *ramp)
{
    return or_else<BOOL>(FALSE, [&] {
        const std::string output = DisplayDc::of(dev).monitor(*current_adapters()).connector;
        const Answer answer = server().call(winekms_displays_get_gamma, output.c_str());
        std::memcpy(ramp, answer.data.data(), sizeof(GammaRamp));
        return TRUE;
    });
}

BOOL GDI_CALL set_gamma_ramp(PHYSDEV dev, void *ramp)
{
    return or_else<BOOL>(FALSE, [&] {
        const std::string output = DisplayDc::of(dev).monitor(*current_adapters()).connector;
        wl_array values{sizeof(GammaRamp), 0, ramp};
        server().call(winekms_displays_set_gamma, output.c_str(), &values);
        return TRUE;
    });
}

/// The profile that the prefix has for monitors, or else sRGB.
[[maybe_unused]] BOOL GDI_CALL get_color_profile(PHYSDEV /*link*/, BOOL allow_default, DWORD *size,
                                                 WCHAR *path)
{
    return or_else<BOOL>(FALSE, [&] {
        const auto profiles =
            RegistryKey{uR"(Software\Microsoft\Windows NT\CurrentVersion\ICM\mntr)"}.values();
        const std::u16string chosen = profiles.empty() ? u"" : profiles.front().name;
        if (!size || (chosen.empty() && !allow_default))
            return FALSE;
        const std::u16string whole = uR"(c:\windows\system32\spool\drivers\color\)" +
                                     (chosen.empty() ? u"sRGB Color Space Profile.icm" : chosen);
        if (std::exchange(*size, whole.size() + 1) <= whole.size())
            return fail_with(ERROR_INSUFFICIENT_BUFFER);
        if (path)
            std::copy_n(whole.c_str(), *size, path);
        return TRUE;
    });
}

/// Wine 11 finds the profile itself.
void add_profile_entry(auto &funcs)
{
    if constexpr (requires { funcs.pGetICMProfile; })
        funcs.pGetICMProfile = get_color_profile;
}

} // namespace

void add_color_entries(gdi_dc_funcs &funcs)
{
    funcs.pGetDeviceGammaRamp = get_gamma_ramp;
    add_profile_entry(funcs);
    funcs.pSetDeviceGammaRamp = set_gamma_ramp;
}

} // namespace winekms
