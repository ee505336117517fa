# SPDX-License-Identifier: LGPL-2.1-or-later
"""For scripts/test-gpus. pytest collects this file only when it is named."""
import pytest

from harness.chosen_wine import HAS_NEW_WOW64, IS_DEBIANS

from .kernel import download


@pytest.mark.parametrize("program", ["opengl", "d3d9", "testsprite2"])
def test_each_way_of_showing(virgl, program):
    virgl(program)


def test_all_else(virgl):
    virgl("not test_a_program_shows")


def test_32_bit_programs(virgl, tmp_path):
    first = "true"
    if IS_DEBIANS and not HAS_NEW_WOW64:
        download("wine32:i386", tmp_path)
        first = f"cp {tmp_path}/usr/lib/wine/wine /usr/lib/wine/"
    virgl("opengl-windowed or d3d9-plane or d3d9-scaled", first=first, WINEKMS_TEST_ARCH="i386")
