// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/digitizers.hpp"
#include "server/wire/reply.hpp"

#include <winekms-server-protocol.h>

namespace winekms {

/// A winekms_calibration.
class CalibrationObject {
public:
    static constexpr const wl_interface &interface = winekms_calibration_interface;
    static const struct winekms_calibration_interface requests;

    CalibrationObject(wl_resource *resource, Digitizers &digitizers, const Displays &displays,
                      std::string output)
        : resource_(resource), digitizers_(digitizers), displays_(displays), output_(std::move(output))
    {
    }
    CalibrationObject(const CalibrationObject &) = delete;
    CalibrationObject &operator=(const CalibrationObject &) = delete;
    ~CalibrationObject();

private:
    struct PendingTap {
        Reply reply;
        PointF target; ///< as a fraction of the scan-out
    };

    void take_tap(uint32_t reply, int32_t x, int32_t y);
    void apply(uint32_t reply, wl_array *matrix);
    void tapped(const AbsoluteDevice &device, PointF fraction);

    wl_resource *resource_;
    Digitizers &digitizers_;
    const Displays &displays_;
    std::string output_;
    bool has_taps_ = false;
    std::optional<PendingTap> pending_tap_;
    std::optional<AbsoluteDevice> device_;
};

} // namespace winekms
