"""Seals on the tables of the studies, whose runs are too many to keep or to repeat in a check.

A seal holds a file's SHA-256 and a digest of what it was made from: settings, printed numbers and recorded runs.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from functools import cache
from pathlib import Path

import pandas as pd

from memetic_replication.analysis.power import recorded_cells_used
from memetic_replication.experiments.cells import CALIBRATION, FAULT
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.store import Runs
from memetic_replication.files import write_atomically
from memetic_replication.tables.published import read_tables
from memetic_replication.tables.tidy import csv_text, read_frame

STUDIES = {"calibration": "calibrate", "power": "power", "mutation": "mutate"}  # each folder, and its target
_SEALS = "paper_tables/seals.csv"


def _sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _paper_of(project: Project, file: str) -> str:
    """Of a calibration table; else empty."""
    names = {f"{name}-{algorithm}": name for name, paper in project.papers.items() for algorithm in paper.algorithms}
    return names.get(Path(file).stem, "") if Path(file).parent.name == "calibration" else ""


def _inputs(project: Project, study: str, paper: str, recorded: Mapping[str, Runs]) -> str:
    """Empty if the project has nothing of the kind, as when a user has taken our papers out."""
    content: list[object] = []
    if study == "calibration" and paper:
        chosen = project.paper(paper).calibration
        entries = [e for table in read_tables(project, paper) for e in table if chosen and chosen.cells.matches(e)]
        content += [(asdict(cell.settings), cell.seeds) for cell in project.study_cells(paper, CALIBRATION)]
        content += [(entry.identifier, entry.printed.value) for entry in entries if entry.printed]
    elif study == "power":
        for name in (name for name, own in project.papers.items() if own.faults):
            content += [(asdict(cell.settings), cell.seeds) for cell in project.study_cells(name, FAULT)]
            content += [recorded[c.name].checksum() for c in recorded_cells_used(project, name) if c.name in recorded]
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16] if content else ""


def _read(project: Project) -> dict[str, tuple[str, str]]:
    try:
        return {row.file: (row.sha256, row.inputs) for row in read_frame(project.root / _SEALS).itertuples()}
    except (FileNotFoundError, AttributeError, ValueError):
        return {}


def _files(project: Project, study: str) -> list[str]:
    return sorted(p.relative_to(project.root).as_posix() for p in project.root.glob(f"paper_tables/{study}/[!.]*.*"))


def is_sealed(project: Project, study: str) -> bool:
    return any(Path(file).parent.name == study for file in _read(project))


def seal(project: Project, study: str, recorded: Mapping[str, Runs]) -> None:
    """Seal a study's tables as they stand."""
    inputs = cache(lambda paper: _inputs(project, study, paper, recorded))
    seals = {file: found for file, found in _read(project).items() if Path(file).parent.name != study}
    seals |= {file: (_sha256(project.root / file), inputs(_paper_of(project, file))) for file in _files(project, study)}
    rows = [[file, *found] for file, found in sorted(seals.items())]
    write_atomically(project.root / _SEALS, csv_text(pd.DataFrame(rows, columns=["file", "sha256", "inputs"])))


def broken_seals(project: Project, recorded: Mapping[str, Runs], papers: list[str]) -> Iterator[tuple[str, str]]:
    """Each file and what is wrong with it. What a file was made from is checked if its papers are among these."""
    seals, inputs = _read(project), cache(lambda study, paper: _inputs(project, study, paper, recorded))
    for study, target in STUDIES.items():
        present = _files(project, study)
        for file in dict.fromkeys([*present, *(file for file in seals if Path(file).parent.name == study)]):
            paper, remedy = _paper_of(project, file), f"restore it, or run `snakemake {target}`"
            if file not in present:
                yield file, f"it is missing; {remedy}"
            elif file not in seals or seals[file][0] != _sha256(project.root / file):
                yield file, f"it is not the file that {_SEALS} seals; {remedy}"
            elif {*([paper] if paper else project.papers)} <= {*papers} and inputs(study, paper) not in (
                "",
                seals[file][1],
            ):
                yield file, f"it is stale: what it was made from has changed; run `snakemake {target}`"
