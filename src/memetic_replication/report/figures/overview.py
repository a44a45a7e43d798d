"""Figures that sum the verdicts up: published against ours, each column against its controls, and agreement."""

from collections import Counter
from functools import partial
from typing import NamedTuple

import numpy as np

from memetic_replication.analysis.caveats import Caveats
from memetic_replication.analysis.controls import ColumnRow, ControlRow
from memetic_replication.config.identities import Entrant
from memetic_replication.config.schema import NO_FLOOR
from memetic_replication.plan import outputs
from memetic_replication.plan.controls import Control
from memetic_replication.plan.lineups import readings_of
from memetic_replication.plan.outputs import Output
from memetic_replication.report.figures.plots import (
    VERDICT_COLOURS,
    Figure,
    Plot,
    decades,
    label_decades,
    legend_on_top,
)
from memetic_replication.report.findings import Findings
from memetic_replication.report.legend import MATCH_NOTE, READINGS_NOTE, control_labels, reading_label
from memetic_replication.report.makers import makes
from memetic_replication.report.tables.headline import column_label, distinct_columns


class _Series(NamedTuple):
    colour: str
    label: str
    points: list[list[float]]  # the published error and ours, in decades


def _draw_scatter(panels: dict[str, list[_Series]], floor: float, figure: Figure) -> None:
    width = 4.5 * len(panels) + 0.4
    figure.set_size_inches(width, 4.7)
    everything = np.concatenate([series.points for panel in panels.values() for series in panel])
    ends = np.array([everything.min() - 0.5, everything.max() + 0.5])
    for index, (title, panel) in enumerate(panels.items()):
        axes = figure.add_axes(((0.9 + 4.5 * index) / width, 0.11, 3.55 / width, 3.55 / 4.7))
        axes.fill_between(ends, ends - np.log10(2), ends + np.log10(2), color="#cccccc", lw=0, label="factor of 2")
        for series, marker in zip(panel, "os^Dv<>p" * 4, strict=False):
            axes.plot(*np.transpose(series.points), marker, ms=5, mfc="none", color=series.colour, label=series.label)
        axes.set(xlim=ends, ylim=ends, xlabel="Published error", ylabel=f"Our error, {title}")
        for axis in axes.xaxis, axes.yaxis:
            label_decades(axis, floor, 6)
    legend_on_top(figure)


@makes(outputs.SCATTER_FIGURE)
def scatter(findings: Findings, output: Output) -> Plot:
    plan, paper = findings.plan, findings.paper
    errors = [number for number in plan.headline_numbers if number.floor(paper) != NO_FLOOR]
    algorithms = dict.fromkeys(number.algorithm for number in errors)
    panels, all_cells = {}, []
    for reading in readings_of(plan.project, [number.entry.entrants[0] for number in plan.headline_numbers]):
        panel = []
        for algorithm in algorithms:
            verdicts = [findings.verdict(number) for number in errors if number.algorithm == algorithm]
            points = [(float(row.published), row.in_reading(reading).ours) for row in verdicts]
            label = paper.algorithms[algorithm].marked_label
            panel.append(_Series(paper.line_of(algorithm).colour, label, decades(points, paper.floor)))
        cells = [number.bindings[reading].cell for number in plan.headline_numbers]
        panels[reading_label(paper, reading, Caveats(cells).fitted)] = panel
        all_cells += cells
    caption = "Published means and medians against ours. Below the diagonal, our error is the lower."
    return Plot(
        caption,
        partial(_draw_scatter, panels, paper.floor),
        background=[*Caveats(all_cells).notes, *Caveats(all_cells).background()],
    )


class _Score(NamedTuple):
    name: str  # of our algorithm, as a control
    agrees: int
    numbers: int


class _ScoredColumn(NamedTuple):
    label: str
    own: _Score
    controls: list[_Score]


