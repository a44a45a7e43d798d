"""Pro-DEGL1 (Epitropakis et al. 2011): DEGL whose global donors are drawn by their nearness to the target."""

from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream, uniform
from memetic_replication.operators.degl import Degl, blend_and_breed
from memetic_replication.operators.mutants import Mutant
from memetic_replication.operators.parameters import ParameterModel, PopulationSize, Positive, Probability
from memetic_replication.operators.population import Population
from memetic_replication.operators.proximity import Proximity
from memetic_replication.problems.box import Repair
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ParameterModel):
    population: PopulationSize
    scale: Positive
    crossover_rate: Probability
    neighbourhood: Annotated[float, Field(gt=0, lt=1)]  # as a share of the population
    weighting: Literal["uniform", "row-sum", "row-maximum"]
    repair: Literal["redraw", "clip"] = "redraw"  # of a variable that leaves the box


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    population = Population.uniform(p.population, evaluator, stream)
    degl = Degl(
        scale=p.scale,
        crossover_rate=p.crossover_rate,
        repair=Repair[p.repair.upper()],
        radius=max(1, int(p.neighbourhood * p.population / 2)),
        weights=np.array([uniform(stream) for _ in range(p.population)]),
        mutant=Mutant.create(),
        proximity=Proximity.create(p.population, p.weighting),
        trial=Population.empty(1, evaluator),
    )
    while not evaluator.finished:
        blend_and_breed(degl, population, 100, evaluator, stream)


METHOD = Method(
    Parameters,
    run,
    defaults={"population": 100, "scale": 0.8, "crossover_rate": 0.9, "neighbourhood": 0.1, "weighting": "row-sum"},
    as_run={"repair": "clip"},
    short_phases=[{"population": 12, "neighbourhood": 0.4}],
)
