"""What the commands share: printing tables, progress bars, and picking cells by name."""

import sys
import time
from argparse import Namespace

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.progress import Progress
from rich.table import Table
from rich.text import Text

from memetic_replication.config.cells import Cell
from memetic_replication.config.project import Project
from memetic_replication.config.validation import remedy
from memetic_replication.errors import UserError
from memetic_replication.importers.hints import Hints, RowFilter
from memetic_replication.importers.layouts import ROLES
from memetic_replication.report.formats import TextTable
from memetic_replication.runs.costs import duration

_SECONDS_BETWEEN_REPORTS = 10


def _plain(text: str) -> Text:
    return Text("".join(character if character.isprintable() else " " for character in text))


def say(*lines: str) -> None:
    for line in lines:
        print(_plain(line).plain)


def _row_filter(text: str) -> RowFilter:
    heading, sign, value = text.partition("=")
    if not sign or not heading.removesuffix("!"):
        raise UserError(f"--where takes HEADING=VALUE or HEADING!=VALUE, not {text!r}")
    return RowFilter(heading.removesuffix("!").strip(), value.strip(), keeps=not heading.endswith("!"))


def hints_from(arguments: Namespace) -> Hints:
    columns = dict(pair.rpartition("=")[::2] for pair in arguments.column)
    for heading, role in columns.items():
        if not heading or role not in ROLES:
            raise UserError(f"--column takes HEADING=ROLE, and {role!r} is no role; {remedy(role, ROLES)}")
    names = [name.strip() for name in arguments.names.split(",")] if arguments.names else []
    return Hints(
        sheets=arguments.sheet,
        columns=columns,
        names=names,
        where=list(map(_row_filter, arguments.where)),
        statistic=arguments.statistic,
        numbered_rows=arguments.numbered_rows,
        last_row=arguments.last_row,
        numbering=arguments.numbering,
        subtract_bias=arguments.subtract_bias,
        assume_suite=arguments.assume_suite,
        higher_is_better=arguments.higher_is_better,
    )


def show(table: TextTable) -> None:
    """No number is ever cut short: a wide table overflows the terminal instead."""
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for column, heading in enumerate(table.header):
        words = column < table.labels
        longest = max(map(cell_len, [*heading.split(), *(row[column] for row in table.rows)]), default=1)
        grid.add_column(_plain(heading), justify="left" if words else "right", width=longest)
    for row in table.rows:
        grid.add_row(*map(_plain, row))
    console = Console(width=10_000)
    for part in _plain(table.caption), grid, *map(_plain, table.all_notes), "":
        console.print(part)


def progress_bar() -> Progress:
    console = Console(stderr=True)
    return Progress(console=console, transient=True, disable=not console.is_terminal)


class RunProgress:
    """Says now and then how many runs are done, and how long the rest may take. It suits a log too."""

    def __init__(self, runs: int, work: float, cores: int) -> None:
        """`work` is that of all runs, in any unit."""
        self._runs, self._work, self._cores = runs, work, cores
        self._done, self._spent = 0, 0.0
        self._started = self._reported = time.monotonic()

    def advance(self, work: float) -> None:
        self._done += 1
        self._spent += work
        if self._done in (1, self._runs) or time.monotonic() - self._reported > _SECONDS_BETWEEN_REPORTS:
            self._reported = time.monotonic()
            line = f"Progress: {self._done} of {self._runs} runs"
            if self._cores <= self._done < self._runs:
                seconds = (self._reported - self._started) * (self._work - self._spent) / self._spent
                line += f", about {duration(seconds)} left"
            print(line, file=sys.stderr, flush=True)


def select(project: Project, selectors: list[str]) -> list[Cell]:
    cells, chosen = project.all_cells(), dict[str, Cell]()
    for selector in selectors:
        matching = {cell.name: cell for cell in cells if f"{cell.name}/".startswith(f"{selector.rstrip('/')}/")}
        if not matching:
            series = dict.fromkeys(f"{cell.id.paper}/{cell.id.series}" for cell in cells)
            known = [*project.experiments, *series, *(cell.name for cell in cells)]
            raise UserError(f"no cell matches {selector}; {remedy(selector, known, '`memrep list --cells`')}")
        chosen |= matching
    return list(chosen.values()) if selectors else cells
