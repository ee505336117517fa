# SPDX-License-Identifier: LGPL-2.1-or-later
"""What `run` and `exec` find around them: descriptors, TMPDIR, and a disk that takes nothing more."""
import os
import subprocess

import pytest

from harness.base import WINEKMS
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


def test_a_command_gets_the_users_descriptors_and_none_of_the_servers(tmp_path):
    compile_c(LEAK, tmp_path / "leak.so", "-shared", "-fPIC")
    script = 'exec "$@" -- sh -c "ls /proc/\\$\\$/fd; :" 7</dev/null 200</dev/null'
    result = subprocess.run(["bash", "-c", script, "-", WINEKMS, "exec", *VIRTUAL], capture_output=True, text=True,
                            env={**os.environ, "LD_PRELOAD": tmp_path / "leak.so"}, timeout=180)
    assert "leaked" in result.stderr and set(result.stdout.split()) == {"0", "1", "2", "7", "200"}
