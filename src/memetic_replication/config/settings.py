"""The settings of a cell's runs. Stored runs hold them, so their fields are part of the file format."""

import hashlib
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np

_TRACE_POINTS = 110  # about 100 once the repeats near 1 are gone


@cache
def trace_points(budget: int) -> tuple[int, ...]:
    """The log-spaced checkpoints at which every run notes its best error."""
    points = np.rint(np.geomspace(1, budget, _TRACE_POINTS)[:-1]).astype(int)
    return tuple(sorted({*points.tolist(), budget}))


@dataclass(frozen=True)
class Settings:
    """With the code and the run's number, these determine a run completely."""

    method: str
    parameters: dict[str, Any]  # without those at their defaults
    suite: str
    function: int
    dimension: int
    budget: int
    counts_generations: bool  # budget and checkpoints are in generations, not in evaluations
    seed_label: str
    reported: list[int] = field(default_factory=list)  # checkpoints that the trace must include
    switches: dict[str, bool] = field(default_factory=dict)  # only those that are on
    sees_bias: bool = False
    target: float | None = None
    stop_at: int | None = None  # the run ends here, while its schedules still follow the budget

    @property
    def end(self) -> int:
        return self.stop_at or self.budget

    def checkpoints(self) -> list[int]:
        points = {*trace_points(self.budget), *self.reported}
        return sorted(point for point in points if point <= self.end)

    def reported_checkpoints(self) -> list[int]:
        """Those that tables can show: the paper's, and the end."""
        return sorted({point for point in self.reported if point < self.end} | {self.end})

    def seed(self, run: int, purpose: str = "search") -> np.random.SeedSequence:
        digest = hashlib.sha256(f"{self.seed_label}/{run}/{purpose}".encode()).digest()
        return np.random.SeedSequence(int.from_bytes(digest))
