# SPDX-License-Identifier: LGPL-2.1-or-later
"""3D on real CRTCs, a client's own buffer on the plane, a mirror, and the x11 back end over Xorg."""
import re
import subprocess

import pytest

from harness import win32 as w
from harness.base import eventually
from harness.desktop import BLUE, GREEN, RED, WHITE
from harness.dmabuf import DmabufClient
from harness.probe import colorref
from harness.x11 import XDisplay

from . import host

pytestmark = pytest.mark.usefixtures("second_edid")


@pytest.mark.parametrize("api", [*(pytest.param(api, marks=pytest.mark.slow) for api in ("ddraw", "d3d9")), "vulkan"])
def test_a_full_screen_game_is_on_the_crtc_and_goes_on_behind_another_vt(kms, api):
    probe = kms().probe()
    if api == "vulkan":  # which has no call of its own for that
        assert probe.change(1, w.CDS_FULLSCREEN, width=640, height=480) == 0
    assert getattr(probe.graphics, f"{api}_start")(probe.window((0, 0, 640, 480), BLUE), 640, 480) == 0
    draw = getattr(probe.graphics, f"{api}_draw")
    assert draw(colorref(RED)) == 0
    host.shows("gpu0.0", {(49, 49): WHITE, (50, 50): RED, (639, 479): RED})
    assert host.screendump("gpu0.0", f"{api}.png").size == (640, 480)

    home = host.active_vt()[3:]
    subprocess.run(["chvt", "3"], check=True)
    assert [draw(colorref(GREEN)) for _ in range(10)] == 10 * [0]
    subprocess.run(["chvt", home], check=True)
    host.shows("gpu0.0", {(49, 49): WHITE, (50, 50): GREEN})


def test_a_clients_buffer_is_on_the_plane_until_a_window_covers_it(kms):
    desktop = kms()
    probe = desktop.probe()
    client = DmabufClient(desktop, probe.window((0, 0, 1280, 800), BLUE), (1280, 800))

    def on_plane():
        """Only the client's buffer has rows of this length."""
        return any(f"pitch[0]={(1280 + 64) * 4}" in plane for plane in host.planes(0))

    eventually(on_plane)
    host.shows("gpu0.0", {(0, 0): WHITE, (50, 50): RED})
    assert desktop.status()["monitors"][0]["read_back"] == 0
    cover = probe.window((100, 100, 100, 100), GREEN)
    host.shows("gpu0.0", {(150, 150): GREEN, (250, 250): RED, (1279, 799): RED})
    assert not on_plane()
    status = desktop.status()["monitors"][0]
    assert status["read_back"] > 0
    assert (status["path"], status["why"]) == ("pixman", "another window covers a part of it")
    probe.user32.ShowWindow(cover, w.SW_HIDE)
    eventually(on_plane)
    client.process.kill()
    host.shows("gpu0.0", {(150, 150): BLUE})


def test_a_buffer_and_the_cursor_stay_on_their_planes_whatever_another_monitor_does(kms):
    desktop = kms()
    DmabufClient(desktop, desktop.probe().window((0, 0, 1280, 800), BLUE), (1280, 800))
    desktop.move(200, 100)
    eventually(lambda: [desktop.status()["monitors"][0][key] for key in ("path", "cursor_plane")], ["plane", True])
    primary, cursor = (re.match(r"plane\[(\d+)\].*?fb=(\d+)", plane, re.S).groups()
                       for plane in host.planes(0) if "crtc=crtc-0" in plane)

    def plug(width, height):
        host.plug("gpu0.2", width, height)
        eventually(lambda: "Virtual-3" in desktop.layout(), width > 0)

    for step in (lambda: plug(800, 600), lambda: desktop.run("set", "Virtual-3", "--mode", "640x480"),
                 lambda: desktop.run("set", "Virtual-3", "--power", "off"), lambda: plug(0, 0)):
        with host.framebuffers_set() as asked:
            step()
            desktop.idle()
        assert asked, "the kernel logs no commit"
        assert {pair for pair in asked if pair[0] == primary[0]} <= {primary} and (cursor[0], "") not in asked
    host.shows("gpu0.0", {(0, 0): WHITE, (50, 50): RED})


