# SPDX-License-Identifier: LGPL-2.1-or-later
"""Boots a throw-away QEMU guest that has DRM devices, and runs one command in it as root.

The guest sees this machine's files, so what is built here runs there unchanged. Only the shared directory,
/run/share in the guest, keeps writes. The guest steers QEMU through tests/vm/guest/host.py.
"""
import json
import os
import re
import shlex
import socket
import struct
import subprocess
import threading
import time
from contextlib import nullcontext, suppress

from PIL import Image

from harness.x11 import XDisplay

from .kernel import guest_kernel

# A GPU with a render node and Mesa's virgl driver, for which this machine's llvmpipe draws. It has one head.
VIRGL = "virtio-vga-gl,xres=1024,yres=768"

KERNEL_OPTIONS = [
    "console=ttyS0 quiet panic=-1 mitigations=off no_timer_check cryptomgr.notests sysrq_always_enabled",
    "iomem=relaxed",  # so that a test can write to a card's memory behind its driver's back
    # QEMU 7.2's cmpxchg16b can leave an address in EFLAGS. In Linux 6.12's allocator, an interrupt at that moment is a
    # double fault. With this the kernel does without the instruction, and programs keep it.
    "clearcpuid=cx16",
]

PREPARE = """set -e
export PATH=/usr/sbin:/usr/bin:/sbin:/bin
mkdir -p /lib/modules/{version}
mount --bind {modules} /lib/modules/{version}
ln -s /proc/self/fd /dev/fd
ln -s fd/0 /dev/stdin; ln -s fd/1 /dev/stdout; ln -s fd/2 /dev/stderr
modprobe -a evdev virtio_input
# One by one, so that card numbers are the same each time.
for alias in $(for d in /sys/bus/pci/devices/*; do grep -hs . $d/modalias $d/virtio*/modalias || :; done); do
    case $alias in pci:*bc03sc*|virtio:d00000010*) modprobe -q $alias || :;; esac
done
"""

WITHOUT_INIT = """/lib/systemd/systemd-udevd --daemon --resolve-names=early
udevadm trigger -c add -s drm -s input -s graphics
udevadm settle
sh /run/share/job &
# Process 1 must reap orphans.
while :; do sleep 1000; done
"""

WITH_SYSTEMD = """rm -f /.dockerenv /run/.containerenv /etc/fstab /usr/lib/tmpfiles.d/tmp.conf
rm -f /etc/systemd/system/*.wants/*
mkdir -p /run/systemd/system/multi-user.target.wants
ln -s /dev/null /run/systemd/system/tmp.mount  # it would hide a checkout under /tmp
printf '[Service]\\nExecStart=/bin/sh /run/share/job\\n' >/run/systemd/system/job.service
ln -s ../job.service /run/systemd/system/multi-user.target.wants
exec /lib/systemd/systemd --unit=multi-user.target
"""

JOB = """cd {directory}
setsid -w env {environment} {command} </dev/null >/run/share/output 2>&1
echo $? >/run/share/status
sync
echo o >/proc/sysrq-trigger
"""


class Controls:
    """What the guest may ask for. GPUs are gpu0, gpu1 and so on, and heads gpu0.0, gpu0.1."""

    def __init__(self, share, monitor, x):
        self.share, self.monitor, self.x = share, monitor.makefile("rw"), x
        self.last_request = time.monotonic()
        self.monitor.readline()
        self.qmp("qmp_capabilities", {})

    def qmp(self, command, arguments):
        print(json.dumps({"execute": command, "arguments": arguments}), file=self.monitor, flush=True)
        for reply in map(json.loads, self.monitor):
            if "error" in reply:
                raise RuntimeError(reply["error"]["desc"])
            if "return" in reply:
                return reply["return"]
        raise RuntimeError("QEMU has ended")

    def screendump(self, head, name):
        if self.x:  # with virgl, only QEMU's window has the picture
            return self.x.picture(self.x.window("QEMU")).save(self.share / name)
        gpu, _, number = head.partition(".")
        self.qmp("screendump", dict(device=gpu, head=int(number or 0), filename=str(self.share / name)))

    def pixels(self, head, points):
        """The colour at each point, or False outside the picture."""
        self.screendump(head, "pixels.ppm")
        picture = Image.open(self.share / "pixels.ppm").convert("RGB")
        return [x < picture.width and y < picture.height and picture.getpixel((x, y)) for x, y in points]

    def plug(self, head, width, height):
        """QMP cannot do this. A virtio GPU connects a head when a VNC viewer gives it a size; 0x0 disconnects."""
        with socket.socket(socket.AF_UNIX) as viewer:
            viewer.connect(str(self.share / f"{head}.vnc"))
            stream = viewer.makefile("rb")
            viewer.sendall(stream.read(12))  # the version
            stream.read(stream.read(1)[0])
            viewer.sendall(b"\1")  # no security
            stream.read(4)
            viewer.sendall(b"\1")  # shared
            stream.read(struct.unpack(">20xI", stream.read(24))[0])
            viewer.sendall(struct.pack(">BxHHBxIHHHHI", 251, width, height, 1, 0, 0, 0, width, height, 0))
            stream.read(16)

    def finish(self, status, text):
        """Ends the run, for a guest that can no longer write to the share."""
        with open(self.share / "output", "a") as output:
            output.write(text)
        (self.share / "status").write_text(str(status))
        self.qmp("quit", {})

    def serve(self, port):
        with suppress(ConnectionError):  # after finish()
            for line in port.makefile():
                name, *arguments = json.loads(line)
                self.last_request = time.monotonic()
                try:
                    reply = {"result": getattr(self, name)(*arguments)}
                except (OSError, RuntimeError) as error:
                    reply = {"error": str(error)}
                port.sendall(json.dumps(reply).encode() + b"\n")


