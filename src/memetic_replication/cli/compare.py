"""`memrep compare`."""

from argparse import Namespace
from pathlib import Path

from memetic_replication.analysis.contest import contest
from memetic_replication.cli.terminal import require_recorded, show
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.results import Results
from memetic_replication.problems.suites import SUITES
from memetic_replication.reporting import artefacts
from memetic_replication.reporting.comparison_tables import error_table, rank_table, test_table
from memetic_replication.reporting.legend import notes_on
from memetic_replication.reporting.overview_figures import critical_difference_diagram
from memetic_replication.tables.user_tables import read_user_table


def main(arguments: Namespace) -> None:
    project, name = Project.find(), arguments.paper
    paper = project.paper(name)
    table = read_user_table(arguments.file, SUITES[paper.suite], arguments.statistic or "mean")
    record = Results(project, papers=[name])
    require_recorded(record, project.cells_of(name))
    found = contest(record, name, table.entries, arguments.dimension, arguments.statistic)
    notes = [*found.notes, *notes_on(project, found.cells)]
    notes += [f"Columns not used: {', '.join(table.ignored)}."] * bool(table.ignored)
    caption = f"Your {found.statistic} errors against {paper.title}"
    tables = [
        error_table("comparison", caption, found.standings, notes),
        rank_table("comparison", found.standings, False, []),
        test_table("comparison", found.standings, [], found.users),
    ]
    files: artefacts.Artefacts = {file: text for own in tables for file, text in own.files().items()}
    files["comparison.svg"] = critical_difference_diagram("comparison", caption, found.standings, found.algorithms)
    output = arguments.output or Path(f"{arguments.file.stem}-comparison")
    artefacts.write(output, files)
    for own in tables:
        show(own)
    print(f"These tables, as CSV, Markdown and LaTeX, and a critical-difference diagram are in {output}.")
