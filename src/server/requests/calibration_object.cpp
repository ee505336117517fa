// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/calibration_object.hpp"

#include "base/error.hpp"
#include "protocol/snapshot.hpp"
#include "server/wire/arguments.hpp"

namespace winekms {

const struct winekms_calibration_interface CalibrationObject::requests {
    .take_tap = handler<&CalibrationObject::take_tap>, .apply = handler<&CalibrationObject::apply>,
};

CalibrationObject::~CalibrationObject()
{
    if (has_taps_)
        digitizers_.on_tap = nullptr;
}

void CalibrationObject::take_tap(uint32_t reply, int32_t x, int32_t y)
{
    const Reply answer{resource_, reply};
    answer.attempt([&] {
        const Screen &screen = lit_screen(displays_.current.layout, output_);
        if (pending_tap_ || (digitizers_.on_tap && !has_taps_))
            throw Error("another calibration is running");
        const Viewport viewport{screen};
        const PointF target = viewport.to_scanout(PointF{x + 0.5, y + 0.5});
        pending_tap_ = {answer, {target.x / viewport.scanout().width, target.y / viewport.scanout().height}};
        digitizers_.on_tap = std::bind_front(&CalibrationObject::tapped, this);
        has_taps_ = true;
    });
}

void CalibrationObject::tapped(const AbsoluteDevice &device, PointF fraction)
{
    if (const auto pending = std::exchange(pending_tap_, std::nullopt)) {
        device_ = device;
        pending->reply.answer([&] {
            pending->reply.send_data(pack(Tap{device.name, device.path, fraction, pending->target}));
        });
    }
}

void CalibrationObject::apply(uint32_t reply, wl_array *matrix)
{
    Reply{resource_, reply}.answer([&] {
        Affine values;
        if (matrix->size == sizeof(values.m))
            std::memcpy(values.m.data(), matrix->data, sizeof(values.m));
        if (!device_ || matrix->size != sizeof(values.m) || !values.is_sane())
            throw InputError("that is no calibration");
        digitizers_.calibrate(*device_, output_, values);
    });
}

} // namespace winekms
