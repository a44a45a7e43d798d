"""Leaving a local optimum through a smoothed objective and an auxiliary function. Our own design.

Smoothing replaces f by min(f, f*), which levels every basin that is no better than the current optimum x*. The
auxiliary function min(f, f*) - ε‖x - x*‖ tilts that level ground away from x*, so descending it means walking
outwards until a bound is met or f drops under f*. The walks follow the axes.
"""

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.streams import Stream, below, uniform
from memetic_replication.operators.population import Population, move_if_better
from memetic_replication.problems.evaluator import Evaluator


@compiled
def walk_outwards(point: Population, evaluations: int, strides: int, evaluator: Evaluator, stream: Stream) -> None:
    """Walk along random axes. A walk reaches the end of the range in `strides` strides of growing length."""
    box, x, limit = evaluator.box, point.x[0], evaluator.used + evaluations
    while evaluator.used < limit and not evaluator.finished:
        variable, before = below(stream, box.dim), point.values[0]
        end = box.corner[variable] + (box.width[variable] if uniform(stream) < 0.5 else 0.0)
        phase = uniform(stream)
        for stride in range(strides):
            share = (stride + phase) / strides
            evaluator.moved[0], evaluator.moved_to[0] = (variable, x[variable] + share * share * (end - x[variable]))
            if move_if_better(point, 0, 1, evaluator) < before:
                break
