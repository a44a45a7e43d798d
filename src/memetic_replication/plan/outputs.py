"""Every table and figure that is made for a paper: each path once, known before anything is computed."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, Reading
from memetic_replication.config.schema import Paper
from memetic_replication.errors import UserError
from memetic_replication.plan.lineups import Lineup
from memetic_replication.plan.numbers import BoundTable

SUMMARY_FIGURE, AGREEMENT_FIGURE = "figures/summary.svg", "figures/agreement.svg"  # these two cover all papers
# Of each paper, in a build's statistics/
TIDY_TABLES = ["errors", "curves", "cells", "summary", "ranks", "wilcoxon", "verdicts", "columns", "claims", "controls"]
TIDY_TABLES += ["ablations", "audit", "confirmation", "confirmation-verdicts"]
BASELINE_LEDGER_PATHS = [
    f"results/baselines/{name}.csv" for name in ("verdicts", "confirmation", "columns", "controls")
]


class Kind(Enum):
    """`report/outputs.py` has the function that makes each."""

    PRINTED_TABLE = auto()  # in the paper's layout, with our numbers
    FROM_PRINTED_MEANS = auto()  # its ranks or p-values, worked out from its own means
    DIFF = auto()  # printed numbers beside ours
    CONFIRMATION = auto()
    COMPARISON = auto()
    COMPARISON_RANKS = auto()
    COMPARISON_TESTS = auto()
    SUMMARY = auto()
    CONTROLS_FIGURE = auto()
    SCATTER_FIGURE = auto()
    DEPARTURE_FIGURE = auto()
    RANK_DIAGRAM = auto()
    CONFIGURED_FIGURE = auto()
    MARKDOWN_PAGE = auto()  # the paper's whole story


_FIGURES = Kind.CONTROLS_FIGURE, Kind.SCATTER_FIGURE, Kind.DEPARTURE_FIGURE, Kind.RANK_DIAGRAM, Kind.CONFIGURED_FIGURE


def table_folder(paper: str) -> str:
    return f"paper_tables/regenerated/{paper}"


def figure_folder(paper: str) -> str:
    return f"figures/{paper}"


def markdown_page_stem(paper: str) -> str:
    return f"results/papers/{paper}"


@dataclass(frozen=True)
class Output:
    paper: str
    kind: Kind
    name: str  # of its files
    section: str  # the part of the config that asks for it, such as `comparisons`...
    key: str  # ...and its key there
    reading: Reading = AS_WRITTEN

    @property
    def is_figure(self) -> bool:
        return self.kind in _FIGURES

    @property
    def category(self) -> str:
        """In the report that Snakemake's `--report` makes."""
        if self.is_figure:
            return "Figures"
        if self.kind == Kind.MARKDOWN_PAGE:
            return "Summary"
        return "Diffs" if self.kind == Kind.DIFF else "Tables"

    @property
    def stem(self) -> str:
        """Its path without a suffix, under the project and under a build."""
        if self.kind == Kind.MARKDOWN_PAGE:
            return markdown_page_stem(self.paper)
        folder = figure_folder(self.paper) if self.is_figure else table_folder(self.paper)
        return f"{folder}/{self.name}"

    @property
    def paths(self) -> dict[str, str]:
        """By format."""
        if self.is_figure:
            return {"svg": f"{self.stem}.svg"}
        formats = ["md"] if self.kind in (Kind.DIFF, Kind.MARKDOWN_PAGE) else ["csv", "md", "tex"]
        return {suffix: f"{self.stem}.{suffix}" for suffix in formats}


def _in_reading(name: str, reading: Reading) -> str:
    return f"{name}-{AS_RUN}" if reading == AS_RUN else name


def _of_printed_tables(name: str, section: str, tables: list[BoundTable]) -> Iterator[Output]:
    for table in tables:
        key = table.printed.name
        for reading in table.readings:
            yield Output(name, Kind.PRINTED_TABLE, _in_reading(f"table-{key}", reading), section, key, reading)
        if table.printed.is_derived:
            yield Output(name, Kind.FROM_PRINTED_MEANS, f"table-{key}-from-printed", section, key)
        yield Output(name, Kind.DIFF, f"table-{key}-diff", section, key)


def _of_verdicts(name: str, paper: Paper, tables: list[BoundTable]) -> Iterator[Output]:
    """The figures that only columns with printed means or medians have."""
    algorithms = {number.algorithm for table in tables for number in table.numbers if number.is_headline}
    if algorithms:
        yield Output(name, Kind.CONTROLS_FIGURE, "controls", "tables", "")
        yield Output(name, Kind.SCATTER_FIGURE, "published-against-ours", "tables", "")
    for key in paper.departures:
        if any(key in paper.as_run_departures(algorithm) for algorithm in algorithms):
            yield Output(name, Kind.DEPARTURE_FIGURE, f"departure-{key}", "departures", key)


def _of_comparisons(name: str, paper: Paper, comparisons: dict[str, Lineup]) -> Iterator[Output]:
    for key, lineup in comparisons.items():
        for reading in lineup.readings:
            stem = _in_reading(key, reading)
            yield Output(name, Kind.COMPARISON, stem, "comparisons", key, reading)
            if paper.comparisons[key].ranked:
                yield Output(name, Kind.COMPARISON_RANKS, f"{stem}-ranks", "comparisons", key, reading)
                yield Output(name, Kind.COMPARISON_TESTS, f"{stem}-tests", "comparisons", key, reading)
                yield Output(name, Kind.RANK_DIAGRAM, f"{stem}-ranks", "comparisons", key, reading)


def _of_figures(name: str, paper: Paper, figures: dict[str, Lineup]) -> Iterator[Output]:
    for key, lineup in figures.items():
        readings = (AS_WRITTEN,) if paper.figures[key].kind == "initialisation" else lineup.readings
        for reading in readings:
            yield Output(name, Kind.CONFIGURED_FIGURE, _in_reading(key, reading), "figures", key, reading)


def list_outputs(
    name: str,
    paper: Paper,
    tables: list[BoundTable],
    confirmation_tables: list[BoundTable],
    comparisons: dict[str, Lineup],
    figures: dict[str, Lineup],
) -> list[Output]:
    outputs = [
        *_of_printed_tables(name, "tables", tables),
        *_of_printed_tables(name, "confirmation.tables", confirmation_tables),
        *_of_verdicts(name, paper, tables),
        *_of_comparisons(name, paper, comparisons),
        *(Output(name, Kind.SUMMARY, key, "summaries", key) for key in paper.summaries),
        *_of_figures(name, paper, figures),
        Output(name, Kind.MARKDOWN_PAGE, name, "", ""),
    ]
    if paper.confirmation:
        outputs.insert(0, Output(name, Kind.CONFIRMATION, "confirmation", "confirmation", ""))
    first_with_stem: dict[str, Output] = {}
    for output in outputs:
        first = first_with_stem.setdefault(output.stem.casefold(), output)  # some file systems ignore case
        if first is not output:
            place, other = f"{output.section}.{output.key}", f"{first.section}.{first.key}".rstrip(".")
            raise UserError(f"{paper.file}: {place}: it would overwrite {first.stem} of {other}; rename it")
    return outputs
