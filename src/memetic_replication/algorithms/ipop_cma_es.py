"""IPOP-CMA-ES (Auger and Hansen 2005): CMA-ES, restarted with a larger population whenever it converges."""

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.lanes import zeros
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.cma_es import CmaEs, CmaParameters, default_offspring
from memetic_replication.operators.cma_penalty import PenaltyKind
from memetic_replication.operators.parameters import Count, Share
from memetic_replication.operators.population import Population
from memetic_replication.problems.box import draw_point
from memetic_replication.problems.evaluator import Evaluator


class Parameters(CmaParameters):
    first_step: Share  # of the range
    growth: Count
    penalty: PenaltyKind


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    box = evaluator.box
    mean, offspring = zeros(box.dim), default_offspring(box.dim)
    while not evaluator.finished:
        if (start := evaluator.first_point()) is None:
            draw_point(box, mean, stream)
        else:
            mean = Population.of(start, evaluator).x[0]
        search = CmaEs(p, mean, p.first_step * box.span, offspring, evaluator, stream, p.penalty)
        search.run(evaluator.budget, evaluator, stream)
        offspring *= p.growth


METHOD = Method(
    Parameters,
    run,
    defaults={"engine": "compiled", "laziness": 0.5, "first_step": 0.5, "growth": 2, "penalty": "fast"},
    needs_even_ranges=True,
)
