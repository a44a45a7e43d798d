"""Picks a sheet's rows of results, and reads their labels."""

import shlex
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.function_labels import FunctionLabel, function_label, is_function, is_numbered
from memetic_replication.importers.headings import Labels, labels_of, names_values, said_in, settle
from memetic_replication.importers.hints import Hints, NoTable, Notebook, RowFilter, listed
from memetic_replication.importers.labels import count_of, statistic_of
from memetic_replication.importers.layouts import Layout
from memetic_replication.importers.measures import has_a_measures_word, is_other_measure, may_sum_up, only_sums_up
from memetic_replication.importers.numbers import holds_number, is_absent

BLOCK = "the lines between its blocks"
_TEXT_AXES = "function", "algorithm", "statistic", "run"
_FOOTER = object()  # in place of the label of a row that sums others up


class NoRowsKept(NoTable):
    """`--where` leaves nothing of this sheet."""


def _lines_between(layout: Layout) -> tuple[np.ndarray, list[str]]:
    """The rows that hold no results but a title, `D = 30`, or the header again; and what each says."""
    cells, values = layout.body.cells, list(layout.values)
    is_spanned = (cells[:, :1] == cells).all(axis=1) & (cells.shape[1] > 2)  # one heading across all columns
    is_spanned[is_spanned] = [not holds_number(text) for text in cells[is_spanned, values[0]]]
    is_lone = (cells[:, values] == "").all(axis=1)
    is_lone[is_lone] = (cells[is_lone] != "").sum(axis=1) == 1
    is_lone[is_lone] = [not is_numbered("".join(row)) for row in cells[is_lone]]
    is_header, used = np.zeros(len(cells), bool), [*values, *layout.axes.values()]
    for row in layout.header.rows:
        is_header |= (cells[:, used] == row[used]).all(axis=1)
    between = (is_lone | is_spanned | is_header).nonzero()[0]
    return between, ["" if is_header[row] else next(filter(None, cells[row])) for row in between]


def _said_above(line: str) -> Labels:
    if not line:
        return {}
    return said_in(line) or labels_of(line, False) or {}


def _body_rows(layout: Layout, notebook: Notebook) -> pd.DataFrame:
    """The rows of results, with what the last line above each says."""
    between, texts = _lines_between(layout)
    lines = [" ".join(layout.header.titles), *texts]
    notebook.look_for_suites(layout.body.title, lines)
    frame = pd.DataFrame({BLOCK: np.searchsorted(between, np.arange(len(layout.body.cells)))})
    said = pd.DataFrame(list(map(_said_above, lines)), index=range(len(lines)))
    for axis in {"dimension", "evaluations", "runs"} & {*said}:
        frame[f"{axis} above"] = said[axis].ffill().fillna(0).astype(int).to_numpy()[frame[BLOCK]]
    return frame.drop(index=between)


def _filled_down(layout: Layout, rows: pd.Index, column: int) -> pd.Series:
    """As for merged cells. A name may also stand in the middle of its block of statistics."""
    own = pd.Series(layout.body.cells[rows, column], rows, object)
    if len(own) and own.iloc[0] == "" and layout.axes.get("statistic", column) != column:
        statistics = layout.body.cells[rows, layout.axes["statistic"]]
        names = own.mask(own == "").groupby(np.cumsum(statistics == statistics[0]))
        if (names.count() == 1).all():
            return names.transform("first")
    return own.mask(own == "").ffill().fillna("")


def _is_the_same(text: str, wanted: str) -> bool:
    if text.casefold() == wanted.casefold():
        return True
    try:
        return float(text) == float(wanted)
    except ValueError:
        return False


def _passes(text: str, filters: list[RowFilter]) -> bool:
    """Of the filters on one column, any may keep a row, and any may drop it."""
    matching = [own for own in filters if _is_the_same(text, own.value)]
    if any(not own.keeps for own in matching):
        return False
    return bool(matching) or not any(own.keeps for own in filters)


