"""The steady-state GA of Molina, Lozano and Herrera (2009), section 3.1."""

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.streams import Stream, below, shuffle, uniform
from memetic_replication.numerics.structs import Indices, Struct
from memetic_replication.operators.population import Population, copy_member, evaluate_trial, highest, squared_distance
from memetic_replication.operators.variation import bga_mutation, blx
from memetic_replication.problems.evaluator import Evaluator


class SteadyStateGa(Struct):
    alpha: float
    mutation_rate: float  # for each child
    suitors: int
    others: Indices  # a permutation of 0 .. population size - 2, from which suitors are drawn
    child: Population


@compiled
def farthest_suitor(ga: SteadyStateGa, population: Population, first: int, stream: Stream) -> int:
    """Negative assortative mating: of a few distinct random members, the farthest from the first parent."""
    shuffle(stream, ga.others, ga.suitors)
    mate, farthest = first, -1.0
    for k in range(ga.suitors):
        suitor = ga.others[k] + (ga.others[k] >= first)
        distance = squared_distance(population.x[first], population.x[suitor])
        if distance > farthest:
            mate, farthest = suitor, distance
    return mate


@compiled
def reproduce(ga: SteadyStateGa, population: Population, children: int, evaluator: Evaluator, stream: Stream) -> None:
    """Make children one by one. Each replaces the worst member if strictly better."""
    child, worst = ga.child.x[0], highest(population.values)
    for _ in range(children):
        first = below(stream, len(population.values))
        mate = farthest_suitor(ga, population, first, stream)
        blx(population.x[first], population.x[mate], ga.alpha, evaluator.box, stream, child)
        if uniform(stream) < ga.mutation_rate:
            bga_mutation(child, evaluator.box, stream)
        if evaluate_trial(ga.child, 0, population.values[worst], evaluator) < population.values[worst]:
            copy_member(ga.child, 0, population, worst)
            worst = highest(population.values)
