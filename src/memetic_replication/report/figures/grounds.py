"""The figures of the common ground: average ranks with their intervals, and the share of targets reached."""

import math
from collections import defaultdict
from functools import partial
from typing import Any

from memetic_replication.analysis.caveats import caveats_of_the_grounds
from memetic_replication.analysis.grounds import TARGETS_IN_A_DECADE, TargetRow
from memetic_replication.config.defaults import numbered_line
from memetic_replication.config.grounds import Ground, GroundEntrant
from memetic_replication.config.schema import Line
from memetic_replication.plan import outputs
from memetic_replication.plan.outputs import Output
from memetic_replication.report.figures.plots import (
    Figure,
    Plot,
    decades,
    label_decades,
    legend_on_top,
    line_style,
    panel_grid,
)
from memetic_replication.report.findings import Findings
from memetic_replication.report.makers import makes
from memetic_replication.report.tables.grounds import OUR_OWN, RANKS_METHOD, background_on, ranks_on

_INCHES_FOR_A_ROW = 0.23
_ROWS_BETWEEN_PANELS = 3.4
_OWN, _RIVAL, _BASELINE = "A paper's algorithm", "A rival in its paper", "A baseline"
_MARKS = {
    _OWN: {"marker": "o", "color": "#0072B2"},
    _RIVAL: {"marker": "o", "color": "#777777", "markerfacecolor": "white"},
    _BASELINE: {"marker": "s", "color": "#000000"},
}
_MARKERS = "osD^v"


def _role(findings: Findings, entrant: GroundEntrant) -> str:
    if entrant.origin.paper not in findings.project.papers:
        return _BASELINE
    return _OWN if entrant.is_the_papers_own else _RIVAL


def _draw_ranks(findings: Findings, figure: Figure) -> None:
    counts = [len(ground.entrants) for ground in findings.project.required_ground.grounds]
    height = (sum(counts) + _ROWS_BETWEEN_PANELS * len(counts)) * _INCHES_FOR_A_ROW + 0.5
    figure.set_size_inches(6.2, height)
    gap = _ROWS_BETWEEN_PANELS / (sum(counts) / len(counts))
    margins = {"left": 0.32, "right": 0.97, "top": 1 - 0.7 / height, "bottom": 0.55 / height, "hspace": gap}
    grid = figure.add_gridspec(len(counts), 1, height_ratios=counts, **margins)
    for panel, ground in zip(grid, findings.project.required_ground.grounds, strict=True):
        axes, ranks = figure.add_subplot(panel), ranks_on(findings, ground)
        entrants = {entrant.key: entrant for entrant in ground.entrants}
        for y, (key, row) in enumerate(ranks.items()):
            marks = _MARKS[_role(findings, entrants[key])]
            axes.plot([round(row.low, 3), round(row.high, 3)], [y, y], color=marks["color"], lw=1.4)
            axes.plot(round(row.rank, 3), y, markersize=6, **marks)
        axes.set_yticks(range(len(ranks)), [entrants[key].label for key in ranks])
        axes.set(xlim=(0.8, len(ranks) + 0.2), ylim=(len(ranks) - 0.4, -0.6), xticks=range(1, len(ranks) + 1))
        axes.set_title(ground.spec.title, loc="left", weight="bold")
        axes.grid(axis="y", color="#e3e6ea")
        axes.tick_params(axis="y", length=0)
    axes.set_xlabel("Average rank (1 is the best)")
    handles = [axes.plot([], [], linestyle="", markersize=6, **marks)[0] for marks in _MARKS.values()]
    figure.legend(handles, list(_MARKS), loc="upper center", ncols=3, handletextpad=0.1)


@makes(outputs.RANKS_ON_ALL_GROUNDS)
def ranks_figure(findings: Findings, output: Output) -> Plot:
    caption = "Average rank of each algorithm on each ground. A line is the 95% interval of that rank."
    background = [RANKS_METHOD, OUR_OWN, *caveats_of_the_grounds(findings.project.required_ground)]
    return Plot(caption, partial(_draw_ranks, findings), background=background)


def _numbered_style(number: int) -> dict[str, Any]:
    return line_style(Line.model_validate(numbered_line(number)))


def _styles(findings: Findings, ground: Ground) -> dict[str, dict[str, Any]]:
    """A paper's algorithm has the colour and marker of its paper's place, and its rivals take the colours left."""
    papers, styles = list(findings.project.papers), dict[str, dict[str, Any]]()
    own = {c.key: papers.index(c.origin.paper) for c in ground.entrants if _role(findings, c) == _OWN}
    free = (number for number in range(len(papers) + len(ground.entrants)) if number not in own.values())
    for entrant in ground.entrants:
        if entrant.key in own:
            place = own[entrant.key]
            marker = {"marker": _MARKERS[place % len(_MARKERS)], "markevery": (2 * place, 10), "markersize": 4}
            styles[entrant.key] = _numbered_style(place) | {"linestyle": "-"} | marker
        elif entrant.origin.paper in papers:
            styles[entrant.key] = _numbered_style(next(free))
        else:
            styles[entrant.key] = line_style(entrant.home.line_of(entrant.key))
    return styles


def _draw_targets(findings: Findings, ground: Ground, figure: Figure) -> None:
    curves: dict[str, dict[str, list[TargetRow]]] = defaultdict(lambda: defaultdict(list))
    for row in findings.rows(TargetRow):
        if row.ground == ground.name and row.evaluations >= ground.spec.dimension:
            curves[row.functions][row.algorithm].append(row)
    labels, styles = ground.labels, _styles(findings, ground)
    panels = panel_grid(figure, len(curves), "Evaluations for each variable", "Share of targets reached")
    for axes, (name, by_algorithm) in zip(panels, curves.items(), strict=True):
        for key, rows in by_algorithm.items():
            x = decades([row.evaluations / ground.spec.dimension for row in rows], 1)
            axes.plot(x, [round(row.share, 4) for row in rows], label=labels[key], lw=1.4, **styles[key])
        axes.set_title(f"{name} functions", loc="left")
        axes.set_ylim(bottom=0)
        label_decades(axes.xaxis)
    legend_on_top(figure, handle=3.2)


@makes(outputs.GROUND_TARGETS)
def targets_figure(findings: Findings, output: Output) -> Plot:
    ground = findings.project.required_ground.named(output.key)
    highest, lowest = (round(math.log10(error)) for error in (ground.spec.highest_target, ground.spec.suite.floor))
    caption = (
        f"The share of targets reached on {ground.spec.title}, over all functions and runs, as COCO draws it. The "
        f"targets are errors from 1e{highest} down to 1e{lowest}, {TARGETS_IN_A_DECADE} in each decade. Higher is "
        "better, and no restarts are simulated."
    )
    return Plot(caption, partial(_draw_targets, findings, ground), background=[background_on(ground)])
