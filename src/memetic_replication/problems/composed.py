"""The objectives of CEC 2005 that need a matrix: one transformed block, a blend of ten, and Schwefel's 2.13."""

import math
from typing import Any, NamedTuple

import numpy as np

from memetic_replication.numerics.elementary import cos_two_pi, exp, sin_pi
from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import (
    WIDTH,
    Lanes,
    absolute,
    floor,
    fma,
    lane_sum,
    load,
    pad,
    padded,
    splat,
    store,
    where,
    zeros,
)
from memetic_replication.numerics.rotation import panels, rotate
from memetic_replication.numerics.streams import Stream, normal
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector
from memetic_replication.problems.blocks import Block, block_value, summary_size
from memetic_replication.problems.objective import Pointer, compile_objective, view

_HEIGHT, _TIER = 2000.0, 100.0  # component c spans about 2000, from a base of 100 c


class Component(NamedTuple):
    block: Block
    centre: np.ndarray
    matrix: np.ndarray  # the block sees `matrix @ (x - centre)`
    snapped: bool = False  # ...rounded to halves
    width: float = 1.0
    noise: float = 0.0


class Blend(Struct):
    dim: int
    blocks: Indices
    snapped: Indices
    centres: Matrix
    matrices: Matrix  # a row of panels for each component
    falloffs: Vector  # -1 / (2 D σ²)
    heights: Vector
    noises: Vector
    noise: float  # of the whole
    stepped: bool  # F23
    stream: Stream
    weights: Vector
    values: Vector
    x: Vector
    offsets: Matrix  # of x from each centre
    z: Vector
    summaries: Vector


@inlined
def _nearest_half(v: Lanes) -> Lanes:
    """Ties go away from zero."""
    size = floor(fma(absolute(v), 2.0, 0.5)) * 0.5
    return where(v < 0.0, 0.0 - size, size)


@compiled
def _component(data: Blend, c: int, y: Vector) -> float:
    z = data.z
    rotate(data.matrices[c], data.dim, y, z)
    if data.snapped[c]:
        for at in range(0, data.dim, WIDTH):
            store(z, at, where(absolute(load(z, at)) < 0.5, load(z, at), _nearest_half(load(z, at))))
    return block_value(data.blocks[c], z, data.dim, data.summaries)


@inlined
def _noise_factor(strength: float, stream: Stream) -> float:
    return 1.0 + strength * abs(normal(stream)) if strength else 1.0


@inlined
def _weigh(data: Blend) -> int:
    """Turn squared distances into weights that favour the nearest centre, and return that component."""
    weights, count, nearest = data.weights, len(data.blocks), 0
    for at in range(0, count, WIDTH):
        store(weights, at, exp(load(weights, at) * load(data.falloffs, at)))
    for c in range(count):
        nearest = c if weights[c] > weights[nearest] else nearest
    largest = weights[nearest]
    square = largest * largest
    damping = 1.0 - (square * square) * (square * square) * square
    for c in range(count):
        weights[c] = 1.0 if largest == 0 else largest if weights[c] == largest else weights[c] * damping
    return nearest


@inlined
def _mix(data: Blend, rival: float) -> float:
    """The weighted mean of the components. None is negative, so a part of the sum can prove it above `rival`."""
    weights, values, count, nearest = data.weights, data.values, len(data.blocks), _weigh(data)
    total = least = blended = 0.0
    for c in range(count):
        total += weights[c]
        least += weights[c] * _TIER * c
    for turn in range(count):
        c = nearest if turn == 0 else turn - (turn <= nearest)
        if least > (rival + 1e-9) * total * (1 + 1e-12):  # the margins cover rounding
            return math.inf
        values[c] *= _component(data, c, data.offsets[c]) if weights[c] != 0 else 0.0
        least += weights[c] * data.heights[c] * values[c]
    for c in range(count):
        blended += weights[c] * (data.heights[c] * values[c] + _TIER * c)
    return blended / total


