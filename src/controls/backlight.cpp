// SPDX-License-Identifier: LGPL-2.1-or-later

#include "controls/backlight.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"
#include "base/file.hpp"
#include "base/text.hpp"

#include <cmath>
#include <fcntl.h>
#include <unistd.h>

namespace winekms {

namespace fs = std::filesystem;

// The order of the kernel's documentation. A raw device hangs on its connector, or else on its GPU.
std::optional<Backlight> Backlight::find(const fs::path &devices, const std::string &connector)
{
    std::vector<std::pair<int, fs::path>> ranked;
    std::error_code ignored;
    for (const fs::path &device : fs::directory_iterator{devices, ignored}) {
        const std::string type{trim(try_read_file(device / "type").value_or(""))};
        const std::string parent = fs::canonical(device / "device", ignored).filename();
        const bool is_on_connector = parent.starts_with("card") && parent.find('-') != std::string::npos;
        if (is_on_connector && !parent.ends_with("-" + connector))
            continue;
        ranked.emplace_back(type == "firmware"   ? 0
                            : type == "platform" ? 1
                            : is_on_connector    ? 2
                                                 : 3,
                            device);
    }
    return ranked.empty() ? std::nullopt : std::optional{Backlight{std::ranges::min(ranked).second}};
}

double Backlight::number(const char *file) const
{
    const auto value = to_number<uint32_t>(trim(try_read_file(device_ / file).value_or("")));
    if (!value)
        throw Error("cannot read " + (device_ / file).string());
    return *value;
}

ControlValue Backlight::get() const
{
    const double share = number("brightness") / std::max(number("max_brightness"), 1.0);
    return {static_cast<uint32_t>(std::lround(100 * share)), 100};
}

void Backlight::set(uint32_t per_cent) const
{
    if (per_cent > 100)
        throw InputError("a brightness is at most 100");
    const std::string level =
        std::to_string(std::max(1L, std::lround(number("max_brightness") * per_cent / 100)));
    const fs::path path = device_ / "brightness";
    const Fd file{open(path.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC)};
    if (!file || write(file.get(), level.data(), level.size()) < 0)
        throw_errno("cannot write " + path.string());
}

} // namespace winekms
