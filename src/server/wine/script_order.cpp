// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/wine/script_order.hpp"

namespace winekms {

void ScriptOrder::catch_up(const DesktopReceiver *desktop, uint32_t milliseconds, Done done)
{
    if (!desktop || last_handled_ == last_deed_)
        return done({});
    waiters_.emplace(++last_serial_, Waiter{desktop, last_deed_, std::move(done)});
    desktop->send_catch_up(last_serial_, milliseconds, last_layout_change_ > last_handled_);
}

void ScriptOrder::caught_up(uint32_t serial, const std::vector<uint32_t> &silent)
{
    if (const auto waiter = waiters_.extract(serial)) {
        last_handled_ = std::max(last_handled_, waiter.mapped().last_deed);
        waiter.mapped().done(silent);
    }
}

void ScriptOrder::desktop_lost(const DesktopReceiver &desktop)
{
    std::vector<uint32_t> serials;
    for (const auto &[serial, waiter] : waiters_) {
        if (waiter.desktop == &desktop)
            serials.push_back(serial);
    }
    for (const uint32_t serial : serials)
        caught_up(serial, {});
}

} // namespace winekms
