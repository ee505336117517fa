# SPDX-License-Identifier: LGPL-2.1-or-later
"""Runs Wine's tests under winekms and under winex11, and prints the lines that differ."""
import argparse
import sys
import tomllib
from collections import Counter
from pathlib import Path
from typing import Literal

from drivers import WORK, run_test
from harness.wine import WINE_VERSION
from outcome import Outcome
from suites import DLLS, Suite

DRIVERS = "winekms", "winex11"
LEAST_SHARE = 0.9
Verdict = Literal["passed", "failed", "ran no check"]


def standing() -> dict[str, str]:
    """The reason for each difference that may stand on this Wine, by `dll:file:line` or `dll:test:checks`."""
    entries = tomllib.loads(Path(__file__).with_name("standing.toml").read_text()).get("standing", [])
    return {f"{entry['test']}:{place}": entry["reason"]
            for entry in entries for place in entry.get(f"wine{WINE_VERSION}", [])}


def run_both(suite: Suite, test: str, kept: list[str], suffix: str = "", **variables: str) -> list[Outcome]:
    logs = [WORK / driver / f"{suite.dll}-{test}{suffix}.log" for driver in DRIVERS]
    for driver, log in zip(DRIVERS, logs):
        if driver not in kept or not log.exists():
            run_test(driver, suite.program, test, log, **variables)
    return [Outcome.read(log, test) for log in logs]


def share_of_lines(suite: Suite, test: str, kept: list[str]) -> float:
    """Some checks run once for each mode or pixel format. This counts each line of the test once."""
    here, there = run_both(suite, test, kept, "-lines", WINETEST_REPORT_SUCCESS="1")
    print(f"  of the {len(there.lines_run)} lines that winex11 runs, winekms runs "
          f"{len(here.lines_run & there.lines_run)}")
    return len(here.lines_run & there.lines_run) / len(there.lines_run)


def compare(suite: Suite, test: str, kept: list[str]) -> Verdict:
    """Prints one test's differences."""
    name = f"{suite.dll}:{test}"
    here, there = run_both(suite, test, kept)
    print(f"{name}: {here.checks} checks under winekms, {there.checks} under winex11")
    against = {line.split(":")[1]: f"{line} fails only under winekms: {message}"
               for line, message in here.failed.items() if line not in there.failed}
    if there.finished and not here.finished:
        against["end"] = "it reaches its end only under winex11"
    elif here.checks < LEAST_SHARE * there.checks and share_of_lines(suite, test, kept) < LEAST_SHARE:
        against["checks"] = f"winekms runs fewer than {LEAST_SHARE:.0%} of the checks"
    reasons = standing()
    for place, text in sorted(against.items()):
        reason = reasons.get(f"{name}:{place}")
        print(f"  stands: {text}\n    because {reason}" if reason else f"  FAULT: {text}")
    for line in sorted(here.as_windows.keys() - there.as_windows.keys()):
        print(f"  {line} is as on Windows under winekms, and marked as a fault of Wine's")
    for line in sorted(there.failed.keys() - here.failed.keys()):
        print(f"  {line} fails only under winex11: {there.failed[line]}")
    if not there.finished:
        print("  it does not reach its end under winex11" + ("" if here.finished else ", nor under winekms"))
    sys.stdout.flush()
    if any(f"{name}:{place}" not in reasons for place in against):
        return "failed"
    return "passed" if here.checks else "ran no check"


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/conformance", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="DLL[:TEST]", help=f"of {', '.join(DLLS)}; without any, all")
    parser.add_argument("--keep", action="append", choices=DRIVERS, default=[],
                        help="take this driver's last log of a test, where there is one")
    options = parser.parse_args()

    every = [(Suite(dll), test) for dll in DLLS for test in Suite(dll).tests()]
    if unknown := set(options.names) - {name for suite, test in every for name in (suite.dll, f"{suite.dll}:{test}")}:
        parser.error(f"Wine {WINE_VERSION} has no test {', '.join(sorted(unknown))}")
    chosen = [(suite, test) for suite, test in every
              if not options.names or {suite.dll, f"{suite.dll}:{test}"} & set(options.names)]

    verdicts: Counter[Verdict] = Counter({"passed": 0, "failed": 0})
    for suite, test in chosen:
        suite.build()
        verdicts[compare(suite, test, options.keep)] += 1
    print(f"Wine {WINE_VERSION}: the logs are in {WORK}")
    print(", ".join(f"{count} {verdict}" for verdict, count in verdicts.items()))
    return verdicts["failed"] > 0 or verdicts["passed"] == 0


if __name__ == "__main__":
    sys.exit(main())
