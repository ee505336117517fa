# SPDX-License-Identifier: LGPL-2.1-or-later
"""3D programs on a real Mesa driver, with the GPU composing."""
import os
import re
import struct
import subprocess
import time
from pathlib import Path

import pytest

from harness import win32 as w
from harness.base import WINEKMS, eventually, winekms
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE, YELLOW
from harness.drawing import fill
from harness.probe import colorref

from . import host

pytestmark = pytest.mark.usefixtures("wineserver")

# For each case: the program's rectangle, where a point of it is on the monitor, and the path that it must take.
CASES = {
    "windowed": ((100, 100, 320, 240), lambda x, y: (100 + x, 100 + y), "gles"),
    "plane": ((0, 0, 1024, 768), lambda x, y: (x, y), "plane"),
    "scaled": ((0, 0, 320, 240), lambda x, y: (int((x + 0.5) * 3.2), int((y + 0.5) * 3.2)), "gles"),
    "turned": ((0, 0, 768, 1024), lambda x, y: (y, 767 - x), "gles"),
}


def start_test_program(desktop, api, case, rect):
    """Returns pixels of the program's picture."""
    probe = desktop.probe()
    exclusive = case in ("plane", "scaled")
    if api == "opengl" and exclusive:
        assert probe.change(1, w.CDS_FULLSCREEN, width=rect[2], height=rect[3]) == 0
    arguments = rect[2:] if exclusive else (0, 0)
    assert getattr(probe.graphics, f"{api}_start")(probe.window(rect, BLUE), *arguments) == 0
    for color in GREEN, YELLOW, RED:
        assert getattr(probe.graphics, f"{api}_draw")(colorref(color)) == 0
    return {(0, 0): WHITE, (48, 48): WHITE, (51, 51): RED, (rect[2] - 1, 0): RED, (0, rect[3] - 1): RED}


