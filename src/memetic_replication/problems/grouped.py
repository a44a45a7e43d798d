"""The objective of CEC 2013 LSGO: weighted rotated groups, and at most one unrotated remainder.

Each group has its own stretch of *slots*, padded to whole lanes. The cache holds every group's value and the
remainder's chunk summaries, so a move costs one group, or one chunk of the remainder. A move of many scattered
variables touches most chunks; those variables are then packed into spare slots and warped there. A group or chunk
whose input is the same as at its last evaluation, of whatever point, is not transformed again.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import (
    WIDTH,
    any_bit,
    gather,
    load,
    padded,
    splat,
    store,
    to_bits,
    unsigned,
    zeros,
)
from memetic_replication.numerics.portable import power
from memetic_replication.numerics.rotation import panels, rotate_each
from memetic_replication.numerics.structs import Indices, Struct, Vector
from memetic_replication.problems.blocks import Block, combine, ordered_sum, summarise, summarise_whole, summary_size
from memetic_replication.problems.objective import EVERYTHING, Pointer, compile_objective, view
from memetic_replication.problems.warps import Warp, Warper, warp_chunks, warper

_UNSEEN = 0x7FF0_0000_0000_0001  # the bits of a signalling NaN, which no subtraction gives


@dataclass(frozen=True)
class Form:
    """A block after a warp, with position i of n then scaled by 10^(decades · i / (n - 1))."""

    block: Block
    warp: Warp
    decades: float


@dataclass(frozen=True)
class Group:
    variables: np.ndarray
    shift: np.ndarray
    weight: float = 1.0
    rotation: np.ndarray | None = None  # groups of equal size have the same one


class Grouped(Struct):
    dim: int
    group_block: Block
    group_warp: Warp
    rest_block: Block
    rest_warp: Warp
    rest_size: int
    in_order: bool  # slot k holds variable k
    first_spare: int  # the slots from here on serve packed variables
    starts: Indices  # each group's first slot, then the remainder's; equal sizes are adjacent
    places: Indices  # where each group starts in `z`, which has no padding between them to warp
    sizes: Indices
    weights: Vector
    matrix_starts: Indices
    matrices: Vector
    variables: Indices  # this and the next have an entry for each slot
    shift: Vector
    warper: Warper
    groups_of: Indices  # for each variable, a bit for each group that holds it
    rest_slot: Indices  # for each variable, its slot in the remainder, or -1
    heaviest: Indices  # the groups that may decide a trial alone, by falling weight
    chunks: Indices  # the rest is scratch space
    batch_starts: Indices  # these two are of the groups that are rotated together
    batch_places: Indices
    planned: Indices  # the variables of the last move
    touched: Indices  # the remainder's chunks that hold them
    listed: Indices
    packed_from: Indices
    gathered: Vector  # x - shift as last seen. Where that recurs, the remainder's `z` still holds...
    last_values: Vector  # ...and so do the groups' values
    z: Vector
    summaries: Vector
    planned_count: int = 0
    touched_groups: int = 0  # a bit for each
    touched_count: int = 0
    packed_count: int = 0
    credit: int = 0  # slots lately spared by stopping early, less the cost of trying; it affects only speed


@inlined
def _gather_group(data: Grouped, x: Vector, group: int) -> bool:
    """Returns whether any bit of it differs from the last time."""
    variables, shift, gathered = data.variables, data.shift, data.gathered
    changes = to_bits(splat(0.0))
    for at in range(data.starts[group], data.starts[group + 1], WIDTH):
        v = gather(x, variables, at) - load(shift, at)
        changes = changes | (to_bits(v) ^ to_bits(load(gathered, at)))
        store(gathered, at, v)
    return any_bit(changes)


@inlined
def _rotate_groups(data: Grouped, dirty: int) -> None:
    sizes, starts, places, waiting = data.sizes, data.batch_starts, data.batch_places, 0
    for group in range(len(sizes)):
        starts[waiting], places[waiting] = data.starts[group], data.places[group]
        waiting += dirty >> group & 1
        if waiting and (group + 1 == len(sizes) or sizes[group + 1] != sizes[group]):
            matrix = data.matrices[data.matrix_starts[group] :]
            rotate_each(matrix, sizes[group], data.gathered, starts[:waiting], data.z, places)
            waiting = 0


@compiled
def _update_groups(data: Grouped, x: Vector, dirty: int, values: Vector) -> None:
    places, sizes, z, chunks = data.places, data.sizes, data.z, data.chunks
    count = at = 0
    for group in range(len(sizes)):
        if not dirty >> group & 1:
            continue
        if not _gather_group(data, x, group):
            values[group], dirty = data.last_values[group], dirty ^ 1 << group
            continue
        at = max(at, places[group])  # the last chunk of one group may hold the start of the next
        while at < places[group] + sizes[group]:
            chunks[count] = at
            count, at = count + 1, at + WIDTH
    _rotate_groups(data, dirty)
    warp_chunks(data.warper, data.group_warp, z, chunks, count)
    for group in range(len(sizes)):
        if dirty >> group & 1:
            summarise_whole(data.group_block, z[places[group] :], sizes[group], data.summaries)
            value = combine(data.group_block, data.summaries, sizes[group])
            values[group] = data.last_values[group] = data.weights[group] * value


@inlined
def _outweighs(data: Grouped, x: Vector, dirty: int, values: Vector, rival: float) -> int:
    """Update the heaviest groups one by one. Returns the groups still dirty, or -1 once they exceed `rival`.

    No term is negative, beyond a rounding error that the margin covers.
    """
    total, spent = 0.0, 0
    for group in data.heaviest:
        if dirty >> group & 1:
            _update_groups(data, x, 1 << group, values)
            dirty, spent = dirty ^ 1 << group, spent + data.sizes[group]
        total += values[group]
        if total > rival * (1 + 1e-9) + 1e-3:
            data.credit = min(data.credit + data.dim - spent, 50 * data.dim)
            return -1
    data.credit -= spent
    return dirty


@inlined
def _list_rest(data: Grouped, moved: Pointer, count: int) -> int:
    """List the remainder's chunks that need work, each once, and return how many."""
    chunks, listed, first, found = data.touched, data.listed, data.starts[len(data.sizes)], 0
    if count == EVERYTHING:
        for at in range(first, first + data.rest_size, WIDTH):
            chunks[found] = at
            found += 1
        return found
    for k in range(count):
        slot = data.rest_slot[moved[k]]
        if slot >= 0:
            chunks[found] = slot & -WIDTH
            found += 1 - listed[slot >> 3]
            listed[slot >> 3] = 1
    for k in range(found):
        listed[chunks[k] >> 3] = 0
    return found


