# SPDX-License-Identifier: LGPL-2.1-or-later
"""The README's first command."""
import subprocess
from pathlib import Path

from PIL import Image

from harness.base import BUILD, ROOT, cannot_run


def test_the_bare_run_script_shows_the_demo_and_leaves_a_picture(prefix):
    if list(Path("/sys/class/drm").glob("card*-*")):
        cannot_run("the demo would take this machine's own screen")
    picture = BUILD / "demo.png"
    picture.unlink(missing_ok=True)
    assert "Switched back" in subprocess.run([ROOT / "scripts/run"], capture_output=True, text=True, check=True).stdout
    shown = Image.open(picture)
    assert shown.size == (2304, 800)
    assert (shown.getpixel((5, 5)), shown.getpixel((1285, 5))) == ((0x1d, 0x4e, 0x89), (0x7a, 0x1f, 0x3d))
