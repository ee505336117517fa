// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/error.hpp"
#include "base/owned.hpp"
#include "topology/edid.hpp"

extern "C" {
#include <libdisplay-info/info.h>
}

namespace winekms {

EdidColor edid_color(const Bytes &edid)
try {
    EdidColor color;
    for (const Bytes &part : split_edid(edid)) {
        const Owned<di_info, di_info_destroy> info{di_info_parse_edid(part.data(), part.size())};
        if (!info)
            continue;
        const di_color_primaries &colors = *di_info_get_default_color_primaries(info.get());
        for (size_t i = 0; i < 3 && colors.has_primaries; i++)
            color.chromaticities[i] = {colors.primary[i].x, colors.primary[i].y};
        if (colors.has_default_white_point)
            color.chromaticities[3] = {colors.default_white.x, colors.default_white.y};
        const di_hdr_static_metadata &range = *di_info_get_hdr_static_metadata(info.get());
        if (range.desired_content_max_luminance > 0) {
            color.min_luminance = range.desired_content_min_luminance;
            color.max_luminance = range.desired_content_max_luminance;
            color.max_full_frame_luminance = range.desired_content_max_frame_avg_luminance;
        }
    }
    return color;
} catch (const InputError &) {
    return {};
}

} // namespace winekms
