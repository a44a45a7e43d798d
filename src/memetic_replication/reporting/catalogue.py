"""Every table, diff and figure of a paper, by its path. The paths are known before anything is computed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from memetic_replication.analysis.verdicts import headline_entries
from memetic_replication.reporting import comparison_tables, paper_tables
from memetic_replication.reporting.departure_figures import departure_figure
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.formats import TextTable
from memetic_replication.reporting.overview_figures import controls_map, scatter
from memetic_replication.reporting.paper_figures import paper_figure
from memetic_replication.reporting.plots import Plot
from memetic_replication.reporting.summary_tables import summary_table
from memetic_replication.tables.published import DERIVED

_FORMATS = "csv", "md", "tex"


@dataclass(frozen=True)
class Item:
    stem: str  # under the project, and under a build
    suffixes: tuple[str, ...]
    make: Callable[[], TextTable | Plot]

    @property
    def paths(self) -> list[str]:
        return [f"{self.stem}.{suffix}" for suffix in self.suffixes]


def table_folder(paper: str) -> str:
    return f"paper_tables/regenerated/{paper}"


def _table(findings: Findings, name: str, make: Callable[..., TextTable], *arguments: object) -> Item:
    suffixes = ("md",) if name.endswith("-diff") else _FORMATS
    return Item(f"{table_folder(findings.name)}/{name}", suffixes, partial(make, findings, *arguments))


def _figure(findings: Findings, name: str, make: Callable[..., Plot], *arguments: object) -> Item:
    return Item(f"figures/{findings.name}/{name}", ("svg",), partial(make, findings, *arguments))


def printed_tables(findings: Findings) -> list[Item]:
    """The paper's tables with our numbers, and its ranks and p-values from its own means."""
    items = []
    for table in findings.tables:
        for reading in paper_tables.readings_of(findings, table):
            name = paper_tables.in_reading(f"table-{table.name}", reading)
            items.append(_table(findings, name, paper_tables.regenerated, table, reading))
        if table.spec.fixed.statistic in DERIVED:
            items.append(_table(findings, f"table-{table.name}-from-printed", paper_tables.from_printed, table))
    return items


def own_tables(findings: Findings) -> list[Item]:
    """The tables that the paper did not print."""
    items = []
    for key, reading in findings.project.comparisons(findings.name):
        name = paper_tables.in_reading(key, reading)
        items.append(_table(findings, name, comparison_tables.errors_of, key, reading))
        if findings.paper.comparisons[key].ranked:
            items.append(_table(findings, f"{name}-ranks", comparison_tables.ranks_of, key, reading))
            items.append(_table(findings, f"{name}-tests", comparison_tables.tests_of, key, reading))
    return items + [_table(findings, name, summary_table, name) for name in findings.paper.summaries]


def tables(findings: Findings) -> list[Item]:
    return printed_tables(findings) + own_tables(findings)


def diffs(findings: Findings) -> list[Item]:
    return [_table(findings, f"table-{table.name}-diff", paper_tables.diff, table) for table in findings.tables]


def departure_figures(findings: Findings) -> dict[str, Item]:
    """For each departure of a column that has printed numbers."""
    printed = {entry.algorithm.partition("+")[0] for entry, _ in headline_entries(findings.paper, findings.tables)}
    names = {name for algorithm in printed for name in findings.paper.as_run_departures(algorithm)}
    return {
        name: _figure(findings, f"departure-{name}", departure_figure, name)
        for name in findings.paper.departures
        if name in names
    }


def overview_figures(findings: Findings) -> list[Item]:
    if not headline_entries(findings.paper, findings.tables):
        return []
    return [_figure(findings, "controls", controls_map), _figure(findings, "published-against-ours", scatter)]


def other_figures(findings: Findings) -> list[Item]:
    diagrams = [
        _figure(findings, f"{paper_tables.in_reading(key, reading)}-ranks", comparison_tables.diagram_of, key, reading)
        for key, reading in findings.project.comparisons(findings.name)
        if findings.paper.comparisons[key].ranked
    ]
    return diagrams + [_figure(findings, name, paper_figure, name) for name in findings.paper.figures]


def figures(findings: Findings) -> list[Item]:
    return [*overview_figures(findings), *departure_figures(findings).values(), *other_figures(findings)]


KINDS = {"tables": tables, "diffs": diffs, "figures": figures}


def paths(findings: Findings, *kinds: str) -> list[str]:
    return [path for kind in kinds or KINDS for item in KINDS[kind](findings) for path in item.paths]
