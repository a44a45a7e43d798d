"""Matrix-vector products on lanes.

Every output is one chain of fused multiply-adds in index order, so `rotate` and `rotate_five` give the same
bits, on any CPU. BLAS promises neither, and its call overhead exceeds the work at these sizes.
"""

import numpy as np

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.lanes import WIDTH, fma, load, pad, padded, splat, store
from memetic_replication.numerics.structs import Vector


def panels(matrix: np.ndarray) -> Vector:
    """Lay a square matrix out for `matrix @ v`: strips of eight rows, each stored column by column."""
    size = len(matrix)
    return pad(pad(matrix.T).reshape(size, -1, WIDTH).transpose(1, 0, 2).ravel())


@compiled
def rotate(matrix: Vector, size: int, v: Vector, out: Vector) -> None:
    """`out = matrix @ v`, four strips at a time to hide the latency of the chains."""
    last = padded(size) - WIDTH
    for row0 in range(0, size, 4 * WIDTH):
        row1, row2, row3 = min(row0 + 8, last), min(row0 + 16, last), min(row0 + 24, last)
        sum0 = sum1 = sum2 = sum3 = splat(0.0)
        for column in range(size):
            factor, at = splat(v[column]), column * WIDTH
            sum0 = fma(load(matrix, row0 * size + at), factor, sum0)
            sum1 = fma(load(matrix, row1 * size + at), factor, sum1)
            sum2 = fma(load(matrix, row2 * size + at), factor, sum2)
            sum3 = fma(load(matrix, row3 * size + at), factor, sum3)
        store(out, row0, sum0)
        store(out, row1, sum1)
        store(out, row2, sum2)
        store(out, row3, sum3)


@compiled
def rotate_five(matrix: Vector, size: int, v: Vector, out: Vector) -> None:
    """`rotate` for five padded vectors laid end to end, reading the matrix once."""
    stride = padded(size)
    v1, v2, v3, v4 = v[stride:], v[2 * stride :], v[3 * stride :], v[4 * stride :]
    for row in range(0, size, WIDTH):
        sum0 = sum1 = sum2 = sum3 = sum4 = splat(0.0)
        for column in range(size):
            strip = load(matrix, row * size + column * WIDTH)
            sum0 = fma(strip, v[column], sum0)
            sum1 = fma(strip, v1[column], sum1)
            sum2 = fma(strip, v2[column], sum2)
            sum3 = fma(strip, v3[column], sum3)
            sum4 = fma(strip, v4[column], sum4)
        store(out, row, sum0)
        store(out, row + stride, sum1)
        store(out, row + 2 * stride, sum2)
        store(out, row + 3 * stride, sum3)
        store(out, row + 4 * stride, sum4)
