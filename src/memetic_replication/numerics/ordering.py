"""Sorting and selection in place, since compiled code does not allocate."""

from memetic_replication.numerics.jit import compiled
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
