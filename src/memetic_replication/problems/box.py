"""Search bounds, and the ways of bringing a point back inside them."""

from enum import IntEnum

import numpy as np
from numpy.typing import ArrayLike

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import (
    WIDTH,
    Lanes,
    any_bit,
    clip,
    floor,
    load,
    pad,
    splat,
    store,
    to_bits,
    where,
)
from memetic_replication.numerics.streams import Stream, uniform_lanes
from memetic_replication.numerics.structs import Indices, Struct, Vector


class Box(Struct):
    """All vectors are padded with zeros, so clipping also clears a point's padding."""

    dim: int
    lower: Vector  # infinite where the search is unbounded
    upper: Vector
    corner: Vector  # the starting range runs from `corner` to `corner + width`
    width: Vector
    span: float  # the largest width: step sizes are stated for a variable this wide
    shape: Vector  # width / span, which scales a step to each variable

    @classmethod
    def between(cls, lower: ArrayLike, upper: ArrayLike, bounded: bool = True) -> "Box":
        low, high = np.asarray(lower, float), np.asarray(upper, float)
        width, unlimited = high - low, np.full(len(low), np.inf)
        return cls(
            dim=len(low),
            lower=pad(low if bounded else -unlimited),
            upper=pad(high if bounded else unlimited),
            corner=pad(low),
            width=pad(width),
            span=width.max(),
            shape=pad(width / width.max()),
        )

    @property
    def centre(self) -> Vector:
        return self.corner + self.width / 2


@inlined
def is_finite(x: Vector) -> bool:
    """Of a padded point. The objectives assume it: their maxima and clips would pass over a NaN."""
    spoilt = to_bits(splat(0.0))
    for at in range(0, len(x), WIDTH):
        spoilt = spoilt | to_bits(load(x, at) - load(x, at))  # 0 if it is finite, and NaN if not
    return not any_bit(spoilt)


class Repair(IntEnum):
    CLIP = 0
    REDRAW = 1  # uniformly in the box
    REFLECT = 2


@inlined
def restrict(box: Box, variables: Indices, part: Box) -> None:
    """Give `part` the bounds and the widths of these variables."""
    for k, variable in enumerate(variables):
        part.lower[k], part.upper[k], part.corner[k] = box.lower[variable], box.upper[variable], box.corner[variable]
        part.width[k] = (part.corner[k] + box.width[variable]) - part.corner[k]  # seeds depend on this rounding


@inlined
def clip_lanes(box: Box, at: int, x: Lanes) -> Lanes:
    return clip(x, load(box.lower, at), load(box.upper, at))


@inlined
def clip_variable(box: Box, variable: int, value: float) -> float:
    return min(max(value, box.lower[variable]), box.upper[variable])


@inlined
def repair_lanes(box: Box, at: int, x: Lanes, repair: Repair, stream: Stream) -> Lanes:
    lower, upper = load(box.lower, at), load(box.upper, at)
    clipped = clip(x, lower, upper)
    if repair == Repair.CLIP or not any_bit(to_bits(clipped) ^ to_bits(x)):
        return clipped
    under, over, width = x < lower, x > upper, load(box.width, at)
    if repair == Repair.REDRAW:
        x = where(under | over, lower + width * uniform_lanes(stream), x)
    else:
        excess = where(under, lower - x, x - upper)
        folded = where(width > 0.0, excess - floor(excess / width) * width, 0.0)
        x = where(under, lower + folded, where(over, upper - folded, x))
    return clip(x, lower, upper)


@compiled
def repair_point(box: Box, x: Vector, repair: Repair, stream: Stream) -> None:
    for at in range(0, len(x), WIDTH):
        store(x, at, repair_lanes(box, at, load(x, at), repair, stream))


@compiled
def draw_point(box: Box, x: Vector, stream: Stream) -> None:
    """Overwrite `x` with a uniform point of the starting range."""
    for at in range(0, len(x), WIDTH):
        store(x, at, clip_lanes(box, at, load(box.corner, at) + load(box.width, at) * uniform_lanes(stream)))
