"""A witness's problem, which keeps a digest of every point evaluated, and stand-ins for what needs BLAS."""

import hashlib
import math
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from memetic_replication.config.schema import Section
from memetic_replication.numerics.lanes import WIDTH, first_lanes, load, padded, store, to_bits, where
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector
from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.box import Box
from memetic_replication.problems.evaluator import Evaluator
from memetic_replication.problems.objective import Pointer, call_objective, compile_objective, view
from memetic_replication.problems.suites import benchmark

_EVALUATIONS_FOR_A_GENERATION = 20


class Watch(Struct):
    """Stands between an evaluator and its objective."""

    objective: int
    data: int
    dim: int
    moved: Indices
    ridge: float
    scale: float
    terrace: float
    ceiling: float
    state: Indices  # the digest


def _watched(watch: Watch, point: Pointer, cache: Pointer, moved: Pointer, count: int, rival: float) -> float:
    x, state = view(point, padded(watch.dim)), load(watch.state, 0)
    for at in range(0, watch.dim, WIDTH):
        state += to_bits(where(first_lanes(watch.dim - at), load(x, at) + 0.0, 0.0))  # -0.0 counts as 0.0
        state = state ^ (state << 13)  # Marsaglia's xorshift
        state = state ^ (state >> 7)
        state = state ^ (state << 17)
    store(watch.state, 0, state)
    value = call_objective(watch.objective, watch.data, x, view(cache, 0), watch.moved, count, math.inf)
    if watch.ridge > 0:
        value += watch.ridge * x[0] * x[0]
    value *= watch.scale
    if watch.terrace > 0:
        value = np.floor(value / watch.terrace) * watch.terrace
    # It gives up on a lost trial whenever it may, so an operator that passes a wrong rival is found out.
    return math.inf if value > rival or value > watch.ceiling else value


@cache
def _shifted_function(function: int, dimension: int) -> Benchmark:
    """Kept for good, since an evaluator holds only its address."""
    return benchmark("classic", function, dimension, shifted=True)


class WitnessProblem(Section):
    function: int  # of the suite `classic`, with its optimum shifted
    dimension: int
    budget: int
    interval: tuple[float, float] | None = None  # by default the function's own
    bounded: bool = True
    ridge: float = 0.0  # so many times the square of the first variable is added, which makes it ill-conditioned
    scale: float = 1.0  # multiplies the values
    terrace: float = 0.0  # if positive, values are rounded down to its multiples, which makes ties
    ceiling: float = math.inf  # values above it are infinite
    tolerance: float = 0.0  # if positive, BLAS takes part, and the errors need only agree this well

    def watched_evaluator(self, counts_generations: bool) -> tuple[Evaluator, Watch]:
        """It has a checkpoint after each quarter of the budget, and must not outlive the watch."""
        problem = _shifted_function(self.function, self.dimension)
        lower, upper = np.transpose([self.interval or problem.interval] * self.dimension)
        box = Box.between(lower, upper, self.bounded)
        budget = self.budget // _EVALUATIONS_FOR_A_GENERATION if counts_generations else self.budget
        quarters = [budget * quarter // 4 for quarter in range(1, 5)]
        evaluator = problem.evaluator(budget, quarters, box=box, counts_generations=counts_generations)
        watch = Watch(
            objective=evaluator.objective,
            data=evaluator.data,
            dim=problem.dim,
            moved=evaluator.moved,
            ridge=self.ridge,
            scale=self.scale,
            terrace=self.terrace,
            ceiling=self.ceiling,
            state=np.ones(WIDTH, np.int64),
        )
        evaluator.objective, evaluator.data = compile_objective(_watched, Watch).address, watch.address
        return evaluator, watch


class SteepestDescent:
    """Takes the place of `scipy.optimize.minimize`, and notes how it was called."""

    def __init__(self) -> None:
        self.calls = hashlib.sha256()

    def __call__(self, function: Callable[[Vector], tuple[float, Vector]], x: Vector, bounds: Any, **rest: Any) -> None:
        self.calls.update(repr([bounds.lb.tolist(), bounds.ub.tolist(), sorted(rest.items())]).encode())
        (value, gradient), length = function(x), 1.0
        while gradient.any() and length > 1e-6:
            trial = x - gradient * (length / abs(gradient).max())
            trial_value, trial_gradient = function(trial)
            if trial_value < value:
                x, value, gradient, length = trial.clip(bounds.lb, bounds.ub), trial_value, trial_gradient, length * 2
            else:
                length /= 16


def along_the_axes(covariance: Matrix) -> tuple[Vector, Matrix]:
    """Takes the place of `numpy.linalg.eigh`, whose vectors turn with the rounding wherever two values are equal."""
    return covariance.diagonal().copy(), np.eye(len(covariance))
