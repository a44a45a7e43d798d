"""jSO (Brest, Maučec and Bošković 2017): L-SHADE whose F, CR and greediness also follow a schedule.

It follows its authors' program of May 2017. We have not seen their paper.
"""

import math
from typing import Annotated

from pydantic import Field

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics import portable
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.jso import FIRST_RATE, FIRST_SCALE, jso_generation
from memetic_replication.operators.parameters import NonNegative, ParameterModel, Positive, Share
from memetic_replication.operators.pbest import PbestDe
from memetic_replication.operators.population import Population
from memetic_replication.operators.shade import round_half_up, shrink
from memetic_replication.problems.evaluator import Evaluator, progress


class Parameters(ParameterModel):
    size_factor: Positive  # the first population has this times √D ln D members
    last_size: Annotated[int, Field(ge=4)]
    memory: Annotated[int, Field(ge=2)]  # H, with the last slot, which is fixed
    greediness: Share  # p at the start. It falls to half of that
    archive_rate: NonNegative


def elite_size(members: int, greediness: float, spent: float) -> int:
    return max(2, round_half_up(greediness * (1 - spent / 2) * members))


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    dim = evaluator.box.dim
    first_size = max(p.last_size, round_half_up(p.size_factor * math.sqrt(dim) * portable.log(float(dim))))
    de = PbestDe.create(
        Population.uniform(first_size, evaluator, stream),
        evaluator,
        slots=p.memory,
        archive_capacity=round_half_up(p.archive_rate * first_size),
        archive_overwrites=True,
        archives_trials=False,
    )
    de.history.scales[:] = FIRST_SCALE
    de.history.rates[:] = FIRST_RATE
    size, elite = first_size, elite_size(first_size, p.greediness, spent=0.0)
    while not evaluator.finished:
        jso_generation(de, elite, evaluator, stream)
        shrink(de, p.last_size, p.archive_rate, evaluator)
        if de.size < size:  # the program renews the elite's size only then
            size = de.size
            elite = elite_size(size, p.greediness, progress(evaluator))


METHOD = Method(
    Parameters,
    run,
    defaults={"size_factor": 25, "last_size": 4, "memory": 5, "greediness": 0.25, "archive_rate": 1.0},
    short_phases=[{"size_factor": 3}],
)
