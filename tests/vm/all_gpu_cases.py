"""For scripts/test-gpus. pytest collects this file only when it is named."""
import pytest


@pytest.mark.parametrize("program", ["opengl", "d3d9", "testsprite2"])
def test_each_way_of_showing(virgl, program):
    virgl(program)


def test_all_else(virgl):
    virgl("not test_a_program_shows")
