"""Finds the rows that make a sheet's header, and each column's heading in them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from memetic_replication.errors import UserError
from memetic_replication.importers.function_labels import is_function, is_numbered
from memetic_replication.importers.headings import axis_of, labels_of, names_errors
from memetic_replication.importers.hints import Hints, NoTable
from memetic_replication.importers.labels import count_of
from memetic_replication.importers.measures import may_sum_up
from memetic_replication.importers.numbers import holds_number, is_absent, is_number
from memetic_replication.importers.sheets import Sheet

_ROWS_SEARCHED = 50
_WORDS_OF_A_TITLE = 6  # at least; no heading has as many


class Header(NamedTuple):
    titles: list[str]  # the lines above it
    rows: np.ndarray  # its cells
    parts: list[list[str]]  # of each column's heading, from the top down
    body: Sheet  # all that lies under it
    place: str
    is_evident: bool  # or else it is merely a row of words above a row of numbers


def names_a_function(heading: str) -> bool:
    return not is_number(heading) and "function" in (labels_of(heading, True) or ())


def _is_header(row: Sequence[str], below: Sequence[str], hints: Hints) -> bool:
    filled = [cell for cell in row if cell]
    words = [cell for cell in filled if not is_number(cell)]
    if len(row) == 1:
        return bool(words) and names_errors(words[0]) and holds_number(below[0])
    if len(set(filled)) > 1:
        has_results = any(holds_number(cell) and not cell.isdecimal() for cell in filled)
        if any(map(names_a_function, filled[1:])) and not has_results:
            return True
        if any(axis_of(cell) or cell in hints.columns for cell in words):
            return True
    is_numeric = sum(map(holds_number, row[1:])) > len(words)
    if axis_of(below[0]) and not any(below[1:]):  # pandas names the rows' labels on a line of their own
        return any(row[1:]) and not is_numeric
    if not any(row[1:]) or is_function(row[0]) or (is_numeric and (is_number(row[0]) or may_sum_up(row[0]))):
        return False
    return is_function(below[0]) and any(map(holds_number, below[1:]))


def _continues_below(row: Sequence[str]) -> bool:
    return (not row[0] or bool(axis_of(row[0]))) and not any(map(holds_number, row)) and not all(map(is_absent, row))


def _continues_above(above: Sequence[str], top: Sequence[str], is_one_row: bool) -> bool:
    upper, own = [cell for cell in above[1:] if cell], [cell for cell in top[1:] if cell]
    if not upper or holds_number(above[0]) or any(len(cell.split()) >= _WORDS_OF_A_TITLE for cell in upper):
        return False
    repeats_itself = is_one_row and len(set(own)) < len(own)
    groups_columns = len(set(upper)) > 1 and len(upper) <= max(len(own), 2) and not above[0]
    return repeats_itself or groups_columns or not own


def _extent(cells: np.ndarray, first: int) -> range:
    """A header has up to three rows: algorithms over statistics, say."""
    last = first
    while last + 2 < len(cells) and last - first < 2 and _continues_below(cells[last + 1]):
        last += 1
    while first and last - first < 2 and _continues_above(cells[first - 1], cells[first], first == last):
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


def _is_lsgo_output(sheet: Sheet) -> bool:
    """The large-scale competition's own output has no header, and is told by its form."""
    if sheet.cells.shape[1] != 3 or not all(map(is_number, sheet.cells[:1000].ravel())):
        return False
    counts = {count_of(cell) or 0 for cell in set(sheet.cells[:, 0])}
    return min(counts) >= 1000 and len(counts) <= 20 and all(map(is_numbered, set(sheet.cells[:, 1])))


def _named(sheet: Sheet, names: Sequence[str]) -> Header:
    if len(names) != sheet.cells.shape[1]:
        raise UserError(f"{sheet.title} has {sheet.cells.shape[1]} columns, but --names gives {len(names)}")
    return Header([], sheet.cells[:0], [[name] for name in names], sheet, sheet.place(0), is_evident=True)


def _starting_at(sheet: Sheet, first: int, is_evident: bool) -> Header:
    extent = _extent(sheet.cells, first)
    titles = [" ".join(dict.fromkeys(filter(None, row))) for row in sheet.cells[: extent.start]]
    table = sheet.rows(slice(extent.start, None)) if extent.start else sheet
    rows = table.cells[: len(extent)]
    body = replace(table, numbers=table.numbers[len(rows) :], cells=table.cells[len(rows) :])
    return Header(titles, rows, _heading_parts(rows), body, table.place(0), is_evident)


def _lack_of_a_header(sheet: Sheet) -> NoTable:
    top = sheet.cells[:_ROWS_SEARCHED]
    if lists := [cell for cell in top.ravel() if re.match(r"[\[(].*\d.*,", cell)]:
        return NoTable(f"{sheet.title}: cells such as {lists[0][:40]!r} hold lists; give each result a cell of its own")
    if not any(map(holds_number, top.ravel())):
        return NoTable(
            f"{sheet.title}: found no header with rows of results under it; the simplest has the columns function,mean"
        )
    if any(not holds_number(cell) for cell in top[:, 0]):
        return NoTable(f"{sheet.title} has no header: add one, or name the columns, as in --names function,run,error")
    return NoTable(
        f"{sheet.title} has no header and no function labels: name the columns, as in "
        "--names function,run,error; if row k holds function k, also add --numbered-rows"
    )


def _with_names_out_of_the_corners(sheet: Sheet) -> Sheet:
    """Each algorithm may have a block that repeats the header, with its name in the corner and nothing under that."""
    cells = sheet.cells
    is_header = (cells[:, 1:] == cells[0, 1:]).all(axis=1)
    if is_header.sum() < 2 or (is_header != (cells[:, 0] != "")).any() or any(map(is_function, cells[is_header, 0])):
        return sheet
    named = cells.copy()
    named[:, 0] = cells[is_header, 0][is_header.cumsum() - 1]
    named[0, 0], is_header[0] = "algorithm", False
    return replace(sheet, cells=named).rows(~is_header)


def find_header(sheet: Sheet, hints: Hints) -> Header:
    if hints.names:
        return _named(sheet, hints.names)
    sheet = _with_names_out_of_the_corners(sheet)
    cells = sheet.cells
    searched = range(min(len(cells) - 1, _ROWS_SEARCHED))
    for row in searched:
        if _is_header(cells[row], cells[row + 1], hints):
            return _starting_at(sheet, row, is_evident=True)
    if _is_lsgo_output(sheet):
        return _named(sheet, ["checkpoint", "function", "error"])
    for row in searched:
        if any(map(holds_number, cells[row])):
            break
        below = cells[row + 1]
        if any(map(holds_number, below)) and all(
            cells[row, k] or not holds_number(below[k]) for k in range(len(below))
        ):
            return _starting_at(sheet, row, is_evident=False)
    raise _lack_of_a_header(sheet)
