"""Scores the candidates for what a paper leaves open, on its calibration cells."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from memetic_replication.algorithms.registry import load_method
from memetic_replication.analysis.intervals import summarise
from memetic_replication.analysis.verdict_rule import MATCHES, judge_runs
from memetic_replication.config.identities import Entrant
from memetic_replication.config.schema import Calibration
from memetic_replication.config.studies import CandidateCell, candidate_cells
from memetic_replication.plan.numbers import HEADLINE_STATISTICS
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.printed.entries import Entry
from memetic_replication.runs.working import WorkingRuns

_WIDEST_GAP = 3.0  # decades: one cell that a stuck run sets must not outweigh all the others


@dataclass(frozen=True)
class Score:
    parameters: dict[str, Any]  # with those at their defaults
    configured: bool
    gap: float  # the mean distance from the printed values, in decades
    matches: int
    compared: int
    mean_decades: float  # the mean log10 of our errors, for papers that print nothing to compare with


def _score(plan: PaperPlan, candidates: list[CandidateCell], entries: list[Entry], working: WorkingRuns) -> Score:
    """Of one candidate, from its cell on each problem."""
    floor = plan.paper.floor
    gaps, matches, decades = [], 0, []
    for cell in (candidate.cell for candidate in candidates):
        runs = working.load(cell)
        decades.append(np.log10(max(runs.at().mean(), floor)))
        for entry in entries:
            if entry.printed and entry.entrants[0] == cell.id.entrant.base and entry.problem == cell.id.problem:
                errors = runs.at(entry.evaluations)
                ratio = max(float(summarise(errors, entry.statistic)), floor) / max(entry.printed.value, floor)
                gaps.append(min(abs(np.log10(ratio)), _WIDEST_GAP))
                matches += judge_runs(entry.printed, errors, entry.statistic, plan.paper.runs, floor) in MATCHES
    settings = candidates[0].cell.settings
    return Score(
        parameters=load_method(settings.method).parameters(**settings.parameters).model_dump(),
        configured=candidates[0].is_configured,
        gap=float(np.mean(gaps)) if gaps else 0.0,
        matches=matches,
        compared=len(gaps),
        mean_decades=float(np.mean(decades)),
    )


def score_candidates(plan: PaperPlan, calibration: Calibration) -> dict[str, list[Score]]:
    """By algorithm, best first.

    The gap decides, not the count of matches, which would favour erratic candidates for their wide intervals.
    """
    entries = [number.entry for number in plan.numbers if number.entry.statistic in HEADLINE_STATISTICS]
    entries = list(filter(calibration.cells.matches, entries))
    candidates: dict[Entrant, list[CandidateCell]] = defaultdict(list)
    for candidate in candidate_cells(plan.name, plan.paper):
        candidates[candidate.cell.id.entrant].append(candidate)
    working, scores = WorkingRuns(plan.project, "runs"), defaultdict(list)
    for entrant, cells in candidates.items():
        scores[entrant.algorithm].append(_score(plan, cells, entries, working))
    return {name: sorted(own, key=lambda score: (score.gap, score.mean_decades)) for name, own in scores.items()}
