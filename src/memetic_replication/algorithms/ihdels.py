"""IHDELS: Algorithm 1 of Molina and Herrera (2015), with its misprints corrected as its config lists."""

import math
from functools import partial
from typing import Literal

import numpy as np

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream, below, uniform
from memetic_replication.operators.chains import LocalSearch, relative_gain
from memetic_replication.operators.ls1_ranked import RankedLs1
from memetic_replication.operators.parameters import Count, ParameterModel, PopulationSize, Probability, Share
from memetic_replication.operators.population import Population, copy_member
from memetic_replication.operators.quasi_newton import QuasiNewton
from memetic_replication.operators.roulette_de import RouletteDe, spin_and_breed
from memetic_replication.operators.sade import Sade, adapt_and_breed
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ParameterModel):
    population: PopulationSize
    de_evaluations: Count  # FE_DE
    ls_evaluations: Count  # FE_LS
    update_every: Count  # Freq_LS
    first_step: Share  # of the range
    learning_period: Count
    least_probability: Probability
    credit: Literal["sum", "mean"]
    after_restart: Literal["search-drawn", "search-best"]
    de: Literal["sade", "roulette"] = "sade"  # the SaDE that the paper cites, or the DE of its program


class SearchChoice:
    """Equation 1: each local search is drawn in proportion to its recent relative gains."""

    def __init__(self, p: Parameters) -> None:
        self._p, self._gains, self._calls = p, np.zeros(2), np.zeros(2)
        self.probabilities = np.full(2, 0.5)

    def draw(self, stream: Stream) -> int:
        return int(uniform(stream) >= self.probabilities[0])

    def credit(self, search: int, before: float, after: float) -> None:
        self._gains[search] += relative_gain(before, after)
        self._calls[search] += 1
        if self._calls.sum() == self._p.update_every:
            merit = self._gains / np.maximum(self._calls, 1) if self._p.credit == "mean" else self._gains
            if merit.sum() > 0:
                floored = np.maximum(merit / merit.sum(), self._p.least_probability)
                self.probabilities = floored / floored.sum()
            self._gains, self._calls = np.zeros(2), np.zeros(2)


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    box = evaluator.box
    population = Population.uniform(p.population, evaluator, stream)
    if p.de == "sade":
        breed = partial(adapt_and_breed, Sade.create(p.population, p.learning_period, "uniform", evaluator))
    else:
        breed = partial(spin_and_breed, RouletteDe.create(evaluator))
    ls1 = RankedLs1.create(box.dim, p.first_step * box.span)
    searches: list[LocalSearch] = [ls1, QuasiNewton()]
    choice = SearchChoice(p)
    current = Population.of(evaluator.start if len(evaluator.start) else box.centre, evaluator)
    searches[choice.draw(stream)].advance(current, 0, p.ls_evaluations, evaluator, stream)
    restarted = False
    while not evaluator.finished:
        at_start = float(current.values[0])
        if not restarted:
            copy_member(current, 0, population, 0)
        breed(population, math.ceil(p.de_evaluations / p.population), evaluator, stream)
        if not restarted or p.after_restart == "search-best":
            copy_member(population, population.best(), current, 0)

        search, before = choice.draw(stream), float(current.values[0])
        searches[search].advance(current, 0, p.ls_evaluations, evaluator, stream)
        choice.credit(search, before, float(current.values[0]))

        restarted = not current.values[0] < at_start
        if restarted:
            (others,) = (population.x != current.x).any(axis=1).nonzero()
            copy_member(population, others[below(stream, len(others))] if len(others) else 0, current, 0)
            ls1.steps[:] = ls1.first_step


METHOD = Method(
    Parameters,
    run,
    defaults={
        "population": 100,
        "de_evaluations": 50000,
        "ls_evaluations": 50000,
        "update_every": 10,
        "first_step": 0.2,
        "learning_period": 50,
        "least_probability": 0.25,
        "credit": "sum",
        "after_restart": "search-drawn",
    },
    as_run={"de": "roulette"},
    short_phases=[
        {"population": 8, "de_evaluations": 200, "ls_evaluations": 60, "update_every": 3, "learning_period": 4}
    ],
    uses_blas=True,
)
