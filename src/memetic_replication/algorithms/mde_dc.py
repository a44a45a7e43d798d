"""MDE-DC: Algorithm 1 of Muelas, LaTorre and Peña (2009)."""

from typing import Literal

from memetic_replication.algorithms.de import Parameters as DeParameters
from memetic_replication.algorithms.method import Method
from memetic_replication.algorithms.mts_ls1 import Parameters as Ls1Parameters
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.de import evolve
from memetic_replication.operators.mts_ls1 import sweep
from memetic_replication.operators.parameters import Count
from memetic_replication.operators.population import Population
from memetic_replication.problems.evaluator import Evaluator


class Parameters(DeParameters, Ls1Parameters):
    localsearch_freq: Count
    max_localsearch_iters: Count
    among_best: Literal["first", "random"] = "first"  # which of several equally good members the local search takes


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    population = Population.uniform(p.population, evaluator, stream)
    de = p.operator(evaluator, p.scale, p.crossover_rate)
    searches = [p.search(evaluator) for _ in range(p.population)]
    while not evaluator.finished:
        evolve(de, population, p.localsearch_freq, evaluator, stream)
        for _ in range(p.max_localsearch_iters):
            best = population.best() if p.among_best == "first" else population.any_best(stream)
            if not sweep(searches[best], population, best, evaluator):
                break


METHOD = Method(
    Parameters,
    run,
    defaults={
        "population": 30,
        "model": "classic",
        "crossover": "exponential",
        "selection": "uniform",
        "replacement": "immediate",
        "scale": 0.5,
        "crossover_rate": 0.5,
        "localsearch_freq": 50,
        "max_localsearch_iters": 5,
        "first_step": 0.5,
        "least_step": 1e-14,
        "reset_step": 0.4,
    },
    as_run={
        "population": 25,
        "crossover": "short-exponential",
        "selection": "tournament",
        "replacement": "generational",
        "ties_win": True,
        "among_best": "random",
    },
    short_phases=[{"population": 8, "localsearch_freq": 3}],
)
