"""Pro-SaDE (Epitropakis et al. 2011): SaDE whose donors are drawn by their nearness to the target."""

from typing import Literal

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.parameters import Count, ParameterModel, PopulationSize
from memetic_replication.operators.population import Population
from memetic_replication.operators.sade import Sade, adapt_and_breed
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ParameterModel):
    population: PopulationSize
    learning_period: Count
    weighting: Literal["uniform", "row-sum", "row-maximum"]


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    population = Population.uniform(p.population, evaluator, stream)
    sade = Sade.create(p.population, p.learning_period, p.weighting, evaluator)
    while not evaluator.finished:
        adapt_and_breed(sade, population, 100, evaluator, stream)


METHOD = Method(
    Parameters,
    run,
    defaults={"population": 100, "learning_period": 50, "weighting": "row-sum"},
    short_phases=[{"population": 12, "learning_period": 4}],
)
