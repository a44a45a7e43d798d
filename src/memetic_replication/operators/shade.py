"""Tanabe and Fukunaga's SHADE (2013), and their L-SHADE (2014) as version 1.0.1 of their program runs it."""

import math

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.streams import Stream, below, uniform
from memetic_replication.operators.archive import thin
from memetic_replication.operators.pbest import PbestDe, aim, cross, draw_donors, rank_members, select
from memetic_replication.operators.population import copy_member, highest
from memetic_replication.operators.success_history import (
    TERMINAL,
    arithmetic_mean,
    draw_settings,
    lehmer_mean,
    remember,
)
from memetic_replication.problems.evaluator import Evaluator, end_generation, progress


@inlined
def round_half_up(value: float) -> int:
    """As C rounds a positive number. Python takes a half to the even neighbour."""
    return math.floor(value + 0.5)


@inlined
def draw_elite_size(members: int, most_greediness: float, stream: Stream) -> float:
    """p·N, for a greediness p that is uniform between 2/N and `most_greediness`."""
    return 2 + uniform(stream) * max(most_greediness * members - 2, 0.0)


@compiled
def _make_trial(de: PbestDe, member: int, elite: int, evaluator: Evaluator, stream: Stream) -> None:
    scale, rate = draw_settings(de.history, stream)
    donor, far_donor = draw_donors(de, member, stream)
    aim(de, member, scale, elite, donor, far_donor, stream)
    cross(de, member, rate, below(stream, evaluator.box.dim), evaluator.box, stream)


@compiled
def shade_generation(de: PbestDe, most_greediness: float, evaluator: Evaluator, stream: Stream) -> None:
    rank_members(de)
    for member in range(de.size):
        elite = round_half_up(draw_elite_size(de.size, most_greediness, stream))
        _make_trial(de, member, elite, evaluator, stream)
    select(de, evaluator, stream)
    thin(de.archive, stream)
    history = de.history
    if history.successes > 0:
        remember(history, lehmer_mean(history, history.won_scales), arithmetic_mean(history, history.won_rates))
    end_generation(evaluator)


@compiled
def l_shade_generation(de: PbestDe, greediness: float, evaluator: Evaluator, stream: Stream) -> None:
    rank_members(de)
    elite = max(2, round_half_up(greediness * de.size))
    for member in range(de.size):
        _make_trial(de, member, elite, evaluator, stream)
    select(de, evaluator, stream)
    history = de.history
    if history.successes > 0:
        # In the program, unlike the paper, a terminal slot recovers when it is next written.
        rate = lehmer_mean(history, history.won_rates)
        if rate == 0.0:
            rate = TERMINAL
        remember(history, lehmer_mean(history, history.won_scales), rate)
    end_generation(evaluator)


@inlined
def _remove_worst(de: PbestDe) -> None:
    """The last member takes its place, and so the last place leaves the ranking."""
    last = de.size - 1
    copy_member(de.members, last, de.members, highest(de.members.values[: de.size]))
    kept = 0
    for member in de.ranking[: de.size]:
        if member != last:
            de.ranking[kept] = member
            kept += 1
    de.size = last


@compiled
def shrink(de: PbestDe, last_size: int, archive_rate: float, evaluator: Evaluator) -> None:
    """L-SHADE's population falls linearly to `last_size` over the budget, and its archive in proportion."""
    first_size = len(de.members.values)
    planned = max(last_size, round_half_up(first_size + (last_size - first_size) * progress(evaluator)))
    if planned >= de.size:
        return
    while de.size > planned:
        _remove_worst(de)
    de.archive.capacity = math.floor(archive_rate * de.size)
    de.archive.count = min(de.archive.count, de.archive.capacity)
