"""The workflow's reporting steps, each from stored runs to files."""

from collections.abc import Iterable
from pathlib import Path

from memetic_replication.analysis.findings import analyse, analyse_all
from memetic_replication.experiments.builds import Build
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.results import Results
from memetic_replication.reporting import artefacts
from memetic_replication.reporting.formats import TextTable
from memetic_replication.reporting.pages import pages
from memetic_replication.reporting.study_tables import calibration_tables, power_tables


def write_paper(build: Build, paper: str) -> None:
    """A paper with faulty runs gets no tables; the gate names its cells."""
    results = Results(build.project, build.fresh)
    if paper in results.complete:
        artefacts.write(build.project.report, artefacts.paper_artefacts(analyse(results, paper)))


def write_pages(build: Build) -> None:
    results = Results(build.project, build.fresh)
    everything = analyse_all(results)
    files = {**artefacts.shared_artefacts(everything), **pages(results, everything, build.replays())}
    for page in build.project.report.glob("paper-*.html"):
        if page.name not in files:
            page.unlink()
    artefacts.write(build.project.report, files)


def _write_study(folder: Path, tables: Iterable[TextTable]) -> None:
    artefacts.write(folder, {name: text for table in tables for name, text in table.files("csv", "md").items()})


def write_calibration(project: Project, paper: str) -> None:
    _write_study(project.root / "paper_tables" / "calibration", calibration_tables(project, paper))


def write_power(project: Project) -> None:
    _write_study(project.root / "paper_tables" / "power", power_tables(Results(project)))
