"""A method's first population, beside a uniform one."""

from functools import partial

from memetic_replication.algorithms.registry import first_populations_of
from memetic_replication.config.cells import Cell
from memetic_replication.numerics.streams import Stream
from memetic_replication.plan.outputs import Output
from memetic_replication.report.figures.plots import Figure, Plot, panel_grid
from memetic_replication.report.findings import Findings
from memetic_replication.runs.runner import benchmark_of


def _draw(cell: Cell, figure: Figure) -> None:
    settings, colour = cell.settings, cell.paper.line_of(cell.id.algorithm).colour
    draw_populations = first_populations_of(settings.method)
    assert draw_populations is not None  # the plan chose the cell by that
    populations = draw_populations(benchmark_of(settings), lambda: Stream.seeded(settings.seed(1)), settings.parameters)
    panels = panel_grid(figure, len(populations), "First variable", "Second variable")
    for axes, (title, members) in zip(panels, populations.items(), strict=True):
        first, second = members[:, :2].round(3).T
        axes.plot(first, second, "o", ms=4, alpha=0.6, color=colour, clip_on=False)
        axes.set_title(title, loc="left")


def initialisation_figure(findings: Findings, output: Output) -> Plot:
    (cell,) = findings.plan.figures[output.key].cells()
    return Plot(f"{findings.paper.figures[output.key].caption}.", partial(_draw, cell))
