"""The HTML report: a summary and a page for each paper, static and with nothing to fetch."""

from functools import cache
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd

from memetic_replication.analysis.verdicts import DISAGREEMENTS
from memetic_replication.experiments.builds import Build
from memetic_replication.experiments.cells import AS_RUN
from memetic_replication.reporting import catalogue, headline, legend, paper_tables
from memetic_replication.reporting.cell_views import cell_views
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.formats import TextTable
from memetic_replication.reporting.overview_figures import agreement_chart
from memetic_replication.tables.published import DERIVED

_STUDY_CAPTIONS = {"false-alarms": "False alarms on a correct algorithm", "faults": "Deliberate faults"}


@cache
def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals |= {"catalogue": catalogue, "headline": headline, "legend": legend, "paper_tables": paper_tables}
    templates.globals |= {"DERIVED": DERIVED, "DISAGREEMENTS": DISAGREEMENTS, "AS_RUN": AS_RUN}
    return templates


def render(template: str, build: Build, papers: list[str], **values: Any) -> str:
    titles = {name: build.project.paper(name).title for name in papers}
    return _templates().get_template(template).render(titles=titles, caveat=build.caveat, **values)


def _study(path: Path) -> TextTable:
    """A committed table of a study, whose runs are not in the record."""
    frame = pd.read_csv(path, dtype=str, keep_default_na=False)
    caption = _STUDY_CAPTIONS.get(path.stem, f"Calibration of {path.stem}, best reading first")
    words = max((k + 1 for k, name in enumerate(frame) if name in ("Column", "Fault", "What is wrong")), default=1)
    return TextTable(caption, list(frame), frame.to_numpy().tolist(), words)


def summary_page(build: Build, everything: list[Findings], left_out: list[str]) -> str:
    studies = [build.project.root / "paper_tables" / "power" / f"{name}.csv" for name in _STUDY_CAPTIONS]
    values = {"everything": everything, "left_out": left_out, "chart": agreement_chart(everything)}
    power = [_study(path) for path in studies if path.is_file()]
    return render("index.html", build, [findings.name for findings in everything], power=power, **values)


def paper_page(findings: Findings, papers: list[str]) -> str:
    folder = findings.project.root / "paper_tables" / "calibration"
    calibration = [folder / f"{findings.name}-{name}.csv" for name in findings.paper.algorithms]
    explained: dict[str, list[Any]] = {}
    for verdict in findings.verdicts.values():
        for cause in verdict.explained_by.split():
            explained.setdefault(cause, []).append(verdict)
    return render(
        "paper.html",
        findings.build,
        papers,
        findings=findings,
        views=cell_views(findings),
        explained=explained,
        calibration=[_study(path) for path in calibration if path.is_file()],
        deviations=[entry for entry in findings.project.deviations if entry.paper == findings.name],
    )
