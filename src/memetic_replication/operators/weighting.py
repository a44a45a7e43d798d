"""DECC-G's adaptive weighting (Yang, Tang and Yao 2008): scale each group of a point by a weight found by DE."""

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, copy, gather, load, store, zeros
from memetic_replication.numerics.streams import Stream
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector
from memetic_replication.operators.mutants import Mutant, Strategy, binomial_trial, compose, draw_donors
from memetic_replication.operators.population import Population, copy_member, evaluate_trial
from memetic_replication.problems.box import Box, Repair, clip_lanes, draw_point
from memetic_replication.problems.evaluator import Evaluator

_SCALE, _CROSSOVER_RATE = 0.5, 0.9


class _Weighting(Struct):
    origin: Vector
    group_of: Indices  # for each variable
    box: Box  # of the weights
    weights: Matrix
    values: Vector
    trials: Matrix
    trial_values: Vector
    mutant: Mutant
    point: Population


@inlined
def _weighted_value(
    de: _Weighting, weights: Vector, rival: float, population: Population, member: int, evaluator: Evaluator
) -> float:
    x = de.point.x[0]
    for at in range(0, len(x), WIDTH):
        store(x, at, clip_lanes(evaluator.box, at, load(de.origin, at) * gather(weights, de.group_of, at)))
    value = evaluate_trial(de.point, 0, max(rival, population.values[member]), evaluator)
    if value < population.values[member]:
        copy_member(de.point, 0, population, member)
    return value


@compiled
def _optimise(
    de: _Weighting, generations: int, population: Population, member: int, evaluator: Evaluator, stream: Stream
) -> None:
    size = len(de.values)
    for k in range(size):
        draw_point(de.box, de.weights[k], stream)
        de.values[k] = _weighted_value(de, de.weights[k], np.inf, population, member, evaluator)
    for _ in range(generations):
        if evaluator.finished:
            return
        for k in range(size):
            draw_donors(de.mutant, 3, k, de.values, False, stream)
            compose(de.mutant, Strategy.RAND_1, k, k, _SCALE, 0.0)
            binomial_trial(de.mutant, de.weights, k, _CROSSOVER_RATE, -1, de.box, Repair.REFLECT, stream, de.trials[k])
            de.trial_values[k] = _weighted_value(de, de.trials[k], de.values[k], population, member, evaluator)
        for k in range(size):
            if de.trial_values[k] <= de.values[k]:
                copy(de.trials[k], de.weights[k])
                de.values[k] = de.trial_values[k]


def weigh(
    population: Population, member: int, groups: list[Indices], size: int, generations: int, evaluator: Evaluator,
    stream: Stream,
) -> None:  # fmt: skip
    """Replace the member by the best weighted version of it that `size` weight vectors find, if better."""
    box, origin = evaluator.box, population.x[member].copy()
    ends = np.array([box.corner, box.corner + box.width]) / np.where(origin == 0, 1.0, origin)
    lower = np.array([ends.min(axis=0)[group].max() for group in groups])
    upper = np.array([ends.max(axis=0)[group].min() for group in groups])
    if not (lower < upper).all():
        return
    group_of = np.zeros(len(origin), np.int64)
    for index, group in enumerate(groups):
        group_of[group] = index
    de = _Weighting(
        origin=origin,
        group_of=group_of,
        box=Box.between(lower, upper),
        weights=zeros(size, len(groups)),
        values=np.zeros(size),
        trials=zeros(size, len(groups)),
        trial_values=np.zeros(size),
        mutant=Mutant.create(),
        point=Population.empty(1, evaluator),
    )
    _optimise(de, generations, population, member, evaluator, stream)
