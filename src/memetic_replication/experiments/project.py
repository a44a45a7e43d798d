"""A project directory: its validated configuration, its cells, and where each kind of file lives."""

import re
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from memetic_replication.algorithms.registry import is_external, method_names
from memetic_replication.errors import UserError
from memetic_replication.experiments.cells import (
    AS_RUN,
    AS_WRITTEN,
    CALIBRATION,
    FAULT,
    READINGS,
    Cell,
    calibration_cells,
    cell_name,
    combinations,
    departures_of,
    fault_cells,
    paper_cells,
    variant_name,
)
from memetic_replication.experiments.schema import (
    Adjustment,
    Claim,
    Comparison,
    Deviation,
    Deviations,
    Paper,
    Summary,
    Variant,
)
from memetic_replication.experiments.store import Runs, stored_runs
from memetic_replication.experiments.validation import read_yaml, remedy, require_known
from memetic_replication.problems.suites import SUITES

_PACKAGE = Path(__file__).parents[1]
_STUDIES = {CALIBRATION: calibration_cells, FAULT: fault_cells}


def bundled_root() -> Path:
    """The workflow that came with this package: a copy inside a wheel, or the checkout itself."""
    return _PACKAGE / "workflow" if (_PACKAGE / "workflow").is_dir() else _PACKAGE.parents[1]


