"""The jobs that turn a study's runs into its tables, and commit those under seal."""

import os
import subprocess
import sys
from pathlib import Path

from memetic_replication.config.project import Project, bundled_root
from memetic_replication.errors import UserError
from memetic_replication.files import set_aside, write_folder_atomically, write_if_changed
from memetic_replication.gate.blocks import pages_with_blocks
from memetic_replication.gate.seals import SEALED_STUDIES, seal_study, study_files
from memetic_replication.gate.strays import SET_ASIDE
from memetic_replication.report.formats import TextTable
from memetic_replication.report.tables.studies import calibration_tables, power_tables
from memetic_replication.runs.stored import read_record


def write_tables(tables: dict[str, TextTable], folder: Path) -> None:
    files: dict[str, bytes] = {}
    for name, table in tables.items():
        files |= {f"{name}.{suffix}": table.render(suffix).encode() for suffix in ("csv", "md")}
    write_folder_atomically(folder, files)


def write_study(project: Project, study: str, folder: Path) -> None:
    if study == "calibration":
        write_tables(calibration_tables(project), folder)
    elif study == "power":
        write_tables(power_tables(project), folder)
    else:
        path = os.pathsep.join(filter(None, [str(bundled_root() / "tools"), os.environ.get("PYTHONPATH")]))
        command = [sys.executable, "-m", "mutation", str(folder)]
        if subprocess.run(command, env=os.environ | {"PYTHONPATH": path}, check=False).returncode:
            raise UserError("the mutation study failed, for the reason above")


def commit_study(project: Project, study: str, folder: Path) -> None:
    """Make the study's committed tables those in this folder, and bring the docs that show them up to date."""
    files = {f"paper_tables/{study}/{path.name}": path.read_bytes() for path in folder.glob("[!.]*")}
    write_if_changed(project.root, files)
    for file in study_files(project, study):
        if file not in files:
            set_aside(project.root, file, SET_ASIDE)
            print(f"The study no longer makes {file}, so it is now in {SET_ASIDE}/.")
    if study in SEALED_STUDIES:
        seal_study(project, study, read_record(project, project.cells_of(*project.papers)).sound)
    write_if_changed(project.root, pages_with_blocks(project, summaries={}))
