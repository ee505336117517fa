# SPDX-License-Identifier: LGPL-2.1-or-later
"""Usage: main.py [PART]...; scripts/bench lists the parts, and docs/performance.md has the method."""
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import contenders
import gpu_frames
import key_latency
import shims
import taps
from contenders import WORK, Running, cpu_milliseconds, threads
from harness import blanks
from harness.base import BUILD
from harness.desktop import Desktop
from harness.machines import gpu, machine, mode
from report import Report
from vm.machine import VIRGL, run_in_guest

ROUNDS = int(os.environ.get("WINEKMS_BENCH_ROUNDS", 5))
# A round in the emulated guest takes a minute for each contender.
GUEST_ROUNDS = min(ROUNDS, 3)
FRAMES = 90
FLOOR = "no display"


def wine_version() -> str:
    return subprocess.run(["wine", "--version"], capture_output=True, text=True).stdout.split()[0]


def on_virtual(monitors: int, modes: list[tuple[int, ...]], *options: str) -> Callable[[], Running]:
    """Each monitor has these modes as (width, height, rate), and prefers the first."""
    directory = WORK / f"machine-{monitors}-{len(modes)}"
    directory.mkdir(exist_ok=True)
    path = machine(directory, gpu("0000:01:00.0", *monitors * [[mode(*each) for each in modes]], crtcs=monitors))
    return partial(contenders.winekms, "--backend", "virtual", "--topology", str(path), *options)


def time_frames(running: Running) -> tuple[float, float]:
    """Processor milliseconds for a frame: of all processes, and of the server."""
    total_before, server_before = cpu_milliseconds(threads()), cpu_milliseconds(running.server_threads())
    running.ask(f"frames {FRAMES}")
    return ((cpu_milliseconds(threads()) - total_before) / FRAMES,
            (cpu_milliseconds(running.server_threads()) - server_before) / FRAMES)


def measure_frames(report: Report, name: str, running: Running) -> None:
    running.ask("frames 30")
    if name == "cage" and contenders.cage_pixel() not in (b"\x40" * 3, b"\xc0" * 3):
        sys.exit("cage does not show the frames")
    frame, server = time_frames(running)
    report.add("processor time for a 1080p frame, ms", name, frame)
    if name != FLOOR:
        report.add("of that, the server's, ms", name, server)
        return
    for copies, words in (1, "one bare copy"), (2, "two bare copies"):
        running.ask(f"copies {copies}")
        running.ask("frames 10")
        report.add(f"the same with {words} of the frame, ms", name, time_frames(running)[0])


def measure_modes(report: Report, name: str, running: Running, switches: int) -> None:
    contenders.pin_to_one_processor()
    report.add("modes listed", name, running.number("modes"))
    report.add("modes that Wine holds", name, running.number("held"))
    if name != "cage":  # its modes are only Wine's pretence
        report.add("mode switch, ms", name, running.number(f"switch {switches}"))


def host() -> None:
    # winekms is given the modes that Xorg has, because Wine's own cost grows with their number.
    with contenders.xorg(contenders.DUMMY) as running:
        listed = [tuple(map(int, word.replace("@", "x").split("x"))) for word in running.ask("modes")[:-1]]
    starters: dict[str, Callable[[], Running]] = {
        "winekms": on_virtual(1, list(dict.fromkeys([(1920, 1080, 60), *listed]))),
        "Xorg": partial(contenders.xorg, contenders.DUMMY)}
    if shutil.which("cage"):
        starters["cage"] = partial(contenders.cage, headless=True)
    starters[FLOOR] = contenders.no_display

    report = Report(f"On this machine, without a GPU: {wine_version()}, {ROUNDS} rounds")
    for name, start in ROUNDS * list(starters.items()):
        began = time.monotonic()
        with start() as running:
            running.ask("show-1080p")
            if name in ("winekms", "Xorg"):  # the others have no screen DC to read
                running.ask("seen")
            if name != "cage":
                report.add("command to first pixels, ms", name, 1000 * (time.monotonic() - began))
            measure_frames(report, name, running)
            measure_modes(report, name, running, 12)
    report.print("winekms")


def scaling() -> None:
    tables = {"plain": "", "640x360, scaled": "mode = '640x360'", "640x480, scaled": "mode = '640x480'",
              "1280x720, scaled": "mode = '1280x720'", "1600x900, scaled": "mode = '1600x900'",
              "turned by 90 degrees": "rotate = 90", "turned by 180 degrees": "rotate = 180",
              "1280x720, scaled and turned": "mode = '1280x720'\nrotate = 90"}
    config = WORK / "config.toml"
    report = Report(f"A whole frame on a 1080p monitor, without a GPU: {wine_version()}, {ROUNDS} rounds")
    for name, table in ROUNDS * list(tables.items()):
        config.write_text(f"[monitor.DP-1]\n{table}")
        with on_virtual(1, [(1920, 1080, 60)], "--config", str(config))() as running:
            running.ask("show")
            running.ask("frames 10")
            report.add("server's processor time, ms", name, time_frames(running)[1])
    report.print_against("plain")


