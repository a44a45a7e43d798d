"""The objective of the unrotated suites: one block, applied to `x - optimum + offset`."""

from typing import Any

import numpy as np

from memetic_replication.numerics.jit import inlined
from memetic_replication.numerics.lanes import WIDTH, first_lanes, load, pad, padded, store, where, zeros
from memetic_replication.numerics.structs import Struct, Vector
from memetic_replication.problems.blocks import (
    Block,
    combine,
    couples_neighbours,
    is_large_scale,
    summarise,
    summarise_whole,
    summary_size,
)
from memetic_replication.problems.objective import EVERYTHING, Pointer, compile_objective, view

_GOLDEN_RATIO = 1.618033988749895


class ShiftedBlock(Struct):
    block: Block
    dim: int
    shift: Vector
    offset: float
    z: Vector


@inlined
def _shift(data: ShiftedBlock, x: Vector, start: int, stop: int) -> None:
    z, shift, dim, offset = data.z, data.shift, data.dim, data.offset
    for at in range(start, stop, WIDTH):
        store(z, at, where(first_lanes(dim - at), load(x, at) - load(shift, at) + offset, 0.0))
    if couples_neighbours(data.block):
        after = stop if stop < dim else 0
        z[min(stop, dim)] = x[after] - shift[after] + offset


@inlined
def _refresh(data: ShiftedBlock, x: Vector, start: int, stop: int, summaries: Vector) -> None:
    _shift(data, x, start, stop)
    summarise(data.block, data.z, data.dim, start, stop, summaries)


def _objective(data: ShiftedBlock, point: Pointer, cache: Pointer, moved: Pointer, count: int, rival: float) -> float:
    block, dim = data.block, data.dim
    x, summaries = view(point, padded(dim)), view(cache, summary_size(block, dim))
    # Joined chunks are so much cheaper that a smaller move already calls for the whole.
    if is_large_scale(block) and (count == EVERYTHING or 2 * count * WIDTH > dim):
        z, shift, offset = data.z, data.shift, data.offset
        for at in range(0, dim, WIDTH):
            store(z, at, load(x, at) - load(shift, at) + offset)
        summarise_whole(block, z, dim, summaries)
        return combine(block, summaries, dim)
    everything = count == EVERYTHING or count * WIDTH > dim
    done = -1
    for k in range(1 if everything else count):
        start = 0 if everything else moved[k] & -WIDTH
        stop = dim if everything else start + WIDTH
        if not everything and couples_neighbours(block) and moved[k] == start:
            # The pair that ends at this variable belongs to the chunk before.
            before = (start if start else padded(dim)) - WIDTH
            _refresh(data, x, before, before + WIDTH, summaries)
        if start != done:
            _refresh(data, x, start, stop, summaries)
            done = start
    return combine(block, summaries, dim)


def shifted_block(block: Block, shift: np.ndarray, offset: float = 0.0) -> tuple[Any, Struct, int]:
    """The objective, its data and its cache size."""
    dim = len(shift)
    data = ShiftedBlock(block=block, dim=dim, shift=pad(shift), offset=offset, z=zeros(padded(dim) + 4 * WIDTH))
    return compile_objective(_objective, ShiftedBlock), data, summary_size(block, dim)


def off_centre(dim: int, limit: float) -> np.ndarray:
    """A point off the centre and the diagonal of ±limit: a golden-ratio sequence over the middle 80% of the range."""
    spread = np.arange(1, dim + 1) * _GOLDEN_RATIO % 1.0 * 1.6 - 0.8
    return spread * limit
