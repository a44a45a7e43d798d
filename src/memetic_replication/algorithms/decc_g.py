"""DECC-G (Yang, Tang and Yao 2008): cooperative coevolution with random grouping and adaptive weighting."""

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream, below
from memetic_replication.operators.parameters import Count, CountOrZero, ParameterModel, PopulationSize
from memetic_replication.operators.population import Population, evaluate_member, keep_best
from memetic_replication.operators.sansde import Coevolution
from memetic_replication.operators.weighting import weigh
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ParameterModel):
    population: PopulationSize
    group_size: Count
    generations: Count  # of SaNSDE, for each group
    weighting_generations: CountOrZero  # 0 leaves the weighting out


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    population = Population.uniform(p.population, evaluator, stream)
    best = population.copy_of_best(evaluator)
    coevolution = Coevolution(population, best, p.group_size, p.generations)
    while not evaluator.finished:
        groups = coevolution.cycle(evaluator, stream)
        for member in range(p.population):
            evaluate_member(population, member, evaluator)
        keep_best(best, population, p.population, False)
        if p.weighting_generations:
            worst, drawn = int(population.values.argmax()), below(stream, p.population)
            for owner, member in (best, 0), (population, worst), (population, drawn):
                weigh(owner, member, groups, p.population, p.weighting_generations, evaluator, stream)
            keep_best(best, population, p.population, False)


METHOD = Method(
    Parameters,
    run,
    defaults={"population": 100, "group_size": 100, "generations": 200, "weighting_generations": 200},
    as_run={"generations": 1, "weighting_generations": 0},
    short_phases=[
        {"population": 6, "group_size": 4},
        {"population": 6, "group_size": 4, "generations": 3, "weighting_generations": 3},
    ],
)
