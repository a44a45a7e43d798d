"""Results in the field's own formats: the matrices that CEC competitions ask for, and IOHprofiler's folders."""

import json
import posixpath
import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.numbers import NumberReader, is_number
from memetic_replication.importers.observations import observed
from memetic_replication.importers.sheets import Sheet
from memetic_replication.importers.sources import Files
from memetic_replication.importers.text_files import decode
from memetic_replication.problems.suites import Suite

_MATRIX_NAME = re.compile(r"(.+?)[_ ]+\(?F?(\d{1,3})\)?[_ ]+\(?D?(\d{1,6})D?\)?", re.IGNORECASE)


def _never_rises(matrix: np.ndarray) -> bool:
    return bool((np.diff(np.maximum(matrix, 1e-8), axis=0) <= 0).all())


def competition_matrix(sheet: Sheet, stem: str, suite: Suite, notes: list[str]) -> pd.DataFrame | None:
    """`Name_function_dimension.txt`: a row for each checkpoint, a column for each run. None for any other sheet."""
    if not (named := _MATRIX_NAME.fullmatch(stem)) or not all(map(is_number, sheet.cells[0])):
        return None
    algorithm, function, dimension = named[1], int(named[2]), int(named[3])
    if not 1 <= function <= len(suite.functions):
        raise UserError(f"{sheet.file}: its name gives F{function}, but {suite.name} has F1 to F{len(suite.functions)}")
    reader = NumberReader(sheet.cells.ravel())
    matrix: np.ndarray = np.zeros(sheet.cells.shape)
    for (row, column), text in np.ndenumerate(sheet.cells):
        if (number := reader.read(text, sheet.place(row))) is None:
            raise UserError(f"{sheet.place(row)}: run {column + 1} has no value; fill it in")
        matrix[row, column] = number.value
    if len(matrix) > 1 and (matrix[:, 0] % 1 == 0).all() and (np.diff(matrix[:, 0]) > 0).all() and matrix.shape[1] > 1:
        matrix = matrix[:, 1:]
        notes.append("The first column of a matrix was taken for its evaluations.")
    if len(matrix) > 1 and not _never_rises(matrix) and (matrix[-1] % 1 == 0).all() and matrix[-1].min() >= 100:
        matrix = matrix[:-1]
        notes.append("The last row of a matrix was taken for the evaluations that each run used.")
    if matrix.shape[1] == 1:
        raise UserError(f"{sheet.file}: one column could be runs or checkpoints; if runs, put them in one row")
    if not _never_rises(matrix):
        if not _never_rises(matrix.T):
            raise UserError(
                f"{sheet.file}: its errors rise from one checkpoint to the next, so it is no competition matrix; "
                "if it is a table, name its columns with --names"
            )
        matrix = matrix.T
        notes.append("A matrix with a row for each run was turned round.")
    labels = {"algorithm": algorithm, "function": function, "dimension": dimension}
    return observed(sheet.file, sheet.numbers[-1], matrix[-1], run=np.arange(1, matrix.shape[1] + 1), **labels)


def is_ioh_index(file: str) -> bool:
    return bool(re.fullmatch(r"IOHprofiler_.*\.(json|info)", posixpath.basename(file)))


def _ioh_runs(file: str, text: str) -> Iterator[np.ndarray]:
    """For each run, rows of evaluations and the best error so far."""
    for block in re.split(r'(?m)^(?=\s*"?(?:evaluations|function evaluation))', text)[1:]:
        header, *lines = block.strip().splitlines()
        if header.split()[:2] != ["evaluations", "raw_y"] or not lines:
            raise UserError(
                f"{file} has a run without the columns evaluations and raw_y: export it with ioh 0.3 or later"
            )
        rows = np.array([line.split()[:2] for line in lines], float)
        yield np.column_stack([rows[:, 0], np.fmin.accumulate(rows[:, 1])])


def ioh_folder(files: Files, suite: Suite) -> Iterator[pd.DataFrame]:
    counts: dict[tuple[str, int, int], int] = {}
    for file in filter(is_ioh_index, files):
        try:
            index = json.loads(decode(file, files[file]()))
            algorithm, function = str(index["algorithm"]["name"]), int(index["function_id"])
            if index.get("maximization") or not 1 <= function <= len(suite.functions):
                raise UserError(f"{file} is of a problem to maximise, or of one that {suite.name} lacks; leave it out")
            for scenario in index["scenarios"]:
                data = posixpath.normpath(posixpath.join(posixpath.dirname(file), scenario["path"].replace("\\", "/")))
                if data not in files:
                    raise UserError(f"{file} needs {scenario['path']}: give the whole folder")
                subject = algorithm, function, int(scenario["dimension"])
                for trace in _ioh_runs(data, decode(data, files[data]())):
                    counts[subject] = counts.get(subject, 0) + 1
                    labels = dict(zip(("algorithm", "function", "dimension"), subject, strict=True))
                    yield observed(
                        data, 1, trace[:, 1], checkpoint=trace[:, 0].astype(int), run=counts[subject], **labels
                    )
        except UserError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError, IndexError):
            raise UserError(f"{file} or its data is not as ioh 0.3 or later writes it: export it again") from None
