"""A reconstruction in the outline of SACC (Wei, Wang and Huo 2013), of which only the abstract was available.

It has the abstract's parts: cooperative coevolution, a quasi-Newton search, and smoothing with an auxiliary
function. Everything else is our design, so its results say nothing about SACC.
"""

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.escape import walk_outwards
from memetic_replication.operators.parameters import Count, ParameterModel, PopulationSize
from memetic_replication.operators.population import Population, copy_member
from memetic_replication.operators.quasi_newton import QuasiNewton
from memetic_replication.operators.sansde import Coevolution
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ParameterModel):
    population: PopulationSize
    group_size: Count
    generations: Count  # of SaNSDE, for each group
    newton_evaluations: Count
    escape_evaluations: Count
    strides: Count


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    population = Population.uniform(p.population, evaluator, stream)
    best = population.copy_of_best(evaluator)
    coevolution = Coevolution(population, best, p.group_size, p.generations)
    while not evaluator.finished:
        coevolution.cycle(evaluator, stream)
        QuasiNewton().advance(best, 0, p.newton_evaluations, evaluator, stream)
        walk_outwards(best, p.escape_evaluations, p.strides, evaluator, stream)
        copy_member(best, 0, population, 0)


METHOD = Method(
    Parameters,
    run,
    defaults={
        "population": 50,
        "group_size": 100,
        "generations": 100,
        "newton_evaluations": 30000,
        "escape_evaluations": 20000,
        "strides": 10,
    },
    short_phases=[
        {"population": 6, "group_size": 4, "generations": 8, "newton_evaluations": 50, "escape_evaluations": 60}
    ],
    uses_blas=True,
)
