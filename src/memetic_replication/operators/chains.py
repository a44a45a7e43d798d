"""Local search chains (Molina, Lozano and Herrera 2009, sections 3.2 and 3.3), for any resumable search."""

import math
from collections.abc import Callable
from typing import Protocol

import numpy as np

from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.population import Population
from memetic_replication.problems.evaluator import Evaluator


class LocalSearch(Protocol):
    def advance(
        self, population: Population, member: int, evaluations: int, evaluator: Evaluator, stream: Stream
    ) -> None:
        """Go on for about this many evaluations, leaving the best point found in the member's place."""


class Chains:
    """Remembers each member's local search, for as long as that member lives."""

    def __init__(self, population: Population, start: Callable[[int], LocalSearch], least_gain: float) -> None:
        self._population, self._start, self._least_gain = population, start, least_gain
        self._searches: dict[int, LocalSearch] = {}
        self._owners = np.full(len(population), -1)  # the birth of the member that each search belongs to
        self._exhausted = np.full(len(population), -1)  # likewise, where its last stretch gained too little

    def best_candidate(self) -> int | None:
        """Figure 1, steps 3-4: the best member never refined, or whose last stretch gained enough."""
        (candidates,) = (self._exhausted != self._population.births).nonzero()
        return int(candidates[self._population.values[candidates].argmin()]) if len(candidates) else None

    def extend(self, member: int, evaluations: int, evaluator: Evaluator, stream: Stream) -> None:
        """Steps 5-11: resume the member's search, or start one."""
        population = self._population
        birth, before = population.births[member], float(population.values[member])
        if self._owners[member] != birth:
            self._searches[member] = self._start(member)
        self._searches[member].advance(population, member, evaluations, evaluator, stream)
        self._owners[member] = population.births[member] = birth
        self._exhausted[member] = -1 if before - float(population.values[member]) > self._least_gain else birth


def relative_gain(before: float, after: float) -> float:
    """The share of `before` that a search took off it; 0 where that is undefined."""
    if before == 0 or not math.isfinite(before - after):
        return 0.0
    return (before - after) / abs(before)
