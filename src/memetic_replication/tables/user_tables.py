"""A user's own results, long or wide, per run or summarised, read into the same entries as a paper's table."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from memetic_replication.analysis.intervals import STATISTICS, summarise
from memetic_replication.errors import UserError
from memetic_replication.problems.suites import Suite
from memetic_replication.tables.labels import count_of, function_of, squeezed, statistic_of
from memetic_replication.tables.printed import NumberReader, Printed, is_number
from memetic_replication.tables.published import Entry
from memetic_replication.tables.sheets import Row, read_rows, squared_off

# The headings of columns that hold labels
_AXES = {
    "function": ("function", "functions", "fun", "func", "fn", "f", "fid", "functionid", "problem", "benchmark"),
    "algorithm": ("algorithm", "algorithms", "alg", "algo", "method", "optimizer", "optimiser", "solver"),
    "dimension": ("dimension", "dimensions", "dim", "d"),
    "evaluations": ("evaluations", "evals", "fes", "nfev", "checkpoint", "budget"),
    "statistic": ("statistic", "stat", "measure", "metric"),
    "run": ("run", "seed", "trial", "repetition", "runid"),
}
_PLAIN_VALUES = ("error", "value", "fitness", "result", "finalerror", "errors", "values")
_Labels = dict[str, Any]  # by axis


@dataclass(frozen=True)
class UserTable:
    entries: list[Entry]  # a dimension of 0 stands for one that the file does not give
    per_run: bool
    ignored: list[str]  # headings of columns that were not used


def _axis_of(heading: str) -> str | None:
    return next((axis for axis, names in _AXES.items() if squeezed(heading) in names), None)


def _label(axis: str, text: str, suite: Suite) -> Any:
    if axis in ("algorithm", "run"):
        return text or None
    return (
        function_of(text, suite)
        if axis == "function"
        else statistic_of(text)
        if axis == "statistic"
        else count_of(text)
    )


def _find_header(path: Path, rows: list[Row], suite: Suite) -> int:
    """Titles may stand above it, and the corner above the functions may be empty."""
    for index, row in enumerate(rows[:-1]):
        filled = [cell for cell in row.cells if cell]
        named = [cell for cell in filled[1:] if not is_number(cell) and function_of(cell, suite)]
        if len(filled) > 1 and ("function" in map(_axis_of, filled) or named):
            return index
        below = rows[index + 1].cells
        if any(row.cells[1:]) and not function_of(row.cells[0], suite) and function_of(below[0], suite):
            return index
    raise UserError(
        f"{path}: found no header with rows of results under it; the simplest has the columns function,mean"
    )


def _label_columns(header: Row, body: list[Row], suite: Suite) -> dict[int, str]:
    axes = {column: axis for column, heading in enumerate(header.cells) if (axis := _axis_of(heading))}
    across = any(function_of(cell, suite) and not is_number(cell) for cell in header.cells)
    first = [row.cells[0] for row in body if row.cells[0]]
    if across and axes.get(0) == "function" and not function_of(first[0] if first else "", suite):
        del axes[0]  # the corner names the headings, not the column under it
    if 0 not in axes and not across and "function" not in axes.values():
        axes[0] = "function"
    elif 0 not in axes and across and not function_of(header.cells[0], suite):
        is_run = all(re.fullmatch(r"(?i)(run|seed)? ?\d+", label) for label in first)
        axes[0] = "statistic" if all(map(statistic_of, first)) else "run" if is_run else "algorithm"
    return axes


def _heading_labels(heading: str, taken: set[str], suite: Suite) -> _Labels | None:
    """What a heading says about the numbers under it; None if it is only a name."""
    if "function" not in taken:
        return {"function": function} if (function := function_of(heading, suite)) else None
    if squeezed(heading) in _PLAIN_VALUES:
        return {}
    if "statistic" not in taken and (statistic := statistic_of(heading)):
        return {"statistic": statistic}
    if re.fullmatch(r"(?i)(run|seed|trial|r)?[ _]*\d{1,3}", heading):
        return {"run": heading}
    if count := count_of(heading):
        if re.match(r"(?i)d(im\w*)?\W*\d|\d+-?d$", heading):
            return {"dimension": count}
        if re.match(r"(?i)\d|fes|eval", heading):
            return {"evaluations": count}
    return None


def _value_columns(path: Path, header: Row, axes: dict[int, str], suite: Suite) -> dict[int, _Labels]:
    """Unknown headings are algorithms, unless other headings are understood."""
    place, taken = f"{path}, row {header.number}", set(axes.values())
    others = {column: heading for column, heading in enumerate(header.cells) if column not in axes}
    names = [axes.get(column) or heading for column, heading in enumerate(header.cells)]
    if "" in names:
        raise UserError(
            f"{place}: column {names.index('') + 1} has values but no heading; "
            "if commas are decimal marks, separate the columns with semicolons"
        )
    if twice := [name for name in names if names.count(name) > 1]:
        raise UserError(f"{place}: there are two columns for {twice[0]!r}; remove one")
    known = {
        c: labels for c, heading in others.items() if (labels := _heading_labels(heading, taken, suite)) is not None
    }
    if any("run" in labels for labels in known.values()):  # a mean beside the runs only repeats them
        known = {column: labels for column, labels in known.items() if "run" in labels}
    if not known and not taken & {"algorithm"} and "function" in taken:
        known = {column: {"algorithm": heading} for column, heading in others.items()}
    if not known:
        raise UserError(f"{place}: no column holds results; name one error, mean, median, best, worst or std")
    return known


def _numbers(
    path: Path, body: list[Row], axes: dict[int, str], values: dict[int, _Labels], suite: Suite
) -> Iterator[tuple[int, _Labels, Printed]]:
    reader, above = NumberReader(row.cells[column] for row in body for column in values), dict[int, str]()
    known: dict[tuple[str, str], Any] = {}
    for row in body:
        place, labels = f"{path}, row {row.number}", {}
        if not any(row.cells[column] for column in values):
            continue
        for column, axis in axes.items():
            text = above[column] = row.cells[column] or above.get(column, "")  # merged cells
            if (axis, text) not in known:
                known[axis, text] = _label(axis, text, suite)
            if (label := known[axis, text]) is None:
                hint = f"; {suite.name} has F1 to F{len(suite.functions)}" if axis == "function" else ""
                raise UserError(f"{place}: {text!r} names no {axis}{hint}")
            labels[axis] = label
        for column, own in values.items():
            if printed := reader.read(row.cells[column], place):
                yield row.number, labels | own, printed


def read_user_table(path: Path, suite: Suite, statistic: str = "mean") -> UserTable:
    """`statistic` is what a lone, unlabelled number for a function is taken to be."""
    rows = read_rows(path)
    header, *below = squared_off(rows[_find_header(path, rows, suite) :])
    body = [row for row in below if row.cells != header.cells]
    axes = _label_columns(header, body, suite)
    values = _value_columns(path, header, axes, suite)
    groups: dict[tuple[Any, ...], list[Printed]] = defaultdict(list)
    seen: dict[tuple[Any, ...], int] = {}
    for number, labels, printed in _numbers(path, body, axes, values, suite):
        subject = (
            labels.get("algorithm", path.stem),
            labels["function"],
            labels.get("dimension", 0),
            labels.get("evaluations"),
        )
        key = *subject, labels.get("statistic"), labels.get("run")
        if printed.value < -suite.floor:
            raise UserError(f"{path}, row {number}: {printed.text} is negative; give errors, with the bias subtracted")
        if key in seen and key[-2:] != (None, None):
            raise UserError(f"{path}, row {number}: F{subject[1]} is already given in row {seen[key]}; remove one")
        seen[key] = number
        groups[key[:-1]].append(printed)
    if not groups:
        raise UserError(f"{path} has a header in row {header.number}, but no results under it")

    per_run = any(key[-1] is not None for key in seen) or any(len(group) > 1 for group in groups.values())
    entries = []
    for (algorithm, function, dimension, evaluations, given), group in groups.items():
        summary = {given or statistic: group[0]}
        if per_run and not given:
            errors = np.array([printed.value for printed in group])
            summary = {
                s: Printed.exactly(float(summarise(errors, s))) for s in STATISTICS if len(group) > 1 or s != "std"
            }
        entries += [
            Entry(path.name, "", algorithm, function, dimension, evaluations, *pair) for pair in summary.items()
        ]
    ignored = [heading for column, heading in enumerate(header.cells) if column not in axes and column not in values]
    return UserTable(entries, per_run, ignored)
