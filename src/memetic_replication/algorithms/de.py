"""Plain differential evolution, with the options of Table I of Muelas, LaTorre and Peña (2009)."""

from typing import Literal

import numpy as np

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.de import DifferentialEvolution, evolve
from memetic_replication.operators.mutants import Mutant, Strategy
from memetic_replication.operators.parameters import ParameterModel, PopulationSize, Positive, Probability
from memetic_replication.operators.population import Population
from memetic_replication.problems.box import Repair
from memetic_replication.problems.evaluator import Evaluator


class Scheme(ParameterModel):
    """What stays fixed even where F and CR adapt."""

    population: PopulationSize
    model: Literal["classic", "current-to-best/2"]
    crossover: Literal["exponential", "short-exponential", "binomial"]
    selection: Literal["uniform", "tournament"]
    replacement: Literal["immediate", "generational"]
    ties_win: bool = False  # a trial as good as its parent replaces it

    def operator(self, evaluator: Evaluator, scale: float, crossover_rate: float) -> DifferentialEvolution:
        return DifferentialEvolution(
            strategy=Strategy.RAND_1 if self.model == "classic" else Strategy.CURRENT_TO_BEST_2,
            scale=scale,
            crossover_rate=crossover_rate,
            exponential=self.crossover != "binomial",
            short=self.crossover == "short-exponential",
            tournament=self.selection == "tournament",
            immediate=self.replacement == "immediate",
            ties_win=self.ties_win,
            repair=Repair.CLIP,
            mutant=Mutant.create(),
            trials=Population.empty(self.population, evaluator),
            run_starts=np.zeros(self.population, np.int64),
            run_lengths=np.zeros(self.population, np.int64),
        )


class Parameters(Scheme):
    scale: Positive
    crossover_rate: Probability


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    population = Population.uniform(p.population, evaluator, stream)
    de = p.operator(evaluator, p.scale, p.crossover_rate)
    while not evaluator.finished:
        evolve(de, population, 100, evaluator, stream)  # returning to Python now and then lets Ctrl-C through


METHOD = Method(
    Parameters,
    run,
    defaults={
        "population": 40,
        "model": "classic",
        "crossover": "exponential",
        "selection": "tournament",
        "replacement": "immediate",
        "scale": 0.5,
        "crossover_rate": 0.5,
    },
    as_run={"crossover": "short-exponential", "replacement": "generational", "ties_win": True},
    short_phases=[{"population": 12}],
)
