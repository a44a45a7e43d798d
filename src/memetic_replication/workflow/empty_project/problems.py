"""The paper's problems. These two are examples: replace them."""

import numpy as np

from memetic_replication import Problem


def spring(x: np.ndarray) -> float:
    """The weight of a coil spring, with a penalty for each constraint that it breaks (Arora 1989)."""
    wire, coil, turns = x
    constraints = [
        1 - coil**3 * turns / (71785 * wire**4),
        (4 * coil**2 - wire * coil) / (12566 * (coil * wire**3 - wire**4)) + 1 / (5108 * wire**2) - 1,
        1 - 140.45 * wire / (coil**2 * turns),
        (wire + coil) / 1.5 - 1,
    ]
    return (turns + 2) * coil * wire**2 + sum(max(broken, 0) for broken in constraints)


def rastrigin(x: np.ndarray) -> float:
    return float(np.sum(x * x - 10 * np.cos(2 * np.pi * x) + 10))


def suite() -> list[Problem]:
    """F1, F2 and so on. For a paper with `dimensions`, this takes the dimension."""
    return [
        Problem("Spring", spring, [(0.05, 0.2), (0.25, 1.3), (2, 15)], optimum=None),
        Problem("Rastrigin", rastrigin, [(-5.12, 5.12)] * 10),
    ]
