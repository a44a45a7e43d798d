"""The basic functions from which the suites are built.

A block's value is computed in two stages. `summarise` reduces each chunk of eight variables to at most three
numbers, and `combine` folds the summaries in a fixed order. A move needs only its own chunks summarised again,
and because the very same code runs, the result equals a full evaluation bit for bit.
"""

import math
from enum import IntEnum

from memetic_replication.numerics.elementary import cos_two_pi, exp, log, scalar_exp, unsigned_sin_pi
from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import (
    WIDTH,
    Lanes,
    absolute,
    align_stack,
    first_lanes,
    fma,
    join,
    lane_max,
    lane_product,
    lane_sum,
    last_lane,
    load,
    load_two,
    padded,
    running_sum,
    slide,
    splat,
    sqrt,
    store,
    where,
)
from memetic_replication.numerics.structs import Vector


class Block(IntEnum):
    """The numbers mean nothing. The functions below say which blocks have each property."""

    SPHERE = 0
    RASTRIGIN = 1
    WEIERSTRASS = 2
    SCHWEFEL_2_21 = 3
    SCHWEFEL_2_22 = 4
    GRIEWANK = 5
    ACKLEY = 6
    SCHWEFEL_1_2 = 7
    ROSENBROCK = 8
    BOHACHEVSKY = 9
    SCHAFFER = 10
    EXTENDED_F10 = 11
    GRIEWANK_ROSENBROCK = 12
    SCAFFER_F6 = 13


_PER_RADIAN = 0.5 / math.pi  # turns


@inlined
def _is_a_ring(block: Block) -> bool:
    """Whether it sums over neighbouring pairs, and pairs the last variable with the first."""
    return block == Block.EXTENDED_F10 or block == Block.GRIEWANK_ROSENBROCK or block == Block.SCAFFER_F6


@inlined
def couples_neighbours(block: Block) -> bool:
    return block == Block.ROSENBROCK or block == Block.BOHACHEVSKY or block == Block.SCHAFFER or _is_a_ring(block)


@inlined
def _has_cosines(block: Block) -> bool:
    return block == Block.RASTRIGIN or block == Block.ACKLEY


@inlined
def is_large_scale(block: Block) -> bool:
    """Whether CEC 2013 LSGO uses it."""
    return block == Block.SPHERE or block == Block.SCHWEFEL_1_2 or block == Block.ROSENBROCK or _has_cosines(block)


@inlined
def _channel_size(size: int) -> int:
    return padded(padded(size) >> 3)


@inlined
def summary_size(block: Block, size: int) -> int:
    """How many doubles the summaries of `size` variables take."""
    if block == Block.SCHWEFEL_1_2:
        return 3 * _channel_size(size)
    if block == Block.SCHWEFEL_2_22 or block == Block.GRIEWANK or block == Block.ACKLEY:
        return 2 * _channel_size(size)
    return _channel_size(size)


@inlined
def weierstrass_terms(z: Lanes) -> Lanes:
    """W(z + 1/2) - W(1/2) equals the sum of 2^(1-k) sin²(3^k π z) for k = 0..20.

    The triple-angle formula gives each sine from the last. It starts afresh every seven terms, before its
    rounding error matters.
    """
    low, middle, high = unsigned_sin_pi(z), unsigned_sin_pi(z * 3.0**7), unsigned_sin_pi(z * 3.0**14)
    total, weight = splat(0.0), 2.0
    for _ in range(7):
        low2, middle2, high2 = low * low, middle * middle, high * high
        total = fma(fma(high2, 0.5**14, fma(middle2, 0.5**7, low2)), weight, total)
        low *= fma(low2, -4.0, 3.0)
        middle *= fma(middle2, -4.0, 3.0)
        high *= fma(high2, -4.0, 3.0)
        weight *= 0.5
    return total


@inlined
def _rosenbrock(a: Lanes, b: Lanes) -> Lanes:
    valley, offset = a * a - b, a - 1.0
    return valley * valley * 100.0 + offset * offset


