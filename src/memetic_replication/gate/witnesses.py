"""Witnesses: short runs that take every branch of an algorithm, and whose every evaluated point must repeat."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from unittest import mock

import numpy as np
from pydantic import Field
from threadpoolctl import threadpool_limits

from memetic_replication.algorithms.registry import load_method
from memetic_replication.config.cells import Cell
from memetic_replication.config.schema import Section
from memetic_replication.config.validation import read_yaml
from memetic_replication.gate.witness_problem import SteepestDescent, WitnessProblem, along_the_axes
from memetic_replication.gate.witness_traces import Trace, WitnessKey
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators import quasi_newton
from memetic_replication.operators.population import Population
from memetic_replication.runs.runner import uses_blas
from memetic_replication.user_code import is_external

_REAL_SIZE = "real-size"


class Aimed(Section):
    """A witness for something that the common problems do not reach in these methods.

    It serves their readings, but no variant. With a tolerance, it serves the variants that use the `cma` package.
    """

    methods: list[str]
    problem: WitnessProblem
    changes: dict[str, object] = Field(default_factory=dict)  # to the parameters, after the first `short_phases`


class Definitions(Section):
    problems: dict[str, WitnessProblem]
    real_size: WitnessProblem
    real_size_with_blas: WitnessProblem
    with_blas: dict[str, WitnessProblem]
    aimed: dict[str, Aimed]


@cache
def _definitions() -> Definitions:
    return read_yaml(Path(__file__).with_suffix(".yaml"), Definitions, "gate/witnesses.yaml")


@dataclass(frozen=True)
class Witness:
    paper: str
    algorithm: str
    name: str
    method: str
    parameters: dict[str, object]
    counts_generations: bool
    problem: WitnessProblem
    is_aimed: bool
    is_real_size: bool
    cells: list[Cell] = field(default_factory=list)  # those that it stands for

    @cached_property
    def key(self) -> WitnessKey:
        problem = self.problem.model_dump(exclude_defaults=True)
        content = json.dumps([self.method, self.parameters, self.counts_generations, problem], sort_keys=True)
        return WitnessKey(self.paper, self.algorithm, hashlib.sha256(content.encode()).hexdigest()[:12])

    def run(self) -> Trace:
        method, solver = load_method(self.method), SteepestDescent()
        parameters = method.parameters(**self.parameters)
        evaluator, watch = self.problem.watched_evaluator(self.counts_generations)
        stream = Stream.seeded(np.random.SeedSequence(int(self.key.definition, 16)))
        points = b""  # they cannot repeat exactly where BLAS takes part
        if not self.problem.tolerance:
            with mock.patch.object(quasi_newton, "minimize", solver):
                method.run(evaluator, stream, parameters)
            points = watch.state.astype("<i8").tobytes() + solver.calls.digest()
        elif method.uses_blas:  # SciPy's own solver, alone
            start = Population.of(evaluator.box.centre, evaluator)
            quasi_newton.QuasiNewton().advance(start, 0, evaluator.budget, evaluator, stream)
        elif self.is_real_size:
            with mock.patch.object(np.linalg, "eigh", along_the_axes):
                method.run(evaluator, stream, parameters)
        else:
            method.run(evaluator, stream, parameters)
        return Trace(
            paper=self.paper,
            algorithm=self.algorithm,
            witness=self.name,
            definition=self.key.definition,
            tolerance=f"{self.problem.tolerance:g}",
            points_digest=hashlib.sha256(points + b"%d" % evaluator.recoveries).hexdigest()[:16],
            errors=" ".join(map(repr, evaluator.best_errors().tolist())),
        )


def _witnesses_of(cell: Cell) -> Iterator[Witness]:
    settings, definitions = cell.settings, _definitions()
    short_phases = load_method(settings.method).short_phases

    def witness(name: str, changes: dict[str, object], problem: WitnessProblem) -> Witness:
        return Witness(
            paper=cell.id.paper,
            algorithm=cell.id.algorithm,
            name=f"{cell.id.series}/{name}",
            method=settings.method,
            parameters=settings.parameters | changes,
            counts_generations=settings.counts_generations and not problem.tolerance,
            problem=problem,
            is_aimed=name in definitions.aimed,
            is_real_size=name.startswith(_REAL_SIZE),
        )

    uses_the_package = settings.parameters.get("engine") == "cma"  # nothing can stand in for its BLAS
    if not uses_the_package:
        for number, changes in enumerate(short_phases, start=1):
            for name, problem in definitions.problems.items():
                yield witness(f"{name}-{number}", {**changes}, problem)
    if uses_blas(settings):
        for name, problem in definitions.with_blas.items():
            yield witness(f"{name}-with-blas", {}, problem)
        problem = definitions.real_size_with_blas if uses_the_package else definitions.real_size
        dimension = settings.dimension
        yield witness(f"{_REAL_SIZE}-{dimension}", {}, problem.model_copy(update={"dimension": dimension}))
    is_a_reading = cell.id.variant is None and cell.id.undone is None
    for name, aimed in definitions.aimed.items():
        suits_the_cell = uses_the_package if aimed.problem.tolerance else is_a_reading and not uses_the_package
        if settings.method in aimed.methods and suits_the_cell:
            yield witness(name, {**short_phases[0], **aimed.changes}, aimed.problem)


def witnesses(cells: Iterable[Cell]) -> list[Witness]:
    """Cells with like parameters share theirs. A user's own function has none, since we do not know its phases."""
    found: dict[WitnessKey, Witness] = {}
    by_settings: dict[str, list[Witness]] = {}
    for cell in cells:
        settings = cell.settings
        if is_external(settings.method):
            continue
        own = repr([cell.id.entrant.base, settings.parameters, settings.counts_generations, settings.dimension])
        if own not in by_settings:
            by_settings[own] = [found.setdefault(witness.key, witness) for witness in _witnesses_of(cell)]
        for witness in by_settings[own]:
            witness.cells.append(cell)
    return list(found.values())


def run_witnesses(cells: Iterable[Cell]) -> list[Trace]:
    """Experiments that share a method and its parameters share their witnesses' runs too."""
    by_definition: dict[str, Trace] = {}
    traces = []
    with threadpool_limits(1):
        for witness in witnesses(cells):
            if witness.key.definition not in by_definition:
                by_definition[witness.key.definition] = witness.run()
            trace = by_definition[witness.key.definition]
            traces.append(replace(trace, paper=witness.paper, algorithm=witness.algorithm, witness=witness.name))
    return traces
