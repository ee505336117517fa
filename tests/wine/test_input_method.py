# SPDX-License-Identifier: LGPL-2.1-or-later
"""Japanese, Chinese and Korean, with the real fcitx5."""
import os
import signal

import pytest
from PIL import ImageChops

from harness import win32 as w
from harness.base import eventually, winekms
from harness.desktop import RED, contains
from harness.form import ES_PASSWORD, Form
from harness.screen_keyboard import ScreenKeyboard, helper_of
from harness.wine import WINE_VERSION


class Writer:
    """A form whose one field has the focus."""

    def __init__(self, desktop):
        self.desktop = desktop
        self.form = Form(self.desktop)
        self.probe, self.field = self.form.probe, self.form.add(100)
        self.probe.user32.SetFocus(self.field)
        self.desktop.idle()

    def keys(self, *steps):
        """Each is a chord, or text after a quote."""
        for step in steps:
            self.desktop.input(*(("type", step[1:]) if step[0] == "'" else ("key", step)))

    def has(self, text, field=None):
        eventually(lambda: self.form.text(field or self.field), text)

    def panel(self, zoom=1):
        """What covers the form below its field, as a rectangle."""
        picture = self.desktop.screenshot().crop((0, 125 * zoom, 800 * zoom, 370 * zoom))
        box = ImageChops.difference(picture, picture.point(lambda _: 0).point([255] * 256 + [0] * 512)).getbbox()
        return box and (box[0], box[1] + 125 * zoom, box[2] - box[0], box[3] - box[1])


@pytest.mark.core
def test_each_language_is_composed_from_keys(with_fcitx, tmp_path):
    writer = Writer(with_fcitx("800x600"))
    writer.keys("'a ", "ctrl+space", "'nihongo", "space", "enter")
    writer.has("a 日本語")
    writer.keys("ctrl+shift+space", "'gksrmf ")
    writer.has("a 日本語한글 ")
    writer.keys("ctrl+shift+space", "'zhongwen ", "ctrl+space", "'b", "backspace", "'c")
    writer.has("a 日本語한글 中文c")
    assert not (tmp_path / ".config/fcitx5").exists()


@pytest.mark.one_wine
def test_the_users_own_profile_counts(with_fcitx, tmp_path):
    (tmp_path / ".config/fcitx5").mkdir(parents=True)
    (tmp_path / ".config/fcitx5/profile").write_text(
        "[Groups/0]\nName=A\nDefault Layout=us\nDefaultIM=hangul\n[Groups/0/Items/0]\nName=keyboard-us\n"
        "[Groups/0/Items/1]\nName=hangul\n[GroupOrder]\n0=A\n")
    writer = Writer(with_fcitx("800x600"))
    writer.keys("ctrl+space", "'gks ")
    writer.has("한 ")


def test_unfinished_text_shows_and_a_click_finishes_it_where_it_was_typed(with_fcitx):
    writer = Writer(with_fcitx("800x600"))
    secret = writer.form.add(400, ES_PASSWORD)
    writer.keys("ctrl+space", "'nihon")
    if WINE_VERSION >= 10:
        context = writer.probe.call("imm32", "ImmGetContext", writer.field)
        eventually(lambda: writer.probe.call("imm32", "ImmGetCompositionStringW", context, 8, text := w.buffer(40), 38)
                   and w.text(text), "にほn")
    else:
        eventually(writer.panel)
    writer.desktop.click(150, 410)
    writer.has("にほん")
    writer.desktop.idle()
    writer.keys("'nihon")
    writer.has("nihon", secret)


def test_unfinished_text_does_not_follow_a_focus_that_the_program_moves(with_fcitx):
    writer = Writer(with_fcitx("800x600"))
    other = writer.form.add(400)
    writer.keys("ctrl+space", "'nihon")
    writer.probe.user32.SetFocus(other)
    writer.desktop.idle()
    writer.keys("'ka", "enter")
    writer.has("か", other)


@pytest.mark.parametrize("monitor, zoom", [("800x600", 1), ("1600x1200,dpi=192", 2)])
def test_a_finger_alone_writes_and_picks_a_candidate_at_the_caret(with_fcitx, monitor, zoom):
    writer = Writer(with_fcitx(monitor, "zh_CN.UTF-8"))
    writer.keys("'mmmmmmmmmm")
    writer.desktop.input("touch", f"{390 * zoom},{110 * zoom}")
    ScreenKeyboard(writer.desktop).tap("ctrl", " ", "ctrl", *"nihao")
    eventually(lambda: (writer.panel(zoom) or [0] * 4)[2] > 200 * zoom)
    writer.desktop.idle()
    x, y, width, height = writer.panel(zoom)
    writer.probe.user32.GetCaretPos(caret := w.Point())
    assert abs(x - (101 + caret.x) * zoom) <= 60 * zoom
    assert contains((0, 0, 800 * zoom, 200 * zoom), (x, y, width, height))
    writer.desktop.input("touch", f"{x + 30 * zoom},{y + height - 14 * zoom}")
    writer.has("mmmmmmmmmm你好")
    assert writer.desktop.screenshot().getpixel((x + 5, y + 5)) == RED


@pytest.mark.one_wine
@pytest.mark.parametrize("harm", [signal.SIGKILL, signal.SIGSTOP], ids=["dies", "stalls"])
def test_one_that_fails_loses_no_key_and_is_replaced(with_fcitx, harm):
    writer = Writer(with_fcitx("800x600"))
    writer.keys("'a")
    os.kill(first := helper_of(writer.desktop, "fcitx5"), harm)
    writer.keys("'bcd")
    writer.has("abcd")
    eventually(lambda: helper_of(writer.desktop, "fcitx5") not in (first, None))
    eventually(lambda: writer.keys("ctrl+space") or writer.panel())  # it names the engine
    writer.keys("'ka", "enter")
    eventually(lambda: writer.form.text(writer.field).replace(" ", ""), "abcdか")


@pytest.mark.one_wine
def test_doctor_names_a_language_without_a_font(tmp_path):
    (tmp_path / "config.toml").write_text('input_method = "fcitx5"')
    (tmp_path / "fonts.conf").write_text("<fontconfig><dir>/usr/share/fonts/truetype/dejavu</dir></fontconfig>")

    def findings(**env):
        return winekms("doctor", "--config", tmp_path / "config.toml", env=env).stdout

    assert "the language ja, has no font" in findings(FONTCONFIG_FILE=str(tmp_path / "fonts.conf"))
    assert "the language ja, and a font" in findings()
