"""The three techniques of MOS-CEC2013 (LaTorre, Muelas and Peña 2013).

Each spends an allotment and returns its quality, the relative gain for each evaluation, and its count of
improving moves.
"""

import math

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, copy, load, store
from memetic_replication.numerics.ordering import sort_descending
from memetic_replication.numerics.streams import Stream, below, normal, normal_lanes, shuffle, uniform
from memetic_replication.numerics.structs import Indices, Struct, Vector
from memetic_replication.operators.mts_ls1 import probe
from memetic_replication.operators.population import Population, copy_member, evaluate_trial, highest, keep_best, lowest
from memetic_replication.operators.variation import blx
from memetic_replication.problems.box import Box, clip_lanes
from memetic_replication.problems.evaluator import Evaluator


@inlined
def _earnings(value: float, reference: float) -> float:
    return (reference - value) / abs(reference) if value < reference < math.inf and reference != 0 else 0.0


class Ga(Struct):
    crossover_rate: float
    mutation_rate: float
    children: Population


@inlined
def _tournament(values: Vector, stream: Stream) -> int:
    a, b = below(stream, len(values)), below(stream, len(values))
    return b if values[b] < values[a] else a


@inlined
def _mutate(child: Vector, rate: float, box: Box, stream: Stream) -> None:
    for _ in range(int(rate * box.dim + uniform(stream))):
        variable = below(stream, box.dim)
        while True:
            value = child[variable] + box.width[variable] * normal(stream)
            if box.lower[variable] <= value <= box.upper[variable]:
                child[variable] = value
                break


@compiled
def run_ga(ga: Ga, population: Population, allotment: int, evaluator: Evaluator, stream: Stream) -> tuple[float, int]:
    x, values, quality, generations = population.x, population.values, 0.0, 0
    while allotment > 0 and not evaluator.finished:
        count, earned, worst = min(allotment, len(values)), 0.0, values[highest(values)]
        for first in range(0, count, 2):
            a, b = _tournament(values, stream), _tournament(values, stream)
            crosses = uniform(stream) < ga.crossover_rate
            for child in range(first, min(first + 2, count)):
                if crosses:
                    blx(x[a], x[b], 0.5, evaluator.box, stream, ga.children.x[child])
                else:
                    copy(x[a if child == first else b], ga.children.x[child])
                _mutate(ga.children.x[child], ga.mutation_rate, evaluator.box, stream)
                earned += _earnings(evaluate_trial(ga.children, child, worst, evaluator), min(values[a], values[b]))
        keep_best(population, ga.children, count, False)
        allotment -= count
        quality += earned / count
        generations += 1
    return quality / max(generations, 1), 0  # the authors' GA counts no moves


class SolisWets(Struct):
    spread: float  # δ
    growth: float
    shrinkage: float
    successes: int  # in a row, before δ grows
    failures: int  # in a row, before it shrinks
    bias: Vector
    stride: Vector
    trial: Population
    streak: int = 0  # positive for successes


@inlined
def _try_stride(search: SolisWets, sign: float, population: Population, member: int, evaluator: Evaluator) -> bool:
    x, trial = population.x[member], search.trial.x[0]
    for at in range(0, len(x), WIDTH):
        store(trial, at, clip_lanes(evaluator.box, at, load(x, at) + load(search.stride, at) * sign))
    better = evaluate_trial(search.trial, 0, population.values[member], evaluator) < population.values[member]
    if better:
        copy_member(search.trial, 0, population, member)
    return better


@compiled
def run_solis_wets(
    search: SolisWets, population: Population, allotment: int, evaluator: Evaluator, stream: Stream
) -> tuple[float, int]:
    member, start, earned, moves = lowest(population.values), evaluator.used, 0.0, 0
    bias, stride, shape = search.bias, search.stride, evaluator.box.shape
    while evaluator.used < start + allotment and not evaluator.finished:
        for at in range(0, len(bias), WIDTH):
            store(stride, at, load(bias, at) + normal_lanes(stream) * load(shape, at) * search.spread)
        before = population.values[member]
        if _try_stride(search, 1.0, population, member, evaluator):
            kept, learnt = 0.2, 0.4
        elif _try_stride(search, -1.0, population, member, evaluator):
            kept, learnt = 1.0, -0.4
        else:
            kept, learnt = 0.5, 0.0
        for at in range(0, len(bias), WIDTH):
            store(bias, at, load(bias, at) * kept + load(stride, at) * learnt)
        earned += _earnings(population.values[member], before)
        moves += learnt != 0
        search.streak = max(search.streak, 0) + 1 if learnt else min(search.streak, 0) - 1
        if search.streak == search.successes or search.streak == -search.failures:
            search.spread *= search.growth if learnt else search.shrinkage
            search.streak = 0
    return earned / max(evaluator.used - start, 1), moves


class ReducedLs1(Struct):
    """MTS-LS1 on the variables that gained most lately, and a few others."""

    step: float
    down_move: float  # as a part of the step; the upward move is half the step
    least_step: float
    reset_step: float
    covered_share: float  # improvePerc
    random_share: float  # minPerc
    scores: Vector
    probed: Indices
    order: Indices
    others: Indices
    chosen: Indices
    improved: bool = True


@inlined
def _choose_variables(search: ReducedLs1, stream: Stream) -> None:
    scores, order, dim, top, total = search.scores, search.order, len(search.order), 0.0, 0.0
    for variable in range(dim):
        top = max(top, scores[variable] if search.probed[variable] else 0.0)
    for variable in range(dim):
        if not search.probed[variable]:
            scores[variable] = top + 1
        total += scores[variable]
        search.chosen[variable] = 0
    sort_descending(order, scores)
    taken, covered = 0, 0.0
    while taken < dim and (taken == 0 or covered < search.covered_share * total):
        search.chosen[order[taken] if total > 0 else dim - 1] = 1
        covered += scores[order[taken]]
        taken += 1
    others, extra = search.others[: dim - taken], min(int(search.random_share * dim), dim - taken)
    for k in range(len(others)):
        others[k] = order[taken + k]
    shuffle(stream, others, extra)
    for variable in others[:extra]:
        search.chosen[variable] = 1


@compiled
def run_reduced_ls1(
    search: ReducedLs1, population: Population, allotment: int, evaluator: Evaluator, stream: Stream
) -> tuple[float, int]:
    member, start, earned, moves = lowest(population.values), evaluator.used, 0.0, 0
    while evaluator.used < start + allotment and not evaluator.finished:
        if not search.improved:
            search.step = search.step / 2 if search.step / 2 >= search.least_step else search.reset_step
        search.improved = False
        _choose_variables(search, stream)
        for variable in range(len(search.order)):
            if search.chosen[variable] and evaluator.used < start + allotment:
                before, down = population.values[member], search.step * search.down_move
                gain = probe(population, member, variable, down, search.step / 2, evaluator)
                earned += _earnings(population.values[member], before)
                moves += gain > 0
                search.improved |= gain > 0
                score = gain if gain < math.inf else 0.0
                search.scores[variable] = (
                    0.7 * search.scores[variable] + 0.3 * score if search.probed[variable] else score
                )
                search.probed[variable] = 1
    return earned / max(evaluator.used - start, 1), moves
