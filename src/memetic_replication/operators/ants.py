"""Ant-colony sampling for continuous variables: normal draws around members of an archive."""

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.lanes import WIDTH, absolute, fma, load, splat, store
from memetic_replication.numerics.streams import Stream, normal_lanes
from memetic_replication.operators.population import Population, copy_member, evaluate_trial
from memetic_replication.problems.box import clip_lanes
from memetic_replication.problems.evaluator import Evaluator


@compiled
def send_ant(
    archive: Population, size: int, guide: int, member: int, spread: float, ant: Population, evaluator: Evaluator,
    stream: Stream,
) -> bool:  # fmt: skip
    """Sample around the guide, as widely as the first `size` members lie from it. Returns whether `member` lost."""
    for at in range(0, ant.x.shape[1], WIDTH):
        centre, distances = load(archive.x[guide], at), splat(0.0)
        for other in range(size):
            distances += absolute(load(archive.x[other], at) - centre)
        x = fma(distances * (spread / (size - 1)), normal_lanes(stream), centre)
        store(ant.x[0], at, clip_lanes(evaluator.box, at, x))
    better = evaluate_trial(ant, 0, archive.values[member], evaluator) < archive.values[member]
    if better:
        copy_member(ant, 0, archive, member)
    return better
