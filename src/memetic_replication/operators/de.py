"""Classic differential evolution (Storn and Price 1997), with a fixed strategy."""

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.streams import Stream, below
from memetic_replication.numerics.structs import Struct
from memetic_replication.operators.mutants import (
    Mutant,
    Strategy,
    binomial_trial,
    compose,
    donor_count,
    draw_donors,
    exponential_move,
)
from memetic_replication.operators.population import Population, copy_member, evaluate_member, lowest, move_if_better
from memetic_replication.problems.box import Repair
from memetic_replication.problems.evaluator import Evaluator, end_generation


class DifferentialEvolution(Struct):
    strategy: Strategy
    scale: float  # F
    crossover_rate: float  # CR
    exponential: bool  # else binomial
    tournament: bool  # donors by tournament of two, else uniform
    immediate: bool  # a winning trial enters at once, else after the generation
    repair: Repair  # of binomial trials; exponential ones are clipped
    mutant: Mutant
    trials: Population


@inlined
def _select(de: DifferentialEvolution, population: Population, target: int) -> None:
    if de.trials.values[target] < population.values[target]:
        copy_member(de.trials, target, population, target)


@compiled
def breed(de: DifferentialEvolution, population: Population, evaluator: Evaluator, stream: Stream) -> None:
    """Give every member one trial, which replaces it if strictly better."""
    mutant, x, values, box = de.mutant, population.x, population.values, evaluator.box
    best = lowest(values) if de.strategy == Strategy.CURRENT_TO_BEST_2 else 0
    for target in range(len(values)):
        draw_donors(mutant, donor_count(de.strategy), target, values, de.tournament, stream)
        compose(mutant, de.strategy, target, best, de.scale, 0.0)
        if de.exponential:
            count = exponential_move(mutant, x, de.crossover_rate, box, stream, evaluator.moved, evaluator.moved_to)
            if de.immediate:
                move_if_better(population, target, count, evaluator)
            else:
                copy_member(population, target, de.trials, target)
                move_if_better(de.trials, target, count, evaluator)
        else:
            forced, trial = below(stream, box.dim), de.trials.x[target]
            binomial_trial(mutant, x, target, de.crossover_rate, forced, box, de.repair, stream, trial)
            evaluate_member(de.trials, target, evaluator)
            if de.immediate:
                _select(de, population, target)
        if values[target] < values[best]:
            best = target if de.immediate else best
    if not de.immediate:
        for target in range(len(values)):
            _select(de, population, target)


@compiled
def evolve(
    de: DifferentialEvolution, population: Population, generations: int, evaluator: Evaluator, stream: Stream
) -> None:
    for _ in range(generations):
        if evaluator.finished:
            return
        breed(de, population, evaluator, stream)
        end_generation(evaluator)
