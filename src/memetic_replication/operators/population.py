"""Evaluated points. A lone point, such as a local search's, is a population of one."""

import math

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, copy, fma, lane_sum, load, splat, zeros
from memetic_replication.numerics.streams import Stream, below
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector
from memetic_replication.problems.box import draw_point
from memetic_replication.problems.evaluator import Evaluator, accept_move, evaluate, evaluate_batch, try_move


class Population(Struct):
    x: Matrix  # a padded row for each member
    values: Vector
    caches: Matrix  # what the objective needs to evaluate a move from each member cheaply
    births: Indices  # the evaluation that created each member: its identity, which moves keep

    @classmethod
    def empty(cls, size: int, evaluator: Evaluator) -> "Population":
        return cls(
            x=zeros(size, evaluator.box.dim),
            values=np.full(size, math.inf),
            caches=zeros(size, len(evaluator.move_cache)),
            births=np.zeros(size, np.int64),
        )

    @classmethod
    def uniform(cls, size: int, evaluator: Evaluator, stream: Stream) -> "Population":
        population = cls.empty(size, evaluator)
        redraw(population, population.take_start(evaluator), evaluator, stream)
        return population

    @classmethod
    def of(cls, x: Vector, evaluator: Evaluator) -> "Population":
        """Evaluate one padded point."""
        population = cls.empty(1, evaluator)
        population.x[0] = x
        evaluate_member(population, 0, evaluator)
        return population

    def take_start(self, evaluator: Evaluator) -> int:
        """Make the user's start the first member. Returns its place, or -1 if there is no start."""
        if (start := evaluator.first_point()) is None:
            return -1
        self.x[0] = start
        evaluate_member(self, 0, evaluator)
        return 0

    def __len__(self) -> int:
        return len(self.values)

    def best(self) -> int:
        return int(self.values.argmin())

    def any_best(self, stream: Stream) -> int:
        """One of the members that share the best value, drawn uniformly."""
        (equals,) = (self.values == self.values.min()).nonzero()
        return int(equals[below(stream, len(equals))])

    def copy_of_best(self, evaluator: Evaluator) -> "Population":
        point = Population.empty(1, evaluator)
        copy_member(self, self.best(), point, 0)
        return point


@compiled
def evaluate_trial(population: Population, member: int, rival: float, evaluator: Evaluator) -> float:
    """Evaluate a row of `x` that was just overwritten, and that matters only if it is no worse than `rival`."""
    population.values[member] = evaluate(evaluator, population.x[member], population.caches[member], rival)
    population.births[member] = evaluator.used
    return population.values[member]


@compiled
def evaluate_member(population: Population, member: int, evaluator: Evaluator) -> float:
    return evaluate_trial(population, member, math.inf, evaluator)


@inlined
def _evaluate_together(population: Population, start: int, stop: int, evaluator: Evaluator) -> None:
    before = evaluator.used
    evaluate_batch(evaluator, population.x[start:stop], population.values[start:stop])
    for member in range(start, stop):
        population.births[member] = min(before + 1 + member - start, evaluator.used)


@compiled
def evaluate_members(population: Population, start: int, stop: int, evaluator: Evaluator) -> None:
    """Those from `start` up to `stop`: in one call, if the objective takes batches."""
    if evaluator.batch_objective and start < stop:
        _evaluate_together(population, start, stop, evaluator)
        return
    for member in range(start, stop):
        evaluate_member(population, member, evaluator)


@compiled
def evaluate_trials(population: Population, rivals: Vector, evaluator: Evaluator) -> None:
    """The same for the first members, each of which has a rival."""
    if evaluator.batch_objective:
        _evaluate_together(population, 0, len(rivals), evaluator)
        return
    for member, rival in enumerate(rivals):
        evaluate_trial(population, member, rival, evaluator)


@compiled
def redraw(population: Population, spared: int, evaluator: Evaluator, stream: Stream) -> None:
    """Replace every member except `spared` (-1 for none) by a uniform point."""
    for member in range(len(population.values)):
        if member != spared:
            draw_point(evaluator.box, population.x[member], stream)
    evaluate_members(population, 0, spared, evaluator)
    evaluate_members(population, spared + 1, len(population.values), evaluator)


@compiled
def copy_member(source: Population, member: int, target: Population, slot: int) -> None:
    copy(source.x[member], target.x[slot])
    copy(source.caches[member], target.caches[slot])
    target.values[slot], target.births[slot] = source.values[member], source.births[member]


@inlined
def move_if_better(population: Population, member: int, count: int, evaluator: Evaluator) -> float:
    """Try the evaluator's pending move on a member and keep it on a strict gain. Returns the value tried."""
    x, cache = population.x[member], population.caches[member]
    value = try_move(evaluator, x, cache, count, math.inf)
    if value < population.values[member]:
        accept_move(evaluator, x, cache, count)
        population.values[member] = value
    return value


@inlined
def lowest(values: Vector) -> int:
    found = 0
    for k in range(1, len(values)):
        if values[k] < values[found]:
            found = k
    return found


@inlined
def highest(values: Vector) -> int:
    found, largest = 0, values[0]
    for k in range(1, len(values)):
        if values[k] > largest:
            found, largest = k, values[k]
    return found


@inlined
def squared_distance(a: Vector, b: Vector) -> float:
    total = splat(0.0)
    for at in range(0, len(a), WIDTH):
        gap = load(a, at) - load(b, at)
        total = fma(gap, gap, total)
    return lane_sum(total)


@compiled
def nearest_distance(population: Population, member: int) -> float:
    """The distance to the nearest different member; infinity if there is none."""
    nearest = math.inf
    for other in range(len(population.values)):
        square = squared_distance(population.x[member], population.x[other])
        if 0.0 < square < nearest:
            nearest = square
    return math.sqrt(nearest)


@compiled
def keep_best(population: Population, newcomers: Population, count: int, distinct: bool) -> None:
    """Keep the best of the population and the first `count` newcomers; members win ties.

    With `distinct`, a newcomer that is a copy of a member is dropped.
    """
    values, worst = population.values, highest(population.values)
    for newcomer in range(count):
        value = newcomers.values[newcomer]
        admitted = value < values[worst]
        if admitted and distinct:
            for member in range(len(values)):
                if values[member] == value and squared_distance(population.x[member], newcomers.x[newcomer]) == 0:
                    admitted = False
        if admitted:
            copy_member(newcomers, newcomer, population, worst)
            worst = highest(values)
