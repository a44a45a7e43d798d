"""SaNSDE (Yang, Tang and Yao 2008) on one group of variables, evaluated in the context of the best point."""

import math

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import copy, pad, zeros
from memetic_replication.numerics.streams import Stream, below, cauchy, normal, shuffle, uniform
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector
from memetic_replication.operators.mutants import (
    Mutant,
    Strategy,
    binomial_trial,
    compose,
    donor_count,
    draw_donors,
    draw_rate,
)
from memetic_replication.operators.population import Population, lowest, move_if_better, squared_distance
from memetic_replication.problems.box import Box, Repair
from memetic_replication.problems.evaluator import Evaluator, try_move

_LEARN_EVERY, _REDRAW_RATES_EVERY = 24, 5


class Coin(Struct):
    """A choice between two options, in proportion to their success rates. Every count starts at 1."""

    tally: Matrix  # by option, then failures and successes
    bias: float = 0.5  # towards option 1


@inlined
def _relearn(coin: Coin) -> None:
    tally = coin.tally
    first, second = tally[0, 1] / (tally[0, 0] + tally[0, 1]), tally[1, 1] / (tally[1, 0] + tally[1, 1])
    coin.bias = second / (first + second)
    tally[0, 0] = tally[0, 1] = tally[1, 0] = tally[1, 1] = 1.0


class Sansde(Struct):
    variables: Indices
    box: Box
    x: Matrix  # the population's columns for these variables
    values: Vector
    trials: Matrix
    trial_values: Vector
    rates: Vector
    rate_centre: float  # CRm
    to_best: Coin  # or DE/rand/1
    gaussian: Coin  # or a Cauchy scale factor
    mutant: Mutant
    weighted_rates: float = 0.0  # Σ gain · CR, and Σ gain, since CRm last changed
    gains: float = 0.0


@inlined
def _stage(variables: Indices, row: Vector, evaluator: Evaluator) -> int:
    moved, moved_to = evaluator.moved, evaluator.moved_to
    for k in range(len(variables)):
        moved[k], moved_to[k] = variables[k], row[k]
    return len(variables)


@inlined
def _in_context(de: Sansde, row: Vector, rival: float, context: Population, evaluator: Evaluator) -> float:
    return try_move(evaluator, context.x[0], context.caches[0], _stage(de.variables, row, evaluator), rival)


@inlined
def _try_member(de: Sansde, target: int, best: int, context: Population, evaluator: Evaluator, stream: Stream) -> None:
    to_best, gaussian = int(uniform(stream) < de.to_best.bias), int(uniform(stream) < de.gaussian.bias)
    strategy = Strategy.CURRENT_TO_BEST_2 if to_best else Strategy.RAND_1
    scale = abs(0.5 + 0.3 * normal(stream) if gaussian else cauchy(stream))
    draw_donors(de.mutant, donor_count(strategy), target, de.values, False, stream)
    compose(de.mutant, strategy, target, best, scale, 0.0)
    trial, rate = de.trials[target], de.rates[target]
    binomial_trial(de.mutant, de.x, target, rate, -1, de.box, Repair.REFLECT, stream, trial)
    if squared_distance(trial, de.x[target]) == 0:  # a variable is forced only if crossover took none
        binomial_trial(de.mutant, de.x, target, 0.0, below(stream, de.box.dim), de.box, Repair.REFLECT, stream, trial)
    value = de.trial_values[target] = _in_context(de, trial, de.values[target], context, evaluator)
    won, gain = int(value <= de.values[target]), de.values[target] - value
    de.to_best.tally[to_best, won] += 1
    de.gaussian.tally[gaussian, won] += 1
    if 0 < gain < math.inf:
        de.weighted_rates += gain * rate
        de.gains += gain


@compiled
def _optimise(de: Sansde, generations: int, context: Population, evaluator: Evaluator, stream: Stream) -> None:
    size = len(de.values)
    for member in range(size):
        de.values[member] = _in_context(de, de.x[member], math.inf, context, evaluator)
    for generation in range(generations):
        if evaluator.finished:
            return
        learns = generation > 0 and generation % _LEARN_EVERY == 0
        if learns:
            if 0 < de.gains < math.inf:
                de.rate_centre = de.weighted_rates / de.gains
            de.weighted_rates = de.gains = 0.0
        if generation % _REDRAW_RATES_EVERY == 0:
            for member in range(size):
                de.rates[member] = draw_rate(de.rate_centre, stream)
        best = lowest(de.values)
        for target in range(size):
            _try_member(de, target, best, context, evaluator, stream)
        for target in range(size):
            if de.trial_values[target] <= de.values[target]:
                copy(de.trials[target], de.x[target])
                de.values[target] = de.trial_values[target]
        if learns:
            _relearn(de.to_best)
            _relearn(de.gaussian)
    best = lowest(de.values)
    if de.values[best] < context.values[0]:
        move_if_better(context, 0, _stage(de.variables, de.x[best], evaluator), evaluator)


class Coevolution:
    """Cooperative coevolution with random grouping. It leaves the members' values and caches out of date."""

    def __init__(self, population: Population, context: Population, group_size: int, generations: int) -> None:
        self._population, self._context = population, context
        self._group_size, self._generations, self._rate_centre = group_size, generations, 0.5

    def cycle(self, evaluator: Evaluator, stream: Stream) -> list[Indices]:
        """Optimise each group of a new random partition in turn, and return the groups."""
        box, x, size = evaluator.box, self._population.x, len(self._population)
        order = np.arange(box.dim)
        shuffle(stream, order, box.dim)
        groups = [order[start : start + self._group_size] for start in range(0, box.dim, self._group_size)]
        for group in groups:
            de = Sansde(
                variables=group,
                box=box.restricted_to(group),
                x=pad(x[:, group]),
                values=np.zeros(size),
                trials=zeros(size, len(group)),
                trial_values=np.zeros(size),
                rates=np.zeros(size),
                rate_centre=self._rate_centre,
                to_best=Coin(tally=np.ones((2, 2))),
                gaussian=Coin(tally=np.ones((2, 2))),
                mutant=Mutant.create(),
            )
            _optimise(de, self._generations, self._context, evaluator, stream)
            x[:, group], self._rate_centre = de.x[:, : len(group)], de.rate_centre
        return groups
