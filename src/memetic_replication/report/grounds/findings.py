"""What a build found on the common ground: its tidy tables, read back."""

from pathlib import Path
from typing import Any

from memetic_replication.analysis.centre_bias import BiasRow
from memetic_replication.analysis.grounds import ALL_FUNCTIONS, DuelRow, GroundRankRow, MedianRow, TargetRow
from memetic_replication.analysis.summary import CellRow
from memetic_replication.config.grounds import Ground
from memetic_replication.plan.grounds import GroundPlan
from memetic_replication.runs.builds import Build
from memetic_replication.tidy import Row, read_rows

_TABLE_OF: dict[type, str] = {
    MedianRow: "medians",
    GroundRankRow: "ranks",
    DuelRow: "duels",
    TargetRow: "targets",
    BiasRow: "centre-bias",
    CellRow: "cells",
}


class GroundFindings:
    def __init__(self, build: Build, plan: GroundPlan) -> None:
        self.build, self.plan = build, plan
        self.project, self.grounds = plan.project, plan.common.grounds
        self._rows: dict[type, list[Any]] = {}

    def path(self, kind: type) -> Path:
        return self.build.folder / "statistics" / self.plan.name / f"{_TABLE_OF[kind]}.csv"

    def rows(self, kind: type[Row]) -> list[Row]:
        if kind not in self._rows:
            self._rows[kind] = read_rows(kind, self.path(kind))
        return self._rows[kind]

    def ranks(self, ground: Ground, functions: str = ALL_FUNCTIONS) -> dict[str, GroundRankRow]:
        """By algorithm, the best first."""
        rows = [row for row in self.rows(GroundRankRow) if (row.ground, row.functions) == (ground.name, functions)]
        return {row.algorithm: row for row in sorted(rows, key=lambda row: row.rank)}

    def duels(self, ground: Ground) -> dict[str, DuelRow]:
        """By algorithm."""
        return {row.algorithm: row for row in self.rows(DuelRow) if row.ground == ground.name}
