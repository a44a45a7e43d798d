"""MTS-LS1 as Molina's large-scale programs run it: a step for each variable, and the best variables first."""

import numpy as np

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.ordering import sort_descending
from memetic_replication.numerics.streams import Stream, shuffle
from memetic_replication.numerics.structs import Indices, Struct, Vector
from memetic_replication.operators.mts_ls1 import probe, probe_blindly
from memetic_replication.operators.population import Population
from memetic_replication.problems.evaluator import Evaluator

_LEAST_STEP = 1e-15


class RankedLs1(Struct):
    first_step: float
    steps: Vector  # kept from call to call
    gains: Vector
    order: Indices
    is_blind: bool  # see `probe_blindly`

    @classmethod
    def create(cls, dim: int, step: float, is_blind: bool = False) -> "RankedLs1":
        steps = np.full(dim, step)
        return cls(first_step=step, steps=steps, gains=np.zeros(dim), order=np.arange(dim), is_blind=is_blind)

    def advance(
        self, population: Population, member: int, evaluations: int, evaluator: Evaluator, stream: Stream
    ) -> None:
        _advance(self, population, member, evaluations, evaluator, stream)
        self.steps[self.steps < _LEAST_STEP] = self.first_step


@compiled
def _advance(
    search: RankedLs1, population: Population, member: int, evaluations: int, evaluator: Evaluator, stream: Stream
) -> None:
    steps, gains, order, dim = search.steps, search.gains, search.order, len(search.order)
    shuffle(stream, order, dim)
    limit, position, probes = evaluator.used + evaluations, 0, 0
    while evaluator.used < limit and not evaluator.finished:
        variable = order[position]
        down, up = steps[variable], steps[variable] / 2
        if search.is_blind:
            gains[variable] = probe_blindly(population, member, variable, down, up, evaluator)
        else:
            gains[variable] = probe(population, member, variable, down, up, evaluator)
        probes += 1
        if gains[variable] == 0:
            steps[variable] /= 2
        following = position + 1 if position + 1 < dim else 0
        # The first round visits every variable once. After it, a variable is kept for as long as it gains.
        if probes <= dim or gains[variable] == 0:
            position = following
            if probes == dim:
                sort_descending(order, gains)
        elif gains[variable] < gains[order[following]]:
            sort_descending(order, gains)
