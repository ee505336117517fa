# SPDX-License-Identifier: LGPL-2.1-or-later
"""Mixes the features at random, and checks after each step that nothing is lost."""
import os
import random
import signal
import subprocess
from dataclasses import dataclass

from . import clipboard, display_config as c, win32 as w
from .agreement import unturned_rects
from .base import PATIENCE, WINEKMS, eventually
from .desktop import contains, rect_of
from .probe import Probe, colorref, signed

CONNECTORS = ["Virtual-1", "Virtual-2", "Virtual-3"]
SIZES = [(640, 480), (800, 600)]
COLORS = [(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0)]
HELD = {"left button": 1, "Shift": 0x10, "Control": 0x11, "Alt": 0x12}
SMALL = 160, 120
STEPS = []


def step(weight, waits=False, changes_layout=False):
    """A step returns False if it does not apply now. What a command has done must hold at once; after what a program
    has done, the step `waits`. Unless it `changes_layout`, programs must still see the last one that was listed."""
    def add(function):
        STEPS.append((function, weight, waits, changes_layout))
        return function
    return add


@dataclass
class Program:
    probe: Probe
    title: str
    color: tuple
    window: int
    home: str  # the connector of its window's monitor
    fills: bool  # a backglass, and else a small window with a frame
    is_virtual: bool
    minimized: bool = False
    maximized: bool = False


