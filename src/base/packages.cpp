// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/packages.hpp"

#include "base/file.hpp"
#include "base/lookup.hpp"
#include "base/text.hpp"

#include <array>

namespace winekms {
namespace {

struct Distribution {
    std::string_view id;
    std::string_view command;
    std::string_view before_32_bit, after_32_bit; ///< around a 32-bit package's name
    std::array<std::string_view, 9> packages;     ///< by Need
};

constexpr std::array<Distribution, 3> distributions{{
    {"debian",
     "apt-get install",
     "",
     ":i386",
     {"libegl1 libegl-mesa0 libwayland-egl1 libgl1-mesa-dri", "libgbm1 libgl1-mesa-dri",
      "libvulkan1 mesa-vulkan-drivers", "wine wine64", "fonts-wine", "seatd", "wvkbd",
      "fcitx5 fcitx5-anthy fcitx5-hangul fcitx5-pinyin", "fonts-noto-cjk"}},
    {"fedora",
     "dnf install",
     "",
     ".i686",
     {"libglvnd-egl mesa-libEGL libwayland-egl mesa-dri-drivers", "mesa-libgbm mesa-dri-drivers",
      "vulkan-loader mesa-vulkan-drivers", "wine", "wine-fonts", "seatd", "wvkbd",
      "fcitx5 fcitx5-anthy fcitx5-hangul fcitx5-chinese-addons", "google-noto-sans-cjk-fonts"}},
    {"arch",
     "pacman -S",
     "lib32-",
     "",
     {"libglvnd mesa wayland", "mesa", "vulkan-icd-loader vulkan-driver", "wine", "wine", "seatd", "wvkbd",
      "fcitx5 fcitx5-anthy fcitx5-hangul fcitx5-chinese-addons", "noto-fonts-cjk"}},
}};

/// The distribution's own id, and those of the distributions that it is derived from.
std::vector<std::string_view> family_of(std::string_view os_release)
{
    std::vector<std::string_view> ids;
    for (const std::string_view line : split(os_release, "\n")) {
        if (line.starts_with("ID=") || line.starts_with("ID_LIKE="))
            std::ranges::copy(split(line.substr(line.find('=') + 1), " \"'"), std::back_inserter(ids));
    }
    return ids;
}

std::string own_os_release()
{
    const auto own = try_read_file("/etc/os-release");
    return own ? *own : try_read_file("/usr/lib/os-release").value_or("");
}

} // namespace

std::string how_to_install(std::string_view os_release, Need need, bool is_32_bit)
{
    const auto family = family_of(os_release);
    const auto *found =
        std::ranges::find_if(distributions, [&](const auto &each) { return contains(family, each.id); });
    const Distribution &known = found == distributions.end() ? distributions.front() : *found;
    std::string names;
    for (const std::string_view name : split(known.packages.at(static_cast<size_t>(need)), " "))
        names.append(" ")
            .append(is_32_bit ? known.before_32_bit : "")
            .append(name)
            .append(is_32_bit ? known.after_32_bit : "");
    return found == distributions.end() ? "install what Debian calls" + names
                                        : "run `sudo " + std::string{known.command} + names + "`";
}

std::string how_to_install(Need need, bool is_32_bit)
{
    return how_to_install(own_os_release(), need, is_32_bit);
}

std::string how_to_join(const std::string &group)
{
    const std::string os_release = own_os_release();
    const bool has_adduser = contains(family_of(os_release), "debian");
    return "run `sudo " + (has_adduser ? "adduser $USER " + group : "usermod -aG " + group + " $USER") +
           "` and log in again";
}

} // namespace winekms
