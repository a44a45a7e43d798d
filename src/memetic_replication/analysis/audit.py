"""Checks printed numbers against each other, running nothing. Every check gives rounding the benefit of doubt."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from memetic_replication.analysis.derived_statistics import as_printed, derive
from memetic_replication.config.schema import Paper
from memetic_replication.importers.numbers import Printed
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.printed.entries import Entry, PrintedTable, PrintedValues, Subject

_SLACK = 1e-12  # relative, for the floating-point error of whoever computed the table
_ORDER = ("best", "median"), ("median", "worst"), ("best", "mean"), ("mean", "worst"), ("best", "worst")

Summary = dict[str, Printed]  # by statistic


@dataclass(frozen=True)
class AuditRow:
    paper: str
    subject: str
    check: str
    detail: str
    labelled: str  # the subject, with the algorithms' labels in place of their keys


@dataclass(frozen=True)
class Contradiction:
    check: str
    entry: Entry  # one of those that it is about
    detail: str

    def __str__(self) -> str:
        return f"{self.entry.describe()}: {self.detail}"


def _widened(printed: Printed, floor: float) -> Printed:
    """Authors often print 0 for whatever is under their floor."""
    if math.isinf(printed.value):
        return printed
    slack = _SLACK * abs(printed.value)
    high = max(printed.high, floor) if printed.value == 0 else printed.high + slack
    return replace(printed, low=printed.low - slack, high=high)


def _feasible_runs(s: Summary) -> tuple[float, float]:
    """The least and the greatest number of runs that could have given this summary."""
    least, most = 1.0, math.inf
    best, worst, mean, std = (s.get(name) for name in ("best", "worst", "mean", "std"))

    def ratio(needed: float, available: float) -> float:
        return 0.0 if needed <= 0 else needed / available if available > 0 else math.inf

    if best and worst and mean:
        # One run is the worst, so the mean is at least 1/n of the way up from the best; and the reverse.
        least = max(least, ratio(worst.low - best.low, mean.high - best.low))
        least = max(least, ratio(worst.high - best.high, worst.high - mean.low))
    if mean and std:
        # Samuelson: no run is further than std · √(n - 1) from the mean.
        reach = max(worst.low - mean.high if worst else 0.0, mean.low - best.high if best else 0.0)
        spread = ratio(reach, std.high + _SLACK * abs(mean.value))
        least = max(least, 1 + spread * spread)
    if best and worst and mean and std and std.low > _SLACK * abs(mean.value):
        # Bhatia and Davis: std² <= n / (n - 1) · (worst - mean)(mean - best).
        centre = min(max((best.low + worst.high) / 2, mean.low), mean.high)
        room = (worst.high - centre) / std.low * ((centre - best.low) / std.low)
        most = 1 / (1 - room) if room < 1 else most
    return least, most


def _audit_summary(s: Summary, runs: int | None) -> Iterator[tuple[str, str]]:
    disordered = [(a, b) for a, b in _ORDER if a in s and b in s and s[a].low > s[b].high]
    for a, b in disordered:
        yield "order", f"the {a}, {s[a].text}, is above the {b}, {s[b].text}"
    if disordered or any(math.isinf(printed.value) for printed in s.values()):
        return
    if {"mean", "median", "std"} <= s.keys():
        gap = max(s["mean"].low - s["median"].high, s["median"].low - s["mean"].high)
        if gap > s["std"].high:
            yield "spread", f"the mean and the median are further apart than the deviation, {s['std'].text}"
    least, most = _feasible_runs(s)
    if runs and not least * (1 - 1e-9) <= runs <= most * (1 + 1e-9):
        numbers = ", ".join(f"{name} {printed.text}" for name, printed in s.items())
        fewest = f"{math.ceil(least)}" if least < 1e6 else f"{least:.1e}"
        needed = f"at least {fewest}" if most == math.inf else f"{fewest} to {math.floor(most)}"
        possible = math.isfinite(least) and math.ceil(least) <= most
        remark = f"; it takes {needed}" if possible else ""
        yield "runs", f"{numbers}: impossible for {runs} runs{remark}"


def _rises(before: Printed, after: Printed) -> bool:
    """Rounding keeps the order of two numbers, so at equal precision even one unit counts."""
    alike = math.isclose(before.high - before.low, after.high - after.low, rel_tol=1e-3)
    return after.low > (before.value if alike else before.high)


def _audit_checkpoints(summaries: dict[Subject, Summary]) -> Iterator[tuple[Subject, str]]:
    """The best error so far cannot rise."""
    series = defaultdict(list)
    for subject in summaries:
        series[subject._replace(evaluations=None)].append(subject)
    for subjects in series.values():
        subjects.sort(key=lambda subject: subject.evaluations or math.inf)
        for early, late in itertools.pairwise(subjects):
            for name, before in summaries[early].items():
                after = summaries[late].get(name)
                if name != "std" and after and _rises(before, after):
                    yield early, f"the {name} rises from {before.text} to {after.text} at the next checkpoint"


def audit_entries(entries: Iterable[Entry], runs: int | None, floor: float) -> list[Contradiction]:
    """Without `runs`, the checks that depend on their number are left out."""
    found: list[Contradiction] = []
    summaries: dict[Subject, Summary] = defaultdict(dict)
    first_table: dict[tuple[Subject, str], str] = {}
    entry_of: dict[Subject, Entry] = {}
    negative: set[Subject] = set()
    for entry in entries:
        if entry.printed is None or entry.is_derived:
            continue
        printed = _widened(entry.printed, floor)
        entry_of[entry.subject] = entry
        if printed.high < -floor and entry.subject not in negative:
            negative.add(entry.subject)
            detail = f"the {entry.statistic}, {printed.text}, is negative, which no error can be"
            found.append(Contradiction("sign", entry, detail))
        earlier = summaries[entry.subject].setdefault(entry.statistic, printed)
        earlier_table = first_table.setdefault((entry.subject, entry.statistic), entry.table)
        if printed.low > earlier.high or earlier.low > printed.high:
            where = f"{earlier.text} in Table {earlier_table} but {printed.text} in Table {entry.table}"
            found.append(Contradiction("consistency", entry, f"the {entry.statistic} is {where}"))
    for subject, summary in summaries.items():
        found += [Contradiction(check, entry_of[subject], detail) for check, detail in _audit_summary(summary, runs)]
    found += [Contradiction("monotony", entry_of[subject], text) for subject, text in _audit_checkpoints(summaries)]
    return found


def recomputed(table: PrintedTable, tables: list[PrintedTable], paper: Paper) -> dict[str, str]:
    """A table of ranks or p-values, worked out from the paper's own printed means and spelt as it would be."""
    printed, spelt = PrintedValues(itertools.chain(*tables)), {}
    for entry in table:
        value = derive(entry, table, paper, lambda entrant, problem: printed(entrant, problem, "mean"))
        if value is not None:
            spelt[entry.identifier] = as_printed(float(value), entry, table)
    return spelt


