// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "base/owned.hpp"
#include "topology/edid.hpp"

#include <array>
#include <cmath>
#include <span>

extern "C" {
#include <libdisplay-info/cta.h>
#include <libdisplay-info/displayid.h>
#include <libdisplay-info/dmt.h>
#include <libdisplay-info/edid.h>
#include <libdisplay-info/info.h>
}

namespace winekms {
namespace {

/// The elements of one of libdisplay-info's null-terminated lists, which may itself be null.
template <typename T>
std::span<const T *const> each(const T *const *list)
{
    size_t count = 0;
    while (list && list[count])
        count++;
    return {list, count};
}

/// The timings in one data block of a CTA extension. A member is null where the block is of another kind.
struct CtaTimings {
    const di_cta_svd *const *videos;
    const di_cta_svd *const *videos_420;
    const di_displayid_type_i_ii_vii_timing *detailed;
};

CtaTimings timings_of(const di_cta_data_block *block)
{
#ifdef WINEKMS_DISPLAY_INFO_BLOCKS // since libdisplay-info 0.3
    const auto *video = di_cta_data_block_get_video(block);
    const auto *video_420 = di_cta_data_block_get_ycbcr420_video(block);
    const auto *detailed = di_cta_data_block_get_did_type_vii_timing(block);
    return {video ? video->svds : nullptr, video_420 ? video_420->svds : nullptr,
            detailed ? detailed->timing : nullptr};
#else
    return {di_cta_data_block_get_svds(block), di_cta_data_block_get_ycbcr420_svds(block),
            di_cta_data_block_get_did_type_vii_timing(block)};
#endif
}

struct Axis {
    int active, front_porch, sync, blank;
};

/// For an interlaced timing, `v` counts the lines of a whole frame.
Mode timing(double kilohertz, Axis h, Axis v, bool interlaced)
{
    const auto field = [](int value) { return static_cast<uint16_t>(std::clamp(value, 0, 0xffff)); };
    return {
        .clock = static_cast<uint32_t>(std::llround(kilohertz)),
        .hdisplay = field(h.active),
        .hsync_start = field(h.active + h.front_porch),
        .hsync_end = field(h.active + h.front_porch + h.sync),
        .htotal = field(h.active + h.blank),
        .vdisplay = field(v.active),
        .vsync_start = field(v.active + v.front_porch),
        .vsync_end = field(v.active + v.front_porch + v.sync),
        .vtotal = field(v.active + v.blank),
        .flags = interlaced ? Mode::interlace : 0U,
    };
}

/// The collected timings of one monitor, each once.
class ModeCollector {
public:
    void add_base_block(const di_edid *edid)
    {
        // Only the first detailed timing marks the preferred mode. Where it is damaged, the later ones are
        // seldom a better guess.
        const auto timings = each(di_edid_get_detailed_timing_defs(edid));
        for (size_t i = 0; i < timings.size(); i++) {
            add(*timings[i]);
            has_preferred_ |= i == 0 && !modes_.empty();
        }
        add(*di_edid_get_established_timings_i_ii(edid));
        for (const auto *standard : each(di_edid_get_standard_timings(edid)))
            add(*standard);
        for (const auto *descriptor : each(di_edid_get_display_descriptors(edid))) {
            for (const auto *standard : each(di_edid_display_descriptor_get_standard_timings(descriptor)))
                add(*standard);
            for (const auto *dmt : each(di_edid_display_descriptor_get_established_timings_iii(descriptor)))
                add(*dmt);
        }
    }

    void add_cta(const di_edid_cta *cta)
    {
        for (const auto *detailed : each(di_edid_cta_get_detailed_timing_defs(cta)))
            add(*detailed);
        for (const auto *block : each(di_edid_cta_get_data_blocks(cta))) {
            const auto [videos, videos_420, detailed] = timings_of(block);
            for (const auto *svd : each(videos))
                add_vic(svd->vic);
            for (const auto *svd : each(videos_420))
                add_vic(svd->vic);
            if (detailed)
                add(*detailed);
        }
    }

