# SPDX-License-Identifier: LGPL-2.1-or-later
"""WinForms and WPF, on the tour."""
import json
import os
import subprocess
from pathlib import Path

import pytest

from harness.tour import LAYOUTS, Tour
from harness.wine import WINE_VERSION

pytestmark = pytest.mark.slow
MANAGED = "System.", "Presentation", "WindowsBase", "UIAutomation"
RUNTIME = {"runtimeOptions": {"framework": {"name": "Microsoft.WindowsDesktop.App", "version": "10.0.0"},
                              "configProperties": {"System.Globalization.UseNls": True}}}
WPF = pytest.param("Wpf", marks=pytest.mark.skipif(WINE_VERSION < 10, reason="WPF aborts on Wine 8"))


@pytest.fixture(scope="module", params=["WinForms", WPF])
def form(request, programs, tmp_path_factory):
    """Compiled against the two frameworks themselves, which needs no NuGet."""
    assembly = tmp_path_factory.mktemp("form") / f"{request.param}.dll"
    libraries = {path.name: path for path in sorted(programs.glob("dotnet/shared/*/*/*.dll"))
                 if path.name.startswith(MANAGED) and "Native" not in path.name}
    subprocess.run([programs / "compiler/dotnet", programs / "compiler/bincore/csc.dll", "-nologo", "-nostdlib",
                    "-warnaserror", f"-out:{assembly}", *(f"-reference:{path}" for path in libraries.values()),
                    Path(__file__).with_name("tour") / f"{request.param}.cs"],
                   env={**os.environ, "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT": "1"}, check=True)
    assembly.with_suffix(".runtimeconfig.json").write_text(json.dumps(RUNTIME))
    return assembly


def reg(desktop, *arguments):
    assert desktop.wine("reg", *arguments, "/f", stdout=subprocess.DEVNULL).wait() == 0


def start_tour(desktop, programs, form, dpi, directory, name):
    return Tour(desktop, [programs / "dotnet/dotnet.exe", form, dpi], directory / "said", f"{form.stem}-{name}",
                {"WINEDLLOVERRIDES": "mshtml="}, is_enlarged=dpi == "fixed")


@pytest.mark.parametrize("layout, dpi", [*((name, "own") for name in LAYOUTS), ("dense_left", "fixed"),
                                         ("dense_primary", "fixed")])
def test_the_tour(start, programs, form, layout, dpi, tmp_path):
    """With a fixed DPI, WinForms is unaware, and WPF is aware of the system's, as it is by default."""
    monitors, config = LAYOUTS[layout]
    desktop = start(*monitors, config=config)
    # Wine 8 says Windows 7, where WinForms does not follow each monitor's DPI.
    reg(desktop, "add", r"HKCU\Software\Wine\AppDefaults\dotnet.exe", "/v", "Version", "/d", "win10")
    start_tour(desktop, programs, form, dpi, tmp_path, f"{layout}-{dpi}").make()


@pytest.mark.parametrize("form", [WPF], indirect=True)
@pytest.mark.parametrize("layout", ["one", "dense_left", "dense_primary"])
def test_wpf_on_wm_pointer_reports_two_fingers(start, programs, form, layout, tmp_path):
    monitors, config = LAYOUTS[layout]
    desktop = start(*monitors, config=config)
    key = r"HKCU\Software\Microsoft\Avalon.Touch"
    reg(desktop, "add", key, "/v", "EnablePointerSupport", "/t", "REG_DWORD", "/d", "1")
    try:
        tour = start_tour(desktop, programs, form, "own", tmp_path, f"fingers-{layout}")
    finally:
        reg(desktop, "delete", key)
    desktop.input("touch", "down", *("%d,%d" % tour.at(x, 100) for x in (200, 280)))
    assert tour.hears("fingers") == "30,40 110,40"
    desktop.input("touch", "up")
    tour.choose_by_finger()


def test_a_finger_alone_writes_japanese(with_fcitx, programs, form, tmp_path):
    start_tour(with_fcitx("1024x768"), programs, form, "own", tmp_path, "finger").visit_by_finger()
