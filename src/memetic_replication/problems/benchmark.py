"""A benchmark function, as users call it and as the evaluator sees it."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from memetic_replication.errors import UserError
from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.lanes import zeros
from memetic_replication.numerics.streams import Stream
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector
from memetic_replication.problems.box import Box, is_finite
from memetic_replication.problems.evaluator import Evaluator
from memetic_replication.problems.objective import EVERYTHING, call_objective

COLUMNS_ADVICE = "If your optimiser passes a point in each column, as SciPy's vectorized=True does, transpose the batch"


def wrong_shape(name: str, dim: int, shape: tuple[int, ...]) -> str:
    message = f"{name} takes {dim} variables, or rows of them; got shape {shape}"
    return f"{message}. {COLUMNS_ADVICE}" if len(shape) == 2 and shape[0] == dim else message


class _Scratch(Struct):
    objective: int  # this and the next are addresses
    data: int
    x: Vector
    cache: Vector
    moved: Indices


@compiled
def _evaluate_rows(own: _Scratch, points: Matrix, out: Vector) -> None:
    """A row that does not fill whole lanes goes through the padded `x`, which is quicker than padding them all.

    This holds the GIL throughout, so threads can share the scratch space.
    """
    for row in range(len(points)):
        x = points[row]
        if len(x) < len(own.x):
            padded_x = own.x
            for variable in range(len(x)):
                padded_x[variable] = x[variable]
            x = padded_x
        value = np.inf
        if is_finite(x):
            value = call_objective(own.objective, own.data, x, own.cache, own.moved, EVERYTHING, np.inf)
        out[row] = np.inf if np.isnan(value) else value


@dataclass(frozen=True, eq=False)
class Benchmark:
    """Call it with a point for a float, or with rows of points for an array. Values include the bias.

    A point with a NaN or an infinity in it gets the worst value, infinity.
    """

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

    @cached_property
    def _scratch(self) -> _Scratch:
        return _Scratch(
            objective=self.objective.address,
            data=self.data.address,
            x=zeros(self.dim),
            cache=zeros(self.cache_size),
            moved=np.zeros(0, np.int64),
        )

    def __call__(self, x: ArrayLike) -> Any:
        points = np.asarray(x, float)
        if points.ndim not in (1, 2) or points.shape[-1] != self.dim:
            raise UserError(wrong_shape(self.name, self.dim, points.shape))
        if points.shape == (self.dim, self.dim) and np.isfortran(points):  # as a batch of columns usually is
            warnings.warn(f"{self.name} takes each row of a square batch for a point. {COLUMNS_ADVICE}", stacklevel=2)
        rows = points.reshape(-1, self.dim)
        if not rows.flags.carray:
            rows = np.array(rows, order="C")
        errors = np.empty(len(rows))
        _evaluate_rows(self._scratch, rows, errors)
        return float(errors[0] + self.bias) if points.ndim == 1 else errors + self.bias

    def seed_noise(self, seed: np.random.SeedSequence) -> None:
        if self.noise is not None:
            self.noise.state = Stream.seeded(seed).state
            self.noise.normals_used = len(self.noise.normals)

    @contextmanager
    def running(
        self, budget: int, checkpoints: Sequence[int], even_ranges: bool, **options: Any
    ) -> Iterator[Evaluator]:
        """The evaluator of one run, for as long as that lasts. Our own suites' ranges are all even as they are."""
        yield self.evaluator(budget, checkpoints, **options)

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