class Project:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.published = root / "paper_tables" / "published"
        self.recorded = root / "results" / "recorded"
        self.work = root / "results" / "work"
        self.builds = root / "results" / "builds"
        self.outdated = self.work / "outdated.txt"  # cells that `memrep record` wants run again
        self.report = root / "results" / "report"
        self._cells: dict[str, dict[str, Cell]] = {}

    @classmethod
    def find(cls) -> "Project":
        """The project that the working directory is in; elsewhere, the bundled one."""
        here = Path.cwd()
        roots = (folder for folder in (here, *here.parents) if (folder / "config" / "papers").is_dir())
        return cls(next(roots, bundled_root()))

    @classmethod
    def here(cls) -> "Project":
        """For commands that write: they never fall back on the bundled project."""
        project = cls.find()
        if not Path.cwd().is_relative_to(project.root):
            raise UserError("this folder is in no project: `memrep init DIR` lays one out")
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
            _check_references(papers[path.stem], config_file(path.stem))
        if not papers:
            raise UserError(f"{self.root} has no config/papers/*.yaml: `memrep init DIR` lays out a project")
        return dict(sorted(papers.items(), key=lambda item: item[1].order))

    def paper(self, name: str) -> Paper:
        if name not in self.papers:
            raise UserError(f"unknown paper {name}; {remedy(name, self.papers)}")
        return self.papers[name]

    @cached_property
    def deviations(self) -> list[Deviation]:
        """From `config/deviations.yaml`, and from any `deviations-*.yaml` beside it."""
        others, found = sorted(path.name for path in self.root.glob("config/deviations-*.yaml")), []
        for file in (f"config/{name}" for name in ["deviations.yaml", *others]):
            for index, entry in enumerate(read_yaml(self.root / file, Deviations, file).deviations):
                require_known([entry.paper], self.papers, f"{file}: deviations.{index}.paper")
                found.append(entry)
        return found

    def listed_deviations(self, paper: str) -> dict[tuple[str, str], str]:
        """What is known of the cause, by printed number and verdict."""
        own = [deviation for deviation in self.deviations if deviation.paper == paper]
        return {(number, kind): d.cause for d in own for kind in ("better", "worse") for number in getattr(d, kind)}

    def own_cells(self, paper: str) -> dict[str, Cell]:
        """The paper's cells in the record, by name."""
        if paper not in self._cells:
            cells = paper_cells(paper, self.paper(paper), config_file(paper))
            self._cells[paper] = {cell.name: cell for cell in cells}
        return self._cells[paper]

    def cells_of(self, *papers: str) -> list[Cell]:
        return [cell for paper in papers for cell in self.own_cells(paper).values()]

    def study_cells(self, paper: str, study: str) -> list[Cell]:
        return _STUDIES[study](paper, self.paper(paper), config_file(paper))

    def cell(self, name: str) -> Cell:
        paper = name.partition("/")[0]
        if name in self.own_cells(paper):
            return self.own_cells(paper)[name]
        for study in _STUDIES:
            for cell in self.study_cells(paper, study):
                if cell.name == name:
                    return cell
        raise UserError(f"unknown cell {name}; {remedy(name, self.own_cells(paper), '`memrep list --cells`')}")

    def locate(self, paper: str, entrant: str, function: int, dimension: int, reading: str = AS_WRITTEN) -> Cell:
        """The entrant's cell. A variant or a reading that changes nothing there falls back on the paper's own."""
        home, _, entrant = entrant.rpartition("/")
        home = home or paper
        suffixes = [f"+{AS_RUN}", ""] if reading == AS_RUN else [""]
        for candidate in (name + suffix for name in (entrant, entrant.partition("+")[0]) for suffix in suffixes):
            if cell := self.own_cells(home).get(cell_name(home, candidate, function, dimension)):
                return cell
        raise UserError(f"{config_file(paper)}: {entrant} has no runs on F{function} at D = {dimension}")

    def entrant_cells(
        self, paper: str, entrants: Iterable[str], spec: Comparison | Summary | Claim, reading: str
    ) -> list[Cell]:
        return [self.locate(paper, e, f, d, reading) for e in entrants for d, f in self.paper(paper).problems(spec)]

    def variant_of(self, cell: Cell) -> Variant | None:
        return self.paper(cell.paper).all_variants.get(cell.variant.partition("_")[0])

    def departures_in(self, cell: Cell) -> list[str]:
        """All the departures that the cell's runs rest on, those of both readings included."""
        paper, variant = self.paper(cell.paper), self.variant_of(cell)
        switched_off = {switch for switch, on in variant.switches.items() if not on} if variant else set()
        shared = [
            d for d in departures_of(paper, cell, "both") if not switched_off & paper.departures[d].switches.keys()
        ]
        return [*shared, *(d for d in departures_of(paper, cell, "variant") if d == cell.variant), *cell.departures]

    def fitted_in(self, cell: Cell) -> list[str]:
        return [name for name in self.departures_in(cell) if self.paper(cell.paper).departures[name].basis == "fitted"]

    def readings_of(self, paper: str, entrants: Iterable[str]) -> tuple[str, ...]:
        """Both if any of these entrants has an as-run reading."""
        homes = [(self.paper(e.rpartition("/")[0] or paper), e.rpartition("/")[2].partition("+")[0]) for e in entrants]
        return READINGS if any(home.as_run_departures(name) for home, name in homes) else (AS_WRITTEN,)

    def comparisons(self, paper: str) -> list[tuple[str, str]]:
        """Each comparison in each of its readings."""
        specs = self.paper(paper).comparisons
        return [(name, reading) for name, spec in specs.items() for reading in self.readings_of(paper, spec.entrants)]

    def borrowed(self, name: str) -> list[str]:
        """The other papers whose algorithms are in this one's comparisons."""
        named = {e.rpartition("/")[0] for spec in self.paper(name).comparisons.values() for e in spec.entrants}
        return [other for other in self.papers if other in named - {name}]

    def neighbours(self, name: str) -> list[str]:
        """The other papers whose runs this one reads: the borrowed ones, and those that supply controls."""
        own, borrowed = self.paper(name), self.borrowed(name)
        alike = [
            k
            for k, other in self.papers.items()
            if other.suite == own.suite and {*other.dimensions} & {*own.dimensions}
        ]
        return [other for other in self.papers if other != name and other in (*borrowed, *alike)]

    def with_neighbours(self, papers: list[str]) -> list[str]:
        return [
            name for name in self.papers if name in papers or any(name in self.neighbours(paper) for paper in papers)
        ]

    def validate(self) -> None:
        """Read the whole configuration, so that a mistake anywhere in it is met before any run."""
        _ = self.deviations
        for name, paper in self.papers.items():
            for study in _STUDIES:
                self.study_cells(name, study)
            self._check_entrants(name, paper)

    def _check_entrants(self, name: str, paper: Paper) -> None:
        own = {cell.varied_algorithm for cell in self.cells_of(name)}
        variants = [
            variant_name(n, values) for n, v in paper.all_variants.items() for values in [{}, *combinations(v.grid)]
        ]
        own |= {f"{algorithm}+{variant}" for algorithm in paper.algorithms for variant in variants}
        anywhere = own | {f"{other}/{a}" for other in self.papers for a in self.papers[other].algorithms}
        file = config_file(name)
        for key, comparison in paper.comparisons.items():
            require_known(comparison.entrants, sorted(anywhere), f"{file}: comparisons.{key}.entrants")
        for key, summary in paper.summaries.items():
            require_known(summary.entrants, sorted(own), f"{file}: summaries.{key}.entrants")
        for key, claim in paper.claims.items():
            require_known(filter(None, [claim.subject, *claim.rivals]), sorted(own), f"{file}: claims.{key}")

    def record_path(self, cell: Cell) -> Path:
        return self.recorded / f"{cell.name}.npz"

    def recorded_runs(self, cell: Cell) -> Runs | None:
        """The record's runs of this cell, if they were made with its present settings."""
        runs = stored_runs(self.record_path(cell))
        return runs if runs and runs.settings == cell.settings else None

    def work_path(self, cell: Cell, top_up: bool = False) -> Path:
        """Named by content, so a result of other settings or other code is never taken for this one."""
        return self.work / ("top-ups" if top_up else "runs") / f"{cell.name}.{cell.key}.{cell.seeds}.npz"

    def smoke_path(self, cell: Cell) -> Path:
        return self.work / "smoke" / f"{cell.name}.{cell.key}.{cell.seeds}.npz"

    def partial_path(self, cell: Cell, top_up: bool = False) -> Path:
        return self.work_path(cell, top_up).with_suffix("").with_suffix(".partial")


