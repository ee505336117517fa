// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "server/clients.hpp"

#include <algorithm>
#include <vector>

namespace winekms {

/// The one rule for state that a client sets for as long as it lives, such as a mode or a gamma ramp. The
/// latest claim holds. When a client ends, its claim goes, which changes the state only if nobody has set it
/// since: the state then returns to the claim before, or to its default.
template <typename T>
class Claims {
public:
    struct Claim {
        ClientId owner;
        T value;
    };

    /// Takes the place of the owner's earlier claim.
    void set(ClientId owner, T value)
    {
        release(owner);
        claims_.push_back({owner, std::move(value)});
    }

    /// As set(), for state that does not return to an earlier claim.
    void take(ClientId owner, T value)
    {
        clear();
        set(owner, std::move(value));
    }

    /// True if the owner's claim was the one that held, so that the caller has to apply current().
    bool release(ClientId owner)
    {
        const bool held = !claims_.empty() && claims_.back().owner == owner;
        std::erase_if(claims_, [owner](const Claim &claim) { return claim.owner == owner; });
        return held;
    }

    void clear() { claims_.clear(); }
    bool empty() const { return claims_.empty(); }
    bool has(ClientId owner) const { return std::ranges::count(claims_, owner, &Claim::owner) > 0; }
    /// The value that holds; `fallback` if there is no claim.
    T current(const T &fallback = {}) const { return claims_.empty() ? fallback : claims_.back().value; }

    /// From the earliest claim.
    auto begin() { return claims_.begin(); }
    auto end() { return claims_.end(); }

private:
    std::vector<Claim> claims_;
};

} // namespace winekms
