"""IMDE's two uses of the normal distribution (Zhao and Huo): formula 5 to start, formula 8 to search."""

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, fma, load, splat, store
from memetic_replication.numerics.streams import Stream, below, normal, normal_lanes
from memetic_replication.numerics.structs import Vector
from memetic_replication.operators.population import Population, copy_member, evaluate_member, lowest
from memetic_replication.problems.box import Box, clip_lanes
from memetic_replication.problems.evaluator import Evaluator


@inlined
def _draw_around(centre: Vector, spread: Vector, shared: bool, box: Box, stream: Stream, x: Vector) -> None:
    """With `shared`, one draw serves all variables, as MATLAB's `randn(1)` would."""
    common = splat(normal(stream))
    for at in range(0, len(x), WIDTH):
        draw = common if shared else normal_lanes(stream)
        store(x, at, clip_lanes(box, at, fma(draw, load(spread, at), load(centre, at))))


@compiled
def redraw_normally(
    population: Population, spared: int, centre: Vector, shared: bool, evaluator: Evaluator, stream: Stream
) -> None:
    """Formula 5, for every member except `spared` (-1 for none): the deviation is the whole range."""
    for member in range(len(population.values)):
        if member != spared:
            _draw_around(centre, evaluator.box.width, shared, evaluator.box, stream, population.x[member])
            evaluate_member(population, member, evaluator)


@compiled
def search_normally(
    population: Population, origin: int, tries: int, shared: bool, pair: Population, evaluator: Evaluator,
    stream: Stream,
) -> None:  # fmt: skip
    """Formula 8: sample around a member. A sample that beats the whole population replaces a random member."""
    sample, kept = 0, 1
    pair.values[kept] = record = population.values[lowest(population.values)]
    for _ in range(tries):
        _draw_around(population.x[origin], evaluator.box.shape, shared, evaluator.box, stream, pair.x[sample])
        if evaluate_member(pair, sample, evaluator) < pair.values[kept]:
            sample, kept = kept, sample
    if pair.values[kept] < record:
        copy_member(pair, kept, population, below(stream, len(population.values)))
