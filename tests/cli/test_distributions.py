# SPDX-License-Identifier: LGPL-2.1-or-later
"""What the scripts ask of other distributions' tools. Those are stand-ins, which only note their arguments."""
import os
import subprocess
import tarfile

import pytest

from harness.base import ROOT
from harness.made_up_wine import make_source, make_wine


@pytest.fixture
def run(tmp_path):
    """run(DISTRIBUTION, SCRIPT, ARGUMENTS, TOOL=SHELL CODE) gives the result, and the calls of those tools."""
    def run_script(distribution, script, *arguments, wine, **tools):
        (tmp_path / "bin").mkdir(exist_ok=True)
        (tmp_path / "calls").write_text("")
        for name, code in {"sudo": 'exec "$@"', "curl": "exit 6", **tools}.items():
            tool = tmp_path / "bin" / name.replace("_", "-")
            tool.write_text(f'#!/bin/bash\necho "{tool.name} $*" >>"{tmp_path}/calls"\n{code}\n')
            tool.chmod(0o755)
        env = {**os.environ, "PATH": f"{tmp_path}/bin:{os.environ['PATH']}", "WINE": str(wine), "WINE_SOURCE": "",
               "WINEKMS_DISTRIBUTION": distribution, "XDG_CACHE_HOME": str(tmp_path / "cache")}
        result = subprocess.run([ROOT / "scripts" / script, *arguments], env=env, capture_output=True, text=True)
        return result, (tmp_path / "calls").read_text().splitlines()
    return run_script


@pytest.mark.parametrize("distribution, tools, command, wanted", [
    ("nobara fedora", dict(rpm="exit 1", dnf=""), "dnf", {"libseat-devel", "mingw64-gcc", "mingw32-gcc"}),
    ("manjaro arch", dict(pacman='[ "$1" != --deptest ]'), "pacman --sync", {"seatd", "mingw-w64-gcc"}),
    ("linuxmint ubuntu debian", dict(dpkg_query="exit 1", apt_get=""), "apt-get",
     {"libseat-dev", "gcc-mingw-w64-i686-win32"}),
])
def test_each_distribution_gets_its_packages_and_no_second_wine(run, tmp_path, distribution, tools, command, wanted):
    wine = make_wine(tmp_path / "opt", "11.0", wow64=True)
    result, calls = run(distribution, "install-packages", "build", wine=wine, **tools)
    installed = {word for call in calls if call.startswith(command) for word in call.split()}
    assert result.returncode == 0 and wanted <= installed
    assert not [name for name in installed if "wine" in name or name.endswith((":i386", ".i686")) or "lib32" in name]


def test_an_unknown_distribution_is_told_debians_names(run, tmp_path):
    result, calls = run("gentoo", "install-packages", "build", wine=make_wine(tmp_path / "opt", "11.0"), apt_get="")
    assert result.returncode == 0 and "libseat-dev" in result.stderr and not calls


@pytest.mark.parametrize("version, path", [("11.0", "11.0/wine-11.0"), ("8.0.2", "8.0/wine-8.0.2"),
                                           ("11.10", "11.x/wine-11.10")])
def test_an_unpatched_wine_has_winehqs_source_fetched_once(run, tmp_path, version, path):
    with tarfile.open(tmp_path / "source.tar.xz", "w:xz") as archive:
        archive.add(make_source(tmp_path / "source", version), f"wine-{version}")
    wine = make_wine(tmp_path / "opt", version)
    curl = f'cp "{tmp_path}/source.tar.xz" "${{@: -2:1}}"'
    result, calls = run("arch", "wine-source", wine=wine, curl=curl)
    assert calls[-1].endswith(f"/wine/source/{path}.tar.xz")
    assert result.stdout == f"{tmp_path}/cache/winekms/wine-{version}\n"
    assert version in (tmp_path / f"cache/winekms/wine-{version}/VERSION").read_text()
    assert run("arch", "wine-source", wine=wine)[1] == []


def test_a_failed_download_leaves_nothing_and_names_the_variable(run, tmp_path):
    result, _ = run("arch", "wine-source", wine=make_wine(tmp_path / "opt", "11.0"))
    assert result.returncode != 0 and "Set WINE_SOURCE" in result.stderr
    assert not list((tmp_path / "cache/winekms").iterdir())


def test_a_staging_wine_is_not_given_the_plain_source(run, tmp_path):
    result, calls = run("arch", "wine-source", wine=make_wine(tmp_path / "opt", "11.0 (Staging)"))
    assert result.returncode == 1 and "set WINE_SOURCE" in result.stderr and not calls


def test_fedoras_wine_has_its_source_package_prepared(run, tmp_path):
    source = make_source(tmp_path / "source", "11.0", staging=True)
    result, calls = run(
        "fedora", "wine-source", wine=make_wine(tmp_path / "opt", "11.0 (Staging)"), dnf="",
        rpm='case $2 in --file) echo wine-core-11.0-1.fc44.x86_64;; --queryformat) echo -n 11.0-1.fc44;; esac',
        rpmbuild=f'top=${{3#* }}/BUILD/wine-11.0-build; mkdir -p "$top"; cp -r "{source}" "$top/wine-11.0"')
    assert [call.split()[-1] for call in calls if call.startswith("dnf")] == ["wine-11.0-1.fc44"]
    assert result.stdout == f"{tmp_path}/cache/winekms/wine-11.0-1.fc44\n"
    assert (tmp_path / "cache/winekms/wine-11.0-1.fc44/VERSION").exists()
