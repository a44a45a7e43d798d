"""A generation of L-SRTDE (Stanovov and Semenkin 2024), with the quirks of its authors' program.

It keeps two lists of points: the elite, and the latest successes, from which the parents come. A *place* is an index
into a list. The program compares places even across the two lists, and so do we.
"""

import math

import numpy as np

from memetic_replication.numerics.elementary import scalar_exp, scalar_log
from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, copy, first_lanes, fma, lane_sum, load, splat, store, where, zeros
from memetic_replication.numerics.ordering import sort_ascending
from memetic_replication.numerics.streams import Stream, below, normal, uniform, uniform_lanes
from memetic_replication.numerics.structs import Indices, Matrix, Struct, Vector
from memetic_replication.operators.pbest import draw_except
from memetic_replication.operators.population import Population
from memetic_replication.operators.success_history import SuccessHistory, lehmer_mean, note_success, remember_halfway
from memetic_replication.problems.box import Box, Repair, repair_lanes
from memetic_replication.problems.evaluator import Evaluator, end_generation, evaluate, progress

_SCALE_SPREAD, _RATE_SPREAD = 0.02, 0.05
_RANK_PRESSURE = 3.0
_WEIGHT_OF_ALL_RANKS = 0.950212931632136  # 1 − exp(−3)


class SuccessRateDe(Struct):
    x: Matrix  # the points of both lists, which name them by their rows
    values: Vector
    size: int  # N, of both lists
    latest: Indices  # Q
    elite: Indices  # E, then this generation's successes, and then the free rows
    latest_ranking: Indices  # places, the best first
    elite_ranking: Indices
    keys: Vector  # this and the next serve the sorting
    scratch: Indices
    cache: Vector
    history: SuccessHistory  # only its CR is used
    cursor: int = 0  # the place in `latest` that the next success overwrites
    successes: int = 0
    success_rate: float = 0.5

    @classmethod
    def create(cls, first: Population, evaluator: Evaluator, slots: int) -> "SuccessRateDe":
        size = len(first)
        x, values = zeros(3 * size, evaluator.box.dim), np.full(3 * size, math.inf)
        x[: 2 * size], values[: 2 * size] = np.tile(first.x, (2, 1)), np.tile(first.values, 2)
        history = SuccessHistory.create(slots, size)
        history.rates[:] = 1.0
        return cls(
            x=x,
            values=values,
            size=size,
            latest=np.argsort(first.values, kind="stable"),
            elite=np.arange(size, 3 * size),
            latest_ranking=np.arange(size),
            elite_ranking=np.arange(size),
            keys=np.zeros(size),
            scratch=np.arange(2 * size),
            cache=zeros(len(evaluator.move_cache)),
            history=history,
        )


@inlined
def _rank(de: SuccessRateDe, rows: Indices, ranking: Indices) -> None:
    for place in range(de.size):
        ranking[place] = place
        de.keys[place] = de.values[rows[place]]
    sort_ascending(ranking[: de.size], de.keys, de.scratch)


@compiled
def draw_rank(size: int, stream: Stream) -> int:
    """Rank j has the weight exp(−3j / N). This inverts the distribution of the continuous rank, and rounds down."""
    share = scalar_log(1.0 - uniform(stream) * _WEIGHT_OF_ALL_RANKS) / -_RANK_PRESSURE
    return min(int(share * size), size - 1)


@inlined
def _draw_scale(centre: float, stream: Stream) -> float:
    while True:
        scale = centre + _SCALE_SPREAD * normal(stream)
        if 0.0 <= scale <= 1.0:
            return scale


@inlined
def _cross(
    parent: Vector, leader: Vector, plus: Vector, minus: Vector, scale: float, rate: float, box: Box, stream: Stream,
    trial: Vector,
) -> float:  # fmt: skip
    """As `binomial_trial`, but it returns the share of the variables that the mutant gave."""
    forced, taken = below(stream, box.dim), splat(0.0)
    for at in range(0, len(trial), WIDTH):
        own = load(parent, at)
        mutant = fma(load(plus, at) - load(minus, at), scale, fma(load(leader, at) - own, scale, own))
        is_forced = first_lanes(forced - at + 1) ^ first_lanes(forced - at)
        is_taken = ((uniform_lanes(stream) < rate) | is_forced) & first_lanes(box.dim - at)
        taken += where(is_taken, 1.0, 0.0)
        store(trial, at, repair_lanes(box, at, where(is_taken, mutant, own), Repair.REDRAW, stream))
    return lane_sum(taken) / box.dim


