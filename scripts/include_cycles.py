# SPDX-License-Identifier: LGPL-2.1-or-later
"""Fails if folders of src/ include each other, directly or through others. A subfolder counts as its parent."""
import re
import sys
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

SOURCES = Path(__file__).resolve().parent.parent / "src"
INCLUDE = re.compile(r'#\s*include "(\w+)/[^"]+"')


def includes_between_folders() -> dict[str, dict[str, str]]:
    """For each folder, the others that it includes, each with the first line that does so."""
    graph: dict[str, dict[str, str]] = defaultdict(dict)
    for path in sorted(SOURCES.glob("*/**/*.[ch]pp")):
        folder = path.relative_to(SOURCES).parts[0]
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if (include := INCLUDE.match(line)) and include[1] != folder:
                graph[folder].setdefault(include[1], f"{path.relative_to(SOURCES.parent)}:{number}: {line}")
    return graph


def main() -> int:
    graph = includes_between_folders()
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]  # graphlib lists a folder before the one that includes it
        print("These folders include each other:", " -> ".join(cycle), file=sys.stderr)
        for folder, included in zip(cycle, cycle[1:]):
            print(graph[folder][included], file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