def _draw_controls(rows: list[_ScoredColumn], labels: dict[str, str], figure: Figure) -> None:
    own_first = [*(row.own for row in rows), *(score for row in rows for score in row.controls)]
    names = list(dict.fromkeys(score.name for score in own_first))
    width, height = 5.7 + 0.62 * len(names), 2.1 + 0.34 * len(rows)
    figure.set_size_inches(width, height)
    axes = figure.add_axes((4.3 / width, 0.1 / height, 0.62 * len(names) / width, 0.34 * len(rows) / height))
    for y, row in enumerate(rows):
        for score in [row.own, *row.controls]:
            x = names.index(score.name)
            shade = 1 - np.array([1, 0.553, 0.302]) * score.agrees / score.numbers  # from white to our blue
            frame = {"edgecolor": "black", "lw": 1.5} if score is row.own else {"edgecolor": "#d5d9de", "lw": 0.5}
            axes.bar(x, 0.88, 0.93, y - 0.44, color=shade, **frame)
            ink = "white" if score.agrees / score.numbers > 0.65 else "black"
            axes.text(x, y, f"{score.agrees}/{score.numbers}", ha="center", va="center", size=8, color=ink)
    axes.set_yticks(range(len(rows)), [row.label for row in rows])
    axes.xaxis.tick_top()
    axes.set_xticks(range(len(names)), [labels[n] for n in names], rotation=45, ha="left", rotation_mode="anchor")
    axes.set(xlim=(-0.5, len(names) - 0.5), ylim=(len(rows) - 0.5, -0.5), frame_on=False)
    axes.tick_params(length=0)
    key = "Rows: printed numbers\nColumns: our algorithms"
    figure.text(0.1 / width, 1 - 1.7 / height, key, size=8, color="#535b65")


def _with_its_reading(findings: Findings, label: str, column: ColumnRow) -> str:
    return f"{label}, {reading_label(findings.paper, column.reading, column.fitted)}"


@makes(outputs.CONTROLS_FIGURE)
def controls_map(findings: Findings, output: Output) -> Plot:
    rows = []
    for column in distinct_columns(findings):
        own_name = Control(Entrant(findings.name, column.algorithm), column.reading).name_in(findings.name)
        controls = [
            _Score(row.control, row.control_agrees, row.shared_cells)
            for row in findings.rows(ControlRow, algorithm=column.algorithm, reading=column.reading)
        ]
        label = _with_its_reading(findings, column_label(findings, column.algorithm), column)
        rows.append(_ScoredColumn(label, _Score(own_name, column.agrees, column.cells), controls))
    caption = (
        "Could another algorithm have produced these numbers? Each row is one algorithm's printed means and medians, "
        "and each box counts those that strictly agree with one of our algorithms. The frame marks the right one."
    )
    return Plot(caption, partial(_draw_controls, rows, control_labels(findings.plan)), background=[READINGS_NOTE])


def _draw_agreement(labels: list[str], panels: dict[str, list[Counter[str]]], figure: Figure) -> None:
    """`panels` has a tally of verdicts for each label."""
    rows = max(len(labels), 1)
    margin = 0.3 + 0.066 * max(map(len, labels), default=0)  # in inches, as the rest
    width, height = margin + 6.1, 0.95 + 0.22 * rows
    figure.set_size_inches(width, height)
    for index, (title, tallies) in enumerate(panels.items()):
        axes = figure.add_axes(((margin + 3.05 * index) / width, 0.5 / height, 2.75 / width, 1 - 0.9 / height))
        totals, left = [max(tally.total(), 1) for tally in tallies], np.zeros(len(labels))
        for (verdict, colour), ink in zip(VERDICT_COLOURS.items(), ("white", "black", "black", "white"), strict=True):
            counts = np.array([tally[verdict] for tally in tallies])
            shares = 100 * counts / totals
            bars = axes.barh(range(len(labels)), shares, left=left, color=colour, label=verdict, edgecolor="white")
            axes.bar_label(bars, [str(count or "") for count in counts], label_type="center", color=ink, size=8)
            left += shares
        axes.set_yticks(range(len(labels)), labels if index == 0 else [])
        axes.set(xlim=(0, 100), ylim=(rows - 0.5, -0.5), xlabel=title)
    legend_on_top(figure)


def agreement_chart(everything: list[Findings]) -> Plot:
    labels, of_all, of_the_telling = [], [], []
    for findings in everything:
        for column in distinct_columns(findings):
            label = column_label(findings, column.algorithm)
            if any(column.algorithm in other.paper.algorithms for other in everything if other is not findings):
                label += f" (in {findings.paper.title})"
            labels.append(_with_its_reading(findings, label, column))
            rows = [findings.verdict(number) for number in findings.plan.column(column.algorithm)]
            of_all.append(Counter(row.in_reading(column.reading).verdict for row in rows))
            of_the_telling.append(Counter(row.in_reading(column.reading).verdict for row in rows if row.telling))
    panels = {"All published means and medians (%)": of_all, "The telling ones (%)": of_the_telling}
    caption = "Verdicts on the published means and medians, and on those that most other algorithms would miss."
    return Plot(caption, partial(_draw_agreement, labels, panels), background=[READINGS_NOTE, MATCH_NOTE])