def config_file(paper: str) -> str:
    return f"config/papers/{paper}.yaml"


def _check_references(paper: Paper, file: str) -> None:
    """Check the names and numbers that must agree with the code, or with other parts of the file."""
    require_known([paper.suite], SUITES, f"{file}: suite")
    suite = SUITES[paper.suite]
    require_known(paper.functions, range(1, len(suite.functions) + 1), f"{file}: functions")
    for dimension in paper.dimensions:
        try:
            suite.check(1, dimension)
        except UserError as error:
            raise UserError(f"{file}: dimensions: {error}") from None
    for name, algorithm in paper.algorithms.items():
        if not is_external(algorithm.method or name):
            require_known([algorithm.method or name], method_names(), f"{file}: algorithms.{name}")
    changes: dict[str, Adjustment] = {f"exceptions.{index}": change for index, change in enumerate(paper.exceptions)}
    changes |= {f"variants.{name}": variant for name, variant in paper.variants.items()}
    changes |= {f"departures.{name}": departure for name, departure in paper.departures.items()}
    changes |= {f"faults.{name}": fault for name, fault in paper.faults.items()}
    for key, change in changes.items():
        require_known(change.switches, suite.switches, f"{file}: {key}.switches")
    sections = {
        **changes,
        **{f"departures.{name}.undo.{k}": u for name, d in paper.departures.items() for k, u in enumerate(d.undo)},
        **{f"figures.{name}": figure for name, figure in paper.figures.items()},
        **{f"comparisons.{name}": comparison for name, comparison in paper.comparisons.items()},
        **{f"summaries.{name}": summary for name, summary in paper.summaries.items()},
        **{f"claims.{name}": claim for name, claim in paper.claims.items()},
    }
    for key, section in sections.items():
        for axis in "algorithms", "functions", "dimensions":
            require_known(getattr(section, axis, None), getattr(paper, axis), f"{file}: {key}.{axis}")
    for name, figure in paper.figures.items():
        require_known(filter(None, [figure.dimension]), paper.dimensions, f"{file}: figures.{name}.dimension")
    if paper.calibration:
        require_known(paper.calibration.readings, paper.algorithms, f"{file}: calibration.readings")
        require_known(paper.calibration.seeds_of, paper.algorithms, f"{file}: calibration.seeds_of")
    for name, departure in paper.departures.items():
        points = [*departure.checkpoints, *departure.checkpoints.values()]
        require_known(points, paper.checkpoints, f"{file}: departures.{name}.checkpoints")
    if taken := [name for name in paper.all_variants if name == AS_RUN or name.startswith("without-")]:
        raise UserError(f"{file}: variants.{taken[0]}: that name belongs to the as-run reading; choose another")
    for name, fault in paper.faults.items():
        require_known(filter(None, [fault.stop_at]), paper.checkpoints, f"{file}: faults.{name}.stop_at")
    least_budget = paper.budget.limit(min(paper.dimensions))
    if max(paper.checkpoints, default=0) > least_budget:
        raise UserError(f"{file}: checkpoints: each must be within the budget of {least_budget}")
