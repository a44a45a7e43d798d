"""Finds the errors behind a number: which cell, read at which checkpoint, in which reading."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from memetic_replication.experiments.cells import AS_RUN, AS_WRITTEN, Cell, cell_name, undone_in_reading
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.schema import Departure
from memetic_replication.experiments.store import Runs


def reported_points(cell: Cell) -> list[int]:
    s = cell.settings
    return sorted({point for point in s.reported if point < s.end} | {s.end})


def errors_frame(cells: Iterable[Cell], stored: Mapping[str, Runs]) -> pd.DataFrame:
    """A row for each run at each reported checkpoint. A smoke run ends before them all, and stands in for each."""
    parts = []
    for cell in cells:
        runs = stored[cell.name]
        for point in reported_points(cell):
            errors, count = runs.at(min(point, runs.settings.end)), len(runs)
            parts.append(
                ([cell.name] * count, [point] * count, runs.numbers, errors, runs.evaluations, runs.recoveries)
            )
    names = "cell", "evaluations", "run", "error", "used", "recoveries"
    return pd.DataFrame({name: np.concatenate([part[k] for part in parts]) for k, name in enumerate(names)})


def as_stored(errors: np.ndarray, in_force: Iterable[Departure]) -> np.ndarray:
    for departure in in_force:
        errors = errors if departure.decimals is None else errors.round(departure.decimals)
    return errors


@dataclass(frozen=True, eq=False)
class Sample:
    cell: Cell
    read_at: int  # true evaluations, or generations
    errors: np.ndarray  # of every seed


class Samples:
    def __init__(self, project: Project, frames: Iterable[pd.DataFrame]) -> None:
        self.project, self.frame = project, pd.concat(frames, ignore_index=True)
        errors = self.frame["error"].to_numpy()
        self._rows = self.frame.groupby(["cell", "evaluations"], sort=False).indices
        self._errors = {key: errors[rows] for key, rows in self._rows.items()}

    def raw(self, cell: Cell, point: int) -> np.ndarray | None:
        return self._errors.get((cell.name, point))

    def final_rows(self, cell: Cell) -> pd.DataFrame:
        return self.frame.iloc[self._rows[cell.name, cell.settings.end]]

    def _read(self, cell: Cell, point: int, departures: Iterable[str]) -> Sample | None:
        """Some departures change no run, but only how it was read."""
        in_force = [self.project.paper(cell.paper).departures[name] for name in departures]
        for departure in in_force:
            point = departure.checkpoints.get(point, point)
        errors = self.raw(cell, point)
        return None if errors is None else Sample(cell, point, as_stored(errors, in_force))

    def of(
        self, paper: str, entrant: str, function: int, dimension: int, reading: str = AS_WRITTEN,
        evaluations: int | None = None,
    ) -> Sample:  # fmt: skip
        """At a printed checkpoint; by default at the end."""
        cell = self.project.locate(paper, entrant, function, dimension, reading)
        variant = self.project.paper(cell.paper).all_variants.get(entrant.partition("+")[2].partition("_")[0])
        end = min(cell.settings.end, (variant and variant.stop_at) or cell.settings.end)
        sample = self._read(cell, min(evaluations or end, end), cell.departures)
        assert sample is not None  # every reported checkpoint is in the table
        return sample

    def undone(self, as_run: Cell, departure: str, evaluations: int | None) -> Sample | None:
        """The as-run reading without one departure, if the record holds that experiment."""
        s, paper = as_run.settings, self.project.paper(as_run.paper)
        rest = [name for name in as_run.departures if name != departure]
        entrant = as_run.entrant.removesuffix(f"+{AS_RUN}")
        written = self.project.locate(as_run.paper, entrant, s.function, s.dimension)
        name = cell_name(as_run.paper, f"{entrant}+without-{departure}", s.function, s.dimension)
        if ablation := self.project.own_cells(as_run.paper).get(name):
            return self._read(ablation, evaluations or ablation.settings.budget, rest)
        if undone_in_reading(paper.departures[departure], written):
            end = written.settings.end if paper.departures[departure].budget else s.end
            return self._read(as_run, evaluations or end, rest)
        if not any(paper.departures[name].changes_runs for name in rest):
            return self._read(written, evaluations or written.settings.end, rest)
        return None
