"""The test for bias towards the centre: how much an algorithm's error grows when the optimum is moved from there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from memetic_replication.config.identities import CellId
from memetic_replication.plan.grounds import GroundPlan
from memetic_replication.problems.suites import SUITES
from memetic_replication.runs.store import Runs

BIASED_ABOVE = 10  # the geometric mean of the ratios


@dataclass(frozen=True)
class BiasRow:
    algorithm: str
    function: int
    centred: float  # the median final error, and no lower than the floor
    shifted: float

    @property
    def ratio(self) -> float:
        return self.shifted / self.centred


def bias_row(algorithm: str, centred: Runs, shifted: Runs) -> BiasRow:
    floor = SUITES[centred.settings.suite].floor
    medians = [max(float(np.median(runs.at())), floor) for runs in (centred, shifted)]
    return BiasRow(algorithm, centred.settings.function, *medians)


def bias_rows(plan: GroundPlan, stored: Mapping[CellId, Runs]) -> list[BiasRow]:
    return [
        bias_row(contender.key, stored[cells.centred.id], stored[cells.shifted.id])
        for contender in plan.common.tested_for_bias
        for cells in plan.bias_cells(contender)
    ]


def overall_ratio(rows: Sequence[BiasRow]) -> float:
    return float(np.exp(np.mean(np.log([row.ratio for row in rows]))))
