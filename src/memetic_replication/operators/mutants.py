"""Differential mutation and crossover, shared by every DE variant.

A mutant is `x[base] + Σ scale[k] (x[plus[k]] - x[minus[k]])`. A strategy only chooses the rows; the vector is
never built, because crossover reads just the variables that it takes.
"""

from enum import IntEnum

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, first_lanes, fma, load, splat, store, where
from memetic_replication.numerics.streams import Stream, below, normal, uniform, uniform_lanes
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector
from memetic_replication.problems.box import Box, Repair, clip_variable, repair_lanes


class Strategy(IntEnum):
    """The first four are SaDE's pool, in its order (Qin, Huang and Suganthan 2009)."""

    RAND_1 = 0
    CURRENT_TO_BEST_2 = 1
    RAND_2 = 2
    CURRENT_TO_RAND_1 = 3
    BEST_1 = 4


class Mutant(Struct):
    donors: Indices  # the random members from which a strategy builds the mutant
    plus: Indices
    minus: Indices
    scale: Vector
    base: int = 0
    differences: int = 0

    @classmethod
    def create(cls) -> "Mutant":
        donors, plus, minus = np.zeros((3, 5), np.int64)
        return cls(donors=donors, plus=plus, minus=minus, scale=np.zeros(5))


@inlined
def donor_count(strategy: int) -> int:
    if strategy == Strategy.BEST_1:
        return 2
    return 5 if strategy == Strategy.RAND_2 else 4 if strategy == Strategy.CURRENT_TO_BEST_2 else 3


@inlined
def is_taken(donors: Indices, count: int, target: int, member: int) -> bool:
    taken = member == target
    for k in range(count):
        taken |= donors[k] == member
    return taken


@inlined
def draw_donors(mutant: Mutant, count: int, target: int, values: Vector, tournament: bool, stream: Stream) -> None:
    """Draw distinct members other than the target (-1 for none), uniformly or each by a tournament of two."""
    donors, drawn = mutant.donors, 0
    while drawn < count:
        member = below(stream, len(values))
        if tournament:
            rival = below(stream, len(values))
            member = rival if values[rival] < values[member] else member
        if not is_taken(donors, drawn, target, member):
            donors[drawn] = member
            drawn += 1


@inlined
def add_difference(mutant: Mutant, scale: float, plus: int, minus: int) -> None:
    k = mutant.differences
    mutant.scale[k], mutant.plus[k], mutant.minus[k] = scale, plus, minus
    mutant.differences = k + 1


@inlined
def compose(mutant: Mutant, strategy: int, target: int, best: int, scale: float, pull: float) -> None:
    """Build the strategy's mutant from the donors. `pull` is current-to-rand's weight K."""
    r, mutant.differences = mutant.donors, 0
    if strategy == Strategy.CURRENT_TO_BEST_2:
        mutant.base = target
        add_difference(mutant, scale, best, target)
        add_difference(mutant, scale, r[0], r[1])
        add_difference(mutant, scale, r[2], r[3])
        return
    if strategy == Strategy.BEST_1:
        mutant.base = best
        add_difference(mutant, scale, r[0], r[1])
        return
    mutant.base = r[0]
    add_difference(mutant, scale, r[1], r[2])
    if strategy == Strategy.RAND_2:
        add_difference(mutant, scale, r[3], r[4])
    elif strategy == Strategy.CURRENT_TO_RAND_1:
        mutant.base = target
        add_difference(mutant, pull, r[0], target)


@compiled
def binomial_trial(
    mutant: Mutant, x: Matrix, target: int, rate: float, forced: int, box: Box, repair: Repair, stream: Stream,
    trial: Vector,
) -> None:  # fmt: skip
    """Take each variable from the mutant with probability `rate`, and variable `forced` (-1 for none) always."""
    base, parent, used = x[mutant.base], x[target], mutant.differences
    # The rows are looked up once, outside the loop.
    k1, k2, k3 = min(1, used - 1), min(2, used - 1), min(3, used - 1)
    plus0, plus1, plus2, plus3 = x[mutant.plus[0]], x[mutant.plus[k1]], x[mutant.plus[k2]], x[mutant.plus[k3]]
    minus0, minus1 = x[mutant.minus[0]], x[mutant.minus[k1]]
    minus2, minus3 = x[mutant.minus[k2]], x[mutant.minus[k3]]
    scale = mutant.scale
    for at in range(0, len(trial), WIDTH):
        v = fma(load(plus0, at) - load(minus0, at), scale[0], load(base, at))
        if used > 1:
            v = fma(load(plus1, at) - load(minus1, at), scale[1], v)
        if used > 2:
            v = fma(load(plus2, at) - load(minus2, at), scale[2], v)
        if used > 3:
            v = fma(load(plus3, at) - load(minus3, at), scale[3], v)
        otherwise = load(parent, at)
        if at == forced & -WIDTH:
            otherwise = where(first_lanes(forced - at + 1) ^ first_lanes(forced - at), v, otherwise)
        draw = uniform_lanes(stream) if rate < 1.0 else splat(0.0)
        store(trial, at, repair_lanes(box, at, where(draw < rate, v, otherwise), repair, stream))


@inlined
def exponential_move(
    mutant: Mutant, x: Matrix, rate: float, short: bool, box: Box, stream: Stream, moved: Indices, moved_to: Vector
) -> int:
    """Take a run of neighbouring variables from the mutant, clipped.

    With G draws in a row under `rate`, the textbook's run has 1 + G variables and a `short` one max(1, G).
    """
    variable, count = below(stream, box.dim), 0
    while True:
        value = x[mutant.base, variable]
        for k in range(mutant.differences):
            value += mutant.scale[k] * (x[mutant.plus[k], variable] - x[mutant.minus[k], variable])
        moved[count], moved_to[count] = variable, clip_variable(box, variable, value)
        count += 1
        variable = variable + 1 if variable + 1 < box.dim else 0
        if count == box.dim or (short and count == 1 and uniform(stream) >= rate) or uniform(stream) >= rate:
            return count


@inlined
def draw_rate(centre: float, stream: Stream) -> float:
    """A crossover rate from N(centre, 0.1), redrawn until it is a probability."""
    while True:
        rate = centre + 0.1 * normal(stream)
        if 0.0 <= rate <= 1.0:
            return rate
