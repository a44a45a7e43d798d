"""Time and peak memory at the usual dimension and at ten times it, each in a process of its own."""

import multiprocessing
import resource

from timing import microseconds

from memetic_replication import benchmark, minimize

USUAL = {"mde-dc": 500, "ma-lsch-mts2": 500, "imde": 30, "ihdels": 1000, "wang-cma": 50}


def measure(method: str, dim: int) -> str:
    f = benchmark("classic", 4, dim, shifted=True)
    budget = 20_000 if method == "wang-cma" else 200_000
    (time,) = microseconds(lambda: minimize(f, method=method, budget=budget, seed=1).nfev, rounds=2)
    return (
        f"{method:13} D = {dim:5}: {time:6.2f} µs, {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB"
    )


if __name__ == "__main__":
    with multiprocessing.Pool(1, maxtasksperchild=1) as pool:
        for method, dim in USUAL.items():
            for factor in 1, 10:
                print(pool.apply(measure, (method, factor * dim)))
