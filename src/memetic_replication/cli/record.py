"""`memrep record`."""

import tempfile
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

import pandas as pd

from memetic_replication.cli.terminal import progress_bar
from memetic_replication.errors import UserError
from memetic_replication.experiments.builds import RECORD, Build
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.store import save_runs, stored_runs
from memetic_replication.files import write_atomically, write_if_changed
from memetic_replication.gate import acceptance, staleness, testimony
from memetic_replication.gate.witnesses import COLUMNS, witness_frame
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.steps import build_committed_files
from memetic_replication.tables.tidy import csv_text


def _require_vouched_for(project: Project, cells: list[Cell], compared: pd.DataFrame, replay: bool) -> None:
    doubted = acceptance.doubted_cells(project, cells, compared)
    if doubted and replay:
        with progress_bar() as bar:
            doubted = acceptance.changed_cells(project, bar.track(doubted, description="Replaying whole runs"))
    if doubted:
        write_atomically(project.outdated, "".join(f"{cell.name}\n" for cell in doubted))
        algorithms = ", ".join(dict.fromkeys(f"{cell.paper}/{cell.algorithm}" for cell in doubted))
        why = "whole replays differ from the record" if replay else "their witnesses have changed or are gone"
        other = "" if replay else "; or `memrep record --replay`, if whole replays will show them unchanged"
        raise UserError(
            f"{len(doubted)} cells of {algorithms} are outdated, since {why}. Run `snakemake missing`{other}"
        )


def take_finished(project: Project, cells: list[Cell]) -> int:
    """A cell whose results are unchanged keeps its file, and so its timings."""
    count = 0
    for cell in cells:
        finished = stored_runs(project.work_path(cell)) or stored_runs(project.work_path(cell, top_up=True))
        recorded = finished and stored_runs(project.record_path(cell))
        if (
            finished
            and finished.settings == cell.settings
            and (not recorded or recorded.checksum() != finished.checksum())
        ):
            save_runs(project.record_path(cell), replace(finished, executed={}))
            count += 1
    return count


def save_witnesses(project: Project, papers: list[str], compared: pd.DataFrame) -> None:
    before = testimony.committed(project)
    parts = [(compared if name in papers else before).query("paper == @name")[COLUMNS] for name in project.papers]
    text = csv_text(pd.concat(parts))
    write_if_changed(
        project.root, {testimony.committed_path(project).relative_to(project.root).as_posix(): text.encode()}
    )


def regenerate(project: Project) -> str:
    """Every committed table and figure, from the record. Returns a sentence on what changed."""
    papers = list(project.papers)
    with tempfile.TemporaryDirectory() as scratch:
        build = Build(project, Path(scratch, RECORD))
        faults = Results(build, project.cells_of(*papers)).faults
        for cell, fault in faults.items():
            more = f" (and {len(faults) - 1} more)" * (len(faults) > 1)
            raise UserError(
                f"{cell}{more}: {fault}. Run `snakemake missing`, then record again to regenerate the tables"
            )
        build_committed_files(build, papers, papers)
        wanted = staleness.wanted_files(build, [Findings(build, name, papers) for name in papers])
    stale = {name: content for name, content in wanted.items() if not staleness.is_fresh(project.root / name, content)}
    write_if_changed(project.root, stale)
    for name in (name for paper in papers for name in staleness.leftovers(project.root, paper, wanted)):
        (project.root / name).unlink()
    return f"Regenerated {len(wanted)} tables and figures, of which {len(stale)} changed."


def main(arguments: Namespace) -> None:
    project = Project.here()
    project.validate()
    papers = arguments.papers or list(project.papers)
    cells = project.cells_of(*papers)
    compared = testimony.compare(witness_frame(cells), testimony.committed(project))
    _require_vouched_for(project, cells, compared, arguments.replay)
    print(f"Recorded {take_finished(project, cells)} new or changed cells.")
    save_witnesses(project, papers, compared)
    project.outdated.unlink(missing_ok=True)
    print(f"{regenerate(project)} Now run `memrep check`.")
