"""Finds a sheet's header, and what each of its columns holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from memetic_replication.errors import UserError
from memetic_replication.importers.headings import (
    AXES,
    Labels,
    axis_of,
    is_other_measure,
    labels_of,
    names_errors,
    settle,
)
from memetic_replication.importers.labels import STATISTIC_NAMES, count_of, function_of, squeezed, statistic_of
from memetic_replication.importers.numbers import is_absent, is_number, parts_of
from memetic_replication.importers.sheets import Sheet
from memetic_replication.problems.suites import Suite

ROLES = (*AXES, "used", "error", *STATISTIC_NAMES, "results", "ignore")
_ROWS_SEARCHED = 50
_NAMES = "name the columns with --names, such as --names function,run,error, or add a header"


class NoTable(UserError):
    """The sheet holds something else, such as notes."""


@dataclass(frozen=True)
class Hints:
    """What the user says outright."""

    sheets: Sequence[str] = ()
    columns: Mapping[str, str] = field(default_factory=dict)  # a role for each heading, or for each number from 1
    names: Sequence[str] = ()  # of the columns of a file without a header
    statistic: str | None = None  # of numbers that the file does not label
    subtract_bias: bool = False


@dataclass
class Layout:
    body: Sheet
    titles: list[str]  # the lines above the header
    headings: list[str]
    header_rows: np.ndarray
    axes: dict[str, int] = field(default_factory=dict)  # the columns of labels
    values: dict[int, Labels] = field(default_factory=dict)  # the columns of numbers
    guessed: set[int] = field(default_factory=set)  # those of them that were taken for algorithms, for want of better
    measures: set[int] = field(default_factory=set)  # unused columns that hold times, ranks and the like
    ignored: set[int] = field(default_factory=set)  # unused at the user's word


def _holds_number(cell: str) -> bool:
    return any(map(is_number, parts_of(cell)))


def _is_header(row: Sequence[str], below: Sequence[str], suite: Suite, hints: Hints) -> bool:
    filled = [cell for cell in row if cell]
    words = [cell for cell in filled if not is_number(cell)]
    if len(row) == 1:
        return bool(words) and names_errors(words[0]) and _holds_number(below[0])
    if len(set(filled)) > 1:
        across = [cell for cell in filled[1:] if cell in words and (labels_of(cell, suite, True) or {}).get("function")]
        if across or any(axis_of(cell) or cell in hints.columns for cell in words):
            return True
    numeric = sum(map(_holds_number, row[1:])) > len(words)
    first_is_function = function_of(below[0], suite) and any(map(_holds_number, below[1:]))
    if axis_of(below[0]) and not any(below[1:]):  # pandas names the rows' labels on a line of their own
        return any(row[1:]) and not numeric
    return (
        any(row[1:])
        and not function_of(row[0], suite)
        and bool(first_is_function)
        and not (numeric and is_number(row[0]))
    )


def _header_rows(sheet: Sheet, suite: Suite, hints: Hints) -> range:
    """Titles may stand above it, and it may have several rows: algorithms over statistics, say."""
    cells = sheet.cells
    found = (k for k in range(min(len(cells) - 1, _ROWS_SEARCHED)) if _is_header(cells[k], cells[k + 1], suite, hints))
    if (first := next(found, None)) is None:
        return range(0)
    last = first
    while last + 2 < len(cells) and last - first < 2 and (not cells[last + 1, 0] or axis_of(cells[last + 1, 0])):
        if any(map(_holds_number, cells[last + 1])) or all(map(is_absent, cells[last + 1])):
            break
        last += 1
    while first and last - first < 2 and not any(map(_holds_number, cells[first - 1, :1])):
        above, own = [cell for cell in cells[first - 1, 1:] if cell], [cell for cell in cells[first, 1:] if cell]
        repeats = len(set(own)) < len(own) and first == last
        if not above or not (
            repeats or (len(set(above)) > 1 and len(above) <= max(len(own), 2) and not cells[first - 1, 0]) or not own
        ):
            break
        first -= 1
    return range(first, last + 1)


def _heading_parts(rows: np.ndarray) -> list[list[str]]:
    """For each column. In every row but the last, a heading spans the empty cells after it."""
    parts: list[list[str]] = [[] for _ in rows.T]
    for index, row in enumerate(rows):
        spanning = ""
        for column, cell in enumerate(row):
            lower = rows[index + 1 :, column]
            can_span = not axis_of(spanning) and any(lower) and not any(map(axis_of, lower))
            if cell or not can_span:
                spanning = cell
            if spanning and spanning not in parts[column]:
                parts[column].append(spanning)
    return parts


def _guessed_names(sheet: Sheet, suite: Suite) -> list[str]:
    """The large-scale competition's own output has no header, and is told by its form."""
    if sheet.cells.shape[1] == 3 and all(map(is_number, sheet.cells[:1000].ravel())):
        counts, functions = {count_of(cell) or 0 for cell in set(sheet.cells[:, 0])}, set(sheet.cells[:, 1])
        if min(counts) >= 1000 and len(counts) <= 20 and all(function_of(cell, suite) for cell in functions):
            return ["checkpoint", "function", "error"]
    labelled = any(function_of(cell, suite) and not is_number(cell) for cell in sheet.cells[:_ROWS_SEARCHED, 0])
    if not any(map(_holds_number, sheet.cells[:_ROWS_SEARCHED].ravel())):
        raise NoTable(
            f"{sheet.title}: found no header with rows of results under it; the simplest has the columns function,mean"
        )
    lacking = "no header" if labelled else "no header and no function labels"
    raise NoTable(f"{sheet.title} has {lacking}: {_NAMES}")


