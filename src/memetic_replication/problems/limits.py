"""Reads a user's bounds."""

from typing import Any

import numpy as np

from memetic_replication.errors import UserError

_WIDEST = 1e100  # squared distances must stay finite


def limits_of(bounds: Any) -> tuple[np.ndarray, np.ndarray]:
    if bounds is None:
        raise UserError("bounds are needed: give a (low, high) pair for each variable, or a scipy.optimize.Bounds")
    try:
        has_limits = hasattr(bounds, "lb") and hasattr(bounds, "ub")  # as SciPy's `Bounds` do
        pairs = np.transpose([bounds.lb, bounds.ub]) if has_limits else np.array(list(bounds), float)
        lower, upper = pairs.reshape(len(pairs), 2).astype(float).T.copy()
    except (TypeError, ValueError):
        raise UserError("bounds must be a (low, high) pair of numbers for each variable") from None
    if len(lower) == 0:
        raise UserError("bounds are empty: give a (low, high) pair for each variable")
    for variable, (low, high) in enumerate(zip(lower, upper, strict=True)):
        if not -_WIDEST <= low <= high <= _WIDEST:
            raise UserError(f"bounds[{variable}] is ({low}, {high}): it needs low <= high, both within ±{_WIDEST}")
    return lower, upper
