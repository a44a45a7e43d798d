"""What a build found for one part: its tidy tables, read back as the tables, figures and pages need them."""

from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from memetic_replication.analysis.controls import ColumnRow
from memetic_replication.analysis.samples import Samples
from memetic_replication.analysis.summary import Summaries, SummaryRow
from memetic_replication.analysis.tidy_tables import NAME_OF, tidy_path
from memetic_replication.analysis.verdict_rule import Assessment
from memetic_replication.analysis.verdicts import ConfirmationVerdictRow, VerdictRow
from memetic_replication.config.identities import Reading
from memetic_replication.config.schema import Paper
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.plan.outputs import Part
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.runs.builds import Build
from memetic_replication.tidy import Row, read_frame, read_rows


class Findings:
    def __init__(self, build: Build, part: Part) -> None:
        self.build, self.part, self.project, self.name = build, part, part.project, part.name
        self._rows: dict[type, list[Any]] = {}

    def path(self, table: str) -> Path:
        return self.build.folder / tidy_path(self.name, table)

    def rows(self, kind: type[Row], **values: object) -> list[Row]:
        """Those whose fields have these values."""
        if kind not in self._rows:
            self._rows[kind] = read_rows(kind, self.path(NAME_OF[kind]))
        return [row for row in self._rows[kind] if all(getattr(row, key) == value for key, value in values.items())]

    # The rest is for a part with printed numbers.

    @property
    def plan(self) -> PaperPlan:
        assert isinstance(self.part, PaperPlan)
        return self.part

    @property
    def paper(self) -> Paper:
        return self.plan.paper

    @cached_property
    def verdicts(self) -> dict[str, VerdictRow]:
        """By the printed number's identifier, with those of other publications."""
        return {row.id: row for row in [*self.rows(VerdictRow), *self.rows(ConfirmationVerdictRow)]}

    def verdict(self, number: BoundNumber) -> VerdictRow:
        return self.verdicts[number.entry.identifier]

    def assessment(self, number: BoundNumber, reading: Reading) -> Assessment:
        return self.verdict(number).in_reading(reading)

    def has_all_runs(self, column: ColumnRow) -> bool:
        """Whether each of its numbers rests on as many runs of ours as the printed one."""
        return all(
            self.assessment(number, column.reading).runs == self.paper.runs_of(number.table.spec)
            for number in self.plan.column(column.algorithm)
        )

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
