"""The HTML report: an index and a page for each paper, static and with nothing to fetch."""

import csv
from collections.abc import Iterator, Mapping
from pathlib import Path

import jinja2

from memetic_replication.analysis.findings import Findings
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.store import Runs
from memetic_replication.reporting import artefacts, ledgers, legend, paper_tables, provenance
from memetic_replication.reporting.cell_views import cell_views
from memetic_replication.reporting.formats import TextTable
from memetic_replication.reporting.overview_figures import agreement_chart
from memetic_replication.tables.published import DERIVED

_STUDY_CAPTIONS = {"false-alarms": "False alarms on a correct algorithm", "faults": "Deliberate faults"}


def _study(paths: list[Path]) -> Iterator[TextTable]:
    """The committed tables of a study whose runs are not in the record."""
    for path in paths:
        header, *rows = csv.reader(path.read_text("utf-8").splitlines())
        caption = _STUDY_CAPTIONS.get(path.stem, f"Calibration of {path.stem}, best reading first")
        yield TextTable(path.stem, caption, header, rows, 3 if path.stem == "faults" else 1)


def pages(results: Results, everything: list[Findings], replays: Mapping[str, Runs]) -> dict[str, str]:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals |= {"artefacts": artefacts, "ledgers": ledgers, "legend": legend, "paper_tables": paper_tables}
    templates.globals |= {"everything": everything, "DERIVED": DERIVED}
    studies, origins = results.project.root / "paper_tables", provenance.origins(results, replays)
    index = templates.get_template("index.html").render(
        faults=results.faults,
        chart=agreement_chart(everything),
        power=list(_study(sorted(studies.glob("power/*.csv")))),
        provenance=[provenance.execution_table(results, replays), provenance.machine_table(results)],
    )
    found = {"index.html": index}
    for findings in everything:
        calibration = [studies / "calibration" / f"{findings.name}-{name}.csv" for name in findings.paper.algorithms]
        found[f"paper-{findings.name}.html"] = templates.get_template("paper.html").render(
            findings=findings,
            views=cell_views(findings, origins),
            calibration=list(_study([path for path in calibration if path.is_file()])),
            deviations=[entry for entry in results.project.deviations if entry.paper == findings.name],
        )
    return found
