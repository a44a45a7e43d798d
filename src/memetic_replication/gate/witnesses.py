"""Witnesses: short runs that take every branch of an algorithm, and whose every evaluated point must repeat."""

import hashlib
import json
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from memetic_replication.algorithms.registry import is_external, load_method
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.schema import Section
from memetic_replication.experiments.validation import read_yaml
from memetic_replication.gate.watched import SteepestDescent, Watch
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators import quasi_newton
from memetic_replication.operators.population import Population
from memetic_replication.problems.box import Box
from memetic_replication.problems.suites import benchmark

COLUMNS = ["paper", "algorithm", "witness", "definition", "tolerance", "points_digest", "errors"]
_EVALUATIONS_FOR_A_GENERATION = 20


class Problem(Section):
    function: int
    dimension: int
    budget: int
    interval: tuple[float, float] | None = None
    bounded: bool = True
    terrace: float = 0.0
    ceiling: float = math.inf
    tolerance: float = 0.0


class Definitions(Section):
    problems: dict[str, Problem]
    with_blas: dict[str, Problem]
    shortened: dict[str, list[dict[str, object]]]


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
    problem: Problem
    cells: list[Cell] = field(default_factory=list)  # those that it stands for

    @cached_property
    def definition(self) -> str:
        content = [
            self.method,
            self.parameters,
            self.counts_generations,
            self.problem.model_dump(exclude_defaults=True),
        ]
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:12]

    def trace(self) -> tuple[str, str]:
        """A digest of the points evaluated and the failures recovered from, and the best error after each quarter."""
        p, method, solver = self.problem, load_method(self.method), SteepestDescent()
        problem = benchmark("classic", p.function, p.dimension, shifted=True)
        lower, upper = np.transpose([p.interval or problem.interval] * p.dimension)
        box = Box.between(lower, upper, p.bounded)
        budget = p.budget // _EVALUATIONS_FOR_A_GENERATION if self.counts_generations else p.budget
        quarters = [budget * quarter // 4 for quarter in range(1, 5)]
        evaluator = problem.evaluator(budget, quarters, box=box, counts_generations=self.counts_generations)
        watch = Watch.over(problem, evaluator, p.terrace, p.ceiling)
        stream, parameters = (
            Stream.seeded(np.random.SeedSequence(int(self.definition, 16))),
            method.Parameters(**self.parameters),
        )
        if not p.tolerance:
            with mock.patch.object(quasi_newton, "minimize", solver):
                method.run(evaluator, stream, parameters)
        elif getattr(method, "USES_BLAS", False):  # SciPy's own solver, alone
            quasi_newton.QuasiNewton().advance(Population.of(box.centre, evaluator), 0, budget, evaluator, stream)
        else:
            method.run(evaluator, stream, parameters)
        points = b"" if p.tolerance else watch.state.astype("<i8").tobytes() + solver.calls.digest()
        digest = hashlib.sha256(points + b"%d" % evaluator.recoveries).hexdigest()[:16]
        return digest, " ".join(map(repr, evaluator.best_errors().tolist()))


def _witnesses_of(cell: Cell) -> Iterator[Witness]:
    s, definitions = cell.settings, _definitions()
    through_package = s.parameters.get("engine") == "cma"
    common = cell.paper, cell.algorithm
    for number, changes in enumerate([] if through_package else definitions.shortened.get(s.method, [{}]), start=1):
        for name, problem in definitions.problems.items():
            yield Witness(
                *common,
                f"{cell.entrant}/{name}-{number}",
                s.method,
                s.parameters | changes,
                s.counts_generations,
                problem,
            )
    if s.uses_blas:
        for name, problem in definitions.with_blas.items():
            yield Witness(*common, f"{cell.entrant}/{name}-with-blas", s.method, s.parameters, False, problem)


def witnesses(cells: Iterable[Cell]) -> list[Witness]:
    """Cells with like parameters share theirs. A user's own function has none, since we do not know its phases."""
    found: dict[tuple[str, str, str], Witness] = {}
    by_parameters: dict[str, list[Witness]] = {}
    for cell in cells:
        s = cell.settings
        if (key := repr([cell.paper, cell.algorithm, s.parameters, s.counts_generations])) not in by_parameters:
            own = () if is_external(s.method) else _witnesses_of(cell)
            by_parameters[key] = [found.setdefault((w.paper, w.algorithm, w.definition), w) for w in own]
        for witness in by_parameters[key]:
            witness.cells.append(cell)
    return list(found.values())


def witness_frame(cells: Iterable[Cell]) -> pd.DataFrame:
    """Runs them all."""
    with threadpool_limits(1):
        rows = [
            [w.paper, w.algorithm, w.name, w.definition, f"{w.problem.tolerance:g}", *w.trace()]
            for w in witnesses(cells)
        ]
    return pd.DataFrame(rows, columns=COLUMNS)
