"""The basic functions of CEC 2014, 2017 and 2022, as the organisers' code computes them.

Each gets `z[start : start + size]`, already shifted, scaled and rotated. It may read up to eight entries further, and
ignores them. Unlike those of `blocks.py`, these keep no summaries: after a rotation, no move is cheap.
"""

import math
from enum import IntEnum

from memetic_replication.numerics.elementary import cos_two_pi, exp, log, sin_pi, unsigned_sin_pi
from memetic_replication.numerics.jit import inlined
from memetic_replication.numerics.lanes import (
    WIDTH,
    Lanes,
    absolute,
    first_lane,
    first_lanes,
    floor,
    fma,
    lane_product,
    lane_sum,
    last_lane,
    load,
    nearest_integer,
    running_sum,
    splat,
    sqrt,
    where,
)
from memetic_replication.numerics.structs import Vector
from memetic_replication.problems.blocks import Block, pair_terms, weierstrass_terms


class Basic(IntEnum):
    """The elliptic function, the cigar and the discus are the sphere, with weights that are folded into the matrix."""

    SPHERE = 0
    ZAKHAROV = 1
    ROSENBROCK = 2
    GRIEWANK_ROSENBROCK = 3
    RASTRIGIN = 4
    ACKLEY = 5
    GRIEWANK = 6
    WEIERSTRASS = 7
    SCAFFER_F6 = 8
    SCHAFFER_F7 = 9
    SCHWEFEL = 10
    KATSUURA = 11
    HAPPYCAT = 12
    HGBAT = 13
    LEVY_2017 = 14
    LEVY_2022 = 15
    LUNACEK = 16


_SCHWEFEL_OPTIMUM, _SCHWEFEL_DEPTH = 420.9687462275036, 418.9828872724338


@inlined
def _chunk(z: Vector, start: int, size: int, at: int) -> Lanes:
    """With zeros past the end."""
    return where(first_lanes(size - at), load(z, start + at), 0.0)


@inlined
def _positions(at: int) -> Lanes:
    """Of a chunk's variables, counted from 1."""
    return running_sum(splat(1.0)) + at


@inlined
def _sphere(z: Vector, start: int, size: int) -> float:
    squares = splat(0.0)
    for at in range(0, size, WIDTH):
        v = _chunk(z, start, size, at)
        squares = fma(v, v, squares)
    return lane_sum(squares)


@inlined
def _zakharov(z: Vector, start: int, size: int) -> float:
    weighted = splat(0.0)
    for at in range(0, size, WIDTH):
        weighted = fma(_chunk(z, start, size, at), _positions(at), weighted)
    half = 0.5 * lane_sum(weighted)
    square = half * half
    return _sphere(z, start, size) + square + square * square


@inlined
def _over_pairs(block: Block, z: Vector, start: int, size: int, offset: float, is_a_ring: bool) -> float:
    """In a ring, the last variable is paired with the first."""
    total, pairs = splat(0.0), size if is_a_ring else size - 1
    for at in range(0, pairs, WIDTH):
        following = load(z, start + at + 1)
        if is_a_ring:
            following = where(first_lanes(size - 1 - at), following, z[start])
        terms = pair_terms(block, load(z, start + at) + offset, following + offset)
        total += where(first_lanes(pairs - at), terms, 0.0)
    return lane_sum(total)


@inlined
def _ripples(z: Vector, start: int, size: int) -> float:
    """Σ(1 − cos 2πz), as 2 Σ sin² πz."""
    total = splat(0.0)
    for at in range(0, size, WIDTH):
        sine = unsigned_sin_pi(_chunk(z, start, size, at))
        total = fma(sine, sine, total)
    return 2.0 * lane_sum(total)


@inlined
def _ackley(z: Vector, start: int, size: int) -> float:
    funnel = -0.2 * math.sqrt(_sphere(z, start, size) / size)
    both = exp(where(first_lanes(1), funnel, -_ripples(z, start, size) / size))
    return 20.0 * (1.0 - first_lane(both)) + math.e * (1.0 - last_lane(both))


@inlined
def _griewank(z: Vector, start: int, size: int, frequencies: Vector) -> float:
    product = splat(1.0)
    for at in range(0, size, WIDTH):
        product *= cos_two_pi(_chunk(z, start, size, at) * load(frequencies, at))
    return _sphere(z, start, size) * (1 / 4000) + (1.0 - lane_product(product))


@inlined
def _weierstrass(z: Vector, start: int, size: int) -> float:
    total = splat(0.0)
    for at in range(0, size, WIDTH):
        total += weierstrass_terms(_chunk(z, start, size, at))
    return lane_sum(total)


@inlined
def _schwefel(z: Vector, start: int, size: int) -> float:
    """Beyond ±500 the wave is folded back, and a penalty grows."""
    total, penalty = splat(0.0), splat(0.0)
    for at in range(0, size, WIDTH):
        u = _chunk(z, start, size, at) + _SCHWEFEL_OPTIMUM
        distance = absolute(u)
        is_beyond = distance > 500.0
        remainder = fma(floor(distance * (1 / 500)), -500.0, distance)
        folded = where(is_beyond, absolute(500.0 - remainder), distance)
        wave = where(u < 0.0, 0.0 - folded, folded) * sin_pi(sqrt(folded) * (1 / math.pi))
        total += where(first_lanes(size - at), _SCHWEFEL_DEPTH - wave, 0.0)
        excess = where(is_beyond, distance - 500.0, 0.0)
        penalty = fma(excess, excess, penalty)
    return lane_sum(fma(penalty, 1e-4 / size, total))


