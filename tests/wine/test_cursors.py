# SPDX-License-Identifier: LGPL-2.1-or-later
"""Cursors that move or invert."""
import struct
import time

from harness.base import eventually
from harness.desktop import BLACK, BLUE, GREEN, RED, WHITE


def cursor_file(color):
    """A square of 32 pixels."""
    image = struct.pack("<IiiHH24x", 40, 32, 64, 1, 32) + bytes([*color[::-1], 255]) * 32 * 32 + bytes(128)
    return struct.pack("<3H4B2H2I", 0, 2, 1, 32, 32, 0, 0, 0, 0, len(image), 22) + image


def animation_file(colors, order, sixtieths):
    def chunk(name, data):
        return name + struct.pack("<I", len(data)) + data

    header = struct.pack("<9I", 36, len(colors), len(order), 32, 32, 32, 1, 1, 3)
    return chunk(b"RIFF", b"ACON" + chunk(b"anih", header) + chunk(b"seq ", struct.pack(f"<{len(order)}I", *order))
                 + chunk(b"rate", struct.pack(f"<{len(order)}I", *sixtieths))
                 + chunk(b"LIST", b"fram" + b"".join(chunk(b"icon", cursor_file(color)) for color in colors)))


def test_an_animated_cursor_runs_in_its_order_while_its_program_is_busy_and_then_rests(start, tmp_path):
    (tmp_path / "busy.ani").write_bytes(animation_file([RED, GREEN, BLUE], [0, 2, 1], [30, 30, 30]))
    desktop = start("320x240")
    probe = desktop.probe()
    window = probe.window((0, 0, 200, 200), BLACK)
    probe.set_class_cursor(window, probe.user32.LoadCursorFromFileW(f"Z:{tmp_path}/busy.ani"))
    desktop.move(100, 100)
    desktop.shows({(110, 110): RED})
    probe.start("kernel32", "Sleep", 3000)

    seen = [RED]

    def has_come_round():
        if (color := desktop.screenshot().getpixel((110, 110))) != seen[-1]:
            seen.append(color)
        return seen[-4:] == [RED, BLUE, GREEN, RED]
    eventually(has_come_round)

    probe.finish()
    desktop.move(250, 100)
    desktop.idle()
    frames = desktop.status()["monitors"][0]["frames"]
    time.sleep(0.7)  # longer than a step
    assert desktop.status()["monitors"][0]["frames"] == frames


def test_an_inverting_cursor_shows_on_any_ground_even_if_it_fills_its_bitmap(start):
    desktop = start("320x240")
    probe = desktop.probe()
    block = probe.user32.CreateCursor(None, 0, 0, 32, 32, b"\xff" * 128, b"\xff" * 128)
    for x, ground in enumerate([BLACK, WHITE, (128, 128, 128)]):
        probe.set_class_cursor(probe.window((100 * x, 0, 100, 100), ground), block)
        desktop.move(100 * x + 10, 10)
        desktop.shows({(100 * x + column, 20): color for column, color in
                       {8: ground, 9: WHITE, 10: BLACK, 41: BLACK, 42: WHITE, 43: ground}.items()})


def test_a_cursor_past_a_limit_is_reported(start, tmp_path):
    (tmp_path / "long.ani").write_bytes(animation_file([RED, RED], 150 * [0, 1], 300 * [6]))
    desktop = start("320x240")
    with open(tmp_path / "errors", "w") as errors:
        probe = desktop.probe(stderr=errors)
    window = probe.window((0, 0, 200, 100), BLUE)

    probe.set_class_cursor(window, probe.user32.CreateCursor(None, 0, 0, 528, 2, bytes(132), bytes(132)))
    desktop.move(10, 10)
    eventually(lambda: "a cursor of 528x2 is not shown" in (tmp_path / "errors").read_text())

    probe.set_class_cursor(window, probe.user32.LoadCursorFromFileW(f"Z:{tmp_path}/long.ani"))
    desktop.move(110, 10)
    desktop.shows({(120, 20): RED})
    assert "only the first 256 frames of a cursor" in (tmp_path / "errors").read_text()
