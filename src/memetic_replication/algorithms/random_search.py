"""Uniform random search: the floor that any optimiser should clear."""

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.parameters import Count, ParameterModel
from memetic_replication.operators.population import Population, redraw
from memetic_replication.problems.evaluator import Evaluator, end_generation


class Parameters(ParameterModel):
    batch: Count  # the points that count as one generation, where a budget is in generations


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    points = Population.uniform(p.batch, evaluator, stream)
    while not evaluator.finished:
        redraw(points, -1, evaluator, stream)
        end_generation(evaluator)


METHOD = Method(Parameters, run, defaults={"batch": 100})
