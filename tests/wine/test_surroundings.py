# SPDX-License-Identifier: LGPL-2.1-or-later
"""What `run` and `exec` find around them: descriptors, TMPDIR, and a disk that takes nothing more."""
import os
import subprocess

import pytest

from harness.base import WINEKMS, cannot_run
from harness.made_up_wine import compile_c

VIRTUAL = ["--backend", "virtual"]
# What libliftoff does to the DRM master's descriptor.
LEAK = r"""
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <stdio.h>
void *wl_display_create(void)
{
    fcntl(open("/dev/zero", O_RDONLY), F_DUPFD, 300);
    fputs("leaked\n", stderr);
    return ((void *(*)(void))dlsym(RTLD_NEXT, "wl_display_create"))();
}
"""


@pytest.fixture(autouse=True)
def idle_prefix(prefix):
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)


def with_own_mounts(script, *arguments, **env):
    unshare = ["unshare", "--mount", *(["--map-root-user"] if os.geteuid() else [])]
    if subprocess.run([*unshare, "true"]).returncode:
        cannot_run("this needs a mount namespace")
    return subprocess.run([*unshare, "sh", "-ec", script, WINEKMS, *arguments], env={**os.environ, **env},
                          stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=300)


def test_a_command_gets_the_users_descriptors_and_none_of_the_servers(tmp_path):
    compile_c(LEAK, tmp_path / "leak.so", "-shared", "-fPIC")
    script = 'exec "$@" -- sh -c "ls /proc/\\$\\$/fd; :" 7</dev/null 200</dev/null'
    result = subprocess.run(["bash", "-c", script, "-", WINEKMS, "exec", *VIRTUAL], capture_output=True, text=True,
                            env={**os.environ, "LD_PRELOAD": tmp_path / "leak.so"}, timeout=180)
    assert "leaked" in result.stderr and set(result.stdout.split()) == {"0", "1", "2", "7", "200"}


def test_wine_runs_with_tmpdir_set_where_nobody_has_logged_in(tmp_path):
    """As in a container. Debian's Wine then reads TMPDIR, and its Wine 10 aborts on that."""
    result = with_own_mounts("""[ ! -d /run/user ] || mount -t tmpfs none /run/user
        "$0" run --backend virtual cmd /c echo one
        "$0" exec --backend virtual -- sh -ec 'wine cmd /c echo two; wineserver -w; echo "$TMPDIR"'
        """, TMPDIR=str(tmp_path))
    assert result.returncode == 0 and result.stdout.split() == ["one", "two", str(tmp_path)], result.stderr


@pytest.mark.parametrize("before, meanwhile, cause", [
    ('mount -o remount,ro "$WINEPREFIX"', "true", "Read-only file system"),
    ("true", '! cat /dev/zero >"$WINEPREFIX/filler"', "No space left on device")], ids=["read-only", "full"])
def test_a_registry_that_cannot_be_saved_is_a_failure(tmp_path, before, meanwhile, cause):
    (tmp_path / "prefix").mkdir()
    (tmp_path / "wine").write_text(f'#!/bin/sh\n[ "$1" != reg ] || {meanwhile}\nexec wine "$@"\n')
    (tmp_path / "wine").chmod(0o755)
    result = with_own_mounts(rf"""mount -t tmpfs -o size=40m small "$WINEPREFIX"
        cd "$1"
        find . -mindepth 1 -maxdepth 1 ! -name drive_c ! -name wineserver -exec cp -a -t "$WINEPREFIX" {{}} +
        ln -s "$1/drive_c" "$WINEPREFIX"
        wineserver -w
        {before}
        exec "$0" run --backend virtual reg add 'HKCU\Software\winekms-test' /v lost /d 1 /f""",
                             os.environ["WINEPREFIX"], WINEPREFIX=str(tmp_path / "prefix"), WINE=str(tmp_path / "wine"))
    last = result.stderr.splitlines()[-1]
    assert result.returncode == 1 and "cannot save its registry" in last and cause in last, result.stderr
