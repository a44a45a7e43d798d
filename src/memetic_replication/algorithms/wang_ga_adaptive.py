"""Wang's GA with a threshold that follows the run: a reconstruction of the paper's Algorithm 4."""

from typing import Literal

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.conditional_ga import GaParameters, mate
from memetic_replication.operators.population import Population
from memetic_replication.problems.evaluator import Evaluator


class Parameters(GaParameters):
    threshold: Literal["mean", "quantile", "none"]


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    population, ga = Population.uniform(p.population, evaluator, stream), p.operator(evaluator, p.threshold)
    while not evaluator.finished:
        mate(ga, population, 100 * p.population, evaluator, stream)


METHOD = Method(
    Parameters,
    run,
    defaults={
        "population": 60,
        "crossover": "blx",
        "alpha": 0.5,
        "mutation_shape": 5,
        "difference": "distance",
        "threshold": "mean",
    },
    short_phases=[{"population": 8}],
)
