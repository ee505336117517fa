# SPDX-License-Identifier: LGPL-2.1-or-later
"""Finding a Wine wherever it is, at build time and at run time, and refusing the wrong one by name."""
import os
import shutil
import subprocess

import pytest

from harness.base import BUILD, ROOT, WINEKMS, winekms
from harness.made_up_wine import find_wine, make_source, make_wine, touch

SUPPORTED = "winekms supports Wine 8.0, 10.0, 11.0, 11.10"


def parts_of(command):
    return dict(line.split("=", 1) for line in find_wine("--wine", command).stdout.splitlines())


def doctor(command, **env):
    return subprocess.run([WINEKMS, "doctor"], env={**os.environ, "WINE": str(command), **env},
                          capture_output=True, text=True).stdout


def add_driver(home, name, *files, source_id=None):
    """As `winekms build-driver` leaves one for a user."""
    touch(home / "winekms" / name, "x86_64-unix/winekms.so", *files)
    (home / "winekms" / name / "built-for").write_text(
        f"{source_id or (BUILD / 'source-id').read_text().strip()} {name}\n")
    return home / "winekms" / name


def configure(directory, *options, **env):
    return subprocess.run(["meson", "setup", directory / "build", ROOT, *options], env={**os.environ, **env},
                          capture_output=True, text=True)


@pytest.mark.parametrize("version, name", [
    ("10.0 (Staging)", "wine-10.0-staging"),
    ("8.0.2 (Staging)", "wine-8.0-staging"),
    ("11.10", "wine-11.10"),
    ("11.0.1", "wine-11.0"),
    ("11.0 (Ubuntu 11.0~repack-1)", "wine-11.0"),
    ("11.10.r0.g6cc805ea  ( TkG Plain )", "wine-11.10"),
])
def test_the_build_and_the_command_name_a_wine_alike(tmp_path, version, name):
    wine = make_wine(tmp_path / "opt", version)
    assert parts_of(wine)["name"] == name
    driver = add_driver(tmp_path, name)
    assert f"its driver in {driver}\n" in doctor(wine, XDG_DATA_HOME=str(tmp_path))


@pytest.mark.parametrize("version", ["7.0", "9.0", "9.21", "10.1", "11.1", "11.0-rc3", "11.0-57-gd0fe6a1",
                                     "11.0.r57.gd0fe6a1", "12.0"])
def test_other_versions_are_refused_by_name(tmp_path, version):
    wine = make_wine(tmp_path / "opt", version)
    for command in ["run", "--backend", "virtual", "notepad"], ["build-driver"]:
        assert f"is Wine {version}, and {SUPPORTED}" in winekms(*command, env={"WINE": str(wine)}, status=1).stderr
    refused = configure(tmp_path, WINE=str(wine))
    assert refused.returncode == 1 and f"is Wine {version}, and {SUPPORTED}" in refused.stdout


@pytest.mark.parametrize("layout, libdir, windows, unix", [
    (dict(wow64=True), "lib", "lib", None),
    (dict(lib="lib64", lib_32="lib", loads="i386"), "lib64", "lib", "lib"),
    (dict(lib="lib", lib_32="lib32", loads="i386"), "lib", "lib32", "lib32"),
    (dict(lib="lib64", lib_32="lib"), "lib64", "lib", "lib"),
    (dict(lib="lib/x86_64-linux-gnu", lib_32="lib/i386-linux-gnu", loads="i386"), "lib/x86_64-linux-gnu",
     "lib/i386-linux-gnu", "lib/i386-linux-gnu"),
    (dict(lib="lib64/wine-wow64", wow64=True), "lib64/wine-wow64", "lib64/wine-wow64", None),
    (dict(), "lib", None, None),
])
def test_libraries_are_found_in_each_layout_and_behind_a_script(tmp_path, layout, libdir, windows, unix):
    root = tmp_path / "my Wines/stable"
    script = tmp_path / "start-wine"
    script.write_text(f"#!/bin/sh\nexec '{make_wine(root, '11.10', **layout)}' \"$@\"\n")
    script.chmod(0o755)
    parts = parts_of(script)
    assert (parts["root"], parts["libdir"]) == (str(root), f"{root}/{libdir}/wine")
    assert parts["i386_windows"] == (f"{root}/{windows}/wine/i386-windows" if windows else "")
    assert parts["i386_unix"] == (f"{root}/{unix}/wine/i386-unix" if unix else "")

    add_driver(tmp_path, "wine-11.10", "i386-windows/winekms.drv")
    expected = ("has no 32-bit driver for this Wine" if unix else "by new WoW64" if windows
                else "was built without its 32-bit part")
    assert expected in doctor(script, XDG_DATA_HOME=str(tmp_path))


def test_a_wine_that_has_both_kinds_of_wow64_goes_by_winearch(tmp_path):
    wine = make_wine(tmp_path / "opt", "11.10", lib_32="lib")
    add_driver(tmp_path, "wine-11.10", "i386-windows/winekms.drv", "i386-unix/winekms.so")
    assert "32-bit Wine and its driver" in doctor(wine, XDG_DATA_HOME=str(tmp_path))
    assert "by new WoW64" in doctor(wine, XDG_DATA_HOME=str(tmp_path), WINEARCH="wow64")


def test_a_driver_for_another_wine_or_from_another_winekms_is_passed_over(tmp_path):
    wine = make_wine(tmp_path / "opt", "11.10")
    add_driver(tmp_path, "wine-11.10-staging")
    add_driver(tmp_path, "wine-11.10", source_id="0123456789abcdef")
    assert f"has no driver; run `WINE={wine} {WINEKMS} build-driver`" in doctor(wine, XDG_DATA_HOME=str(tmp_path))


@pytest.mark.parametrize("version, source, complaint", [
    ("11.0", ("11.10", False), "source of Wine 11.10, but"),
    ("11.0 (Staging)", ("11.0", False), "holds Wine 11.0 with the staging patches"),
    ("11.0", ("11.0", True), "source of Wine 11.0 with the staging patches, but"),
    ("11.0", None, "is not a Wine source tree"),
])
def test_the_source_must_be_that_wines(tmp_path, version, source, complaint):
    wine = make_wine(tmp_path / "opt", version)
    tree = make_source(tmp_path / "source", *source) if source else tmp_path
    refused = configure(tmp_path, f"-Dwine={wine}", f"-Dwine_source={tree}")
    assert refused.returncode == 1 and complaint in refused.stdout


def test_a_wine_without_its_development_files_is_told_of_them(tmp_path):
    wine = make_wine(tmp_path / "opt", "11.0")
    shutil.rmtree(tmp_path / "opt/include")
    refused = configure(tmp_path, WINE=str(wine), WINE_SOURCE=str(make_source(tmp_path / "source", "11.0")))
    assert "install its development package" in refused.stdout


def test_libraries_can_be_named_without_a_command(tmp_path):
    make_wine(tmp_path, "8.0.2").unlink()
    assert find_wine("--libdir", tmp_path / "lib/wine", "name").stdout == "wine-8.0\n"
