"""SaNSDE (Yang, Tang and Yao 2008) on one group of variables, evaluated in the context of the best point."""

import math
from functools import cache, partial

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import copy, zeros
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
from memetic_replication.problems.box import Box, Repair, restrict
from memetic_replication.problems.evaluator import Evaluator, try_move

_LEARN_EVERY, _REDRAW_RATES_EVERY = 24, 5


class Coin(Struct):
    """A choice between two options, in proportion to their success rates. Every count starts at 1."""

    tally: Matrix  # by option, then failures and successes
    bias: float = 0.5  # towards option 1


class Sansde(Struct):
    variables: Indices
    box: Box
    x: Matrix  # the population's columns for these variables
    values: Vector
    trials: Matrix
    trial_values: Vector
    rates: Vector
    to_best: Coin  # or DE/rand/1
    gaussian: Coin  # or a Cauchy scale factor
    mutant: Mutant
    rate_centre: float = 0.5  # CRm
    weighted_rates: float = 0.0  # Σ gain · CR, and Σ gain, since CRm last changed
    gains: float = 0.0

    @classmethod
    def create(cls, size: int, width: int) -> "Sansde":
        values, trial_values, rates = np.zeros((3, size))
        return cls(
            variables=np.arange(width),
            box=Box.between(np.zeros(width), np.ones(width)),
            x=zeros(size, width),
            values=values,
            trials=zeros(size, width),
            trial_values=trial_values,
            rates=rates,
            to_best=Coin(tally=np.ones((2, 2))),
            gaussian=Coin(tally=np.ones((2, 2))),
            mutant=Mutant.create(),
        )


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


@inlined
def _reset(coin: Coin, bias: float) -> None:
    coin.bias = bias
    coin.tally[0, 0] = coin.tally[0, 1] = coin.tally[1, 0] = coin.tally[1, 1] = 1.0


@inlined
def _relearn(coin: Coin) -> None:
    tally = coin.tally
    first, second = tally[0, 1] / (tally[0, 0] + tally[0, 1]), tally[1, 1] / (tally[1, 0] + tally[1, 1])
    _reset(coin, second / (first + second))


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


@compiled
def _optimise_group(
    de: Sansde, group: Indices, x: Matrix, generations: int, context: Population, evaluator: Evaluator, stream: Stream
) -> None:
    """Copy the group's columns of `x` in, optimise them with nothing learnt but CRm, and copy them back."""
    restrict(evaluator.box, group, de.box)
    _reset(de.to_best, 0.5)
    _reset(de.gaussian, 0.5)
    de.weighted_rates = de.gains = 0.0
    for k, variable in enumerate(group):
        de.variables[k] = variable
    for member in range(len(x)):
        whole, part = x[member], de.x[member]
        for k, variable in enumerate(group):
            part[k] = whole[variable]
    _optimise(de, generations, context, evaluator, stream)
    for member in range(len(x)):
        whole, part = x[member], de.x[member]
        for k, variable in enumerate(group):
            whole[variable] = part[k]


class Coevolution:
    """Cooperative coevolution with random grouping. It leaves the members' values and caches out of date."""

    def __init__(self, population: Population, context: Population, group_size: int, generations: int) -> None:
        self._population, self._context = population, context
        self._group_size, self._generations, self._rate_centre = group_size, generations, 0.5
        self._for_width = cache(partial(Sansde.create, len(population)))

    def cycle(self, evaluator: Evaluator, stream: Stream) -> list[Indices]:
        """Optimise each group of a new random partition in turn, and return the groups."""
        order = np.arange(evaluator.box.dim)
        shuffle(stream, order, len(order))
        groups = [order[start : start + self._group_size] for start in range(0, len(order), self._group_size)]
        for group in groups:
            de = self._for_width(len(group))
            de.rate_centre = self._rate_centre
            _optimise_group(de, group, self._population.x, self._generations, self._context, evaluator, stream)
            self._rate_centre = de.rate_centre
        return groups
