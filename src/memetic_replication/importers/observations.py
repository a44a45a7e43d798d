"""From a sheet to observations: a row for each number, with all that is known of it."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.doubts import doubts_about
from memetic_replication.importers.headings import Labels
from memetic_replication.importers.hints import Hints, Notebook, listed
from memetic_replication.importers.labels import function_of
from memetic_replication.importers.layouts import Layout, find_layout
from memetic_replication.importers.numbers import NumberReader, Printed, brackets_hold_ranks, parts_of
from memetic_replication.importers.repeats import resolve_repeats
from memetic_replication.importers.rows import label_rows
from memetic_replication.importers.sheets import Sheet
from memetic_replication.problems.suites import Suite

# The labels of an observation, and what stands for "not given".
UNKNOWN = {
    "algorithm": "",
    "function": "",  # its label, until all files are read and it gets a number
    "dimension": 0,
    "checkpoint": 0,
    "used": 0,  # the evaluations of the whole run
    "generations": 0,
    "statistic": "",  # empty for a single run
    "run": "",
    "runs": 0,  # how many a statistic summarises
    "optimum": np.nan,  # the function's least value
    "is_error": False,  # its heading says so
}


def observed(place: str, rows: object, values: object, printed: object = None, **labels: object) -> pd.DataFrame:
    """`printed` is kept for statistics only. A value of NaN is no result."""
    return pd.DataFrame({"value": values} | UNKNOWN | labels | {"printed": printed, "place": place, "row": rows})


class _Numbers(NamedTuple):
    """Each has a row for each of the sheet's rows of results, and a column for each of its columns of results."""

    values: np.ndarray
    printed: np.ndarray | None = None
    deviations: np.ndarray | None = None  # as printed, from cells of the form `mean ± deviation`

    @property
    def has_deviations(self) -> bool:
        return self.deviations is not None and bool(pd.notna(self.deviations).any())


def _plain_numbers(cells: np.ndarray) -> _Numbers | None:
    """The quick way, for a file of nothing but numbers with decimal points, or with decimal commas."""
    texts = cells.ravel()
    if any("," in text for text in texts[:1000]):
        if any("." in text for text in texts) or all(re.fullmatch(r"-?\d+(,\d{3})*", text) for text in texts):
            return None
        texts = np.array([text.replace(",", ".") for text in texts], object)
    try:
        values = np.where(texts == "", "nan", texts).astype(float)
    except ValueError:
        return None
    has_overflowed = any("inf" not in text.lower() for text in texts[np.isinf(values)])
    if has_overflowed or any("_" in text for text in texts):  # Python reads 1_0 as ten
        return None
    return _Numbers(values.reshape(cells.shape))


def _values(printed: np.ndarray) -> np.ndarray:
    values = [number.value if isinstance(number, Printed) else np.nan for number in printed.ravel()]
    return np.array(values).reshape(printed.shape)


def _printed_numbers(layout: Layout, rows: np.ndarray, columns: list[int]) -> _Numbers:
    cells = layout.body.cells[:, columns][rows]
    parts = {id(cell): parts_of(cell) for cell in cells.ravel()}
    reader = NumberReader((text for pair in parts.values() for text in pair), layout.body.has_semicolons)
    has_ranks = brackets_hold_ranks(cells.ravel())
    printed, deviations = np.full((2, *cells.shape), None, object)
    for (row, column), cell in np.ndenumerate(cells):
        number, deviation = parts[id(cell)]
        try:
            printed[row, column] = reader.read_result(number)
            if not (has_ranks and cell.endswith(f"({deviation})")):
                deviations[row, column] = reader.read_result(deviation)
        except UserError as error:
            raise UserError(f"{layout.body.place(int(rows[row]))}{error}") from None
    return _Numbers(_values(printed), printed, deviations)


def _numbers(layout: Layout, rows: np.ndarray, columns: list[int]) -> _Numbers:
    return _plain_numbers(layout.body.cells[:, columns][rows]) or _printed_numbers(layout, rows, columns)


def _add_facts(frame: pd.DataFrame, layout: Layout) -> None:
    for fact, column in layout.facts.items():
        values = pd.Series(_numbers(layout, frame.index.to_numpy(), [column]).values[:, 0], frame.index)
        if "function" in frame:  # a merged cell reaches as far as its function's
            values = values.groupby(frame["function"]).ffill()
        frame[fact] = values.fillna(0).clip(0, 1e9).astype(int) if fact == "runs" else values


