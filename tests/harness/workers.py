"""How pytest-xdist's workers share the tests out."""
from xdist.scheduler import LoadScopeScheduling

GUESTS = "tests/vm"
PACKAGES = "tests/vm/test_guest.py::test_the_package_and_its_unit"
# Rough seconds, for the parts that take far longer than the number of their tests suggests.
SECONDS = {GUESTS: 1000, PACKAGES: 600, "tests/cli/test_install.py": 400, "tests/wine/test_run.py": 200,
           "tests/wine/test_reports.py": 100, "tests/unit/test_unit.py": 100, "tests/wine/test_conformance.py": 50}


class LongestFirst(LoadScopeScheduling):
    """A file stays on one worker, since its tests share a wineserver. One worker has the guests, which never sleep."""

    def _split_scope(self, nodeid):
        if nodeid == PACKAGES:  # which is mostly a build
            return nodeid
        return GUESTS if nodeid.startswith(GUESTS) else nodeid.partition("::")[0]

    def seconds(self, part):
        return SECONDS.get(part, len(self.workqueue[part]) * (0.2 if part.startswith("tests/cli") else 2))

    def _assign_work_unit(self, node):
        # A worker is given its next part before it has run its last two tests. Nothing long should wait behind those.
        is_held_up = any(SECONDS.get(part, 0) > 300 and not all(done.values())
                         for part, done in self.assigned_work[node].items())
        self.workqueue.move_to_end((min if is_held_up else max)(self.workqueue, key=self.seconds), last=False)
        super()._assign_work_unit(node)