@compiled
def accept(de: SuccessRateDe, parent: int, share: float) -> None:
    """The trial, which is in the next free row, overwrites the point at the cursor, however good that is."""
    row = de.elite[de.size + de.successes]
    de.successes += 1
    if de.cursor < de.size:  # the list may have shrunk since
        copy(de.x[row], de.x[de.latest[de.cursor]])
        de.values[de.latest[de.cursor]] = de.values[row]
    note_success(de.history, 0.0, share, abs(de.values[de.latest[parent]] - de.values[row]))
    de.cursor = (de.cursor + 1) % de.size


@inlined
def _try_one(de: SuccessRateDe, central_scale: float, leaders: int, evaluator: Evaluator, stream: Stream) -> None:
    parent = below(stream, de.size)
    leader = de.elite_ranking[below(stream, leaders)]
    while leader == parent:
        leader = de.elite_ranking[below(stream, leaders)]
    plus = de.latest_ranking[draw_rank(de.size, stream)]
    while plus == leader:
        plus = de.latest_ranking[draw_rank(de.size, stream)]
    minus = draw_except(de.size, leader, plus, stream)
    scale = _draw_scale(central_scale, stream)
    central_rate = de.history.rates[below(stream, len(de.history.rates))]
    rate = min(max(central_rate + _RATE_SPREAD * normal(stream), 0.0), 1.0)

    x, own, row = de.x, de.latest[parent], de.elite[de.size + de.successes]
    donors = x[de.elite[leader]], x[de.latest[plus]], x[de.elite[minus]]
    share = _cross(x[own], donors[0], donors[1], donors[2], scale, rate, evaluator.box, stream, x[row])
    de.values[row] = evaluate(evaluator, x[row], de.cache, de.values[own])
    if de.values[row] <= de.values[own]:
        accept(de, parent, share)


@compiled
def make_trials(de: SuccessRateDe, evaluator: Evaluator, stream: Stream) -> None:
    """Each trial sees the latest successes as the last trial left them, but their ranks as they were at the start."""
    central_scale = 0.4 + 0.25 * (1.0 - 2.0 / (scalar_exp(10.0 * de.success_rate) + 1.0))  # the bracket is tanh 5s
    leaders = max(2, int(0.7 * de.size * scalar_exp(-7.0 * de.success_rate)))
    _rank(de, de.elite, de.elite_ranking)
    _rank(de, de.latest, de.latest_ranking)
    de.successes = 0
    for _ in range(de.size):
        _try_one(de, central_scale, leaders, evaluator, stream)
    de.success_rate = de.successes / de.size
    if de.successes > 0:
        history = de.history
        remember_halfway(history, 0.0, lehmer_mean(history, history.won_rates) if history.largest_gain > 0.0 else 1.0)


@compiled
def shrink_both(de: SuccessRateDe, planned: int) -> None:
    for size in range(de.size, planned, -1):
        worst = 0
        for place in range(1, size):
            if de.values[de.latest[place]] > de.values[de.latest[worst]]:
                worst = place
        if worst == size - 1:  # from here on, the program only cuts the list's end off
            break
        for place in range(worst, size - 1):
            de.latest[place] = de.latest[place + 1]
    if de.successes > 0:  # before sorting, the program drops as many of the last entries as the lists shrink by
        sort_ascending(de.elite[: planned + de.successes], de.values, de.scratch)
    de.size = planned


@compiled
def l_srtde_generation(de: SuccessRateDe, last_size: int, evaluator: Evaluator, stream: Stream) -> None:
    make_trials(de, evaluator, stream)
    first_size = len(de.latest)
    shrink_both(de, max(last_size, math.floor(first_size + (last_size - first_size) * progress(evaluator))))
    end_generation(evaluator)
