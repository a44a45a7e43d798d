"""SHADE-ILS (Molina, LaTorre and Herrera 2018): SHADE in turns with two local searches, for many variables.

It follows the authors' program (`dmolina/shadeils`, commit ec0bead) with its quirks, since we lack the paper.
"""

import math

import numpy as np

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream, below, uniform
from memetic_replication.operators.chains import relative_gain
from memetic_replication.operators.ils_shade import evolve
from memetic_replication.operators.latest_gain import LatestGainSearch
from memetic_replication.operators.parameters import Count, ParameterModel, PopulationSize, Probability, Share
from memetic_replication.operators.pbest import PbestDe
from memetic_replication.operators.population import Population, copy_member, redraw
from memetic_replication.problems.evaluator import Evaluator


class Parameters(ParameterModel):
    population: PopulationSize
    memory: Count  # H
    most_greediness: Share  # the upper end of p
    long_phase: Count  # evaluations for each variable: of an iteration's first local search, and of its SHADE
    short_phase: Count  # and of its second local search
    counted_variables: Count  # the phases grow no further with more variables than this
    first_step: Share  # of MTS-LS1, as a share of the range
    least_gain: Probability  # an iteration that gains a smaller share of its first value is weak
    patience: Count  # so many weak iterations in a row bring a restart
    disturbance: Share  # of the range, either way, at a restart
    always_ls1: bool = False  # once both local searches have been tried, as the program does under Python 3


def _disturbed_member(members: Population, share: float, evaluator: Evaluator, stream: Stream) -> Population:
    box = evaluator.box
    x = members.x[below(stream, len(members))]
    directions = np.array([2 * uniform(stream) - 1 for _ in x])
    return Population.of(np.clip(x + share * box.width * directions, box.lower, box.upper), evaluator)


def _hand_over(current: Population, members: Population, home: int) -> None:
    """Put the current point into the population. In the program it also moves member 0, which keeps its old value."""
    if current.values[0] < members.values[home]:
        copy_member(current, 0, members, home)
    old_value = members.values[0]
    copy_member(current, 0, members, 0)
    members.values[0] = old_value


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    box = evaluator.box
    variables = min(box.dim, p.counted_variables)
    generations = math.ceil(p.long_phase * variables / p.population)
    first_search = LatestGainSearch(box, p.first_step, p.long_phase * variables, p.always_ls1)
    second_search = LatestGainSearch(box, p.first_step, p.short_phase * variables, p.always_ls1)

    origin = evaluator.start if len(evaluator.start) else box.centre
    Population.of(origin, evaluator)  # The program evaluates it twice.
    de = PbestDe.create(
        Population.uniform(p.population, evaluator, stream),
        evaluator,
        slots=p.memory,
        archive_capacity=2 * p.population,
        archive_overwrites=False,
        archives_trials=True,
    )
    members = de.members
    start = Population.of(origin, evaluator)
    home = members.best()  # The program never chooses it again, not even at a restart.
    if start.values[0] < members.values[home]:
        copy_member(start, 0, members, home)
    current = members.copy_of_best(evaluator)
    record = float(current.values[0])
    weak_iterations = 0

    while not evaluator.finished:
        at_start = float(current.values[0])
        first_search.improve(current, evaluator, stream)
        if current.values[0] < record:
            record = float(current.values[0])
            Population.of(current.x[0], evaluator)  # The program evaluates such a record again.
        second_search.ls1.steps[:] = first_search.ls1.steps

        _hand_over(current, members, home)
        evolve(de, generations, p.most_greediness, evaluator, stream)
        current = members.copy_of_best(evaluator)

        used = second_search.improve(current, evaluator, stream)
        record = min(record, float(current.values[0]))

        if at_start == 0 or relative_gain(at_start, float(current.values[0])) >= p.least_gain:
            weak_iterations = 0
        else:
            weak_iterations += 1
            if used == "mts-ls1":
                first_search.reset_steps()
        if weak_iterations == p.patience:
            current = _disturbed_member(members, p.disturbance, evaluator, stream)
            redraw(members, -1, evaluator, stream)
            de.history.forget()
            first_search.reset()
            second_search.reset()
            weak_iterations = 0


METHOD = Method(
    Parameters,
    run,
    defaults={
        "population": 100,
        "memory": 100,
        "most_greediness": 0.2,
        "long_phase": 50,
        "short_phase": 10,
        "counted_variables": 500,
        "first_step": 0.2,
        "least_gain": 0.01,
        "patience": 3,
        "disturbance": 0.01,
    },
    short_phases=[{"population": 16, "memory": 3, "long_phase": 8, "short_phase": 4, "least_gain": 0.3, "patience": 2}],
    uses_blas=True,
)
