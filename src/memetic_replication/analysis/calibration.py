"""Scores the candidate readings of an algorithm on its calibration cells."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from memetic_replication.algorithms.registry import load_method
from memetic_replication.analysis.intervals import summarise
from memetic_replication.analysis.verdicts import HEADLINE_STATISTICS, MATCHES, judge_runs
from memetic_replication.experiments.cells import CALIBRATION, Cell
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.store import load_runs
from memetic_replication.problems.suites import SUITES
from memetic_replication.tables.published import read_tables

_WIDEST_GAP = 3.0  # decades: one cell that a stuck run sets must not outweigh all the others


@dataclass(frozen=True)
class Score:
    parameters: dict[str, Any]
    configured: bool
    gap: float  # the mean distance from the printed values, in decades
    matches: int
    compared: int
    mean_decades: float  # the mean log10 of our errors, for papers that print nothing to compare with


def score_readings(project: Project, name: str) -> dict[str, list[Score]]:
    """By algorithm, best first.

    The gap decides, not the count of matches, which would favour erratic readings for their wide intervals.
    """
    paper = project.paper(name)
    assert paper.calibration is not None
    floor, chosen = SUITES[paper.suite].floor, paper.calibration.cells
    entries = [entry for table in read_tables(project, name) for entry in table if chosen.matches(entry)]
    readings: dict[tuple[str, str], list[Cell]] = defaultdict(list)
    for cell in project.study_cells(name, CALIBRATION):
        readings[cell.algorithm, cell.variant].append(cell)
    scores = defaultdict(list)
    for (algorithm, variant), cells in readings.items():
        gaps, matches, decades = [], 0, []
        for cell in cells:
            runs, subject = (
                load_runs(project.work_path(cell)),
                (algorithm, cell.settings.function, cell.settings.dimension),
            )
            decades.append(np.log10(max(runs.at().mean(), floor)))
            for entry in entries:
                if entry.printed and entry.subject[:3] == subject and entry.statistic in HEADLINE_STATISTICS:
                    errors = runs.at(entry.evaluations)
                    ratio = max(float(summarise(errors, entry.statistic)), floor) / max(entry.printed.value, floor)
                    gaps.append(min(abs(np.log10(ratio)), _WIDEST_GAP))
                    matches += judge_runs(entry.printed, errors, entry.statistic, paper.runs, floor) in MATCHES
        gap = float(np.mean(gaps)) if gaps else 0.0
        s, configured = cells[0].settings, variant == CALIBRATION
        parameters = load_method(s.method).Parameters(**s.parameters).model_dump()  # with those at their defaults
        scores[algorithm].append(Score(parameters, configured, gap, matches, len(gaps), float(np.mean(decades))))
    return {a: sorted(found, key=lambda score: (score.gap, score.mean_decades)) for a, found in scores.items()}
