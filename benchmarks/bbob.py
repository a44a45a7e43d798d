"""Every method beside SciPy's DE and the `cma` package, on the 24 noiseless BBOB functions. See docs/methods.md.

A run scores the share of COCO's 51 targets, from 1e2 down to 1e-8, that its error reaches.
"""

import argparse
import contextlib
import warnings
from collections.abc import Callable
from functools import partial

import cma
import ioh
import numpy as np
from scipy.optimize import differential_evolution
from threadpoolctl import threadpool_limits

from memetic_replication import minimize
from memetic_replication.algorithms.registry import method_names

TARGETS = np.logspace(2, -8, 51)
Objective = Callable[[np.ndarray], float]
Optimiser = Callable[[Objective, int, int, int], object]


class Over(Exception):
    """The budget is spent, or the last target reached."""


def ours(method: str, fun: Objective, dim: int, budget: int, seed: int) -> None:
    minimize(fun, [(-5, 5)] * dim, method=method, budget=budget, seed=seed)


def scipy_de(fun: Objective, dim: int, budget: int, seed: int) -> None:
    differential_evolution(fun, [(-5, 5)] * dim, maxiter=budget, tol=0, rng=seed)


def cma_with_restarts(fun: Objective, dim: int, budget: int, seed: int) -> None:
    """Without bounds, as is usual on BBOB."""
    start = partial(np.random.default_rng(seed).uniform, -4, 4, dim)
    cma.fmin2(fun, start, 2.0, {"seed": seed, "verbose": -9}, restarts=9)


def share_of_targets(optimiser: Optimiser, function: int, instance: int, dim: int, budget: int) -> float:
    problem = ioh.get_problem(function, instance, dim)
    optimum, best, calls = problem.optimum.y, np.inf, 0

    def fun(x: np.ndarray) -> float:
        nonlocal best, calls
        if calls == budget or best <= TARGETS[-1]:
            raise Over
        error = problem(x.tolist()) - optimum
        best, calls = min(best, error), calls + 1
        return error

    with contextlib.suppress(Over), warnings.catch_warnings(action="ignore"):
        optimiser(fun, dim, budget, 100 * instance + function)
    return float((best <= TARGETS).mean())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dimensions", type=int, nargs="+", default=[3, 10, 40])
    parser.add_argument("--instances", type=int, default=5, help="of each function; each gets one run")
    parser.add_argument("--evaluations", type=int, default=1000, help="for each variable")
    parser.add_argument("--only", nargs="+", metavar="METHOD", help="by default all, and the two peers")
    arguments = parser.parse_args()
    optimisers: dict[str, Optimiser] = {name: partial(ours, name) for name in method_names()}
    optimisers |= {"SciPy's DE": scipy_de, "cma, with restarts": cma_with_restarts}
    if arguments.only:
        optimisers = {name: optimisers[name] for name in arguments.only}
    problems = [(f, instance) for f in range(1, 25) for instance in range(1, arguments.instances + 1)]
    print(f"{'':20}", *(f"D = {dim:<4}" for dim in arguments.dimensions))
    with threadpool_limits(1):
        for name, optimiser in optimisers.items():
            shares = [
                np.mean(
                    [share_of_targets(optimiser, *problem, dim, arguments.evaluations * dim) for problem in problems]
                )
                for dim in arguments.dimensions
            ]
            print(f"{name:20}", *(f"{share:<8.0%}" for share in shares), flush=True)