def _axis_by_content(cells: np.ndarray, suite: Suite, function_wanted: bool) -> str:
    found = [cell for cell in dict.fromkeys(cells[:5000]) if cell and not is_other_measure(cell)]
    plain = [cell for cell in found if not statistic_of(cell)]
    if not plain:
        return "statistic"
    if function_wanted and any(function_of(cell, suite) for cell in plain):
        return "function"
    kinds = {axis for cell in plain for axis in labels_of(cell, suite, False) or ()}
    return {"run": "run", "dimension": "dimension", "evaluations": "checkpoint"}.get(" ".join(kinds), "algorithm")


def _merged(parts: list[str], suite: Suite, function_wanted: bool) -> Labels | None:
    labels = Labels()
    for part in parts:
        if (own := labels_of(part, suite, function_wanted and "function" not in labels)) is None:
            return None
        if "algorithm" in own and "algorithm" in labels:
            own["algorithm"] = own["whole"] = f"{labels['algorithm']} {own['algorithm']}"
        labels |= own
    return labels


def _keep_results(layout: Layout, candidates: dict[int, Labels], stated: set[int]) -> dict[int, Labels]:
    """Of the columns that might hold results, those that do."""

    def only(wanted: set[int]) -> dict[int, Labels]:
        return {column: labels for column, labels in candidates.items() if column in wanted or column in stated}

    if stated:
        return only(
            {column for column, labels in candidates.items() if "statistic" in labels and "run" not in layout.axes}
        )
    names = {column for column, labels in candidates.items() if labels.keys() == {"algorithm"}}
    if by_run := {column for column, labels in candidates.items() if "run" in labels}:
        return only(by_run)  # a mean beside the runs only repeats them
    if "function" not in layout.axes and (across := {c for c, labels in candidates.items() if "function" in labels}):
        return only(across)
    nameless = {column for column, labels in candidates.items() if "algorithm" not in labels}
    if nameless or "algorithm" in layout.axes:
        candidates = only(nameless or (set(candidates) if len(candidates) == 1 else set()))
        candidates = {c: {k: v for k, v in labels.items() if k != "algorithm"} for c, labels in candidates.items()}
    else:
        layout.guessed = names
    plain = {column for column, labels in candidates.items() if not labels}
    errors = {column for column in plain if names_errors(layout.headings[column])} or plain
    if "run" in layout.axes and not layout.guessed:  # there, `best` is the best value of one run
        best = {column for column, labels in candidates.items() if labels == {"statistic": "best"}}
        if chosen := errors or best:
            return {column: {} for column in chosen}
    return only(set(candidates) - (plain - errors))


def _stated_roles(layout: Layout, hints: Hints) -> dict[int, str]:
    keys = {key if key.isdecimal() else squeezed(key): role for key, role in hints.columns.items()}
    found = {c: keys.get(squeezed(heading)) or keys.get(str(c + 1)) for c, heading in enumerate(layout.headings)}
    return {column: role for column, role in found.items() if role}


