"""A picture for each departure: the printed value beside ours as written, as run, and with the departure undone."""

import math
from functools import partial

import numpy as np

from memetic_replication.analysis.caveats import Caveats
from memetic_replication.analysis.verdict_rule import DISAGREEMENTS
from memetic_replication.analysis.verdicts import AblationRow
from memetic_replication.config.identities import AS_RUN
from memetic_replication.config.schema import NO_FLOOR
from memetic_replication.plan import outputs
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.plan.outputs import Output
from memetic_replication.report.figures.plots import Figure, Plot, decades, legend_on_top
from memetic_replication.report.findings import Findings
from memetic_replication.report.makers import makes
from memetic_replication.wording import counted

_MOST_ROWS = 16
_WIDEST = 4  # decades on either side
_MARKS = {
    "as written": {"marker": "s", "color": "#D55E00", "mfc": "none", "ms": 7},
    "as run": {"marker": "o", "color": "#0072B2", "ms": 5},
    "as run, with this departure undone": {"marker": "x", "color": "#000000", "ms": 6},
}


def _tick_label(decade: int) -> str:
    """Whatever lies beyond the ends is drawn on them."""
    sign = {-_WIDEST: "≤", _WIDEST: "≥"}.get(decade, "")
    return f"{sign}{10.0**decade:g}"


def _draw(labels: list[str], ratios: list[list[float]], figure: Figure) -> None:
    """`ratios` has a row for each label and a column for each mark, in decades."""
    rows = max(len(labels), 1)
    height = 1.15 + 0.22 * rows
    left = 0.3 + 0.068 * max(map(len, labels), default=0)  # in inches, as the height is
    width = left + 4.6
    figure.set_size_inches(width, height)
    axes = figure.add_axes((left / width, 0.5 / height, 4.3 / width, 1 - 0.95 / height))
    axes.axvline(0, color="black", lw=0.8, label="printed")
    axes.axvspan(-math.log10(2), math.log10(2), color="#e3e6ea", lw=0)
    clipped = np.clip(np.reshape(ratios, (-1, len(_MARKS))), -_WIDEST, _WIDEST)
    for column, (label, style) in enumerate(_MARKS.items()):
        axes.plot(clipped[:, column], range(len(labels)), ls="", label=label, **style)
    reach = max(1, math.ceil(np.nanmax(abs(clipped), initial=0)))
    ticks = range(-reach, reach + 1)
    axes.set_xticks(ticks, map(_tick_label, ticks), size=8)
    axes.set_yticks(range(len(labels)), labels, size=8)
    axes.set(xlim=(-reach - 0.2, reach + 0.2), ylim=(rows - 0.5, -0.5))
    axes.set_xlabel("Our error over the printed one (grey: within a factor of 2)")
    legend_on_top(figure, scrolls=False)


def _numbers_to_show(findings: Findings, departure: str) -> list[BoundNumber]:
    """Where there are too many, prefer those in dispute, then those with an ablation, then those that it explains."""
    affected = [n for n in findings.plan.headline_numbers if departure in n.bindings[AS_RUN].cell.departures]
    affected = [number for number in affected if number.floor(findings.paper) != NO_FLOOR]  # the others have no ratio
    disputed = [number for number in affected if findings.verdict(number).verdict in DISAGREEMENTS] or affected
    tested = [number for number in disputed if departure in number.ablations] or disputed
    explained_first = sorted(tested, key=lambda number: departure not in findings.verdict(number).explained_by)
    chosen = {number.entry.identifier for number in explained_first[:_MOST_ROWS]}
    return [number for number in tested if number.entry.identifier in chosen]


@makes(outputs.DEPARTURE_FIGURE)
def departure_figure(findings: Findings, output: Output) -> Plot:
    paper, name = findings.paper, output.key
    undone = {row.id: row.undone for row in findings.rows(AblationRow) if row.departure == name}
    shown, labels, ratios = _numbers_to_show(findings, name), [], []
    for number in shown:
        row = findings.verdict(number)
        place = f"D = {row.dimension}"
        if len(paper.dimensions) == 1 and row.evaluations:
            place = f"{row.evaluations:,} evaluations"
        label = f"{paper.algorithms[number.algorithm].label}, F{row.function}, {place}, {row.statistic}"
        labels.append(f"{label} ✓" if name in row.explained_by else label)
        printed = decades(float(row.published), paper.floor)
        ours = decades([row.ours, row.as_run, undone.get(row.id, math.nan)], paper.floor)
        ratios.append([round(value - printed, 3) for value in ours])
    caption = (
        f"Our errors beside {counted(len(shown), 'printed number')} that this departure bears on. "
        "A tick marks those whose disagreement comes back when it is undone."
    )
    cells = [number.bindings[AS_RUN].cell for number in shown]
    background = [f"The departure: {paper.departures[name].text}", *Caveats(cells).background()] if cells else []
    return Plot(caption, partial(_draw, labels, ratios), background=background)
