"""MA-LSCh-CMA (Molina et al. 2010): a steady-state GA with chains of CMA-ES."""

from typing import Literal

from memetic_replication.algorithms.chained import ChainedParameters, run_chained
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.cma_chain import CmaChain, half_distance, half_gaps
from memetic_replication.operators.cma_es import CmaParameters
from memetic_replication.problems.evaluator import Evaluator

NEEDS_EVEN_RANGES = True


class Parameters(ChainedParameters, CmaParameters):
    first_step: Literal["half-distance", "half-gaps"] = "half-distance"  # of a chain: see `operators/cma_chain.py`


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    first_step = half_distance if p.first_step == "half-distance" else half_gaps
    run_chained(evaluator, stream, p, lambda population, member: CmaChain(p, first_step))
