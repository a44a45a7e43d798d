"""The figures that a paper's config asks for: convergence, scaling with dimension, and initial populations."""

from typing import Any

import numpy as np
import pandas as pd

from memetic_replication.experiments.cells import AS_WRITTEN
from memetic_replication.experiments.schema import Figure as Spec
from memetic_replication.problems.suites import SUITES, benchmark
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.legend import entrant_label, notes_on
from memetic_replication.reporting.plots import (
    Figure,
    Plot,
    decades,
    label_decades,
    legend_on_top,
    line_style,
    panel_grid,
)
from memetic_replication.tables.published import PrintedValues


def quartile_curves(curve: pd.DataFrame, floor: float, start: float = 0) -> dict[str, list[float]]:
    evaluations = curve["evaluations"].to_numpy()
    shown = evaluations >= start
    low, median, high = (decades(curve[column].to_numpy()[shown], floor) for column in ("low", "median", "high"))
    return {"x": decades(evaluations[shown], 1), "y": median, "low": low, "high": high}


def draw_curves(figure: Figure, data: dict[str, Any]) -> None:
    panels = panel_grid(figure, len(data["panels"]), data["x"], data["y"])
    for axes, (title, curves) in zip(panels, data["panels"].items(), strict=True):
        for curve in curves:
            style = line_style(curve["algorithm"])
            if "low" in curve:
                axes.fill_between(curve["x"], curve["low"], curve["high"], color=style["color"], alpha=0.18, lw=0)
            axes.plot(curve["x"], curve["y"], label=curve["label"], lw=1.3, marker="." * ("low" not in curve), **style)
        for curve in curves:
            if curve["printed"]:
                colour = line_style(curve["algorithm"])["color"]
                axes.plot(*np.transpose(curve["printed"]), "o", mfc="none", ms=6, color=colour)
        if any(curve["printed"] for curve in curves):
            axes.plot([], [], "o", mfc="none", color="black", label="published")
        axes.set_title(title, loc="left", size=min(9, 210 / len(title)))
        label_decades(axes.yaxis, data["floor"])
        if "ticks" in data:
            axes.set_xticks(decades(data["ticks"], 1), map(str, data["ticks"]))
        else:
            label_decades(axes.xaxis)
    legend_on_top(figure)


def _curves(findings: Findings, spec: Spec) -> Plot:
    paper, project, suite = findings.paper, findings.project, SUITES[findings.paper.suite]
    dimension, printed = spec.dimension or paper.dimensions[0], PrintedValues(findings.tables)
    statistic = "median" if findings.rows("verdicts", headline=1, statistic="median") else "mean"
    comparable = findings.rows("verdicts", headline=1, statistic=statistic, dimension=dimension)

    def convergence(algorithm: str, function: int) -> dict[str, Any]:
        cell = project.locate(findings.name, algorithm, function, dimension)
        marks = [(v.read_at, v.published) for v in comparable if (v.algorithm, v.function) == (algorithm, function)]
        curve = findings.curves[cell.name]
        start = curve["evaluations"].max() / 3000  # before that, nothing but the first draws
        return quartile_curves(curve, suite.floor, start) | {"printed": decades(marks, suite.floor)}

    def scaling(algorithm: str, function: int) -> dict[str, Any]:
        means = [
            findings.summary.value(findings.name, algorithm, AS_WRITTEN, function, d, "mean") for d in paper.dimensions
        ]
        marks = [(d, value) for d in paper.dimensions if (value := printed(algorithm, function, d, "mean")) is not None]
        return {
            "x": decades(paper.dimensions, 1),
            "y": decades(means, suite.floor),
            "printed": decades(marks, suite.floor),
        }

    algorithms, functions = spec.algorithms or list(paper.algorithms), spec.functions or paper.functions
    curve = convergence if spec.kind == "convergence" else scaling
    panels = {
        f"F{f} {suite.functions[f - 1]}": [
            {"algorithm": a, "label": entrant_label(project, findings.name, a), **curve(a, f)} for a in algorithms
        ]
        for f in functions
    }
    data: dict[str, Any] = {"panels": panels, "floor": suite.floor}
    if spec.kind == "convergence":
        data |= {"x": "Generations" if paper.budget.generations else "Evaluations", "y": "Best error so far"}
        key = f"Lines are medians and bands are quartiles. Circles, where there are any, are published {statistic}s."
    else:
        data |= {"x": "Dimension", "y": "Mean final error", "ticks": paper.dimensions}
        key = "Lines are ours and circles are published."
    dimensions = [dimension] if spec.kind == "convergence" else paper.dimensions
    cells = [project.locate(findings.name, a, f, d) for a in algorithms for f in functions for d in dimensions]
    return Plot(f"{spec.caption}, as written. {key}", draw_curves, data, notes_on(project, cells))


def _draw_populations(figure: Figure, data: dict[str, list[list[float]]]) -> None:
    panels = panel_grid(figure, len(data), "First variable", "Second variable")
    for axes, (title, points) in zip(panels, data.items(), strict=True):
        axes.plot(*np.transpose(points), "o", ms=4, alpha=0.6, color=line_style("imde")["color"], clip_on=False)
        axes.set_title(title, loc="left")


def _initialisation(findings: Findings, spec: Spec) -> Plot:
    """A uniform population beside IMDE's."""
    from memetic_replication.algorithms import imde  # no other figure needs compiled code
    from memetic_replication.numerics.streams import Stream
    from memetic_replication.operators.population import Population

    function, dimension = (
        (spec.functions or findings.paper.functions)[0],
        spec.dimension or findings.paper.dimensions[0],
    )
    s = findings.project.locate(findings.name, "imde", function, dimension).settings
    problem, p = benchmark(s.suite, function, dimension), imde.Parameters(**s.parameters)
    uniform = Population.uniform(p.population, problem.evaluator(p.population), Stream.seeded(s.seed(1)))
    normal = Population.empty(p.population, evaluator := problem.evaluator(p.population))
    imde.scatter(normal, -1, evaluator, Stream.seeded(s.seed(1)), p)
    data = {"Uniform": uniform.x[:, :2].round(3).tolist(), "Normal (formula 5)": normal.x[:, :2].round(3).tolist()}
    return Plot(f"{spec.caption}.", _draw_populations, data)


def paper_figure(findings: Findings, name: str) -> Plot:
    spec = findings.paper.figures[name]
    return (_initialisation if spec.kind == "initialisation" else _curves)(findings, spec)