def _assign(layout: Layout, parts: list[list[str]], suite: Suite, hints: Hints, context: Labels, place: str) -> None:
    roles, cells = _stated_roles(layout, hints), layout.body.cells
    roles |= {
        c: heading for c, heading in enumerate(layout.headings) if hints.names and heading in ROLES and c not in roles
    }
    numeric = [2 * sum(_holds_number(c) or is_absent(c) for c in own) >= len(own) for own in cells[:200].T]
    across = any(
        not is_number(p) and (labels_of(p, suite, True) or {}).get("function") for own in parts[1:] for p in own
    )
    stated_axes = set(roles.values())
    for column, own in enumerate(parts):
        axis = roles.get(column) or next(
            (found for found in map(axis_of, own) if found and found not in stated_axes), None
        )
        if (
            axis == "function"
            and across
            and column not in roles
            and not function_of(next(filter(None, cells[:, column]), ""), suite)
        ):
            parts[column], axis = [], None  # the corner names the headings, not the column under it
        if axis == "function" and axis in layout.axes:
            layout.measures.add(column)  # a number and a name say the same
        elif axis in layout.axes:
            raise UserError(
                f"{place}: two columns give the {axis}; pick one with --column {layout.headings[column]!r}=ignore"
            )
        elif axis in (*AXES, "used"):
            layout.axes[axis] = column
    layout.ignored = {column for column, role in roles.items() if role == "ignore"}
    rest = [c for c in range(len(parts)) if c not in {*layout.axes.values(), *layout.ignored, *layout.measures}]
    leading = min([c for c in rest if parts[c] and numeric[c] and c], default=len(parts))
    for column in [c for c in rest if c < leading and c not in roles]:
        wanted = "function" not in layout.axes and not across and "function" not in context
        counting = cells[:3, column].tolist() in (["0", "1", "2"][: len(cells)], ["1", "2", "3"][: len(cells)])
        if not parts[column] and counting and not wanted and not across:
            layout.ignored.add(column)  # the row numbers that pandas and R write
        elif not parts[column] or not numeric[column] or (wanted and not layout.axes):
            axis = _axis_by_content(cells[:, column], suite, wanted)
            if axis not in layout.axes and (not parts[column] or column == 0 or axis != "algorithm"):
                layout.axes[axis] = column
    candidates, stated = {}, set()
    for column in (c for c in rest if c not in layout.axes.values() and c not in layout.ignored):
        labels = _merged(parts[column], suite, "function" not in layout.axes and "function" not in context)
        if role := roles.get(column):
            kept = {
                axis: value for axis, value in (labels or {}).items() if axis not in ("statistic", "algorithm", "whole")
            }
            named = {"results": {"algorithm": layout.headings[column]}, "error": {}}.get(role, {"statistic": role})
            candidates[column] = kept | named
            stated.add(column)
        elif not parts[column] and any(map(_holds_number, cells[:200, column])):
            raise UserError(
                f"{place}: column {column + 1} has values but no heading; if commas are decimal marks, separate the "
                f"columns with semicolons, or else say what it is with --column {column + 1}=ROLE"
            )
        elif labels is None:
            layout.measures.add(column)
        elif parts[column] and (numeric[column] or "algorithm" not in labels):
            candidates[column] = labels
    settle(list(candidates.values()))
    layout.values = _keep_results(layout, candidates, stated)


def find_layout(sheet: Sheet, suite: Suite, hints: Hints, context: Labels) -> Layout:
    """`context` is what the names of the sheet and the file say."""
    header = range(0) if hints.names else _header_rows(sheet, suite, hints)
    if header:
        titles = [" ".join(dict.fromkeys(filter(None, row))) for row in sheet.cells[: header.start]]
        table = sheet.rows(slice(header.start, None)) if header.start else sheet
        rows, parts = table.cells[: len(header)], _heading_parts(table.cells[: len(header)])
    else:
        titles, table, rows = [], sheet, sheet.cells[:0]
        parts = [[name] for name in hints.names or _guessed_names(sheet, suite)]
        if len(parts) != sheet.cells.shape[1]:
            raise UserError(f"{sheet.title} has {sheet.cells.shape[1]} columns, but --names gives {len(parts)}")
    body = Sheet(sheet.file, sheet.name, table.numbers[len(rows) :], table.cells[len(rows) :])
    layout, place = Layout(body, titles, [" ".join(own) for own in parts], rows), table.place(0)
    _assign(layout, parts, suite, hints, context, place)
    if not layout.values:
        raise UserError(f"{place}: no column holds results; say which does with --column HEADING=error, or =mean")
    seen: dict[str, int] = {}
    for column, labels in layout.values.items():
        if (other := seen.setdefault(repr(sorted(labels.items())), column)) != column:
            both = " and ".join(dict.fromkeys(repr(layout.headings[c]) for c in (other, column)))
            raise UserError(
                f"{place}: two columns hold the same thing ({both}); drop one with --column {column + 1}=ignore"
            )
    if not ("function" in {*layout.axes, *context} or all("function" in labels for labels in layout.values.values())):
        raise UserError(f"{place}: nothing names the functions; say which column does with --column HEADING=function")
    return layout
