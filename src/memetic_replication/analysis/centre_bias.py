"""The test for bias towards the centre: how much an algorithm's error grows when the optimum is moved from there."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import CellId
from memetic_replication.runs.store import Runs

BIASED_ABOVE = 10  # the geometric mean of the ratios


@dataclass(frozen=True)
class BiasRow:
    algorithm: str
    function: int
    centred: float  # the typical error
    shifted: float
    ratio_of_medians: float  # the other usual statistic
    starts_at_the_optimum: bool  # of the centred function, with the first evaluation of every run

    @property
    def ratio(self) -> float:
        return self.shifted / self.centred


def typical_error(errors: np.ndarray, floor: float) -> float:
    """Their geometric mean. Where about half the runs solve a function, a median would jump by ten orders by chance."""
    times_the_floor = np.maximum(errors / floor, 1)
    return floor * float(scipy.stats.gmean(times_the_floor))


def bias_rows(cells: Iterable[Cell], stored: Mapping[CellId, Runs]) -> list[BiasRow]:
    """The cells are those of the test: each centred one, and its shifted variant."""
    rows = []
    for cell in (cell for cell in cells if cell.id.variant):
        centred, shifted, floor = stored[cell.id.base], stored[cell.id], cell.paper.floor
        row = BiasRow(
            algorithm=cell.id.algorithm,
            function=cell.id.function,
            centred=typical_error(centred.at(), floor),
            shifted=typical_error(shifted.at(), floor),
            ratio_of_medians=max(np.median(shifted.at()), floor) / max(np.median(centred.at()), floor),
            starts_at_the_optimum=bool((centred.at(1) <= floor).all()),
        )
        rows.append(row)
    return rows


def overall_ratio(rows: Sequence[BiasRow]) -> float:
    return float(scipy.stats.gmean([row.ratio for row in rows]))


def overall_ratio_of_medians(rows: Sequence[BiasRow]) -> float:
    return float(scipy.stats.gmean([row.ratio_of_medians for row in rows]))
