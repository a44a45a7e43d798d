"""A project's folder: where each kind of file lives, its validated config, and its cells."""

import re
from functools import cached_property
from pathlib import Path

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import READINGS, CellId
from memetic_replication.config.protocol import Protocol, config_file, resolve_protocol
from memetic_replication.config.references import check_references
from memetic_replication.config.schema import Deviation, Deviations, Paper
from memetic_replication.config.studies import candidate_cells, fault_cells
from memetic_replication.config.validation import read_yaml, remedy, require_known
from memetic_replication.errors import UserError

_PACKAGE = Path(__file__).parents[1]
_NO_PROJECT = "this folder is in no project: `memrep init DIR` lays one out"


def bundled_root() -> Path:
    """The project that came with this package: a copy inside a wheel, or the checkout itself."""
    return _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parents[1]


class Project:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.published = root / "paper_tables" / "published"
        self.recorded = root / "results" / "recorded"
        self.work = root / "results" / "work"
        self.builds = root / "results" / "builds"
        self.report = root / "results" / "report"
        self._protocols: dict[str, Protocol] = {}

    @classmethod
    def find(cls) -> "Project":
        """The project that the working directory is in; elsewhere, the bundled one."""
        here = Path.cwd()
        roots = (folder for folder in (here, *here.parents) if (folder / "config" / "papers").is_dir())
        return cls(next(roots, bundled_root()))

    @classmethod
    def here(cls) -> "Project":
        """For commands that write or vouch for a project: they never take the bundled one in its place."""
        project = cls.find()
        if not Path.cwd().is_relative_to(project.root):
            raise UserError(_NO_PROJECT)
        return project

    @cached_property
    def papers(self) -> dict[str, Paper]:
        papers = {}
        for path in sorted((self.root / "config" / "papers").glob("*.y*ml")):
            if not re.fullmatch(r"[a-z0-9][a-z0-9-]*\.yaml", path.name):
                raise UserError(f"config/papers/{path.name}: rename it to a-z, 0-9 and hyphens, ending in .yaml")
            if path.stem in READINGS:
                raise UserError(f"config/papers/{path.name}: {path.stem} names a reading; rename the file")
            papers[path.stem] = read_yaml(path, Paper, config_file(path.stem))
            check_references(papers[path.stem], config_file(path.stem))
        if not papers:
            raise UserError(f"there is no config/papers/*.yaml, so {_NO_PROJECT}")
        return dict(sorted(papers.items(), key=lambda item: item[1].order))

    def paper(self, name: str) -> Paper:
        if name not in self.papers:
            raise UserError(f"unknown paper {name}; {remedy(name, self.papers)}")
        return self.papers[name]

    @property
    def deviation_files(self) -> list[Path]:
        return [self.root / "config" / "deviations.yaml", *sorted(self.root.glob("config/deviations-*.yaml"))]

    @cached_property
    def deviations(self) -> list[Deviation]:
        found = []
        for path in self.deviation_files:
            file = f"config/{path.name}"
            for index, entry in enumerate(read_yaml(path, Deviations, file).deviations):
                require_known([entry.paper], self.papers, f"{file}: deviations.{index}.paper")
                found.append(entry)
        return found

    def listed_deviations(self, paper: str) -> dict[tuple[str, str], str]:
        """What is known of the cause, by the printed number's identifier and its verdict."""
        causes: dict[tuple[str, str], str] = {}
        for deviation in self.deviations:
            if deviation.paper == paper:
                causes |= {(number, "better"): deviation.cause for number in deviation.better}
                causes |= {(number, "worse"): deviation.cause for number in deviation.worse}
        return causes

    def protocol(self, paper: str) -> Protocol:
        if paper not in self._protocols:
            self._protocols[paper] = resolve_protocol(paper, self.paper(paper))
        return self._protocols[paper]

    def cells_of(self, *papers: str) -> list[Cell]:
        """Their cells in the record."""
        return [cell for paper in papers for cell in self.protocol(paper).cells.values()]

    def calibration_cells(self, paper: str) -> list[Cell]:
        return [candidate.cell for candidate in candidate_cells(paper, self.paper(paper))]

    def power_cells(self, paper: str) -> list[Cell]:
        return [faulty.cell for faulty in fault_cells(paper, self.paper(paper))]

    def cells_named(self, names: list[str]) -> list[Cell]:
        """Cells of the record or of a study, by the names that a user or a rule typed."""
        papers = dict.fromkeys(name.partition("/")[0] for name in names)
        known = {cell.name: cell for cell in self.cells_of(*papers)}
        if not known.keys() >= set(names):
            studied = [cell for paper in papers for cell in [*self.calibration_cells(paper), *self.power_cells(paper)]]
            known = {cell.name: cell for cell in studied} | known
        for name in names:
            if name not in known:
                raise UserError(f"unknown cell {name}; {remedy(name, known, '`memrep list --cells`')}")
        return [known[name] for name in names]

    def cell(self, name: str) -> Cell:
        return self.cells_named([name])[0]

    def record_path(self, cell: CellId) -> Path:
        return self.recorded / f"{cell.name}.npz"