@compiled
def _pack(data: Grouped, moved: Pointer, count: int) -> int:
    """Give each moved variable of the remainder a spare slot, and return how many there are."""
    asymmetry, stretch, packed = data.warper.asymmetry, data.warper.stretch, 0
    for k in range(count):
        slot, spare = data.rest_slot[moved[k]], data.first_spare + packed
        if slot >= 0:
            data.packed_from[packed], data.variables[spare], data.shift[spare] = slot, moved[k], data.shift[slot]
            asymmetry[spare], stretch[spare] = asymmetry[slot], stretch[slot]
            packed += 1
    return packed


@inlined
def _plan(data: Grouped, moved: Pointer, count: int) -> None:
    """Work out what a move touches, unless the last one had the same variables, as in a coevolution."""
    planned, differs = data.planned, count ^ data.planned_count
    for k in range(count):
        differs |= planned[k] ^ moved[k]
    if differs:
        dirty = (1 << len(data.sizes)) - 1 if count == EVERYTHING else 0
        for k in range(count):
            planned[k] = moved[k]
            dirty |= data.groups_of[moved[k]]
        data.planned_count, data.touched_groups, data.touched_count = count, dirty, _list_rest(data, moved, count)
        scattered = WIDTH < count < 4 * data.touched_count and data.rest_warp != Warp.NONE
        data.packed_count = _pack(data, moved, count) if scattered else 0


@compiled
def _warp_packed(data: Grouped, x: Vector) -> None:
    """Warp the packed variables side by side, and put each back in its own slot."""
    z, gathered, variables, shift, chunks = data.z, data.gathered, data.variables, data.shift, data.chunks
    first, packed_from, count = data.first_spare, data.packed_from, padded(data.packed_count) >> 3
    for k in range(count):
        at = chunks[k] = first + k * WIDTH
        v = gather(x, variables, at) - load(shift, at)
        store(gathered, at, v)
        store(z, at, v)
    warp_chunks(data.warper, data.rest_warp, z, chunks, count)
    for k in range(data.packed_count):
        slot, spare = unsigned(packed_from[k]), unsigned(first + k)
        gathered[slot], z[slot] = gathered[spare], z[spare]


@inlined
def _update_rest(data: Grouped, x: Vector, count: int, summaries: Vector) -> float:
    z, variables, shift, first = data.z, data.variables, data.shift, data.starts[len(data.sizes)]
    gathered, chunks, stale = data.gathered, data.chunks, 0
    for at in data.touched[:count]:
        v = (load(x, at) if data.in_order else gather(x, variables, at)) - load(shift, at)
        if any_bit(to_bits(v) ^ to_bits(load(gathered, at))):
            store(gathered, at, v)
            store(z, at, v)
            chunks[stale] = at
            stale += 1
    warp_chunks(data.warper, data.rest_warp, z, chunks, stale)
    block, size, rest = data.rest_block, data.rest_size, z[first:]
    if count * WIDTH >= size:
        summarise_whole(block, rest, size, summaries)
    else:
        for at in data.touched[:count]:
            summarise(block, rest, size, at - first, at - first + 1, summaries)
    return combine(block, summaries, size)


