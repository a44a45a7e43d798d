"""A cell's new runs beside its recorded ones, and beside every printed number that it stands behind."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from memetic_replication.analysis.caveats import Caveats
from memetic_replication.analysis.intervals import STATISTICS, summarise
from memetic_replication.analysis.verdict_rule import assess
from memetic_replication.config.cells import Cell
from memetic_replication.plan.bindings import Binding
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.report.formats import TextTable, in_full
from memetic_replication.report.tables.printed import printed_text
from memetic_replication.runs.store import Runs


class _Printed(NamedTuple):
    number: BoundNumber
    binding: Binding


@dataclass
class FreshRuns:
    plan: PaperPlan
    cell: Cell  # as the config has it
    runs: Runs
    recorded: Runs | None
    what_if: str = ""  # the parameters that were changed

    @cached_property
    def _printed(self) -> dict[int, list[_Printed]]:
        """By the checkpoint at which the cell is read for them. Those of other publications are among them."""
        found = defaultdict(list)
        for table in self.plan.all_tables.values():
            for number in table.numbers:
                bindings = [number.bindings.get(self.cell.id.reading), *number.ablations.values()]
                if own := next((binding for binding in bindings if binding and binding.cell is self.cell), None):
                    found[own.read_at].append(_Printed(number, own))
        return dict(sorted(found.items()))

    @property
    def _end(self) -> int:
        return int(self.runs.checkpoints[-1])

    @property
    def _checkpoints(self) -> list[int]:
        return sorted({*(point for point in self._printed if point < self._end), self._end})

    def _when(self, checkpoint: int) -> str:
        if checkpoint == self.cell.settings.end:
            return "final error"
        return f"error after {checkpoint:,} {'generations' if self.cell.settings.counts_generations else 'evaluations'}"

    def _value(self, runs: Runs | None, binding: Binding, statistic: str, count: int) -> str:
        if runs is None or binding.read_at not in runs.checkpoints:
            return ""
        errors = binding.rounded(runs.at(binding.read_at))[: min(count, len(self.runs))]
        return in_full(float(summarise(errors, statistic)))

    def _verdict(self, runs: Runs | None, printed: _Printed) -> str:
        if runs is None or len(runs) == 1:
            return ""
        errors = printed.binding.rounded(runs.at(printed.binding.read_at))
        return assess(self.cell.paper, printed.number, errors).verdict

    def _rows(self, checkpoint: int, statistic: str) -> list[list[str]]:
        """One for each printing of the statistic, or one without any."""
        paper, rows = self.cell.paper, []
        for printed in self._printed.get(checkpoint, []):
            entry, count = printed.number.entry, paper.runs_of(printed.number.table.spec)
            if entry.statistic != statistic:
                continue
            values = [self._value(runs, printed.binding, statistic, count) for runs in (self.runs, self.recorded)]
            verdicts = [self._verdict(self.runs, printed)]
            if self.what_if:
                verdicts.append(self._verdict(self.recorded, printed))
            rows.append([statistic, *values, printed_text(entry), *verdicts, entry.table])
        if rows:
            return rows
        decimals = next((d.decimals for d in reversed(self.cell.departures.values()) if d.decimals), None)
        binding = Binding(self.cell, checkpoint, decimals)
        values = [self._value(runs, binding, statistic, paper.runs) for runs in (self.runs, self.recorded)]
        return [[statistic, *values, *[""] * (4 if self.what_if else 3)]]

    def _statistics(self, checkpoint: int) -> TextTable:
        header = ["Statistic", "Now", "Recorded", "Published", "Verdict", "Table"]
        if self.what_if:
            header = ["Statistic", "What-if", "Recorded", "Published", "Verdict", "Recorded verdict", "Table"]
        rows = [row for statistic in STATISTICS for row in self._rows(checkpoint, statistic)]
        return TextTable(f"{self.cell.name}: {self._when(checkpoint)} of {len(self.runs)} runs", header, rows)

    def _one_run(self) -> TextTable:
        """Beside the same run of the record. The printed numbers are of many runs, and so get no verdict."""
        number, recorded, rows = int(self.runs.numbers[0]), self.recorded, []
        for checkpoint in self._checkpoints:
            before = ""
            if recorded and number <= len(recorded) and checkpoint in recorded.checkpoints:
                before = in_full(recorded.at(checkpoint)[number - 1])
            rows.append([self._when(checkpoint), in_full(self.runs.at(checkpoint)[0]), before])
        header = ["", "What-if" if self.what_if else "Now", "Recorded"]
        return TextTable(f"{self.cell.name}: run {number}", header, rows)

    def _notes(self) -> list[str]:
        notes = Caveats([self.cell]).notes
        for checkpoint, numbers in self._printed.items():
            nominal = numbers[0].number.entry.evaluations
            if nominal and nominal != checkpoint:
                notes.append(f"As run, the numbers printed for {nominal:,} evaluations are read at {checkpoint:,}.")
        if later := [f"{checkpoint:,}" for checkpoint in self._printed if checkpoint > self._end]:
            notes.append(f"Further printed numbers are read at {', '.join(later)} evaluations.")
        if 1 < len(self.runs) < self.cell.seeds:
            notes.append(f"These verdicts rest on {len(self.runs)} runs, and the report's on all {self.cell.seeds}.")
        return notes

    def tables(self) -> list[TextTable]:
        """The last one has the notes of all."""
        if len(self.runs) == 1:
            tables, on_runs = [self._one_run()], "This is a single run."
        else:
            tables = [self._statistics(checkpoint) for checkpoint in self._checkpoints]
            on_runs = "A statistic is of the first runs, as many as stand behind the printed ones at most."
        last = replace(tables[-1], notes=self._notes(), background=Caveats([self.cell]).background(on_runs))
        return [*tables[:-1], last]
