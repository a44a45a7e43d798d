"""The errors of single runs, by cell and checkpoint."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import CellId
from memetic_replication.plan.bindings import Binding
from memetic_replication.runs.store import Runs


def errors_frame(cells: Iterable[Cell], stored: Mapping[CellId, Runs], with_the_first: bool = False) -> pd.DataFrame:
    """A row for each run at each reported checkpoint. A smoke run ends before them all, and stands in for each.

    `with_the_first` adds the checkpoint after one evaluation, or one generation.
    """
    columns: dict[str, list[np.ndarray]] = {}
    for cell in cells:
        runs = stored[cell.id]
        checkpoints = cell.settings.reported_checkpoints()
        for checkpoint in sorted({1, *checkpoints}) if with_the_first else checkpoints:
            part = {
                "cell": np.full(len(runs), cell.name, object),
                "evaluations": np.full(len(runs), checkpoint),
                "run": runs.numbers,
                "error": runs.at(min(checkpoint, runs.settings.end)),
                "used": runs.evaluations,
                "recoveries": runs.recoveries,
            }
            for name, values in part.items():
                columns.setdefault(name, []).append(values)
    return pd.DataFrame({name: np.concatenate(parts) for name, parts in columns.items()})


class Samples:
    """Looks bindings up in an `errors_frame`."""

    def __init__(self, frame: pd.DataFrame) -> None:
        self._frame, self._errors = frame, frame["error"].to_numpy()
        self._rows = frame.groupby(["cell", "evaluations"], sort=False).indices

    def errors(self, binding: Binding) -> np.ndarray:
        """Of every seed."""
        return binding.rounded(self._errors[self._rows[binding.cell.name, binding.read_at]])

    def papers_runs(self, binding: Binding) -> np.ndarray:
        """The errors of as many seeds as the paper has runs. These give our value; further seeds sharpen intervals."""
        return self.errors(binding)[: binding.cell.paper.runs]

    def rows(self, binding: Binding) -> pd.DataFrame:
        """The rows of those same runs, which also have the evaluations `used` and the `recoveries`."""
        return self._frame.iloc[self._rows[binding.cell.name, binding.read_at][: binding.cell.paper.runs]]
