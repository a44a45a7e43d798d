"""A picture for each departure: the printed value beside ours as written, as run, and with the departure undone."""

import math
from typing import Any

import numpy as np

from memetic_replication.analysis.verdicts import DISAGREEMENTS
from memetic_replication.problems.suites import SUITES
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.legend import notes_on
from memetic_replication.reporting.plots import Figure, Plot, decades, legend_on_top

_MOST_ROWS, _WIDEST = 16, 4  # decades
_MARKS = {
    "as written": {"marker": "s", "color": "#D55E00", "mfc": "none", "ms": 7},
    "as run": {"marker": "o", "color": "#0072B2", "ms": 5},
    "as run, with this departure undone": {"marker": "x", "color": "#000000", "ms": 6},
}


def _draw(figure: Figure, data: dict[str, Any]) -> None:
    rows = data["rows"]
    figure.set_size_inches(7.5, height := 1.15 + 0.22 * max(len(rows), 1))
    axes = figure.add_axes((0.45, 0.5 / height, 0.52, 1 - 0.95 / height))
    axes.axvline(0, color="black", lw=0.8, label="printed")
    axes.axvspan(-math.log10(2), math.log10(2), color="#e3e6ea", lw=0)
    ratios = np.clip(np.array([row["ratios"] for row in rows], float).reshape(-1, 3), -_WIDEST, _WIDEST)
    for column, (label, style) in enumerate(_MARKS.items()):
        axes.plot(ratios[:, column], range(len(rows)), ls="", label=label, **style)
    reach = max(1, math.ceil(np.nanmax(abs(ratios), initial=0)))
    names = [("≤" if k < 0 else "≥") * (abs(k) == _WIDEST) + f"{10.0**k:g}" for k in range(-reach, reach + 1)]
    axes.set_xticks(range(-reach, reach + 1), names, size=8)
    axes.set_yticks(range(len(rows)), [row["label"] for row in rows], size=8)
    axes.set(xlim=(-reach - 0.2, reach + 0.2), ylim=(max(len(rows), 1) - 0.5, -0.5))
    axes.set_xlabel("Our error over the printed one (grey: within a factor of 2)")
    legend_on_top(figure)


def departure_figure(findings: Findings, name: str) -> Plot:
    paper, project, floor = findings.paper, findings.project, SUITES[findings.paper.suite].floor
    undone = {row.id: row for row in findings.rows("ablations", departure=name)}
    own = [v for v in findings.rows("verdicts", headline=1) if name in project.cell(v.as_run_cell).departures]
    disputed = [v for v in own if v.verdict in DISAGREEMENTS] or own
    tested = [v for v in disputed if v.id in undone] or disputed
    chosen = {v.id for v in sorted(tested, key=lambda v: name not in v.explained_by.split())[:_MOST_ROWS]}
    shown, rows = [v for v in tested if v.id in chosen], []
    for v in shown:
        printed, *ours = decades(
            [v.published, v.ours, v.as_run, undone[v.id].undone if v.id in undone else math.nan], floor
        )
        place = f"{v.evaluations:,} evaluations" if len(paper.dimensions) == 1 else f"D = {v.dimension}"
        label = f"{paper.algorithms[v.algorithm.partition('+')[0]].label}, F{v.function}, {place}, {v.statistic}"
        ratios = [None if math.isnan(value) else round(value - printed, 3) for value in ours]
        rows.append({"label": label + " ✓" * (name in v.explained_by.split()), "ratios": ratios})
    key = (
        f"The departure {name}{' (fitted)' * (paper.departures[name].basis == 'fitted')}, "
        f"on {len(shown)} of the printed "
        "means and medians. A tick marks those whose disagreement comes back when it is undone."
    )
    cells = [project.cell(v.as_run_cell) for v in shown]
    return Plot(key, _draw, {"rows": rows}, notes_on(project, cells) if cells else [])
