"""IMDE's first population, beside a uniform one."""

from functools import partial

import numpy as np

from memetic_replication.config.settings import Settings
from memetic_replication.plan.outputs import Output
from memetic_replication.problems.suites import benchmark
from memetic_replication.report.figures.plots import Figure, Plot, line_style, panel_grid
from memetic_replication.report.findings import Findings


def _populations(settings: Settings) -> dict[str, np.ndarray]:
    """By the panel's title."""
    from memetic_replication.algorithms import imde  # no other figure needs compiled code
    from memetic_replication.numerics.streams import Stream
    from memetic_replication.operators.population import Population

    problem = benchmark(settings.suite, settings.function, settings.dimension)
    parameters = imde.Parameters(**settings.parameters)
    size = parameters.population
    uniform = Population.uniform(size, problem.evaluator(size), Stream.seeded(settings.seed(1)))
    evaluator = problem.evaluator(size)
    normal = Population.empty(size, evaluator)
    imde.scatter(normal, -1, evaluator, Stream.seeded(settings.seed(1)), parameters)
    return {"Uniform": uniform.x, "Normal (formula 5)": normal.x}


def _draw(settings: Settings, figure: Figure) -> None:
    populations = _populations(settings)
    panels = panel_grid(figure, len(populations), "First variable", "Second variable")
    for axes, (title, members) in zip(panels, populations.items(), strict=True):
        first, second = members[:, :2].round(3).T
        axes.plot(first, second, "o", ms=4, alpha=0.6, color=line_style("imde")["color"], clip_on=False)
        axes.set_title(title, loc="left")


def initialisation_figure(findings: Findings, output: Output) -> Plot:
    (cell,) = findings.plan.figures[output.key].cells()
    return Plot(f"{findings.paper.figures[output.key].caption}.", partial(_draw, cell.settings))
