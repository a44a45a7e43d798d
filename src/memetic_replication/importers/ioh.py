"""IOHprofiler's folders."""

import json
import posixpath
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.function_labels import FunctionLabel
from memetic_replication.importers.hints import Hints, Notebook
from memetic_replication.importers.observations import observed
from memetic_replication.importers.sources import Files
from memetic_replication.importers.text_files import decode


def is_ioh_index(file: str) -> bool:
    return bool(re.fullmatch(r"IOHprofiler_.*\.(json|info)", posixpath.basename(file)))


def _runs(file: str, text: str) -> Iterator[np.ndarray]:
    """For each run, rows of evaluations and a value."""
    for block in re.split(r'(?m)^(?=\s*"?(?:evaluations|function evaluation))', text)[1:]:
        header, *lines = block.strip().splitlines()
        if header.split()[:2] != ["evaluations", "raw_y"] or not lines:
            raise UserError(
                f"{file} has a run without the columns evaluations and raw_y: export it with ioh 0.3 or later"
            )
        yield np.array([line.split()[:2] for line in lines], float)


def _require_the_direction(file: str, index: dict[str, Any], hints: Hints) -> None:
    if index.get("maximization") and not hints.higher_is_better:
        raise UserError(f"{file} is of a problem to maximise: compare it without --paper, with --higher-is-better")
    if hints.higher_is_better and not index.get("maximization"):
        raise UserError(f"{file} is of a problem to minimise: leave it out, or leave out --higher-is-better")


def _described_by(file: str, files: Files, hints: Hints, notebook: Notebook, counts: Counter) -> Iterator[pd.DataFrame]:
    """`counts` numbers the runs, which several index files may share."""
    index = json.loads(decode(file, files[file]())[0])
    _require_the_direction(file, index, hints)
    notebook.look_for_suites(file, [str(index.get("suite", ""))])
    algorithm = str(index["algorithm"]["name"])
    function = str(FunctionLabel(int(index["function_id"]), str(index.get("function_name", ""))))
    best_so_far = np.fmax.accumulate if hints.higher_is_better else np.fmin.accumulate
    for scenario in index["scenarios"]:
        data = posixpath.normpath(posixpath.join(posixpath.dirname(file), scenario["path"].replace("\\", "/")))
        if data not in files:
            raise UserError(f"{file} needs {scenario['path']}: give the whole folder")
        dimension = int(scenario["dimension"])
        for rows in _runs(data, decode(data, files[data]())[0]):
            counts[algorithm, function, dimension] += 1
            yield observed(
                data,
                1,
                best_so_far(rows[:, 1]),
                algorithm=algorithm,
                function=function,
                dimension=dimension,
                checkpoint=rows[:, 0].astype(int),
                run=counts[algorithm, function, dimension],
            )


def ioh_folder(files: Files, hints: Hints, notebook: Notebook) -> Iterator[pd.DataFrame]:
    counts: Counter = Counter()
    for file in filter(is_ioh_index, files):
        if hints.where:
            raise UserError(f"{file} is IOHprofiler's, and has no columns for --where; give only the folders you want")
        try:
            yield from _described_by(file, files, hints, notebook, counts)
        except UserError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError, IndexError):
            raise UserError(f"{file} or its data is not as ioh 0.3 or later writes it: export it again") from None
