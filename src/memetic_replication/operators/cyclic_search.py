"""The one-variable search of Molina's library (Rmalschains 0.1), which fits the printed MA-LSCh-MTS2."""

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.streams import Stream, uniform
from memetic_replication.numerics.structs import Struct
from memetic_replication.operators.mts_ls1 import try_offset
from memetic_replication.operators.population import Population
from memetic_replication.problems.evaluator import Evaluator


class CyclicSearch(Struct):
    """Visits the variables in turn. Its step seldom changes: shorter steps come mainly from new chains."""

    first_step: float
    least_step: float  # below it the step returns to `first_step`
    step: float
    variable: int = 0
    resumed: bool = False

    def advance(
        self, population: Population, member: int, evaluations: int, evaluator: Evaluator, stream: Stream
    ) -> None:
        if self.resumed and self.variable == 0:  # whether or not the last stretch gained
            self.step = self.step / 2 if self.step / 2 >= self.least_step else self.first_step
        self.resumed = True
        _advance(self, population, member, evaluations, evaluator, stream)


@compiled
def _advance(
    search: CyclicSearch, population: Population, member: int, evaluations: int, evaluator: Evaluator, stream: Stream
) -> None:
    limit = evaluator.used + evaluations
    while evaluator.used < limit and not evaluator.finished:
        step, before = search.step if uniform(stream) < 0.5 else -search.step, population.values[member]
        gained = try_offset(population, member, search.variable, step, evaluator) < before
        if not gained and evaluator.used < limit:
            try_offset(population, member, search.variable, -step / 2, evaluator)
        search.variable = search.variable + 1 if search.variable + 1 < evaluator.box.dim else 0
