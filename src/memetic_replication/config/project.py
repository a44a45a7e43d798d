"""A project's folder: where each kind of file lives, its validated config, and its cells."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path

from memetic_replication.config.cells import Cell
from memetic_replication.config.defaults import PACKAGED_EXPERIMENTS
from memetic_replication.config.grounds import CommonGround, resolve_common_ground
from memetic_replication.config.grounds_schema import GROUNDS_FILE, GroundsFile
from memetic_replication.config.identities import READINGS, CellId, Entrant
from memetic_replication.config.method_defaults import with_defaults
from memetic_replication.config.protocol import Protocol, resolve_protocol
from memetic_replication.config.references import check_references
from memetic_replication.config.schema import Baselines, Deviation, Deviations, Paper
from memetic_replication.config.studies import candidate_cells, fault_cells
from memetic_replication.config.validation import read_yaml, remedy, require_known
from memetic_replication.errors import UserError
from memetic_replication.problems.suites import Suite

BASELINES = "baselines"  # the target that runs everything but the papers
COMMON_GROUND = "common-ground"  # the part of a report that sets the papers' algorithms against the baselines
BASELINES_FILE = "config/baselines.yaml"
_PACKAGE = Path(__file__).parents[1]
_NO_PROJECT = "this folder is in no project: `memrep init DIR` lays one out"


def bundled_root() -> Path:
    """The project that came with this package: a copy inside a wheel, or the checkout itself."""
    return _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parents[1]


def _is_a_project(folder: Path) -> bool:
    """One that has lost its config is still a project, so that no other is taken in its place."""
    return any((folder / name).exists() for name in ("config/papers", "results/recorded", "paper_tables/published"))


class Project:
    """An experiment is anything that has cells: a paper, a set of baselines, or the guests of a common ground."""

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
        return cls(next(filter(_is_a_project, [here, *here.parents]), bundled_root()))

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
            file = f"config/papers/{path.name}"
            paper = read_yaml(path, Paper, file).from_file(file)
            check_references(paper)
            papers[path.stem] = with_defaults(paper)
        if not papers:
            raise UserError("there is no config/papers/*.yaml; restore it, or lay a project out with `memrep init DIR`")
        return dict(sorted(papers.items(), key=lambda item: item[1].order))

    def _require_free(self, names: Iterable[str], file: str, taken: Mapping[str, Paper]) -> None:
        for name in names:
            if name in taken:
                raise UserError(f"{taken[name].file}: {file} needs the name {name} too; rename yours")

    @cached_property
    def baselines(self) -> dict[str, Paper]:
        """The sets of baselines. A project need not have any."""
        if not (self.root / BASELINES_FILE).exists():
            return {}
        sets = read_yaml(self.root / BASELINES_FILE, Baselines, BASELINES_FILE).sets
        self._require_free([BASELINES, *sets], BASELINES_FILE, self.papers)
        for paper in sets.values():
            check_references(paper.from_file(BASELINES_FILE))
        return {name: with_defaults(paper) for name, paper in sets.items()}

    @cached_property
    def common_ground(self) -> CommonGround | None:
        if not (self.root / GROUNDS_FILE).exists():
            return None
        homes = self.papers | self.baselines
        if not self.baselines:
            raise UserError(f"{GROUNDS_FILE} needs the baselines of {BASELINES_FILE}; restore that, or delete both")
        spec = read_yaml(self.root / GROUNDS_FILE, GroundsFile, GROUNDS_FILE)
        ground = resolve_common_ground(spec, homes, self.protocol, self.dropped)
        self._require_free([COMMON_GROUND, *ground.guests], GROUNDS_FILE, homes)
        return ground

    @property
    def required_ground(self) -> CommonGround:
        if self.common_ground is None:
            raise UserError(f"this project has no {GROUNDS_FILE}; run the command outside it, to use the package's own")
        return self.common_ground

    def with_baselines_on(self, suite: Suite) -> "Project":
        """This project, unless it has none on the suite: then the package's own, which may have none either."""
        if any(paper.suite == suite for paper in self.baselines.values()):
            return self
        return Project(bundled_root())

    @cached_property
    def dropped(self) -> set[str]:
        """The package's papers and baselines that this project lacks. The others may still name them."""
        return PACKAGED_EXPERIMENTS - {*self.papers, *self.baselines}

    @cached_property
    def beside_the_papers(self) -> dict[str, Paper]:
        """The experiments that the target `baselines` runs, and the main command does not."""
        return self.baselines | (self.common_ground.guests if self.common_ground else {})

    @cached_property
    def experiments(self) -> dict[str, Paper]:
        return self.papers | self.beside_the_papers

    @cached_property
    def with_a_page(self) -> dict[str, Paper]:
        """The papers, and the sets of baselines that have printed tables to be judged against."""
        return self.papers | {name: paper for name, paper in self.baselines.items() if paper.tables}

    def experiments_named(self, names: Iterable[str], place: str) -> list[str]:
        """In the project's order. `baselines` stands for all that are not papers."""
        chosen: set[str] = set()
        for name in names:
            if name == BASELINES and self.baselines:
                chosen |= self.beside_the_papers.keys()
            else:
                require_known([name], self.experiments, place)
                chosen.add(name)
        return [name for name in self.experiments if name in chosen]

    def paper(self, name: str) -> Paper:
        """The config of any experiment. A file is read only if the name is not found before it."""
        if name in self.papers:
            return self.papers[name]
        if name in self.baselines:
            return self.baselines[name]
        if name not in self.experiments:
            raise UserError(f"unknown paper {name}; {remedy(name, self.papers)}")
        return self.experiments[name]

    def label_of(self, entrant: Entrant) -> str:
        algorithm = self.paper(entrant.paper).algorithms[entrant.algorithm]
        marks = ["reconstructed"] if algorithm.reconstruction else []
        if entrant.variant:
            marks.append(" ".join([entrant.variant.key, *entrant.variant.point]))
        return f"{algorithm.label} ({', '.join(marks)})" if marks else algorithm.label

    @property
    def deviation_files(self) -> list[Path]:
        """With none, the gate does not ask for disagreements to be listed."""
        return [*self.root.glob("config/deviations.yaml"), *sorted(self.root.glob("config/deviations-*.yaml"))]

    @cached_property
    def deviations(self) -> list[Deviation]:
        found = []
        for path in self.deviation_files:
            file = f"config/{path.name}"
            for index, entry in enumerate(read_yaml(path, Deviations, file).deviations):
                require_known([entry.paper], self.papers | self.baselines, f"{file}: deviations.{index}.paper")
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

    def all_cells(self) -> list[Cell]:
        return self.cells_of(*self.experiments)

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
