"""MA-LSCh-CMA (Molina et al. 2010): a steady-state GA with chains of CMA-ES."""

from memetic_replication.algorithms.chained import ChainedParameters, run_chained
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.cma_es import CmaChain, CmaParameters
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ChainedParameters, CmaParameters):
    pass


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    run_chained(evaluator, stream, p, lambda population, member: CmaChain(p))
