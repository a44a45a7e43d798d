"""Cells: one algorithm on one function in one dimension, with everything that decides its runs."""

import hashlib
import itertools
import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field, replace
from functools import cache, cached_property
from typing import Any

import numpy as np

from memetic_replication.algorithms.registry import load_method, method_digest
from memetic_replication.experiments.environment import NUMERIC_LIBRARIES, versions
from memetic_replication.experiments.schema import Adjustment, Change, Departure, Grid, Paper, Scope
from memetic_replication.experiments.validation import validate
from memetic_replication.numerics.sources import source_hash
from memetic_replication.problems.suites import SUITES

CALIBRATION, FAULT = "calibration", "fault"  # the studies that stay out of the record
AS_WRITTEN, AS_RUN = READINGS = "as-written", "as-run"
_TRACE_POINTS = 110  # about 100 once the repeats near 1 are gone


@cache
def trace_points(budget: int) -> tuple[int, ...]:
    return tuple(sorted({*np.rint(np.geomspace(1, budget, _TRACE_POINTS)[:-1]).astype(int).tolist(), budget}))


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

    @property
    def end(self) -> int:
        return self.stop_at or self.budget

    @property
    def uses_blas(self) -> bool:
        return self.parameters.get("engine") == "cma" or getattr(load_method(self.method), "USES_BLAS", False)

    def checkpoints(self) -> list[int]:
        points = {*trace_points(self.budget), *self.reported}
        return sorted(point for point in points if point <= self.end)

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
    departures: tuple[str, ...] = ()  # those in force, beyond the as-written reading's
    undone: str = ""  # the departure that an ablation leaves out

    @property
    def reading(self) -> str:
        return AS_RUN if self.departures or self.undone else AS_WRITTEN

    @property
    def varied_algorithm(self) -> str:
        return f"{self.algorithm}+{self.variant}" if self.variant else self.algorithm

    @property
    def entrant(self) -> str:
        reading = f"without-{self.undone}" if self.undone else AS_RUN if self.departures else ""
        return f"{self.varied_algorithm}+{reading}" if reading else self.varied_algorithm

    @property
    def name(self) -> str:
        return cell_name(self.paper, self.entrant, self.settings.function, self.settings.dimension)

    @cached_property
    def key(self) -> str:
        """A hash of the settings, of the numeric code that they use, and of the versions of its libraries."""
        code = (
            method_digest(self.settings.method),
            source_hash(SUITES[self.settings.suite].module, f"{__package__}.runner"),
        )
        content = json.dumps([asdict(self.settings), code, versions(*NUMERIC_LIBRARIES)], sort_keys=True)
        return hashlib.sha256(content.encode()).hexdigest()[:12]


def cell_name(paper: str, entrant: str, function: int, dimension: int) -> str:
    return f"{paper}/{entrant}/f{function:02}-d{dimension}"


def combinations(grid: Grid) -> list[dict[str, Any]]:
    return [dict(zip(grid, values, strict=True)) for values in itertools.product(*grid.values())]


def applies(change: Scope, cell: Cell) -> bool:
    filters = change.algorithms, change.functions, change.dimensions
    values = cell.algorithm, cell.settings.function, cell.settings.dimension
    return all(wanted is None or value in wanted for wanted, value in zip(filters, values, strict=True))


def checked_parameters(method: str, values: dict[str, Any], place: str) -> dict[str, Any]:
    """A parameter at its default is left out, so runs stored before it existed have the same settings."""
    return validate(load_method(method).Parameters, values, place).model_dump(exclude_defaults=True)


def with_parameters(cell: Cell, values: dict[str, Any], place: str) -> Cell:
    parameters = checked_parameters(cell.settings.method, cell.settings.parameters | values, place)
    return replace(cell, settings=replace(cell.settings, parameters=parameters))


def _stopped(settings: Settings, stop_at: int | None) -> Settings:
    if stop_at is None or stop_at >= settings.budget:
        return settings
    reported = settings.reported if stop_at in settings.checkpoints() else [*settings.reported, stop_at]
    return replace(settings, stop_at=stop_at, reported=reported)


