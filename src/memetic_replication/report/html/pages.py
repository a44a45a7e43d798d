"""The report's summary and its page for each paper: static, and with nothing to fetch."""

import csv
from collections import defaultdict
from functools import partial
from pathlib import Path

from memetic_replication.analysis.audit import AuditRow
from memetic_replication.analysis.verdicts import VerdictRow
from memetic_replication.plan.outputs import Kind
from memetic_replication.report.figures.overview import agreement_chart
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable
from memetic_replication.report.grounds.story import HOLD_UP_TITLE, HoldUpStory
from memetic_replication.report.html.claim_views import claim_views
from memetic_replication.report.html.number_views import number_views
from memetic_replication.report.html.rendering import HOLD_UP_PAGE, page_of, paper_page_name, render
from memetic_replication.report.outputs import make
from memetic_replication.report.results import Results
from memetic_replication.report.tables import headline, printed
from memetic_replication.report.tables.confirmation import sources_table


def _study_table(path: Path, caption: str, labels: int = 1) -> list[TextTable]:
    """A committed table of a study, if the project has it. Its runs are not in the record."""
    if not path.is_file():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        lines = list(csv.reader(file))
    return [TextTable(caption, lines[0], lines[1:], labels)] if lines else []


def summary_page(results: Results, executed: str = "") -> str:
    """`executed` says which runs were made for this report. Only a check knows that."""
    build, everything = results.build, results.papers
    papers, folder = [findings.name for findings in everything], build.project.root / "paper_tables" / "power"
    power = _study_table(folder / "miss-rates.csv", "How often a correct algorithm misses the 99% interval")
    power += _study_table(folder / "false-alarms.csv", "False alarms on a correct algorithm")
    power += _study_table(folder / "faults.csv", "Deliberate faults", labels=3)
    return render(
        "index.html",
        results,
        everything=everything,
        left_out=[name for name in build.project.papers if name not in papers],
        executed=executed,
        headline=headline,
        claims={findings.name: claim_views(findings) for findings in everything},
        confirmation=sources_table(everything),
        chart=agreement_chart(everything),
        power=power,
    )


def _paper_page(findings: Findings, results: Results) -> str:
    plan, calibration = findings.plan, []
    for algorithm in findings.paper.algorithms:
        name = f"{findings.name}-{algorithm}"
        path = findings.project.root / "paper_tables" / "calibration" / f"{name}.csv"
        calibration += _study_table(path, f"Calibration of {name}, best reading first")
    explained: dict[str, list[VerdictRow]] = defaultdict(list)  # by departure
    for verdict in findings.rows(VerdictRow):
        for cause in verdict.explained_by:
            explained[cause].append(verdict)
    return render(
        "paper.html",
        results,
        findings=findings,
        make=partial(make, findings),
        printed=printed,
        status=headline.headline_table([findings]),
        claims=claim_views(findings),
        views=number_views(findings),
        explained=dict(explained),
        audit=findings.rows(AuditRow),
        calibration=calibration,
        deviations=[entry for entry in findings.project.deviations if entry.paper == findings.name],
        overview_figures=plan.outputs_of(Kind.CONTROLS_FIGURE, Kind.SCATTER_FIGURE),
        confirmation=plan.outputs_of(Kind.CONFIRMATION),
        regenerated=plan.outputs_of(Kind.PRINTED_TABLE),
        from_printed_means={output.key: output for output in plan.outputs_of(Kind.FROM_PRINTED_MEANS)},
        departure_figures={output.key: output for output in plan.outputs_of(Kind.DEPARTURE_FIGURE)},
        other_figures=plan.outputs_of(Kind.RANK_DIAGRAM, Kind.CONFIGURED_FIGURE),
        own_tables=plan.outputs_of(Kind.COMPARISON, Kind.COMPARISON_RANKS, Kind.COMPARISON_TESTS, Kind.SUMMARY),
    )


def part_pages(results: Results) -> dict[str, str]:
    """By file name."""
    pages = {page_of(findings.plan): _paper_page(findings, results) for findings in results.judged}
    if results.ground:
        story = HoldUpStory(results.ground)
        pages[HOLD_UP_PAGE] = render("hold_up.html", results, story=story, baselines=results.baselines)
    return pages


def left_out_pages(results: Results) -> dict[str, str]:
    """One for every part of the project, to stand in if the build leaves that part out."""
    project = results.build.project
    titles = {paper_page_name(name): paper.title for name, paper in project.with_a_page.items()}
    if project.common_ground:
        titles[HOLD_UP_PAGE] = HOLD_UP_TITLE
    return {page: render("left_out.html", results, title=title) for page, title in titles.items()}
