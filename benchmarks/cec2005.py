"""CEC 2005's composition functions at D = 30 beside `opfunu` 1.0.4. See docs/performance.md."""

import numpy as np
from opfunu.cec_based import cec2005
from timing import microseconds

from memetic_replication import benchmark


def measure(number: int) -> list[float]:
    ours, theirs = benchmark("cec2005", number, 30), getattr(cec2005, f"F{number}2005")(ndim=30)
    points = np.random.default_rng(number).uniform(*ours.interval, (1000, 30))
    return microseconds(lambda: len([theirs.evaluate(x) for x in points[:10]]), lambda: len(ours(points)))


if __name__ == "__main__":
    print("function  opfunu µs  ours µs  ratio")
    for number in range(15, 26):
        theirs, ours = measure(number)
        print(f"{number:8} {theirs:10.0f} {ours:8.2f} {theirs / ours:6.0f}")
