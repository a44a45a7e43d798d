"""Crossover and mutation for real-coded genetic algorithms. Each call makes or changes one child."""

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.lanes import WIDTH, absolute, fma, load, store, where
from memetic_replication.numerics.streams import Stream, below, uniform, uniform_lanes
from memetic_replication.numerics.structs import Vector
from memetic_replication.problems.box import Box, clip_lanes, clip_variable


@compiled
def blx(a: Vector, b: Vector, alpha: float, box: Box, stream: Stream, child: Vector) -> None:
    """BLX-α (Eshelman and Schaffer 1993): uniform on the parents' interval, widened and cut to the box."""
    for at in range(0, len(child), WIDTH):
        p, q = load(a, at), load(b, at)
        margin = absolute(p - q) * alpha
        low = clip_lanes(box, at, where(p < q, p, q) - margin)
        high = clip_lanes(box, at, where(p < q, q, p) + margin)
        store(child, at, clip_lanes(box, at, fma(high - low, uniform_lanes(stream), low)))


@compiled
def bga_mutation(child: Vector, box: Box, stream: Stream) -> None:
    """The breeder GA's (Mühlenbein and Schlierkamp-Voosen 1993): one variable, by up to a fifth of its range."""
    variable, size, bit = below(stream, box.dim), 0.0, 1.0
    for _ in range(16):
        if uniform(stream) < 1 / 16:
            size += bit
        bit /= 2
    step = (0.1 if uniform(stream) < 0.5 else -0.1) * box.width[variable] * size
    child[variable] = clip_variable(box, variable, child[variable] + step)
