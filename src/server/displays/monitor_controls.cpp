// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/displays/monitor_controls.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "controls/backlight.hpp"

#include <future>

namespace winekms {
namespace {

Backlight backlight_of(const Output &output, uint8_t code = brightness_control)
{
    if (code != brightness_control)
        throw InputError("a built-in panel has no control but its brightness");
    const auto found = Backlight::find("/sys/class/backlight", output.name);
    if (!found)
        throw Error("the kernel has no backlight for it");
    return *found;
}

} // namespace

Ddc &MonitorControls::ddc_for(const Output &output, const std::vector<Output> &all)
{
    std::set<std::string> keys;
    for (const Output &other : all) {
        if (other.name != output.name && other.connected && Ddc::confuses(other.edid, output.edid))
            throw Error(other.name + " has the same EDID, so DDC/CI could reach the wrong monitor");
        if (other.connected)
            keys.insert(other.key);
    }
    const bool has_changed = std::exchange(ddc_knows_, keys) != keys;
    if (!ddc_)
        return ddc_.emplace();
    if (has_changed)
        ddc_->look_again();
    return *ddc_;
}

void MonitorControls::run(const std::string &output, const Reply &reply, const Work &work)
{
    reply.attempt([&] {
        const Output *found = find_by(displays_.displays().outputs, &Output::name, output);
        // A made-up monitor may have the EDID of a real one on the user's desk.
        if (!found || found->gpu.empty() || !found->connected || !backend_.has_real_monitors())
            throw Error(output + " is no real monitor");
        const auto task = std::make_shared<std::packaged_task<std::string()>>(
            [work, monitor = *found, all = displays_.displays().outputs] { return work(monitor, all); });
        const auto answer = [this, output, reply, result = task->get_future().share()] {
            try {
                if (!result.get().empty())
                    reply.send_data(result.get());
            } catch (const InputError &) {
                throw;
            } catch (const Error &error) {
                if (said_.insert(output + error.what()).second)
                    warn("a program cannot use the controls of {}: {}", output, error.what());
                throw;
            }
        };
        (worker_ ? *worker_ : worker_.emplace(loop_))
            .run([task] { (*task)(); }, [reply, answer] { reply.answer(answer); });
    });
}

void MonitorControls::get(const std::string &output, uint8_t code, const Reply &reply)
{
    run(output, reply, [this, code](const Output &monitor, const std::vector<Output> &all) {
        const ControlValue value = monitor.built_in ? backlight_of(monitor, code).get()
                                                    : ddc_for(monitor, all).get(monitor.edid, code);
        return std::string{reinterpret_cast<const char *>(&value), sizeof(value)};
    });
}

void MonitorControls::set(const std::string &output, uint8_t code, uint16_t value, const Reply &reply)
{
    run(output, reply, [this, code, value](const Output &monitor, const std::vector<Output> &all) {
        if (monitor.built_in)
            backlight_of(monitor, code).set(value);
        else
            ddc_for(monitor, all).set(monitor.edid, code, value);
        return std::string{};
    });
}

void MonitorControls::list(const std::string &output, const Reply &reply)
{
    run(output, reply, [this](const Output &monitor, const std::vector<Output> &all) -> std::string {
        if (!monitor.built_in)
            return ddc_for(monitor, all).capabilities(monitor.edid);
        backlight_of(monitor);
        return "(prot(monitor)type(lcd)vcp(10))";
    });
}

} // namespace winekms
