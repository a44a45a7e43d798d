"""L-SRTDE (Stanovov and Semenkin 2024): DE whose F and greediness follow the last generation's rate of success.

It follows its authors' program for the CEC 2024 competition. We have not seen their paper.
"""

from typing import Annotated

from pydantic import Field

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.parameters import Count, ParameterModel, Positive
from memetic_replication.operators.population import Population
from memetic_replication.operators.shade import round_half_up
from memetic_replication.operators.success_rate_de import SuccessRateDe, l_srtde_generation
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ParameterModel):
    members_per_variable: Positive  # at the start
    last_size: Annotated[int, Field(ge=4)]
    memory: Count  # the slots of CR


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    first_size = max(p.last_size, round_half_up(p.members_per_variable * evaluator.box.dim))
    de = SuccessRateDe.create(Population.uniform(first_size, evaluator, stream), evaluator, p.memory)
    while not evaluator.finished:
        l_srtde_generation(de, p.last_size, evaluator, stream)


METHOD = Method(
    Parameters,
    run,
    defaults={"members_per_variable": 20, "last_size": 4, "memory": 5},
    short_phases=[{"members_per_variable": 3}],
)
