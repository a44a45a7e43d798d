"""CMA-ES's search distribution, and the compiled engine that samples and adapts it."""

import math

import numpy as np

from memetic_replication.numerics import portable
from memetic_replication.numerics.eigen import add_scaled, decompose, dot, scale
from memetic_replication.numerics.elementary import scalar_exp
from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, copy, fma, load, pad, padded, splat, store, zeros
from memetic_replication.numerics.rotation import rotate
from memetic_replication.numerics.streams import Stream, fill_normal
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector


class Distribution(Struct):
    weights: Vector
    mu_eff: float
    c_sigma: float
    damping: float
    c_c: float
    c_1: float
    c_mu: float
    chi: float  # the expected length of a standard normal vector
    decompose_every: int  # generations
    mean: Vector
    sigma: float
    covariance: Matrix
    axes: Matrix  # its eigenvectors, as rows...
    deviations: Vector  # ...and the roots of its eigenvalues
    root: Vector  # panels of axesᵀ · deviations
    sigma_path: Vector
    covariance_path: Vector
    steps: Matrix  # scratch from here on
    spare: Matrix
    work: Matrix
    generation: int = 0
    fading: float = 1.0  # (1 - c_sigma)^(2 · generation)
    failures: int = 0  # of the eigendecomposition

    @classmethod
    def create(cls, mean: Vector, sigma: float, shape: Vector, offspring: int, laziness: float) -> "Distribution":
        """With the constants of Hansen's C program. `shape` holds each variable's first deviation over sigma."""
        dim, parents = len(shape), offspring // 2
        raw = [portable.log(parents + 1.0) - portable.log(rank + 1.0) for rank in range(parents)]
        weights = np.array(raw) / math.fsum(raw)
        mu_eff = 1 / math.fsum(weights * weights)
        c_sigma, shifted = (mu_eff + 2) / (dim + mu_eff + 3), dim + math.sqrt(2)
        c_cov = 2 / (shifted * shifted) / mu_eff
        c_cov += (1 - 1 / mu_eff) * min(1, (2 * mu_eff - 1) / ((dim + 2) ** 2 + mu_eff))
        return cls(
            weights=weights,
            mu_eff=mu_eff,
            c_sigma=c_sigma,
            damping=1 + 2 * max(0, math.sqrt((mu_eff - 1) / (dim + 1)) - 1) + c_sigma,
            c_c=4 / (dim + 4),
            c_1=c_cov / mu_eff,
            c_mu=c_cov * (1 - 1 / mu_eff),
            chi=math.sqrt(dim) * (1 - 1 / (4 * dim) + 1 / (21 * dim * dim)),
            decompose_every=max(1, math.ceil(laziness / (dim * c_cov))),
            mean=pad(mean[:dim]),
            sigma=sigma,
            covariance=pad(np.diag(shape * shape)),
            axes=pad(np.eye(dim)),
            deviations=pad(shape),
            root=zeros(dim * padded(dim)),
            sigma_path=zeros(dim),
            covariance_path=zeros(dim),
            steps=zeros(parents + 1, dim),
            spare=zeros(dim, dim),
            work=zeros(4, dim),
        )


@compiled
def _renew_axes(d: Distribution) -> None:
    """If the decomposition fails, count that and go on from the diagonal of the covariance."""
    dim = len(d.axes)
    for row in range(dim):
        copy(d.covariance[row], d.spare[row])
    sound = decompose(d.spare, d.deviations, d.axes, d.work)
    for row in range(dim):
        sound &= 0 < d.deviations[row] < math.inf
    d.failures += not sound
    for row in range(dim):
        if not sound:
            variance = d.covariance[row, row]
            d.deviations[row] = variance if 0 < variance < math.inf else 1.0
            for column in range(d.axes.shape[1]):
                d.axes[row, column] = row == column
                d.covariance[row, column] = d.axes[row, column] * d.deviations[row]
        d.deviations[row] = math.sqrt(d.deviations[row])


@compiled
def sample(d: Distribution, points: Matrix, stream: Stream) -> None:
    dim, z = len(d.axes), d.work[0]
    if d.generation % d.decompose_every == 0:
        if d.generation:
            _renew_axes(d)
        for axis in range(dim):
            for at in range(0, dim, WIDTH):
                store(d.root, at * dim + axis * WIDTH, load(d.axes[axis], at) * d.deviations[axis])
    for k in range(len(points)):
        x = points[k]
        fill_normal(stream, z)
        rotate(d.root, dim, z, x)
        for at in range(0, dim, WIDTH):
            store(x, at, fma(load(x, at), d.sigma, load(d.mean, at)))


@inlined
def _recombine(d: Distribution, points: Matrix, ranking: Indices, shift: Vector) -> None:
    """Move the mean by sigma · `shift`, and leave the weighted steps for the rank-μ update."""
    for at in range(0, len(shift), WIDTH):
        mean, total = load(d.mean, at), splat(0.0)
        for rank in range(len(d.weights)):
            step = (load(points[ranking[rank]], at) - mean) * (1 / d.sigma)
            total = fma(step, d.weights[rank], total)
            store(d.steps[rank], at, step * math.sqrt(d.c_mu * d.weights[rank]))
        store(shift, at, total)
        store(d.mean, at, fma(total, d.sigma, mean))


@inlined
def _cumulate(path: Vector, rate: float, gain: float, shift: Vector) -> None:
    scale(path, 1 - rate)
    add_scaled(path, math.sqrt(rate * (2 - rate) * gain), shift)


@compiled
def adapt(d: Distribution, points: Matrix, ranking: Indices) -> None:
    """One generation's update. The test for a stall and the limit on sigma's change are the `cma` package's."""
    dim, shift, along, whitened = len(d.axes), d.work[0], d.work[1], d.work[2]
    _recombine(d, points, ranking, shift)
    for axis in range(dim):
        along[axis] = dot(d.axes[axis], shift) / (d.deviations[axis] * d.deviations[axis])
    rotate(d.root, dim, along, whitened)
    _cumulate(d.sigma_path, d.c_sigma, d.mu_eff, whitened)
    d.generation += 1
    d.fading = max(d.fading * (1 - d.c_sigma) * (1 - d.c_sigma), 1e-100)
    squared_length = dot(d.sigma_path, d.sigma_path)
    stalled = squared_length / (1 - d.fading) / dim >= 2 + 4 / (dim + 1)
    _cumulate(d.covariance_path, d.c_c, 0.0 if stalled else d.mu_eff, shift)

    copy(d.covariance_path, d.steps[-1])
    scale(d.steps[-1], math.sqrt(d.c_1))
    kept = 1 - d.c_1 - d.c_mu + (d.c_1 * d.c_c * (2 - d.c_c) if stalled else 0.0)
    for row in range(dim):
        for at in range(0, dim, WIDTH):
            total = load(d.covariance[row], at) * kept
            for k in range(len(d.steps)):
                total = fma(load(d.steps[k], at), d.steps[k, row], total)
            store(d.covariance[row], at, total)
    d.sigma *= scalar_exp(min(d.c_sigma / d.damping * (math.sqrt(squared_length) / d.chi - 1), 1.0))
