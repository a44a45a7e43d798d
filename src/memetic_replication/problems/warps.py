"""The two distortions of CEC 2013 LSGO, T_osz and T_asy, and the scaling that follows them.

They take most of an evaluation's time. They run in stages over a tile of chunks, since the CPU overlaps the turns of
a short loop better than those of a long one. Two chunks at a time are fastest even with AVX2, where some values then
spill from the registers.
"""

import math
from enum import IntEnum

from memetic_replication.numerics.elementary import exp_without_underflow, log, sin_pi, small_exp
from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import (
    WIDTH,
    Lanes,
    absolute,
    align_stack,
    load,
    load_two,
    sqrt,
    store,
    store_two,
    where,
    zeros,
)
from memetic_replication.numerics.structs import Indices, Struct, Vector

_TILE = 32  # chunks that are warped together, few enough for their stages' results to stay in the first cache


class Warp(IntEnum):
    NONE = 0
    OSZ = 1  # T_osz
    ASY = 2  # T_osz, then T_asy


class Warper(Struct):
    asymmetry: Vector  # β of T_asy. This and the next have an entry for each of `z`
    stretch: Vector  # zero in a remainder's padding, which clears it
    logs: Vector  # these two hold a tile
    ripples: Vector


def warper(asymmetry: Vector, stretch: Vector) -> Warper:
    logs, ripples = zeros(2, _TILE * WIDTH)
    return Warper(asymmetry=asymmetry, stretch=stretch, logs=logs, ripples=ripples)


@inlined
def _listed_pair(array: Vector, tile: Indices, k: int) -> Lanes:
    return load_two(array, tile[k], tile[k + 1])


@inlined
def _staged_pair(array: Vector, k: int) -> Lanes:
    return load_two(array, k * WIDTH, k * WIDTH + WIDTH)


@inlined
def _ripple(v: Lanes, log_size: Lanes) -> Lanes:
    """T_osz(v) = v · exp(ripple), which keeps the sign and zero."""
    fast = sin_pi(log_size * where(v > 0.0, 10 / math.pi, 5.5 / math.pi))
    slow = sin_pi(log_size * where(v > 0.0, 7.9 / math.pi, 3.1 / math.pi))
    return (fast + slow) * 0.049


@compiled
def warp_chunks(own: Warper, warp: int, z: Vector, chunks: Indices, count: int) -> None:
    """Transform the chunks of `z` that start at the first `count` of `chunks`, which has room for one more."""
    align_stack()
    asymmetry, stretch, logs, ripples = own.asymmetry, own.stretch, own.logs, own.ripples
    if warp == Warp.NONE:
        for at in chunks[:count]:
            store(z, at, load(z, at) * load(stretch, at))
        return
    chunks[count] = chunks[count - 1]  # an odd one out pairs with itself
    for first in range(0, count, _TILE):
        tile, size = chunks[first:], min(_TILE, count - first)
        for k in range(0, size, 2):
            store(logs, k * WIDTH, log(absolute(_listed_pair(z, tile, k))))
        for k in range(0, size, 2):
            store(ripples, k * WIDTH, _ripple(_listed_pair(z, tile, k), _staged_pair(logs, k)))
        if warp == Warp.OSZ:
            for k in range(0, size, 2):
                v = _listed_pair(z, tile, k) * small_exp(_staged_pair(ripples, k))
                store_two(z, tile[k], tile[k + 1], v * _listed_pair(stretch, tile, k))
            continue
        # T_asy(v) = v · exp(β √v ln v) for v > 0, and ln v is known already. The slow root overlaps the polynomial.
        for k in range(0, size, 2):
            ripple = _staged_pair(ripples, k)
            v = _listed_pair(z, tile, k) * small_exp(ripple)
            root = sqrt(where(v > 0.0, v, 0.0))
            store(logs, k * WIDTH, _listed_pair(asymmetry, tile, k) * root * (_staged_pair(logs, k) + ripple))
            store_two(z, tile[k], tile[k + 1], v)
        for k in range(0, size, 2):
            v = _listed_pair(z, tile, k) * exp_without_underflow(_staged_pair(logs, k))
            store_two(z, tile[k], tile[k + 1], v * _listed_pair(stretch, tile, k))
