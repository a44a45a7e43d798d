"""The committed files: each part's, the ledgers and charts of all papers, and the blocks of the docs."""

from collections.abc import Mapping
from dataclasses import replace

from memetic_replication.analysis.tidy_tables import LEDGERS, TidyTable
from memetic_replication.plan.outputs import AGREEMENT_FIGURE, RIVALS_FIGURE, SUMMARY_FIGURE
from memetic_replication.report.figures import overview, summary
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import markdown_body, markdown_text
from memetic_replication.report.hold_up import HoldUpStory
from memetic_replication.report.makers import make
from memetic_replication.report.markdown.pages import papers_block
from memetic_replication.report.results import Results
from memetic_replication.report.tables import confirmation, grounds, headline, methods
from memetic_replication.tidy import rows_csv

_CHARTS = {
    SUMMARY_FIGURE: summary.summary_chart,
    RIVALS_FIGURE: summary.rivals_chart,
    AGREEMENT_FIGURE: overview.agreement_chart,
}
SHARED_PATHS = [*LEDGERS, *_CHARTS]
BLOCK_NAMES = {"headline", "explained", "telling", "confirmation", "costs", "options", "papers"}
BLOCK_NAMES |= {"baselines", "baseline-costs", "hold-up"}


def part_files(findings: Findings) -> dict[str, str | bytes]:
    """Every table and figure of a part, and its Markdown page, by path."""
    files = {}
    for output in findings.part.outputs:
        made = make(findings, output)
        for suffix, path in output.paths.items():
            files[path] = made if isinstance(made, str) else made.render(suffix)
    return files


def ledger_files(ledgers: Mapping[str, TidyTable], everything: list[Findings], caveat: str = "") -> dict[str, bytes]:
    files = {}
    for path, table in ledgers.items():
        rows = [row for findings in everything for row in findings.rows(table.kind)]
        text = rows_csv(table.kind, rows, float_format=".6g", without=table.left_out.split(), caveat=caveat)
        files[path] = text.encode()
    return files


def shared_files(everything: list[Findings], caveat: str = "") -> dict[str, bytes]:
    """The ledgers and the charts of all papers, by path."""
    files = ledger_files(LEDGERS, everything, caveat)
    for path, chart in _CHARTS.items():
        files[path] = replace(chart(everything), caveat=caveat).render()
    return files


def blocks(results: Results) -> dict[str, str]:
    """What stands between two markers of their name in the README and the docs, as far as the results can say."""
    tables, texts = {}, {}
    if results.has_all_papers:
        tables["headline"] = headline.headline_table(results.papers)
        tables["explained"] = headline.explained_table(results.papers)
        tables["telling"] = headline.telling_table(results.papers)
        tables["confirmation"] = confirmation.sources_table(results.papers)
        tables["costs"] = headline.cost_table(results.papers)
        tables["options"] = methods.options_table()
        texts["papers"] = papers_block(results.papers)
    if results.baselines and results.has_all_baselines:
        tables["baselines"] = headline.baselines_table(results.baselines)
    if results.ground:
        tables["baseline-costs"] = grounds.cost_table(results.ground)
        texts["hold-up"] = f"{markdown_text(HoldUpStory(results.ground).answer)}\n"
    return texts | {name: markdown_body(table) for name, table in tables.items()}