    void add_displayid(const di_displayid *displayid)
    {
        for (const auto *block : each(di_displayid_get_data_blocks(displayid))) {
            for (const auto *detailed : each(di_displayid_data_block_get_type_i_timings(block)))
                add(*detailed);
            for (const auto *detailed : each(di_displayid_data_block_get_type_ii_timings(block)))
                add(*detailed);
        }
    }

    /// Fast monitors keep their best timings in DisplayID 2's type VII blocks. These are decoded here,
    /// because libdisplay-info 0.2 skips DisplayID 2, and 0.3 gives access to none of its data blocks.
    void add_displayid_2(std::span<const uint8_t> extension)
    {
        if (extension[0] != DI_EDID_EXT_DISPLAYID || extension[1] >> 4 != 2)
            return;
        auto blocks = extension.subspan(5, std::min<size_t>(extension[2], 121));
        for (; blocks.size() >= 3 && blocks.size() >= 3U + blocks[2];
             blocks = blocks.subspan(3 + blocks[2])) {
            if (blocks[0] != 0x22)
                continue;
            const size_t stride = 20 + (blocks[1] >> 4 & 7);
            for (auto d = blocks.subspan(3, blocks[2]); d.size() >= stride; d = d.subspan(stride)) {
                const auto word = [&](size_t at) { return ((d[at] | d[at + 1] << 8) & 0x7fff) + 1; };
                add(timing((d[0] | d[1] << 8 | d[2] << 16) + 1, {word(4), word(8), word(10), word(6)},
                           {word(12), word(16), word(18), word(14)}, d[3] & 0x10));
            }
        }
    }

    /// Without a detailed timing in the base block, the largest mode is the preferred one.
    std::vector<Mode> finish()
    {
        if (!has_preferred_ && !modes_.empty()) {
            const auto rank = [](const Mode &mode) {
                return std::pair{mode.size().area(), -std::abs(mode.hz() - 60)};
            };
            std::iter_swap(modes_.begin(), std::ranges::max_element(modes_, {}, rank));
        }
        return modes_;
    }

private:
    void add(const Mode &mode)
    {
        if (mode.usable() && mode.size().fits_in({limits::side, limits::side}) && !contains(modes_, mode))
            modes_.push_back(mode);
    }

    void add(const di_edid_detailed_timing_def &t)
    {
        // The kernel takes a timing this small for a damaged descriptor too.
        if (t.horiz_video < 64 || t.vert_video < 64)
            return;
        const int n = t.interlaced ? 2 : 1;
        add(timing(
            t.pixel_clock_hz / 1000.0,
            {t.horiz_video, t.horiz_front_porch, t.horiz_sync_pulse, t.horiz_blank},
            {n * t.vert_video, n * t.vert_front_porch, n * t.vert_sync_pulse, n * t.vert_blank + n - 1},
            t.interlaced));
    }

    void add(const di_displayid_type_i_ii_vii_timing &t)
    {
        add(timing(t.pixel_clock_mhz * 1000,
                   {t.horiz_active, t.horiz_offset, t.horiz_sync_width, t.horiz_blank},
                   {t.vert_active, t.vert_offset, t.vert_sync_width, t.vert_blank}, t.interlaced));
    }

    void add(const di_dmt_timing &t)
    {
        add(timing(
            t.pixel_clock_hz / 1000.0,
            {t.horiz_video, t.horiz_front_porch, t.horiz_sync_pulse, t.horiz_blank + 2 * t.horiz_border},
            {t.vert_video, t.vert_front_porch, t.vert_sync_pulse, t.vert_blank + 2 * t.vert_border}, false));
    }

    void add(const di_edid_standard_timing &t)
    {
        if (const auto *dmt = di_edid_standard_timing_get_dmt(&t))
            add(*dmt);
        else
            add(make_up_mode({t.horiz_video, di_edid_standard_timing_get_vert_video(&t)}, t.refresh_rate_hz));
    }

