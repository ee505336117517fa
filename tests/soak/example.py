# SPDX-License-Identifier: LGPL-2.1-or-later
"""The CI page's example, again and again while every processor is busy. pytest collects this file only when named."""
import os
import subprocess

import pytest

from harness import ci_example

ROUNDS = int(os.environ.get("WINEKMS_TEST_ROUNDS", 100))


@pytest.fixture(scope="module")
def busy_processors(prefix):
    spinners = [subprocess.Popen(["sh", "-c", "while :; do :; done"]) for _ in range(os.cpu_count())]
    yield
    for spinner in spinners:
        spinner.kill()
        spinner.wait()


@pytest.mark.parametrize("number", range(ROUNDS))
def test_the_example_holds_under_load(busy_processors, tmp_path, number):
    ci_example.run_and_check(tmp_path)
