"""A small problem that keeps a digest of every point at which it is evaluated, and a solver that needs no BLAS."""

import hashlib
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from memetic_replication.numerics.lanes import WIDTH, first_lanes, load, padded, store, to_bits, where
from memetic_replication.numerics.structs import Indices, Struct, Vector
from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.evaluator import Evaluator
from memetic_replication.problems.objective import Pointer, call_objective, compile_objective, view


class Watch(Struct):
    objective: int
    data: int
    dim: int
    moved: Indices
    terrace: float  # if positive, values are rounded down to its multiples, which makes ties
    ceiling: float  # values above it are infinite
    state: Indices

    @classmethod
    def over(cls, problem: Benchmark, evaluator: Evaluator, terrace: float, ceiling: float) -> "Watch":
        """Stand between the evaluator and its objective."""
        inner = {"objective": evaluator.objective, "data": evaluator.data, "moved": evaluator.moved}
        watch = cls(**inner, dim=problem.dim, terrace=terrace, ceiling=ceiling, state=np.ones(WIDTH, np.int64))  # type: ignore[arg-type]
        evaluator.objective, evaluator.data = compile_objective(_watched, Watch).address, watch.address
        return watch


def _watched(watch: Watch, point: Pointer, cache: Pointer, moved: Pointer, count: int, rival: float) -> float:
    x, state = view(point, padded(watch.dim)), load(watch.state, 0)
    for at in range(0, watch.dim, WIDTH):
        state += to_bits(where(first_lanes(watch.dim - at), load(x, at) + 0.0, 0.0))  # -0.0 counts as 0.0
        state = state ^ (state << 13)  # Marsaglia's xorshift
        state = state ^ (state >> 7)
        state = state ^ (state << 17)
    store(watch.state, 0, state)
    value = call_objective(watch.objective, watch.data, x, view(cache, 0), watch.moved, count, math.inf)
    if watch.terrace > 0:
        value = np.floor(value / watch.terrace) * watch.terrace
    # It gives up on a lost trial whenever it may, so an operator that passes a wrong rival is found out.
    return math.inf if value > rival or value > watch.ceiling else value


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
