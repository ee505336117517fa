# SPDX-License-Identifier: LGPL-2.1-or-later
"""Mirrors, seen through TigerVNC's viewer on Xvfb."""
import contextlib
import itertools
import os
import signal
import socket
import struct
import subprocess
import sys
import threading

import pytest

from harness import clipboard as c
from harness import win32 as w
from harness.base import PATIENCE, cannot_run, eventually, winekms
from harness.desktop import BLUE, GREEN, RED, WHITE
from harness.probe import colorref
from harness.processes import stopped

MIRRORING, TS_COMPATIBLE, REMOTE = 0x8, 0x200000, 0x4000000
NOBODY = 65534


@pytest.fixture
def port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


@pytest.fixture
def locked(tmp_path):
    """A config with TLS and a password."""
    subprocess.run(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=127.0.0.1", "-addext",
                    "subjectAltName=IP:127.0.0.1", "-keyout", tmp_path / "key.pem", "-out", tmp_path / "cert.pem"],
                   check=True, capture_output=True)
    return f'[vnc]\npassword = "sesame"\ncertificate = "{tmp_path}/cert.pem"\nkey = "{tmp_path}/key.pem"\n'


class BareViewer:
    """One that tells no key codes, and reads pictures only when told to."""

    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.connect(str(path))
        stream = self.socket.makefile("rb")
        for count, answer in (12, b"RFB 003.008\n"), (2, b"\1"), (4, b"\1"):
            stream.read(count)
            self.socket.sendall(answer)
        self.size = struct.unpack(">HH", stream.read(4))
        stream.read(struct.unpack(">16xI", stream.read(20))[0])
        self.stream = stream

    def key(self, keysym, *states):
        self.socket.sendall(b"".join(struct.pack(">BBxxI", 4, down, keysym) for down in states or (1, 0)))

    def point(self, x, y, buttons=0):
        self.socket.sendall(struct.pack(">BBHH", 5, buttons, x, y))

    def whole_frame(self):
        """Its pixels, raw."""
        self.socket.sendall(struct.pack(">BxHi", 2, 1, 0) + struct.pack(">BB4H", 3, 0, 0, 0, *self.size))
        count, = struct.unpack(">xxH", self.stream.read(4))
        sizes = (struct.unpack(">4xHH4x", self.stream.read(12)) for _ in range(count))
        return b"".join(self.stream.read(4 * width * height) for width, height in sizes)

    def cut(self, data):
        self.socket.sendall(struct.pack(">BxxxI", 6, len(data)) + data)


def mirror_flags(desktop):
    [mirror] = [device for device in desktop.devices() if device["win_name"] == r"\\.\DISPLAYV1"]
    return mirror["state_flags"]


def helper_of(desktop):
    return int(subprocess.check_output(["pgrep", "-P", str(desktop.server.pid), "winekms-vnc"]))


def visit(user, host, port, script):
    """Runs `script` as that user, with `s` connected to the port, and gives what it prints."""
    if os.geteuid():
        cannot_run("only root can act as a second user")
    connect = f"import socket, sys; s = socket.create_connection(({host!r}, {port}), {PATIENCE}); "
    return subprocess.check_output([sys.executable, "-Ic", connect + script], user=user, cwd="/")


def answer_to(user, host, port):
    """The server's list of security types, or else its reason for a refusal."""
    return visit(user, host, port, "s.send(s.recv(12)); sys.stdout.buffer.write(s.recv(999))")


def test_a_viewer_sees_notepad_types_into_it_and_survives_a_mode_change(start, x, view, port):
    desktop = start("1024x768", options=["--vnc", port])
    probe = desktop.probe()
    desktop.wine("notepad")
    notepad = eventually(lambda: probe.user32.FindWindowW("Notepad", None))
    eventually(probe.user32.GetForegroundWindow, notepad)
    assert mirror_flags(desktop) == MIRRORING | TS_COMPATIBLE

    viewer = view(f"127.0.0.1::{port}")
    window = x.window("winekms")
    x.shows({(300, 300): WHITE}, window)
    assert mirror_flags(desktop) == MIRRORING | TS_COMPATIBLE | REMOTE
    x.xdotool("windowfocus", window, "mousemove", "--window", window, 400, 400, "click", 1, "type", "Hello, VNC!")
    edit, text = probe.user32.FindWindowExW(notepad, None, "Edit", None), w.buffer(100)
    eventually(lambda: probe.user32.SendMessageW(edit, 0xd, 50, text) and w.text(text), "Hello, VNC!")
    assert probe.cursor() == (400, 400)

    for (width, height), color in ((640, 480), RED), ((1024, 768), GREEN):
        assert probe.change(1, width=width, height=height) == 0
        probe.window((0, 0, width, height), color, ex_style=w.WS_EX_TOPMOST)
        eventually(lambda: x.geometry(window)[2:], (width, height))
        # Through the viewer: it repeats its position once resized, which could undo a move from elsewhere.
        x.xdotool("mousemove", "--window", window, width - 100, height - 100)
        x.shows({(5, 300): color, (width - 1, height - 1): color, (width - 98, height - 92): WHITE}, window)
    viewer.kill()
    eventually(lambda: mirror_flags(desktop), MIRRORING | TS_COMPATIBLE)


