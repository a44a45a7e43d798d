"""What passes between the user and the reader: the flags that steer it, and what it has to report."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from memetic_replication.errors import UserError
from memetic_replication.importers.sheets import Sheet
from memetic_replication.problems.suites import Suite

if TYPE_CHECKING:
    from memetic_replication.importers.layouts import Layout

_SUITE = re.compile(
    r"(?i)(?<![a-z])(?:(cec|isda)[\s_'’.-]{0,3}(?:20)?(\d\d)(?!\d)|(bbob|lsgo|soco|pbo|sbox|classic(?=$|\n))(?![a-z]))"
)


class NoTable(UserError):
    """The sheet holds something else, such as notes. Beside sheets that hold results, it is skipped."""


class RowFilter(NamedTuple):
    """`--where HEADING=VALUE`, or `HEADING!=VALUE`."""

    heading: str  # or the column's number, from 1
    value: str
    keeps: bool = True


@dataclass(frozen=True)
class Hints:
    """What the user says outright."""

    sheets: Sequence[str] = ()
    columns: Mapping[str, str] = field(default_factory=dict)  # a role for each heading, or for each number from 1
    names: Sequence[str] = ()  # of the columns of a file without a header
    where: Sequence[RowFilter] = ()
    statistic: str | None = None  # of numbers that the file does not label
    numbered_rows: bool = False  # row k is function k
    last_row: str | None = None  # of a competition's matrix: `errors` or `evaluations`
    numbering: str | None = None  # of a suite that has two: `code` or `consecutive`
    subtract_bias: bool = False
    assume_suite: bool = False
    higher_is_better: bool = False
    # For the audit of a manuscript. Its tables may repeat each other's labels, and this takes those of tests and ranks.
    take_summary: Callable[[Sheet], bool] | None = None


@dataclass
class Notebook:
    """What the reader comes across beside the numbers."""

    notes: list[str] = field(default_factory=list)  # what was left out or assumed
    suites: dict[str, str] = field(default_factory=dict)  # those that are named, each with the first place to do so
    known_columns: set[str] = field(default_factory=set)  # the keys of `Hints.columns` that some sheet has
    files: list[Path] = field(default_factory=list)  # that results were read from
    layouts: list["Layout"] = field(default_factory=list)  # of the sheets that held results
    suite: Suite | None = None  # that the functions should be of

    def look_for_suites(self, place: str, texts: Iterable[str]) -> None:
        for series, year, name in _SUITE.findall("\n".join(texts)):
            self.suites.setdefault(f"{series.upper()} 20{year}" if series else name.upper(), place)


def without_suites(text: str) -> str:
    return _SUITE.sub("", text).strip(" _-:/")


def listed(items: Iterable[object], most: int = 8) -> str:
    texts = list(dict.fromkeys(map(str, items)))
    if len(texts) <= most:
        return ", ".join(texts)
    return f"{', '.join(texts[:most])} and {len(texts) - most} more"
