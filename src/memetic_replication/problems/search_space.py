"""From a user's bounds to the box that an algorithm searches, and back."""

import numpy as np

from memetic_replication.problems.box import Box

_MOST_UNEVEN = 1e6  # the widest range over the narrowest, beyond which CMA-ES's covariance has no room left to adapt
_HALF_WIDTH = 5.0


class SearchSpace:
    """The algorithm sees only the variables that are free. If `evened`, very unequal ranges all become ±5."""

    def __init__(self, lower: np.ndarray, upper: np.ndarray, start: np.ndarray | None, evened: bool) -> None:
        self._fixed, (self._free,) = lower, (lower < upper).nonzero()
        self._lower, self._upper = lower[self._free], upper[self._free]
        widths, self.dim = self._upper - self._lower, len(self._free)
        self._evened = evened and widths.max() > _MOST_UNEVEN * widths.min()
        self.is_plain = self.dim == len(lower) and not self._evened
        self.start = None if start is None else start[self._free]
        # Measured from the start, so that it is evaluated exactly
        self._origin = self._lower + widths / 2 if self.start is None else self.start
        self._unit = widths / (2 * _HALF_WIDTH)
        if self._evened and self.start is not None:
            self.start = np.zeros(self.dim)

    def box(self, bounded: bool) -> Box:
        if not self._evened:
            return Box.between(self._lower, self._upper, bounded)
        return Box.between((self._lower - self._origin) / self._unit, (self._upper - self._origin) / self._unit)

    def whole_point(self, searched: np.ndarray) -> np.ndarray:
        """Of a point, or of rows of them. It is always a new array."""
        own = searched[..., : self.dim]
        if self.is_plain:
            return own.copy()
        if self._evened:
            own = (self._origin + own * self._unit).clip(self._lower, self._upper)
        x = np.tile(self._fixed, (*own.shape[:-1], 1))
        x[..., self._free] = own
        return x
