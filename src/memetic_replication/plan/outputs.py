"""Every table and figure that is made for a part of the report: each path once, known before anything is computed."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from memetic_replication.config.cells import Cell
from memetic_replication.config.grounds import CommonGround
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, Reading
from memetic_replication.config.project import COMMON_GROUND, Project
from memetic_replication.config.schema import NO_FLOOR, Paper
from memetic_replication.errors import UserError
from memetic_replication.plan.lineups import Lineup
from memetic_replication.plan.numbers import BoundTable

# These three cover all papers.
SUMMARY_FIGURE, RIVALS_FIGURE, AGREEMENT_FIGURE = "figures/summary.svg", "figures/rivals.svg", "figures/agreement.svg"
Form = Literal["table", "diff", "figure", "page"]


@dataclass(frozen=True, eq=False)
class Kind:
    """A function in `report/` that is marked with `@makes(KIND)` makes the outputs of each."""

    form: Form
    title: str = ""  # with one, a paper's pages show it among the comparisons, and need not know of it


PRINTED_TABLE = Kind("table")  # in the paper's layout, with our numbers
FROM_PRINTED_MEANS = Kind("table")  # its ranks or p-values, worked out from its own means
DIFF = Kind("diff")  # printed numbers beside ours
CONFIRMATION = Kind("table")
COMPARISON = Kind("table")
COMPARISON_RANKS = Kind("table")
COMPARISON_TESTS = Kind("table")
RANK_DIAGRAM = Kind("figure")
SUMMARY = Kind("table")
CONTROLS_FIGURE = Kind("figure")
SCATTER_FIGURE = Kind("figure")
DEPARTURE_FIGURE = Kind("figure")
CONFIGURED_FIGURE = Kind("figure")
PAPER_PAGE = Kind("page")
GROUND_RANKS = Kind("table")
GROUND_DUELS = Kind("table")
GROUND_ERRORS = Kind("table")
GROUND_TARGETS = Kind("figure")
RANKS_ON_ALL_GROUNDS = Kind("figure")
MEETINGS = Kind("table")
BIAS_TABLE = Kind("table")
HOLD_UP_PAGE = Kind("page")

_FORMATS: dict[Form, list[str]] = {"table": ["csv", "md", "tex"], "diff": ["md"], "figure": ["svg"], "page": ["md"]}


def table_folder(part: str) -> str:
    return f"paper_tables/regenerated/{part}"


def figure_folder(part: str) -> str:
    return f"figures/{part}"


def markdown_page_of(paper: str) -> str:
    return f"results/papers/{paper}.md"


@dataclass(frozen=True)
class Output:
    part: str
    kind: Kind
    name: str  # of its files; for a page, its path in `results/`
    section: str = ""  # the part of the config that asks for it, such as `comparisons`...
    key: str = ""  # ...and its key there
    reading: Reading = AS_WRITTEN

    @property
    def stem(self) -> str:
        """Its path without a suffix, under the project and under a build."""
        if self.kind.form == "page":
            return f"results/{self.name}"
        folder = figure_folder(self.part) if self.kind.form == "figure" else table_folder(self.part)
        return f"{folder}/{self.name}"

    @property
    def paths(self) -> dict[str, str]:
        """By format."""
        return {suffix: f"{self.stem}.{suffix}" for suffix in _FORMATS[self.kind.form]}

    @property
    def path(self) -> str:
        """Of the file to read or look at."""
        return self.paths["svg" if self.kind.form == "figure" else "md"]


@dataclass(frozen=True, eq=False, repr=False)
class Part:
    """Of a report: a paper, a set of baselines with printed tables, or the common ground."""

    project: Project
    name: str
    title: str
    page: str  # in the HTML report
    cells: list[Cell]  # whose cost it accounts for
    cells_read: list[Cell]
    outputs: list[Output]

    def outputs_of(self, *kinds: Kind, key: str | None = None) -> list[Output]:
        return [output for output in self.outputs if output.kind in kinds and key in (None, output.key)]

    @property
    def paths(self) -> list[str]:
        return [path for output in self.outputs for path in output.paths.values()]


def _in_reading(name: str, reading: Reading) -> str:
    return f"{name}-{AS_RUN}" if reading == AS_RUN else name


def _of_printed_tables(name: str, section: str, tables: list[BoundTable]) -> Iterator[Output]:
    for table in tables:
        key = table.printed.name
        for reading in table.readings:
            yield Output(name, PRINTED_TABLE, _in_reading(f"table-{key}", reading), section, key, reading)
        if table.printed.is_derived:
            yield Output(name, FROM_PRINTED_MEANS, f"table-{key}-from-printed", section, key)
        yield Output(name, DIFF, f"table-{key}-diff", section, key)


def _of_verdicts(name: str, paper: Paper, tables: list[BoundTable]) -> Iterator[Output]:
    """The figures that only columns with printed means or medians have."""
    numbers = [number for table in tables for number in table.numbers if number.is_headline]
    if numbers:
        yield Output(name, CONTROLS_FIGURE, "controls", "tables")
    algorithms = {number.algorithm for number in numbers if number.floor(paper) != NO_FLOOR}  # these show ratios
    if algorithms:
        yield Output(name, SCATTER_FIGURE, "published-against-ours", "tables")
    for key in paper.departures:
        if any(key in paper.as_run_departures(algorithm) for algorithm in algorithms):
            yield Output(name, DEPARTURE_FIGURE, f"departure-{key}", "departures", key)


def _of_comparisons(name: str, paper: Paper, comparisons: dict[str, Lineup]) -> Iterator[Output]:
    for key, lineup in comparisons.items():
        for reading in lineup.readings:
            stem = _in_reading(key, reading)
            yield Output(name, COMPARISON, stem, "comparisons", key, reading)
            if paper.comparisons[key].ranked:
                yield Output(name, COMPARISON_RANKS, f"{stem}-ranks", "comparisons", key, reading)
                yield Output(name, COMPARISON_TESTS, f"{stem}-tests", "comparisons", key, reading)
                yield Output(name, RANK_DIAGRAM, f"{stem}-ranks", "comparisons", key, reading)


def _of_figures(name: str, paper: Paper, figures: dict[str, Lineup]) -> Iterator[Output]:
    for key, lineup in figures.items():
        readings = (AS_WRITTEN,) if paper.figures[key].kind == "initialisation" else lineup.readings
        for reading in readings:
            yield Output(name, CONFIGURED_FIGURE, _in_reading(key, reading), "figures", key, reading)


def paper_outputs(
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
        *(Output(name, SUMMARY, key, "summaries", key) for key in paper.summaries),
        *_of_figures(name, paper, figures),
        Output(name, PAPER_PAGE, f"papers/{name}"),
    ]
    if paper.confirmation:
        outputs.insert(0, Output(name, CONFIRMATION, "confirmation", "confirmation"))
    first_with_stem: dict[str, Output] = {}
    for output in outputs:
        first = first_with_stem.setdefault(output.stem.casefold(), output)  # some file systems ignore case
        if first is not output:
            place, other = f"{output.section}.{output.key}", f"{first.section}.{first.key}".rstrip(".")
            raise UserError(f"{paper.file}: {place}: it would overwrite {first.stem} of {other}; rename it")
    return outputs


def ground_outputs(common: CommonGround) -> list[Output]:
    outputs = [
        Output(COMMON_GROUND, HOLD_UP_PAGE, "hold-up"),
        Output(COMMON_GROUND, RANKS_ON_ALL_GROUNDS, "ranks"),
        Output(COMMON_GROUND, MEETINGS, "meetings"),
        Output(COMMON_GROUND, BIAS_TABLE, "centre-bias"),
    ]
    of_each = {"ranks": GROUND_RANKS, "duels": GROUND_DUELS, "errors": GROUND_ERRORS, "targets": GROUND_TARGETS}
    for name in (ground.name for ground in common.grounds):
        outputs += [Output(COMMON_GROUND, kind, f"{name}-{end}", "grounds", name) for end, kind in of_each.items()]
    return outputs
