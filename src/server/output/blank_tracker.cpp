// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/output/blank_tracker.hpp"

#include <cmath>

namespace winekms {
namespace {

using namespace std::chrono_literals;

/// Also keeps the kernel from turning the blank's interrupt off, after which vkms has another phase.
constexpr Clock::duration reading_interval = 250ms;
constexpr Clock::duration first_interval = 50ms;
/// A pixel clock is within half a per cent of its mode's. A period that seems further off spans a jump in
/// phase.
constexpr double clock_tolerance = 0.005;

double nominal_period(const Mode &timing)
{
    return 1e9 / timing.rate();
}

int64_t nanoseconds(Clock::time_point time)
{
    return std::chrono::nanoseconds{time.time_since_epoch()}.count();
}

} // namespace

Blanks corrected(Blanks blanks, Clock::time_point seen, const Mode &timing, bool measures)
{
    const auto elapsed = static_cast<double>(nanoseconds(seen) - blanks.start);
    const int64_t periods = std::llround(elapsed / blanks.period);
    if (measures && periods > 0) {
        const double measured = elapsed / static_cast<double>(periods);
        // An average, since a time that an interrupt has taken has some jitter.
        if (std::abs(measured / nominal_period(timing) - 1) < clock_tolerance)
            blanks.period += (measured - blanks.period) / 2;
    }
    return {blanks.count + periods, nanoseconds(seen), blanks.period};
}

BlankTracker::BlankTracker(wl_event_loop *loop, Backend &backend, BlankTable &table)
    : backend_(backend), table_(table), timer_(loop, [this] { read_blanks(); })
{
}

void BlankTracker::set_layout(const Layout &layout)
{
    const Clock::time_point now = Clock::now();
    auto before = std::exchange(monitors_, {});
    for (const Screen &screen : layout.screens) {
        Monitor &monitor = monitors_[screen.name] = before[screen.name];
        if (monitor.timing == screen.mode.timing)
            continue;
        const uint64_t count = monitor.timing.usable() ? monitor.blanks.at(now).count : 0;
        monitor = {screen.mode.timing, {count + 1, nanoseconds(now), nominal_period(screen.mode.timing)}};
    }
    restart();
}

void BlankTracker::watch(ClientId client)
{
    watchers_.insert(client);
    restart();
}

void BlankTracker::restart()
{
    for (auto &[name, monitor] : monitors_)
        monitor.is_measured = false;
    read_blanks();
    if (timer_.is_set())
        timer_.set_after(first_interval);
}

void BlankTracker::read_blanks()
{
    std::vector<BlankTable::Row> rows;
    for (auto &[name, monitor] : monitors_) {
        const Head *head = watchers_.empty() ? nullptr : backend_.head(name);
        const auto seen = head ? head->read_blank() : std::nullopt;
        if (seen)
            monitor.blanks = corrected(monitor.blanks, *seen, monitor.timing, monitor.is_measured);
        monitor.is_measured = seen.has_value();
        rows.emplace_back(name, monitor.blanks);
    }
    table_.write(rows);
    if (!watchers_.empty() && backend_.has_real_monitors())
        timer_.set_after(reading_interval);
}

} // namespace winekms
