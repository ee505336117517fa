// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/source_owners.hpp"

#include <algorithm>

namespace winekms {

SourceOwners::Result SourceOwners::check(uint32_t device, const Claim &claim) const
{
    const auto is_sole = [](Kind kind) { return kind == Kind::exclusive || kind == Kind::emulated; };
    for (const auto &[key, kind] : held_) {
        if (key.first != claim.source || !is_sole(kind))
            continue;
        if (key.second != device && is_sole(claim.kind))
            return Result::in_use;
        const bool changes_kind =
            is_sole(claim.kind) ? claim.kind != kind : claim.kind == Kind::shared && kind == Kind::exclusive;
        if (key.second == device && changes_kind)
            return Result::invalid;
    }
    if (claim.kind == Kind::shared) // on Windows the compositor holds the shared ownership
        return Result::in_use;
    return claim.kind == Kind::unowned || is_sole(claim.kind) ? Result::done : Result::invalid;
}

SourceOwners::Result SourceOwners::claim(uint32_t device, std::span<const Claim> claims)
{
    const std::lock_guard lock{mutex_};
    for (const Claim &claim : claims) {
        if (const Result result = check(device, claim); result != Result::done)
            return result;
    }
    for (const Claim &claim : claims)
        held_[{claim.source, device}] = claim.kind;
    return Result::done;
}

void SourceOwners::release(uint32_t device)
{
    const std::lock_guard lock{mutex_};
    std::erase_if(held_, [&](const auto &entry) { return entry.first.second == device; });
}

bool SourceOwners::is_exclusive(uint32_t source) const
{
    const std::lock_guard lock{mutex_};
    return std::ranges::any_of(held_, [&](const auto &entry) {
        return entry.first.first == source && entry.second == Kind::exclusive;
    });
}

} // namespace winekms
