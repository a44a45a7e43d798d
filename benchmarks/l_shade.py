"""L-SHADE beside minionpy's on a cheap Python function, and the share of a run that its operators take, at D = 30."""

from functools import partial

import minionpy
import numpy as np
from timing import microseconds

from memetic_replication import benchmark, minimize

DIMENSION, BUDGET = 30, 100_000
BOUNDS = [(-100.0, 100.0)] * DIMENSION
PAPER = {"memory": 6, "archive_rate": 2.6}  # which are minionpy's constants


def sphere(x: np.ndarray) -> float:
    return x @ x


def spheres(rows: np.ndarray) -> np.ndarray:
    return np.einsum("ij,ij->i", rows, rows)


def ours(vectorised: bool) -> int:
    function = spheres if vectorised else sphere
    return minimize(function, BOUNDS, method="l-shade", budget=BUDGET, seed=1, options=PAPER, batches=vectorised).nfev


def minion(vectorised: bool) -> int:
    """It passes a whole generation at once, which its user may evaluate point by point or in one NumPy call."""

    def generation(points: list[list[float]]) -> list[float]:
        rows = np.asarray(points)
        if vectorised:
            return spheres(rows).tolist()
        return [sphere(x) for x in rows]

    options = {"population_size": 18 * DIMENSION, "x_tol": 0.0}
    return minionpy.LSHADE(generation, BOUNDS, maxevals=BUDGET, seed=1, options=options).optimize().nfev


def operators_share(method: str) -> float:
    """A run on the cheap F9, less F9's own evaluations, over a run on F16."""
    cheap, composition = benchmark("cec2005", 9, DIMENSION), benchmark("cec2005", 16, DIMENSION)
    points = np.random.default_rng(1).uniform(*cheap.interval, (10_000, DIMENSION))
    evaluation, cheap_run, composition_run = microseconds(
        lambda: len(cheap(points)),
        lambda: minimize(cheap, method=method, budget=3 * BUDGET, seed=1).nfev,
        lambda: minimize(composition, method=method, budget=3 * BUDGET, seed=1).nfev,
    )
    return (cheap_run - evaluation) / composition_run


if __name__ == "__main__":
    for name, vectorised in ("Point by point", False), ("A generation in one call", True):
        theirs, own = microseconds(partial(minion, vectorised), partial(ours, vectorised))
        print(
            f"{name:25} minionpy {theirs:5.2f} µs an evaluation, ours {own:5.2f} µs: {theirs / own:.1f} times as fast"
        )
    for method in ("shade", "l-shade"):
        print(f"{method}: the operators take {operators_share(method):.0%} of a run on CEC 2005 F16")
