"""A paper's Markdown page, and the README's answers."""

from typing import NamedTuple

from memetic_replication.plan.outputs import Kind, Output, markdown_page_stem
from memetic_replication.report import legend
from memetic_replication.report.answers import Answer, claim_caveats
from memetic_replication.report.findings import Findings
from memetic_replication.report.grounds.story import HoldUpStory
from memetic_replication.report.markdown.rendering import render_markdown
from memetic_replication.report.story import PaperStory
from memetic_replication.report.tables.headline import columns_table

_OF_A_COMPARISON = {
    Kind.COMPARISON: "errors",
    Kind.COMPARISON_RANKS: "ranks",
    Kind.COMPARISON_TESTS: "tests",
    Kind.RANK_DIAGRAM: "diagram",
}


class _Link(NamedTuple):
    text: str
    path: str


class _Linked(NamedTuple):
    """One line of the list of files."""

    caption: str
    links: list[_Link]


def _link(output: Output, text: str) -> _Link:
    return _Link(text, output.paths["svg" if output.is_figure else "md"])


def _files(findings: Findings) -> dict[str, list[_Linked]]:
    """By the heading of their list."""
    plan, paper = findings.plan, findings.paper

    def of(key: str, *kinds: Kind) -> list[Output]:
        return [output for output in plan.outputs_of(*kinds) if output.key == key]

    tables = []
    for key, table in plan.all_tables.items():
        links = [_link(output, "printed beside ours") for output in of(key, Kind.DIFF)]
        links += [_link(output, legend.spoken(output.reading)) for output in of(key, Kind.PRINTED_TABLE)]
        tables.append(_Linked(table.printed.title, links))
    tables += [_Linked("The independent numbers", [_link(output, "counts")]) for output in of("", Kind.CONFIRMATION)]

    figures = [
        _Linked(spec.caption, [_link(o, legend.spoken(o.reading)) for o in of(key, Kind.CONFIGURED_FIGURE)])
        for key, spec in paper.figures.items()
    ]
    figures += [_Linked("Printed errors against ours", [_link(o, "figure")]) for o in of("", Kind.SCATTER_FIGURE)]
    figures += [_Linked("How well other algorithms match", [_link(o, "figure")]) for o in of("", Kind.CONTROLS_FIGURE)]

    own = []
    for key, comparison in paper.comparisons.items():
        readings = plan.comparisons[key].readings
        for reading in readings:
            outputs = [output for output in of(key, *_OF_A_COMPARISON) if output.reading == reading]
            caption = f"{comparison.caption}, {legend.spoken(reading)}" if len(readings) > 1 else comparison.caption
            own.append(_Linked(caption, [_link(output, _OF_A_COMPARISON[output.kind]) for output in outputs]))
    for output in plan.outputs_of(Kind.SUMMARY):
        own.append(_Linked(paper.summaries[output.key].caption, [_link(output, "table")]))
    return {"Printed tables": tables, "Figures": figures, "Comparisons of our own": own}


def paper_page(findings: Findings, path: str) -> str:
    return render_markdown(
        "paper.md",
        path,
        findings.build.caveat,
        story=PaperStory(findings),
        legend=legend,
        columns=columns_table(findings),
        claim_caveats=claim_caveats,
        files=_files(findings),
    )


def papers_block(everything: list[Findings]) -> str:
    papers = [(findings.paper, f"{markdown_page_stem(findings.name)}.md", Answer(findings)) for findings in everything]
    return render_markdown("papers.md", "README.md", "", papers=papers)


def hold_up_block(story: HoldUpStory) -> str:
    return render_markdown("hold_up_answer.md", "README.md", "", story=story)
