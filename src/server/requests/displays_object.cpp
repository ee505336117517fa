// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/displays_object.hpp"

#include "base/error.hpp"
#include "server/requests/change_object.hpp"
#include "server/wire/arguments.hpp"
#include "server/wire/reply.hpp"

#include <cstring>

namespace winekms {

const struct winekms_displays_interface DisplaysObject::requests {
    .get_devices = handler<&DisplaysObject::get_devices>,
    .create_change = handler<&DisplaysObject::create_change>,
    .change_reported = handler<&DisplaysObject::change_reported>,
    .set_dpi = handler<&DisplaysObject::set_dpi>, .set_gamma = handler<&DisplaysObject::set_gamma>,
    .get_gamma = handler<&DisplaysObject::get_gamma>, .set_power = handler<&DisplaysObject::set_power>,
    .keep_awake = handler<&DisplaysObject::keep_awake>,
    .input_injected = handler<&DisplaysObject::input_injected>,
    .watch_blanks = handler<&DisplaysObject::watch_blanks>,
    .get_control = handler<&DisplaysObject::get_control>,
    .set_control = handler<&DisplaysObject::set_control>,
    .list_controls = handler<&DisplaysObject::list_controls>,
    .shim_placed = handler<&DisplaysObject::shim_placed>,
    .set_vulkan_devices = handler<&DisplaysObject::set_vulkan_devices>,
};

void DisplaysObject::get_devices(uint32_t reply)
{
    const Reply answer{resource_, reply};
    answer.answer([&] { answer.send_data(pack(link_.publisher.snapshot())); });
}

void DisplaysObject::create_change(uint32_t id)
{
    make_child<ChangeObject>(resource_, id, link_.displays, link_.desktop, client().id);
}

void DisplaysObject::set_dpi(uint32_t reply, const char *output, int32_t dpi)
{
    const Reply answer{resource_, reply};
    if (answer.attempt([&] { link_.displays.set_dpi(output, dpi ? std::optional{dpi} : std::nullopt); }))
        link_.desktop.when_layout_noticed([answer] { answer.done(); });
}

void DisplaysObject::set_gamma(uint32_t reply, const char *output, wl_array *ramp)
{
    Reply{resource_, reply}.answer([&] {
        GammaRamp values;
        if (ramp->size != sizeof(values))
            throw InputError("a gamma ramp has three times 256 values");
        std::memcpy(&values, ramp->data, sizeof(values));
        link_.gamma.set(output, values, client().id);
    });
}

void DisplaysObject::get_gamma(uint32_t reply, const char *output)
{
    const Reply answer{resource_, reply};
    answer.answer([&] {
        const GammaRamp ramp = link_.compositor.gamma(output);
        answer.send_data({reinterpret_cast<const char *>(&ramp), sizeof(ramp)});
    });
}

void DisplaysObject::set_power(uint32_t reply, const char *output, uint32_t on)
{
    const Reply answer{resource_, reply};
    const auto set = [&] {
        link_.power.set(
            output ? std::optional{lit_screen(link_.compositor.layout(), output).name} : std::nullopt, on);
    };
    // A command returns once the desktop watches for programs' input. A program must not wait for that,
    // since it may be the desktop itself.
    if (!output)
        answer.answer(set);
    else if (answer.attempt(set))
        link_.desktop.when_noticed([answer] { answer.done(); });
}

void DisplaysObject::watch_blanks(uint32_t reply)
{
    Reply{resource_, reply}.answer([&] { link_.blanks.watch(client().id); });
}

void DisplaysObject::get_control(uint32_t reply, const char *output, uint32_t code)
{
    link_.controls.get(output, static_cast<uint8_t>(code), {resource_, reply});
}

void DisplaysObject::set_control(uint32_t reply, const char *output, uint32_t code, uint32_t value)
{
    link_.controls.set(output, static_cast<uint8_t>(code), std::min<uint32_t>(value, UINT16_MAX),
                       {resource_, reply});
}

void DisplaysObject::set_vulkan_devices(uint32_t reply, wl_array *devices)
{
    Reply{resource_, reply}.answer([&] {
        Status &status = link_.status;
        const size_t count = std::min(devices->size / sizeof(VulkanDevice), status.vulkan_devices.size());
        if (status.vulkan_count == 0) {
            std::copy_n(static_cast<const VulkanDevice *>(devices->data), count,
                        status.vulkan_devices.begin());
            status.vulkan_count = count;
        }
    });
}

} // namespace winekms
