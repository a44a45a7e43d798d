"""Matrix-vector products on lanes.

Every output is one chain of fused multiply-adds in index order, however the work is tiled. So `rotate` and
`rotate_each` give the same bits, on any CPU. BLAS promises neither, and its call overhead exceeds the work at these
sizes.
"""

import numpy as np

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, multiply_tile, pad, padded
from memetic_replication.numerics.structs import Indices, Vector


def panels(matrix: np.ndarray) -> Vector:
    """Lay a square matrix out for `matrix @ v`: strips of eight rows, each stored column by column."""
    size = len(matrix)
    return pad(pad(matrix.T).reshape(size, -1, WIDTH).transpose(1, 0, 2).ravel())


@inlined
def rotate_from(matrix: Vector, size: int, v: Vector, start: int, out: Vector, place: int) -> None:
    """`out[place:] = matrix @ v[start:]`. Four chains hide their latency, and eight overflow AVX2's registers."""
    row = 0
    while row < size:
        strips = padded(size - row) // WIDTH
        if strips == 7:
            row = multiply_tile(matrix, size, row, 7, v, (start,), out, (place,))
        elif strips == 5:
            row = multiply_tile(matrix, size, row, 5, v, (start,), out, (place,))
        elif strips >= 4:
            row = multiply_tile(matrix, size, row, 4, v, (start,), out, (place,))
        elif strips == 3:
            row = multiply_tile(matrix, size, row, 3, v, (start,), out, (place,))
        elif strips == 2:
            row = multiply_tile(matrix, size, row, 2, v, (start,), out, (place,))
        else:
            row = multiply_tile(matrix, size, row, 1, v, (start,), out, (place,))


@compiled
def rotate(matrix: Vector, size: int, v: Vector, out: Vector) -> None:
    """`out = matrix @ v`."""
    rotate_from(matrix, size, v, 0, out, 0)


@compiled
def rotate_each(matrix: Vector, size: int, v: Vector, starts: Indices, out: Vector, places: Indices) -> None:
    """`rotate` for the vectors at `starts` in `v`, with one reading of the matrix for up to five.

    The results go to `places` in `out`, which rise and need no room for padding: the last rows are written first.
    """
    for first in range(0, len(starts), 5):
        at, to = starts[first : first + 5], places[first : first + 5]
        if len(at) == 1 or size <= 2 * WIDTH:
            for k in range(len(at)):
                rotate(matrix, size, v[at[k] :], out[to[k] :])
        elif len(at) == 2:
            for row in range(padded(size) - 2 * WIDTH, -2 * WIDTH, -2 * WIDTH):  # an odd strip is paired again
                multiply_tile(matrix, size, max(row, 0), 2, v, (at[0], at[1]), out, (to[0], to[1]))
        else:
            for row in range(padded(size) - WIDTH, -1, -WIDTH):
                if len(at) == 3:
                    multiply_tile(matrix, size, row, 1, v, (at[0], at[1], at[2]), out, (to[0], to[1], to[2]))
                elif len(at) == 4:
                    four, their_places = (at[0], at[1], at[2], at[3]), (to[0], to[1], to[2], to[3])
                    multiply_tile(matrix, size, row, 1, v, four, out, their_places)
                else:
                    five, their_five = (at[0], at[1], at[2], at[3], at[4]), (to[0], to[1], to[2], to[3], to[4])
                    multiply_tile(matrix, size, row, 1, v, five, out, their_five)