def test_only_the_right_password_over_tls_is_admitted(start, x, view, port, locked, tmp_path):
    desktop = start("640x480", options=["--vnc", port], config=locked)
    desktop.probe().window((0, 0, 640, 480), BLUE)
    login = [f"127.0.0.1::{port}", f"-X509CA={tmp_path}/cert.pem"]
    view(*login, VNC_USERNAME="winekms", VNC_PASSWORD="sesamE").wait(30)
    assert "wrong user name or password" in (tmp_path / "viewer.log").read_text()

    with socket.create_connection(("127.0.0.1", port)) as careless:
        stream = careless.makefile("rb")
        careless.sendall(stream.read(12))
        assert stream.read(2) == bytes([1, 19])
        careless.sendall(b"\1")  # no security, which was not offered
        assert stream.read() == b""

    view(*login, VNC_USERNAME="winekms", VNC_PASSWORD="sesame")
    x.shows({(300, 300): BLUE}, x.window("winekms"))


@pytest.mark.parametrize("address, host", [("{}", "127.0.0.1"), ("{}", "::ffff:127.0.0.1"), ("[::1]:{}", "::1"),
                                           ("127.0.0.2:{}", "127.0.0.2")])
def test_without_a_password_a_port_refuses_other_users(start, port, address, host):
    if ":" in host and not socket.has_dualstack_ipv6():
        cannot_run("this machine has no IPv6")
    start("64x48", options=["--vnc", address.format(port)])
    assert answer_to(0, host, port) == b"\1\1"
    refusal = answer_to(NOBODY, host, port)
    assert refusal.startswith(b"\0") and refusal.endswith(b"may connect, and not user 65534")


@pytest.mark.one_wine  # nor can a chroot make a user namespace
def test_a_server_that_is_not_roots_admits_its_own_user(start, port):
    """In the namespace, this user is 1000 and every other is nobody."""
    within = ["unshare", "--map-user=1000", "--map-group=1000"]
    if subprocess.run([*within, "true"]).returncode:
        cannot_run("this user cannot make a user namespace")
    start("64x48", options=["--vnc", port], launcher=within)
    assert answer_to(0, "127.0.0.1", port) == b"\1\1"
    assert answer_to(1, "127.0.0.1", port).endswith(b"only user 1000 and root may connect, and not user 65534")


def test_another_user_who_has_left_already_is_not_taken_for_root(start, port, tmp_path):
    """The kernel says that a closed socket is root's, and what was sent through it can still be read."""
    with open(tmp_path / "log", "w") as log:
        desktop = start("64x48", options=["--vnc", port], stderr=log)
    assert answer_to(0, "127.0.0.1", port) == b"\1\1"
    with stopped(helper_of(desktop)):
        visit(NOBODY, "127.0.0.1", port, "s.close()")
    eventually(lambda: "a VNC viewer is refused: it has closed" in (tmp_path / "log").read_text())


def test_with_a_password_another_user_may_log_in(start, port, locked):
    start("64x48", options=["--vnc", port], config=locked)
    assert answer_to(NOBODY, "127.0.0.1", port) == bytes([1, 19])


def test_keysyms_are_typed_and_a_stalled_or_vanished_viewer_holds_nothing_up(start, tmp_path):
    path = tmp_path / "vnc"
    desktop = start("1024x768", options=["--vnc", f"unix:{path}"])
    probe = desktop.probe()
    probe.window((0, 0, 1024, 768), RED)
    assert path.stat().st_mode & 0o077 == 0
    viewer = BareViewer(path)
    assert viewer.size == (1024, 768)
    for keysym in ord("a"), ord("@"), ord("é"), 0xff0d:
        viewer.key(keysym)
    eventually(probe.typed, "a@é\r")

    viewer.key(0xffe1, 1)
    eventually(lambda: probe.user32.GetAsyncKeyState(0x10) & 0x8000)
    viewer.socket.sendall(50 * struct.pack(">BBHHHH", 3, 0, 0, 0, 1024, 768))
    for color in 5 * (GREEN, BLUE):
        probe.window((0, 0, 1024, 768), color)
        desktop.shows({(500, 500): color})
    viewer.socket.shutdown(socket.SHUT_RDWR)
    eventually(lambda: probe.user32.GetAsyncKeyState(0x10) & 0x8000, 0)

    helper = helper_of(desktop)
    os.kill(helper, signal.SIGKILL)
    eventually(lambda: os.path.exists(f"/proc/{helper}"), False)  # until then it may still take a viewer with it
    assert BareViewer(path).size == (1024, 768)
    desktop.close()
    assert not path.exists()


