"""Works out what tells a sheet's repeated rows apart."""

import shlex
from typing import Any

import numpy as np
import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.hints import Notebook
from memetic_replication.importers.layouts import Layout
from memetic_replication.importers.rows import BLOCK

_SUBJECT = ["algorithm", "function", "dimension", "statistic"]


def _groups(frame: pd.DataFrame, axes: list[str]) -> np.ndarray:
    present = [axis for axis in axes if axis in frame]
    return frame.groupby(present, sort=False).ngroup().to_numpy() if present else np.zeros(len(frame), int)


def _distinct_within(groups: np.ndarray, values: Any) -> tuple[pd.Series, int]:
    """How many different values each group has, and how many there are in all."""
    codes, different = pd.factorize(np.asarray(values))
    return pd.Series(codes).groupby(groups).nunique(), len(different)


def _sort_out_evaluations(frame: pd.DataFrame, layout: Layout, errors: np.ndarray) -> pd.DataFrame:
    """A column of evaluations holds checkpoints, or what each run used."""
    groups, counts = _groups(frame, [*_SUBJECT, "run"]), frame["evaluations"]
    within, overall = _distinct_within(groups, counts)
    if "checkpoint" in frame or within.max() == 1:
        role = "used"
    elif "run" in frame or ((within == overall).all() and (len(within) > 1 or "function" not in frame)):
        role = "checkpoint"
    else:
        ordered = pd.Series(errors).iloc[np.lexsort((counts, groups))]
        falling = not (ordered.groupby(np.sort(groups)).diff() > 0).any()
        if any("statistic" in labels for labels in layout.values.values()) or "statistic" in frame:
            role = "checkpoint"
        elif falling or (counts % 100 == 0).all():
            heading = layout.headings[layout.axes["evaluations"]]
            raise UserError(
                f"{layout.body.title}: {heading!r} could hold checkpoints, or the evaluations that each run used; "
                f"say which with --column {heading}=checkpoint or --column {heading}=used"
            )
        else:
            role = "used"
    return frame.rename(columns={"evaluations": role}) if role not in frame else frame.drop(columns="evaluations")


def _telling_apart(frame: pd.DataFrame, layout: Layout, groups: np.ndarray) -> str | None:
    """The heading of a column that is not yet an axis, and differs between rows that are otherwise the same."""
    sizes = pd.Series(groups).value_counts(sort=False).sort_index()
    used = {*layout.axes.values(), *layout.function_names, *layout.ignored}
    if _distinct_within(groups, frame[BLOCK])[0].max() > 1:
        return BLOCK
    for column, heading in enumerate(layout.headings):
        if column not in used and (column not in layout.values or column in layout.guessed):
            cells = layout.body.cells[frame.index, column]
            within, overall = _distinct_within(groups, cells)
            if within.max() == 1:
                continue
            # A time or a result differs from run to run anyway. It is an axis if all groups go through the same values.
            regular = (within == overall).all() and (len(sizes) > 1 or all(cell.isdecimal() for cell in cells))
            if column in layout.guessed and len(layout.values) == 1:
                continue
            if regular or column not in {*layout.measures, *layout.guessed}:
                return heading
    return None


def resolve_repeats(frame: pd.DataFrame, layout: Layout, errors: np.ndarray, notebook: Notebook) -> pd.DataFrame:
    """Returns rows that differ in their labels: repeated ones become runs, if nothing else tells them apart."""
    if "generations" in frame and "run" in frame:
        last = frame["generations"].groupby(_groups(frame, [*_SUBJECT, "run"])).transform("max") == frame["generations"]
        frame, errors = frame[last], errors[last]
    if "evaluations" in frame:
        frame = _sort_out_evaluations(frame, layout, errors)
    groups = _groups(frame, [*_SUBJECT, "checkpoint", "run"])
    if not (repeated := pd.Series(groups).duplicated().to_numpy()).any():
        return frame
    sheet, row = layout.body, frame.index[repeated.argmax()]
    by_generation = "generations" in frame and _distinct_within(groups, frame["generations"])[0].max() > 1
    if by_generation:
        heading: str | None = layout.headings[layout.axes["generations"]]
    else:
        heading = _telling_apart(frame, layout, groups)
    if heading == BLOCK:
        raise UserError(
            f"{sheet.place(row)}: rows repeat, and {heading} tells them apart; give each block a file or a column"
        )
    if heading is not None:
        column = layout.headings.index(heading)
        key, first = shlex.quote(heading or str(column + 1)), shlex.quote(sheet.cells[frame.index[0], column])
        raise UserError(
            f"{sheet.place(row)}: rows repeat, and {heading or column + 1!r} tells them apart; keep one kind of row, "
            f"as with --where {key}={first}, or say what the column is with --column {key}=ROLE "
            "(algorithm, function, dimension, checkpoint or run; ignore takes the repeats for runs)"
        )
    summarised = any({"statistic", "run"} & labels.keys() for labels in layout.values.values()) or "statistic" in frame
    if summarised or "run" in frame:
        earlier = sheet.numbers[frame.index[(groups == groups[repeated.argmax()]).argmax()]]
        what = frame["function"][row] if "function" in frame else "this"
        advice = "remove one"
        if "run" not in frame:
            advice += ", or if these are runs, give their column with --column HEADING=error"
        raise UserError(f"{sheet.place(row)}: {what} is already given in row {earlier}; {advice}")
    if "merged" in frame and 2 * repeated.sum() == len(frame) and frame["merged"][repeated].all():
        raise UserError(
            f"{sheet.place(row)}: this unlabelled row could be a run or a deviation; add a run or a statistic column"
        )
    if "merged" in frame and frame["merged"].any():
        first = frame.index[frame["merged"].to_numpy().argmax()]
        is_labelled_again = ~frame["merged"].to_numpy() & repeated
        if np.bincount(groups).min() == 1 or is_labelled_again.any():
            raise UserError(f"{sheet.place(first)} has no label, unlike the rows around it; give it one, or remove it")
        notebook.notes.append("Rows without a label were taken for further runs of the function above them.")
    return frame.assign(run=pd.Series(groups).groupby(groups).cumcount().to_numpy() + 1)
