// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <string>
#include <string_view>

namespace winekms {

/// What winekms can find missing at run time.
enum class Need { opengl, gbm, vulkan, wine, wine_fonts, seatd, screen_keyboard, input_method, cjk_fonts };

/// Such as "run `sudo dnf install seatd`", for the distribution that an os-release file describes.
std::string how_to_install(std::string_view os_release, Need need, bool is_32_bit);
/// The same for this machine.
std::string how_to_install(Need need, bool is_32_bit = false);

/// Advice on how to add this user to a group.
std::string how_to_join(const std::string &group);

} // namespace winekms
