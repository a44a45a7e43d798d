"""DEGL (Das et al. 2009): DE that blends a global mutant with one from a ring neighbourhood."""

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.streams import Stream, below
from memetic_replication.numerics.structs import Struct, Vector
from memetic_replication.operators.mutants import Mutant, add_difference, binomial_trial
from memetic_replication.operators.population import Population, copy_member, evaluate_trial, lowest
from memetic_replication.operators.proximity import Proximity, draw_near_donors, measure
from memetic_replication.problems.box import Repair
from memetic_replication.problems.evaluator import Evaluator


class Degl(Struct):
    scale: float  # F
    crossover_rate: float
    repair: Repair
    radius: int  # of the neighbourhood
    weights: Vector  # of the global mutant, for each member
    mutant: Mutant
    proximity: Proximity
    trial: Population


@inlined
def _neighbour(target: int, index: int, radius: int, size: int) -> int:
    """Number `index` of the target's 2 · radius neighbours."""
    member = target + index - radius + (index >= radius)
    return member + size if member < 0 else member - size if member >= size else member


@compiled
def blend_and_breed(degl: Degl, population: Population, generations: int, evaluator: Evaluator, stream: Stream) -> None:
    """A trial that is no worse replaces its target at once, and brings its weight with it."""
    values, w, mutant, radius, f = population.values, degl.weights, degl.mutant, degl.radius, degl.scale
    size, best, box = len(values), lowest(values), evaluator.box
    for _ in range(generations):
        if evaluator.finished:
            return
        measure(degl.proximity, population)
        for target in range(size):
            leader = target
            for index in range(2 * radius):
                member = _neighbour(target, index, radius, size)
                leader = member if values[member] < values[leader] else leader
            p, q = below(stream, 2 * radius), below(stream, 2 * radius - 1)
            p, q = _neighbour(target, p, radius, size), _neighbour(target, q + (q >= p), radius, size)
            draw_near_donors(degl.proximity, mutant, 2, target, stream)
            r1, r2 = mutant.donors[0], mutant.donors[1]
            weight = min(max(w[target] + f * (w[best] - w[target]) + f * (w[r1] - w[r2]), 0.05), 0.95)
            mutant.base, mutant.differences = target, 0
            add_difference(mutant, f * weight, best, target)
            add_difference(mutant, f * weight, r1, r2)
            add_difference(mutant, f * (1 - weight), leader, target)
            add_difference(mutant, f * (1 - weight), p, q)
            forced, trial = below(stream, box.dim), degl.trial.x[0]
            binomial_trial(mutant, population.x, target, degl.crossover_rate, forced, box, degl.repair, stream, trial)
            if evaluate_trial(degl.trial, 0, values[target], evaluator) <= values[target]:
                copy_member(degl.trial, 0, population, target)
                w[target] = weight
                best = target if values[target] < values[best] else best