def _reseeded(cell: Cell, purpose: str) -> Cell:
    return replace(cell, settings=replace(cell.settings, seed_label=f"{cell.settings.seed_label}/{purpose}"))


def departures_of(paper: Paper, cell: Cell, holding_in: str = AS_RUN) -> list[str]:
    return [name for name, d in paper.departures.items() if d.holds_in == holding_in and applies(d, cell)]


def _departed(cell: Cell, paper: Paper, names: Iterable[str], file: str) -> Cell:
    for name in names:
        cell = _changed(cell, paper.departures[name], f"{file}: departures.{name}")
    return cell


def _changed(cell: Cell, change: Adjustment, place: str) -> Cell:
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
        if isinstance(change, Departure) and cell.settings.budget < settings.budget:  # to compare at the paper's too
            settings = replace(settings, reported=[*settings.reported, cell.settings.budget])
    if isinstance(change, Change):
        settings = _stopped(settings, change.stop_at)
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
            yield _departed(cell, paper, departures_of(paper, cell, "both"), file)


def _as_run(base: Cell, paper: Paper, names: list[str], file: str) -> Cell:
    """With seeds of its own, since the as-written runs were in view when the departures were chosen."""
    return replace(_reseeded(_departed(base, paper, names, file), AS_RUN), departures=tuple(names))


def _variants(bases: list[Cell], paper: Paper, file: str) -> Iterator[Cell]:
    """A variant gets no cell where it would repeat its base, or the first part of it."""
    for label, variant in paper.all_variants.items():
        for values, base in itertools.product(combinations(variant.grid), bases):
            if applies(variant, base) and (variant.as_run or base.reading == AS_WRITTEN):
                place = f"{file}: variants.{label}"
                cell = with_parameters(_changed(base, variant, place), values, f"{place}.grid.")
                if cell.settings != _stopped(base.settings, variant.stop_at) or not base.seeds:
                    yield replace(cell, variant=variant_name(label, values))


def undone_in_reading(departure: Departure, written: Cell) -> bool:
    """Whether the as-run runs, read differently or earlier, already are the experiment without this departure."""
    s = written.settings
    extends = departure.budget is None or departure.budget.limit(s.dimension) > s.budget
    return extends and not (departure.parameters or departure.switches or departure.sees_bias is not None)


def _ablations(base: Cell, paper: Paper, file: str) -> Iterator[Cell]:
    """The as-run reading less one departure. With only one in force, the as-written cell is that already."""
    names = departures_of(paper, base)
    for name in names:
        undoing = next((undoing for undoing in paper.departures[name].undo if applies(undoing, base)), None)
        cell = _as_run(base, paper, [other for other in names if other != name], file)
        if undoing and replace(cell.settings, seed_label=base.settings.seed_label) != base.settings:
            yield replace(cell, undone=name, seeds=undoing.seeds, settings=_stopped(cell.settings, undoing.stop_at))


def paper_cells(name: str, paper: Paper, file: str) -> list[Cell]:
    """The as-written cells and their variants, then the as-run ones and theirs, then the ablations."""
    written = list(_protocol(name, paper, file))
    departing = [(base, names) for base in written if base.seeds and (names := departures_of(paper, base))]
    as_run = [_as_run(base, paper, names, file) for base, names in departing]
    cells = [*written, *_variants(written, paper, file), *as_run, *_variants(as_run, paper, file)]
    cells += [cell for base, _ in departing for cell in _ablations(base, paper, file)]
    return [cell for cell in cells if cell.seeds]


def variant_name(label: str, values: dict[str, Any]) -> str:
    return "_".join([label, *(re.sub(r"[^a-z0-9.-]", "-", str(value).lower()) for value in values.values())])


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
            changed = {key: value for key, value in cell.settings.parameters.items() if value != s.parameters.get(key)}
            digest = hashlib.sha256(json.dumps(changed, sort_keys=True).encode()).hexdigest()[:8]
            cell = replace(cell, variant=f"{CALIBRATION}-{digest}" if changed else CALIBRATION)
            cells[cell.name] = cell
    return list(cells.values())
