"""CEC 2017 at D = 30 beside minionpy, which compiles the organisers' code. Both get 200 points at a time."""

import minionpy
import numpy as np
from scipy.stats import gmean
from timing import microseconds

from memetic_replication import benchmark

DIMENSION = 30
POINTS = np.random.default_rng(1).uniform(-100, 100, (200, DIMENSION))
LISTS = POINTS.tolist()


def times(function: int) -> list[float]:
    ours, peer = benchmark("cec2017", function, DIMENSION), minionpy.CEC2017Functions(function, DIMENSION)
    return microseconds(
        lambda: sum(len(peer(LISTS)) for _ in range(5)), lambda: sum(len(ours(POINTS)) for _ in range(50)), rounds=9
    )


if __name__ == "__main__":
    ratios = []
    for function in [1, *range(3, 31)]:
        theirs, ours = times(function)
        ratios.append(theirs / ours)
        print(f"F{function:<2}  minionpy {theirs:6.2f} µs, ours {ours:6.3f} µs, ratio {ratios[-1]:5.1f}")
    print(f"Geometric mean: {gmean(ratios):.1f} times as fast")