def _kept_by_filters(layout: Layout, rows: pd.Index, hints: Hints) -> np.ndarray:
    title, by_column = layout.body.title, dict[int, list[RowFilter]]()
    for own in hints.where:
        if not (columns := layout.columns_called(own.heading)):
            raise UserError(f"{title} has no column {own.heading!r} for --where; it has {listed(layout.headings, 20)}")
        by_column.setdefault(columns[0], []).append(own)
    is_kept = np.ones(len(rows), bool)
    for column, filters in by_column.items():
        texts = _filled_down(layout, rows, column)
        present = texts[is_kept].unique()
        is_kept &= texts.isin([text for text in present if _passes(text, filters)]).to_numpy()
        if not is_kept.any():
            raise NoRowsKept(f"{title}: --where keeps no row; {filters[0].heading!r} has {listed(present)}")
    return is_kept


def _function_texts(layout: Layout, rows: pd.Index, kept: pd.Index) -> pd.Series:
    """The label in the column of functions, with any names that further columns give."""
    leading = _filled_down(layout, rows, layout.axes["function"])
    texts = leading[kept]
    for column in layout.function_names:
        names = pd.Series(layout.body.cells[rows, column], rows, object)
        if "" in names.to_numpy():  # a merged cell reaches as far as its function's
            names = names.mask(names == "").groupby(leading).ffill().fillna("")
        if names[kept].nunique() == 1 and leading[kept].nunique() > 1:  # a suite's, which tells nothing apart
            continue
        pairs = pd.MultiIndex.from_arrays([texts, names[kept]])
        codes, distinct = pairs.factorize()
        texts = pd.Series(np.array([_with_name(text, name) for text, name in distinct], object)[codes], kept)
    return texts


def _with_name(text: str, name: str) -> str:
    label = function_label(text)
    if not name or not text or name == label.name or (label.number is None and only_sums_up(text)):
        return text
    return str(FunctionLabel(label.number, f"{label.name} {name}".strip()))


def _function_labels(texts: list[str], is_stated: bool) -> list[Any]:
    """Among numbered functions, an unknown label may be a problem or a summary, and only the user can say which."""
    are_numbered = any(map(is_numbered, texts))
    labels: list[Any] = []
    for text in texts:
        if is_function(text):
            labels.append(str(function_label(text)))
        elif only_sums_up(text) or (are_numbered and may_sum_up(text)):
            labels.append(_FOOTER)
        elif text and (is_stated or not are_numbered):
            labels.append(text)
        else:
            labels.append(None)
    return labels


def _algorithm_labels(texts: list[str]) -> list[Labels | None]:
    """Rows, like columns, may be called `Alpha_std` or `Rank`. Only a statistic is taken out of a row's name."""
    found: list[Labels | None] = []
    for text in texts:
        labels = labels_of(text, False, texts) or {}
        if is_other_measure(text, texts):
            found.append(None)
        else:
            found.append(labels if "statistic" in labels else {"algorithm": text})
    settle([labels for labels in found if labels])
    return found


def _other_label(axis: str, text: str, is_optional: bool) -> Any:
    """None if it cannot be read."""
    if is_absent(text) and (is_optional or (text and axis not in _TEXT_AXES)):
        return 0
    if axis == "algorithm":
        return _FOOTER if only_sums_up(text) else text or None
    if axis == "run":
        return _FOOTER if statistic_of(text) or has_a_measures_word(text) else text or None
    label = statistic_of(text) if axis == "statistic" else count_of(text)
    if label is None and axis == "statistic" and names_values(text):
        return ""
    if label is None and has_a_measures_word(text):
        return _FOOTER
    return label


def _unreadable(layout: Layout, axis: str, row: int, text: str) -> UserError:
    column = layout.axes[axis]
    key = shlex.quote(layout.headings[column] or str(column + 1))
    remedy = "correct it, or remove the row"
    if text:
        remedy = f"correct it, or leave its rows out with --where {shlex.quote(f'{key.strip(chr(39))}!={text}')}"
    if text and axis == "function":
        remedy += f"; if it is a problem's name, add --column {key}=function"
    return UserError(f"{layout.body.place(row)}: {text!r} names no {axis}; {remedy}")


