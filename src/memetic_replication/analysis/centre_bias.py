"""The test for bias towards the centre: how much an algorithm's error grows when the optimum is moved from there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from memetic_replication.config.identities import CellId
from memetic_replication.plan.grounds import GroundPlan
from memetic_replication.problems.suites import SUITES
from memetic_replication.runs.store import Runs

BIASED_ABOVE = 10  # the geometric mean of the ratios


@dataclass(frozen=True)
class BiasRow:
    algorithm: str
    function: int
    centred: float  # the typical error
    shifted: float

    @property
    def ratio(self) -> float:
        return self.shifted / self.centred


def typical_error(errors: np.ndarray, floor: float) -> float:
    """Their geometric mean. Where about half the runs solve a function, a median would jump by ten orders by chance."""
    times_the_floor = np.maximum(errors / floor, 1)
    return floor * float(scipy.stats.gmean(times_the_floor))


def bias_row(algorithm: str, centred: Runs, shifted: Runs) -> BiasRow:
    floor = SUITES[centred.settings.suite].floor
    errors = [typical_error(runs.at(), floor) for runs in (centred, shifted)]
    return BiasRow(algorithm, centred.settings.function, *errors)


def bias_rows(plan: GroundPlan, stored: Mapping[CellId, Runs]) -> list[BiasRow]:
    return [
        bias_row(contender.key, stored[cells.centred.id], stored[cells.shifted.id])
        for contender in plan.common.tested_for_bias
        for cells in plan.bias_cells(contender)
    ]


def overall_ratio(rows: Sequence[BiasRow]) -> float:
    return float(scipy.stats.gmean([row.ratio for row in rows]))
