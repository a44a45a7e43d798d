"""Executes one run."""

import math
import resource
import time
from functools import cache, lru_cache
from typing import NamedTuple

from threadpoolctl import ThreadpoolController

from memetic_replication.algorithms.external import load_optimiser
from memetic_replication.algorithms.registry import load_method
from memetic_replication.config.settings import Settings
from memetic_replication.numerics.streams import Stream
from memetic_replication.numerics.structs import Vector
from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.suites import benchmark
from memetic_replication.problems.user_benchmark import UserBenchmark
from memetic_replication.problems.user_suites import problems_in
from memetic_replication.user_code import is_external


class Outcome(NamedTuple):
    """Of one run."""

    errors: Vector  # the best error at each checkpoint
    evaluations: int
    cpu_seconds: float
    recoveries: int  # from numerical failures
    outside: int  # calls outside the bounds
    exact_until: int | None  # the evaluations before BLAS first took part, if it did


_benchmark = lru_cache(maxsize=1)(benchmark)


def benchmark_of(settings: Settings) -> Benchmark:
    if is_external(settings.suite):
        problem = problems_in(settings.suite, settings.dimension)[settings.function - 1]
        return UserBenchmark.of(f"{settings.suite} F{settings.function} ({problem.name})", problem)
    return _benchmark(settings.suite, settings.function, settings.dimension, **settings.switches)


def uses_blas(settings: Settings) -> bool:
    """Whether the method, or the `cma` package as its engine, calls BLAS or LAPACK."""
    return settings.parameters.get("engine") == "cma" or load_method(settings.method).uses_blas


@cache
def _thread_pools(method: str, suite: str) -> ThreadpoolController:
    """Finding them takes longer than a short run, and only loading a method or a suite can add one."""
    return ThreadpoolController()


def _cpu_seconds() -> float:
    """With those of child processes, since a user's own optimiser runs in one."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def execute(settings: Settings, run: int, stop_at: int | None = None) -> Outcome:
    """Run number `run`, counted from 1; with `stop_at`, only that much of it."""
    problem = benchmark_of(settings)
    problem.seed_noise(settings.seed(run, "noise"))
    method = load_method(settings.method)
    running = problem.running(
        settings.budget,
        settings.checkpoints(),
        method.needs_even_ranges,
        counts_generations=settings.counts_generations,
        stop_at=stop_at or settings.stop_at,
        target=-math.inf if settings.target is None else settings.target,
        visible_bias=problem.bias if settings.sees_bias else 0.0,
    )
    if is_external(settings.method):
        load_optimiser(settings.method, settings.parameters)  # now, so that its libraries' threads are limited too
    # Threaded BLAS would make results depend on the cores.
    with _thread_pools(settings.method, settings.suite).limit(limits=1), running as evaluator:
        started = _cpu_seconds()
        method.run(evaluator, Stream.seeded(settings.seed(run)), method.parameters(**settings.parameters))
    return Outcome(
        errors=evaluator.best_errors(),
        evaluations=evaluator.used,
        cpu_seconds=_cpu_seconds() - started,
        recoveries=evaluator.recoveries,
        outside=evaluator.outside,
        exact_until=evaluator.exact_until if evaluator.exact_until >= 0 else None,
    )
