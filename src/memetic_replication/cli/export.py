"""`memrep export`."""

import sys
from argparse import Namespace

from memetic_replication.cli.terminal import select
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically
from memetic_replication.report.exports import ioh_files, runs_frame
from memetic_replication.runs.stored import read_record
from memetic_replication.tidy import frame_csv


def main(arguments: Namespace) -> None:
    if arguments.format == "ioh" and arguments.output is None:
        raise UserError("IOHprofiler's format is a folder: name one with --output")
    project = Project.find()
    cells = select(project, arguments.selectors)
    record = read_record(project, cells).required()
    stored = [(cell, record[cell.id]) for cell in cells]
    if arguments.format == "ioh":
        by_evaluation = [(cell, runs) for cell, runs in stored if not cell.settings.counts_generations]
        left_out = f"{len(stored) - len(by_evaluation)} cells are traced by generation, which the format cannot hold"
        if not by_evaluation:
            raise UserError(f"all {left_out}; export them as CSV")
        for path, text in ioh_files(by_evaluation).items():
            write_atomically(arguments.output / path, text)
        written = f"Wrote {len(by_evaluation)} cells to {arguments.output}."
        print(f"{written} {left_out}." if len(by_evaluation) < len(stored) else written)
    elif arguments.output:
        write_atomically(arguments.output, frame_csv(runs_frame(stored, arguments.traces)))
    else:
        sys.stdout.write(frame_csv(runs_frame(stored, arguments.traces)))
