"""What a build found for one paper: its tidy tables, read back as the tables, figures and pages need them."""

from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from memetic_replication.analysis.audit import AuditRow
from memetic_replication.analysis.claims import ClaimRow
from memetic_replication.analysis.confirmation import ConfirmationRow
from memetic_replication.analysis.controls import ColumnRow, ControlRow
from memetic_replication.analysis.rankings import RankRow, WilcoxonRow
from memetic_replication.analysis.samples import Samples
from memetic_replication.analysis.summary import CellRow, Summaries, SummaryRow
from memetic_replication.analysis.verdict_rule import Assessment
from memetic_replication.analysis.verdicts import AblationRow, ConfirmationVerdictRow, VerdictRow
from memetic_replication.config.identities import Reading
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.runs.builds import Build
from memetic_replication.tidy import Row, read_frame, read_rows

# The file's name for each kind of row. `errors` and `curves` are too long for rows, and are read as frames.
TABLE_OF: dict[type, str] = {
    SummaryRow: "summary",
    CellRow: "cells",
    RankRow: "ranks",
    WilcoxonRow: "wilcoxon",
    VerdictRow: "verdicts",
    ColumnRow: "columns",
    ControlRow: "controls",
    AblationRow: "ablations",
    ClaimRow: "claims",
    AuditRow: "audit",
    ConfirmationRow: "confirmation",
    ConfirmationVerdictRow: "confirmation-verdicts",
}


class Findings:
    def __init__(self, build: Build, plan: PaperPlan) -> None:
        self.build, self.plan = build, plan
        self.project, self.name, self.paper = plan.project, plan.name, plan.paper
        self._rows: dict[type, list[Any]] = {}

    def path(self, table: str) -> Path:
        return self.build.folder / "statistics" / self.name / f"{table}.csv"

    def rows(self, kind: type[Row]) -> list[Row]:
        if kind not in self._rows:
            self._rows[kind] = read_rows(kind, self.path(TABLE_OF[kind]))
        return self._rows[kind]

    @cached_property
    def verdicts(self) -> dict[str, VerdictRow]:
        """By the printed number's identifier, with those of other publications."""
        return {row.id: row for row in [*self.rows(VerdictRow), *self.rows(ConfirmationVerdictRow)]}

    def verdict(self, number: BoundNumber) -> VerdictRow:
        return self.verdicts[number.entry.identifier]

    def assessment(self, number: BoundNumber, reading: Reading) -> Assessment:
        return self.verdict(number).in_reading(reading)

    @cached_property
    def summaries(self) -> Summaries:
        return Summaries(self.rows(SummaryRow))

    @cached_property
    def samples(self) -> Samples:
        return Samples(read_frame(self.path("errors")))

    @cached_property
    def curves(self) -> dict[str, pd.DataFrame]:
        """By the cell's name."""
        return dict(iter(read_frame(self.path("curves")).groupby("cell", sort=False)))
