"""Proximity-based choice of donors (Epitropakis, Tasoulis, Pavlidis, Plagianakos and Vrahatis 2011)."""

import math
from enum import IntEnum

import numpy as np

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.streams import Stream, below, uniform
from memetic_replication.numerics.structs import Indices, Matrix, Struct
from memetic_replication.operators.mutants import Mutant, is_taken
from memetic_replication.operators.population import Population, squared_distance


class Weighting(IntEnum):
    """Member j has weight 1 - distance(target, j) / S. This says what S is."""

    UNIFORM = 0  # infinite
    ROW_SUM = 1  # as printed, which is nearly uniform
    ROW_MAXIMUM = 2


class Proximity(Struct):
    weighting: Weighting
    distances: Matrix
    measured: Indices  # the birth of the member that each row describes

    @classmethod
    def create(cls, size: int, weighting: str) -> "Proximity":
        kind = Weighting[weighting.upper().replace("-", "_")]
        return cls(weighting=kind, distances=np.zeros((size, size)), measured=np.full(size, -1))


@compiled
def measure(proximity: Proximity, population: Population) -> None:
    """Bring the distances of the members that were replaced up to date."""
    if proximity.weighting == Weighting.UNIFORM:
        return
    distances, x = proximity.distances, population.x
    for member in range(len(x)):
        if proximity.measured[member] != population.births[member]:
            proximity.measured[member] = population.births[member]
            for other in range(len(x)):
                distances[member, other] = distances[other, member] = math.sqrt(squared_distance(x[member], x[other]))


@compiled
def draw_near_donors(proximity: Proximity, mutant: Mutant, count: int, target: int, stream: Stream) -> None:
    """Roulette without replacement, by rejection."""
    row, scale = proximity.distances[target], 0.0
    if proximity.weighting != Weighting.UNIFORM:
        for distance in row:
            scale = scale + distance if proximity.weighting == Weighting.ROW_SUM else max(scale, distance)
    drawn = refusals = 0
    while drawn < count:
        member = below(stream, len(row))
        if is_taken(mutant.donors, drawn, target, member):
            continue
        # In a collapsed population too few members may have any weight; the draw then turns uniform.
        if scale > 0 and refusals < 1000 and uniform(stream) * scale < row[member]:
            refusals += 1
        else:
            mutant.donors[drawn] = member
            drawn += 1