def _read_axis(layout: Layout, frame: pd.DataFrame, axis: str, texts: pd.Series, footers: list[str]) -> pd.DataFrame:
    """Adds its column to `frame`, and drops the rows whose label shows that they hold no results."""
    codes, distinct_texts = pd.factorize(texts[frame.index])
    distinct = list(distinct_texts)
    if axis == "function":
        labels = _function_labels(distinct, layout.axes[axis] in layout.stated)
    elif axis == "algorithm" and len(distinct) <= 500 and "" not in distinct and not _has_bare_names(layout):
        parsed = _algorithm_labels(distinct)
        labels = [_FOOTER if own is None else own.get("algorithm", "") for own in parsed]
        statistics = [own.get("statistic", "") if own else "" for own in parsed]
        if "statistic" not in layout.axes and any(statistics):
            frame["statistic"] = np.array(statistics, object)[codes]
    else:
        labels = [_other_label(axis, text, _is_optional(layout, axis)) for text in distinct]
    is_unknown = np.array([label is None for label in labels], bool)[codes]
    for position in is_unknown.nonzero()[0]:
        if any(layout.body.cells[frame.index[position], list(layout.values)]):
            raise _unreadable(layout, axis, frame.index[position], distinct[codes[position]])
    footers += [text for text, label in zip(distinct, labels, strict=True) if label is _FOOTER]
    is_read = np.array([label is not None and label is not _FOOTER for label in labels], bool)
    blank, kind = ("", object) if axis in _TEXT_AXES else (0, int)
    frame[axis] = np.array([label if read else blank for label, read in zip(labels, is_read, strict=True)], kind)[codes]
    return frame[is_read[codes]]


def _has_bare_names(layout: Layout) -> bool:
    """Where further columns say what each row is, an algorithm may be called `de_best` or `low_rank`."""
    return "function" in layout.axes and ("run" in layout.axes or "statistic" in layout.axes)


def _is_optional(layout: Layout, axis: str) -> bool:
    """An empty cell of such a column is no merged one: it says nothing."""
    return axis in ("used", "generations") or (axis == "evaluations" and "run" in layout.axes)


def _numbered(layout: Layout, frame: pd.DataFrame) -> pd.Series:
    """Row k of each block is function k."""
    numbers = pd.Series(layout.body.numbers[frame.index], frame.index).groupby(frame[BLOCK])
    if (after_a_gap := numbers.diff() > 1).any():
        raise UserError(
            f"{layout.body.place(after_a_gap.idxmax())} follows an empty row, which may stand for a function; "
            "--numbered-rows cannot tell, so add a column of functions"
        )
    return "F" + (numbers.cumcount() + 1).astype(str)


def _look_for_suites(layout: Layout, rows: pd.Index, notebook: Notebook) -> None:
    notebook.look_for_suites(layout.body.title, [layout.body.remarks, *layout.headings])
    for column, heading in enumerate(layout.headings):
        if column not in layout.values and column not in layout.measures:
            place = f"{layout.body.title}, column {heading or column + 1!r}"
            notebook.look_for_suites(place, pd.unique(layout.body.cells[rows, column]))


def label_rows(layout: Layout, hints: Hints, notebook: Notebook) -> pd.DataFrame:
    """A column for each axis that the rows give, indexed by the row's place in the body."""
    own_notebook = replace(notebook, suites={})  # a sheet of which no row is kept says nothing of the suite
    frame, footers = _body_rows(layout, own_notebook), list[str]()
    rows = frame.index
    if hints.numbered_rows:
        frame["function"] = _numbered(layout, frame)
    frame = frame[_kept_by_filters(layout, rows, hints)]
    notebook.suites = own_notebook.suites | notebook.suites
    _look_for_suites(layout, frame.index, notebook)
    for axis in sorted(layout.axes, key=lambda axis: axis not in _TEXT_AXES):
        column = layout.axes[axis]
        if axis == "function":
            frame["merged"] = layout.body.cells[frame.index, column] == ""
            texts = _function_texts(layout, rows, frame.index)
        elif _is_optional(layout, axis):
            texts = pd.Series(layout.body.cells[rows, column], rows, object)
        else:
            texts = _filled_down(layout, rows, column)
        frame = _read_axis(layout, frame, axis, texts, footers)
    if footers:
        notebook.notes.append(f"Rows that hold no results: {listed(footers, 20)}.")
    if "dimension above" in frame and "dimension" not in frame:
        frame["dimension"] = frame["dimension above"]
    if "evaluations above" in frame and not {"checkpoint", "evaluations"} & {*frame}:
        frame["checkpoint"] = frame["evaluations above"]
    if "runs above" in frame:
        frame["runs"] = frame["runs above"]
    return frame
