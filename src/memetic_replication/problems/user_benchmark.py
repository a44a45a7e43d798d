"""A user's `Problem` as a benchmark, so that it runs wherever our own functions do."""

import mmap
import random
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from memetic_replication.errors import UserError
from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.callables import PythonFunction
from memetic_replication.problems.evaluator import Evaluator
from memetic_replication.problems.search_space import SearchSpace
from memetic_replication.problems.user_problem import Problem
from memetic_replication.user_code import described

_LONGEST_MESSAGE = 2000  # bytes


@dataclass(frozen=True, eq=False, kw_only=True)
class UserBenchmark(Benchmark):
    problem: Problem

    @classmethod
    def of(cls, name: str, problem: Problem) -> "UserBenchmark":
        nothing_compiled: Any = None
        interval = min(low for low, _ in problem.bounds), max(high for _, high in problem.bounds)
        bias = float(problem.optimum or 0.0)
        return cls(nothing_compiled, nothing_compiled, 0, name, len(problem.bounds), interval, bias, problem=problem)

    @property
    def bounds(self) -> list[tuple[float, float]]:
        return list(self.problem.bounds)

    def __call__(self, x: ArrayLike) -> Any:
        points = np.array(x, float)
        rows = np.atleast_2d(points)
        values = np.ravel(self.problem.fun(rows) if self.problem.batches else [self.problem.fun(row) for row in rows])
        return float(values[0]) if points.ndim == 1 else values

    def seed_noise(self, seed: np.random.SeedSequence) -> None:
        """A noisy function repeats its runs if it draws from a global generator."""
        (word,) = seed.generate_state(1)
        random.seed(int(word))
        np.random.seed(word)

    @contextmanager
    def running(
        self, budget: int, checkpoints: Sequence[int], even_ranges: bool, **options: Any
    ) -> Iterator[Evaluator]:
        """A user's optimiser runs in a forked process, so a failure is left in memory that the two share."""
        lower, upper = np.transpose(self.bounds)
        space = SearchSpace(lower, upper, start=None, evened=even_ranges)
        with mmap.mmap(-1, _LONGEST_MESSAGE) as message:

            def note(failure: BaseException) -> None:
                text = str(failure) if isinstance(failure, UserError) else described(failure)
                message.write(text.encode()[:_LONGEST_MESSAGE])

            function = PythonFunction(self.problem.fun, (), space, batches=self.problem.batches, optimum=self.bias)
            function.on_failure = note
            try:
                with function.guarded():
                    yield function.evaluator(budget, checkpoints, box=space.box(bounded=True), **options)
            except (Exception, SystemExit):
                if not message[0]:
                    raise
            if message[0]:
                raise UserError(f"{self.name} failed: {message[:].rstrip(bytes(1)).decode(errors='replace')}")
