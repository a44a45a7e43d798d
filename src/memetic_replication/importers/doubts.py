"""Layouts that were read to the end, but only by a guess that could rank the wrong thing. Each is refused."""

import re
import shlex
from collections.abc import Iterator

from memetic_replication.importers.function_labels import is_function
from memetic_replication.importers.layouts import Layout

_SETTING = re.compile(r"(?i)[mnk]|np|pop\w*|size|objs?|objectives|vars?|variables|constraints")
_DIMENSIONS = {"2", "3", "5", "10", "15", "20", "25", "30", "40", "50", "100", "200", "500", "905", "1000"}


def _flag(layout: Layout, column: int, role: str) -> str:
    return f"--column {shlex.quote(f'{layout.headings[column] or column + 1}={role}')}"


def _as_algorithms(layout: Layout, columns: set[int]) -> str:
    return " ".join(_flag(layout, column, "results") for column in sorted(columns))


def _labels(layout: Layout, column: int) -> set[str]:
    return set(layout.body.cells[:200, column]) - {""}


def doubts_about(layout: Layout) -> Iterator[str]:
    """Each names the flags that settle it, either way."""
    whole = {column for column in layout.guessed if all(map(str.isdecimal, _labels(layout, column)))}
    others = set(layout.values) - whole
    for column in sorted(whole) if others else ():
        is_constant = len(_labels(layout, column) - {"0"}) == len(_labels(layout, column)) == 1 < len(layout.body.cells)
        if _SETTING.fullmatch(layout.headings[column]) or (is_constant and column < min(others)):
            yield (
                f"{layout.headings[column]!r} could be a setting or an algorithm; say which with "
                f"{_flag(layout, column, 'ignore')}, or with {_as_algorithms(layout, set(layout.values))}"
            )

    sizes = layout.axes.get("dimension", -1)
    is_among_results = sizes not in layout.stated and any(column < sizes for column in layout.guessed)
    if is_among_results and layout.headings[sizes] == "D" and not _labels(layout, sizes) <= _DIMENSIONS:
        yield (
            f"'D' could be the dimension or an algorithm; say which with {_flag(layout, sizes, 'dimension')}, "
            f"or with {_as_algorithms(layout, {*layout.values, sizes})}"
        )

    names, last = layout.axes.get("algorithm", -1), len(layout.headings) - 1
    are_unknown = all("function" in own and not is_function(own["function"]) for own in layout.values.values())
    if are_unknown and not layout.stated and max(layout.values) < names < last:
        first = min(layout.values)
        yield (
            f"its results seem to stand before the algorithms' names; if {layout.headings[last]!r} holds them, add "
            f"{_flag(layout, last, 'error')} {_flag(layout, first, 'function')}; "
            f"if not, add {_flag(layout, last, 'ignore')}"
        )
