"""Cells: one algorithm on one function in one dimension, with everything that decides its runs."""

import hashlib
import itertools
import json
import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from memetic_replication.algorithms.registry import load_method
from memetic_replication.experiments.schema import Change, Grid, Paper
from memetic_replication.experiments.validation import validate
from memetic_replication.numerics.sources import source_hash
from memetic_replication.problems.suites import SUITES

CALIBRATION, FAULT = "calibration", "fault"  # the studies that stay out of the record
_TRACE_POINTS = 110  # about 100 once the repeats near 1 are gone


def trace_points(budget: int) -> list[int]:
    return sorted({*np.rint(np.geomspace(1, budget, _TRACE_POINTS)[:-1]).astype(int).tolist(), budget})


@dataclass(frozen=True)
class Settings:
    """With the code and the run's number, these determine a run completely."""

    method: str
    parameters: dict[str, Any]
    suite: str
    function: int
    dimension: int
    budget: int
    counts_generations: bool
    seed_label: str
    reported: list[int] = field(default_factory=list)  # checkpoints that the trace must include
    switches: dict[str, bool] = field(default_factory=dict)
    sees_bias: bool = False
    target: float | None = None
    stop_at: int | None = None

    def checkpoints(self) -> list[int]:
        points = {*trace_points(self.budget), *self.reported}
        return sorted(point for point in points if point <= (self.stop_at or self.budget))

    def seed(self, run: int, purpose: str = "search") -> np.random.SeedSequence:
        digest = hashlib.sha256(f"{self.seed_label}/{run}/{purpose}".encode()).digest()
        return np.random.SeedSequence(int.from_bytes(digest))


@dataclass(frozen=True)
class Cell:
    paper: str
    algorithm: str
    variant: str  # empty for the paper's own protocol
    seeds: int
    settings: Settings

    @property
    def entrant(self) -> str:
        return f"{self.algorithm}+{self.variant}" if self.variant else self.algorithm

    @property
    def name(self) -> str:
        return cell_name(self.paper, self.entrant, self.settings.function, self.settings.dimension)

    @cached_property
    def key(self) -> str:
        """A hash of the settings and of the numeric code that they use."""
        modules = load_method(self.settings.method).__name__, SUITES[self.settings.suite].module
        content = json.dumps([asdict(self.settings), source_hash(*modules, f"{__package__}.runner")], sort_keys=True)
        return hashlib.sha256(content.encode()).hexdigest()[:12]


def cell_name(paper: str, entrant: str, function: int, dimension: int) -> str:
    return f"{paper}/{entrant}/f{function:02}-d{dimension}"


def combinations(grid: Grid) -> list[dict[str, Any]]:
    return [dict(zip(grid, values, strict=True)) for values in itertools.product(*grid.values())]


def applies(change: Change, cell: Cell) -> bool:
    filters = change.algorithms, change.functions, change.dimensions
    values = cell.algorithm, cell.settings.function, cell.settings.dimension
    return all(wanted is None or value in wanted for wanted, value in zip(filters, values, strict=True))


def checked_parameters(method: str, values: dict[str, Any], place: str) -> dict[str, Any]:
    return validate(load_method(method).Parameters, values, place).model_dump()


def with_parameters(cell: Cell, values: dict[str, Any], place: str) -> Cell:
    parameters = checked_parameters(cell.settings.method, cell.settings.parameters | values, place)
    return replace(cell, settings=replace(cell.settings, parameters=parameters))


def _changed(cell: Cell, change: Change, place: str) -> Cell:
    settings = with_parameters(cell, change.parameters, f"{place}.parameters.").settings
    settings = replace(
        settings,
        switches={name: True for name, on in (settings.switches | change.switches).items() if on},
        sees_bias=settings.sees_bias if change.sees_bias is None else change.sees_bias,
    )
    if budget := change.budget:
        settings = replace(
            settings, budget=budget.limit(settings.dimension), counts_generations=bool(budget.generations)
        )
    return replace(cell, settings=settings, seeds=cell.seeds if change.seeds is None else change.seeds)


