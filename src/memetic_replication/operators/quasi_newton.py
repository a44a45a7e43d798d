"""SciPy's L-BFGS-B at its default settings, with forward differences that are charged to the budget."""

import contextlib
import math

import numpy as np
from scipy.optimize import Bounds, minimize

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.streams import Stream
from memetic_replication.numerics.structs import Vector
from memetic_replication.operators.population import Population, copy_member, evaluate_member
from memetic_replication.problems.box import clip_variable
from memetic_replication.problems.evaluator import Evaluator, try_move

_STEP = 1e-8  # SciPy's default


class _PhaseOver(Exception):
    """SciPy tests its own limit only between iterations, so the objective has to stop it."""


@compiled
def forward_differences(point: Population, variables: int, evaluator: Evaluator, gradient: Vector) -> None:
    """Differentiate along the first `variables` axes, stepping backwards where the upper bound is in the way."""
    x, box = point.x[0], evaluator.box
    for variable in range(variables):
        step = _STEP if x[variable] + _STEP != x[variable] else _STEP * abs(x[variable])
        step = step if x[variable] + step <= box.upper[variable] else -step
        moved_to = clip_variable(box, variable, x[variable] + step)
        evaluator.moved[0], evaluator.moved_to[0] = variable, moved_to
        rise = try_move(evaluator, x, point.caches[0], 1, math.inf) - point.values[0]
        gradient[variable] = rise / (moved_to - x[variable]) if moved_to != x[variable] else 0.0


class QuasiNewton:
    """Keeps no state between calls. A call ends early if L-BFGS-B converges."""

    def advance(
        self, population: Population, member: int, evaluations: int, evaluator: Evaluator, stream: Stream
    ) -> None:
        dim, limit, point = evaluator.box.dim, evaluator.used + evaluations, Population.empty(1, evaluator)
        lower, upper = evaluator.box.lower[:dim], evaluator.box.upper[:dim]

        def value_and_gradient(x: Vector) -> tuple[float, Vector]:
            if evaluator.used >= limit or not np.isfinite(x).all():
                raise _PhaseOver
            point.x[0, :dim] = x.clip(lower, upper)
            value, gradient = evaluate_member(point, 0, evaluator), np.zeros(dim)
            if value < population.values[member]:
                copy_member(point, 0, population, member)
            if math.isfinite(value):
                forward_differences(point, min(dim, limit - evaluator.used), evaluator, gradient)
            if evaluator.finished or evaluator.used >= limit or not np.isfinite(gradient).all():
                raise _PhaseOver
            return value, gradient

        evaluator.note_blas()
        with contextlib.suppress(_PhaseOver):
            start, options = (population.x[member, :dim].copy(), {"maxfun": evaluations, "maxiter": evaluations})
            minimize(
                value_and_gradient, start, jac=True, method="L-BFGS-B", bounds=Bounds(lower, upper), options=options
            )
