"""Figures with a panel for each function and a curve for each algorithm: convergence, and scaling with dimension."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from memetic_replication.analysis.caveats import Caveats
from memetic_replication.config.identities import AS_RUN, Entrant, Problem
from memetic_replication.config.protocol import Slot
from memetic_replication.config.schema import NO_FLOOR, Line, Paper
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
from memetic_replication.report.figures.populations import initialisation_figure
from memetic_replication.report.findings import Findings
from memetic_replication.report.legend import spoken
from memetic_replication.report.makers import makes

_SPAN = 3000  # a convergence curve starts at this fraction of its end, before which there are only the first draws


@dataclass(frozen=True)
class Curve:
    """All its numbers are `decades`."""

    line: Line
    label: str
    x: list[float]
    y: list[float]
    low: list[float] = field(default_factory=list)  # the edges of a band, if it has one
    high: list[float] = field(default_factory=list)
    printed: list[list[float]] = field(default_factory=list)  # the paper's points


def quartile_curve(line: Line, label: str, quartiles: pd.DataFrame, floor: float, whole: bool = False) -> Curve:
    shown = quartiles if whole else quartiles[quartiles["evaluations"] >= quartiles["evaluations"].max() / _SPAN]
    return Curve(
        line,
        label,
        x=decades(shown["evaluations"], 1),
        y=decades(shown["median"], floor),
        low=decades(shown["low"], floor),
        high=decades(shown["high"], floor),
    )


def panel_title(paper: Paper, function: int) -> str:
    return f"F{function} {paper.suite.functions[function - 1]}"


def _show_the_later_part(axes: Any, curves: list[Curve]) -> None:
    """On a linear axis, the first values would flatten all others."""
    later = [y for curve in curves for x, y in zip(curve.x, curve.high, strict=True) if x >= curve.x[-1] - 1]
    values = [*later, *(min(curve.low) for curve in curves), *(y for curve in curves for _, y in curve.printed)]
    finite = [value for value in values if abs(value) < 1e300]
    if finite and min(finite) < max(finite):
        margin = (max(finite) - min(finite)) / 10
        axes.set_ylim(min(finite) - margin, max(finite) + margin)


def measure_of(paper: Paper) -> str:
    return "value" if paper.suite.without_an_optimum else "error"


@dataclass(frozen=True)
class Panels:
    curves: dict[str, list[Curve]]  # by the panel's title
    floors: list[float]  # of each panel
    x_label: str
    y_label: str
    x_ticks: list[int] = field(default_factory=list)  # by default, powers of ten

    def draw(self, figure: Figure) -> None:
        panels = panel_grid(figure, len(self.curves), self.x_label, self.y_label)
        for axes, (title, curves), floor in zip(panels, self.curves.items(), self.floors, strict=True):
            for curve in curves:
                style = line_style(curve.line)
                if len(curves) == 1:
                    style["linestyle"] = "-"  # Dashes only serve to tell curves apart.
                if curve.low:
                    axes.fill_between(curve.x, curve.low, curve.high, color=style["color"], alpha=0.18, lw=0)
                axes.plot(curve.x, curve.y, label=curve.label, lw=1.3, marker="" if curve.low else ".", **style)
            with_points = [curve for curve in curves if curve.printed]
            for curve in with_points:
                axes.plot(*np.transpose(curve.printed), "o", mfc="none", ms=6, color=curve.line.colour)
            if with_points:
                axes.plot([], [], "o", mfc="none", color="black", label="printed")
            axes.set_title(title, loc="left", size=min(9, 210 / len(title)))
            if floor == NO_FLOOR and not self.x_ticks:
                _show_the_later_part(axes, curves)
            label_decades(axes.yaxis, floor)
            if self.x_ticks:
                axes.set_xticks(decades(self.x_ticks, 1), map(str, self.x_ticks))
            else:
                label_decades(axes.xaxis)
        legend_on_top(figure)


def _points(printed: list[tuple[int, float]], floor: float) -> list[list[float]]:
    return [[decades(x, 1), decades(y, floor)] for x, y in printed]


def _plot(findings: Findings, output: Output, panels: Panels, key: str) -> Plot:
    lineup, caption = findings.plan.figures[output.key], findings.paper.figures[output.key].caption
    if AS_RUN in lineup.readings:
        caption += f", {spoken(output.reading)}"
    cells = lineup.cells(output.reading)
    return Plot(f"{caption}. {key}", panels.draw, Caveats(cells).notes, background=Caveats(cells).background())


def convergence_figure(findings: Findings, output: Output) -> Plot:
    paper, lineup, numbers = findings.paper, findings.plan.figures[output.key], findings.plan.headline_numbers
    statistic = "median" if any(number.entry.statistic == "median" for number in numbers) else "mean"

    def curve(entrant: Entrant, problem: Problem) -> Curve:
        points = [
            (number.bindings[output.reading].read_at, entry.printed.value)
            for number in numbers
            if (entry := number.entry).printed
            and (entry.entrants[0], entry.problem, entry.statistic) == (entrant, problem, statistic)
        ]
        quartiles = findings.curves[lineup.binding(entrant, problem, output.reading).cell.name]
        line = paper.line_of(entrant.algorithm)
        floor = paper.floor_on(problem.function)
        ours = quartile_curve(line, findings.project.label_of(entrant), quartiles, floor)
        return replace(ours, printed=_points(points, floor))

    curves = {
        panel_title(paper, problem.function): [curve(entrant, problem) for entrant in lineup.entrants]
        for problem in lineup.problems
    }
    floors = [paper.floor_on(problem.function) for problem in lineup.problems]
    unit = "Generations" if paper.budget.generations else "Evaluations"
    panels = Panels(curves, floors, unit, f"Best {measure_of(paper)} so far")
    key = "A line is the median of our runs, and its band holds the middle half."
    if any(curve.printed for own in curves.values() for curve in own):
        key += f" Circles are the printed {statistic}s."
    return _plot(findings, output, panels, key)


def scaling_figure(findings: Findings, output: Output) -> Plot:
    paper, lineup = findings.paper, findings.plan.figures[output.key]

    def curve(entrant: Entrant, function: int) -> Curve:
        means, points = [], []
        for dimension in paper.dimensions:
            problem = Problem(dimension, function)
            means.append(findings.summaries.value(Slot(entrant, problem, output.reading), "mean"))
            if (printed := findings.plan.printed_values(entrant, problem, "mean")) is not None:
                points.append((dimension, printed))
        return Curve(
            paper.line_of(entrant.algorithm),
            findings.project.label_of(entrant),
            x=decades(paper.dimensions, 1),
            y=decades(means, paper.floor_on(function)),
            printed=_points(points, paper.floor_on(function)),
        )

    functions = list(dict.fromkeys(problem.function for problem in lineup.problems))
    curves = {
        panel_title(paper, function): [curve(entrant, function) for entrant in lineup.entrants]
        for function in functions
    }
    floors = list(map(paper.floor_on, functions))
    panels = Panels(curves, floors, "Dimension", f"Mean final {measure_of(paper)}", x_ticks=paper.dimensions)
    return _plot(findings, output, panels, "Lines are our means, and circles are the printed ones.")


@makes(outputs.CONFIGURED_FIGURE)
def configured_figure(findings: Findings, output: Output) -> Plot:
    makers = {"convergence": convergence_figure, "scaling": scaling_figure, "initialisation": initialisation_figure}
    return makers[findings.paper.figures[output.key].kind](findings, output)
