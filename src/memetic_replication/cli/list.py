"""`memrep list`."""

from argparse import Namespace
from textwrap import fill

from memetic_replication.cli.terminal import select, show
from memetic_replication.config.project import Project
from memetic_replication.report.formats import TextTable
from memetic_replication.report.tables.methods import options_table


def main(arguments: Namespace) -> None:
    project = Project.find()
    if arguments.cells or arguments.selectors:
        print("\n".join(cell.name for cell in select(project, arguments.selectors)))
        return
    rows = []
    for name, paper in (project.papers | project.baselines).items():
        for key, algorithm in paper.algorithms.items():
            cells = [cell for cell in project.cells_of(name) if cell.id.algorithm == key]
            dimensions = ", ".join(map(str, sorted({cell.id.dimension for cell in cells})))
            runs = sum(cell.seeds for cell in cells)
            rows.append([name, key, algorithm.marked_label, paper.suite.name, dimensions, str(len(cells)), f"{runs:,}"])
    header = ["Paper", "Algorithm", "Printed as", "Suite", "Dimensions", "Cells", "Runs"]
    notes = ["`memrep list PAPER` names the cells."]
    show(TextTable("Papers, baselines and their algorithms", header, rows, 5, notes))
    print("Methods for minimize(), with their options and defaults")
    for method, options, as_run in options_table().rows:
        line = f"{method}: {options}. As run: {as_run}" if as_run else f"{method}: {options}"
        print(fill(line, 118, subsequent_indent="    "))
