// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace winekms {

/// What the clipboard can carry between Wine and the outside.
enum class ClipForm : uint32_t {
    text,  ///< UTF-8, with LF
    files, ///< a text/uri-list
    png,
    bmp,
};

constexpr std::array<std::string_view, 4> clip_form_names{"text", "files", "png", "bmp"};

struct ClipForms {
    uint32_t bits = 0;

    bool operator==(const ClipForms &) const = default;
    bool has(ClipForm form) const { return bits >> static_cast<uint32_t>(form) & 1; }
    void add(ClipForm form) { bits |= 1U << static_cast<uint32_t>(form); }
};

} // namespace winekms
