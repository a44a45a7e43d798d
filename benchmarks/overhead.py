"""What an evaluation costs beyond the function itself: for a user's optimiser, and on a user's problem."""

import sys

import numpy as np
from timing import microseconds

from memetic_replication import Problem, benchmark
from memetic_replication.algorithms.registry import load_method
from memetic_replication.numerics.streams import Stream
from memetic_replication.problems.counted import CountedFunction
from memetic_replication.problems.user_benchmark import UserBenchmark

CALLS = 100_000


def measure(suite: str, function: int, dim: int) -> str:
    """The peer is the same function on many rows at once, which never returns to Python between them."""
    f = benchmark(suite, function, dim)
    fun = CountedFunction(f.evaluator(2**40, [2**40]), sys.exit, print)
    points = np.random.default_rng(0).uniform(*f.interval, (100, dim))
    rows = list(points)

    def bare() -> int:
        return sum(len(f(points)) for _ in range(CALLS // len(rows)))

    def counted() -> int:
        for _ in range(CALLS // len(rows)):
            for row in rows:
                fun(row)
        return CALLS

    alone, through = microseconds(bare, counted)
    return (
        f"{f.name:40} D = {dim:4}: {alone:5.2f} µs alone, {through:5.2f} µs through fun: {through - alone:.2f} µs more"
    )


def measure_a_users_problem(dim: int) -> str:
    """The peer is a Python loop over the function. Our time includes the work of random search."""
    problem = Problem("Sphere", lambda x: x @ x, [(-100, 100)] * dim)
    rows, method = list(np.random.default_rng(0).uniform(-100, 100, (CALLS, dim))), load_method("random-search")

    def bare() -> int:
        for row in rows:
            problem.fun(row)
        return CALLS

    def searched() -> int:
        with UserBenchmark.of(problem.name, problem).running(CALLS, [CALLS], False) as evaluator:
            method.run(evaluator, Stream.seeded(np.random.SeedSequence(1)), method.parameters(**method.defaults))
        return evaluator.used

    alone, through = microseconds(bare, searched)
    return (
        f"A user's problem, D = {dim}: {alone:.2f} µs alone, {through:.2f} µs in a run: {through - alone:.2f} µs more"
    )


if __name__ == "__main__":
    for problem in ("cec2005", 1, 10), ("isda2009", 4, 500), ("cec2013lsgo", 12, 1000):
        print(measure(*problem))
    print(measure_a_users_problem(30))
