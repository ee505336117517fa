#include "topology/mode.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "base/owned.hpp"
#include "base/text.hpp"

#include <array>
#include <cmath>
#include <fmt/core.h>

extern "C" {
#include <libxcvt/libxcvt.h>
}

namespace winekms {
namespace {

constexpr double highest_rate = 1000;

struct NamedFlag {
    std::string_view name;
    uint32_t flag;
};

constexpr std::array<NamedFlag, 9> modeline_flags{{
    {"+hsync", Mode::positive_hsync},
    {"-hsync", Mode::negative_hsync},
    {"+vsync", Mode::positive_vsync},
    {"-vsync", Mode::negative_vsync},
    {"interlace", Mode::interlace},
    {"doublescan", Mode::doublescan},
    {"composite", Mode::composite_sync},
    {"+csync", Mode::positive_csync},
    {"-csync", Mode::negative_csync},
}};

std::string_view without_modeline_name(std::string_view text)
{
    text = trim(text);
    if (lower_case(text).starts_with("modeline"))
        text = trim(text.substr(8));
    if (const size_t end = text.find('"', 1); text.starts_with('"') && end != std::string_view::npos)
        text.remove_prefix(end + 1);
    return text;
}

} // namespace

double Mode::rate() const
{
    if (!htotal || !vtotal)
        return 0;
    const double scans = (flags & doublescan ? 2 : 1) * std::max<int>(vscan, 1);
    return clock * 1000.0 * (interlaced() ? 2 : 1) / (scans * htotal * vtotal);
}

int Mode::hz() const
{
    return static_cast<int>(std::lround(std::min(rate(), 1e6)));
}

bool Mode::is_ntsc_rate() const
{
    // Wide enough for an EDID's 10 kHz clock steps; narrow enough to leave out CVT's 59.93 and 59.95.
    constexpr double tolerance = 8e-5;
    return hz() > 1 && std::abs(rate() * 1.001 / hz() - 1) < tolerance;
}

bool Mode::usable() const
{
    return !size().empty() && hz() > 0;
}

void check_side_limit(int64_t width, int64_t height)
{
    if (width > limits::side || height > limits::side)
        throw InputError(
            fmt::format("{}x{} is past the limit of {} pixels a side", width, height, limits::side));
}

bool looks_like_mode_spec(std::string_view text)
{
    return !text.empty() && text.find_first_not_of("0123456789xXi@.-") == std::string_view::npos;
}

ModeSpec parse_mode_spec(std::string_view text)
{
    const size_t at = std::min(text.find('@'), text.size());
    const bool interlaced = text.substr(0, at).ends_with('i');
    const std::string_view size = text.substr(0, interlaced ? at - 1 : at);
    const size_t cross = std::min(size.find_first_of("xX"), size.size());
    const auto width = to_number<int64_t>(size.substr(0, cross));
    const auto height = to_number<int64_t>(size.substr(std::min(cross + 1, size.size())));
    if (!width || !height || *width < 1 || *height < 1)
        throw InputError(fmt::format("'{}' is not a mode; write it as 1920x1080 or 1920x1080@60", text));
    check_side_limit(*width, *height);

    ModeSpec spec{{static_cast<int32_t>(*width), static_cast<int32_t>(*height)}, {}, interlaced};
    if (at < text.size()) {
        spec.rate = to_number<double>(text.substr(at + 1));
        if (!spec.rate || !(*spec.rate >= 2 && *spec.rate <= highest_rate))
            throw InputError(fmt::format("the rate in '{}' must be from 2 to {} Hz", text, highest_rate));
    }
    return spec;
}

Mode parse_modeline(std::string_view text)
{
    const auto words = split(without_modeline_name(text), " \t");
    if (words.size() < 9)
        throw InputError("a modeline needs a clock in MHz and eight timing numbers");

    const auto megahertz = to_number<double>(words[0]);
    if (!megahertz || !(*megahertz >= 0.001 && *megahertz <= 100000))
        throw InputError(fmt::format("'{}' is not a pixel clock in MHz", words[0]));

    Mode mode{.clock = static_cast<uint32_t>(std::lround(*megahertz * 1000))};
    const std::array fields{&mode.hdisplay, &mode.hsync_start, &mode.hsync_end, &mode.htotal,
                            &mode.vdisplay, &mode.vsync_start, &mode.vsync_end, &mode.vtotal};
    for (size_t i = 0; i < fields.size(); i++) {
        const auto value = to_number<uint16_t>(words[i + 1]);
        if (!value || !*value)
            throw InputError(fmt::format("'{}' is not a timing number from 1 to 65535", words[i + 1]));
        if (i % 4 && *value < *fields[i - 1])
            throw InputError(fmt::format("timing {} is less than the {} before it", *value, *fields[i - 1]));
        *fields[i] = *value;
    }
    for (size_t i = 9; i < words.size(); i++) {
        const NamedFlag *named = find_by(modeline_flags, &NamedFlag::name, lower_case(words[i]));
        if (!named)
            throw InputError(fmt::format("'{}' is not a modeline flag", words[i]));
        mode.flags |= named->flag;
    }
    check_side_limit(mode.hdisplay, mode.vdisplay);
    if (mode.hz() < 2 || mode.hz() > highest_rate)
        throw InputError(
            fmt::format("the timing gives {:.2f} Hz, outside 2 to {}", mode.rate(), highest_rate));
    return mode;
}

Mode make_up_mode(Size size, double rate)
{
    // CVT rounds the width and the clock, so only its blanking is taken. The floor on the totals keeps a
    // clock in whole kHz fine enough for the rate.
    const Owned<libxcvt_mode_info, free> cvt{libxcvt_gen_mode_info(size.width, size.height, 60, true, false)};
    if (!cvt)
        throw std::bad_alloc();
    const auto after = [](int active, int distance) { return static_cast<uint16_t>(active + distance); };
    const int hactive = static_cast<int>(cvt->hdisplay);
    Mode mode{
        .hdisplay = after(size.width, 0),
        .hsync_start = after(size.width, cvt->hsync_start - hactive),
        .hsync_end = after(size.width, cvt->hsync_end - hactive),
        .htotal = std::max<uint16_t>(after(size.width, cvt->htotal - hactive), 500),
        .vdisplay = after(size.height, 0),
        .vsync_start = cvt->vsync_start,
        .vsync_end = cvt->vsync_end,
        .vtotal = std::max<uint16_t>(cvt->vtotal, 300),
        .flags = Mode::positive_hsync | Mode::negative_vsync,
    };
    mode.clock = static_cast<uint32_t>(std::llround(rate * mode.htotal * mode.vtotal / 1000));
    return mode;
}

} // namespace winekms
