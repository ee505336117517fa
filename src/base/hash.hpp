// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <cstdint>
#include <string_view>

namespace winekms {

/// FNV-1a. Unlike std::hash, it is the same in every build and in 32 and 64 bits, so ids can be made of it.
constexpr uint64_t stable_hash(std::string_view text)
{
    uint64_t hash = 0xcbf29ce484222325;
    for (const char c : text)
        hash = (hash ^ static_cast<uint8_t>(c)) * 0x100000001b3;
    return hash;
}

} // namespace winekms
