"""A generation of jSO (Brest, Maučec and Bošković 2017), as its authors' program runs it."""

from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.streams import Stream, below
from memetic_replication.operators.mutants import add_difference
from memetic_replication.operators.pbest import PbestDe, cross, draw_donors, rank_members, select
from memetic_replication.operators.success_history import (
    TERMINAL,
    SuccessHistory,
    draw_about,
    lehmer_mean,
    remember_halfway,
)
from memetic_replication.problems.evaluator import Evaluator, end_generation, progress

FIRST_SCALE, FIRST_RATE = 0.3, 0.8  # of every slot
_LAST_SLOT = 0.9  # its F and CR, whatever was written there


@compiled
def draw_limited_settings(history: SuccessHistory, spent: float, stream: Stream) -> tuple[float, float]:
    """F and CR. While the share `spent` of the budget is small, F has a cap and CR a floor."""
    slot = below(stream, len(history.scales))
    if slot == len(history.scales) - 1:
        scale, rate = draw_about(_LAST_SLOT, _LAST_SLOT, stream)
    else:
        scale, rate = draw_about(history.scales[slot], history.rates[slot], stream)
    if spent < 0.25:
        rate = max(rate, 0.7)
    elif spent < 0.5:
        rate = max(rate, 0.6)
    if spent < 0.6:
        scale = min(scale, 0.7)
    return scale, rate


@compiled
def draw_pbest(de: PbestDe, member: int, elite: int, spent: float, stream: Stream) -> int:
    """One of the best `elite` members. In the first half of the run, it is not the member itself."""
    pbest = de.ranking[below(stream, elite)]
    while pbest == member and spent < 0.5:
        pbest = de.ranking[below(stream, elite)]
    return pbest


@inlined
def _pull(spent: float) -> float:
    """W, by which the step towards pbest is longer than F."""
    if spent < 0.2:
        return 0.7
    return 0.8 if spent < 0.4 else 1.2


@compiled
def jso_generation(de: PbestDe, elite: int, evaluator: Evaluator, stream: Stream) -> None:
    spent, mutant, history = progress(evaluator), de.mutant, de.history
    rank_members(de)
    for member in range(de.size):
        scale, rate = draw_limited_settings(history, spent, stream)
        mutant.base = member
        mutant.differences = 0
        add_difference(mutant, _pull(spent) * scale, draw_pbest(de, member, elite, spent, stream), member)
        donor, far_donor = draw_donors(de, member, stream)
        add_difference(mutant, scale, donor, far_donor)
        de.trial_scales[member] = scale
        cross(de, member, rate, below(stream, evaluator.box.dim), evaluator.box, stream)
    select(de, evaluator, stream)
    if history.successes > 0:
        rate = lehmer_mean(history, history.won_rates)
        if rate == 0.0:
            rate = TERMINAL
        remember_halfway(history, lehmer_mean(history, history.won_scales), rate)
    end_generation(evaluator)
