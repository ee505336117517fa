# SPDX-License-Identifier: LGPL-2.1-or-later
"""Qt, wxWidgets and FLTK, on the tour. scripts/test-toolkits builds their forms, and runs this."""
import pytest

from harness.base import ROOT
from harness.tour import LAYOUTS, Tour


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("toolkit", ["qt", "wx", "fltk"])
def test_the_tour(start, toolkit, layout, tmp_path, request):
    if toolkit == "fltk" and layout in ("dense_right", "dense_below"):
        request.applymarker(pytest.mark.xfail(strict=True, reason="in FLTK 1.4.3's own units these monitors overlap, "
                                                                  "and it fits its menus to the first"))
    monitors, config = LAYOUTS[layout]
    Tour(start(*monitors, config=config), [ROOT / f"build/forms/{toolkit}.exe"], tmp_path / "said",
         f"{toolkit}-{layout}").make()


@pytest.mark.parametrize("toolkit", ["qt", "wx", "fltk"])
def test_a_finger_alone_writes_japanese(with_fcitx, toolkit, tmp_path):
    Tour(with_fcitx("1024x768"), [ROOT / f"build/forms/{toolkit}.exe"], tmp_path / "said",
         f"{toolkit}-finger").visit_by_finger()


@pytest.mark.parametrize("monitor", ["1024x768", "2048x1536,dpi=192"])
def test_qt_reports_two_fingers(start, monitor, tmp_path):
    tour = Tour(start(monitor), [ROOT / "build/forms/qt.exe"], tmp_path / "said", "qt-fingers")
    tour.desktop.input("touch", "down", *("%d,%d" % tour.at(x, 100) for x in (200, 280)))
    assert tour.hears("fingers") == "30,40 110,40"
