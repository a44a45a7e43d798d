"""From a sheet to observations: a row for each number, with all that is known of it."""

import re

import numpy as np
import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.headings import Labels
from memetic_replication.importers.layouts import Hints, Layout, find_layout
from memetic_replication.importers.numbers import NumberReader, Printed, parts_of
from memetic_replication.importers.rows import label_rows, resolve_repeats
from memetic_replication.importers.sheets import Sheet
from memetic_replication.problems.suites import Suite

# Every column of a table of observations, and what stands for "not given". `printed` is kept for summaries only.
UNKNOWN = {"algorithm": "", "function": 0, "dimension": 0, "checkpoint": 0, "used": 0, "statistic": "", "run": ""}


def observed(place: str, rows: object, values: object, printed: object = None, **labels: object) -> pd.DataFrame:
    return pd.DataFrame({"value": values} | UNKNOWN | labels | {"printed": printed, "place": place, "row": rows})


def _plain_numbers(cells: np.ndarray) -> np.ndarray | None:
    """The quick way, for a file of nothing but finite numbers with decimal points, or with decimal commas."""
    texts = cells.ravel()
    if any("," in text for text in texts[:1000]):
        if any("." in text for text in texts) or all(re.fullmatch(r"-?\d+(,\d{3})*", text) for text in texts):
            return None
        texts = np.array([text.replace(",", ".") for text in texts], object)
    try:
        values = texts.astype(float).reshape(cells.shape)
    except ValueError:
        return None
    return values if np.isfinite(values).all() and not any("_" in text for text in texts) else None


def _printed_numbers(layout: Layout, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each cell's number and, where it has the form `mean ± deviation`, its deviation."""
    cells = layout.body.cells[rows][:, [*layout.values]]
    parts = {id(cell): parts_of(cell) for cell in cells.ravel()}
    reader, bracketed = (
        NumberReader(text for pair in parts.values() for text in pair),
        [c for c in cells.ravel() if "(" in c],
    )
    ranks = all(re.fullmatch(r"[1-9]\d?", parts[id(cell)][1]) for cell in bracketed)  # as in 1.2e-3 (2)
    found = np.full((2, *cells.shape), None, object)
    for (row, column), cell in np.ndenumerate(cells):
        for index, text in enumerate(parts[id(cell)][: 1 if ranks and "(" in cell else 2]):
            if text:
                try:
                    found[index, row, column] = reader.read(text, "")
                except UserError as error:
                    raise UserError(f"{layout.body.place(int(rows[row]))}{error}") from None
    return found[0], found[1]


def _values(printed: np.ndarray) -> np.ndarray:
    return np.array([number.value if isinstance(number, Printed) else np.nan for number in printed.ravel()]).reshape(
        printed.shape
    )


def read_sheet(sheet: Sheet, suite: Suite, hints: Hints, context: Labels, notes: list[str]) -> pd.DataFrame:
    """Appends to `notes` whatever it leaves out."""
    layout = find_layout(sheet, suite, hints, context)
    frame, columns = label_rows(layout, suite, notes), list(layout.values)
    if frame.empty:
        raise UserError(f"{sheet.title} has a header, but no results under it")
    printed = deviations = None
    if (values := _plain_numbers(layout.body.cells[np.ix_(frame.index, columns)])) is None:
        printed, deviations = _printed_numbers(layout, frame.index.to_numpy())
        values = _values(printed)
    frame["position"] = np.arange(len(frame))
    if deviations is not None:  # a row of nothing but deviations belongs to the row above
        alone = np.isnan(values).all(axis=1) & pd.notna(deviations).any(axis=1) & ("statistic" not in frame)
        deviations[np.roll(alone, -1)] = deviations[alone]
        frame = frame[~alone]
    frame = resolve_repeats(frame, layout, values[frame["position"], 0])
    of_runs = "run" in {*frame, *context} or any("run" in labels for labels in layout.values.values())
    if of_runs and deviations is not None and pd.notna(deviations).any():
        raise UserError(f"{sheet.title}: rows of means with deviations repeat; add a column that tells them apart")
    if printed is None and not of_runs:
        printed, deviations = _printed_numbers(layout, np.sort(frame.index.to_numpy()))

    kept, parts = frame["position"].to_numpy(), []
    by_row = {axis: frame[axis].to_numpy() for axis in UNKNOWN if axis in frame}
    for index, own in enumerate(layout.values.values()):
        labels = {("checkpoint" if axis == "evaluations" else axis): v for axis, v in (context | own).items()} | by_row
        labels |= {axis: own[axis] for axis in ("statistic", "dimension") if axis in own}
        if "algorithm" in own and "algorithm" not in by_row:
            labels["algorithm"] = own["algorithm"]
        where = sheet.title, layout.body.numbers[frame.index]
        parts.append(observed(*where, values[kept, index], None if of_runs else printed[kept, index], **labels))  # type: ignore[index]
        if deviations is not None and (given := pd.notna(deviations[kept, index])).any():
            beside = observed(*where, _values(deviations[kept, index]), deviations[kept, index], **labels)
            parts.append(beside[given & beside["statistic"].isin(["", "mean"])].assign(statistic="std"))
    unused = [
        h for c, h in enumerate(layout.headings) if c not in layout.values and c not in layout.axes.values() and h
    ]
    if unused:
        notes.append(f"Columns not used: {', '.join(dict.fromkeys(unused))}.")
    found = pd.concat(parts, ignore_index=True)
    if of_runs and (empty := int(found["value"].isna().sum())):
        notes.append(f"{empty} of the runs' cells in {sheet.title} are empty, and are left out.")
    return found[found["value"].notna()]
