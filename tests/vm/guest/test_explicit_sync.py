# SPDX-License-Identifier: LGPL-2.1-or-later
"""Needs Linux 6.6 and wayland-protocols 1.34, as Debian 13 has."""
from harness.desktop import BLUE, GREEN, RED
from harness.dmabuf import DmabufClient

from . import host


def test_a_buffer_shows_after_its_first_point_and_its_second_comes_when_it_has_left_the_plane(wineserver, kms):
    desktop = kms()
    assert desktop.status()["explicit_sync"]
    probe = desktop.probe()
    client = DmabufClient(desktop, probe.window((0, 0, 1280, 800), BLUE), (1280, 800), "explicit")
    cover = probe.window((0, 0, 10, 10), GREEN)
    host.shows("gpu0.0", {(5, 5): GREEN, (300, 300): BLUE})
    probe.user32.DestroyWindow(cover)
    client.ask("drawn")
    host.shows("gpu0.0", {(300, 300): RED, (5, 5): (255, 255, 255)})
    assert client.ask("take-back") == "held"
    host.shows("gpu0.0", {(300, 300): BLUE})
