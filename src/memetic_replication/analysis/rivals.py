"""A paper's side of a comparison with a user, like with like: its printed numbers, or our runs in one reading."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import scipy

from memetic_replication.analysis.challenge import Challenge, Competitor
from memetic_replication.analysis.intervals import summarise
from memetic_replication.analysis.rankings import Ranking
from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import READINGS, Entrant, Problem, Reading, VariantId
from memetic_replication.config.protocol import Slot
from memetic_replication.plan.bindings import bind
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.runs.stored import read_record

PUBLISHED = "published"


@dataclass
class Rival(Competitor):
    """Its name is its key in the paper's config."""

    cells: list[Cell] = field(default_factory=list)  # that its errors come from or, if printed, are judged against


def published_rivals(plan: PaperPlan, ours: Challenge) -> list[Rival]:
    """Those for which the paper prints the statistic on every one of the problems."""
    columns: dict[Entrant, dict[Problem, BoundNumber]] = {}
    for number in plan.numbers:
        entry = number.entry
        if entry.printed and entry.statistic == ours.statistic and entry.evaluations is None:
            columns.setdefault(entry.entrants[0], {}).setdefault(entry.problem, number)
    complete = [entrant for entrant, numbers in columns.items() if numbers.keys() >= set(ours.problems)]
    complete.sort(key=lambda entrant: entrant.variant is not None)
    rivals = []
    for algorithm in plan.paper.algorithms:
        entrant = next((entrant for entrant in complete if entrant.algorithm == algorithm), None)
        if entrant:
            numbers = [columns[entrant][problem] for problem in ours.problems]
            errors = {n.entry.problem: n.entry.printed.value for n in numbers if n.entry.printed}
            cells = [number.bindings[reading].cell for reading in READINGS for number in numbers]
            rivals.append(Rival(algorithm, errors, cells=cells))
    return rivals


def recorded_rivals(plan: PaperPlan, ours: Challenge, reading: Reading, variant: str | None) -> list[Rival]:
    """Those that were run on all the problems. Each gives the paper's number of runs, or the user's if more."""
    serving, rivals = plan.project.protocol(plan.name).serving, []
    for algorithm in plan.paper.algorithms:
        entrant = Entrant(plan.name, algorithm, VariantId(variant) if variant else None)
        slots = [Slot(entrant, problem, reading) for problem in ours.problems]
        if not serving.keys() >= set(slots):
            continue
        bindings = {slot.problem: bind(plan.project, slot, plan.name) for slot in slots}
        rival = Rival(algorithm, {}, cells=[binding.cell for binding in bindings.values()])
        record = read_record(plan.project, rival.cells).required()
        for problem, binding in bindings.items():
            count = max(plan.paper.runs, *(len(own.runs.get(problem, ())) for own in ours.competitors))
            rival.runs[problem] = binding.rounded(record[binding.cell.id].at(binding.read_at))[:count]
            rival.errors[problem] = float(summarise(rival.runs[problem], ours.statistic))
        rivals.append(rival)
    return rivals


def ranking_with(ours: Challenge, rivals: list[Rival], against: str, floor: float) -> Ranking:
    """Entrants go by their place, since a user's may have the name of one of ours."""
    everyone = [*ours.competitors, *rivals]
    errors = np.array([[competitor.errors[problem] for competitor in everyone] for problem in ours.problems])
    return Ranking("yours", against, [str(place) for place in range(len(everyone))], ours.problems, errors, floor)


class RankSumTest(NamedTuple):
    sign: str  # at 5%: `+` if the user's errors are the lower, `−` if the higher, and `=` if the test cannot tell
    p: float  # two-sided


def rank_sum_test(own: np.ndarray, rival: np.ndarray, floor: float) -> RankSumTest:
    own, rival = np.maximum(own, floor), np.maximum(rival, floor)
    if len({*own, *rival}) == 1:
        return RankSumTest("=", 1.0)
    test = scipy.stats.mannwhitneyu(own, rival, alternative="two-sided")
    if test.pvalue >= 0.05:
        return RankSumTest("=", float(test.pvalue))
    is_lower = 2 * test.statistic < len(own) * len(rival)
    return RankSumTest("+" if is_lower else "−", float(test.pvalue))
