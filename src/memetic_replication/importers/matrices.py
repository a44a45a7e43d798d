"""The matrices that CEC competitions ask for: `Name_function_dimension.txt`, with checkpoints down and runs across."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.headings import labels_of, said_in
from memetic_replication.importers.hints import Hints, Notebook
from memetic_replication.importers.labels import count_of
from memetic_replication.importers.numbers import NumberReader, is_absent, is_number
from memetic_replication.importers.observations import observed
from memetic_replication.importers.sheets import Sheet

_NAME = re.compile(r"(.+?)[_ ]+\(?F?(\d{1,3})\)?[_ ]+\(?D?(\d{1,6})D?\)?", re.IGNORECASE)


def _never_rises(matrix: np.ndarray) -> bool:
    floored = np.maximum(matrix, 1e-8)
    return not (floored[1:] > floored[:-1]).any()


def _checkpoints_in_labels(sheet: Sheet) -> list[int] | None:
    """Of a matrix with `Run 1` and so on above it, and with `Error at FEs = 1000` and so on beside it."""
    header, labels = sheet.cells[0, 1:], sheet.cells[1:, 0]
    if not len(labels) or not all(not is_number(cell) and "run" in (labels_of(cell, False) or ()) for cell in header):
        return None
    counts = [said_in(label).get("evaluations") or count_of(label) or 0 for label in labels]
    return counts if len(header) and min(counts) >= 100 else None


def _values(sheet: Sheet) -> np.ndarray:
    reader, matrix = NumberReader(sheet.cells.ravel(), sheet.has_semicolons), np.zeros(sheet.cells.shape)
    for (row, column), text in np.ndenumerate(sheet.cells):
        if not text:
            raise UserError(f"{sheet.place(row)}: run {column + 1} has no value; fill it in, or write nan")
        try:
            number = reader.read_result(text)
        except UserError as error:
            raise UserError(f"{sheet.place(row)}{error}") from None
        matrix[row, column] = number.value if number else np.nan
    return matrix


def _are_whole(values: np.ndarray) -> bool:
    return bool(np.isfinite(values).all() and (values % 1 == 0).all())


def _ends_in_evaluations(matrix: np.ndarray, file: str, hints: Hints) -> bool:
    """Later competitions add a row with the evaluations that each run used."""
    if len(matrix) < 2 or hints.last_row == "errors":
        return False
    last, before = matrix[-1], matrix[-2]
    could_count = _are_whole(last) and 0 < last.min() <= last.max() < 1e15
    if hints.last_row == "evaluations":
        if not could_count:
            raise UserError(f"{file}: --last-row says evaluations, but its last row holds other numbers than counts")
        return True
    if not could_count or last.min() < 100 or not _never_rises(matrix[:-1]):
        return False
    if not _never_rises(matrix):
        return True
    # These runs all missed the optimum, so each would have used the whole budget.
    if last.min() < 1000 or last.max() > 1.01 * last.min() or (before <= 1.01 * last).all():
        return False
    if last.min() == last.max() and last[0] % 10_000 == 0:
        return True
    raise UserError(
        f"{file}: its last row could hold errors, or the evaluations that each run used; "
        "say which with --last-row errors or --last-row evaluations"
    )


def _starts_with_checkpoints(matrix: np.ndarray) -> bool:
    return min(matrix.shape) > 1 and _are_whole(matrix[:, 0]) and bool((np.diff(matrix[:, 0]) > 0).all())


def _bare_matrix(sheet: Sheet, hints: Hints, notebook: Notebook) -> pd.DataFrame:
    matrix, used = _values(sheet), np.zeros(1, int)
    checkpoints = np.zeros(1, int)  # where they are unknown, only the last row is read
    if _starts_with_checkpoints(matrix):
        checkpoints, matrix = matrix[:, 0].astype(int), matrix[:, 1:]
        notebook.notes.append("The first column of a matrix was taken for its evaluations.")
    if _ends_in_evaluations(matrix, sheet.file, hints):
        used, matrix, sheet = matrix[-1].astype(int), matrix[:-1], sheet.rows(slice(-1))
        checkpoints = checkpoints[: len(matrix)]
        notebook.notes.append("The last row of a matrix was taken for the evaluations that each run used.")
    if matrix.shape[1] == 1:
        raise UserError(f"{sheet.file}: one column could be runs or checkpoints; if runs, put them in one row")
    if not _never_rises(matrix):
        if checkpoints.any() or used.any() or not _never_rises(matrix.T):
            raise UserError(
                f"{sheet.file}: its errors rise from one checkpoint to the next, so it is no competition matrix; "
                "if it is a table, name its columns with --names"
            )
        notebook.notes.append("A matrix with a row for each run was turned round.")
        return observed(sheet.file, sheet.numbers, matrix[:, -1], run=np.arange(1, len(matrix) + 1))
    if checkpoints[-1] < 1000:  # such a column only numbers the rows
        checkpoints = np.zeros(1, int)
    return _by_checkpoint(sheet, matrix, checkpoints, used)


def _by_checkpoint(sheet: Sheet, matrix: np.ndarray, checkpoints: np.ndarray, used: np.ndarray) -> pd.DataFrame:
    """Of as many rows, from the end, as have a checkpoint."""
    count, runs = len(checkpoints), matrix.shape[1]
    return observed(
        sheet.file,
        np.repeat(sheet.numbers[-count:], runs),
        matrix[-count:].ravel(),
        run=np.tile(np.arange(1, runs + 1), count),
        checkpoint=np.repeat(checkpoints, runs),
        used=np.resize(used, count * runs),
    )


def competition_matrix(sheet: Sheet, stem: str, hints: Hints, notebook: Notebook) -> pd.DataFrame | None:
    """None for any other sheet."""
    if hints.names or not (named := _NAME.fullmatch(stem)):
        return None
    if checkpoints := _checkpoints_in_labels(sheet):
        numbers = replace(sheet, numbers=sheet.numbers[1:], cells=sheet.cells[1:, 1:])
        found = _by_checkpoint(numbers, _values(numbers), np.array(checkpoints), np.zeros(1, int))
    elif all(is_number(cell) or (cell and is_absent(cell)) for cell in sheet.cells[0]):
        found = _bare_matrix(sheet, hints, notebook)
    else:
        return None
    if hints.where:
        raise UserError(f"{sheet.file} is a competition's matrix, which has no columns for --where")
    notebook.look_for_suites(sheet.file, [sheet.remarks])
    return found.assign(algorithm=named[1], function=f"F{int(named[2])}", dimension=int(named[3]))
