"""Matrix-vector products on lanes.

Every output is one chain of fused multiply-adds in index order, however the work is tiled. So `rotate` and
`rotate_each` give the same bits, on any CPU. BLAS promises neither, and its call overhead exceeds the work at these
sizes.
"""

import numpy as np

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.lanes import WIDTH, multiply_tile, pad, padded
from memetic_replication.numerics.structs import Indices, Vector


def panels(matrix: np.ndarray) -> Vector:
    """Lay a square matrix out for `matrix @ v`: strips of eight rows, each stored column by column."""
    size = len(matrix)
    return pad(pad(matrix.T).reshape(size, -1, WIDTH).transpose(1, 0, 2).ravel())


@compiled
def rotate(matrix: Vector, size: int, v: Vector, out: Vector) -> None:
    """`out = matrix @ v`. Four chains hide each other's latency, and more than seven overflow AVX2's registers."""
    row = 0
    while row < size:
        strips = padded(size - row) // WIDTH
        if strips == 7:
            row = multiply_tile(matrix, size, row, 7, v, (0,), out)
        elif strips == 5:
            row = multiply_tile(matrix, size, row, 5, v, (0,), out)
        elif strips >= 4:
            row = multiply_tile(matrix, size, row, 4, v, (0,), out)
        elif strips >= 2:
            row = multiply_tile(matrix, size, row, 2, v, (0,), out)
        else:
            row = multiply_tile(matrix, size, row, 1, v, (0,), out)


@compiled
def rotate_each(matrix: Vector, size: int, v: Vector, starts: Indices, out: Vector) -> None:
    """`rotate` for the padded vectors that begin at `starts`, with one reading of the matrix for up to five."""
    last_pair = padded(size) - 2 * WIDTH  # an odd last strip is paired with the one before
    for first in range(0, len(starts), 5):
        at, row = starts[first : first + 5], 0
        if len(at) == 1 or last_pair < 0:
            for start in at:
                rotate(matrix, size, v[start:], out[start:])
            continue
        while row < size:
            if len(at) == 5:
                row = multiply_tile(matrix, size, row, 1, v, (at[0], at[1], at[2], at[3], at[4]), out)
            elif len(at) == 4:
                row = multiply_tile(matrix, size, row, 1, v, (at[0], at[1], at[2], at[3]), out)
            elif len(at) == 3:
                row = multiply_tile(matrix, size, row, 1, v, (at[0], at[1], at[2]), out)
            else:
                row = multiply_tile(matrix, size, min(row, last_pair), 2, v, (at[0], at[1]), out)
