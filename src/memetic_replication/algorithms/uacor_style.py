"""An ant colony with CMA-ES as its local search: our own, untuned design from the outline of UACOR-c."""

from typing import Self

import numpy as np
from pydantic import model_validator

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.lanes import zeros
from memetic_replication.numerics.streams import Stream, below, uniform
from memetic_replication.operators.ants import send_ant
from memetic_replication.operators.cma_es import CmaEs, CmaParameters, default_offspring
from memetic_replication.operators.parameters import Count, NonNegative, PopulationSize, Positive, Probability, Share
from memetic_replication.operators.population import Population, copy_member, evaluate_member
from memetic_replication.problems.box import draw_point
from memetic_replication.problems.evaluator import Evaluator


class Parameters(CmaParameters):
    first_size: PopulationSize
    largest_size: PopulationSize
    restart_size: PopulationSize
    elite_probability: Probability
    best_guide_probability: Probability
    spread: Positive  # ξ
    grow_every: Count
    failures: Count  # local searches that may fail from one member
    offspring_factor: Positive  # λ = 4 + factor · ln D
    first_step: Share  # of the range
    patience: Count
    least_gain: NonNegative  # relative
    shake: NonNegative

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if max(self.first_size, self.restart_size) > self.largest_size:
            raise ValueError("first_size and restart_size must be at most largest_size")
        return self


class Colony:
    """The archive's unused places hold the value infinity."""

    def __init__(self, evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
        self._evaluator, self._stream, self._p = evaluator, stream, p
        self.archive, self._ant = Population.empty(p.largest_size, evaluator), Population.empty(1, evaluator)
        self._failures, self._size = np.zeros(p.largest_size, int), self.archive.take_start(evaluator) + 1
        for _ in range(p.first_size - self._size):
            self.add(0.0)

    def add(self, pull: float) -> None:
        """Add a uniform point, moved this share of the way to the best member."""
        if self._size < self._p.largest_size:
            box, x = self._evaluator.box, zeros(self._evaluator.box.dim)
            draw_point(box, x, self._stream)
            self.archive.x[self._size] = (x + pull * (self.archive.x[self.archive.best()] - x)).clip(
                box.lower, box.upper
            )
            evaluate_member(self.archive, self._size, self._evaluator)
            self._size += 1

    def search_locally(self) -> None:
        p, evaluator, stream, member = self._p, self._evaluator, self._stream, self.archive.best()
        (hopeful,) = (self._failures[: self._size] < p.failures).nonzero()
        if len(hopeful):
            member = member if member in hopeful else int(hopeful[below(stream, len(hopeful))])
            offspring = default_offspring(evaluator.box.dim, p.offspring_factor)
            search = CmaEs(p, self.archive.x[member], p.first_step * evaluator.box.span, offspring, evaluator, stream)
            found = search.run(evaluator.budget, evaluator, stream)
            if found.values[0] < self.archive.values[member]:
                copy_member(found, 0, self.archive, member)
            else:
                self._failures[member] += 1

    def send_ants(self) -> None:
        p, stream, best = self._p, self._stream, self.archive.best()
        for member in [best] if uniform(stream) < p.elite_probability else range(self._size):
            guide = best if uniform(stream) < p.best_guide_probability else member
            if send_ant(self.archive, self._size, guide, member, p.spread, self._ant, self._evaluator, stream):
                self._failures[member] = 0

    def restart(self) -> None:
        copy_member(self.archive, self.archive.best(), self.archive, 0)
        self.archive.values[1:], self._failures[:], self._size = np.inf, 0, 1
        for _ in range(self._p.restart_size - 1):
            self.add(1 + self._p.shake)


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    colony, iteration, stagnant = Colony(evaluator, stream, p), 0, 0
    while not evaluator.finished:
        before, iteration = float(colony.archive.values.min()), iteration + 1
        colony.search_locally()
        colony.send_ants()
        if iteration % p.grow_every == 0:
            colony.add(uniform(stream))
        stagnant = 0 if before - float(colony.archive.values.min()) > p.least_gain * abs(before) else stagnant + 1
        if stagnant == p.patience:
            colony.restart()
            stagnant = 0


METHOD = Method(
    Parameters,
    run,
    defaults={
        "engine": "compiled",
        "laziness": 0.5,
        "first_size": 50,
        "largest_size": 1000,
        "restart_size": 10,
        "elite_probability": 0.05,
        "best_guide_probability": 0.2,
        "spread": 0.7,
        "grow_every": 10,
        "failures": 3,
        "offspring_factor": 8,
        "first_step": 0.5,
        "patience": 10,
        "least_gain": 0.001,
        "shake": 0.05,
    },
    short_phases=[
        {
            "first_size": 6,
            "largest_size": 8,
            "restart_size": 6,
            "grow_every": 2,
            "patience": 4,
            "failures": 1,
            "elite_probability": 0.3,
        },
        {
            "first_size": 6,
            "largest_size": 6,
            "restart_size": 6,
            "grow_every": 1,
            "patience": 99,
            "failures": 1,
            "offspring_factor": 1,
        },
    ],
    needs_even_ranges=True,
)
