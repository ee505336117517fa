# SPDX-License-Identifier: LGPL-2.1-or-later
"""The clipboard, between Windows programs, scripts and the X desktop."""
import os
import signal
import subprocess

import pytest
from PIL import Image

from harness import clipboard as c
from harness.base import PATIENCE, WINEKMS, eventually
from harness.desktop import RED, WHITE
from harness.processes import desktop_process

TEXT = "Grüße,\n世界 🍷"


def clipboard(desktop, *words, data=b"", status=0):
    done = subprocess.run([WINEKMS, "clipboard", *map(str, words)], env=desktop.env, input=data, capture_output=True)
    assert done.returncode == status, done.stderr
    return done.stderr.decode() if status else done.stdout


@pytest.fixture
def desktop(start):
    return start("320x240")


def test_text_goes_both_ways_with_each_sides_line_ends(desktop):
    clipboard(desktop, "set", data=TEXT.encode())  # before Wine has started
    probe = desktop.probe()
    assert c.paste_text(probe) == TEXT.replace("\n", "\r\n")
    for turn in range(20):
        clipboard(desktop, "set", "number", turn)
        assert c.paste_text(probe) == f"number {turn}"
        c.copy_text(probe, f"{turn}\r\n")
        assert clipboard(desktop, "get") == b"%d\n" % turn
    c.copy(probe, c.CF_TEXT, b"caf\xe9\0")
    assert (clipboard(desktop, "types"), clipboard(desktop, "get")) == (b"text\n", "café".encode())
    clipboard(desktop, "clear")
    assert probe.user32.CountClipboardFormats() == 0
    assert "the clipboard has no text" in clipboard(desktop, "get", status=1)


@pytest.mark.parametrize("mode", ["RGB", "RGBA", "P", "1"])
def test_pictures_go_both_ways(desktop, mode):
    probe, image = desktop.probe(), c.picture(mode)
    c.copy(probe, c.CF_DIB, c.encoded(image, "DIB"))
    assert clipboard(desktop, "types") == b"png\nbmp\n"
    for form in "png", "bmp":
        assert c.same_picture(clipboard(desktop, "get", "--type", form), image.convert("RGB"))
    for form in "bmp", "png":
        clipboard(desktop, "set", "--type", form, data=c.encoded(image, form))
        assert c.same_picture(c.paste(probe, c.CF_DIB)[1], image.convert("RGB"))
    assert c.paste(probe, probe.user32.RegisterClipboardFormatW("PNG"))[1] == c.encoded(image, "png")


def test_a_bitmap_handle_a_clear_picture_and_broken_ones(desktop):
    probe = desktop.probe()
    eventually(lambda: probe.user32.OpenClipboard(None))
    probe.user32.EmptyClipboard()
    bitmap = probe.gdi32.CreateBitmap(13, 7, 1, 32, c.picture().tobytes("raw", "BGRX"))
    probe.user32.SetClipboardData(c.CF_BITMAP, bitmap)
    probe.user32.CloseClipboard()
    assert c.same_picture(clipboard(desktop, "get", "--type", "png"))

    clipboard(desktop, "set", "--type", "png", data=c.encoded(Image.new("RGBA", (2, 2)), "png"))
    for form, cause in ("png", "the PNG file is broken"), ("bmp", "broken or cut off"):
        assert cause in clipboard(desktop, "set", "--type", form, data=c.encoded(c.picture(), form)[:60], status=2)
    assert c.same_picture(c.paste(probe, c.CF_DIB)[1], Image.new("RGB", (2, 2), WHITE))


def test_files_go_both_ways(desktop, tmp_path):
    probe = desktop.probe()
    (file := tmp_path / "100% Grüße #1.txt").touch()
    windows = os.path.realpath(os.environ["WINEPREFIX"]) + "/drive_c/windows"
    clipboard(desktop, "set", "--type", "files", file, windows)
    names = c.paste_files(probe)
    assert [name.lower() for name in names] == ["z:" + str(file).replace("/", "\\").lower(), r"c:\windows"]
    c.copy(probe, c.CF_HDROP, c.file_drop(*names[::-1]))
    assert clipboard(desktop, "get", "--type", "files").decode() == f"{windows}\n{file}\n"
    (file := tmp_path / "5€").touch()
    c.copy(probe, c.CF_HDROP, bytes([20, *bytes(19)]) + f"Z:{file}\0\0".encode("cp1252"))
    assert clipboard(desktop, "get", "--type", "files").decode() == f"{file}\n"


def test_what_a_program_has_copied_outlasts_wine(desktop):
    probe = desktop.probe()
    c.copy_text(probe, "last words")
    assert desktop_process()
    probe.close()
    eventually(desktop_process, None)
    assert clipboard(desktop, "get") == b"last words"


def test_a_copy_outlasts_the_desktop_that_wine_began_with(start):
    desktop = start("800x600")
    first, second = (desktop.probe(within=["explorer", f"/desktop={name},320x240"]) for name in ("first", "second"))
    c.copy_text(second, "kept")
    assert clipboard(desktop, "types") == b"text\n"
    first.close()
    eventually(lambda: "first" not in str(desktop.windows()))
    third = desktop.probe(within=["explorer", "/desktop=third,320x240"])
    eventually(lambda: clipboard(desktop, "types"), b"text\n")
    assert clipboard(desktop, "get") == b"kept"
    clipboard(desktop, "set", "next")
    assert c.paste_text(third) == "next"


