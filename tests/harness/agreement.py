# SPDX-License-Identifier: LGPL-2.1-or-later
"""Whether each way of asking for the layout gives the server's."""
import uuid

from . import win32 as w
from .base import eventually
from .display_config import Config


def setupapi_monitors(probe):
    interface = uuid.UUID("e6f07b5f-ee97-4a90-b076-33f57bf4eaa7").bytes_le
    found = probe.call("setupapi", "SetupDiGetClassDevsW", interface, None, None, 0x12, wide=True)
    entry = probe.pack("I16sIP", len(probe.pack("I16sIP", 0, b"", 0, 0)), b"", 0, 0)
    return next(i for i in range(99)
                if not probe.setupapi.SetupDiEnumDeviceInterfaces(found, None, interface, i, entry))


def unturned_rects(devices):
    """As DisplayConfig has them. A mirror's source is its leader's."""
    lit = {device["win_name"]: device for device in devices if device["current"] and device["connector"]}
    settings = [lit[device["mirror_of"] or name]["current"] for name, device in lit.items()]
    return [(now["x"], now["y"], *(now["width"], now["height"])[::-1 if now["rotation"] % 180 else 1])
            for now in settings]


def assert_everyone_agrees(desktop, *probes):
    listed = desktop.devices()
    rects = list(dict.fromkeys(desktop.layout().values()))
    for probe in probes:
        assert probe.displays() == [w.comparable(device) for device in listed]
        assert Config(probe).rects() == unturned_rects(listed)
        eventually(lambda: [probe.user32.GetSystemMetrics(index) for index in (0, 1, 76, 77, 80)],
                   [*rects[0][2:], min(r[0] for r in rects), min(r[1] for r in rects), len(rects)])
        eventually(lambda: {setupapi_monitors(probe)}, {sum(1 for device in listed if device["monitor"])})
        for x, y, width, height in rects:
            monitor = probe.user32.MonitorFromRect(w.Rect(x, y, x + 1, y + 1), 0)
            assert probe.user32.GetMonitorInfoW(monitor, info := w.MonitorInfo())
            assert info.monitor.tuple() == (x, y, width, height)
