"""`Problem`: a user's own test problem. This imports nothing slow, so that any command can list a user's suite."""

import math
import numbers
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any

from memetic_replication.errors import UserError
from memetic_replication.problems.limits import limits_of


@dataclass(frozen=True, eq=False)
class Problem:
    """A function of your own to minimise, with a range for each variable.

    A list of them is a suite, for a paper's config or for `memrep bench`. `minimize` takes one too.

    Args:
        name: How tables and figures call it. A printed table may name its row so.
        fun: Takes a point as a NumPy array, and gives a number. NaN counts as the worst value.
        bounds: A finite `(low, high)` pair for each variable, or a `scipy.optimize.Bounds`.
        optimum: Its least value, which is taken from each value to give the error. With `None`, the values stay as they
            are: then there is no floor, and no number is within a factor of 2 of another.
        batches: If true, `fun` takes rows of points and gives a number for each, as for `minimize`.
    """

    name: str
    fun: Callable[..., Any]
    bounds: Any
    optimum: float | None = 0.0
    _: KW_ONLY
    batches: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip():
            raise UserError(f"a problem's name must be some text, not {self.name!r:.60}")
        if not callable(self.fun):
            raise UserError(f"{self.name}: fun must be callable, not {type(self.fun).__name__}")
        is_a_number = isinstance(self.optimum, numbers.Real) and math.isfinite(self.optimum)
        if self.optimum is not None and not is_a_number:
            raise UserError(f"{self.name}: optimum must be a finite number or None, not {self.optimum!r:.60}")
        try:
            lower, upper = limits_of(self.bounds)
        except UserError as error:
            raise UserError(f"{self.name}: {error}") from None
        if (lower == upper).any():
            raise UserError(f"{self.name}: bounds[{(lower == upper).argmax()}] has no width; fix that variable in fun")
        object.__setattr__(self, "bounds", list(zip(lower.tolist(), upper.tolist(), strict=True)))