@inlined
def _katsuura(z: Vector, start: int, size: int, exponent: float) -> float:
    product = splat(1.0)
    for at in range(0, size, WIDTH):
        v = _chunk(z, start, size, at)
        odd, even, power, weight = splat(0.0), splat(0.0), 2.0, 0.5
        for _ in range(16):  # two of the 32 terms at a time
            first = v * power
            second = first + first
            odd = fma(absolute(first - nearest_integer(first)), weight, odd)
            even = fma(absolute(second - nearest_integer(second)), weight, even)
            power *= 4.0
            weight *= 0.25
        product *= fma(fma(even, 0.5, odd), _positions(at), 1.0)
    return (first_lane(exp(log(splat(lane_product(product))) * exponent)) - 1.0) * (10.0 / (size * size))


@inlined
def _cat_or_bat(basic: Basic, z: Vector, start: int, size: int) -> float:
    squares, sums = splat(0.0), splat(0.0)
    for at in range(0, size, WIDTH):
        v = where(first_lanes(size - at), load(z, start + at) - 1.0, 0.0)
        squares = fma(v, v, squares)
        sums += v
    q, s = lane_sum(squares), lane_sum(sums)
    slope = (0.5 * q + s) / size + 0.5
    if basic == Basic.HAPPYCAT:
        return math.sqrt(math.sqrt(abs(q - size))) + slope
    return math.sqrt(abs(q * q - s * s)) + slope


@inlined
def _levy(z: Vector, start: int, size: int, optimum: float) -> float:
    """In terms of d = w − 1, which leaves every squared sine as it is."""
    total = splat(0.0)
    for at in range(0, size, WIDTH):
        d = (load(z, start + at) - optimum) * 0.25
        is_inner = first_lanes(size - 1 - at)
        sine = unsigned_sin_pi(where(is_inner, d + 1 / math.pi, d + d))
        terms = d * d * fma(sine * sine, where(is_inner, 10.0, 1.0), 1.0)
        total += where(first_lanes(size - at), terms, 0.0)
    first = first_lane(unsigned_sin_pi(splat((z[start] - optimum) * 0.25)))
    return first * first + lane_sum(total)


@inlined
def _lunacek(z: Vector, start: int, size: int, unrotated: int) -> float:
    """Only its cosines see the rotation. The two funnels read `z` from `unrotated` on."""
    flatness = 1.0 - 1.0 / (2.0 * math.sqrt(size + 20.0) - 8.2)
    gap, far = 2.5 + math.sqrt(5.25 / flatness), splat(0.0)
    for at in range(0, size, WIDTH):
        v = where(first_lanes(size - at), load(z, unrotated + at) + gap, 0.0)
        far = fma(v, v, far)
    return min(_sphere(z, unrotated, size), size + flatness * lane_sum(far)) + 10.0 * _ripples(z, start, size)


@inlined
def basic_value(
    basic: Basic, z: Vector, start: int, size: int, unrotated: int, frequencies: Vector, exponents: Vector
) -> float:
    """`frequencies` are Griewank's, by the variable, in turns. `exponents` are Katsuura's, by the size."""
    if basic == Basic.SPHERE:
        return _sphere(z, start, size)
    if basic == Basic.RASTRIGIN:
        return _sphere(z, start, size) + 10.0 * _ripples(z, start, size)
    if basic == Basic.SCHWEFEL:
        return _schwefel(z, start, size)
    if basic == Basic.ROSENBROCK:
        return _over_pairs(Block.ROSENBROCK, z, start, size, 1.0, False)
    if basic == Basic.GRIEWANK_ROSENBROCK:
        return _over_pairs(Block.GRIEWANK_ROSENBROCK, z, start, size, 1.0, True)
    if basic == Basic.SCAFFER_F6:
        return _over_pairs(Block.SCAFFER_F6, z, start, size, 0.0, True)
    if basic == Basic.SCHAFFER_F7:
        mean = _over_pairs(Block.SCHAFFER, z, start, size, 0.0, False) / (size - 1)
        return mean * mean
    if basic == Basic.ACKLEY:
        return _ackley(z, start, size)
    if basic == Basic.GRIEWANK:
        return _griewank(z, start, size, frequencies)
    if basic == Basic.WEIERSTRASS:
        return _weierstrass(z, start, size)
    if basic == Basic.KATSUURA:
        return _katsuura(z, start, size, exponents[size])
    if basic == Basic.ZAKHAROV:
        return _zakharov(z, start, size)
    if basic == Basic.LUNACEK:
        return _lunacek(z, start, size, unrotated)
    if basic == Basic.LEVY_2017 or basic == Basic.LEVY_2022:
        return _levy(z, start, size, 1.0 if basic == Basic.LEVY_2017 else 0.0)
    return _cat_or_bat(basic, z, start, size)
