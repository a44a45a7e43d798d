"""The second local search of Multiple Trajectory Search: steps of random sign on a quarter of the variables."""

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.streams import Stream, shuffle, uniform
from memetic_replication.numerics.structs import Indices, Struct, Vector
from memetic_replication.operators.population import Population, move_if_better
from memetic_replication.problems.box import clip_variable
from memetic_replication.problems.evaluator import Evaluator


class Ls2(Struct):
    """The state is complete down to a single evaluation, so a search can pause anywhere."""

    joint: bool  # move the whole quarter at once, else its variables one at a time
    pass_length: int  # moves between two tests of whether to halve the step
    first_step: float
    least_step: float  # below it the step returns to `first_step`
    step: float
    order: Indices  # its first quarter holds the chosen variables
    signs: Vector
    position: int = 0  # within the quarter
    moves: int = 0  # within the pass
    reversing: bool = False  # the next evaluation is the half step the other way
    improved: bool = False

    @classmethod
    def create(cls, dim: int, joint: bool, pass_length: int, step: float, least_step: float) -> "Ls2":
        return cls(
            joint=joint,
            pass_length=pass_length,
            first_step=step,
            least_step=least_step,
            step=step,
            order=np.arange(dim),
            signs=np.zeros(max(1, dim // 4)),
        )

    def advance(
        self, population: Population, member: int, evaluations: int, evaluator: Evaluator, stream: Stream
    ) -> None:
        _advance(self, population, member, evaluations, evaluator, stream)


@inlined
def _end_move(search: Ls2, count: int) -> None:
    search.reversing = False
    search.position = search.position + count if search.position + count < len(search.signs) else 0
    search.moves += 1
    if search.moves == search.pass_length:
        if not search.improved:
            search.step /= 2
            if search.step <= search.least_step:
                search.step = search.first_step
        search.moves, search.improved = 0, False


@compiled
def _advance(
    search: Ls2, population: Population, member: int, evaluations: int, evaluator: Evaluator, stream: Stream
) -> None:
    x, box, quarter = population.x[member], evaluator.box, len(search.signs)
    count = quarter if search.joint else 1
    for _ in range(evaluations):
        if search.position == 0 and not search.reversing:
            shuffle(stream, search.order, quarter)
            for k in range(quarter):
                search.signs[k] = 1.0 if uniform(stream) < 0.5 else -1.0
        step = -0.5 * search.step if search.reversing else search.step
        for k in range(count):
            variable, sign = search.order[search.position + k], search.signs[search.position + k]
            evaluator.moved[k] = variable
            evaluator.moved_to[k] = clip_variable(box, variable, x[variable] + sign * step * box.shape[variable])
        before = population.values[member]
        value = move_if_better(population, member, count, evaluator)
        search.improved |= value < before
        if value > before and not search.reversing:
            search.reversing = True
        else:
            _end_move(search, count)
