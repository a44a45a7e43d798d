"""SaDE (Qin, Huang and Suganthan 2009): DE that learns which of four strategies, and which CR, succeed."""

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.ordering import median
from memetic_replication.numerics.streams import Stream, below, normal, shuffle, uniform
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector
from memetic_replication.operators.mutants import Mutant, Strategy, binomial_trial, compose, donor_count, draw_rate
from memetic_replication.operators.population import Population, copy_member, evaluate_trial, lowest
from memetic_replication.operators.proximity import Proximity, draw_near_donors, measure
from memetic_replication.problems.box import Repair
from memetic_replication.problems.evaluator import Evaluator

_STRATEGIES = 4


class Sade(Struct):
    period: int  # LP: how many generations are remembered
    shares: Vector  # of each strategy
    rate_centres: Vector  # CRm of each strategy
    tried: Matrix  # by remembered generation and strategy
    won: Matrix
    winning_rates: Matrix  # a row for each remembered generation and strategy
    assigned: Indices
    scratch: Vector
    mutant: Mutant
    proximity: Proximity
    trials: Population
    generation: int = 0

    @classmethod
    def create(cls, size: int, period: int, weighting: str, evaluator: Evaluator) -> "Sade":
        return cls(
            period=period,
            shares=np.full(_STRATEGIES, 1 / _STRATEGIES),
            rate_centres=np.full(_STRATEGIES, 0.5),
            tried=np.zeros((period, _STRATEGIES)),
            won=np.zeros((period, _STRATEGIES)),
            winning_rates=np.zeros((period * _STRATEGIES, size)),
            assigned=np.zeros(size, np.int64),
            scratch=np.zeros(period * size),
            mutant=Mutant.create(),
            proximity=Proximity.create(size, weighting),
            trials=Population.empty(size, evaluator),
        )


@compiled
def _learn(sade: Sade, stream: Stream) -> None:
    total = 0.0
    for strategy in range(_STRATEGIES):
        tried, won = 0.0, 0
        for age in range(sade.period):
            tried += sade.tried[age, strategy]
            for rate in sade.winning_rates[age * _STRATEGIES + strategy, : int(sade.won[age, strategy])]:
                sade.scratch[won] = rate
                won += 1
        sade.rate_centres[strategy] = median(sade.scratch[:won]) if won else uniform(stream)
        sade.shares[strategy] = won / max(tried, 1.0) + 0.01
        total += sade.shares[strategy]
    for strategy in range(_STRATEGIES):
        sade.shares[strategy] /= total


@inlined
def _assign_strategies(sade: Sade, stream: Stream) -> None:
    """Stochastic universal sampling, shuffled."""
    size, offset, strategy, covered = len(sade.assigned), uniform(stream), 0, sade.shares[0]
    for member in range(size):
        while (member + offset) / size > covered and strategy < _STRATEGIES - 1:
            strategy += 1
            covered += sade.shares[strategy]
        sade.assigned[member] = strategy
    shuffle(stream, sade.assigned, size)


@compiled
def adapt_and_breed(sade: Sade, population: Population, generations: int, evaluator: Evaluator, stream: Stream) -> None:
    """Trials are built from the population as the generation found it, and win if not worse."""
    box, values, trials = evaluator.box, population.values, sade.trials
    for _ in range(generations):
        if evaluator.finished:
            return
        if sade.generation >= sade.period:
            _learn(sade, stream)
        _assign_strategies(sade, stream)
        measure(sade.proximity, population)
        age, best, pull = sade.generation % sade.period, lowest(values), uniform(stream)
        for strategy in range(_STRATEGIES):
            sade.tried[age, strategy] = sade.won[age, strategy] = 0
        for target in range(len(values)):
            strategy = sade.assigned[target]
            draw_near_donors(sade.proximity, sade.mutant, donor_count(strategy), target, stream)
            compose(sade.mutant, strategy, target, best, 0.5 + 0.3 * normal(stream), pull)
            rate = draw_rate(sade.rate_centres[strategy], stream)
            binomial_trial(
                sade.mutant, population.x, target, 1.0 if strategy == Strategy.CURRENT_TO_RAND_1 else rate,
                below(stream, box.dim), box, Repair.REDRAW, stream, trials.x[target],
            )  # fmt: skip
            sade.tried[age, strategy] += 1
            if evaluate_trial(trials, target, values[target], evaluator) <= values[target]:
                sade.winning_rates[age * _STRATEGIES + strategy, int(sade.won[age, strategy])] = rate
                sade.won[age, strategy] += 1
        for target in range(len(values)):
            if trials.values[target] <= values[target]:
                copy_member(trials, target, population, target)
        sade.generation += 1
