"""Seals on the tables of the studies, whose runs are too many to keep or to repeat in a check.

A seal holds a file's SHA-256, a digest of what the file was made from, and one of the verdict rule that judged it.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path

from memetic_replication.analysis.power import recorded_cells_used
from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import CellId
from memetic_replication.config.project import Project
from memetic_replication.config.studies import STUDY_TARGETS
from memetic_replication.files import read_with_unix_line_ends, write_atomically
from memetic_replication.gate.rule_probes import rule_digest
from memetic_replication.printed.tables import read_tables
from memetic_replication.report.findings import Findings
from memetic_replication.runs.store import Runs
from memetic_replication.tidy import read_rows, rows_csv

SEALS_FILE = "paper_tables/seals.csv"
SEALED_STUDIES = "calibration", "power"  # the mutation study says instead which release it measured


@dataclass(frozen=True)
class Seal:
    file: str
    sha256: str
    inputs: str
    rule: str = "962e4e928f120800"  # the rule of release 0.2.0, whose seals lack this column

    @property
    def study(self) -> str:
        return Path(self.file).parent.name


def _sha256(path: Path) -> str:
    return hashlib.sha256(read_with_unix_line_ends(path)).hexdigest()


def _settings_of(cells: list[Cell]) -> list[object]:
    return [(asdict(cell.settings), cell.seeds) for cell in cells]


def _calibration_inputs(project: Project, paper: str) -> list[object]:
    """Its cells' settings, and the printed numbers that score them."""
    calibration = project.paper(paper).calibration
    if calibration is None:
        return []
    entries = [entry for table in read_tables(project, paper) for entry in table if calibration.cells.matches(entry)]
    numbers = [(entry.identifier, entry.printed.value) for entry in entries if entry.printed]
    return [*_settings_of(project.calibration_cells(paper)), *numbers]


def _power_inputs(project: Project, recorded: Mapping[CellId, Runs]) -> list[object]:
    """Its cells' settings, and the recorded runs that they are set against."""
    content = []
    for name, paper in project.papers.items():
        if paper.faults:
            content += _settings_of(project.power_cells(name))
            content += [recorded[c.id].checksum() for c in recorded_cells_used(project, name) if c.id in recorded]
    return content


class _Inputs:
    """The digest of what each file would be made from now.

    It is empty if the project has nothing of the kind, as when a user has taken our papers out.
    """

    def __init__(self, project: Project, recorded: Mapping[CellId, Runs]) -> None:
        self._project, self._recorded = project, recorded
        self._digest = cache(self._compute)

    def paper_of(self, file: str) -> str | None:
        """Of a calibration table. The others cover all papers."""
        for name, paper in self._project.papers.items():
            if Path(file).with_suffix("") in [Path(f"paper_tables/calibration/{name}-{a}") for a in paper.algorithms]:
                return name
        return None

    def _compute(self, study: str, paper: str | None) -> str:
        if study == "power":
            content = _power_inputs(self._project, self._recorded)
        else:
            content = _calibration_inputs(self._project, paper) if paper else []
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16] if content else ""

    def of(self, file: str) -> str:
        return self._digest(Path(file).parent.name, self.paper_of(file))


def read_seals(project: Project) -> dict[str, Seal]:
    """By file. An absent or unreadable list seals nothing."""
    try:
        seals = read_rows(Seal, project.root / SEALS_FILE)
    except (FileNotFoundError, ValueError):
        return {}
    return {seal.file: seal for seal in seals if seal.study in SEALED_STUDIES}


def study_files(project: Project, study: str) -> list[str]:
    paths = project.root.glob(f"paper_tables/{study}/[!.]*.*")
    return sorted(path.relative_to(project.root).as_posix() for path in paths)


def seal_study(project: Project, study: str, recorded: Mapping[CellId, Runs]) -> None:
    """Seal its tables as they stand."""
    inputs = _Inputs(project, recorded)
    seals = [seal for seal in read_seals(project).values() if seal.study != study]
    for file in study_files(project, study):
        seals.append(Seal(file, _sha256(project.root / file), inputs.of(file), rule_digest()))
    write_atomically(project.root / SEALS_FILE, rows_csv(Seal, sorted(seals, key=lambda seal: seal.file)))


def broken_seals(
    project: Project, everything: list[Findings], recorded: Mapping[CellId, Runs]
) -> Iterator[tuple[str, str]]:
    """Each file and what is wrong with it. What a file was made from is checked if its papers are among these."""
    seals, inputs = read_seals(project), _Inputs(project, recorded)
    checked = {findings.name for findings in everything}
    for target, study in STUDY_TARGETS.items():
        if study not in SEALED_STUDIES:
            continue
        present = study_files(project, study)
        sealed = [seal.file for seal in seals.values() if seal.study == study]
        for file in dict.fromkeys([*present, *sealed]):
            paper = inputs.paper_of(file)
            has_its_papers = paper in checked or checked >= project.papers.keys()
            if file not in present:
                yield file, f"it is missing; restore it, or run `snakemake {target}`"
            elif file not in seals or seals[file].sha256 != _sha256(project.root / file):
                yield file, f"it is not the file that {SEALS_FILE} seals; restore it, or run `snakemake {target}`"
            elif not has_its_papers or not inputs.of(file):
                continue
            elif seals[file].rule != rule_digest():
                yield file, f"it is stale: the verdict rule has changed; run `snakemake {target}`"
            elif seals[file].inputs != inputs.of(file):
                yield file, f"it is stale: what it was made from has changed; run `snakemake {target}`"
