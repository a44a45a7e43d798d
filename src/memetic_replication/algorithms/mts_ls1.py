"""MTS-LS1 alone, from one random point: the LS1 column of Muelas, LaTorre and Peña (2009)."""

import math

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.mts_ls1 import Ls1, sweep
from memetic_replication.operators.parameters import ParameterModel, Positive, Share
from memetic_replication.operators.population import Population
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ParameterModel):
    first_step: Share  # of the range
    least_step: Positive
    reset_step: Share  # of the range

    def search(self, evaluator: Evaluator) -> Ls1:
        span = evaluator.box.span
        return Ls1(step=self.first_step * span, least_step=self.least_step, reset_step=self.reset_step * span)


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    point, search = Population.uniform(1, evaluator, stream), p.search(evaluator)
    while not evaluator.finished:
        sweep(search, point, 0, evaluator)
        if point.values[0] == math.inf:  # all its steps would tie, and shrink, for ever
            point, search = Population.uniform(1, evaluator, stream), p.search(evaluator)


METHOD = Method(
    Parameters,
    run,
    defaults={"first_step": 0.5, "least_step": 1e-14, "reset_step": 0.4},
)
