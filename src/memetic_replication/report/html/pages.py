"""The report's pages: static, and with nothing to fetch."""

from memetic_replication.plan.parts import parts_of, plan_part
from memetic_replication.report.answers import all_answers
from memetic_replication.report.claim_words import RULE
from memetic_replication.report.figures.overview import agreement_chart
from memetic_replication.report.figures.summary import rivals_chart, summary_chart
from memetic_replication.report.findings import Findings
from memetic_replication.report.hold_up import HoldUpStory
from memetic_replication.report.html.cited_docs import doc_as_page
from memetic_replication.report.html.claim_views import claim_views
from memetic_replication.report.html.number_views import number_views
from memetic_replication.report.html.paper_view import PaperView, study_table
from memetic_replication.report.html.provenance import provenance_files
from memetic_replication.report.html.rendering import render
from memetic_replication.report.origin import origin_table
from memetic_replication.report.results import Results
from memetic_replication.report.story import PaperStory
from memetic_replication.report.tables import headline, printed
from memetic_replication.report.tables.confirmation import sources_table


def summary_page(results: Results, executed: str = "") -> str:
    """`executed` says which runs were made for this report. Only a check knows that."""
    project, everything = results.build.project, results.papers
    folder = project.root / "paper_tables" / "power"
    power = study_table(folder / "miss-rates.csv", "How often a correct algorithm fails to agree")
    power += study_table(folder / "false-alarms.csv", "False alarms on a correct algorithm")
    power += study_table(folder / "faults.csv", "Deliberate faults", labels=3)
    shown = {findings.name for findings in everything}
    return render(
        "index.html",
        results,
        everything=everything,
        stories=[PaperStory(findings) for findings in everything],
        left_out=[name for name in project.papers if name not in shown],
        executed=executed,
        origin=origin_table(project.root) if executed else None,
        headline=headline,
        confirmation=sources_table(everything),
        summary=summary_chart(everything),
        rivals=rivals_chart(everything),
        agreement=agreement_chart(everything),
        hold_up=HoldUpStory(results.ground) if results.ground else None,
        power=power,
    )


def _paper_page(findings: Findings, results: Results) -> str:
    return render(
        "paper.html",
        results,
        findings=findings,
        story=PaperStory(findings),
        view=PaperView(findings),
        printed=printed,
        headline=headline,
        claims_rule=RULE,
        claims=claim_views(findings),
        numbers=number_views(findings),
    )


def all_pages(results: Results) -> dict[str, str]:
    """By file name. Every part of the project gets one, if only to say that it is left out."""
    project, pages = results.build.project, {}
    left_out = set(parts_of(project, project.experiments)) - {part.name for part in results.parts}
    for part in (plan_part(project, name) for name in left_out):
        pages[part.page] = render("left_out.html", results, title=part.title)
    pages |= {findings.part.page: _paper_page(findings, results) for findings in results.judged}
    for findings in results.judged:
        pages |= {page: doc_as_page(path, results) for page, path in findings.plan.cited_docs.items()}
    if ground := results.ground:
        baselines = {findings.name: all_answers(findings) for findings in results.baselines}
        story = HoldUpStory(ground)
        pages[ground.part.page] = render("hold_up.html", results, findings=ground, story=story, baselines=baselines)
    return pages | provenance_files(results) | {"index.html": summary_page(results)}
