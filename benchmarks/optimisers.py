"""CMA-ES beside the `cma` package, and DE beside SciPy's, on cheap functions at D = 30."""

import cma
import numpy as np
from scipy.optimize import differential_evolution
from threadpoolctl import threadpool_limits
from timing import microseconds

from memetic_replication import benchmark, minimize

ELLIPTIC, RASTRIGIN = benchmark("cec2005", 3, 30), benchmark("cec2005", 9, 30)
DE = {"population": 60, "crossover": "binomial", "selection": "uniform", "scale": 0.5, "crossover_rate": 0.9}


def cma_package() -> int:
    """At its defaults, and evaluating whole generations at once, which costs it next to nothing."""
    es = cma.CMAEvolutionStrategy(np.zeros(30), 100, {"seed": 1, "verbose": -9})
    for _ in range(500):
        points = es.ask()
        es.tell(points, ELLIPTIC(np.array(points)).tolist())
    return es.countevals


def compiled_cma(laziness: float) -> int:
    return minimize(ELLIPTIC, method="ipop-cma-es", budget=28_000, seed=1, options={"laziness": laziness}).nfev


def sphere(x: np.ndarray) -> float:
    return x @ x


def scipy_de() -> int:
    settings = {"popsize": 2, "mutation": 0.5, "recombination": 0.9, "maxiter": 100, "tol": 0, "polish": False}
    return differential_evolution(sphere, RASTRIGIN.bounds, strategy="rand1bin", rng=1, **settings).nfev


def our_de(compiled: bool) -> int:
    function, budget = (RASTRIGIN, 600_000) if compiled else (sphere, 30_000)
    return minimize(function, RASTRIGIN.bounds, method="de", budget=budget, seed=1, options=DE).nfev


if __name__ == "__main__":
    contests = (
        {
            "cma package": cma_package,
            "compiled CMA-ES, as configured": lambda: compiled_cma(0.5),
            "compiled CMA-ES, decomposing every generation": lambda: compiled_cma(0.1),
        },
        {
            "SciPy's DE, Python objective": scipy_de,
            "our DE, the same objective": lambda: our_de(False),
            "our DE, a benchmark": lambda: our_de(True),
        },
    )
    with threadpool_limits(1):
        for rivals in contests:
            times = microseconds(*rivals.values(), rounds=3)
            for name, time in zip(rivals, times, strict=True):
                print(f"{name:46} {time:7.2f} µs an evaluation, ratio {times[0] / time:.1f}")
