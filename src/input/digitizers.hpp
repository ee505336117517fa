// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "input/fingers.hpp"
#include "input/pointer.hpp"
#include "layout/displays.hpp"
#include "layout/viewport.hpp"

namespace winekms {

/// What identifies a touch screen, a tablet or a light gun, for finding its monitor.
struct AbsoluteDevice {
    std::string name;
    std::string path;      ///< udev's ID_PATH
    std::string connector; ///< where the back end knows it

    bool operator==(const AbsoluteDevice &) const = default;
};

/// Puts the devices that give positions onto their monitors. They give fractions of their width and height.
class Digitizers {
public:
    struct Link {
        const Displays &displays;
        Pointer &pointer;
        Fingers &fingers;
        EventSink send;
        /// Notes that the user is there. True if that wakes the monitors.
        std::function<bool()> wake;
    };

    explicit Digitizers(Link link) : link_(std::move(link)) {}

    void point(const Origin &from, const AbsoluteDevice &device, PointF fraction);
    /// Called when a button of any device goes down. True if a calibration has taken the press.
    bool takes_press(const AbsoluteDevice &device);

    void touch(const Origin &from, FingerId id, const AbsoluteDevice &device, PointF fraction,
               bool reports_palms);
    /// Puts a finger down at a desktop position, or moves it there if it is down.
    void touch_desktop(const Origin &from, FingerId id, Point position);
    void slide(const Origin &from, FingerId id, const AbsoluteDevice &device, PointF fraction);
    Fingers &fingers() const { return link_.fingers; }

    /// The tilt is in the device's directions. The caller presses the pen's buttons on the Pointer.
    void pen(const Origin &from, const AbsoluteDevice &device, PointF fraction, PenState state);
    void pen_on_desktop(const Origin &from, PointF position, PenState state) const;

    /// While this is set, it gets each touch and each press of such a device, and Wine gets none.
    std::function<void(const AbsoluteDevice &, PointF fraction)> on_tap;
    /// Takes the place of the config's keys for this device.
    void calibrate(const AbsoluteDevice &device, const std::string &output, const Affine &matrix);

private:
    struct Calibration {
        AbsoluteDevice device;
        std::string output;
        Affine matrix;
    };

    /// A device's monitor, and the way from its fractions to the scan-out's.
    struct Mapping {
        const Screen &screen;
        Affine matrix;

        PointF exact(PointF fraction) const;
        Point pixel(PointF fraction) const { return Viewport{screen}.touch(matrix(fraction)); }
    };

    Mapping mapping_of(const AbsoluteDevice &device) const;

    Link link_;
    std::vector<Calibration> calibrations_;
    std::optional<std::pair<AbsoluteDevice, PointF>> last_pointed_; ///< during a calibration
};

} // namespace winekms
