"""From a paper's config to its recorded cells, and to the cell that serves each entrant."""

import itertools
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeVar

from memetic_replication.config.cells import Cell, checked_parameters, stopped
from memetic_replication.config.identities import (
    AS_RUN,
    AS_WRITTEN,
    CellId,
    Entrant,
    Problem,
    Reading,
    VariantId,
)
from memetic_replication.config.method_defaults import with_defaults
from memetic_replication.config.schema import Adjustment, Algorithm, Departure, Grid, Paper, Scope
from memetic_replication.config.settings import Settings
from memetic_replication.errors import UserError

YOURS = "yours"  # the key of a user's optimiser in `bench`
Adjusting = TypeVar("Adjusting", bound=Adjustment)


class Slot(NamedTuple):
    """A place in a table that needs runs."""

    entrant: Entrant
    problem: Problem
    reading: Reading


@dataclass(frozen=True)
class Protocol:
    """Everything that the record holds of one paper."""

    cells: dict[CellId, Cell]  # as written, their variants, as run, their variants, and the ablations
    serving: dict[Slot, Cell]  # a slot that is not here has no runs
    entrants: dict[str, Entrant]  # by name


def grid_points(grid: Grid) -> list[dict[str, Any]]:
    """Each combination of the grid's values. An empty grid has one point."""
    return [dict(zip(grid, values, strict=True)) for values in itertools.product(*grid.values())]


def _variant_id(key: str, point: dict[str, Any]) -> VariantId:
    return VariantId(key, tuple(re.sub(r"[^a-z0-9.-]", "-", str(value).lower()) for value in point.values()))


def _departed(cell: Cell, departures: dict[str, Departure]) -> Cell:
    for name, departure in departures.items():
        cell = cell.adjusted(departure, f"{cell.paper.file}: departures.{name}")
    return cell


def base_cells(name: str, paper: Paper) -> Iterator[Cell]:
    """Every algorithm as written on every problem, even where an exception leaves it no seeds."""
    for algorithm, entry in paper.algorithms.items():
        method = paper.method_of(algorithm)
        values = {key: choice.value for key, choice in entry.parameters.items()}
        parameters = checked_parameters(method, values, f"{paper.file}: algorithms.{algorithm}.parameters.")
        for dimension, function in itertools.product(paper.all_dimensions, paper.functions):
            if not paper.suite.has(function, dimension):
                continue
            settings = Settings(
                method=method,
                parameters=parameters,
                suite=paper.suite.name,
                function=function,
                dimension=dimension,
                budget=paper.budget.limit(dimension),
                counts_generations=bool(paper.budget.generations),
                seed_label=f"{name}/{algorithm}/{function}/{dimension}",
                reported=paper.checkpoints_in(dimension),
                target=None if function in paper.suite.without_an_optimum else paper.target,
            )
            cell = Cell(CellId(name, algorithm, function, dimension), paper, paper.seeds, settings)
            for index, exception in enumerate(paper.exceptions):
                if cell.is_in(exception):
                    cell = cell.adjusted(exception, f"{paper.file}: exceptions.{index}")
            yield _departed(cell, cell.applicable_departures("both"))


def _as_run(base: Cell, departures: dict[str, Departure]) -> Cell:
    """With seeds of its own, since the as-written runs were in view when the departures were chosen."""
    cell = _departed(base, departures).with_own_seeds(AS_RUN).with_id(reading=AS_RUN)
    return replace(cell, departures=departures)


def _varied(bases: list[Cell], name: str, paper: Paper) -> Iterator[tuple[Entrant, Cell]]:
    """Each variant on each base that it covers. Where it would repeat the base or its first part, the base serves."""
    for key, variant in paper.all_variants.items():
        place = f"{paper.file}: variants.{key}"
        for point, base in itertools.product(grid_points(variant.grid), bases):
            if not base.is_in(variant) or (base.id.reading == AS_RUN and not variant.as_run):
                continue
            cell = base.adjusted(variant, place).with_parameters(point, f"{place}.grid.")
            if base.id.reading == AS_RUN:
                cell = cell.with_parameters(variant.as_run_parameters, f"{place}.as_run_parameters.")
            cell = cell.with_id(variant=_variant_id(key, point))
            repeats_base = base.seeds > 0 and cell.settings == stopped(base.settings, variant.stop_at)
            yield cell.id.entrant, base if repeats_base else cell


