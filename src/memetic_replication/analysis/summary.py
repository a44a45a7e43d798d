"""The first step after the runs: their statistics, their convergence curves, and where they came from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from memetic_replication.analysis.intervals import STATISTICS, summarise
from memetic_replication.analysis.samples import Samples
from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import CellId, Reading
from memetic_replication.config.protocol import Slot
from memetic_replication.plan.bindings import Binding, bind
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.runs.builds import Build
from memetic_replication.runs.store import Runs


@dataclass(frozen=True)
class SummaryRow:
    """An entrant's final errors on one problem, over its paper's number of runs."""

    paper: str
    entrant: str
    reading: Reading
    function: int
    dimension: int
    cell: str
    read_at: int
    runs: int
    mean: float
    median: float
    best: float
    worst: float
    std: float


def _summary_row(slot: Slot, binding: Binding, samples: Samples) -> SummaryRow:
    errors = samples.papers_runs(binding)
    with np.errstate(invalid="ignore", over="ignore"):
        statistics = {statistic: float(summarise(errors, statistic)) for statistic in STATISTICS}
    return SummaryRow(
        paper=slot.entrant.paper,
        entrant=slot.entrant.name,
        reading=slot.reading,
        function=slot.problem.function,
        dimension=slot.problem.dimension,
        cell=binding.cell.name,
        read_at=binding.read_at,
        runs=len(errors),
        **statistics,
    )


def summary_rows(plan: PaperPlan, samples: Samples) -> list[SummaryRow]:
    """Of each entrant where it has cells of its own, and wherever a comparison or a figure shows it."""
    serving = plan.project.protocol(plan.name).serving
    own_slots = [slot for slot, cell in serving.items() if cell.id.entrant == slot.entrant]
    bindings = {slot: bind(plan.project, slot, plan.name) for slot in own_slots}
    for lineup in [*plan.comparisons.values(), *plan.figures.values()]:
        bindings |= lineup.bindings
    return [_summary_row(slot, binding, samples) for slot, binding in bindings.items()]


class Summaries:
    """Looks slots up in a paper's summary rows."""

    def __init__(self, rows: Iterable[SummaryRow]) -> None:
        self._rows = {(row.paper, row.entrant, row.reading, row.dimension, row.function): row for row in rows}

    def value(self, slot: Slot, statistic: str) -> float:
        entrant, problem = slot.entrant, slot.problem
        row = self._rows[entrant.paper, entrant.name, slot.reading, problem.dimension, problem.function]
        return float(getattr(row, statistic))


def quartiles(name: str, runs: Runs) -> pd.DataFrame:
    low, median, high = np.quantile(np.minimum(runs.errors, 1e300), [0.25, 0.5, 0.75], axis=0)
    return pd.DataFrame({"cell": name, "evaluations": runs.checkpoints, "low": low, "median": median, "high": high})


def curves_frame(cells: Iterable[Cell], stored: Mapping[CellId, Runs]) -> pd.DataFrame:
    """The quartiles of the best error so far, over the paper's number of runs. Ablations have none."""
    drawn = [cell for cell in cells if not cell.id.undone]
    return pd.concat([quartiles(cell.name, stored[cell.id].first(cell.paper.runs)) for cell in drawn])


@dataclass(frozen=True)
class CellRow:
    """What a cell's runs cost, and where they were made."""

    cell: str
    reading: Reading
    origin: str  # `record` or `workflow`
    runs: int
    cpu_seconds: float
    cpu: str
    system: str
    python: str
    package: str  # this one's version, and then those of its libraries
    numpy: str
    scipy: str
    numba: str
    cma: str


MACHINE_FIELDS = "cpu", "system", "python", "package", "numpy", "scipy", "numba", "cma"


def machine_of(environment: Mapping[str, str]) -> dict[str, str]:
    named = {**environment, "package": environment.get("memetic-replication", "")}
    return {key: named.get(key, "") for key in MACHINE_FIELDS}


def cell_rows(build: Build, cells: Iterable[Cell], stored: Mapping[CellId, Runs]) -> list[CellRow]:
    return [
        CellRow(
            cell=cell.name,
            reading=cell.id.reading,
            origin="workflow" if build.executes(cell) else "record",
            runs=len(stored[cell.id]),
            cpu_seconds=float(stored[cell.id].cpu_seconds.sum()),
            **machine_of(stored[cell.id].environment),
        )
        for cell in cells
    ]
