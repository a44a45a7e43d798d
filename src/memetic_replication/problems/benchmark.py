"""A benchmark function, as users call it and as the evaluator sees it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from memetic_replication.errors import UserError
from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.lanes import zeros
from memetic_replication.numerics.streams import Stream
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector
from memetic_replication.problems.box import Box
from memetic_replication.problems.evaluator import Evaluator
from memetic_replication.problems.objective import EVERYTHING, call_objective


@compiled
def _evaluate_rows(
    objective: int, data: int, points: Matrix, x: Vector, cache: Vector, moved: Indices, out: Vector
) -> None:
    """Each row goes through the padded `x`, which is quicker than padding them all."""
    for row in range(len(points)):
        point = points[row]
        for variable in range(len(point)):
            x[variable] = point[variable]
        out[row] = call_objective(objective, data, x, cache, moved, EVERYTHING, np.inf)


@dataclass(frozen=True, eq=False)
class Benchmark:
    """Call it with a point for a float, or with rows of points for an array. Values include the bias."""

    objective: Any = field(repr=False)
    data: Struct = field(repr=False)
    cache_size: int = field(repr=False)
    name: str
    dim: int
    interval: tuple[float, float]  # of every variable; only a starting range where `bounded` is false
    bias: float = 0.0
    bounded: bool = True
    noise: Stream | None = field(default=None, repr=False)
    make: Callable[[], "Benchmark"] | None = field(default=None, repr=False)  # builds it again, in any process

    def __reduce__(self) -> tuple[Any, ...]:
        """Compiled code and addresses cannot travel, so a copy is built anew. Its noise goes on where this one is."""
        noise = self.noise and (self.noise.state.copy(), self.noise.normals.copy(), self.noise.normals_used)
        return _restored, (self.make, self.bias, noise)

    @property
    def bounds(self) -> list[tuple[float, float]]:
        return [self.interval] * self.dim

    def __call__(self, x: ArrayLike) -> Any:
        points = np.asarray(x, float)
        if points.ndim not in (1, 2) or points.shape[-1] != self.dim:
            raise UserError(f"{self.name} takes {self.dim} variables, or rows of them; got shape {points.shape}")
        rows = np.require(np.atleast_2d(points), requirements=["C", "A", "W"])
        errors = np.empty(len(rows))
        scratch = zeros(self.dim), zeros(self.cache_size), np.zeros(0, np.int64)
        _evaluate_rows(self.objective.address, self.data.address, rows, *scratch, errors)
        return float(errors[0] + self.bias) if points.ndim == 1 else errors + self.bias

    def seed_noise(self, seed: np.random.SeedSequence) -> None:
        if self.noise is not None:
            self.noise.state = Stream.seeded(seed).state
            self.noise.normals_used = len(self.noise.normals)

    def evaluator(self, budget: int, checkpoints: Sequence[int] = (), **options: Any) -> Evaluator:
        """An evaluator for one run. It holds addresses only, so this benchmark must outlive it."""
        lower, upper = np.transpose(self.bounds)
        options.setdefault("box", Box.between(lower, upper, self.bounded))
        addresses = self.objective.address, self.data.address
        return Evaluator.create(*addresses, self.cache_size, budget=budget, checkpoints=checkpoints, **options)


def _restored(make: Callable[[], Benchmark], bias: float, noise: tuple[Indices, Vector, int] | None) -> Benchmark:
    copy = replace(make(), bias=bias)
    if noise and copy.noise:
        copy.noise.state[:], copy.noise.normals[:], copy.noise.normals_used = noise
    return copy
