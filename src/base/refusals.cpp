// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/refusals.hpp"

#include "base/log.hpp"

#include <algorithm>
#include <cstring>

namespace winekms {
namespace {

constexpr size_t most_refusals = 64;

std::vector<Refusal> &kept_refusals()
{
    static std::vector<Refusal> kept;
    return kept;
}

} // namespace

std::string note_refusal(const std::string &what, int result)
{
    Refusal refusal{what + ": " + std::strerror(-result), 1};
    auto &kept = kept_refusals();
    if (const auto known = std::ranges::find(kept, refusal.text, &Refusal::text); known != kept.end()) {
        refusal.count += std::min(known->count, INT32_MAX - 1);
        kept.erase(known);
    } else {
        trace("the kernel refuses {}", refusal.text);
    }
    if (kept.size() == most_refusals)
        kept.erase(kept.begin());
    return kept.emplace_back(std::move(refusal)).text;
}

const std::vector<Refusal> &refusals()
{
    return kept_refusals();
}

} // namespace winekms
