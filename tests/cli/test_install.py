"""What `meson install` leaves works without the checkout."""
import os
import shutil
import subprocess

import pytest

from harness.base import ROOT


def run(*command, **env):
    return subprocess.run(command, env={**os.environ, **env}, stdout=subprocess.PIPE, text=True, check=True).stdout


@pytest.mark.slow
def test_an_install_from_a_fresh_clone(prefix, fresh_clone, tmp_path):
    home = tmp_path / "installed here"
    run("meson", "setup", fresh_clone / "build", fresh_clone, f"--prefix={home}", "--libdir=lib", "--buildtype=plain",
        "-Di386=disabled", "-Dtests=disabled")
    run("nice", "meson", "install", "-C", fresh_clone / "build")
    shutil.rmtree(fresh_clone)

    assert "Switched back" in run(home / "bin/winekms", "run", "--monitor", "1024x768",
                                  home / "share/winekms/winekms-demo.exe")
    for path in ("share/man/man1/winekms.1", "share/bash-completion/completions/winekms",
                 "lib/systemd/system/winekms@.service"):
        assert (home / path).exists()

    run("sh", "-c",
        'eval "cc -std=c11 -pedantic -Wall -Werror \\"\\$0\\" -o \\"\\$1\\" $(pkg-config --cflags --libs winekms)"',
        ROOT / "demo/list-displays.c", tmp_path / "list", PKG_CONFIG_PATH=str(home / "lib/pkgconfig"))
    assert run(tmp_path / "list", "800x600@75", LD_LIBRARY_PATH=str(home / "lib")).splitlines() == [
        r"\\.\DISPLAY1 800x600@75", r"\Device\Video0 0x5", r"\Device\Disc 0x2000000"]
    assert "wine" not in run("readelf", "-d", home / "lib/libwinekms.so").replace("winekms", "")


def test_an_unknown_wine_is_refused_by_name(tmp_path):
    (tmp_path / "include/wine").mkdir(parents=True)
    (tmp_path / "include/wine/gdi_driver.h").write_text("#define WINE_GDI_DRIVER_VERSION 108\n")
    result = subprocess.run(["meson", "setup", tmp_path / "build", ROOT, f"-Dwine_source={tmp_path}"],
                            capture_output=True, text=True)
    assert result.returncode == 1 and "interface 108; winekms supports Wine 8.0 and 10.0" in result.stdout
