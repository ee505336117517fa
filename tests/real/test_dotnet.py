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


@pytest.fixture(scope="module", params=[
    "WinForms", pytest.param("Wpf", marks=pytest.mark.skipif(WINE_VERSION < 10, reason="WPF aborts on Wine 8"))])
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


@pytest.mark.parametrize("layout, dpi", [*((name, "own") for name in LAYOUTS), ("dense_left", "fixed"),
                                         ("dense_primary", "fixed")])
def test_the_tour(start, programs, form, layout, dpi, tmp_path):
    """With a fixed DPI, WinForms is unaware, and WPF is aware of the system's, as it is by default."""
    monitors, config = LAYOUTS[layout]
    desktop = start(*monitors, config=config)
    # Wine 8 says Windows 7, where WinForms does not follow each monitor's DPI.
    assert desktop.wine("reg", "add", r"HKCU\Software\Wine\AppDefaults\dotnet.exe", "/f", "/v", "Version", "/d",
                        "win10", stdout=subprocess.DEVNULL).wait() == 0
    Tour(desktop, [programs / "dotnet/dotnet.exe", form, dpi], tmp_path / "said",
         f"{form.stem}-{layout}-{dpi}", {"WINEDLLOVERRIDES": "mshtml="}, is_enlarged=dpi == "fixed").make()


def test_a_finger_alone_writes_japanese(with_fcitx, programs, form, tmp_path):
    Tour(with_fcitx("1024x768"), [programs / "dotnet/dotnet.exe", form, "own"], tmp_path / "said",
         f"{form.stem}-finger", {"WINEDLLOVERRIDES": "mshtml="}).visit_by_finger()