    /// libdisplay-info gives these as flags alone. It can look up a DMT timing for only half of them, so they
    /// get made-up timings with whole rates. 1024x768 interlaced is one that it cannot look up.
    void add(const di_edid_established_timings_i_ii &t)
    {
        struct Established {
            bool present;
            Size size;
            int hz;
        };
        const std::array<Established, 15> table{{
            {t.has_720x400_70hz, {720, 400}, 70},
            {t.has_720x400_88hz, {720, 400}, 88},
            {t.has_640x480_67hz, {640, 480}, 67},
            {t.has_640x480_72hz, {640, 480}, 73},
            {t.has_640x480_75hz, {640, 480}, 75},
            {t.has_800x600_56hz, {800, 600}, 56},
            {t.has_800x600_60hz, {800, 600}, 60},
            {t.has_800x600_72hz, {800, 600}, 72},
            {t.has_800x600_75hz, {800, 600}, 75},
            {t.has_832x624_75hz, {832, 624}, 75},
            {t.has_1024x768_60hz, {1024, 768}, 60},
            {t.has_1024x768_70hz, {1024, 768}, 70},
            {t.has_1024x768_75hz, {1024, 768}, 75},
            {t.has_1280x1024_75hz, {1280, 1024}, 75},
            {t.has_1152x870_75hz, {1152, 870}, 75},
        }};
        for (const Established &entry : table) {
            if (entry.present)
                add(make_up_mode(entry.size, entry.hz));
        }
        if (t.has_640x480_60hz)
            add_vic(1);
        if (t.has_1024x768_87hz_interlaced)
            add(timing(44900, {1024, 8, 176, 240}, {768, 0, 8, 49}, true));
    }

    void add_vic(uint8_t vic)
    {
        // libdisplay-info 0.2 and 0.3 read past the end of their table for VIC 220.
        constexpr uint8_t last_vic = 219;
        const di_cta_video_format *f = vic <= last_vic ? di_cta_video_format_from_vic(vic) : nullptr;
        if (!f)
            return;
        const int n = f->interlaced ? 2 : 1;
        const int half_line = f->interlaced && vic != 39; // VIC 39 alone has two equal fields
        Mode mode = timing(static_cast<double>(f->pixel_clock_hz) / 1000,
                           {f->h_active, f->h_front, f->h_sync, f->h_front + f->h_sync + f->h_back},
                           {f->v_active, n * f->v_front, n * f->v_sync,
                            n * (f->v_front + f->v_sync + f->v_back) + half_line},
                           f->interlaced);
        add(mode);
        // CTA-861 defines each format whose rate is a multiple of 6 Hz at both 1000/1001 and 1000/1000.
        if (mode.hz() % 6 == 0) {
            mode.clock = std::lround(mode.is_ntsc_rate() ? mode.clock * 1.001 : mode.clock / 1.001);
            add(mode);
        }
    }

    std::vector<Mode> modes_;
    bool has_preferred_ = false;
};

} // namespace

std::vector<Mode> edid_modes(const Bytes &edid)
{
    ModeCollector collector;
    for (const Bytes &part : split_edid(edid)) {
        const Owned<di_info, di_info_destroy> info{di_info_parse_edid(part.data(), part.size())};
        if (part.size() == 128) {
            if (!info)
                throw InputError("the EDID's base block is not of version 1");
            collector.add_base_block(di_info_get_edid(info.get()));
            continue;
        }
        collector.add_displayid_2(std::span{part}.subspan(128));
        if (!info)
            continue;
        for (const auto *extension : each(di_edid_get_extensions(di_info_get_edid(info.get())))) {
            if (const auto *cta = di_edid_ext_get_cta(extension))
                collector.add_cta(cta);
            if (const auto *displayid = di_edid_ext_get_displayid(extension))
                collector.add_displayid(displayid);
        }
    }
    return collector.finish();
}

bool can_read_extension(const Bytes &part)
{
    const bool is_cta = part[edid_block_size] == 0x02;
    const bool is_displayid_1 = part[edid_block_size] == 0x70 && part[edid_block_size + 1] < 0x20;
    if (!is_cta && !is_displayid_1)
        return true;
    const Owned<di_info, di_info_destroy> info{di_info_parse_edid(part.data(), part.size())};
    return info && *di_edid_get_extensions(di_info_get_edid(info.get()));
}

} // namespace winekms
