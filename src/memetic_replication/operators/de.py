"""Classic differential evolution (Storn and Price 1997), with a fixed strategy."""

import math

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import copy
from memetic_replication.numerics.streams import Stream, below
from memetic_replication.numerics.structs import Indices, Struct
from memetic_replication.operators.mutants import (
    Mutant,
    Strategy,
    binomial_trial,
    compose,
    donor_count,
    draw_donors,
    exponential_move,
)
from memetic_replication.operators.population import Population, copy_member, evaluate_member, lowest
from memetic_replication.problems.box import Repair
from memetic_replication.problems.evaluator import Evaluator, end_generation, try_move


class DifferentialEvolution(Struct):
    strategy: Strategy
    scale: float  # F
    crossover_rate: float  # CR
    exponential: bool  # else binomial
    short: bool  # see `exponential_move`
    tournament: bool  # donors by tournament of two, else uniform
    immediate: bool  # a winning trial enters at once, else after the generation
    ties_win: bool
    repair: Repair  # of binomial trials; exponential ones are clipped
    mutant: Mutant
    trials: Population  # of an exponential trial, only the variables that moved are kept:
    run_starts: Indices  # from this one on...
    run_lengths: Indices  # ...this many


@inlined
def _wins(de: DifferentialEvolution, population: Population, target: int) -> bool:
    trial, parent = de.trials.values[target], population.values[target]
    return trial < parent or (de.ties_win and trial == parent)


@inlined
def _try_run(de: DifferentialEvolution, population: Population, target: int, count: int, evaluator: Evaluator) -> None:
    de.trials.values[target] = try_move(evaluator, population.x[target], population.caches[target], count, math.inf)
    if _wins(de, population, target):
        de.run_starts[target], de.run_lengths[target] = evaluator.moved[0], count
        for k in range(count):
            de.trials.x[target, k] = evaluator.moved_to[k]
        copy(evaluator.move_cache, de.trials.caches[target])


@inlined
def _select(de: DifferentialEvolution, population: Population, target: int, dim: int) -> None:
    if not _wins(de, population, target):
        return
    if not de.exponential:
        copy_member(de.trials, target, population, target)
        return
    for k in range(de.run_lengths[target]):
        variable = de.run_starts[target] + k
        population.x[target, variable if variable < dim else variable - dim] = de.trials.x[target, k]
    copy(de.trials.caches[target], population.caches[target])
    population.values[target] = de.trials.values[target]


@compiled
def breed(de: DifferentialEvolution, population: Population, evaluator: Evaluator, stream: Stream) -> None:
    """Give every member one trial, which replaces it if it wins."""
    mutant, x, values, box, rate = de.mutant, population.x, population.values, evaluator.box, de.crossover_rate
    best = lowest(values) if de.strategy == Strategy.CURRENT_TO_BEST_2 else 0
    for target in range(len(values)):
        draw_donors(mutant, donor_count(de.strategy), target, values, de.tournament, stream)
        compose(mutant, de.strategy, target, best, de.scale, 0.0)
        if de.exponential:
            count = exponential_move(mutant, x, rate, de.short, box, stream, evaluator.moved, evaluator.moved_to)
            _try_run(de, population, target, count, evaluator)
        else:
            binomial_trial(mutant, x, target, rate, below(stream, box.dim), box, de.repair, stream, de.trials.x[target])
            evaluate_member(de.trials, target, evaluator)
        if de.immediate:
            _select(de, population, target, box.dim)
            best = target if values[target] < values[best] else best
    if not de.immediate:
        for target in range(len(values)):
            _select(de, population, target, box.dim)


@compiled
def evolve(
    de: DifferentialEvolution, population: Population, generations: int, evaluator: Evaluator, stream: Stream
) -> None:
    for _ in range(generations):
        if evaluator.finished:
            return
        breed(de, population, evaluator, stream)
        end_generation(evaluator)
