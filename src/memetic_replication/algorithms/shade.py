"""SHADE (Tanabe and Fukunaga 2013): DE that draws F and CR about a history of those that succeeded."""

from typing import Literal

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.parameters import Count, ParameterModel, PopulationSize, Share
from memetic_replication.operators.pbest import PbestDe
from memetic_replication.operators.population import Population
from memetic_replication.operators.shade import shade_generation
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ParameterModel):
    population: PopulationSize  # N, which is also the archive's capacity
    memory: Count  # H
    most_greediness: Share  # the upper end of p
    archives: Literal["parent", "trial"]  # at a success


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    de = PbestDe.create(
        Population.uniform(p.population, evaluator, stream),
        evaluator,
        slots=p.memory,
        archive_capacity=p.population,
        archive_overwrites=False,
        archives_trials=p.archives == "trial",
    )
    while not evaluator.finished:
        shade_generation(de, p.most_greediness, evaluator, stream)


METHOD = Method(
    Parameters,
    run,
    defaults={"population": 100, "memory": 100, "most_greediness": 0.2, "archives": "parent"},
    as_run={"archives": "trial"},
    short_phases=[{"population": 20, "memory": 4}],
)