def test_vulkans_way_of_asking_to_tear_reaches_the_kernel(seatd, start):
    desktop = start(backend="kms", config="monitor.Virtual-1.tearing = true")
    client = DmabufClient(desktop, desktop.probe().window((0, 0, 1280, 800), BLUE), (1280, 800))
    eventually(lambda: desktop.status()["monitors"][0]["path"], "plane")
    assert "a flip that tears" not in str(desktop.status()["refusals"])
    client.ask("tear")
    eventually(lambda: "a flip that tears" in str(desktop.status()["refusals"]))  # virtio cannot


def test_a_buffer_of_unknown_layout_is_read_through_mesa_where_that_can(kms):
    desktop = kms()
    window = desktop.probe().window((100, 100, 200, 200), BLUE)
    # Mesa's software driver can map buffers only through a primary node.
    subprocess.run(["mount", "--bind", "/dev/dri/card0", "/dev/dri/renderD128"], check=True)
    try:
        DmabufClient(desktop, window, (1280, 800), "wl_drm")
        host.shows("gpu0.0", {(100, 100): WHITE, (299, 299): RED})
    finally:
        subprocess.run(["umount", "--lazy", "/dev/dri/renderD128"], check=True)


def test_a_buffer_that_cannot_be_used_is_magenta_with_a_message_on_each_back_end(seatd, start, x, capfd):
    for backend in "kms", "virtual", "x11":
        desktop = start(*([] if backend == "kms" else ["800x600"]), backend=backend, env={"DISPLAY": x.name})
        client = DmabufClient(desktop, desktop.probe().window((0, 0, 200, 200), BLUE), (200, 200), "tiled")
        pixels = {(0, 0): (255, 0, 255), (199, 199): (255, 0, 255)}
        desktop.shows(pixels)
        if backend == "kms":
            host.shows("gpu0.0", pixels)
        if backend == "x11":
            x.shows(pixels, x.window("winekms"))
        node, scanout, render = client.offer()
        assert node == "/dev/dri/renderD128" and {"XR24:implicit", "XR24:0"} <= render
        assert ("XR24:implicit" in scanout) == (backend == "kms") and scanout <= render
        desktop.close()
        assert ("200x200 buffer in XR24 (modifier 0x100000000000001) cannot be used, and shows as magenta: it is not "
                "known to be linear") in capfd.readouterr().err


def test_a_viewer_sees_what_the_plane_shows_and_types(kms, x, view, tmp_path):
    desktop = kms("--vnc", f"unix:{tmp_path}/vnc")
    probe = desktop.probe()
    DmabufClient(desktop, probe.window((0, 0, 1280, 800), BLUE), (1280, 800))
    host.shows("gpu0.0", {(300, 300): RED})
    view(tmp_path / "vnc")
    window = x.window("winekms")
    x.shows({(300, 300): RED}, window)
    x.xdotool("windowfocus", window, "key", "--delay", 0, "v")
    eventually(lambda: probe.typed()[:1], "v")


def test_the_picture_returns_when_the_card_does_after_the_seat(kms):
    desktop = kms()
    probe = desktop.probe()
    probe.window((0, 0, 400, 400), RED)
    home = host.active_vt()[3:]
    subprocess.run(["chvt", "3"], check=True)
    with open("/dev/dri/card0", "r+b", buffering=0):  # the first to open a card without a master becomes it
        subprocess.run(["chvt", home], check=True)
        eventually(lambda: "/dev/input/event" in host.open_files(desktop.server.pid))
        host.assert_a_key_arrives(desktop, probe)
        assert host.screendump("gpu0.0").getpixel((300, 300)) != RED
    host.shows("gpu0.0", {(300, 300): RED})


def test_under_xorg_a_program_is_told_the_true_gpu_and_monitor(start, second_edid):
    with XDisplay("Xorg", "-extension", "GLX", "vt5") as x:
        desktop = start(backend="x11", options=["--fullscreen"], env={"DISPLAY": x.name})
        probe = desktop.probe()
        assert probe.displays()[0]["device_id"] == host.pci_device_id(0)
        assert probe.edids()[1] == second_edid
        probe.window(probe.rect(2), GREEN)
        host.shows("gpu0.1", {(600, 400): GREEN})
        desktop.close()
