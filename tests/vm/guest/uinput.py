# SPDX-License-Identifier: LGPL-2.1-or-later
"""Input devices that the guest's kernel makes up, and that udev and libinput take for real ones."""
import subprocess
import time

import evdev
from evdev import ecodes

FINGER, PALM = 0, 2  # values of ABS_MT_TOOL_TYPE


class Device(evdev.UInput):
    def __init__(self, name, events, prop=None, **rest):
        super().__init__(events, name=name, input_props=[] if prop is None else [prop], **rest)
        subprocess.run(["udevadm", "settle"], check=True)

    def report(self, **values):
        """One frame, such as report(REL_X=5, BTN_LEFT=1)."""
        for name, value in values.items():
            self.write(ecodes.ecodes["EV_" + name.split("_")[0].replace("BTN", "KEY")], ecodes.ecodes[name], value)
        self.syn()


def axis(maximum, minimum=0, resolution=0):
    return evdev.AbsInfo(0, minimum, maximum, 0, 0, resolution)


class TouchDevice(Device):
    """A square of 100 mm."""

    def __init__(self, name, keys, prop, units=1000, palms=False, slots=5, **rest):
        axes = [(code, axis(units - 1, resolution=units // 100))
                for code in (ecodes.ABS_X, ecodes.ABS_Y, ecodes.ABS_MT_POSITION_X, ecodes.ABS_MT_POSITION_Y)]
        axes += [(ecodes.ABS_MT_SLOT, axis(slots - 1)), (ecodes.ABS_MT_TRACKING_ID, axis(99))]
        axes += [(ecodes.ABS_MT_TOOL_TYPE, axis(PALM))] * palms
        super().__init__(name, {ecodes.EV_KEY: keys, ecodes.EV_ABS: axes}, prop, **rest)

    def touch(self, x, y):
        self.report(ABS_MT_TOOL_TYPE=FINGER, ABS_MT_TRACKING_ID=1, ABS_MT_POSITION_X=x, ABS_MT_POSITION_Y=y, ABS_X=x,
                    ABS_Y=y, BTN_TOUCH=1, BTN_TOOL_FINGER=1)

    def lift(self):
        self.report(ABS_MT_TRACKING_ID=-1, BTN_TOUCH=0, BTN_TOOL_FINGER=0)

    def hold(self, points):
        """One frame in which a finger is at each point, or is lifted for None."""
        for slot, point in enumerate(points):
            self.write(ecodes.EV_ABS, ecodes.ABS_MT_SLOT, slot)
            self.write(ecodes.EV_ABS, ecodes.ABS_MT_TRACKING_ID, slot if point else -1)
            for code, value in zip((ecodes.ABS_MT_POSITION_X, ecodes.ABS_MT_POSITION_Y), point or ()):
                self.write(ecodes.EV_ABS, code, value)
        self.report(ABS_MT_SLOT=0, BTN_TOUCH=int(any(points)))

    def stroke(self, *points):
        for point in points:
            self.touch(*point)
            time.sleep(0.012)
        self.lift()
        time.sleep(0.012)


def gun(name, **rest):
    axes = [(ecodes.ABS_X, axis(1279)), (ecodes.ABS_Y, axis(799))]
    buttons = [ecodes.BTN_LEFT, ecodes.BTN_RIGHT, ecodes.BTN_MIDDLE]
    return Device(name, {ecodes.EV_KEY: buttons, ecodes.EV_ABS: axes}, **rest)


def keyboard(name, **rest):
    return Device(name, {ecodes.EV_KEY: list(range(ecodes.KEY_ESC, ecodes.KEY_F10))}, **rest)


def touch_screen(name, **rest):
    return TouchDevice(name, [ecodes.BTN_TOUCH], ecodes.INPUT_PROP_DIRECT, **rest)


def touchpad(**rest):
    return TouchDevice("Touchpad", [ecodes.BTN_LEFT, ecodes.BTN_TOUCH, ecodes.BTN_TOOL_FINGER],
                       ecodes.INPUT_PROP_POINTER, **rest)


def pen_display():
    """A square of 100 mm, whose tilt counts degrees."""
    axes = [(code, axis(999, resolution=10)) for code in (ecodes.ABS_X, ecodes.ABS_Y)]
    axes += [(code, axis(64, -64, 57)) for code in (ecodes.ABS_TILT_X, ecodes.ABS_TILT_Y)]
    keys = [ecodes.BTN_TOOL_PEN, ecodes.BTN_TOOL_RUBBER, ecodes.BTN_TOUCH, ecodes.BTN_STYLUS]
    return Device("Pen", {ecodes.EV_KEY: keys, ecodes.EV_ABS: [*axes, (ecodes.ABS_PRESSURE, axis(4095))]},
                  ecodes.INPUT_PROP_DIRECT)
