"""CMA-ES as the local search of a memetic algorithm, and the ways of choosing its first step."""

import math
from collections.abc import Callable

import numpy as np

from memetic_replication.numerics.streams import Stream
from memetic_replication.numerics.structs import Vector
from memetic_replication.operators.cma_es import CmaEs, CmaParameters, default_offspring
from memetic_replication.operators.population import Population, copy_member, nearest_distance
from memetic_replication.problems.box import Box
from memetic_replication.problems.evaluator import Evaluator

FirstStep = Callable[[Population, int, Box], tuple[float, Vector]]  # to sigma, and each deviation over it


def half_distance(population: Population, member: int, box: Box) -> tuple[float, Vector]:
    """Half the distance to the nearest different member, in every variable."""
    gap = nearest_distance(population, member)
    return gap / 2 if math.isfinite(gap) else 1e-3 * box.span, box.shape[: box.dim]


def half_gaps(population: Population, member: int, box: Box) -> tuple[float, Vector]:
    """The rule of Rmalschains 0.2-10: in each variable, half the least gap to another member's value, plus 0.001."""
    gaps = np.abs(population.x - population.x[member])[:, : box.dim]
    least = np.where(gaps > 0, gaps, math.inf).min(axis=0)
    deviations = np.where(least < math.inf, least / 2, 0.0) + 0.001 * box.shape[: box.dim]
    sigma = math.sqrt(math.fsum(deviations * deviations) / box.dim)
    return sigma, deviations / sigma


class CmaChain:
    """A search that has converged starts afresh."""

    def __init__(self, p: CmaParameters, first_step: FirstStep = half_distance) -> None:
        self._p, self._first_step = p, first_step
        self.search: CmaEs | None = None

    def resume(self, population: Population, member: int, evaluator: Evaluator, stream: Stream) -> CmaEs:
        if self.search is None or self.search.state.converged:
            sigma, shape = self._first_step(population, member, evaluator.box)
            offspring = default_offspring(evaluator.box.dim)
            self.search = CmaEs(self._p, population.x[member], sigma, offspring, evaluator, stream, shape=shape)
        return self.search

    def advance(
        self, population: Population, member: int, evaluations: int, evaluator: Evaluator, stream: Stream
    ) -> None:
        """As in MA-LSCh-CMA's program, the stretch ends by evaluating the mean."""
        search = self.resume(population, member, evaluator, stream)
        best, mean = search.run(evaluations, evaluator, stream), search.state.distribution.mean
        for found in best, Population.of(mean.clip(evaluator.box.lower, evaluator.box.upper), evaluator):
            if found.values[0] < population.values[member]:
                copy_member(found, 0, population, member)
