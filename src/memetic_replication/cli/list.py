"""`memrep list`."""

from argparse import Namespace
from textwrap import fill

from memetic_replication.cli.terminal import select, show
from memetic_replication.experiments.project import Project
from memetic_replication.reporting.formats import TextTable
from memetic_replication.reporting.legend import entrant_label
from memetic_replication.reporting.method_tables import options_table


def main(arguments: Namespace) -> None:
    project = Project.find()
    if arguments.cells or arguments.selectors:
        print("\n".join(cell.name for cell in select(project, arguments.selectors)))
        return
    rows = []
    for name, paper in project.papers.items():
        for algorithm in paper.algorithms:
            cells = [cell for cell in project.cells_of(name) if cell.algorithm == algorithm]
            dimensions = ", ".join(map(str, sorted({cell.settings.dimension for cell in cells})))
            label, runs = entrant_label(project, name, algorithm), sum(cell.seeds for cell in cells)
            rows.append([name, algorithm, label, paper.suite, dimensions, str(len(cells)), f"{runs:,}"])
    header = ["Paper", "Algorithm", "Printed as", "Suite", "Dimensions", "Cells", "Runs"]
    show(
        TextTable(
            "Papers and algorithms",
            header,
            rows,
            5,
            ["† A reconstruction. `memrep list PAPER` names the cells."],
        )
    )
    print("Methods for minimize(), with their options and defaults")
    for method, options, as_run in options_table().rows:
        print(fill(f"{method}: {options}" + f". As run: {as_run}" * bool(as_run), 118, subsequent_indent="    "))
