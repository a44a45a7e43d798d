"""Sets a user's results beside a paper's: the published numbers and the recorded ones."""

from typing import NamedTuple

import numpy as np

from memetic_replication.analysis.comparison import Standings, entrant_label
from memetic_replication.errors import UserError
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.schema import Paper
from memetic_replication.problems.suites import SUITES
from memetic_replication.tables.published import Entry, PrintedValues, read_tables

Problem = tuple[int, int]  # dimension and function


class Contest(NamedTuple):
    standings: Standings  # the user's entrants come first
    users: int
    algorithms: list[str]
    statistic: str
    cells: list[Cell]
    notes: list[str]


def _final_results(
    entries: list[Entry], paper: Paper, dimension: int | None
) -> dict[tuple[str, str], dict[Problem, float]]:
    """By statistic and algorithm. The result at the end is the one at the budget, or else the last before it."""
    file, only = entries[0].table, paper.dimensions[0] if len(paper.dimensions) == 1 else None
    found: dict[tuple[str, str], dict[Problem, float]] = {}
    for entry in sorted(entries, key=lambda entry: entry.evaluations or 0):
        size = entry.dimension or dimension or only
        size = only if (paper.suite, size) == ("cec2013lsgo", 905) else size
        if size not in paper.dimensions or size is None:
            problem = f"has D = {size}" if size else "gives no dimension; add a dimension column or --dimension"
            raise UserError(f"{file} {problem}: the paper has D = {', '.join(map(str, paper.dimensions))}")
        within = paper.budget.generations or (entry.evaluations or 0) <= paper.budget.limit(size)
        if entry.printed and entry.function in paper.functions and dimension in (None, size) and within:
            found.setdefault((entry.statistic, entry.algorithm), {})[size, entry.function or 0] = entry.printed.value
    if not found:
        raise UserError(f"{file} has no result within the paper's functions, dimensions and budget")
    return found


def contest(results: Results, name: str, entries: list[Entry], dimension: int | None, statistic: str | None) -> Contest:
    project, paper, file = results.project, results.project.paper(name), entries[0].table
    finals = _final_results(entries, paper, dimension)
    available = [s for s in ("mean", "median", "best", "worst") if s in {given for given, _ in finals}]
    if not available or (statistic := statistic or available[0]) not in available:
        raise UserError(f"{file} has no {statistic or 'mean'}; it has {', '.join(available) or 'only deviations'}")
    columns = {algorithm: values for (given, algorithm), values in finals.items() if given == statistic}
    problems = sorted(set.intersection(*map(set, columns.values())))
    if len(problems) < 2:
        raise UserError(f"{file}: ranks need at least two functions that all its algorithms have a {statistic} for")
    labels, algorithms, errors = (
        list(columns),
        list(columns),
        [[values[p] for p in problems] for values in columns.values()],
    )
    printed, cells, unprinted = PrintedValues(read_tables(project, name)), [], []
    for key, algorithm in paper.algorithms.items():
        spellings = [key, *(f"{key}+{variant}" for variant in paper.variants)]
        published = [[printed(spelling, f, d, statistic) for d, f in problems] for spelling in spellings]
        if whole := next((values for values in published if None not in values), None):
            labels.append(
                f"{algorithm.aliases[0] if algorithm.own_design and algorithm.aliases else algorithm.label} (published)"
            )
            algorithms.append(key)
            errors.append([value or 0.0 for value in whole])
        else:
            unprinted.append(algorithm.label)
        entrant = f"{key}+fair" if "fair" in paper.variants else key
        try:
            own = [results.project.locate(name, entrant, f, d) for d, f in problems]
        except UserError:  # it was not run on all of these problems
            continue
        cells += own
        labels.append(f"{entrant_label(project, name, key)} (recorded)")
        algorithms.append(key)
        errors.append([results.value(name, entrant, f, d, statistic) for d, f in problems])
    expected = len({d for d, _ in problems}) * len(paper.functions)
    notes = [f"Only {len(problems)} of the paper's {expected} problems are compared."] * (len(problems) < expected)
    notes += [f"No published {statistic} covers these problems for {', '.join(unprinted)}."] * bool(unprinted)
    notes += [f"Published conditions: {change.note}." for change in paper.exceptions if change.switches]
    last = max(entry.evaluations or 0 for entry in entries)
    if not paper.budget.generations and 0 < last < paper.budget.limit(problems[-1][0]):
        notes.append(f"{file} stops at {last:,} evaluations, short of the paper's budget.")
    standings = Standings(labels, problems, np.array(errors).T, SUITES[paper.suite].floor)
    return Contest(standings, len(columns), algorithms, statistic, cells, notes)
