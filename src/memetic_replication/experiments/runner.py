"""Executes one run."""

import math
import time
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from threadpoolctl import threadpool_limits

from memetic_replication.algorithms.registry import load_method
from memetic_replication.numerics.streams import Stream
from memetic_replication.numerics.structs import Vector
from memetic_replication.problems.suites import benchmark

if TYPE_CHECKING:
    from memetic_replication.experiments.cells import Settings


class Outcome(NamedTuple):
    errors: Vector  # the best error at each checkpoint
    evaluations: int
    cpu_seconds: float
    recoveries: int


_benchmark = lru_cache(maxsize=1)(benchmark)


def execute(settings: "Settings", run: int, stop_at: int | None = None) -> Outcome:
    """Run number `run`, counted from 1; with `stop_at`, only that much of it."""
    problem = _benchmark(settings.suite, settings.function, settings.dimension, **settings.switches)
    problem.seed_noise(settings.seed(run, "noise"))
    evaluator = problem.evaluator(
        settings.budget,
        settings.checkpoints(),
        counts_generations=settings.counts_generations,
        stop_at=stop_at or settings.stop_at,
        target=-math.inf if settings.target is None else settings.target,
        visible_bias=problem.bias if settings.sees_bias else 0.0,
    )
    method = load_method(settings.method)
    with threadpool_limits(1):  # threaded BLAS would make results depend on the number of cores
        started = time.process_time()
        method.run(evaluator, Stream.seeded(settings.seed(run)), method.Parameters(**settings.parameters))
    return Outcome(evaluator.best_errors(), evaluator.used, time.process_time() - started, evaluator.recoveries)