@inlined
def pair_terms(block: Block, a: Lanes, b: Lanes) -> Lanes:
    if block == Block.ROSENBROCK or block == Block.GRIEWANK_ROSENBROCK:
        t = _rosenbrock(a, b)
        return t if block == Block.ROSENBROCK else t * t * (1 / 4000) - cos_two_pi(t * _PER_RADIAN) + 1.0
    if block == Block.BOHACHEVSKY:
        # The cosines cancel 0.7 before the squares are added, so errors far below 1e-16 survive.
        return (a * a + b * b * 2.0) + (0.7 - (cos_two_pi(a * 1.5) * 0.3 + cos_two_pi(b * 2.0) * 0.4))
    q = a * a + b * b
    if block == Block.SCAFFER_F6:
        sine, damping = unsigned_sin_pi(sqrt(q) * (1 / math.pi)), fma(q, 0.001, 1.0)
        return fma(sine, sine, -0.5) / (damping * damping) + 0.5
    sine = unsigned_sin_pi(exp(log(q) * 0.1) * (50 / math.pi))
    return sqrt(sqrt(q)) * fma(sine, sine, 1.0)


@inlined
def _summarise_squares(block: Block, v: Lanes, real: Lanes, summaries: Vector, chunk: int, second: int) -> None:
    """The sphere and Schwefel's 1.2, for one chunk or for several joined. `real` leaves out the padding."""
    if block == Block.SPHERE:
        store(summaries, chunk, lane_sum(v * v))
        return
    partial = running_sum(v)
    counted = where(real, partial, 0.0)
    store(summaries, chunk, lane_sum(counted * counted))
    store(summaries, second + chunk, lane_sum(counted))
    store(summaries, 2 * second + chunk, last_lane(partial))


@inlined
def _summarise_cosines(block: Block, v: Lanes, real: Lanes, summaries: Vector, chunk: int, second: int) -> None:
    """The same for Rastrigin's and Ackley's functions."""
    cosine = cos_two_pi(v)
    if block == Block.RASTRIGIN:
        store(summaries, chunk, lane_sum(v * v - cosine * 10.0 + 10.0))
        return
    store(summaries, chunk, lane_sum(v * v))
    store(summaries, second + chunk, lane_sum(where(real, cosine, 0.0)))


@inlined
def _summarise_chunk(block: Block, v: Lanes, real: Lanes, summaries: Vector, chunk: int, second: int) -> None:
    if _has_cosines(block):
        _summarise_cosines(block, v, real, summaries, chunk, second)
    else:
        _summarise_squares(block, v, real, summaries, chunk, second)


@inlined
def _load_four(z: Vector, at: int) -> Lanes:
    return join(load_two(z, at, at + 8), load_two(z, at + 16, at + 24))


@compiled
def summarise_whole(block: Block, z: Vector, size: int, summaries: Vector) -> None:
    """`summarise` for all of a large-scale block, whatever `z` holds from `size` on. It reads up to 32 entries of that.

    Joined chunks share the shuffles of their sums. Four are joined, or two where cosines need the registers. Only the
    last chunk has padding to leave out, so it is summarised by itself.
    """
    align_stack()
    second, last = _channel_size(size), padded(size) - WIDTH
    two_whole = join(first_lanes(WIDTH), first_lanes(WIDTH))
    if block == Block.ROSENBROCK:
        for at in range(0, last, 4 * WIDTH):
            store(summaries, at >> 3, lane_sum(_rosenbrock(_load_four(z, at), _load_four(z, at + 1))))
        terms = _rosenbrock(load(z, last), load(z, last + 1))
        store(summaries, last >> 3, lane_sum(where(first_lanes(size - 1 - last), terms, 0.0)))
        return
    if _has_cosines(block):
        for at in range(0, last, 2 * WIDTH):
            _summarise_cosines(block, load_two(z, at, at + WIDTH), two_whole, summaries, at >> 3, second)
    else:
        for at in range(0, last, 4 * WIDTH):
            _summarise_squares(block, _load_four(z, at), join(two_whole, two_whole), summaries, at >> 3, second)
    real = first_lanes(size - last)
    _summarise_chunk(block, where(real, load(z, last), 0.0), real, summaries, last >> 3, second)


