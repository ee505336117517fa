// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wire/arguments.hpp"

#include "base/clock.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/lookup.hpp"
#include "protocol/shared_pixels.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <utility>

namespace winekms {

Point checked_point(int32_t x, int32_t y)
{
    if (std::min(x, y) < -limits::coordinate || std::max(x, y) > limits::coordinate)
        throw InputError(fmt::format("{},{} is past the limit of {} pixels", x, y, limits::coordinate));
    return {x, y};
}

std::shared_ptr<const Image> checked_image(const Fd &file, Size size)
{
    check_side_limit(size.width, size.height);
    struct stat about {};
    const int seals = fcntl(file.get(), F_GET_SEALS);
    if (size.empty() || seals < 0 || !(seals & F_SEAL_SHRINK) || fstat(file.get(), &about) != 0 ||
        std::cmp_less(about.st_size, shared_pixels_bytes(size)))
        throw InputError("the pixels are not in a memfd that has room for them and cannot shrink");
    return Image::in_file(file.get(), size, shared_pixels_offset);
}

uint64_t stamp_of(uint32_t high, uint32_t low)
{
    return std::min<uint64_t>(uint64_t{high} << 32 | low,
                              std::chrono::nanoseconds{Clock::now().time_since_epoch()}.count());
}

const Screen &lit_screen(const Layout &layout, std::string_view output)
{
    const Screen *screen = find_by(layout.screens, &Screen::name, output);
    if (!screen)
        throw InputError(fmt::format("{} is not lit", output));
    return *screen;
}

} // namespace winekms
