"""The function that makes each kind of output in a paper's plan, and the files that cover all papers."""

from collections.abc import Callable
from dataclasses import replace

from memetic_replication.plan.outputs import AGREEMENT_FIGURE, SUMMARY_FIGURE, Kind, Output
from memetic_replication.report.figures import curves, departures, overview, populations, summary
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable, markdown_body
from memetic_replication.report.grounds.findings import GroundFindings
from memetic_replication.report.grounds.story import HoldUpStory
from memetic_replication.report.grounds.tables import cost_table
from memetic_replication.report.ledgers import BASELINE_LEDGERS, LEDGERS
from memetic_replication.report.legend import MATCH_NOTE, READINGS_NOTE
from memetic_replication.report.markdown.pages import hold_up_block, paper_page, papers_block
from memetic_replication.report.tables import comparisons, confirmation, headline, methods, printed, summaries

SHARED_PATHS = [*(ledger.path for ledger in LEDGERS), SUMMARY_FIGURE, AGREEMENT_FIGURE]
BLOCK_NAMES = {"headline", "explained", "telling", "confirmation", "costs", "options", "papers"}
BLOCK_NAMES |= {"baselines", "baseline-costs", "hold-up"}
_CONFIGURED_FIGURES = {
    "convergence": curves.convergence_figure,
    "scaling": curves.scaling_figure,
    "initialisation": populations.initialisation_figure,
}


def _configured_figure(findings: Findings, output: Output) -> Plot:
    return _CONFIGURED_FIGURES[findings.paper.figures[output.key].kind](findings, output)


_MAKERS: dict[Kind, Callable[[Findings, Output], TextTable | Plot]] = {
    Kind.PRINTED_TABLE: printed.regenerated,
    Kind.FROM_PRINTED_MEANS: printed.from_printed_means,
    Kind.DIFF: printed.diff,
    Kind.CONFIRMATION: confirmation.parts_table,
    Kind.COMPARISON: comparisons.errors_of,
    Kind.COMPARISON_RANKS: comparisons.ranks_of,
    Kind.COMPARISON_TESTS: comparisons.tests_of,
    Kind.RANK_DIAGRAM: comparisons.diagram_of,
    Kind.SUMMARY: summaries.summary_table,
    Kind.CONTROLS_FIGURE: overview.controls_map,
    Kind.SCATTER_FIGURE: overview.scatter,
    Kind.DEPARTURE_FIGURE: departures.departure_figure,
    Kind.CONFIGURED_FIGURE: _configured_figure,
}


def make(findings: Findings, output: Output) -> TextTable | Plot:
    """A figure is not drawn until it is rendered."""
    return replace(_MAKERS[output.kind](findings, output), caveat=findings.build.caveat)


def _encoded(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content


def paper_files(findings: Findings) -> dict[str, bytes]:
    """Every table and figure of a paper, and its Markdown page, by path."""
    files: dict[str, bytes] = {}
    for output in findings.plan.outputs:
        if output.kind == Kind.MARKDOWN_PAGE:
            files[output.paths["md"]] = paper_page(findings, output.paths["md"]).encode()
        else:
            made = make(findings, output)
            files |= {path: _encoded(made.render(suffix)) for suffix, path in output.paths.items()}
    return files


def shared_files(everything: list[Findings], caveat: str) -> dict[str, bytes]:
    """The ledgers and the charts of all papers, by path."""
    files = {ledger.path: ledger.text(everything, caveat).encode() for ledger in LEDGERS}
    chart = summary.summary_chart(everything)
    files[SUMMARY_FIGURE] = replace(chart, caveat=caveat, background=[READINGS_NOTE, MATCH_NOTE]).render()
    files[AGREEMENT_FIGURE] = replace(overview.agreement_chart(everything), caveat=caveat).render()
    return files


def baseline_ledgers(baselines: list[Findings], caveat: str) -> dict[str, bytes]:
    return {ledger.path: ledger.text(baselines, caveat).encode() for ledger in BASELINE_LEDGERS}


def blocks(everything: list[Findings]) -> dict[str, str]:
    """What `memrep record` puts between two markers of their name in the README and the docs."""
    tables = {
        "headline": headline.headline_table(everything),
        "explained": headline.explained_table(everything),
        "telling": headline.telling_table(everything),
        "confirmation": confirmation.sources_table(everything),
        "costs": headline.cost_table(everything),
        "options": methods.options_table(),
    }
    return {name: markdown_body(table) for name, table in tables.items()} | {"papers": papers_block(everything)}


def baseline_blocks(baselines: list[Findings], ground: GroundFindings | None) -> dict[str, str]:
    texts = {"baselines": markdown_body(headline.baselines_table(baselines))}
    if ground:
        texts["baseline-costs"] = markdown_body(cost_table(ground))
        texts["hold-up"] = hold_up_block(HoldUpStory(ground))
    return texts
