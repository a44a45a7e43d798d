"""The eigendecomposition of a small symmetric matrix: Householder's reduction, then implicit QR steps.

The method is that of Golub and Van Loan's "Matrix Computations", section 8.3. LAPACK's result depends on the
CPU, which would end exact replay for everything that uses CMA-ES.
"""

import math

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, fma, lane_sum, load, splat, store
from memetic_replication.numerics.structs import Matrix, Vector

_EPSILON = 2.0**-52


@inlined
def dot(a: Vector, b: Vector) -> float:
    total = splat(0.0)
    for at in range(0, len(a), WIDTH):
        total = fma(load(a, at), load(b, at), total)
    return lane_sum(total)


@inlined
def add_scaled(target: Vector, factor: float, source: Vector) -> None:
    for at in range(0, len(target), WIDTH):
        store(target, at, fma(load(source, at), factor, load(target, at)))


@inlined
def scale(target: Vector, factor: float) -> None:
    for at in range(0, len(target), WIDTH):
        store(target, at, load(target, at) * factor)


@inlined
def _reflect(a: Matrix, basis: Matrix, first: int, v: Vector, w: Vector, t: Vector) -> None:
    """Apply I - v vᵀ, where v is zero before `first`, to both sides of `a` and to the rows of `basis`."""
    for at in range(0, len(v), WIDTH):
        image = combined = splat(0.0)
        for row in range(first, len(a)):
            image = fma(load(a[row], at), v[row], image)
            combined = fma(load(basis[row], at), v[row], combined)
        store(w, at, image)
        store(t, at, combined)
    add_scaled(w, -dot(v, w) / 2, v)
    for row in range(first, len(a)):
        own, target, of_v, of_w = a[row], basis[row], -v[row], -w[row]
        for at in range(first & -WIDTH, len(v), WIDTH):
            store(own, at, fma(load(w, at), of_v, fma(load(v, at), of_w, load(own, at))))
        add_scaled(target, of_v, t)


@inlined
def _tridiagonalise(a: Matrix, basis: Matrix, diagonal: Vector, beside: Vector, work: Matrix) -> None:
    v = work[0]
    for k in range(len(a)):
        for j in range(len(v)):
            basis[k, j] = j == k
    for k in range(len(a)):
        for j in range(len(v)):
            v[j] = a[k, j] if j > k else 0.0
        length, diagonal[k] = math.sqrt(dot(v, v)), a[k, k]
        beside[k] = 0.0
        if length != 0:
            beside[k] = -math.copysign(length, v[k + 1])
            v[k + 1] -= beside[k]
            scale(v, 1 / math.sqrt(length * abs(v[k + 1])))
            _reflect(a, basis, k + 1, v, work[1], work[2])


@inlined
def _qr_step(d: Vector, e: Vector, low: int, high: int, basis: Matrix) -> None:
    """Chase Wilkinson's shift down the block from `low` to `high`."""
    half, square = (d[high - 1] - d[high]) / 2, e[high - 1] * e[high - 1]
    x, bulge = (d[low] - d[high] + square / (half + math.copysign(math.sqrt(half * half + square), half)), e[low])
    for k in range(low, high):
        length = math.sqrt(x * x + bulge * bulge)
        c, s = (x / length, bulge / length) if length > 0 else (1.0, 0.0)
        if k > low:
            e[k - 1] = length
        turn = s * (d[k + 1] - d[k]) + 2 * c * e[k]
        d[k] += s * turn
        d[k + 1] -= s * turn
        x = e[k] = c * turn - e[k]
        if k + 1 < high:
            bulge = s * e[k + 1]
            e[k + 1] *= c
        upper, lower = basis[k], basis[k + 1]
        for at in range(0, len(upper), WIDTH):
            p, q = load(upper, at), load(lower, at)
            store(upper, at, fma(p, c, q * s))
            store(lower, at, fma(q, c, p * -s))


@compiled
def decompose(a: Matrix, values: Vector, vectors: Matrix, work: Matrix) -> bool:
    """Find the eigenvalues, unsorted, and a row of `vectors` for each. Returns whether that succeeded.

    `a` is overwritten. `work` has four padded rows.
    """
    beside, high = work[3], len(a) - 1
    _tridiagonalise(a, vectors, values, beside, work)
    for _ in range(30 * len(a)):
        low = high
        while low > 0 and not abs(beside[low - 1]) <= _EPSILON * (abs(values[low - 1]) + abs(values[low])):
            low -= 1
        if low < high:
            _qr_step(values, beside, low, high, vectors)
        elif high == 0:
            return True
        else:
            high -= 1
    return False
