"""The one evaluator. It owns the budget, the best value so far, the checkpoints and the stop.

Algorithms reach the objective only through `evaluate`, `evaluate_batch` and `try_move`, and each point costs one
evaluation. Once the run has finished, all give infinity without calling the objective, so no operator can
overspend.

`evaluate` and `try_move` take a `rival`: a value above it may come back as infinity. An operator that only asks who
wins passes the value to beat, which lets an objective stop early; any other passes infinity.
"""

import math
from collections.abc import Sequence

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import copy, pad, unsigned, zeros
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector
from memetic_replication.problems.box import Box
from memetic_replication.problems.objective import EVERYTHING, call_objective

_NEVER = 2**62


class Evaluator(Struct):
    objective: int  # addresses: see `objective.py`
    data: int
    box: Box
    budget: int  # in generations if `counts_generations`, else in evaluations
    counts_generations: bool
    stop_at: int  # below the budget for the prefix of a run; schedules still follow the budget
    target: float  # the run ends at an error this low
    visible_bias: float  # added to every value the algorithm sees, with the rounding that this brings
    checkpoints: Indices  # ascending, ended by `_NEVER`
    trace: Vector  # the best error at each checkpoint
    keeps_best_point: bool  # copying costs more than a cheap move, so benchmark runs go without
    best_point: Vector
    start: Vector  # a point that the user wants tried first; empty if there is none
    moved: Indices  # a move sets the variables `moved[:count]`...
    moved_to: Vector  # ...to `moved_to[:count]`
    move_cache: Vector
    batch_objective: int = 0  # the address of one that takes rows of points, if the user's function does
    used: int = 0
    generation: int = 0
    checkpoints_passed: int = 0
    best_error: float = math.inf
    finished: bool = False
    recoveries: int = 0  # numerical failures that an operator recovered from
    exact_until: int = -1  # the evaluations before BLAS first took part, if it did; so many are the same on any CPU
    outside: int = 0  # calls outside the bounds, which only a user's own optimiser can make

    @classmethod
    def create(
        cls,
        objective: int,
        data: int,
        cache_size: int,
        box: Box,
        budget: int,
        checkpoints: Sequence[int] = (),
        *,
        counts_generations: bool = False,
        stop_at: int | None = None,
        target: float = -math.inf,
        visible_bias: float = 0.0,
        keeps_best_point: bool = False,
        start: Vector | None = None,
        batch_objective: int = 0,
    ) -> "Evaluator":
        return cls(
            objective=objective,
            data=data,
            box=box,
            budget=budget,
            counts_generations=counts_generations,
            stop_at=min(budget, stop_at or budget),
            target=target,
            visible_bias=visible_bias,
            checkpoints=np.array([*checkpoints, _NEVER], np.int64),
            trace=np.zeros(len(checkpoints)),
            keeps_best_point=keeps_best_point,
            best_point=zeros(box.dim),
            start=np.zeros(0) if start is None else pad(start),
            moved=np.zeros(box.dim, np.int64),
            moved_to=zeros(box.dim),
            move_cache=zeros(cache_size),
            batch_objective=batch_objective,
        )

    def first_point(self) -> Vector | None:
        """The user's start, for as long as nothing has been evaluated."""
        return self.start if len(self.start) and self.used == 0 else None

    def note_blas(self) -> None:
        if self.exact_until < 0:
            self.exact_until = self.used

    def best_errors(self) -> Vector:
        """The best error at each checkpoint up to the stop. A run that met its target keeps its last value."""
        reached = self.trace[self.checkpoints[:-1] <= self.stop_at]
        reached[self.checkpoints_passed :] = self.best_error
        return reached


@inlined
def _advance_clock(evaluator: Evaluator, time: int) -> None:
    if time == evaluator.checkpoints[evaluator.checkpoints_passed]:
        evaluator.trace[evaluator.checkpoints_passed] = evaluator.best_error
        evaluator.checkpoints_passed += 1
    if time >= evaluator.stop_at:
        evaluator.finished = True


@inlined
def _book(evaluator: Evaluator, x: Vector, value: float) -> float:
    """Count one evaluation, and return its value as the algorithm sees it."""
    value = math.inf if math.isnan(value) else value + evaluator.visible_bias
    error = value - evaluator.visible_bias
    evaluator.used += 1
    if error < evaluator.best_error or evaluator.used == 1:
        evaluator.best_error = error
        if evaluator.keeps_best_point:
            copy(x, evaluator.best_point)
        if error <= evaluator.target:
            evaluator.finished = True
    if not evaluator.counts_generations:
        _advance_clock(evaluator, evaluator.used)
    return value


@inlined
def _spend(evaluator: Evaluator, x: Vector, cache: Vector, count: int, rival: float) -> float:
    if evaluator.finished:
        return math.inf
    rival = max(rival - evaluator.visible_bias, evaluator.best_error)
    value = call_objective(evaluator.objective, evaluator.data, x, cache, evaluator.moved, count, rival)
    return _book(evaluator, x, value)


@compiled
def evaluate_as_the_worst(evaluator: Evaluator, x: Vector) -> float:
    """For a point that has no value. It costs an evaluation like any other."""
    return math.inf if evaluator.finished else _book(evaluator, x, math.inf)


@compiled
def evaluate(evaluator: Evaluator, x: Vector, cache: Vector, rival: float) -> float:
    """The value at `x`; NaN counts as infinity. Fills `cache`, which makes later moves from `x` cheap."""
    return _spend(evaluator, x, cache, EVERYTHING, rival)


@compiled
def evaluate_batch(evaluator: Evaluator, x: Matrix, values: Vector) -> None:
    """`evaluate` for each row, in one call of `batch_objective`. Rows after the end of the run do not count."""
    count = len(values)
    if evaluator.finished:
        count = 0
    elif not evaluator.counts_generations:
        count = min(count, evaluator.stop_at - evaluator.used)
    if count > 0:
        count = int(call_objective(evaluator.batch_objective, 0, x, values, evaluator.moved, count, math.inf))
    for row in range(len(values)):
        if row >= count:
            values[row] = math.inf
            continue
        values[row] = _book(evaluator, x[row], values[row])
        if evaluator.best_error <= evaluator.target:
            count = 0


@inlined
def _swap_move(evaluator: Evaluator, x: Vector, count: int) -> None:
    moved, moved_to = evaluator.moved, evaluator.moved_to
    for k in range(count):
        variable = unsigned(moved[k])
        x[variable], moved_to[k] = moved_to[k], x[variable]


@compiled
def try_move(evaluator: Evaluator, x: Vector, cache: Vector, count: int, rival: float) -> float:
    """The value at `x` with `count` distinct variables moved (see `Evaluator.moved`). Leaves `x` as it was."""
    copy(cache, evaluator.move_cache)
    _swap_move(evaluator, x, count)
    value = _spend(evaluator, x, evaluator.move_cache, count, rival)
    _swap_move(evaluator, x, count)
    return value


@compiled
def accept_move(evaluator: Evaluator, x: Vector, cache: Vector, count: int) -> None:
    """Apply the move that was tried last."""
    _swap_move(evaluator, x, count)
    copy(evaluator.move_cache, cache)


@compiled
def end_generation(evaluator: Evaluator) -> None:
    evaluator.generation += 1
    if evaluator.counts_generations:
        _advance_clock(evaluator, evaluator.generation)


@compiled
def progress(evaluator: Evaluator) -> float:
    """The share of the budget that is spent."""
    return (evaluator.generation if evaluator.counts_generations else evaluator.used) / evaluator.budget