def _protocol(name: str, paper: Paper, file: str) -> Iterator[Cell]:
    """Every combination of algorithm, dimension and function, those with no seeds included."""
    for algorithm, entry in paper.algorithms.items():
        method, values = (entry.method or algorithm, {key: choice.value for key, choice in entry.parameters.items()})
        parameters = checked_parameters(method, values, f"{file}: algorithms.{algorithm}.parameters.")
        for dimension, function in itertools.product(paper.dimensions, paper.functions):
            settings = Settings(
                method=method,
                parameters=parameters,
                suite=paper.suite,
                function=function,
                dimension=dimension,
                budget=paper.budget.limit(dimension),
                counts_generations=bool(paper.budget.generations),
                seed_label=f"{name}/{algorithm}/{function}/{dimension}",
                reported=paper.checkpoints,
                target=paper.target,
            )
            cell = Cell(name, algorithm, "", paper.seeds, settings)
            for index, change in enumerate(paper.exceptions):
                if applies(change, cell):
                    cell = _changed(cell, change, f"{file}: exceptions.{index}")
            yield cell


def paper_cells(name: str, paper: Paper, file: str) -> list[Cell]:
    """The paper's own cells, then its variants'. A variant gets no cell where it would repeat the paper's."""
    protocol = list(_protocol(name, paper, file))
    cells = list(protocol)
    for label, variant in paper.variants.items():
        for values, base in itertools.product(combinations(variant.grid), protocol):
            if applies(variant, base):
                place = f"{file}: variants.{label}"
                cell = with_parameters(_changed(base, variant, place), values, f"{place}.grid.")
                if cell.settings != base.settings or not base.seeds:
                    cells.append(replace(cell, variant=variant_name(label, values)))
    return [cell for cell in cells if cell.seeds]


def variant_name(label: str, values: dict[str, Any]) -> str:
    return "_".join([label, *(re.sub(r"[^a-z0-9.-]", "-", str(value).lower()) for value in values.values())])


def _reseeded(cell: Cell, study: str) -> Cell:
    return replace(cell, settings=replace(cell.settings, seed_label=f"{cell.settings.seed_label}/{study}"))


def fault_cells(name: str, paper: Paper, file: str) -> list[Cell]:
    """The deliberately faulty variants of the power study, with seeds that the record does not use."""
    protocol = list(_protocol(name, paper, file)) if paper.faults else []
    return [
        replace(_reseeded(_changed(base, fault, f"{file}: faults.{label}"), FAULT), variant=f"{FAULT}-{label}")
        for label, fault in paper.faults.items()
        for base in protocol
        if applies(fault, base)
    ]


def calibration_cells(name: str, paper: Paper, file: str) -> list[Cell]:
    """Each candidate reading on the calibration cells, with seeds that the record does not use."""
    if paper.calibration is None:
        return []
    calibration, chosen, cells = paper.calibration, paper.calibration.cells, {}
    for base in _protocol(name, paper, file):
        s = base.settings
        grids = calibration.readings.get(base.algorithm)
        functions = calibration.functions or chosen.function or paper.functions
        if grids is None or s.function not in functions or s.dimension not in (chosen.dimension or paper.dimensions):
            continue
        stop_at = max(chosen.evaluations) if chosen.evaluations else None
        seeds = calibration.seeds_for(base.algorithm)
        own = _reseeded(replace(base, seeds=seeds, settings=replace(s, stop_at=stop_at)), CALIBRATION)
        for values in [{}, *(values for grid in grids for values in combinations(grid))]:
            cell = with_parameters(own, values, f"{file}: calibration.readings.{base.algorithm}.")
            changed = {key: value for key, value in cell.settings.parameters.items() if value != s.parameters[key]}
            digest = hashlib.sha256(json.dumps(changed, sort_keys=True).encode()).hexdigest()[:8]
            cell = replace(cell, variant=f"{CALIBRATION}-{digest}" if changed else CALIBRATION)
            cells[cell.name] = cell
    return list(cells.values())