def _ablations(base: Cell) -> Iterator[Cell]:
    """The as-run reading less one departure, except where the as-written cell is that experiment already."""
    departures = base.applicable_departures("as-run")
    for name, departure in departures.items():
        undoing = next(filter(base.is_in, departure.undo), None)
        if undoing is None:
            continue
        cell = _as_run(base, {key: other for key, other in departures.items() if key != name}).with_id(undone=name)
        if replace(cell.settings, seed_label=base.settings.seed_label) != base.settings:
            yield replace(cell, seeds=undoing.seeds, settings=stopped(cell.settings, undoing.stop_at))


def _entrants(name: str, paper: Paper) -> dict[str, Entrant]:
    entrants = [Entrant(name, algorithm) for algorithm in paper.algorithms]
    for key, variant in paper.all_variants.items():
        points = [_variant_id(key, point) for point in grid_points(variant.grid)]
        if len(set(points)) < len(points):
            raise UserError(f"{paper.file}: variants.{key}.grid: two of its points have one name; remove one")
        for algorithm in filter(variant.covers_algorithm, paper.algorithms):
            entrants += [Entrant(name, algorithm, point) for point in points]
    return {entrant.name: entrant for entrant in entrants}


def _with_their_variants(bases: Iterable[Cell], name: str, paper: Paper) -> list[tuple[Entrant, Cell]]:
    own = list(bases)
    return [*((cell.id.entrant, cell) for cell in own), *_varied(own, name, paper)]


def resolve_protocol(name: str, paper: Paper) -> Protocol:
    bases = list(base_cells(name, paper))
    departing = [base for base in bases if base.applicable_departures("as-run")]
    as_run_bases = [_as_run(base, base.applicable_departures("as-run")) for base in departing]
    written = _with_their_variants(bases, name, paper)
    as_run = _with_their_variants(as_run_bases, name, paper)

    serving = {}
    for entrant, cell in written:
        serving[Slot(entrant, cell.id.problem, AS_WRITTEN)] = cell
        serving[Slot(entrant, cell.id.problem, AS_RUN)] = cell  # with no departures, both readings are these runs
    for entrant, cell in as_run:
        serving[Slot(entrant, cell.id.problem, AS_RUN)] = cell

    cells = [cell for _, cell in [*written, *as_run]]
    cells += [cell for base in departing if base.seeds for cell in _ablations(base)]
    return Protocol(
        cells={cell.id: cell for cell in cells if cell.seeds},
        serving={slot: cell for slot, cell in serving.items() if cell.seeds},
        entrants=_entrants(name, paper),
    )


def _of_the_problem(adjustment: Adjusting) -> Adjusting:
    """Without what it says of our algorithms and their runs. A user's function always gets errors, with no bias."""
    return adjustment.model_copy(update={"algorithms": None, "parameters": {}, "seeds": None, "sees_bias": None})


def cells_of_a_user(name: str, paper: Paper, method: str, runs: int, variant: str | None) -> list[Cell]:
    """Their optimiser, or a method of ours with its defaults, as one more of the paper's algorithms.

    It runs under whatever holds for all the others.
    """

    def holds_for_all(scope: Scope) -> bool:
        return all(map(scope.covers_algorithm, paper.algorithms))

    sections = {
        "algorithms": {YOURS: Algorithm.model_construct(label=method, method=method)},
        "exceptions": [_of_the_problem(change) for change in paper.exceptions if holds_for_all(change)],
        "departures": {key: _of_the_problem(d) for key, d in paper.departures.items() if holds_for_all(d)},
        "confirmation": None,
        "seeds": runs,
    }
    cells = list(base_cells(name, with_defaults(paper.model_copy(update=sections))))
    if variant is None:
        return cells
    change, place = _of_the_problem(paper.variants[variant]), f"{paper.file}: variants.{variant}"
    return [cell.adjusted(change, place) if cell.is_in(change) else cell for cell in cells]
