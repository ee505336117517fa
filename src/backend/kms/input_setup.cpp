// SPDX-License-Identifier: LGPL-2.1-or-later

#include "backend/kms/input_setup.hpp"

#include "backend/kms/evdev.hpp"
#include "scan/udev.hpp"

namespace winekms {
namespace {

/// libinput moves the pointer as a mouse of about 300 dpi would, for a finger at an ordinary speed.
constexpr double touchpad_counts_per_mm = 300 / 25.4;

/// A touchpad's unaccelerated motion is in the units of its X axis, of which some have 100 to a millimetre.
/// libinput's size is used for the resolution, because it mends or guesses what the kernel says.
double touchpad_scale(libinput_device *device, std::map<unsigned, input_absinfo> axes)
{
    const input_absinfo &x = axes[axes.contains(ABS_MT_POSITION_X) ? ABS_MT_POSITION_X : ABS_X];
    double width = 0;
    double height = 0;
    if (x.maximum <= x.minimum || libinput_device_get_size(device, &width, &height) != 0)
        return 1;
    return touchpad_counts_per_mm * width / (x.maximum - x.minimum);
}

} // namespace

InputTraits set_up_input_device(libinput_device *device, int fd)
{
    const UdevDevice node{libinput_device_get_udev_device(device)};
    const auto property = [&](const char *name) { return node ? udev_property(node.get(), name) : ""; };
    const char *output = libinput_device_get_output_name(device);
    InputTraits traits{{libinput_device_get_name(device), property("ID_PATH"), output ? output : ""}};
    const auto axes = evdev_axes(fd);
    traits.reports_palms = axes.contains(ABS_MT_TOOL_TYPE);
    const auto has = [&](libinput_device_capability capability) {
        return libinput_device_has_capability(device, capability);
    };
    const bool is_touchpad = libinput_device_config_tap_get_finger_count(device) > 0;
    const bool is_mouse = has(LIBINPUT_DEVICE_CAP_POINTER);
    const bool is_keyboard = property("ID_INPUT_KEYBOARD") == "1";
    traits.may_be_absent = is_keyboard && property("ID_BUS") == "i8042";
    traits.info = {
        .name = traits.identity.name,
        .traits = (is_mouse ? trait::mouse : 0) |
                  (is_mouse && !is_touchpad && axes.contains(ABS_X) ? trait::absolute : 0) |
                  (has(LIBINPUT_DEVICE_CAP_KEYBOARD) ? trait::keys : 0) |
                  (is_keyboard && !traits.may_be_absent ? trait::letters : 0) |
                  (has(LIBINPUT_DEVICE_CAP_TOUCH) ? trait::touch : 0) |
                  (has(LIBINPUT_DEVICE_CAP_TABLET_TOOL) ? trait::pen : 0),
        .path = traits.identity.path,
        .vendor = static_cast<uint16_t>(libinput_device_get_id_vendor(device)),
        .product = static_cast<uint16_t>(libinput_device_get_id_product(device)),
    };

    if (is_touchpad) {
        libinput_device_config_tap_set_enabled(device, LIBINPUT_CONFIG_TAP_ENABLED);
        libinput_device_config_dwt_set_enabled(device, LIBINPUT_CONFIG_DWT_DISABLED); // players hold keys
        traits.raw_scale = touchpad_scale(device, axes);
    }
    // libinput takes the middle button of anything without a wheel for scrolling, a trackball's or a gun's
    // too.
    if (libinput_device_config_scroll_get_method(device) == LIBINPUT_CONFIG_SCROLL_ON_BUTTON_DOWN &&
        property("ID_INPUT_POINTINGSTICK") != "1")
        libinput_device_config_scroll_set_method(device, LIBINPUT_CONFIG_SCROLL_NO_SCROLL);
    return traits;
}

} // namespace winekms
