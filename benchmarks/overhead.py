"""What a call of `fun` costs a user's optimiser in `memrep bench`, beyond the function itself."""

import sys

import numpy as np
from timing import microseconds

from memetic_replication import benchmark
from memetic_replication.problems.counted import CountedFunction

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


if __name__ == "__main__":
    for problem in ("cec2005", 1, 10), ("isda2009", 4, 500), ("cec2013lsgo", 12, 1000):
        print(measure(*problem))