def test_view_only_takes_no_input(start, tmp_path):
    desktop = start("640x480", options=["--vnc", f"unix:{tmp_path}/vnc"], config="[vnc]\nview_only = true\n")
    probe = desktop.probe()
    probe.window((0, 0, 640, 480), RED)
    viewer = BareViewer(tmp_path / "vnc")
    eventually(lambda: mirror_flags(desktop) & REMOTE)
    viewer.key(ord("a"))
    viewer.point(33, 44, 1)
    viewer.socket.shutdown(socket.SHUT_WR)
    eventually(lambda: mirror_flags(desktop) & REMOTE, 0)
    desktop.input("type", "b")
    eventually(probe.typed, "b")
    assert probe.cursor() != (33, 44) and not probe.messages(w.WM_LBUTTONDOWN)


@pytest.mark.parametrize("address, config, cause", [
    ("0.0.0.0:5900", "", "other machines can reach this address"),
    ("[::]:5900", "", "other machines can reach this address"),
    ("0.0.0.0:5900", '[vnc]\npassword = "x"', "password, certificate and key together"),
    ("99999", "", "a port from 1 to 65535"),
    ("unix:", "", "from 1 to 107 bytes"),
    ("{port}", '[vnc]\npassword = "x"\ncertificate = "/nonexistent"\nkey = "/nonexistent"', "certificate /nonexistent"),
])
def test_an_unprotected_or_malformed_address_is_refused(tmp_path, port, address, config, cause):
    (tmp_path / "config.toml").write_text(config)
    options = ["--backend", "virtual", "--vnc", address.format(port=port), "--config", tmp_path / "config.toml"]
    assert cause in winekms("exec", *options, "--", "true", status=2).stderr


def test_a_real_viewer_shares_text_both_ways(start, x, view, port):
    desktop = start("640x480", options=["--vnc", port], config="vnc.clipboard = true")
    probe = desktop.probe()
    probe.window((0, 0, 640, 480), RED)
    view(f"127.0.0.1::{port}")
    x.shows({(300, 300): RED}, window := x.window("winekms"))
    x.xdotool("windowfocus", window)
    c.copy_text(probe, "Grüße\r\nhin")
    eventually(lambda: subprocess.run(["xclip", "-selection", "clipboard", "-out"], env=x.env,
                                      capture_output=True).stdout.decode(), "Grüße\nhin")
    subprocess.run(["xclip", "-selection", "clipboard"], env=x.env, input="Grüße\nher".encode(), check=True,
                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    eventually(lambda: c.paste_text(probe), "Grüße\r\nher")


@pytest.mark.parametrize("config, takes, gives", [("", False, False), ("vnc.clipboard = true", True, True),
                                                  ("vnc = {clipboard = true, view_only = true}", False, True)])
def test_the_config_says_which_way_text_may_go(start, tmp_path, config, takes, gives):
    desktop = start("64x48", options=["--vnc", f"unix:{tmp_path}/vnc"], config=config)
    viewer = BareViewer(tmp_path / "vnc")
    eventually(lambda: mirror_flags(desktop) & REMOTE)
    desktop.run("clipboard", "set", "ours")
    viewer.socket.settimeout(PATIENCE if gives else 1)
    received = b""
    with contextlib.suppress(TimeoutError):
        while not received.endswith(b"ours"):
            received += viewer.socket.recv(1 << 16)
    assert received.endswith(b"\0\0\0\4ours") == gives

    viewer.cut(b"th\xe9irs")
    viewer.cut(bytes((1 << 20) + 1))  # past the limit
    viewer.socket.shutdown(socket.SHUT_WR)
    eventually(lambda: mirror_flags(desktop) & REMOTE, 0)
    assert desktop.run("clipboard", "get").stdout == ("théirs" if takes else "ours")


@pytest.mark.parametrize("width, height", [(1024, 768), pytest.param(1920, 1080, marks=pytest.mark.slow)])
def test_no_frame_is_torn_while_a_program_draws_without_pause(start, tmp_path, width, height):
    desktop = start(f"{width}x{height}", options=["--vnc", f"unix:{tmp_path}/vnc"])
    probe = desktop.probe()
    assert probe.graphics.gl_start(probe.window((-50, -50, width + 50, height + 50), BLUE), True) == 0
    probe.graphics.gl_draw(colorref(RED), True)
    desktop.shows({(0, 0): RED})
    viewer = BareViewer(tmp_path / "vnc")
    changes, last, done = 0, None, threading.Event()

    def draw():
        for color in itertools.takewhile(lambda _: not done.is_set(), itertools.cycle([GREEN, BLUE, RED])):
            probe.graphics.gl_draw(colorref(color), True)

    (drawer := threading.Thread(target=draw)).start()
    try:
        while changes < 80:
            assert drawer.is_alive()
            frame = viewer.whole_frame()
            colors = {frame[at:at + 3] for at in range(0, len(frame), 4 * (width + 1))}
            assert len(colors) == 1
            changes, last = changes + (colors != last), colors
    finally:
        done.set()
        drawer.join()
