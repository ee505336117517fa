# SPDX-License-Identifier: LGPL-2.1-or-later
"""The example on the CI page, as it stands there."""
import json
import os
import re
import subprocess

from PIL import Image

from .base import BUILD, ROOT
from .desktop import BLACK, WHITE


def run_and_check(directory):
    script = re.search(r"```sh\n(.*?)```", (ROOT / "docs/ci.md").read_text(), re.S)[1]
    assert "sleep" not in script
    subprocess.run(["sh", "-ec", script], cwd=directory, env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"},
                   stdin=subprocess.DEVNULL, timeout=300, check=True)
    two, one, own = (Image.open(directory / f"{name}.png").convert("RGB") for name in ("two", "one", "notepad"))
    [window] = json.loads((directory / "windows.json").read_text())["windows"]
    x, y, width, height = (window[key] for key in ("x", "y", "width", "height"))

    # The monitor that is left is upright, and the other has gone with Notepad on it.
    assert (two.size, one.size, own.size) == ((2944, 1280), (1280, 1024), (width, height))
    assert 0 <= x <= 1024 - width and 0 <= y <= 1280 - height
    assert two.getpixel((1024 + 400, 400)) == WHITE and two.getpixel((400, 400)) == BLACK
    assert one.rotate(-90, expand=True).getpixel((x + width // 2, y + height // 2)) == WHITE

    # All five letters, in both pictures. The caret may follow them.
    left, top = window["client"]["x"] - x + 3, window["client"]["y"] - y + 3
    for picture, (dx, dy) in (own, (0, 0)), (two, (1024 + 100, 100)):
        letters = picture.crop((dx + left, dy + top, dx + left + 200, dy + top + 30)).convert("L")
        assert letters.point(lambda grey: grey < 128).getbbox()[2] in range(25, 45)
