# SPDX-License-Identifier: LGPL-2.1-or-later
"""How pytest-xdist's workers share the tests out."""
from xdist.scheduler import LoadScopeScheduling

GUEST_SECONDS = 300
# Rough seconds, for the files and guests that take far longer than their like.
SECONDS = {"test_32_bit_programs": 900, "test_the_package_and_its_unit": 600, "test_displays_graphics_and_hotplug": 400,
           "test_install.py": 400, "test_run.py": 200, "test_reports.py": 100, "test_vnc.py": 80, "test_wines.py": 60,
           "test_endings.py": 60, "test_conformance.py": 50}


def seconds(part, tests):
    usual = GUEST_SECONDS if "::" in part else len(tests) * (0.2 if part.startswith("tests/cli") else 2)
    return SECONDS.get(part.replace("::", "/").rpartition("/")[2], usual)


class LongestFirst(LoadScopeScheduling):
    """A file stays on one worker, since its tests share a wineserver. Each guest is a part of its own."""

    def _split_scope(self, nodeid):
        return nodeid if nodeid.startswith("tests/vm/") else nodeid.partition("::")[0]

    def _assign_work_unit(self, node):
        # A worker is given its next part before it has run its last two tests. Nothing long should wait behind a guest.
        is_held_up = any(seconds(part, tests) >= GUEST_SECONDS and not all(tests.values())
                         for part, tests in self.assigned_work[node].items())
        part = (min if is_held_up else max)(self.workqueue, key=lambda part: seconds(part, self.workqueue[part]))
        self.workqueue.move_to_end(part, last=False)
        super()._assign_work_unit(node)
