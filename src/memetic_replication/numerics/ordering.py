"""Sorting and selection in place, since compiled code does not allocate."""

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import unsigned
from memetic_replication.numerics.structs import Indices, Vector


@compiled
def sort_descending(order: Indices, keys: Vector) -> None:
    """Stable insertion sort of `order` by `keys`: linear when only a few keys changed since the last call."""
    for k in range(1, len(order)):
        item, place = order[k], k
        while place > 0 and keys[order[place - 1]] < keys[item]:
            order[place] = order[place - 1]
            place -= 1
        order[place] = item


@inlined
def _merge(source: Indices, target: Indices, keys: Vector, start: int, middle: int, stop: int) -> None:
    left, right, place = start, middle, start
    while left < middle and right < stop:
        first, second = source[unsigned(left)], source[unsigned(right)]
        takes_the_right = keys[unsigned(second)] < keys[unsigned(first)]
        target[unsigned(place)] = second if takes_the_right else first
        right += takes_the_right
        left += 1 - takes_the_right
        place += 1
    rest = left if left < middle else right
    for offset in range(stop - place):
        target[unsigned(place + offset)] = source[unsigned(rest + offset)]


@compiled
def sort_ascending(order: Indices, keys: Vector, scratch: Indices) -> None:
    """Stable merge sort of `order` by `keys`, for when many keys changed. `scratch` is at least as long."""
    count, run = len(order), 1
    while run < count:
        for source, target in ((order, scratch), (scratch, order)):
            for start in range(0, count, 2 * run):
                _merge(source, target, keys, start, min(start + run, count), min(start + 2 * run, count))
            run *= 2


@compiled
def median(values: Vector) -> float:
    """By quickselect with branch-free partitions, which reorders `values`."""
    middle, low, high = len(values) // 2, 0, len(values) - 1
    while low < high:
        pivot, split = values[middle], low
        values[middle] = values[high]
        for k in range(low, high):
            value = values[k]
            values[k] = values[split]
            values[split] = value
            split += value < pivot
        values[high] = values[split]
        values[split] = pivot
        low, high = (split + 1 if split <= middle else low), (split - 1 if split >= middle else high)
    below = values[middle] if len(values) % 2 else values[0]
    for k in range(middle):
        below = max(below, values[k])
    return (below + values[middle]) / 2
