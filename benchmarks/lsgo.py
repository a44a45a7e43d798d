"""CEC 2013 LSGO beside the organisers' C++, in the `cec2013lsgo` 2.2 package. See docs/performance.md."""

import contextlib
import tempfile

import numpy as np
from cec2013lsgo.cec2013 import Benchmark
from scipy.stats import gmean
from timing import microseconds

from memetic_replication import benchmark
from memetic_replication.operators.population import Population
from memetic_replication.operators.quasi_newton import forward_differences


def measure(number: int) -> list[float]:
    ours, theirs = benchmark("cec2013lsgo", number), Benchmark().get_function(number)
    points = np.random.default_rng(number).uniform(*ours.interval, (50, 1000))
    own_points, evaluator = points[:, : ours.dim], ours.evaluator(10**9)
    np.testing.assert_allclose(ours(own_points), [theirs(x) for x in points], rtol=1e-9)
    point = Population.of(np.pad(own_points[0], (0, -ours.dim % 8)), evaluator)

    # Ours repeat, so that each rival runs for about as long and none is timed on a cold cache alone.
    def evaluate_points() -> int:
        return sum(len(ours(own_points)) for _ in range(10))

    def move_each_variable() -> int:
        for _ in range(10):
            forward_differences(point, ours.dim, evaluator, np.zeros(ours.dim))
        return 10 * ours.dim

    return microseconds(lambda: len([theirs(x) for x in points]), evaluate_points, move_each_variable)


if __name__ == "__main__":
    print("function  organisers µs  full µs  ratio  move µs  ratio")
    ratios = []
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):  # their code writes files
        for number in range(1, 16):
            theirs, full, move = measure(number)
            ratios.append((theirs / full, theirs / move))
            print(f"{number:8} {theirs:14.1f} {full:8.2f} {theirs / full:6.1f} {move:8.3f} {theirs / move:6.0f}")
    print("geometric means: full {:.1f}, move {:.0f}".format(*gmean(ratios)))
