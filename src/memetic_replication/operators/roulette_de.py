"""The DE of IHDELS's program: it learns F and the shares of four strategies, and never learns CR."""

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.streams import Stream, normal, uniform
from memetic_replication.numerics.structs import Struct, Vector
from memetic_replication.operators.mutants import Mutant, Strategy, binomial_trial, compose, donor_count, draw_donors
from memetic_replication.operators.population import Population, copy_member, evaluate_member, evaluate_trial, lowest
from memetic_replication.problems.box import Repair
from memetic_replication.problems.evaluator import Evaluator

_POOL = tuple(map(int, (Strategy.RAND_1, Strategy.RAND_2, Strategy.BEST_1, Strategy.CURRENT_TO_RAND_1)))
_GENERATIONS_TO_LEARN_SCALE = 10


class RouletteDe(Struct):
    shares: Vector  # these three have an entry for each strategy, and last for the whole run
    tried: Vector
    won: Vector
    mutant: Mutant
    trial: Population
    scale_centre: float = 0.5  # the mean of F, which every call starts afresh

    @classmethod
    def create(cls, evaluator: Evaluator) -> "RouletteDe":
        tried, won = np.zeros((2, len(_POOL)))
        shares = np.full(len(_POOL), 1 / len(_POOL))
        return cls(shares=shares, tried=tried, won=won, mutant=Mutant.create(), trial=Population.empty(1, evaluator))


@inlined
def _spin(shares: Vector, stream: Stream) -> int:
    left, choice = uniform(stream), 0
    while choice < len(shares) - 1 and left >= shares[choice]:
        left -= shares[choice]
        choice += 1
    return choice


@inlined
def _learn_shares(de: RouletteDe) -> None:
    total = 0.0
    for choice in range(len(_POOL)):
        de.shares[choice] = de.won[choice] / max(de.tried[choice], 1.0) + 0.01
        total += de.shares[choice]
    for choice in range(len(_POOL)):
        de.shares[choice] /= total


@compiled
def spin_and_breed(
    de: RouletteDe, population: Population, generations: int, evaluator: Evaluator, stream: Stream
) -> None:
    """The first of the generations only evaluates the members again. A strictly better trial enters at once."""
    values, mutant, box = population.values, de.mutant, evaluator.box
    for member in range(len(values)):
        evaluate_member(population, member, evaluator)
    de.scale_centre, winning_scales, wins, best = 0.5, 0.0, 0, lowest(values)
    for generation in range(1, generations):
        if evaluator.finished:
            return
        for target in range(len(values)):
            scale, rate = de.scale_centre + 0.1 * normal(stream), 0.9 + 0.1 * normal(stream)
            choice = _spin(de.shares, stream)
            draw_donors(mutant, donor_count(_POOL[choice]), -1, values, False, stream)  # the target may be a donor
            compose(mutant, _POOL[choice], target, best, scale, uniform(stream))
            binomial_trial(mutant, population.x, target, rate, -1, box, Repair.CLIP, stream, de.trial.x[0])
            de.tried[choice] += 1
            if evaluate_trial(de.trial, 0, values[target], evaluator) < values[target]:
                copy_member(de.trial, 0, population, target)
                best = target if values[target] < values[best] else best
                de.won[choice] += 1
                winning_scales, wins = winning_scales + scale, wins + 1
        if generation % _GENERATIONS_TO_LEARN_SCALE == 0:
            de.scale_centre = winning_scales / wins if wins >= 2 else de.scale_centre
            winning_scales, wins = 0.0, 0
        if generation > 1:
            _learn_shares(de)
