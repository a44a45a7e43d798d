"""The SHADE inside the program of SHADE-ILS, which departs from Tanabe and Fukunaga's in most details.

F is normal, and neither it nor CR is cut. No variable is forced. The far donor comes from the archive alone, which
begins each call as a copy of the population and then takes the successful trials.
"""

import math

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.streams import Stream, below, normal
from memetic_replication.operators.archive import admit, thin
from memetic_replication.operators.pbest import PbestDe, aim, cross, draw_except, rank_members, select
from memetic_replication.operators.shade import draw_elite_size
from memetic_replication.operators.success_history import SPREAD, arithmetic_mean, lehmer_mean, remember
from memetic_replication.problems.evaluator import Evaluator, end_generation

_NO_FORCED_VARIABLE = -1


@inlined
def _make_trial(de: PbestDe, member: int, most_greediness: float, evaluator: Evaluator, stream: Stream) -> None:
    slot = below(stream, len(de.history.scales))
    scale = de.history.scales[slot] + SPREAD * normal(stream)
    rate = de.history.rates[slot] + SPREAD * normal(stream)
    elite = math.floor(draw_elite_size(de.size, most_greediness, stream))
    donor = draw_except(de.size, member, member, stream)
    entry = draw_except(de.archive.count, member, donor, stream)
    aim(de, member, scale, elite, donor, de.archive.rows[entry], stream)
    cross(de, member, rate, _NO_FORCED_VARIABLE, evaluator.box, stream)


@inlined
def _within_zero_and_one(value: float) -> float:
    return min(max(value, 0.0), 1.0)


@compiled
def evolve(de: PbestDe, generations: int, most_greediness: float, evaluator: Evaluator, stream: Stream) -> None:
    history = de.history
    history.next_slot = 0
    de.archive.count = 0
    for member in range(de.size):
        admit(de.archive, de.members.x[member], stream)
    for _ in range(generations):
        if evaluator.finished:
            return
        rank_members(de)
        for member in range(de.size):
            _make_trial(de, member, most_greediness, evaluator, stream)
        select(de, evaluator, stream)
        thin(de.archive, stream)
        if history.successes > 0:
            scale = _within_zero_and_one(lehmer_mean(history, history.won_scales))
            rate = _within_zero_and_one(arithmetic_mean(history, history.won_rates))
            remember(history, scale, rate)
        end_generation(evaluator)
