"""Wang's GA with a threshold that cools: a reconstruction of the paper's Algorithm 3.3."""

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.conditional_ga import GaParameters, mate
from memetic_replication.operators.parameters import Probability, Share
from memetic_replication.operators.population import Population
from memetic_replication.problems.evaluator import Evaluator


class Parameters(GaParameters):
    first_threshold: Probability  # Ds
    cooling: Share


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    population = Population.uniform(p.population, evaluator, stream)
    ga = p.operator(evaluator, "cooling", p.first_threshold, p.cooling)
    while not evaluator.finished:
        mate(ga, population, 100 * p.population, evaluator, stream)


METHOD = Method(
    Parameters,
    run,
    defaults={
        "population": 60,
        "crossover": "blx",
        "alpha": 0.5,
        "mutation_shape": 5,
        "difference": "distance",
        "first_threshold": 0.4,
        "cooling": 0.999,
    },
    short_phases=[{"population": 8, "cooling": 0.98}],
)
