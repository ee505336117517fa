// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "protocol/change_cause.hpp"

#include <variant>
#include <vector>

namespace winekms {

/// The events of winekms_desktop, which never wait for input.
namespace notice {

struct DevicesChanged {
    ChangeCause cause;
};
struct AskPower {};
struct WatchInjection {};
struct Ping {};
struct ListWindows {};
struct AskQueues {
    std::vector<uint32_t> windows;
};
struct Post {
    uint32_t window;
    uint32_t message;
};

} // namespace notice

using Notice = std::variant<notice::DevicesChanged, notice::AskPower, notice::WatchInjection, notice::Ping,
                            notice::ListWindows, notice::AskQueues, notice::Post>;

} // namespace winekms
