# SPDX-License-Identifier: LGPL-2.1-or-later
"""The guest's requests to QEMU, and what the guest's own kernel says."""
import contextlib
import fcntl
import functools
import json
import re
import struct
import subprocess
from pathlib import Path

from PIL import Image

from harness import desktop
from harness.base import PATIENCE

SHARE = Path("/run/share")


@functools.cache
def port():
    name = next(p.name for p in Path("/sys/class/virtio-ports").iterdir() if (p / "name").read_text() == "host\n")
    return open(f"/dev/{name}", "r+b", buffering=0)


def ask(*request):
    port().write(json.dumps(request).encode() + b"\n")
    reply = json.loads(port().readline())
    assert "error" not in reply, reply["error"]
    return reply["result"]


def qmp(command, **arguments):
    return ask("qmp", command, arguments)


def screendump(head, keep_as=None):
    """What QEMU shows on a head. It leaves out the hardware cursor."""
    path = SHARE / "screendump.ppm"
    path.unlink(missing_ok=True)
    ask("screendump", head, path.name)
    picture = Image.open(path).convert("RGB")
    if keep_as:
        picture.save(SHARE / keep_as)
    return picture


def shows(head, pixels):
    """Waits for these colours at these points. The host reads the picture, which is faster and needs no share."""
    def observe():
        return {point: colour and tuple(colour) for point, colour in zip(pixels, ask("pixels", head, list(pixels)))}
    desktop.eventually(observe, pixels)


def plug(head, width, height):
    ask("plug", head, width, height)


def unplug(head):
    plug(head, 0, 0)


def inject(*events):
    qmp("input-send-event", events=[{"type": kind, "data": data} for kind, data in events])


def key_event(name, down):
    return "key", {"key": {"type": "qcode", "data": name}, "down": down}


def key(name, down):
    inject(key_event(name, down))


def press(*chords):
    """Chords of QEMU's key names, such as ctrl-alt-f2. Each goes in one step, so that no key repeats."""
    for names in (chord.split("-") for chord in chords):
        inject(*(key_event(name, True) for name in names), *(key_event(name, False) for name in reversed(names)))


def assert_a_key_arrives(server, probe):
    """One press must do. The server takes the input devices before the screen, so call this once that shows."""
    server.idle()
    probe.forget()
    press("x")
    desktop.eventually(probe.typed, "x")


def move(x, y, kind="rel"):
    inject((kind, {"axis": "x", "value": x}), (kind, {"axis": "y", "value": y}))


def button(name, down):
    inject(("btn", {"button": name, "down": down}))


def debugfs(card, name):
    return Path(f"/sys/kernel/debug/dri/{card}/{name}")


def pci_device_id(card):
    device = Path(f"/sys/class/drm/card{card}/device").resolve()
    device = device if (device / "revision").exists() else device.parent
    ids = [(device / name).read_text().strip()[2:].upper()
           for name in ("vendor", "device", "subsystem_device", "subsystem_vendor", "revision")]
    return r"PCI\VEN_{}&DEV_{}&SUBSYS_{}{}&REV_{}".format(*ids)


def framebuffers(card):
    """The names of the processes that made the card's framebuffers."""
    return re.findall(r"allocated by = (\S+)", debugfs(card, "framebuffer").read_text())


def planes(card):
    """The kernel's text for each plane that is on."""
    return [plane for plane in re.split(r"^(?=\w)", debugfs(card, "state").read_text(), flags=re.M)
            if plane.startswith("plane") and "fb=0\n" not in plane]


@contextlib.contextmanager
def framebuffers_set():
    """Gathers the ids of (plane, framebuffer) from the kernel's log of atomic commits and tests. Off is ""."""
    debug, pairs = Path("/sys/module/drm/parameters/debug"), set()
    subprocess.run(["dmesg", "--clear"], check=True)
    debug.write_text("0x10")
    yield pairs
    debug.write_text("0")
    log = subprocess.run(["dmesg"], capture_output=True, text=True, check=True).stdout
    pairs.update((plane, fb) for fb, plane in re.findall(r"Set \[(?:NOFB|FB:(\d+))\] for \[PLANE:(\d+)", log))


def gamma_table(card):
    """The first CRTC's, as (red, green, blue). debugfs leaves it out, so this asks libdrm's modetest."""
    text = subprocess.run(["modetest", "-M", driver(card), "-p"], capture_output=True, text=True, check=True).stdout
    blob = re.search(r"GAMMA_LUT:.*?value:\n((?:\t\t\t[0-9a-f]+\n)*)", text, re.S)[1]
    return list(struct.iter_unpack("<3H2x", bytes.fromhex(blob)))


def driver(card):
    return debugfs(card, "name").read_text().split()[0]


def vblank_count(card):
    """Of the first CRTC, through DRM_IOCTL_WAIT_VBLANK for none from now."""
    with open(f"/dev/dri/card{card}", "rb") as node:
        return struct.unpack("II16x", fcntl.ioctl(node, 0xc018643a, struct.pack("II16x", 1, 0)))[1]


def active_vt():
    return Path("/sys/class/tty/tty0/active").read_text().strip()


def console_is_red():
    if not re.search(r"virgl *: yes", debugfs(0, "virtio-gpu-features").read_text()):
        return screendump("gpu0.0").getpixel((300, 300)) == (170, 0, 0)
    # After a CRTC was off, QEMU 10's OpenGL window often stays black until the next flip, as it does for modetest.
    with open("/dev/fb0", "rb") as pixels:
        pixels.seek(1 << 20)
        is_red = pixels.read(3) == b"\0\0\xaa"
    return is_red and re.search(r"\[fbcon\].*\tactive=1", debugfs(0, "state").read_text(), re.S)


def console_works():
    """Whether keys reach the text console, and its letters reach the screen."""
    reader = subprocess.Popen(["timeout", str(PATIENCE), "head", "-n1", f"/dev/{active_vt()}"],
                              stdout=subprocess.PIPE, text=True)
    with open(f"/dev/{active_vt()}", "w") as console:
        console.write("\033c\033[41m\033[2J")
        console.flush()
        desktop.eventually(lambda: Path(f"/proc/{reader.pid}/task/{reader.pid}/children").read_text())
        desktop.eventually(console_is_red)
        press("o", "k", "ret")
        heard = reader.communicate()[0]
        console.write("\033c")
    return heard.endswith("ok\n")


def open_files(process_id):
    """One line for each descriptor."""
    return subprocess.run(["ls", "-l", f"/proc/{process_id}/fd"], capture_output=True, text=True).stdout