@inlined
def summarise(block: Block, z: Vector, size: int, start: int, stop: int, summaries: Vector) -> None:
    """Summarise the chunks of `z[start:stop]`; `start` is a multiple of eight.

    `z` is zero from `size` on, except that pair blocks read one entry past a chunk and expect `z[size] = z[0]`.
    """
    second = _channel_size(size)
    for at in range(start, stop, WIDTH):
        v, chunk = load(z, at), at >> 3
        if block == Block.WEIERSTRASS:
            summaries[chunk] = lane_sum(weierstrass_terms(v))
        elif block == Block.SCHWEFEL_2_21:
            summaries[chunk] = lane_max(absolute(v))
        elif block == Block.SCHWEFEL_2_22:
            summaries[chunk] = lane_sum(absolute(v))
            summaries[second + chunk] = lane_product(where(first_lanes(size - at), absolute(v), 1.0))
        elif block == Block.GRIEWANK:
            position = running_sum(splat(1.0)) + at
            summaries[chunk] = lane_sum(v * v)
            summaries[second + chunk] = lane_product(cos_two_pi(v / sqrt(position) * _PER_RADIAN))
        elif couples_neighbours(block):
            pairs = size if _is_a_ring(block) else size - 1
            terms = pair_terms(block, v, slide(v, z[at + WIDTH]))
            summaries[chunk] = lane_sum(where(first_lanes(pairs - at), terms, 0.0))
        else:
            _summarise_chunk(block, v, first_lanes(size - at), summaries, chunk, second)


@inlined
def ordered_sum(values: Vector, start: int, count: int) -> float:
    total, whole = splat(0.0), (count - 1) & -WIDTH
    for at in range(0, whole, WIDTH):
        total += load(values, start + at)
    return lane_sum(total + where(first_lanes(count - whole), load(values, start + whole), 0.0))


@inlined
def _product(values: Vector, start: int, count: int) -> float:
    product = splat(1.0)
    for at in range(0, count, WIDTH):
        product *= where(first_lanes(count - at), load(values, start + at), 1.0)
    return lane_product(product)


@inlined
def combine(block: Block, summaries: Vector, size: int) -> float:
    """The block's value, from the summaries of all its chunks."""
    chunks, second = padded(size) >> 3, _channel_size(size)
    if block == Block.SCHWEFEL_2_21:
        largest = splat(0.0)
        for at in range(0, chunks, WIDTH):
            v = load(summaries, at)
            largest = where((v > largest) & first_lanes(chunks - at), v, largest)
        return lane_max(largest)
    if block == Block.SCHWEFEL_1_2:
        # With c carried in from earlier chunks, a chunk adds Σ(c + p)² = Σp² + c (2 Σp + n c).
        terms, carried = splat(0.0), 0.0
        for at in range(0, chunks, WIDTH):
            real = first_lanes(chunks - at)
            own = where(real, load(summaries, 2 * second + at), 0.0)
            through = running_sum(own)
            c = (through - own) + carried
            left = size - (running_sum(splat(1.0)) + (at - 1)) * 8.0
            cross = load(summaries, second + at) * 2.0 + where(left < 8.0, left, 8.0) * c
            terms += where(real, load(summaries, at) + c * cross, 0.0)
            carried += last_lane(through)
        return lane_sum(terms)
    total = ordered_sum(summaries, 0, chunks)
    if block == Block.SCHWEFEL_2_22:
        product = _product(summaries, second, chunks)
        return total if math.isnan(product) else total + product  # NaN: an overflow met an exact zero
    if block == Block.GRIEWANK:
        return total / 4000.0 - _product(summaries, second, chunks) + 1.0
    if block == Block.ACKLEY:
        ripple = scalar_exp(ordered_sum(summaries, second, chunks) / size)
        return (20.0 - 20.0 * scalar_exp(-0.2 * math.sqrt(total / size))) + (scalar_exp(1.0) - ripple)
    return total


@compiled
def block_value(block: Block, z: Vector, size: int, summaries: Vector) -> float:
    """Evaluate a block from scratch. For a pair block, `z` has room for one entry past its padding."""
    align_stack()
    if couples_neighbours(block):
        z[size] = z[0]
    summarise(block, z, size, 0, size, summaries)
    if couples_neighbours(block):
        z[size] = 0.0
    return combine(block, summaries, size)
