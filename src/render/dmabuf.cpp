// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/dmabuf.hpp"

#include "base/log.hpp"

namespace winekms {

Format Format::opaque() const
{
    static const std::map<uint32_t, uint32_t> twins{
        {DRM_FORMAT_ARGB8888, DRM_FORMAT_XRGB8888},
        {DRM_FORMAT_ABGR8888, DRM_FORMAT_XBGR8888},
        {DRM_FORMAT_RGBA8888, DRM_FORMAT_RGBX8888},
        {DRM_FORMAT_BGRA8888, DRM_FORMAT_BGRX8888},
        {DRM_FORMAT_ARGB2101010, DRM_FORMAT_XRGB2101010},
        {DRM_FORMAT_ABGR2101010, DRM_FORMAT_XBGR2101010},
        {DRM_FORMAT_ARGB1555, DRM_FORMAT_XRGB1555},
        {DRM_FORMAT_ARGB4444, DRM_FORMAT_XRGB4444},
        {DRM_FORMAT_ABGR16161616, DRM_FORMAT_XBGR16161616},
        {DRM_FORMAT_ABGR16161616F, DRM_FORMAT_XBGR16161616F},
    };
    const auto twin = twins.find(fourcc);
    return {twin == twins.end() ? fourcc : twin->second, modifier};
}

bool Format::hinders_planes() const
{
    // The range ends at Meteor Lake's last modifier, which libdrm 2.4.114 has no name for.
    return modifier >= I915_FORMAT_MOD_Y_TILED_CCS && modifier <= fourcc_mod_code(INTEL, 15) &&
           modifier != I915_FORMAT_MOD_4_TILED;
}

std::string Format::name() const
{
    const std::string letters = printable(trim({reinterpret_cast<const char *>(&fourcc), sizeof(fourcc)}));
    if (is_linear() || is_implicit())
        return fmt::format("{} ({})", letters, is_linear() ? "linear" : "implicit modifier");
    return fmt::format("{} (modifier {:#x})", letters, modifier);
}

void Dmabuf::report_unusable(const std::string &cause) const
{
    constexpr size_t most_warnings = 32;
    static std::set<std::string> said;
    if (said.size() < most_warnings && said.insert(format.name() + cause).second)
        warn("a program's {}x{} buffer in {} cannot be used, and shows as magenta: {}", size.width,
             size.height, format.name(), cause);
}

} // namespace winekms
