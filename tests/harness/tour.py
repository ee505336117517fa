# SPDX-License-Identifier: LGPL-2.1-or-later
"""One tour of a toolkit's small form, as a user makes it. tests/real/tour/README.md says what the form has."""
import json
import os
import subprocess
from pathlib import Path

from PIL import ImageChops

from .base import PATIENCE, eventually
from .desktop import BLUE, RED, contains, rect_of
from .screen_keyboard import ScreenKeyboard

DENSE = "1600x1200,dpi=192"
# The monitors, and the config. The form starts on the first and visits the last.
LAYOUTS = {
    "one": (["1024x768"], ""),
    "two": (["1024x768", "800x600"], ""),
    "portrait": (["1024x768", "1024x768"], "monitor.Virtual-2.rotate = 90"),
    "dense_right": (["1024x768", DENSE], ""),
    "dense_left": (["1024x768", DENSE], "monitor.Virtual-2.position = [-1600, -100]"),
    "dense_above": (["1024x768", "1200x900,dpi=144"], "monitor.Virtual-2.position = [0, -900]"),
    "dense_below": (["1024x768", DENSE], "monitor.Virtual-2.position = [200, 768]"),
    "dense_primary": ([DENSE, "1024x768"], ""),
}


def is_near(a, b, slack):
    return contains(a, b, slack) and contains(b, a, slack)


def middle(rect):
    return rect[0] + rect[2] // 2, rect[1] + rect[3] // 2


def patch_of(picture, color):
    """The box around the pixels that have exactly this colour, and how many they are."""
    bands = [band.point(lambda value, wanted=wanted: 255 * (value == wanted)).convert("1")
             for band, wanted in zip(picture.split(), color)]
    mask = ImageChops.logical_and(ImageChops.logical_and(bands[0], bands[1]), bands[2])
    left, top, right, bottom = mask.getbbox() or (0, 0, 0, 0)
    return (left, top, right - left, bottom - top), mask.histogram()[-1]