def _objective(data: Grouped, point: Pointer, cache: Pointer, moved: Pointer, count: int, rival: float) -> float:
    groups, x = len(data.sizes), view(point, padded(data.dim))
    values = view(cache, padded(groups + 1) + summary_size(data.rest_block, data.rest_size))
    _plan(data, moved, count)
    dirty = data.touched_groups
    if dirty and rival < math.inf:
        data.credit += 8  # so that it is tried again now and then
        dirty = _outweighs(data, x, dirty, values, rival) if data.credit > 0 else dirty
        if dirty < 0:
            return math.inf
    if dirty:
        _update_groups(data, x, dirty, values)
    if data.packed_count:
        _warp_packed(data, x)
    if data.touched_count:
        values[groups] = _update_rest(data, x, data.touched_count, values[padded(groups + 1) :])
    return ordered_sum(values, 0, groups + (data.rest_size > 0))


def grouped(
    dim: int, groups: Sequence[Group], group_form: Form, rest: Group | None, rest_form: Form
) -> tuple[Any, Struct, int]:
    """The objective, its data and its cache size."""
    groups = sorted(groups, key=lambda group: len(group.variables))
    sizes = [len(group.variables) for group in groups]
    rest_size = len(rest.variables) if rest else 0
    starts = np.cumsum([0, *map(padded, sizes)])
    places = np.cumsum([0, *sizes])
    places[-1] = starts[-1]  # the remainder's places are its slots
    slots = starts[-1] + padded(rest_size)
    room = slots + padded(rest_size) + 4 * WIDTH  # with the spare slots, and room to read ahead
    variables, groups_of, rest_slot = np.zeros(room, np.int64), np.zeros(dim, np.int64), np.full(dim, -1)
    shift, gathered, summaries, asymmetry, stretch, z = zeros(6, room)
    for index, part in enumerate([*groups, rest]):
        if part is None:
            continue
        offsets = np.arange(len(part.variables))
        own, placed, position = starts[index] + offsets, places[index] + offsets, offsets / offsets[-1]
        decades = (rest_form if part is rest else group_form).decades
        variables[own], shift[own] = part.variables, part.shift
        asymmetry[placed] = 0.2 * position
        stretch[placed] = [power(10.0, decades * share) for share in position]
        if part is rest:
            rest_slot[part.variables] = own
        else:
            groups_of[part.variables] |= 1 << index
    gathered.view(np.int64)[:] = _UNSEEN
    rotations = {len(g.variables): panels(g.rotation) for g in groups if g.rotation is not None}
    matrix_starts = dict(zip(rotations, np.cumsum([0, *map(len, rotations.values())]), strict=False))
    matrices = zeros(sum(map(len, rotations.values())))
    for size, rotation in rotations.items():
        matrices[matrix_starts[size] :][: len(rotation)] = rotation
    data = Grouped(
        dim=dim,
        group_block=group_form.block,
        group_warp=group_form.warp,
        rest_block=rest_form.block,
        rest_warp=rest_form.warp,
        rest_size=rest_size,
        in_order=np.array_equal(variables[:slots], np.arange(dim)),
        first_spare=slots,
        starts=starts,
        places=places,
        sizes=np.array(sizes, np.int64),
        weights=np.array([group.weight for group in groups], float),
        matrix_starts=np.array([matrix_starts[size] for size in sizes], np.int64),
        matrices=matrices,
        variables=variables,
        shift=shift,
        warper=warper(asymmetry, stretch),
        groups_of=groups_of,
        rest_slot=rest_slot,
        heaviest=np.argsort([-group.weight for group in groups], kind="stable")[:7].copy(),
        chunks=np.zeros(slots, np.int64),
        batch_starts=np.zeros(len(groups), np.int64),
        batch_places=np.zeros(len(groups), np.int64),
        planned=np.zeros(dim, np.int64),
        touched=np.zeros(slots, np.int64),
        packed_from=np.zeros(slots, np.int64),
        listed=np.zeros(slots, np.int64),
        gathered=gathered,
        last_values=np.zeros(len(groups)),
        z=z,
        summaries=summaries,
    )
    cache_size = padded(len(groups) + 1) + summary_size(rest_form.block, rest_size)
    return compile_objective(_objective, Grouped), data, cache_size
