"""Could a wrong algorithm have scored as well? Every other algorithm is judged against each printed column."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

import pandas as pd

from memetic_replication.analysis.samples import Sample, Samples
from memetic_replication.analysis.verdicts import assess, headline_entries
from memetic_replication.experiments.cells import AS_RUN, READINGS, Cell
from memetic_replication.experiments.project import Project
from memetic_replication.tables.published import PrintedTable

REPLICATES, NOT_TOLD_APART, IN_PART, DOES_NOT = "replicates", "not told apart", "in part", "does not replicate"
_COLUMN = ["paper", "algorithm", "reading"]
_CONTROL = ["control", "shared_cells", "shared_agrees", "control_agrees", "control_close"]


def status(cells: int, agrees: int, close: int, told_apart: bool) -> str:
    if 5 * (agrees + close) >= 4 * cells:
        return REPLICATES if told_apart else NOT_TOLD_APART
    return IN_PART if 2 * (agrees + close) >= cells else DOES_NOT


def _problem(cell: Cell) -> tuple[object, ...]:
    s = cell.settings
    return s.suite, s.function, s.dimension, s.counts_generations, frozenset(s.switches)


def _candidates(project: Project, papers: list[str]) -> dict[tuple[object, ...], list[Cell]]:
    """By problem. A variant counts only if it moves its algorithm, unchanged, to another version of the problem."""
    found = defaultdict(list)
    for cell in project.cells_of(*papers):
        variant = project.variant_of(cell)
        if not cell.undone and not (variant and (variant.parameters or variant.grid or variant.budget)):
            found[_problem(cell)].append(cell)
    return found


def _control_name(cell: Cell, paper: str) -> str:
    return f"{cell.paper}/" * (cell.paper != paper) + cell.algorithm + f"+{AS_RUN}" * (cell.reading == AS_RUN)


def _controls(samples: Samples, own: Sample, printed_at: int, candidates: list[Cell]) -> Iterator[tuple[str, Sample]]:
    """Each is read where the column's own runs are or, if it never got that far, at the printed checkpoint."""
    seen = {
        _control_name(own.cell, own.cell.paper).removesuffix(f"+{AS_RUN}") + suffix for suffix in ("", f"+{AS_RUN}")
    }
    for cell in candidates:
        for point in own.read_at, printed_at:
            name = _control_name(cell, own.cell.paper)
            if name not in seen and (errors := samples.raw(cell, point)) is not None:
                seen.add(name)
                yield name, Sample(cell, point, errors)


def _strength(row: list[Any]) -> tuple[bool, float, int]:
    """By ratio, since controls share different numbers of cells with a column."""
    _, shared, own, control, _ = row
    return control >= own, control / max(own, 0.5), shared


def column_frames(
    samples: Samples, name: str, tables: list[PrintedTable], papers: list[str]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A row for each printed column and reading, and one for each of its controls. `papers` supply the controls."""
    project, paper = samples.project, samples.project.paper(name)
    candidates, entries = _candidates(project, papers), headline_entries(paper, tables)
    known: dict[tuple[str, str, int], str] = {}  # the readings share most controls
    columns, controls = [], []
    for algorithm in paper.algorithms:
        printed = [(entry, table) for entry, table in entries if entry.algorithm.partition("+")[0] == algorithm]
        for reading in READINGS if printed else ():
            own_verdicts, tallies, own_samples = Counter[str](), defaultdict[str, Counter[str]](Counter), []
            for entry, table in printed:
                subject = name, entry.algorithm, entry.function or 0, entry.dimension
                own_samples.append(own := samples.of(*subject, reading, entry.evaluations))
                own_verdicts[verdict := assess(paper, entry, table, own.errors).verdict] += 1
                printed_at = entry.evaluations or samples.of(*subject).read_at
                for control, sample in _controls(samples, own, printed_at, candidates[_problem(own.cell)]):
                    if (key := (entry.identifier, sample.cell.name, sample.read_at)) not in known:
                        known[key] = assess(paper, entry, table, sample.errors).verdict
                    tallies[control].update(["shared_cells", f"shared_{verdict}", f"control_{known[key]}"])
            rows: list[list[Any]] = [
                [control, *(tally[count] for count in _CONTROL[1:])] for control, tally in tallies.items()
            ]
            controls += [[name, algorithm, reading, *row] for row in rows]
            best: list[Any] = max(rows, key=_strength, default=["", 0, 0, 0])
            counts = len(printed), own_verdicts["agrees"], own_verdicts["close"]
            fitted = dict.fromkeys(d for sample in own_samples for d in project.fitted_in(sample.cell))
            runs = min(paper.runs, *(len(sample.errors) for sample in own_samples))
            verdict = status(*counts, told_apart=not rows or best[2] > best[3])
            columns.append(
                [name, algorithm, reading, *counts, best[0], best[3], verdict, *best[1:3], runs, " ".join(fitted)]
            )
    header = ["cells", "agrees", "close", "best_control", "control_agrees", "status", "shared_cells", "shared_agrees"]
    return (
        pd.DataFrame(columns, columns=[*_COLUMN, *header, "runs", "fitted"]),
        pd.DataFrame(controls, columns=[*_COLUMN, *_CONTROL]),
    )
