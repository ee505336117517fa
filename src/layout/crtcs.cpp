// SPDX-License-Identifier: LGPL-2.1-or-later

#include "layout/crtcs.hpp"

#include "base/lookup.hpp"

#include <map>
#include <set>

namespace winekms {
namespace {

using Holders = std::map<uint32_t, size_t>;

/// Finds a CRTC for wish `index`: a free one if possible, else one whose holder can move to another CRTC.
bool seat(const std::vector<CrtcWish> &wishes, size_t index, Holders &holders, std::set<uint32_t> &tried)
{
    for (const uint32_t crtc : wishes[index].possible) {
        if (holders.try_emplace(crtc, index).second)
            return true;
    }
    for (const uint32_t crtc : wishes[index].possible) {
        if (tried.insert(crtc).second && seat(wishes, holders[crtc], holders, tried)) {
            holders[crtc] = index;
            return true;
        }
    }
    return false;
}

} // namespace

std::optional<std::vector<uint32_t>> match_crtcs(const std::vector<CrtcWish> &wishes)
{
    Holders holders;
    std::vector<size_t> homeless;
    for (size_t i = 0; i < wishes.size(); i++) {
        const auto &current = wishes[i].current;
        if (!current || !contains(wishes[i].possible, *current) || !holders.try_emplace(*current, i).second)
            homeless.push_back(i);
    }
    for (const size_t i : homeless) {
        if (std::set<uint32_t> tried; !seat(wishes, i, holders, tried))
            return std::nullopt;
    }
    std::vector<uint32_t> crtcs(wishes.size());
    for (const auto &[crtc, index] : holders)
        crtcs[index] = crtc;
    return crtcs;
}

} // namespace winekms
