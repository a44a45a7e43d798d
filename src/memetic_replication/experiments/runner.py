"""Executes one run."""

import math
import resource
import time
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from threadpoolctl import ThreadpoolController

from memetic_replication.algorithms.external import ExternalMethod
from memetic_replication.algorithms.registry import load_method
from memetic_replication.numerics.streams import Stream
from memetic_replication.numerics.structs import Vector
from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.suites import benchmark

if TYPE_CHECKING:
    from memetic_replication.experiments.cells import Settings


class Outcome(NamedTuple):
    errors: Vector  # the best error at each checkpoint
    evaluations: int
    cpu_seconds: float
    recoveries: int
    outside: int = 0
    exact_until: int = -1  # see `Evaluator`


_benchmark = lru_cache(maxsize=1)(benchmark)


def benchmark_of(settings: "Settings") -> Benchmark:
    return _benchmark(settings.suite, settings.function, settings.dimension, **settings.switches)


@cache
def _thread_pools(method: str) -> ThreadpoolController:
    """Finding them takes longer than a short run, and only loading a method can add one."""
    return ThreadpoolController()


def _cpu_seconds() -> float:
    """A user's own optimiser runs in a child process."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def execute(settings: "Settings", run: int, stop_at: int | None = None) -> Outcome:
    """Run number `run`, counted from 1; with `stop_at`, only that much of it."""
    problem = benchmark_of(settings)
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
    if isinstance(method, ExternalMethod):
        method.load(**settings.parameters)
    with _thread_pools(settings.method).limit(
        limits=1
    ):  # threaded BLAS would make results depend on the number of cores
        started = _cpu_seconds()
        method.run(evaluator, Stream.seeded(settings.seed(run)), method.Parameters(**settings.parameters))
    counts = evaluator.recoveries, evaluator.outside, evaluator.exact_until
    return Outcome(evaluator.best_errors(), evaluator.used, _cpu_seconds() - started, *counts)