def _blend(data: Blend, point: Pointer, cache: Pointer, moved: Pointer, count: int, rival: float) -> float:
    given, x = view(point, padded(data.dim)), data.x
    for at in range(0, data.dim, WIDTH):
        v = load(given, at)
        if data.stepped:
            v = where(absolute(v - load(data.centres[0], at)) < 0.5, v, _nearest_half(v))
        store(x, at, v)
    for c in range(len(data.blocks)):
        squares, offset = splat(0.0), data.offsets[c]
        for at in range(0, data.dim, WIDTH):
            v = load(x, at) - load(data.centres[c], at)
            squares = fma(v, v, squares)
            store(offset, at, v)
        data.weights[c] = lane_sum(squares)
        data.values[c] = _noise_factor(data.noises[c], data.stream)
    # All noise is drawn first, so that stopping early leaves later draws as they were.
    noise = _noise_factor(data.noise, data.stream)
    if len(data.blocks) == 1:
        return _component(data, 0, data.offsets[0]) * data.values[0] * noise
    return _mix(data, rival / noise) * noise


def blend(
    components: list[Component], stream: Stream, noise: float = 0.0, stepped: bool = False
) -> tuple[Any, Struct, int]:
    """The objective, its data and its cache size. A lone component is not rescaled."""
    dim, count = len(components[0].centre), len(components)
    data = Blend(
        dim=dim,
        blocks=np.array([c.block for c in components], np.int64),
        snapped=np.array([c.snapped for c in components], np.int64),
        centres=pad(np.array([c.centre for c in components])),
        matrices=pad(np.array([panels(c.matrix) for c in components])),
        falloffs=pad(np.array([-1 / (2 * dim * c.width * c.width) for c in components])),
        heights=zeros(count),
        noises=np.array([c.noise for c in components], float),
        noise=noise,
        stepped=stepped,
        stream=stream,
        weights=zeros(count),
        values=zeros(count),
        x=zeros(dim),
        offsets=zeros(count, dim),
        z=zeros(padded(dim) + 1),
        summaries=zeros(summary_size(Block.SCHWEFEL_1_2, dim)),
    )
    data.heights[:count] = [_HEIGHT / _component(data, c, pad(np.full(dim, 5.0))) for c in range(count)]
    return compile_objective(_blend, Blend), data, 0


class Waves(Struct):
    dim: int
    of_sines: Vector  # panels
    of_cosines: Vector
    goal: Vector
    work: Matrix


@compiled
def _waves(data: Waves, x: Vector) -> float:
    """Leaves the sums at `x` in `work[2]`."""
    sines, cosines, first, second = data.work[0], data.work[1], data.work[2], data.work[3]
    for at in range(0, data.dim, WIDTH):
        half_turns = load(x, at) * (1 / math.pi)
        store(sines, at, sin_pi(half_turns))
        store(cosines, at, cos_two_pi(half_turns * 0.5))
    rotate(data.of_sines, data.dim, sines, first)
    rotate(data.of_cosines, data.dim, cosines, second)
    squares = splat(0.0)
    for at in range(0, data.dim, WIDTH):
        store(first, at, load(first, at) + load(second, at))
        gap = load(first, at) - load(data.goal, at)
        squares = fma(gap, gap, squares)
    return lane_sum(squares)


def _schwefel_2_13(data: Waves, point: Pointer, cache: Pointer, moved: Pointer, count: int, rival: float) -> float:
    return _waves(data, view(point, padded(data.dim)))


def schwefel_2_13(a: np.ndarray, b: np.ndarray, optimum: np.ndarray) -> tuple[Any, Struct, int]:
    dim = len(optimum)
    data = Waves(dim=dim, of_sines=panels(a), of_cosines=panels(b), goal=zeros(dim), work=zeros(4, dim))
    _waves(data, pad(optimum))
    data.goal[:] = data.work[2]
    return compile_objective(_schwefel_2_13, Waves), data, 0
