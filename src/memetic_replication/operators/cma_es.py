"""CMA-ES as a resumable search: evaluation, bounds and convergence, around either engine."""

import math
from typing import Literal

import numpy as np

from memetic_replication.numerics import portable
from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import copy, zeros
from memetic_replication.numerics.ordering import sort_descending
from memetic_replication.numerics.streams import Stream
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector
from memetic_replication.operators.cma_distribution import Distribution, adapt, sample
from memetic_replication.operators.cma_package import PackageEngine
from memetic_replication.operators.cma_penalty import Penalty, PenaltyKind, charge, reweigh
from memetic_replication.operators.parameters import ParameterModel, Positive
from memetic_replication.operators.population import Population, copy_member, evaluate_members
from memetic_replication.problems.box import Repair, repair_point
from memetic_replication.problems.evaluator import Evaluator


class State(Struct):
    distribution: Distribution
    first_sigma: float
    penalised: bool  # adapt to the points as drawn; else to the clipped ones
    penalty: Penalty
    drawn: Matrix
    samples: Population  # the last generation, clipped
    merits: Vector
    ranking: Indices
    history: Vector  # the best values of recent generations
    best: Population
    converged: bool = False


@compiled
def _assess(state: State, evaluator: Evaluator, stream: Stream) -> None:
    """Evaluate the drawn points and rank them."""
    samples, ranking, d = state.samples, state.ranking, state.distribution
    for k in range(len(ranking)):
        copy(state.drawn[k], samples.x[k])
        repair_point(evaluator.box, samples.x[k], Repair.CLIP, stream)
    evaluate_members(samples, 0, len(ranking), evaluator)
    for k in range(len(ranking)):
        if samples.values[k] < state.best.values[0]:
            copy_member(samples, k, state.best, 0)
        ranking[k], state.merits[k] = k, -samples.values[k]
    sort_descending(ranking, state.merits)
    state.history[d.generation % len(state.history)] = samples.values[ranking[0]]
    if state.penalised:
        quarter = len(ranking) // 4
        spread = samples.values[ranking[-1 - quarter]] - samples.values[ranking[quarter]]
        reweigh(state.penalty, d, spread, evaluator.box)
        for k in range(len(ranking)):
            state.merits[k] -= charge(state.penalty, state.drawn[k], samples.x[k])
        sort_descending(ranking, state.merits)


@inlined
def _extremes(values: Vector) -> tuple[float, float]:
    low = high = values[0]
    for value in values:
        low, high = min(low, value), max(high, value)
    return low, high


@compiled
def _has_converged(state: State) -> bool:
    """The stopping criteria of Auger and Hansen (2005)."""
    d = state.distribution
    dim, tolerance = len(d.axes), 1e-12 * state.first_sigma
    if d.generation >= len(state.history):
        low, high = _extremes(state.history)
        if low == high or max(high, _extremes(state.samples.values)[1]) - low < 1e-12:
            return True
    axis, tiny, axis_is_idle = d.generation % dim, True, True
    for j in range(dim):
        deviation, mean = d.sigma * math.sqrt(d.covariance[j, j]), d.mean[j]
        if mean + 0.2 * deviation == mean or not deviation < 1e100:
            return True
        tiny &= deviation < tolerance and abs(d.sigma * d.covariance_path[j]) < tolerance
        axis_is_idle &= mean + 0.1 * d.sigma * d.deviations[axis] * d.axes[axis, j] == mean
    shortest, longest = _extremes(d.deviations[:dim])
    return tiny or axis_is_idle or longest > 1e7 * shortest


@compiled
def _run_compiled(state: State, until: int, evaluator: Evaluator, stream: Stream) -> None:
    while evaluator.used < until and not (evaluator.finished or state.converged):
        sample(state.distribution, state.drawn, stream)
        _assess(state, evaluator, stream)
        adapt(state.distribution, state.drawn if state.penalised else state.samples.x, state.ranking)
        state.converged = _has_converged(state)


class CmaParameters(ParameterModel):
    engine: Literal["compiled", "cma"]
    laziness: Positive  # the axes are renewed every laziness / (D c_cov) generations


def default_offspring(dim: int, factor: float = 3.0) -> int:
    return 4 + int(factor * portable.log(float(dim)))


class CmaEs:
    def __init__(
        self, p: CmaParameters, mean: Vector, sigma: float, offspring: int, evaluator: Evaluator, stream: Stream,
        penalty: PenaltyKind = "none", shape: Vector | None = None,
    ) -> None:  # fmt: skip
        """`shape` holds each variable's first deviation over `sigma`; by default it follows the box."""
        dim = evaluator.box.dim
        # A first shape past the limit on the condition number would count as convergence at once.
        shape = np.maximum(evaluator.box.shape[:dim] if shape is None else shape, 1e-5)
        distribution = Distribution.create(mean, sigma, shape, offspring, p.laziness)
        self._package = PackageEngine(distribution, offspring, stream) if p.engine == "cma" else None
        self.state = State(
            distribution=distribution,
            first_sigma=sigma,
            penalised=penalty != "none",
            penalty=Penalty.create(penalty, dim, offspring, distribution.mu_eff),
            drawn=zeros(offspring, dim),
            samples=Population.empty(offspring, evaluator),
            merits=np.zeros(offspring),
            ranking=np.arange(offspring),
            history=np.zeros(10 + math.ceil(30 * dim / offspring)),
            best=Population.empty(1, evaluator),
        )

    def run(self, evaluations: int, evaluator: Evaluator, stream: Stream) -> Population:
        """Make whole generations until this many evaluations are spent, or convergence. Returns their best."""
        state, until = self.state, evaluator.used + evaluations
        state.best.values[0] = math.inf
        while evaluator.used < until and not (evaluator.finished or state.converged):
            if self._package is None:  # in slices, to let Ctrl-C through
                _run_compiled(state, min(until, evaluator.used + 10_000), evaluator, stream)
                continue
            evaluator.note_blas()
            self._package.sample(state.drawn)
            _assess(state, evaluator, stream)
            self._package.adapt(state.drawn if state.penalised else state.samples.x, state.ranking)
            state.converged = _has_converged(state)
        evaluator.recoveries += state.distribution.failures
        state.distribution.failures = 0
        return state.best
