"""Checks printed numbers against each other, running nothing. Every check gives rounding the benefit of doubt."""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from memetic_replication.analysis.derived_statistics import as_printed, derive
from memetic_replication.config import MOST_RUNS
from memetic_replication.config.schema import NO_FLOOR, Paper
from memetic_replication.importers.numbers import Printed
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.printed.entries import Entry, PrintedTable, PrintedValues, Subject
from memetic_replication.wording import counted

_SLACK = 1e-12  # relative, for the floating-point error of whoever computed the table
_ORDER = ("best", "median"), ("median", "worst"), ("best", "mean"), ("mean", "worst"), ("best", "worst")

Summary = dict[str, Printed]  # by statistic
Kind = Literal["contradiction", "question"]


CONTRADICTION: Kind = "contradiction"  # it is impossible
QUESTION: Kind = "question"  # it is odd, or impossible only under something that we assumed


@dataclass(frozen=True)
class AuditRow:
    paper: str
    subject: str
    check: str
    detail: str
    kind: Kind
    tables: list[str]
    labelled: str  # the subject, with the algorithms' labels in place of their keys
    numbers: list[str]  # the identifiers of those that it is about


@dataclass(frozen=True)
class Fault:
    check: str
    entries: list[Entry]  # that it is about
    detail: str
    kind: Kind = CONTRADICTION

    @property
    def entry(self) -> Entry:
        return self.entries[0]

    def __str__(self) -> str:
        return f"{self.entry.describe()}: {self.detail}"


class RunCount(NamedTuple):
    runs: int
    is_assumed: bool = False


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


def _impossible_for(s: Summary, count: RunCount) -> tuple[Kind, str] | None:
    """Why so many runs cannot have given the summary, if they cannot."""
    least, most = _feasible_runs(s)
    if least * (1 - 1e-9) <= count.runs <= most * (1 + 1e-9):
        return None
    numbers = ", ".join(f"{name} {printed.text}" for name, printed in s.items())
    if not math.isfinite(least) or math.ceil(least) > most:
        return CONTRADICTION, f"{numbers}: impossible for any number of runs"
    if least > MOST_RUNS:
        return CONTRADICTION, f"{numbers}: impossible for fewer than {least:.1e} runs"
    needed = f"at least {math.ceil(least)}" if most == math.inf else f"{math.ceil(least)} to {math.floor(most)}"
    if count.is_assumed:
        return QUESTION, f"{numbers}: that takes {needed} runs, where we assumed {count.runs}"
    return CONTRADICTION, f"{numbers}: impossible for {count.runs} runs; it takes {needed}"


def _audit_summary(s: Summary, entries: dict[str, Entry], count: RunCount | None) -> Iterator[Fault]:
    disordered = [(a, b) for a, b in _ORDER if a in s and b in s and s[a].low > s[b].high]
    for a, b in disordered:
        yield Fault("order", [entries[a], entries[b]], f"the {a}, {s[a].text}, is above the {b}, {s[b].text}")
    if disordered or any(math.isinf(printed.value) for printed in s.values()):
        return
    if {"mean", "median", "std"} <= s.keys():
        gap = max(s["mean"].low - s["median"].high, s["median"].low - s["mean"].high)
        if gap > s["std"].high:
            detail = f"the mean and the median are further apart than the deviation, {s['std'].text}"
            yield Fault("spread", [entries["mean"], entries["median"], entries["std"]], detail)
    if count and (impossible := _impossible_for(s, count)):
        kind, detail = impossible
        yield Fault("runs", list(entries.values()), detail, kind)


def _rises(before: Printed, after: Printed) -> bool:
    """Rounding keeps the order of two numbers, so at equal precision even one unit counts."""
    alike = math.isclose(before.high - before.low, after.high - after.low, rel_tol=1e-3)
    return after.low > (before.value if alike else before.high)


def _audit_checkpoints(summaries: dict[Subject, Summary], entries: dict[Subject, dict[str, Entry]]) -> Iterator[Fault]:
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
                    detail = f"the {name} rises from {before.text} to {after.text} at the next checkpoint"
                    yield Fault("monotony", [entries[early][name], entries[late][name]], detail)


def audit_entries(entries: Iterable[Entry], count: RunCount | None, floor: float) -> list[Fault]:
    """Without `count`, the checks that depend on the number of runs are left out."""
    found: list[Fault] = []
    summaries: dict[Subject, Summary] = defaultdict(dict)
    first: dict[Subject, dict[str, Entry]] = defaultdict(dict)
    negative: set[Subject] = set()
    for entry in entries:
        if entry.printed is None or entry.is_derived:
            continue
        printed = _widened(entry.printed, floor)
        if floor != NO_FLOOR and printed.high < -floor and entry.subject not in negative:
            negative.add(entry.subject)
            detail = f"the {entry.statistic}, {printed.text}, is negative, which no error can be"
            found.append(Fault("sign", [entry], detail))
        earlier = summaries[entry.subject].setdefault(entry.statistic, printed)
        earlier_entry = first[entry.subject].setdefault(entry.statistic, entry)
        if printed.low > earlier.high or earlier.low > printed.high:
            kind = "Table " if entry.identifier else ""  # a user's entry has its file and row instead
            where = f"{earlier.text} in {kind}{earlier_entry.table} but {printed.text} in {kind}{entry.table}"
            found.append(Fault("consistency", [earlier_entry, entry], f"the {entry.statistic} is {where}"))
    for subject, summary in summaries.items():
        found += _audit_summary(summary, first[subject], count)
    return [*found, *_audit_checkpoints(summaries, first)]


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


def _run_count(table: PrintedTable, paper: Paper) -> RunCount:
    return RunCount(paper.runs_of(table.spec), is_assumed=paper.runs_assumed and not table.spec.runs)


def audit_paper(tables: list[PrintedTable], paper: Paper) -> list[Fault]:
    found = []
    for count in dict.fromkeys(_run_count(table, paper) for table in tables):
        alike = [table for table in tables if _run_count(table, paper) == count]
        floor = max(paper.floor, *(table.spec.floor or 0.0 for table in alike))
        entries = list(itertools.chain(*alike))
        found += audit_entries([e for e in entries if e.function not in paper.suite.without_an_optimum], count, floor)
        found += audit_entries([e for e in entries if e.function in paper.suite.without_an_optimum], count, NO_FLOOR)
    for table in tables:
        if table.is_derived:
            spelt = recomputed(table, tables, paper)
            for entry in table:
                if entry.printed is None or entry.identifier not in spelt:
                    continue
                if _value(spelt[entry.identifier]) != entry.printed.value:
                    detail = f"Table {table.name} prints {entry.printed.text}; its means give {spelt[entry.identifier]}"
                    found.append(Fault("recomputation", [entry], detail))
    return found


def audit_rows(plan: PaperPlan) -> Iterator[AuditRow]:
    for found in audit_paper(plan.printed_tables, plan.paper):
        labels = " against ".join(map(plan.project.label_of, found.entry.entrants))
        yield AuditRow(
            paper=plan.name,
            subject=found.entry.describe(),
            check=found.check,
            detail=found.detail,
            kind=found.kind,
            tables=list(dict.fromkeys(entry.table for entry in found.entries)),
            labelled=found.entry.describe(labels),
            numbers=[entry.identifier for entry in found.entries],
        )


def tally(kinds: Iterable[Kind]) -> str:
    """As in `2 contradictions and 1 question`."""
    counts = Counter(kinds)
    return f"{counted(counts[CONTRADICTION], CONTRADICTION)} and {counted(counts[QUESTION], QUESTION)}"
