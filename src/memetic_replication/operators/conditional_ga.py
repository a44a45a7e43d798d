"""Wang's GA, reconstructed: a pair that differs enough is crossed, and any other pair gives a mutant."""

import math
from enum import IntEnum
from typing import Literal

import numpy as np

from memetic_replication.numerics.eigen import dot
from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import copy, zeros
from memetic_replication.numerics.ordering import sort_descending
from memetic_replication.numerics.streams import Stream, below
from memetic_replication.numerics.structs import Indices, Struct, Vector
from memetic_replication.operators.parameters import NonNegative, ParameterModel, PopulationSize, Positive
from memetic_replication.operators.population import Population, evaluate_trial, highest, keep_best, squared_distance
from memetic_replication.operators.variation import blx, non_uniform_mutation, pnx, undx
from memetic_replication.problems.box import Box
from memetic_replication.problems.evaluator import Evaluator, progress


class Crossover(IntEnum):
    BLX = 0
    UNDX = 1
    PNX = 2


class Rule(IntEnum):
    """How the threshold Ds is set, with τ the share of the budget that is spent."""

    COOLING = 0  # it shrinks by a fixed ratio
    MEAN = 1  # (1 - τ) times the mean difference of the generation's pairs
    QUANTILE = 2  # their (1 - τ) / 2 quantile
    NONE = 3  # zero, which switches the test off


class ConditionalGa(Struct):
    crossover: Crossover
    alpha: float
    mutation_shape: float
    by_direction: bool
    rule: Rule
    threshold: float
    cooling: float
    firsts: Indices
    seconds: Indices
    differences: Vector
    order: Indices
    scratch: Vector
    children: Population
    crossed: int = 0  # children so far


class GaParameters(ParameterModel):
    population: PopulationSize
    crossover: Literal["blx", "undx", "pnx"]
    alpha: NonNegative  # of BLX
    mutation_shape: Positive  # b of the non-uniform mutation
    difference: Literal["distance", "direction"]

    def operator(self, evaluator: Evaluator, rule: str, threshold: float = 0.0, cooling: float = 1.0) -> ConditionalGa:
        firsts, seconds, order = np.tile(np.arange(self.population), (3, 1))
        return ConditionalGa(
            crossover=Crossover[self.crossover.upper()],
            alpha=self.alpha,
            mutation_shape=self.mutation_shape,
            by_direction=self.difference == "direction",
            rule=Rule[rule.upper()],
            threshold=threshold,
            cooling=cooling,
            firsts=firsts,
            seconds=seconds,
            differences=np.zeros(self.population),
            order=order,
            scratch=zeros(evaluator.box.dim),
            children=Population.empty(self.population, evaluator),
        )


@inlined
def _difference(ga: ConditionalGa, a: Vector, b: Vector, box: Box) -> float:
    """From 0 to 1: the distance over the box's diagonal, or half the gap between the two directions."""
    if not ga.by_direction:
        return math.sqrt(squared_distance(a, b) / dot(box.width, box.width))
    lengths = math.sqrt(dot(a, a) * dot(b, b))
    return math.sqrt(max(0.0, (1 - dot(a, b) / lengths) / 2)) if lengths > 0 else 0.0


@inlined
def _pair_up(ga: ConditionalGa, population: Population, evaluator: Evaluator, stream: Stream) -> None:
    size, total, left = len(ga.firsts), 0.0, 1 - progress(evaluator)
    for k in range(size):
        first, second = below(stream, size), below(stream, size - 1)
        ga.firsts[k], ga.seconds[k] = first, second + (second >= first)
        ga.differences[k] = _difference(ga, population.x[first], population.x[ga.seconds[k]], evaluator.box)
        total += ga.differences[k]
    if ga.rule == Rule.MEAN:
        ga.threshold = left * total / size
    elif ga.rule == Rule.QUANTILE:
        sort_descending(ga.order, ga.differences)
        ga.threshold = ga.differences[ga.order[size - 1 - int(left / 2 * size)]]


@inlined
def _cross(ga: ConditionalGa, population: Population, pair: int, box: Box, stream: Stream) -> None:
    first, second, x, child = ga.firsts[pair], ga.seconds[pair], population.x, ga.children.x[pair]
    if ga.crossover == Crossover.BLX:
        blx(x[first], x[second], ga.alpha, box, stream, child)
    elif ga.crossover == Crossover.PNX:
        pnx(x[first], x[second], box, stream, child)
    else:
        third = first
        while third in (first, second):
            third = below(stream, len(x))
        undx(x[first], x[second], x[third], box, stream, ga.scratch, child)


@compiled
def mate(ga: ConditionalGa, population: Population, evaluations: int, evaluator: Evaluator, stream: Stream) -> None:
    """Make whole generations until this many evaluations are spent. The best of parents and children survive."""
    until, children = evaluator.used + evaluations, ga.children
    while evaluator.used < until and not evaluator.finished:
        _pair_up(ga, population, evaluator, stream)
        worst = population.values[highest(population.values)]
        for pair in range(len(ga.firsts)):
            if ga.differences[pair] > ga.threshold:
                _cross(ga, population, pair, evaluator.box, stream)
                ga.crossed += 1
            else:
                copy(population.x[ga.firsts[pair]], children.x[pair])
                non_uniform_mutation(children.x[pair], progress(evaluator), ga.mutation_shape, evaluator.box, stream)
            evaluate_trial(children, pair, worst, evaluator)
        keep_best(population, children, len(ga.firsts), True)
        ga.threshold *= ga.cooling