def qemu_command(kernel, share, gpus, options, monitor, port):
    """Always emulated: some cloud machines have a /dev/kvm (PVM) that opens, but hangs a stock kernel."""
    command = [
        # Ahead of what runs beside it, since the guests are the longest part of a run. More would starve other tests.
        *(["nice", "-n", "-3"] if os.geteuid() == 0 else []),
        "qemu-system-x86_64", "-nodefaults", "-no-reboot", "-S", "-nic", "none", "-m", "4096",
        "-display", "sdl,gl=on" if VIRGL in gpus else "none",
        "-machine", "pc,i8042=off,vmport=off", "-accel", "tcg", "-cpu", "Nehalem", *options,
        "-initrd", kernel / "initramfs", "-serial", f"file:{share}/console",
        "-append", " ".join(KERNEL_OPTIONS)]
    for number, gpu in enumerate(gpus):
        command += ["-device", f"{gpu},id=gpu{number}"]
        for head in range(int((re.findall(r"max_outputs=(\d+)", gpu) or [0])[0])):
            name = f"gpu{number}.{head}"
            command += ["-vnc", f"unix:{share}/{name}.vnc,id=vnc-{name},display=gpu{number},head={head}"]
    for device in "keyboard", "tablet", "mouse", "serial":
        command += ["-device", f"virtio-{device}-pci"]
    for tag, path, read_only in ("root", "/", "on"), ("share", share, "off"):
        command += ["-virtfs",
                    f"local,mount_tag={tag},path={path},readonly={read_only},security_model=none,multidevs=remap"]
    return command + ["-chardev", f"socket,id=qmp,fd={monitor.fileno()}", "-mon", "qmp,mode=control",
                      "-chardev", f"socket,id=host,fd={port.fileno()}", "-device",
                      "virtserialport,chardev=host,name=host"]


def boot(kernel, share, gpus, monitors, options, timeout, silence, x):
    (monitor, qemu_monitor), (port, qemu_port) = socket.socketpair(), socket.socketpair()
    qemu = subprocess.Popen(qemu_command(kernel, share, gpus, options, qemu_monitor, qemu_port),
                            env=x and {**x.env, "SDL_VIDEODRIVER": "x11", "SDL_VIDEO_WINDOW_POS": "0,0"},
                            stdin=subprocess.DEVNULL, pass_fds=[qemu_monitor.fileno(), qemu_port.fileno()])
    qemu_monitor.close()
    qemu_port.close()
    try:
        controls = Controls(share, monitor, x)
        for head, size in monitors.items():
            controls.plug(head, *size)
        controls.qmp("cont", {})
        threading.Thread(target=controls.serve, args=[port], daemon=True).start()
        deadline = time.monotonic() + timeout
        while qemu.poll() is None and time.monotonic() < min(deadline, controls.last_request + silence):
            time.sleep(0.2)
    finally:
        qemu.kill()
        qemu.wait()


def run_in_guest(command, share, gpus, monitors, environment, systemd=False, vkms=False, options=(), timeout=1800,
                 suspends=False, silence=None):
    """Returns the command's exit status, or None if it did not end, and what it printed.

    With `vkms`, the guest can load that module. `options` are for QEMU; by default the guest has one processor.
    One that `suspends` boots the compressed kernel, because on waking QEMU writes a bare one into memory again.
    A guest that asks this machine for nothing during `silence` seconds is ended, as one that hangs.
    """
    kernel = guest_kernel(vkms)
    options = [*options, "-kernel", next(kernel.glob("boot/vmlinuz-*")) if suspends else kernel / "vmlinux"]
    modules = next(kernel.glob("lib/modules/*"))
    prepare = PREPARE.format(version=modules.name, modules=shlex.quote(str(modules)))
    (share / "boot").write_text(prepare + (WITH_SYSTEMD if systemd else WITHOUT_INIT))
    (share / "job").write_text(JOB.format(
        directory=shlex.quote(os.getcwd()), command=shlex.join(map(str, command)),
        environment=shlex.join(f"{name}={value}" for name, value in environment.items())))

    with XDisplay("Xvfb", "-nocursor", "-screen", "0", "2560x1600x24") if VIRGL in gpus else nullcontext() as x:
        boot(kernel, share, gpus, monitors, options, timeout, silence or timeout, x)

    def read(name):
        return (share / name).read_text(errors="replace") if (share / name).exists() else ""
    if read("status"):
        return int(read("status")), read("output")
    return None, f"{read('output')}\nThe guest did not finish. Its console ends with:\n{read('console')[-4000:]}"
