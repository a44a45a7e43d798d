"""L-SHADE (Tanabe and Fukunaga 2014): SHADE whose population shrinks linearly over the budget.

It follows version 1.0.1 of the authors' program, which they recommend. That version also changed two constants: the
paper has `memory=6` and `archive_rate=2.6`.
"""

from typing import Annotated, Literal

from pydantic import Field

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.parameters import Count, NonNegative, ParameterModel, Positive, Share
from memetic_replication.operators.pbest import PbestDe
from memetic_replication.operators.population import Population
from memetic_replication.operators.shade import l_shade_generation, round_half_up, shrink
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ParameterModel):
    members_per_variable: Positive  # at the start
    last_size: Annotated[int, Field(ge=4)]  # a trial needs its parent, one of the best, and two donors
    memory: Count  # H
    greediness: Share  # p
    archive_rate: NonNegative  # the archive's capacity for each member
    archives: Literal["parent", "trial"] = "parent"  # at a success. Version 1.0.0 archived the trial


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    first_size = max(p.last_size, round_half_up(p.members_per_variable * evaluator.box.dim))
    de = PbestDe.create(
        Population.uniform(first_size, evaluator, stream),
        evaluator,
        slots=p.memory,
        archive_capacity=round_half_up(p.archive_rate * first_size),
        archive_overwrites=True,
        archives_trials=p.archives == "trial",
    )
    while not evaluator.finished:
        l_shade_generation(de, p.greediness, evaluator, stream)
        shrink(de, p.last_size, p.archive_rate, evaluator)


METHOD = Method(
    Parameters,
    run,
    defaults={"members_per_variable": 18, "last_size": 4, "memory": 5, "greediness": 0.11, "archive_rate": 1.4},
    short_phases=[{"members_per_variable": 3}],
)
