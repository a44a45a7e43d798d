"""MA-LSCh-CMA (Molina et al. 2010): a steady-state GA with chains of CMA-ES."""

from typing import Literal

from memetic_replication.algorithms.chained import ChainedParameters, run_chained
from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.cma_chain import CmaChain, half_distance, half_gaps
from memetic_replication.operators.cma_es import CmaParameters
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ChainedParameters, CmaParameters):
    first_step: Literal["half-distance", "half-gaps"] = "half-distance"  # of a chain: see `operators/cma_chain.py`


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    first_step = half_distance if p.first_step == "half-distance" else half_gaps
    run_chained(evaluator, stream, p, lambda population, member: CmaChain(p, first_step))


METHOD = Method(
    Parameters,
    run,
    defaults={
        "engine": "compiled",
        "laziness": 0.5,
        "population": 60,
        "alpha": 0.5,
        "mutation_rate": 0.125,
        "suitors": 3,
        "stretch": 500,
        "local_share": 0.5,
        "least_gain": 1e-08,
        "without_candidate": "refine-best",
    },
    as_run={"population": 50, "first_step": "half-gaps"},
    short_phases=[{"population": 8, "stretch": 24}],
    needs_even_ranges=True,
)