def growth() -> None:
    def modes(count: int) -> list[tuple[int, ...]]:
        return [(1920, 1080, 60), (1024, 768, 60), *((700 + 2 * i, 500, 60) for i in range(count - 2))]

    report = Report(f"Growth under ten times the work: {wine_version()}, {ROUNDS} rounds")
    for name, scale in ROUNDS * [("tenfold", 10), ("base", 1)]:
        windows = f"windows {20 * scale}"
        for what, start, command in (("2 monitors: mode switch", on_virtual(2 * scale, modes(10)), "switch 6"),
                                     ("50 modes: mode switch", on_virtual(1, modes(50 * scale)), "switch 6"),
                                     ("20 windows: show and move", on_virtual(1, modes(10)), windows)):
            with start() as running:
                running.ask("show")
                running.ask("seen")
                contenders.pin_to_one_processor()
                report.add(f"{what}, ms", name, running.number(command))
                report.add(f"{what.split(':')[0]}: server's PSS, MB", name, running.server_megabytes())
        with contenders.no_display() as running:
            running.ask("show")
            contenders.pin_to_one_processor()
            report.add(f"20 windows with {FLOOR}, ms", name, running.number(windows))
    report.print("tenfold")


def inside_guest() -> None:
    keyboard = key_latency.Keyboard()
    subprocess.Popen(["seatd"], stderr=subprocess.DEVNULL)
    screen = Running([str(WORK / "watch-screen")])
    screen.ask("")
    starters = contenders.on_kms(contenders.MODESETTING)
    report = Report(f"In an emulated guest: {wine_version()}, {GUEST_ROUNDS} rounds after one to warm up")
    for turn, (name, start) in enumerate((1 + GUEST_ROUNDS) * list(starters.items())):
        began = time.time()
        with start() as running:
            running.ask("show")
            shown = screen.number(key_latency.RED)
            if turn < len(starters):
                continue
            report.add("command to first pixels, ms", name, 1000 * (shown - began))
            time.sleep(2)
            key_latency.Typist(keyboard, screen, running).press_evenly()  # so that the server's input code is loaded
            report.add("server's PSS, MB", name, running.server_megabytes())
            time.sleep(1.5)
            report.add("server's idle wake-ups a second", name, running.server_wakeups(3))
            measure_modes(report, name, running, 4)
    report.print("winekms")


def inside_keys() -> None:
    key_latency.measure(ROUNDS, f"In an emulated guest with vkms: {wine_version()}, {ROUNDS} rounds")


def inside_blanks() -> None:
    key_latency.load_vkms()
    desktop = Desktop("--backend", "kms", "--renderer", "pixman")
    report = Report(f"Waits for the vertical blank, in an emulated guest with vkms: {wine_version()}")
    for kind, (steps, offsets) in blanks.waits(desktop, "/dev/dri/card0").items():
        for step, offset in zip(steps, offsets[1:]):
            report.add(kind, "blanks between returns", step)
            report.add(kind, "ms after the blank", offset)
    desktop.close()
    report.print_spreads()


def inside_gpu() -> None:
    gpu_frames.measure(ROUNDS, f"In an emulated guest with virgl: {wine_version()}, {ROUNDS} rounds")


def boot(part: str, gpus: list[str], monitors: dict[str, tuple[int, int]], *options: str,
         silence: int | None = None, tries: int = 1) -> None:
    """A guest without `gpus` can load vkms. One that hangs is booted again, `tries` times in all."""
    environment = dict(PATH="/usr/sbin:/usr/bin:/sbin:/bin", HOME="/root", WINEKMS_BUILD=BUILD,
                       WINEKMS_BENCH_ROUNDS=ROUNDS, WINEKMS_BENCH_OTHER=contenders.OTHER_BUILD,
                       PYTHONPATH=os.environ["PYTHONPATH"])
    with tempfile.TemporaryDirectory(dir="/tmp") as share:
        status, printed = run_in_guest([sys.executable, __file__, part], Path(share), gpus, monitors, environment,
                                       vkms=not gpus, options=options, timeout=1800 + 900 * ROUNDS, silence=silence)
        for picture in Path(share).glob("*.png"):
            shutil.copy(picture, WORK)
    if status is None and tries > 1:
        print("The guest hangs, and is booted again", flush=True)
        return boot(part, gpus, monitors, *options, silence=silence, tries=tries - 1)
    print(printed, end="")
    if status != 0:
        sys.exit("The guest failed")


if __name__ == "__main__":
    parts: dict[str, Callable[[], None]] = {
        "host": host, "scaling": scaling, "growth": growth,
        "taps": partial(taps.measure, ROUNDS, f"A tap: {wine_version()}, {ROUNDS} rounds"),
        "shims": partial(shims.measure, ROUNDS, f"With and without the shims: {wine_version()}, {ROUNDS} rounds"),
        "inside-guest": inside_guest, "inside-gpu": inside_gpu, "inside-keys": inside_keys,
        "inside-blanks": inside_blanks, "blanks": partial(boot, "inside-blanks", [], {}, "-icount", "shift=0"),
        "guest": partial(boot, "inside-guest", ["virtio-vga,max_outputs=1"], {"gpu0.0": (1280, 800)}, "-smp", "2"),
        # A clock that counts instructions. The usual one also runs while QEMU does the GPU's work.
        # QEMU 10 can fail to make a fence for cage, and the guest then waits for ever. Each case takes a screenshot.
        "gpu": partial(boot, "inside-gpu", [VIRGL], {}, "-icount", "shift=1", silence=180 + 12 * ROUNDS, tries=3),
        "keys": partial(boot, "inside-keys", [], {}, "-icount", "shift=0")}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    contenders.prepare()
    for part in sys.argv[1:] or ["host", "shims", "taps", "scaling", "growth", "guest", "keys", "blanks"]:
        parts[part]()
