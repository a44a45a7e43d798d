"""The workflow's steps from runs to pages. Each reads the files of earlier steps in a build, and writes its own."""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd

from memetic_replication.analysis.audit import audit_paper
from memetic_replication.analysis.claims import ClaimChecker
from memetic_replication.analysis.controls import column_frames
from memetic_replication.analysis.samples import Samples, errors_frame
from memetic_replication.analysis.summary import curves_frame, summary_frame
from memetic_replication.analysis.verdicts import Judge
from memetic_replication.experiments.builds import Build
from memetic_replication.experiments.results import Results
from memetic_replication.files import write_atomically
from memetic_replication.reporting import catalogue, headline
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.formats import TextTable, markdown_body
from memetic_replication.reporting.ledgers import LEDGERS, ledger
from memetic_replication.reporting.method_tables import options_table
from memetic_replication.reporting.overview_figures import agreement_chart
from memetic_replication.reporting.pages import paper_page, summary_page
from memetic_replication.reporting.plots import Plot
from memetic_replication.reporting.provenance import cells_frame, provenance_files
from memetic_replication.tables.published import PrintedValues
from memetic_replication.tables.tidy import csv_text

# The tables that `memrep record` puts between two markers of their name in the README and the docs
BLOCKS: dict[str, Callable[[list[Findings]], TextTable]] = {
    "papers": headline.outline_table,
    "headline": headline.headline_table,
    "explained": headline.explained_table,
    "costs": headline.cost_table,
    "options": lambda everything: options_table(),
}


def _with_caveat(build: Build, frame: pd.DataFrame) -> pd.DataFrame:
    return frame.assign(caveat=build.caveat) if build.caveat else frame


def _save(findings: Findings, **frames: pd.DataFrame) -> None:
    for name, frame in frames.items():
        write_atomically(findings.build.statistics(findings.name, name), csv_text(_with_caveat(findings.build, frame)))


def summary(findings: Findings) -> None:
    build, cells = findings.build, findings.project.cells_of(findings.name)
    stored = Results(build, cells).required()
    errors = errors_frame(cells, stored)
    _save(findings, errors=errors, summary=summary_frame(Samples(findings.project, [errors]), findings.name))
    _save(findings, curves=curves_frame(cells, stored, findings.paper.runs), cells=cells_frame(build, cells, stored))


def ranks(findings: Findings) -> None:
    _save(findings, ranks=findings.summary.ranks(findings.name))


def wilcoxon(findings: Findings) -> None:
    _save(findings, wilcoxon=findings.summary.tests(findings.name))


def verdicts(findings: Findings) -> None:
    samples, name, tables = findings.samples, findings.name, findings.tables
    judged, ablations = Judge(samples, name, tables).frames()
    columns, controls = column_frames(samples, name, tables, findings.papers)
    claims = ClaimChecker(samples, name, PrintedValues(tables), columns).frame()
    found = [[finding.subject, finding.check, finding.detail] for finding in audit_paper(tables, findings.paper)]
    audit = pd.DataFrame(found, columns=["subject", "check", "detail"])
    _save(
        findings, verdicts=judged, ablations=ablations, columns=columns, controls=controls, claims=claims, audit=audit
    )


def _write_items(kind: str) -> Callable[[Findings], None]:
    def step(findings: Findings) -> None:
        for item in catalogue.KINDS[kind](findings):
            made = replace(item.make(), caveat=findings.build.caveat)
            for path, suffix in zip(item.paths, item.suffixes, strict=True):
                write_atomically(findings.build.folder / path, made.render(suffix))

    return step


PAPER_STEPS = {
    "summary": summary,
    "ranks": ranks,
    "wilcoxon": wilcoxon,
    "verdicts": verdicts,
    **{kind: _write_items(kind) for kind in catalogue.KINDS},
}


def ledgers(build: Build, papers: list[str], available: list[str]) -> None:
    everything = [Findings(build, name, available) for name in papers]
    for name in LEDGERS:
        write_atomically(build.folder / "results" / f"{name}.csv", csv_text(ledger(name, everything), "%.6g"))
    for name, make in BLOCKS.items():
        write_atomically(
            build.folder / "blocks" / f"{name}.md", markdown_body(replace(make(everything), caveat=build.caveat))
        )
    chart: Plot = replace(agreement_chart(everything), caveat=build.caveat)
    write_atomically(build.folder / "figures" / "agreement.svg", chart.render())


def page(findings: Findings, papers: list[str]) -> None:
    write_atomically(findings.build.folder / f"paper-{findings.name}.html", paper_page(findings, papers))


def pages(build: Build, papers: list[str], available: list[str]) -> None:
    everything = [Findings(build, name, available) for name in papers]
    left_out = [name for name in build.project.papers if name not in papers]
    files = {"index.html": summary_page(build, everything, left_out)} | provenance_files(build, papers, None, {})
    for name, text in files.items():
        write_atomically(build.folder / name, text)


def build_committed_files(build: Build, papers: list[str], available: list[str]) -> None:
    """Every step but the pages, in this process. `available` papers may serve the others as neighbours."""
    everything = [Findings(build, name, available) for name in papers]
    for name in dict.fromkeys(other for findings in everything for other in findings.papers):
        summary(Findings(build, name, available))
    for findings in everything:
        for step in list(PAPER_STEPS.values())[1:]:
            step(findings)
    ledgers(build, papers, available)