def _find_the_optima(frame: pd.DataFrame, layout: Layout, suite: Suite) -> None:
    """A column that equals the suite's optima holds them, whatever it is called."""
    numbers = {label: function_of(label, suite) for label in frame["function"].unique()}
    optima = frame["function"].map({label: suite.bias(n) if n else np.nan for label, n in numbers.items()})
    for column in set(range(len(layout.headings))) - {*layout.axes.values(), *layout.stated}:
        plain = _plain_numbers(layout.body.cells[frame.index][:, [column]]) if optima.nunique() > 1 else None
        if plain and (plain.values[:, 0] == optima).all() and set(layout.values) != {column}:
            layout.values.pop(column, None)
            layout.facts["optimum"] = column
            return


def _joined_deviations(frame: pd.DataFrame, numbers: _Numbers) -> pd.DataFrame:
    """A row of nothing but deviations belongs to the row above."""
    if numbers.deviations is None or "statistic" in frame:
        return frame
    is_alone = np.isnan(numbers.values).all(axis=1) & pd.notna(numbers.deviations).any(axis=1)
    numbers.deviations[np.roll(is_alone, -1)] = numbers.deviations[is_alone]
    return frame[~is_alone]


def _labels_of_column(own: Labels, context: Labels, frame: pd.DataFrame) -> Labels:
    """A row's label outweighs the column's, except for the statistic and the dimension."""
    labels = context | own
    if "evaluations" in labels:
        labels["checkpoint"] = labels.pop("evaluations")
    for axis in UNKNOWN.keys() & {*frame}:
        if axis not in own or axis not in ("statistic", "dimension"):
            labels[axis] = frame[axis].to_numpy()
    return labels


def _note_unused_columns(layout: Layout, hints: Hints, notebook: Notebook) -> None:
    used = {*layout.values, *layout.axes.values(), *layout.function_names, *layout.facts.values()}
    used |= {column for own in hints.where for column in layout.columns_called(own.heading)}
    if unused := [heading for column, heading in enumerate(layout.headings) if heading and column not in used]:
        notebook.notes.append(f"Columns not used: {listed(unused, 20)}.")
        if len(layout.values) == 1 and not layout.stated:
            read = layout.headings[next(iter(layout.values))]
            notebook.notes.append(f"The results are those under {read!r}; --column HEADING=error picks another.")
    if "optimum" in layout.facts:
        notebook.notes.append(f"{layout.headings[layout.facts['optimum']]!r} was taken for each function's optimum.")
    notebook.known_columns |= set(filter(layout.columns_called, hints.columns))


def read_sheet(sheet: Sheet, hints: Hints, context: Labels, notebook: Notebook) -> pd.DataFrame:
    layout = find_layout(sheet, hints, context)
    if doubt := next(doubts_about(layout), None):
        raise UserError(f"{sheet.title}: {doubt}. We see: {sheet.beginning}")
    frame = label_rows(layout, hints, notebook)
    if frame.empty:
        raise UserError(f"{sheet.title} has a header, but no results under it")
    if notebook.suite and "function" in frame and "optimum" not in layout.facts:
        _find_the_optima(frame, layout, notebook.suite)
    columns, rows = list(layout.values), frame.index.to_numpy()
    numbers = _numbers(layout, rows, columns)
    _add_facts(frame, layout)
    frame["position"] = np.arange(len(frame))  # in `numbers`
    frame = _joined_deviations(frame, numbers)
    frame = resolve_repeats(frame, layout, numbers.values[frame["position"], 0], notebook)
    of_runs = "run" in {*frame, *context} or any("run" in labels for labels in layout.values.values())
    if of_runs and numbers.has_deviations:
        raise UserError(f"{sheet.title}: rows of means with deviations repeat; add a column that tells them apart")
    if numbers.printed is None and not of_runs:
        numbers = _printed_numbers(layout, rows, columns)

    kept, parts = frame["position"].to_numpy(), []
    where = sheet.title, layout.body.numbers[frame.index]
    for index, (column, own) in enumerate(layout.values.items()):
        labels = _labels_of_column(own, context, frame)
        labels["is_error"] = bool(re.search(r"(?i)(?<![a-z])err(ors?)?(?![a-z])", layout.headings[column]))
        printed = None if of_runs or numbers.printed is None else numbers.printed[kept, index]
        parts.append(observed(*where, numbers.values[kept, index], printed, **labels))
        if numbers.deviations is not None and numbers.has_deviations:
            deviations = numbers.deviations[kept, index]
            beside = observed(*where, _values(deviations), deviations, **labels)
            parts.append(beside[pd.notna(deviations) & beside["statistic"].isin(["", "mean"])].assign(statistic="std"))
    _note_unused_columns(layout, hints, notebook)
    notebook.layouts.append(layout)
    return pd.concat(parts, ignore_index=True)
