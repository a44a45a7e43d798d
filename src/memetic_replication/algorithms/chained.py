"""The memetic algorithm with local search chains: Figure 1 of Molina, Lozano and Herrera (2009)."""

from collections.abc import Callable
from functools import partial
from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.chains import Chains, LocalSearch
from memetic_replication.operators.parameters import (
    Count,
    NonNegative,
    ParameterModel,
    PopulationSize,
    Probability,
    Share,
)
from memetic_replication.operators.population import Population, redraw
from memetic_replication.operators.steady_state import SteadyStateGa, reproduce
from memetic_replication.problems.evaluator import Evaluator


class ChainedParameters(ParameterModel):
    population: PopulationSize
    alpha: NonNegative
    mutation_rate: Probability
    suitors: Count  # n_ass
    stretch: Count  # I_str
    local_share: Share  # r_L/G
    least_gain: NonNegative  # δ_min
    without_candidate: Literal["restart", "refine-best"]

    @model_validator(mode="after")
    def _enough_members(self) -> Self:
        if self.suitors >= self.population:
            raise ValueError("suitors must be fewer than population")
        return self


def run_chained(
    evaluator: Evaluator, stream: Stream, p: ChainedParameters, start: Callable[[Population, int], LocalSearch]
) -> None:
    population = Population.uniform(p.population, evaluator, stream)
    ga = SteadyStateGa(
        alpha=p.alpha,
        mutation_rate=p.mutation_rate,
        suitors=p.suitors,
        others=np.arange(p.population - 1),
        child=Population.empty(1, evaluator),
    )
    chains = Chains(population, partial(start, population), p.least_gain)
    children = round(p.stretch * (1 - p.local_share) / p.local_share)  # n_frec
    while not evaluator.finished:
        reproduce(ga, population, children, evaluator, stream)
        member = chains.best_candidate()
        if member is None and p.without_candidate == "restart":
            redraw(population, population.best(), evaluator, stream)
        else:
            chains.extend(population.best() if member is None else member, p.stretch, evaluator, stream)
