// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

// What winekms knows of fcitx5 itself.

#include "server/helpers/helper.hpp"

namespace winekms {

constexpr const char *fcitx_command = "fcitx5";

struct FcitxEngine {
    std::string name;
    std::string language; ///< such as "ja" or "zh_CN"
};

bool is_of_locale(const FcitxEngine &engine);

/// One installed engine for each of Japanese, Korean and the kinds of Chinese. That of the locale comes
/// first.
std::vector<FcitxEngine> fcitx_engines();

/// Writes defaults into `folder`, which turn those engines on. The user's own files of fcitx5 come before
/// them, and are never changed. Without `program_shows_text`, fcitx5 shows the unfinished text beside its
/// candidates.
Helper::Command prepare_fcitx(const std::filesystem::path &folder, bool program_shows_text);

} // namespace winekms
