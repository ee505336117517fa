# SPDX-License-Identifier: LGPL-2.1-or-later
"""vkms, the kernel's made-up display controller. It has a real vertical blank, overlays, rotation and gamma."""
import subprocess
from pathlib import Path

from . import host


class Vkms:
    def __init__(self):
        subprocess.run(["modprobe", "vkms", "enable_overlay=1", "enable_cursor=1"], check=True)
        subprocess.run(["udevadm", "settle"], check=True)
        name = next(Path("/sys/devices/platform/vkms/drm").glob("card*")).name
        self.card, self.node = int(name[4:]), f"/dev/dri/{name}"

    def checksum(self):
        """Of the picture that the kernel has mixed from the planes and passed through the gamma table."""
        host.debugfs(self.card, "crtc-0/crc/control").write_text("auto")
        with open(host.debugfs(self.card, "crtc-0/crc/data")) as frames:
            return [frames.readline() for _ in range(3)][-1].split()[1]
