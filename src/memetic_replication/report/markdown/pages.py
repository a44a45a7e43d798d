"""Each part's Markdown page, and the README's answers."""

from typing import NamedTuple

from memetic_replication.plan import outputs
from memetic_replication.plan.outputs import Kind, Output, markdown_page_of
from memetic_replication.report import legend
from memetic_replication.report.claim_words import RULE
from memetic_replication.report.findings import Findings
from memetic_replication.report.hold_up import HoldUpStory
from memetic_replication.report.makers import Shown, makes, shown
from memetic_replication.report.markdown.rendering import render_markdown
from memetic_replication.report.story import PaperStory
from memetic_replication.report.tables.headline import columns_table

_OF_A_COMPARISON = {
    outputs.COMPARISON: "errors",
    outputs.COMPARISON_RANKS: "ranks",
    outputs.COMPARISON_TESTS: "tests",
    outputs.RANK_DIAGRAM: "diagram",
}


class _Link(NamedTuple):
    text: str
    path: str


class _Linked(NamedTuple):
    """One line of the list of files."""

    caption: str
    links: list[_Link]


def _files(findings: Findings) -> dict[str, list[_Linked]]:
    """By the heading of their list."""
    plan, paper = findings.plan, findings.paper

    def of(key: str, *kinds: Kind) -> list[Output]:
        return plan.outputs_of(*kinds, key=key)

    tables = []
    for key, table in plan.all_tables.items():
        links = [_Link("printed beside ours", output.path) for output in of(key, outputs.DIFF)]
        links += [_Link(legend.spoken(output.reading), output.path) for output in of(key, outputs.PRINTED_TABLE)]
        tables.append(_Linked(table.printed.title, links))
    tables += [
        _Linked("The independent numbers", [_Link("counts", output.path)]) for output in of("", outputs.CONFIRMATION)
    ]

    figures = [
        _Linked(spec.caption, [_Link(legend.spoken(o.reading), o.path) for o in of(key, outputs.CONFIGURED_FIGURE)])
        for key, spec in paper.figures.items()
    ]
    figures += [
        _Linked("Printed errors against ours", [_Link("figure", o.path)]) for o in of("", outputs.SCATTER_FIGURE)
    ]
    figures += [
        _Linked("How well other algorithms match", [_Link("figure", o.path)]) for o in of("", outputs.CONTROLS_FIGURE)
    ]

    own = []
    for key, comparison in paper.comparisons.items():
        readings = plan.comparisons[key].readings
        for reading in readings:
            made = [output for output in of(key, *_OF_A_COMPARISON) if output.reading == reading]
            caption = f"{comparison.caption}, {legend.spoken(reading)}" if len(readings) > 1 else comparison.caption
            own.append(_Linked(caption, [_Link(_OF_A_COMPARISON[output.kind], output.path) for output in made]))
    for output in plan.outputs_of(outputs.SUMMARY):
        own.append(_Linked(paper.summaries[output.key].caption, [_Link("table", output.path)]))
    own += [_Linked(o.kind.title, [_Link(o.kind.form, o.path)]) for o in plan.outputs if o.kind.title]
    return {"Printed tables": tables, "Figures": figures, "Comparisons of our own": own}


@makes(outputs.PAPER_PAGE)
def paper_page(findings: Findings, output: Output) -> str:
    return render_markdown(
        "paper.md",
        output.path,
        findings.build.caveat,
        story=PaperStory(findings),
        legend=legend,
        columns=columns_table(findings),
        claims_rule=RULE,
        files=_files(findings),
    )


@makes(outputs.HOLD_UP_PAGE)
def hold_up_page(findings: Findings, output: Output) -> str:
    def one(kind: Kind, key: str = "") -> Shown:
        return shown(findings, kind, key=key)[0]

    story = HoldUpStory(findings)
    return render_markdown("hold_up.md", output.path, findings.build.caveat, story=story, one=one, kinds=outputs)


def papers_block(everything: list[Findings]) -> str:
    stories = {markdown_page_of(findings.name): PaperStory(findings) for findings in everything}
    return render_markdown("papers.md", "README.md", "", stories=stories)