class Mixer:
    def __init__(self, desktop, seed):
        self.desktop, self.chance = desktop, random.Random(seed)
        self.log, self.programs, self.started = [], [], 0
        self.plugged = CONNECTORS[:2]
        self.anchor = desktop.probe()  # it keeps the ordinary desktop, and is the program that looks on
        self.look()

    # What is there

    def look(self, at_layout=True):
        self.windows = self.desktop.windows()  # first, since it waits for the commands before it
        if not at_layout:
            return
        self.devices = [device for device in self.desktop.devices() if device["current"]]
        self.layout = {device["connector"]: rect_of(device["current"]) for device in self.devices}

    def entry(self, program):
        return next(window for window in self.windows if window["title"] == program.title)

    def top_at(self, point):
        return next((window for window in self.windows
                     if not window["minimized"] and contains(rect_of(window), (*point, 1, 1))
                     and contains(self.layout[self.named(window).home], (*point, 1, 1))), None)

    def named(self, window):
        return next(program for program in self.programs if program.title == window["title"])

    def spot(self, program):
        """A point of its client area that shows, and is clear of the shelf; or None."""
        x, y, width, height = rect_of(self.entry(program)["client"])
        points = [(x + width * across // 8, y + 4) for across in (4, 1, 7)]
        return next((point for point in points if self.top_at(point) is self.entry(program)), None)

    def dpi_of(self, program):
        return next(device["dpi"] for device in self.devices if device["connector"] == program.home)

    def takes_clicks(self, program):
        return not program.minimized and self.spot(program)

    def pick(self, wanted=lambda program: True):
        fitting = [program for program in self.programs if wanted(program)]
        return self.chance.choice(fitting) if fitting else None

    def lit(self):
        return self.chance.choice(sorted(self.layout))

    def run(self, *words):
        self.log.append("winekms " + " ".join(map(str, words)))
        result = self.desktop.run(*words)
        assert "caught up" not in result.stderr, result.stderr
        return result.stdout

    def note(self, program, text):
        self.log.append(f"{program.title}: {text}")

    # The invariants

    def faults(self, at_layout=True):
        self.look(at_layout)
        found = []
        for program in self.programs:
            if program.home not in self.layout:
                program.home = next(iter(self.layout))
        if sorted(window["title"] for window in self.windows) != sorted(each.title for each in self.programs):
            return [f"the windows are {self.windows}"]

        probe = self.chance_free_probe()
        for device in self.devices:
            number = int(device["win_name"].rpartition("Y")[2])
            seen, listed = probe.rect(number), rect_of(device["current"])
            if seen != listed:
                found.append(f"a program has DISPLAY{number} at {seen}, and `list` at {listed}")
        if (seen := c.Config(probe).rects()) != unturned_rects(self.devices):
            found.append(f"QueryDisplayConfig gives {seen}, and `list` {self.layout}")
        found += [f"{name} is held" for name, key in HELD.items() if probe.user32.GetAsyncKeyState(key) & 0x8000]

        for program in self.programs:
            entry, monitor = self.entry(program), self.layout[program.home]
            rect = rect_of(entry)
            slack = self.dpi_of(program) // 96 - 1  # a monitor may have an odd size
            is_in_place = (contains(rect, monitor, slack) and contains(monitor, rect_of(entry["client"]), slack)
                           if program.fills or program.maximized else contains(monitor, rect, slack))
            if entry["minimized"] != program.minimized:
                found.append(f"{program.title} is not as it was left: {entry}")
            elif not program.minimized and not is_in_place:
                found.append(f"{program.title} is at {rect}, and {program.home} at {monitor}")
        return found or self.unshown()

    def chance_free_probe(self):
        """Each program in turn. How often a step is checked depends on timing, so this draws no random number."""
        probes = [self.anchor, *(program.probe for program in self.programs)]
        return probes[len(self.log) % len(probes)]

    def unshown(self):
        """Each program reads the screen where it takes its window to be."""
        found = []
        for program in self.programs:
            if program.minimized or not (spot := self.spot(program)):
                continue
            user32 = program.probe.user32
            user32.ClientToScreen(program.window, point := w.Point(*map(int, self.in_client(program, spot))))
            color = program.probe.gdi32.GetPixel(screen := user32.GetDC(None), point.x, point.y)
            user32.ReleaseDC(None, screen)
            if color != colorref(program.color):
                found.append(f"{program.title} reads {color:#x} at {spot}")
        return found

    def in_client(self, program, point):
        """A point of the desktop, in the program's own pixels."""
        x, y, width, _ = rect_of(self.entry(program)["client"])
        program.probe.user32.GetClientRect(program.window, own := w.Rect())
        return (point[0] - x) * own.tuple()[2] / width, (point[1] - y) * own.tuple()[2] / width

    def take_step(self):
        while True:
            function, _, waits, changes_layout = self.chance.choices(STEPS, [each[1] for each in STEPS])[0]
            if function(self) is not False:
                break
        if waits:
            # A window may be in a fit place before it has followed its monitor, and then move under the next step.
            self.look(at_layout=False)
            self.forget()  # a program answers this after the messages that it has
            eventually(self.faults, [])
        else:
            assert not (found := self.faults(changes_layout)), found

    def rest(self):
        """Ends every program and restores the layout."""
        while self.programs:
            self.end(self.programs[0])
        for connector in CONNECTORS[:2]:
            if connector not in self.plugged:
                self.run("plug", connector, "800x600")
        if CONNECTORS[2] in self.plugged:
            self.run("unplug", CONNECTORS[2])
        self.plugged = CONNECTORS[:2]
        for connector, place in zip(self.plugged, (["--primary"], ["--position", "800,0"])):
            self.run("set", connector, "--on", "--mode", "800x600", "--rotate", 0, "--dpi", "auto", *place)
        self.run("clipboard", "clear")
        self.desktop.idle()
        assert not (found := self.faults()), found

    # Programs

    @step(2, waits=True)
    def start_program(self, is_virtual=False):
        if len(self.programs) == len(COLORS):
            return False
        self.started += 1
        size = "{}x{}".format(*self.chance.choice(SIZES))
        probe = self.desktop.probe(within=["explorer", f"/desktop=d{self.started},{size}"] if is_virtual else ())
        eventually(self.faults, [])
        color = next(color for color in COLORS if all(color != program.color for program in self.programs))
        program = Program(probe, f"program-{self.started}.", color, 0, self.lit(), self.chance.random() < 0.3,
                          is_virtual)
        self.note(program, f"starts on {program.home}" + program.fills * ", and fills it"
                  + is_virtual * f", in a virtual desktop of {size}")
        style = w.WS_POPUP if program.fills else w.WS_OVERLAPPEDWINDOW
        program.window = probe.window((0, 0, *SMALL), color, style | w.WS_VISIBLE, title=program.title)
        self.programs.append(program)
        self.put(program, program.home)

    def put(self, program, connector):
        x, y, width, height = self.layout[connector]
        program.home, program.minimized, program.maximized = connector, False, False
        if program.fills:
            self.run("window", "resize", program.title, "{}x{}".format(*SMALL))
            self.run("window", "move", program.title, f"{x},{y}")
            self.run("window", "resize", program.title, f"{width}x{height}")
        else:
            self.run("window", "move", program.title,
                     f"{x + self.chance.randrange(width - 2 * SMALL[0])},"
                     f"{y + self.chance.randrange(height - 2 * SMALL[1])}")

    @step(0.25, waits=True)
    def start_in_a_virtual_desktop(self):
        return self.start_program(is_virtual=True)

    def end(self, program):
        self.note(program, "is killed")
        os.kill(self.entry(program)["pid"], signal.SIGKILL)
        program.probe.process.communicate(timeout=PATIENCE)  # for a virtual desktop, that is its explorer.exe
        self.desktop.started.remove(program.probe.process)
        self.programs.remove(program)
        self.desktop.wait("gone", program.title)

    @step(1, waits=True)
    def kill_program(self):
        return len(self.programs) > 1 and self.end(self.pick())

    @step(8, waits=True)
    def change_mode_from_a_program(self):
        if not (program := self.pick(lambda each: not each.fills)):
            return False
        device = self.chance.choice(self.devices)
        width, height = self.chance.choice(SIZES)
        if device["current"]["width"] < device["current"]["height"]:
            width, height = height, width
        # A program that sets a temporary mode would have to size its maximised window itself.
        flags = self.chance.choice([0, w.CDS_UPDATEREGISTRY] + 2 * (not program.maximized) * [w.CDS_FULLSCREEN])
        self.note(program, f"sets {width}x{height} on {device['connector']} with the flags {flags}")
        number = int(device["win_name"].rpartition("Y")[2])
        assert program.probe.change(number, flags, width=width, height=height) == 0
        assert self.desktop.layout()[device["connector"]][2:] == (width, height)

    @step(3, waits=True)
    def restore_mode_from_a_program(self):
        if not (program := self.pick(lambda each: not each.fills)):
            return False
        self.note(program, "restores the saved modes")
        assert program.probe.apply_registry() == 0

    @step(4, waits=True)
    def set_display_config(self):
        if not (program := self.pick(lambda each: not each.fills)):
            return False
        number = self.chance.randrange(len(self.devices))
        connector, size = self.devices[number]["connector"], self.chance.choice(SIZES)
        flags = self.chance.choice([c.APPLY, c.APPLY | c.SAVE, c.VALIDATE])
        self.note(program, f"gives SetDisplayConfig {size} for {connector} with the flags {flags:#x}")
        config = c.Config(program.probe)
        expected = config.rects()[number][2:] if flags == c.VALIDATE else size
        config.source(number).width, config.source(number).height = size
        config.paths[number].target_mode = c.NO_MODE
        assert config.set(flags | c.SUPPLIED) == 0
        after = [each for each in self.desktop.devices() if each["connector"] == connector]
        assert unturned_rects(after)[0][2:] == expected

    @step(2, waits=True)
    def set_topology(self):
        if len(self.plugged) < 2 or not (program := self.pick(lambda each: not each.fills)):
            return False
        topology = self.chance.choice([c.INTERNAL, c.EXTERNAL, c.EXTEND, c.EXTEND])
        self.note(program, f"sets the topology {topology}")
        assert c.set_topology(program.probe, topology) == 0

    @step(1, waits=True)
    def clone_and_extend(self):
        """Both at once, since `home` takes each monitor to have a part of the desktop of its own."""
        if len(self.plugged) < 2 or not (program := self.pick(lambda each: not each.fills)):
            return False
        self.note(program, "clones, and extends again")
        assert c.set_topology(program.probe, c.CLONE) == 0
        layout = self.desktop.layout()
        assert sorted(layout) == sorted(self.plugged) and len(set(layout.values())) == 1
        self.desktop.idle()
        for each in self.programs:
            assert each.probe.user32.GetSystemMetrics(w.SM_CMONITORS) == 1
        assert c.set_topology(program.probe, c.EXTEND) == 0

    @step(1)
    def wait_for_a_blank(self):
        probe = self.chance_free_probe()
        self.log.append("a program calls DwmFlush")
        assert probe.call("dwmapi", "DwmFlush") == 0

    # The layout

    @step(6, changes_layout=True)
    def set_mode(self):
        self.run("set", self.lit(), "--mode", "{}x{}".format(*self.chance.choice(SIZES)))

    @step(4, changes_layout=True)
    def rotate(self):
        self.run("set", self.lit(), "--rotate", self.chance.choice([0, 0, 90, 180, 270]))

    @step(3, changes_layout=True)
    def choose_primary(self):
        self.run("set", self.lit(), "--primary")

    @step(3, changes_layout=True)
    def move_monitor(self):
        if len(self.layout) != 2:
            return False
        primary, (connector, (_, _, width, height)) = self.layout[next(iter(self.layout))], list(self.layout.items())[1]
        x, y = self.chance.choice([(-width, 0), (primary[2], 0), (0, -height), (0, primary[3])])
        self.run("set", connector, "--position", f"{x},{y}")

    @step(5, changes_layout=True)
    def plug_or_unplug(self):
        connector = self.chance.choice(CONNECTORS)
        if connector not in self.plugged:
            self.plugged = [*self.plugged, connector]
            self.run("plug", connector, "800x600")
        elif list(self.layout) != [connector]:
            self.plugged = [each for each in self.plugged if each != connector]
            self.run("unplug", connector)
        else:
            return False

    @step(2, changes_layout=True)
    def switch_on_or_off(self):
        connector = self.chance.choice(self.plugged)
        if list(self.layout) == [connector]:
            return False
        self.run("set", connector, "--off" if connector in self.layout else "--on")

    @step(2, changes_layout=True)
    def set_dpi(self):
        self.run("set", self.lit(), "--dpi", self.chance.choice(["auto", "auto", 192]))

    @step(3)
    def sleep(self):
        self.run("set", self.lit(), "--power", "off")

    # Windows

    @step(5)
    def minimize(self):
        if not (program := self.pick(lambda each: not each.minimized)):
            return False
        program.minimized = True
        self.run("window", "minimize", program.title)

    @step(3)
    def maximize(self):
        if not (program := self.pick(lambda each: not each.fills)):
            return False
        program.minimized, program.maximized = False, True
        self.run("window", "maximize", program.title)

    @step(7)
    def restore(self):
        if not (program := self.pick(lambda each: each.minimized or each.maximized)):
            return False
        program.minimized, program.maximized = False, program.minimized and program.maximized
        self.run("window", "restore", program.title)

    @step(5)
    def move_window(self):
        return bool(program := self.pick()) and self.put(program, self.lit())

    # Input

    def text(self):
        return "".join(self.chance.choices("abcXYZ 019", k=self.chance.choice([1, 5, 40])))

    def assert_typed(self, expected):
        self.look(at_layout=False)
        typed = {each.title: text for each in self.programs if (text := each.probe.typed())}
        assert typed == expected, typed

    def forget(self):
        for program in self.programs:
            program.probe.forget()

    @step(10)
    def type_into_windows(self):
        if not self.programs:
            return False
        self.forget()
        expected = {}
        for program in self.chance.sample(self.programs, min(2, len(self.programs))):
            program.minimized = False
            expected[program.title] = self.text()
            self.run("input", "--window", program.title, "type", expected[program.title])
        self.assert_typed(expected)

    @step(4)
    def type_into_the_foreground(self):
        """Whatever came before, one open window has the keyboard."""
        if all(program.minimized for program in self.programs):
            return False
        self.forget()
        self.run("input", "type", text := self.text())
        self.look(at_layout=False)
        self.assert_typed({next(window["title"] for window in self.windows if window["foreground"]): text})

    @step(10)
    def click_and_type(self):
        if not (program := self.pick(self.takes_clicks)):
            return False
        self.forget()
        spot = self.spot(program)
        color = self.run("pixel", "{},{}".format(*spot))
        assert color == "#{:02x}{:02x}{:02x}\n".format(*program.color), f"{program.title} shows {color}"
        program.probe.start("kernel32", "Sleep", 60)  # the text must wait until it has read the click
        hand = self.chance.choice([["click"], ["click"], ["touch"], ["--device", 2, "click"]])
        self.run("input", *hand, "{},{}".format(*spot))
        self.run("input", "type", text := self.text())
        program.probe.finish()
        self.assert_typed({program.title: text})
        press, = program.probe.messages(w.WM_LBUTTONDOWN)
        landed = signed(press.lparam & 0xffff, 16), signed(press.lparam >> 16, 16)
        assert all(abs(seen - aimed) < 1 for seen, aimed in zip(landed, self.in_client(program, spot))), landed

    @step(2)
    def switch_windows(self):
        if len(self.programs) < 2 or any(program.minimized for program in self.programs):
            return False
        self.run("input", "key", "alt+Tab")

    @step(1, waits=True)
    def interrupt_a_drag(self):
        if not (program := self.pick(self.takes_clicks)):
            return False
        self.forget()
        points = 200 * ["{},{}".format(*self.spot(program))]
        action = self.chance.choice(["drag", "touch"])
        self.log.append(f"winekms input {action} {points[0]} ..., interrupted")
        drag = subprocess.Popen([WINEKMS, "input", action, *points], env=self.desktop.env)
        eventually(lambda: program.probe.messages(w.WM_LBUTTONDOWN, w.WM_POINTERDOWN))
        drag.kill()
        drag.wait()

    @step(4)
    def use_the_clipboard(self):
        if not (program := self.pick()):
            return False
        self.run("clipboard", "set", text := f"text {len(self.log)}")
        assert clipboard.paste_text(program.probe) == text
        self.note(program, "copies")
        clipboard.copy_text(program.probe, text + " again")
        assert self.run("clipboard", "get") == text + " again"
