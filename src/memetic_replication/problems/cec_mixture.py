"""The one objective of CEC 2014, 2017 and 2022: a weighted mean of components, each a sum of basic functions.

A simple function has one component of one group, a hybrid has one component of several, and a composition has several
components. Scales, weights and permutations are all folded into each component's matrix.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from memetic_replication.numerics.elementary import exp
from memetic_replication.numerics.jit import inlined
from memetic_replication.numerics.lanes import (
    WIDTH,
    align_stack,
    first_lanes,
    fma,
    lane_sum,
    load,
    pad,
    padded,
    splat,
    sqrt,
    store,
    unsigned,
    where,
    zeros,
)
from memetic_replication.numerics.portable import power
from memetic_replication.numerics.rotation import panels, rotate_from
from memetic_replication.numerics.structs import Indices, Struct, Vector
from memetic_replication.problems.cec_blocks import Basic, basic_value
from memetic_replication.problems.objective import Pointer, compile_objective, view

_AT_THE_CENTRE = 1e99  # a component's weight there


class Group(NamedTuple):
    basic: Basic
    size: int
    reads_the_diagonal: bool = False  # besides the matrix, as only Lunacek's function does


class Component(NamedTuple):
    groups: list[Group]  # they take the variables in turn
    centre: np.ndarray
    matrix: np.ndarray | None  # the groups see `matrix @ (x - centre)`...
    diagonal: np.ndarray  # ...or, without one, `diagonal * (x - centre)`
    width: float = 1.0  # σ
    height: float = 1.0  # λ
    base: float = 0.0  # β


class Mixture(Struct):
    """Each component's row of a table is found by an offset, since slicing costs as much as a small function."""

    dim: int
    components: int
    centres: Vector
    diagonals: Vector
    matrices: Vector  # panels
    is_rotated: Indices
    needs_the_diagonal: Indices
    first_groups: Indices  # of each component, and then the number of all groups
    basics: Indices  # this and the next three are by the group
    starts: Indices  # in `z`
    sizes: Indices
    unrotated: Indices
    falloffs: Vector  # -1 / (2 D σ²)
    heights: Vector
    bases: Vector
    frequencies: Vector
    exponents: Vector
    offsets: Vector  # of the point from each centre
    z: Vector  # for each component, the matrix's product and then the diagonal's
    distances: Vector  # squared
    values: Vector


@inlined
def _transform(data: Mixture, x: Vector) -> None:
    """For all components, before any is evaluated: their sums then run side by side in the CPU."""
    row = padded(data.dim)
    for c in range(data.components):
        squares, own = splat(0.0), c * row
        for at in range(0, row, WIDTH):
            offset = load(x, at) - load(data.centres, own + at)
            squares = fma(offset, offset, squares)
            store(data.offsets, own + at, offset)
            if data.needs_the_diagonal[unsigned(c)]:
                store(data.z, 2 * own + row + at, offset * load(data.diagonals, own + at))
        store(data.distances, c, lane_sum(squares))
    for c in range(data.components):
        if data.is_rotated[unsigned(c)]:
            rotate_from(data.matrices[c * row * data.dim :], data.dim, data.offsets, c * row, data.z, 2 * c * row)


@inlined
def _component_value(data: Mixture, c: int) -> float:
    total = 0.0
    for group in range(data.first_groups[unsigned(c)], data.first_groups[unsigned(c + 1)]):
        g = unsigned(group)
        start, size, unrotated = data.starts[g], data.sizes[g], data.unrotated[g]
        total += basic_value(data.basics[g], data.z, start, size, unrotated, data.frequencies, data.exponents)
    return total


def _mixture(data: Mixture, point: Pointer, cache: Pointer, moved: Pointer, count: int, rival: float) -> float:
    align_stack()
    _transform(data, view(point, padded(data.dim)))
    value = 0.0
    for c in range(data.components):
        value = _component_value(data, c)
        store(data.values, c, value)
    if data.components == 1:
        return value
    real, distances = first_lanes(data.components), load(data.distances, 0)
    weights = where(distances > 0.0, exp(distances * load(data.falloffs, 0)) / sqrt(distances), _AT_THE_CENTRE)
    weights = where(real, weights, 0.0)
    if lane_sum(weights) == 0.0:  # far outside the box
        weights = where(real, 1.0, 0.0)
    return lane_sum(weights * fma(load(data.values, 0), load(data.heights, 0), load(data.bases, 0))) / lane_sum(weights)


def _indices(values: Any) -> Indices:
    return np.array(list(values), np.int64)


def mixture(components: list[Component]) -> tuple[Any, Struct, int]:
    """The objective, its data and its cache size. There are at most eight components."""
    dim, count = len(components[0].centre), len(components)
    row = padded(dim)
    groups, starts, unrotated = [], [], []
    for c, component in enumerate(components):
        diagonals_product = (2 * c + 1) * row
        start = diagonals_product if component.matrix is None else 2 * c * row
        for group in component.groups:
            groups.append(group)
            starts.append(start)
            unrotated.append(diagonals_product if group.reads_the_diagonal else start)
            start += group.size
    matrices = [np.zeros((dim, dim)) if own.matrix is None else own.matrix for own in components]
    data = Mixture(
        dim=dim,
        components=count,
        centres=pad(np.array([own.centre for own in components])).ravel(),
        diagonals=pad(np.array([own.diagonal for own in components])).ravel(),
        matrices=pad(np.concatenate([panels(matrix) for matrix in matrices])),
        is_rotated=_indices(own.matrix is not None for own in components),
        needs_the_diagonal=_indices(own.matrix is None or own.groups[0].reads_the_diagonal for own in components),
        first_groups=_indices([0, *np.cumsum([len(own.groups) for own in components])]),
        basics=_indices(group.basic for group in groups),
        starts=_indices(starts),
        sizes=_indices(group.size for group in groups),
        unrotated=_indices(unrotated),
        falloffs=pad(np.array([-1 / (2 * dim * own.width * own.width) for own in components])),
        heights=pad(np.array([own.height for own in components])),
        bases=pad(np.array([own.base for own in components])),
        frequencies=pad(1 / (2 * math.pi * np.sqrt(np.arange(1, dim + 1)))),
        exponents=np.array([10 / power(float(max(size, 1)), 1.2) for size in range(dim + 1)]),
        offsets=zeros(count * row),
        z=zeros(2 * count * row + 2 * WIDTH),
        distances=zeros(count),
        values=zeros(count),
    )
    return compile_objective(_mixture, Mixture), data, 0
