# SPDX-License-Identifier: LGPL-2.1-or-later
"""Mesa's drivers for real GPUs, over its stand-ins for their kernel drivers. For scripts/test-gpus on Debian 13.

They start EGL, list their formats, compile the shaders and take the frames. Nothing is drawn, and no buffer is shared.
"""
import os
import subprocess

import pytest

from harness.base import BUILD, PATIENCE

# For each GPU's name: its kernel driver, how its stand-in is told the chip, and whether it has explicit tilings.
GPUS = {
    "RV515": ("radeon", {"RADEON_GPU_ID": "RV515"}, False),
    "CAYMAN": ("radeon", {"RADEON_GPU_ID": "CAYMAN", "MESA_LOADER_DRIVER_OVERRIDE": "r600"}, False),
    "RX 580": ("amdgpu", {"AMDGPU_GPU_ID": "polaris10"}, False),
    "RX 6800": ("amdgpu", {"AMDGPU_GPU_ID": "navi21"}, False),  # the stand-in does not say that it has modifiers
    "NV50": ("nouveau", {"NOUVEAU_CHIPSET": "50"}, False),
    "NVF0": ("nouveau", {"NOUVEAU_CHIPSET": "f0"}, True),
    "NV162": ("nouveau", {"NOUVEAU_CHIPSET": "162"}, True),
}


@pytest.mark.parametrize("gpu", GPUS)
def test_gles_starts_and_takes_each_kind_of_frame(gpu):
    driver, chip, has_tilings = GPUS[gpu]
    env = {**os.environ, **chip, "LD_PRELOAD": f"lib{driver}_noop_drm_shim.so", "MESA_SHADER_CACHE_DISABLE": "true"}
    printed = subprocess.run([BUILD / "tests/programs/try-renderer"], env=env, input="", stdout=subprocess.PIPE,
                             text=True, check=True, timeout=PATIENCE).stdout
    report = dict(line.split(": ", 1) for line in printed.splitlines())
    assert (report["renderer"], report["failures"]) == ("gles", "0") and gpu in report["gpu"]
    assert set(report["formats"].split()) == {"implicit", "linear", *(["tiled"] if has_tilings else [])}
