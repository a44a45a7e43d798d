"""MA-LSCh-MTS2 (Molina, Lozano and Herrera 2009): a steady-state GA with chains of MTS-LS2."""

from typing import Literal

from memetic_replication.algorithms.chained import ChainedParameters, run_chained
from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.chains import LocalSearch
from memetic_replication.operators.cyclic_search import CyclicSearch
from memetic_replication.operators.mts_ls2 import Ls2
from memetic_replication.operators.parameters import NonNegative, Positive
from memetic_replication.operators.population import Population, nearest_distance
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ChainedParameters):
    moves: Literal["single", "joint", "cyclic"]  # the paper's prose, Tseng and Chen's original, or the library's
    pass_length: Positive  # moves between tests of the step, as a multiple of the dimension
    step_cap: Positive
    step_cap_unit: Literal["range", "absolute"]
    least_step: NonNegative
    step_over_dimension: bool = False  # the first step, half the distance to the nearest member, is divided by D


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    dim = evaluator.box.dim
    cap = p.step_cap * (evaluator.box.span if p.step_cap_unit == "range" else 1.0)

    def start(population: Population, member: int) -> LocalSearch:
        step = min(nearest_distance(population, member) / (2 * dim if p.step_over_dimension else 2), cap)
        if p.moves == "cyclic":
            return CyclicSearch(first_step=step, least_step=p.least_step, step=step)
        return Ls2.create(dim, p.moves == "joint", max(1, int(p.pass_length * dim)), step, p.least_step)

    run_chained(evaluator, stream, p, start)


METHOD = Method(
    Parameters,
    run,
    defaults={
        "population": 60,
        "alpha": 0.5,
        "mutation_rate": 0.125,
        "suitors": 3,
        "stretch": 500,
        "local_share": 0.8,
        "least_gain": 0,
        "without_candidate": "restart",
        "moves": "single",
        "pass_length": 0.25,
        "step_cap": 0.4,
        "step_cap_unit": "range",
        "least_step": 0,
    },
    as_run={
        "local_share": 0.2,
        "moves": "cyclic",
        "step_cap_unit": "absolute",
        "least_step": 1e-15,
        "step_over_dimension": True,
    },
    short_phases=[{"population": 8, "stretch": 24}, {"population": 8, "stretch": 24, "least_step": 0.01}],
)