def _value(spelt: str) -> float:
    """A paper prints as 0.0000 what we spell <0.0001."""
    return 0.0 if spelt.startswith("<") else float(spelt)


def audit_paper(tables: list[PrintedTable], paper: Paper) -> list[Contradiction]:
    found = []
    for runs in dict.fromkeys(table.spec.runs or paper.runs for table in tables):
        alike = [table for table in tables if (table.spec.runs or paper.runs) == runs]
        floor = max(paper.floor, *(table.spec.floor or 0.0 for table in alike))
        found += audit_entries(itertools.chain(*alike), runs, floor)
    for table in tables:
        if table.is_derived:
            spelt = recomputed(table, tables, paper)
            for entry in table:
                if entry.printed is None or entry.identifier not in spelt:
                    continue
                if _value(spelt[entry.identifier]) != entry.printed.value:
                    detail = f"Table {table.name} prints {entry.printed.text}; its means give {spelt[entry.identifier]}"
                    found.append(Contradiction("recomputation", entry, detail))
    return found


def audit_rows(plan: PaperPlan) -> Iterator[AuditRow]:
    for found in audit_paper(plan.printed_tables, plan.paper):
        labels = " against ".join(map(plan.project.label_of, found.entry.entrants))
        yield AuditRow(plan.name, found.entry.describe(), found.check, found.detail, found.entry.describe(labels))