def test_a_program_that_keeps_the_clipboard_open_holds_up_nothing_else(desktop):
    probe = desktop.probe()
    c.copy_text(probe, "held")
    eventually(lambda: probe.user32.OpenClipboard(None))
    reader = subprocess.Popen([WINEKMS, "clipboard", "get"], env=desktop.env, stderr=subprocess.PIPE, text=True)
    probe.window((0, 0, 100, 100), RED)
    desktop.input("type", "x")
    eventually(probe.typed, "x")
    assert reader.poll() is None and "holds the clipboard, and does not answer" in reader.communicate()[1]
    clipboard(desktop, "set", "later")
    probe.user32.CloseClipboard()
    eventually(lambda: c.paste_text(probe), "later")


@pytest.fixture
def xclip(x):
    owners = []

    def run(target, data=None):
        """Reads a target; or, with data, returns a process that owns the clipboard."""
        command = ["xclip", "-selection", "clipboard", "-target", target]
        if data is None:
            return subprocess.run([*command, "-out"], env=x.env, capture_output=True, timeout=PATIENCE).stdout
        owners.append(subprocess.Popen([*command, "-quiet"], env=x.env, stdin=subprocess.PIPE,
                                       stdout=subprocess.DEVNULL, stderr=subprocess.PIPE))
        with owners[-1].stdin as pipe:
            pipe.write(data)
        owners[-1].stderr.readline()  # it says that it waits for requests
        eventually(lambda: target.encode() in run("TARGETS").split())
        return owners[-1]

    yield run
    for owner in owners:
        owner.kill()
        owner.wait()


def test_the_desktop_shares_text_pictures_and_files(x, start, xclip, tmp_path):
    xclip("UTF8_STRING", TEXT.encode())  # before winekms has started
    probe = start("320x240", backend="x11", env={"DISPLAY": x.name}).probe()
    eventually(lambda: c.paste_text(probe), TEXT.replace("\n", "\r\n"))
    c.copy_text(probe, "naïve €")
    eventually(lambda: xclip("UTF8_STRING").decode(), "naïve €")
    assert xclip("STRING") == b"na\xefve ?" and b"image/png" not in xclip("TARGETS")
    xclip("STRING", b"\xfcber")
    eventually(lambda: c.paste_text(probe), "über")

    xclip("image/png", c.encoded(c.picture(), "png"))
    assert c.same_picture(eventually(lambda: c.paste(probe, c.CF_DIB))[1]) and c.paste_text(probe) is None
    c.copy(probe, c.CF_DIB, c.encoded(c.picture("P"), "DIB"))
    assert c.same_picture(eventually(lambda: xclip("image/bmp"))) and c.same_picture(xclip("image/png"))

    (tmp_path / "a b").touch()
    uri = (tmp_path / "a b").as_uri().encode()
    xclip("text/uri-list", b"# a comment\r\nhttps://example.com/\r\n" + uri + b"\r\n")
    name, = eventually(lambda: c.paste_files(probe))
    c.copy(probe, c.CF_HDROP, c.file_drop(name))
    eventually(lambda: xclip("text/uri-list"), uri + b"\r\n")
    assert xclip("x-special/gnome-copied-files") == b"copy\n" + uri


def test_a_copy_in_a_programs_own_format_leaves_no_room_for_a_clipboard_manager(x, start, xclip):
    probe = start("320x240", backend="x11", env={"DISPLAY": x.name}).probe()
    c.copy_text(probe, "text")
    eventually(lambda: xclip("UTF8_STRING"), b"text")
    c.copy(probe, probe.user32.RegisterClipboardFormatW("a drawing"), b"lines")
    eventually(lambda: xclip("TARGETS").split(), [b"TARGETS", b"TIMESTAMP"])


def test_large_and_stalled_transfers_hold_up_nothing(x, start, xclip):
    desktop = start("320x240", backend="x11", env={"DISPLAY": x.name})
    probe, other = desktop.probe(), desktop.probe()
    text = b"0123456789abcdef" * (1 << 20)
    xclip("UTF8_STRING", text)
    assert eventually(lambda: c.paste(probe, c.CF_UNICODETEXT))[0] == 2 * len(text) + 2
    clipboard(desktop, "set", data=text[1:])
    assert xclip("UTF8_STRING") == text[1:]
    assert "limit" in clipboard(desktop, "set", data=4 * text + b"!", status=2)
    xclip("image/png", 4 * text + b"!")
    eventually(lambda: clipboard(desktop, "types"), b"png\nbmp\n")
    assert "past the clipboard's limit of 64 MiB" in clipboard(desktop, "get", "--type", "png", status=1)

    owner = xclip("UTF8_STRING", b"never")
    eventually(lambda: probe.user32.IsClipboardFormatAvailable(c.CF_UNICODETEXT))
    owner.send_signal(signal.SIGSTOP)
    eventually(lambda: probe.user32.OpenClipboard(None))
    probe.start("user32", "GetClipboardData", c.CF_UNICODETEXT)
    other.window((0, 0, 100, 100), RED)
    x.shows({(50, 50): RED}, x.window("Virtual-1"))
    desktop.input("type", "x")
    eventually(other.typed, "x")
    assert probe.finish() == 0
    probe.user32.CloseClipboard()
    xclip("UTF8_STRING", b"again")
    eventually(lambda: c.paste_text(probe), "again")
