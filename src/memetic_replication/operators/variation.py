"""Crossover and mutation for real-coded genetic algorithms. Each call makes or changes one child."""

import math

from memetic_replication.numerics.eigen import add_scaled, dot
from memetic_replication.numerics.elementary import scalar_exp, scalar_log
from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.lanes import WIDTH, absolute, first_lanes, fma, load, store, where
from memetic_replication.numerics.streams import Stream, below, normal, normal_lanes, uniform, uniform_lanes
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
def undx(a: Vector, b: Vector, c: Vector, box: Box, stream: Stream, axis: Vector, child: Vector) -> None:
    """UNDX (Kita et al. 1999): normal about the parents' midpoint. Across their line, `c` sets the spread."""
    for at in range(0, len(child), WIDTH):
        store(axis, at, load(b, at) - load(a, at))
        store(child, at, load(c, at) - load(a, at))
    square = dot(axis, axis)
    inverse = 1 / square if square > 1e-300 else 0.0
    add_scaled(child, -dot(child, axis) * inverse, axis)
    spread = 0.35 * math.sqrt(dot(child, child) / box.dim)
    for at in range(0, len(child), WIDTH):
        store(child, at, where(first_lanes(box.dim - at), normal_lanes(stream) * spread, 0.0))
    along = 0.5 + 0.5 * normal(stream) - dot(child, axis) * inverse
    for at in range(0, len(child), WIDTH):
        store(child, at, clip_lanes(box, at, fma(load(axis, at), along, load(a, at) + load(child, at))))


@compiled
def pnx(a: Vector, b: Vector, box: Box, stream: Stream, child: Vector) -> None:
    """PNX (Ballester et al. 2005) with η = 2: normal about one parent, whose value stands where it leaves the box."""
    centre = a if uniform(stream) < 0.5 else b
    for at in range(0, len(child), WIDTH):
        x = fma(absolute(load(a, at) - load(b, at)) * 0.5, normal_lanes(stream), load(centre, at))
        store(child, at, where((x < load(box.lower, at)) | (x > load(box.upper, at)), load(centre, at), x))


@compiled
def non_uniform_mutation(child: Vector, spent: float, shape: float, box: Box, stream: Stream) -> None:
    """Move one variable part of the way to a bound; less and less as the share `spent` nears 1."""
    variable, exponent = below(stream, box.dim), scalar_exp(shape * scalar_log(1 - spent))
    share = 1 - scalar_exp(exponent * scalar_log(1 - uniform(stream)))
    room = (box.upper[variable] if uniform(stream) < 0.5 else box.lower[variable]) - child[variable]
    room = room if math.isfinite(room) else math.copysign(box.width[variable] / 2, room)
    child[variable] = clip_variable(box, variable, child[variable] + share * room)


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
