// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/worker.hpp"
#include "controls/ddc.hpp"
#include "server/displays/display_manager.hpp"
#include "server/wire/reply.hpp"

namespace winekms {

/// Monitors' own controls: a built-in panel's backlight, and DDC/CI for any other. Both can be slow, so they
/// have a thread, from the first request on. Each call ends its reply.
class MonitorControls {
public:
    MonitorControls(wl_event_loop *loop, const Backend &backend, const DisplayManager &displays)
        : loop_(loop), backend_(backend), displays_(displays)
    {
    }

    void get(const std::string &output, uint8_t code, const Reply &reply);
    void set(const std::string &output, uint8_t code, uint16_t value, const Reply &reply);
    void list(const std::string &output, const Reply &reply);

private:
    /// Runs on the thread, and returns the reply's data.
    using Work = std::function<std::string(const Output &monitor, const std::vector<Output> &all)>;

    void run(const std::string &output, const Reply &reply, const Work &work);
    /// For the thread alone.
    Ddc &ddc_for(const Output &output, const std::vector<Output> &all);

    wl_event_loop *loop_;
    const Backend &backend_;
    const DisplayManager &displays_;
    std::set<std::string> said_; ///< the warnings so far
    std::optional<Ddc> ddc_;
    std::set<std::string> ddc_knows_; ///< the monitors when it last looked, by Output::key
    std::optional<Worker> worker_;
};

} // namespace winekms
