"""Adaptive-mutation DE, the second comparator of Zhao and Huo. A reconstruction: they give only F = 0.6."""

from typing import Literal

from memetic_replication.algorithms.de import Parameters as DeParameters
from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.portable import exp, power
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.de import evolve
from memetic_replication.operators.population import Population
from memetic_replication.problems.evaluator import Evaluator, progress


class Parameters(DeParameters):
    schedule: Literal["exponential", "linear", "constant"]


def scale_factor(schedule: str, spent: float) -> float:
    """What multiplies F. `exponential` falls from 2 to 1, `linear` from 1 to 0."""
    if schedule == "exponential":
        return power(2.0, exp(1 - 1 / (1 - spent)))
    return 1 - spent if schedule == "linear" else 1.0


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    population = Population.uniform(p.population, evaluator, stream)
    de = p.operator(evaluator, p.scale, p.crossover_rate)
    while not evaluator.finished:
        de.scale = p.scale * scale_factor(p.schedule, progress(evaluator))
        evolve(de, population, 1, evaluator, stream)


METHOD = Method(
    Parameters,
    run,
    defaults={
        "population": 100,
        "model": "classic",
        "crossover": "binomial",
        "selection": "uniform",
        "replacement": "generational",
        "scale": 0.6,
        "crossover_rate": 0.1,
        "schedule": "exponential",
    },
    short_phases=[{"population": 12}],
)
