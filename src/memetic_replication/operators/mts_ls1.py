"""The first local search of Multiple Trajectory Search (Tseng and Chen 2008): one variable at a time."""

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.structs import Struct
from memetic_replication.operators.population import Population, move_if_better
from memetic_replication.problems.box import clip_variable
from memetic_replication.problems.evaluator import Evaluator


@inlined
def try_offset(population: Population, member: int, variable: int, offset: float, evaluator: Evaluator) -> float:
    """Move one variable, within the bounds, and keep the move on a strict gain. Returns the value tried."""
    box = evaluator.box
    evaluator.moved[0] = variable
    evaluator.moved_to[0] = clip_variable(box, variable, population.x[member, variable] + offset * box.shape[variable])
    return move_if_better(population, member, 1, evaluator)


@compiled
def probe(population: Population, member: int, variable: int, down: float, up: float, evaluator: Evaluator) -> float:
    """Step one variable down and, if that is strictly worse, up. Returns the gain.

    A step into a bound that the variable already touches is skipped. Made, it would tie, the upward step would
    never follow, and the variable would stay at its lower bound for good.
    """
    before, position, box = population.values[member], population.x[member, variable], evaluator.box
    worse = position <= box.lower[variable] or try_offset(population, member, variable, -down, evaluator) > before
    if worse and position < box.upper[variable]:
        try_offset(population, member, variable, up, evaluator)
    return before - population.values[member] if population.values[member] < before else 0.0


@compiled
def probe_blindly(
    population: Population, member: int, variable: int, down: float, up: float, evaluator: Evaluator
) -> float:
    """`probe` without its regard for the bounds, so that a variable which reaches its lower bound stays there."""
    before = population.values[member]
    if try_offset(population, member, variable, -down, evaluator) > before:
        try_offset(population, member, variable, up, evaluator)
    return before - population.values[member] if population.values[member] < before else 0.0


class Ls1(Struct):
    """The original form, with one step for all variables: Algorithm 2 of the MDE-DC paper."""

    step: float
    least_step: float
    reset_step: float
    improved: bool = True


@compiled
def sweep(search: Ls1, population: Population, member: int, evaluator: Evaluator) -> bool:
    """Probe every variable in turn. Returns whether any gained."""
    if not search.improved:
        search.step /= 2
        if search.step < search.least_step:
            search.step = search.reset_step
    search.improved = False
    for variable in range(evaluator.box.dim):
        if probe(population, member, variable, search.step, search.step / 2, evaluator) > 0:
            search.improved = True
    return search.improved
