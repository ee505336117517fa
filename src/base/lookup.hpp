// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <algorithm>
#include <functional>

namespace winekms {

/// The first element whose `member` equals `value`, or null.
template <typename Range, typename Value, typename Member>
auto *find_by(Range &range, Member member, const Value &value)
{
    const auto found = std::find_if(std::begin(range), std::end(range), [&](const auto &element) {
        return std::invoke(member, element) == value;
    });
    return found == std::end(range) ? nullptr : &*found;
}

template <typename Range, typename Value>
bool contains(const Range &range, const Value &value)
{
    return std::find(std::begin(range), std::end(range), value) != std::end(range);
}

} // namespace winekms
