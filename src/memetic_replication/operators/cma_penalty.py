"""IPOP-CMA-ES's bound handling: a sample is evaluated at the nearest feasible point and ranked with a penalty."""

import math
from typing import Literal

import numpy as np

from memetic_replication.numerics import portable
from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, fma, lane_sum, load, splat, zeros
from memetic_replication.numerics.ordering import median
from memetic_replication.numerics.structs import Struct, Vector
from memetic_replication.operators.cma_distribution import Distribution
from memetic_replication.problems.box import Box, clip_variable

# With no penalty, the search adapts to the clipped points. A slow penalty's weights grow by at most a fifth in a
# generation, and a fast one's by at least that.
PenaltyKind = Literal["none", "slow", "fast"]


class Penalty(Struct):
    weights: Vector  # γ of each variable
    growth: float  # of a weight, while the mean is far outside and moving away
    slopes: Vector  # recent spreads of the values, over the squared size of a step
    scratch: Vector
    last_mean: Vector
    settled: bool = False  # the weights have their first value for good

    @classmethod
    def create(cls, kind: PenaltyKind, dim: int, offspring: int, mu_eff: float) -> "Penalty":
        growth = portable.power(1.2, (max if kind == "fast" else min)(1.0, mu_eff / (10 * dim)))
        slopes, scratch = np.zeros((2, 20 + 3 * dim // offspring))
        return cls(weights=zeros(dim), growth=growth, slopes=slopes, scratch=scratch, last_mean=zeros(dim))


@inlined
def _typical_slope(penalty: Penalty, generations: int) -> float:
    count = min(generations, len(penalty.slopes))
    for k in range(count):
        penalty.scratch[k] = penalty.slopes[k]
    return median(penalty.scratch[:count])


@compiled
def reweigh(penalty: Penalty, d: Distribution, spread: float, box: Box) -> None:
    """`spread` is the interquartile range of this generation's values."""
    trace, outside = 0.0, False
    for j in range(box.dim):
        trace += d.covariance[j, j]
        outside |= d.mean[j] != clip_variable(box, j, d.mean[j])
    slope = spread / (d.sigma * d.sigma * trace)
    penalty.slopes[d.generation % len(penalty.slopes)] = slope if math.isfinite(slope) else 0.0
    if outside and not penalty.settled:
        typical = _typical_slope(penalty, d.generation + 1)
        for j in range(box.dim):
            penalty.weights[j] = 2 * typical * trace / box.dim / d.covariance[j, j]
        penalty.settled = d.generation >= 2
    reach = 3 * max(1.0, math.sqrt(box.dim) / d.mu_eff) * d.sigma
    for j in range(box.dim):
        excess = d.mean[j] - clip_variable(box, j, d.mean[j])
        if excess * (d.mean[j] - penalty.last_mean[j]) > 0 and abs(excess) > reach * math.sqrt(d.covariance[j, j]):
            penalty.weights[j] *= penalty.growth
        penalty.last_mean[j] = d.mean[j]


@inlined
def charge(penalty: Penalty, drawn: Vector, clipped: Vector) -> float:
    total = splat(0.0)
    for at in range(0, len(drawn), WIDTH):
        excess = load(drawn, at) - load(clipped, at)
        total = fma(excess * excess, load(penalty.weights, at), total)
    return lane_sum(total)