def start_testsprite2(desktop, case, rect):
    """It has a face in each corner, whose mouth says which way is up."""
    place = {"windowed": ["--noframe", "--position", "100,100"], "turned": ["--fullscreen-desktop"]}
    desktop.wine("testsprite2.exe", "--geometry", f"{rect[2]}x{rect[3]}", *place.get(case, ["--fullscreen"]), "--vsync",
                 1, cwd=os.environ["WINEKMS_SDL_PROGRAMS"], stderr=subprocess.DEVNULL)
    return {(3, 3): WHITE, (16, 10): YELLOW, (16, 25): BLACK, (rect[2] // 2, 30): (160, 160, 160),
            (rect[2] - 4, rect[3] - 4): WHITE}


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("program", ["opengl", "d3d9", "testsprite2"])
def test_a_program_shows_and_nothing_is_read_back(kms, program, case):
    rect, on_monitor, path = CASES[case]
    desktop = kms()
    if case == "turned":
        desktop.run("set", "DISPLAY1", "--rotate", 90)
    picture = (start_testsprite2(desktop, case, rect) if program == "testsprite2"
               else start_test_program(desktop, program, case, rect))
    pixels = {on_monitor(*point): color for point, color in picture.items()}
    host.shows("gpu0.0", pixels)
    if case == "windowed":
        desktop.probe().window((300, 200, 200, 60), BLUE, ex_style=w.WS_EX_TOPMOST)
        host.shows("gpu0.0", {**pixels, (300, 200): BLUE, (499, 259): BLUE, (99, 99): BLACK})
    assert host.screendump("gpu0.0", f"{program}-{case}.png").size == (1024, 768)

    status = desktop.status()
    monitor, = status["monitors"]
    assert (status["renderer"], status["gpu"], status["why"]) == ("gles", "virgl", None)
    assert (monitor["path"], monitor["read_back"], monitor["canvas"]) == (path, 0, "GPU memory"), monitor
    assert monitor["frames"] > 0 and (monitor["why"] is not None) == (case in ("scaled", "turned"))
    desktop.shows(pixels)


@pytest.mark.parametrize("atomic", [True, False], ids=["atomic", "legacy"])
def test_a_game_leaves_the_plane_for_a_window_a_fade_and_another_vt_and_comes_back(kms, atomic):
    desktop = kms(env={"WINEKMS_NO_ATOMIC": str(int(not atomic))})
    probe = desktop.probe()
    assert probe.graphics.opengl_start(probe.window((0, 0, 1024, 768), BLUE), 0, 0) == 0

    def draws(color, path, seen=None, more={}):
        assert probe.graphics.opengl_draw(colorref(color)) == 0
        host.shows("gpu0.0", {(600, 600): seen or color, **more})
        eventually(lambda: desktop.status()["monitors"][0]["path"], path)

    draws(RED, "plane")
    glass = probe.window((100, 100, 100, 100), BLUE, ex_style=w.WS_EX_LAYERED)
    probe.user32.SetLayeredWindowAttributes(glass, 0, 51, 2)
    draws(GREEN, "gles", more={(150, 150): (0, 204, 51)})
    probe.user32.DestroyWindow(glass)
    draws(RED, "plane", more={(150, 150): RED})

    for top in 0xc0c0, 0xffff:
        ramp = struct.pack("<768H", *(3 * [top * i // 255 for i in range(256)]))
        assert probe.gdi32.SetDeviceGammaRamp(probe.user32.GetDC(None), ramp)
        draws(GREEN, "plane" if top == 0xffff else "gles", seen=(0, top >> 8, 0))

    home = host.active_vt()[3:]
    subprocess.run(["chvt", "3"], check=True)
    assert probe.graphics.gl_swap_often(1, 10) >= 0
    subprocess.run(["chvt", home], check=True)
    draws(YELLOW, "plane")
    assert desktop.status()["monitors"][0]["read_back"] == 0
    desktop.close()
    assert host.console_works()


def test_a_window_that_grew_before_its_only_frame_is_drawn_whole(kms):
    probe = kms().probe()
    window = probe.window((0, 0, 200, 200), BLUE)
    assert probe.graphics.opengl_start(window, 0, 0) == 0
    probe.user32.MoveWindow(window, 0, 0, 400, 300, False)
    assert probe.graphics.opengl_draw(colorref(RED)) == 0
    host.shows("gpu0.0", {(10, 10): WHITE, (100, 100): RED, (399, 299): RED})


def test_gdi_and_3d_take_turns_on_the_plane(kms):
    desktop = kms()
    probe = desktop.probe()
    window = probe.window((0, 0, 1024, 768), BLUE)
    assert probe.graphics.opengl_start(window, 0, 0) == 0
    assert probe.graphics.opengl_draw(colorref(RED)) == 0
    fill(probe, window, (500, 500, 50, 50), GREEN)
    fill(probe, None, (600, 500, 50, 50), WHITE, w.PATINVERT)
    host.shows("gpu0.0", {(520, 520): GREEN, (620, 520): (0, 255, 255), (580, 520): RED})
    assert probe.graphics.opengl_draw(colorref(YELLOW)) == 0
    host.shows("gpu0.0", {(520, 520): YELLOW, (620, 520): YELLOW})
    eventually(lambda: desktop.status()["monitors"][0]["path"], "plane")


def test_tearing_is_asked_of_the_kernel_only_for_a_program_that_wants_it(seatd, start, capfd):
    """virtio can neither tear nor vary its refresh rate, and winekms says so."""
    desktop = start(backend="kms", config="[monitor.Virtual-1]\ntearing = true\nvrr = true")
    probe = desktop.probe()
    assert probe.graphics.opengl_start(probe.window((0, 0, 1024, 768), BLUE), 0, 0) == 0

    def is_refused_after(interval):
        assert probe.graphics.gl_swap_often(interval, 10) >= 0
        return any("a flip that tears on Virtual-1" in refusal["what"] for refusal in desktop.status()["refusals"])

    assert not is_refused_after(1)
    eventually(lambda: is_refused_after(0))
    assert "Virtual-1 keeps a fixed refresh rate" in capfd.readouterr().err


@pytest.mark.parametrize("backend, renderer", [("kms", "pixman"), ("virtual", "gles"), ("virtual", "pixman"),
                                               ("x11", "gles")])
def test_a_gpus_buffers_show_where_they_must_be_read_back(seatd, start, request, backend, renderer):
    x = request.getfixturevalue("x") if backend == "x11" else None
    desktop = start(*([] if backend == "kms" else ["800x600"]), backend=backend, options=["--renderer", renderer],
                    env=x and {"DISPLAY": x.name})
    picture = start_test_program(desktop, "opengl", "windowed", (0, 0, 320, 240))
    desktop.shows(picture)
    if backend == "kms":
        host.shows("gpu0.0", picture)
    if backend == "x11":
        x.shows(picture, x.window("winekms"))
    assert desktop.status()["monitors"][0]["read_back"] > 0
    desktop.close()  # before its X server goes


def test_a_vnc_viewer_sees_what_the_plane_shows(kms, x, view, tmp_path):
    desktop = kms("--vnc", f"unix:{tmp_path}/vnc")
    picture = start_test_program(desktop, "opengl", "plane", (0, 0, 1024, 768))
    view(tmp_path / "vnc")
    x.shows({(10, 10): WHITE, (300, 300): RED}, x.window("winekms"))
    host.shows("gpu0.0", picture)
    assert desktop.status()["monitors"][0]["path"] == "plane"


def test_doctor_draws_on_the_render_node_and_its_fence_tells_when():
    began = time.monotonic()
    doctor = winekms("doctor", "--verbose")
    assert "ok       /dev/dri/renderD128 (virtio_gpu): virgl draws a frame" in doctor.stdout
    assert 0 < float(re.search(r"virgl took (\S+) ms", doctor.stderr)[1]) < 1000 * (time.monotonic() - began)


def test_a_render_node_that_the_user_may_not_open_is_named(kms, account, capfd):
    node = Path("/dev/dri/renderD128")
    assert node.group() == "render"
    desktop = kms(launcher=account, env={"WINE": "false"})  # so that it leaves root's prefix alone
    remedy = f"cannot open {node}: Permission denied; run `sudo adduser $USER render` and log in again"
    assert (desktop.status()["renderer"], desktop.status()["why"]) == ("pixman", remedy)
    assert f"composing with pixman: {remedy}" in capfd.readouterr().err
    doctor = subprocess.run([*account, WINEKMS, "doctor"], capture_output=True, text=True)
    assert doctor.returncode == 1 and f"problem  {remedy}" in doctor.stdout


def test_a_gpu_whose_driver_loads_late_is_waited_for_during_a_boot_and_else_taken_up(start, kms, account, capfd):
    """In one test, since QEMU does not survive a second unbinding of this GPU."""
    driver = Path("/sys/bus/virtio/drivers/virtio_gpu")
    device = next(driver.glob("virtio*")).name
    (driver / "unbind").write_text(device)
    desktop = start("800x600")
    assert desktop.status()["renderer"] == "pixman" and "composing with pixman" in capfd.readouterr().err

    subprocess.run("udevadm control --stop-exec-queue && udevadm trigger -s input", shell=True, check=True)
    member = [word.replace("--init-groups", "--groups=video,render") for word in account]
    loading = subprocess.Popen(f"sleep 4; echo {device} >{driver}/bind; sleep 2; udevadm control --start-exec-queue",
                               shell=True)
    booting = kms(launcher=member, env={"WINE": "false"})
    assert loading.wait() == 0
    assert booting.status()["gpu"] == "virgl" and "composing with pixman" not in capfd.readouterr().err
    booting.close()

    eventually(lambda: desktop.status()["gpu"], "virgl")
    desktop.shows(start_test_program(desktop, "opengl", "windowed", (0, 0, 320, 240)))
    assert desktop.status()["renderer"] == "gles"
