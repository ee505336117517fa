# SPDX-License-Identifier: LGPL-2.1-or-later
"""Collects samples, and prints them as a Markdown table."""
from collections import defaultdict
from statistics import median


class Report:
    def __init__(self, title: str) -> None:
        self.title = title
        self.samples: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))

    def add(self, measure: str, contender: str, value: float) -> None:
        self.samples[measure][contender].append(value)

    def print(self, reference: str) -> None:
        """Each cell has the median and the range. A ratio is of `reference`'s median to another's."""
        names = list(dict.fromkeys(name for row in self.samples.values() for name in row))
        others = [name for name in names if name != reference]
        rows = [["measure", *names, *(f"ratio to {name}" for name in others)], ["---"] * (1 + len(names) + len(others))]
        for measure, row in self.samples.items():
            cells = [spread(row[name]) for name in names]
            rows.append([measure, *cells, *(ratio(row[reference], row[name]) for name in others)])
        self.print_table(rows)

    def print_against(self, base: str) -> None:
        """A row for each contender, with the ratio of its median to that of `base`."""
        for measure, row in self.samples.items():
            self.print_table([["case", measure, f"ratio to {base}"], 3 * ["---"],
                              *([name, spread(values), ratio(values, row[base])]
                                for name, values in row.items())])

    def print_spreads(self) -> None:
        names = list(next(iter(self.samples.values())))
        self.print_table([["case", *names], (1 + len(names)) * ["---"],
                          *([case, *(spread(row[name]) for name in names)] for case, row in self.samples.items())])

    def print_table(self, rows: list[list[str]]) -> None:
        print(f"\n{self.title}\n\n" + "\n".join("| " + " | ".join(row) + " |" for row in rows), flush=True)


def ratio(values: list[float], others: list[float]) -> str:
    return f"{median(values) / median(others):.2f}" if values and others and median(others) else "-"


def spread(values: list[float]) -> str:
    return f"{short(median(values))} ({short(min(values))}-{short(max(values))})" if values else "-"


def short(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"