class Tour:
    """WINEKMS_TEST_PICTURES names a directory for a screenshot of each step."""

    def __init__(self, desktop, command, log, name, env=None, is_enlarged=False):
        self.desktop, self.log, self.name, self.is_enlarged = desktop, log, name, is_enlarged
        self.heard, self.steps = 0, 0
        self.home = next(iter(desktop.layout()))
        with open(log, "w") as output:
            self.process = desktop.wine(*command, stdout=output, stdin=subprocess.DEVNULL, env=env)
        # A first start includes the toolkit's own compiler and its list of fonts.
        desktop.run("wait", "window", "Tour", "--timeout", 4 * PATIENCE)

    def picture(self, step):
        self.steps += 1
        if directory := os.environ.get("WINEKMS_TEST_PICTURES"):
            self.desktop.screenshot().save(Path(directory) / f"{self.name}-{self.steps:02}-{step}.png")

    def hears(self, word):
        """The rest of the next line that the form prints, which must start with this word."""
        line = eventually(lambda: self.log.read_text(errors="replace").split("\n")[self.heard:-1])[0].strip()
        self.heard += 1
        assert line.split(" ")[0] == word, line
        return line[len(word):].strip()

    def window(self):
        form, = [each for each in self.desktop.windows() if each["title"] == "Tour"]
        return form

    def monitor(self):
        return self.desktop.layout()[self.home]

    def scale(self, connector=None):
        return {each["connector"]: each["dpi"] for each in self.desktop.devices()}[connector or self.home] / 96

    def panels(self):
        """The red and the blue panel on the desktop, once both are whole, on their monitor and of its scale."""
        scale, monitor = self.scale(), self.monitor()
        corner = [min(rect[axis] for rect in self.desktop.layout().values()) for axis in (0, 1)]
        found = []

        def faults():
            picture = self.desktop.screenshot()
            found.clear()
            for color in RED, BLUE:
                (x, y, width, height), count = patch_of(picture.crop(inside), color)
                found.append((x + inside[0] + corner[0], y + inside[1] + corner[1], width, height))
                if abs(width - 140 * scale) > 3 or abs(height - 100 * scale) > 3 or count < 0.95 * width * height:
                    return f"a panel of {count} pixels is at {found[-1]}, on {monitor} at a scale of {scale}"
            return None

        def settled():
            nonlocal inside
            x, y, width, height = rect_of(self.window()["client"])
            inside = x - corner[0], y - corner[1] + int(58 * scale), x - corner[0] + width, y - corner[1] + height
            return faults() or next(
                (f"{each} is not on {monitor}" for each in found if not contains(monitor, each)), "")

        inside = ()
        eventually(settled, "")
        return found

    def at(self, x, y):
        """A point of the form's content, on the desktop."""
        (left, top, *_), scale = self.panels()[0], self.scale()
        return left + int((x - 10) * scale), top + int((y - 60) * scale)

    def popup(self, near):
        """The largest other window, which must be wholly on the monitor and close to a point."""
        def others():
            return [rect_of(each) for each in self.desktop.windows()
                    if each["title"] != "Tour" and min(each["width"], each["height"]) > 12]
        eventually(others)
        self.desktop.idle()
        rect = max(others(), key=lambda each: each[2] * each[3])
        assert contains(self.monitor(), rect) and contains(rect, (*near, 1, 1), 40 * self.scale()), (rect, near)
        return rect

    def alone(self):
        eventually(lambda: [each["title"] for each in self.desktop.windows()], ["Tour"])
        self.desktop.idle()

    def type_and_copy(self):
        self.desktop.click(*self.at(130, 20))
        self.desktop.input("key", "End", "shift+Home", "BackSpace")
        self.desktop.input("type", "café")
        self.desktop.input("key", "Return")
        assert self.hears("text") == "café"
        self.desktop.input("key", "End", "shift+Home", "ctrl+c")
        eventually(lambda: self.desktop.run("clipboard", "get").stdout, "café")
        self.desktop.run("clipboard", "set", "pasted")
        self.desktop.input("key", "ctrl+v", "Return")
        assert self.hears("text") == "pasted"

    def choose(self, row):
        point = self.at(240, 20)
        self.desktop.click(*point)
        x, y, width, height = self.popup(point)
        self.picture("combo")
        assert 130 <= width / self.scale() <= 170
        self.desktop.click(x + width // 2, y + height * (2 * row + 1) // 6)
        assert self.hears("chosen") == ("First", "Second", "Third")[row]
        self.alone()

    def hover(self):
        (x, y), away = middle(self.panels()[0]), self.at(160, 200)
        for step in range(3):
            self.desktop.move(x + 2 * step, y)
        self.popup((x, y))
        self.picture("tooltip")
        self.desktop.move(*away)
        self.alone()

    def open_dialog(self):
        point = self.at(18, -10)
        self.desktop.click(*point)
        menu = self.popup(point)
        self.picture("menu")
        assert 15 <= menu[3] / self.scale() <= 45, menu
        self.desktop.click(menu[0] + menu[2] // 3, middle(menu)[1])
        self.desktop.wait("window", "Notice")
        self.desktop.idle()
        self.picture("dialog")
        dialog, = [rect_of(each) for each in self.desktop.windows() if each["title"] == "Notice"]
        assert contains(self.monitor(), dialog) and 60 <= dialog[3] / self.scale() <= 200, dialog
        self.desktop.input("key", "Return")
        self.hears("noticed")
        self.alone()

    def drag_and_drop(self):
        (x, y), (to_x, to_y) = map(middle, self.panels())
        self.desktop.move(x, y)
        self.desktop.input("down", "left")
        for step in range(1, 9):
            self.desktop.move(x + (to_x - x) * step // 8, to_y)
            self.desktop.idle()
        self.desktop.input("up", "left")
        assert self.hears("dropped") == "parcel"
        self.alone()

    def caption(self):
        form = self.window()
        return form["x"] + form["width"] // 2, form["y"] + int(12 * self.scale())

    def drag_to(self, connector):
        x, y, width, height = self.desktop.layout()[connector]
        self.desktop.input("drag", "{},{}".format(*self.caption()), f"{x + width // 2},{y + height // 4}")
        self.home = connector
        self.panels()
        self.desktop.idle()
        self.picture("moved")

    def maximise(self):
        before = rect_of(self.window())
        self.desktop.input("double-click", "left", "{},{}".format(*self.caption()))
        eventually(lambda: contains(rect_of(self.window()), self.monitor()))
        assert contains(self.monitor(), rect_of(self.window()["client"]))
        self.panels()
        self.picture("maximised")
        self.desktop.run("window", "restore", "Tour")
        eventually(lambda: rect_of(self.window()), before)

    def fills_screen(self):
        eventually(lambda: is_near(rect_of(self.window()["client"]), self.monitor(), 8))

    def fill_screen(self):
        before = rect_of(self.window())
        self.desktop.input("key", "F11")
        self.fills_screen()
        self.picture("full")
        self.desktop.input("key", "F11")
        eventually(lambda: is_near(rect_of(self.window()), before, 2))

    def lose_full_screen(self, connector, dpi):
        """Its program then asks for its old place, on the monitor that has gone."""
        first = self.home
        self.desktop.run("plug", connector, f"1280x1024,dpi={dpi}")
        self.drag_to(connector)
        self.desktop.input("key", "F11")
        self.fills_screen()
        self.desktop.run("unplug", connector)
        self.home = first
        self.fills_screen()
        self.desktop.input("key", "F11")
        # It is in view, though perhaps with its size for the other DPI.
        eventually(lambda: (rect := rect_of(self.window()))[2] < 0.9 * self.monitor()[2] and
                   contains(self.monitor(), rect, 32))

    def ask_for_screens(self):
        true = sorted((x, y, *(round(side / self.scale(name)) if self.is_enlarged else side for side in size))
                      for name, (x, y, *size) in self.desktop.layout().items())

        def told():
            """A toolkit that divides by its scale may be a pixel out."""
            self.desktop.input("key", "F2")
            rects = sorted(json.loads(self.hears("screens")))
            return [next((each for each in true if is_near(rect, each, 1)), rect) for rect in rects]
        eventually(told, true)

    def use(self, row):
        self.type_and_copy()
        self.choose(row)
        self.hover()
        self.open_dialog()
        self.drag_and_drop()
        self.maximise()
        self.fill_screen()
        self.ask_for_screens()

    def choose_by_finger(self):
        point = self.at(240, 20)
        self.desktop.input("touch", "%d,%d" % point)
        self.desktop.input("touch", "%d,%d" % middle(self.popup(point)))
        assert self.hears("chosen") == "Second"

    def visit_by_finger(self):
        """On one monitor, with fcitx5."""
        keyboard = ScreenKeyboard(self.desktop)
        self.desktop.input("touch", "%d,%d" % self.at(130, 20))
        keyboard.tap(*"hi", "ctrl", " ", "ctrl", *"nihongo", " ")
        self.desktop.idle()
        self.picture("composing")
        keyboard.tap("enter", "enter")
        assert self.hears("text") == "hi日本語"
        self.choose_by_finger()
        eventually(keyboard.side, None)
        self.alone()

    def make(self):
        try:
            self.visit_monitors()
        except AssertionError:
            print(self.desktop.run("windows").stdout)
            self.picture("failure")
            raise

    def visit_monitors(self):
        """With several monitors, most is done on the last."""
        first, last = self.home, list(self.desktop.layout())[-1]
        self.panels()
        self.desktop.idle()
        self.picture("start")
        self.drag_to(last)
        self.use(2)
        dpi = round(96 * self.scale())
        self.desktop.run("set", last, "--mode", "1024x768" if dpi > 96 else "640x480")
        self.ask_for_screens()
        self.choose(1)
        if last != first:
            self.desktop.run("unplug", last)
            self.home = first
            self.ask_for_screens()
            self.choose(0)
            self.drag_and_drop()
            self.lose_full_screen(last, dpi)
        self.picture("end")
        # Held, as by a hand: FLTK looks for the key's character, and takes a waiting release in place of the press.
        self.desktop.input("down", "alt")
        self.desktop.input("down", "F4")
        eventually(self.process.poll, 0)
        self.desktop.input("up", "F4")
        self.desktop.input("up", "alt")
