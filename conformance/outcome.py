# SPDX-License-Identifier: LGPL-2.1-or-later
"""Reads the log of one of Wine's tests."""
import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Outcome:
    checks: int
    finished: bool
    failed: dict[str, str]  # the first message of each file:line
    as_windows: dict[str, str]  # the same for checks that pass, though Wine is known to fail them
    lines_run: frozenset[str]  # only of a test that was asked to report its successes too

    @staticmethod
    def read(log: Path, test: str) -> "Outcome":
        text = log.read_text(errors="replace")

        def lines(kind: str) -> dict[str, str]:
            return dict(reversed(re.findall(rf"^(\w+\.[ch]:\d+):[ \d.]* {kind}: *(.*)$", text, re.MULTILINE)))

        # A test's child processes print closing lines too. Its own is the last that is printed.
        counts = re.findall(rf"^\w+:{test}:[ \d.]* (\d+) tests executed", text, re.MULTILINE)
        said = re.findall(r"^(?:\w+\.[ch]:\d+:|\w+:\w+:[ \d.]* \d+ tests executed)", text, re.MULTILINE)
        finished = bool(said) and said[-1].endswith("executed") and "unhandled exception" not in text
        return Outcome(sum(map(int, counts)), finished, lines("Test failed"), lines("Test succeeded inside todo block"),
                       frozenset(re.findall(r"^(\w+\.[ch]:\d+):[ \d.]* Test ", text, re.MULTILINE)))
