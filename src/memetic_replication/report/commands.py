"""The cheapest command that prints one of our numbers, and what it costs."""

from functools import cached_property
from typing import NamedTuple

from memetic_replication.analysis.summary import CellRow
from memetic_replication.config.identities import AS_RUN, Reading
from memetic_replication.plan.bindings import Binding
from memetic_replication.plan.numbers import BoundNumber, BoundTable, means_behind
from memetic_replication.report.findings import Findings


class Command(NamedTuple):
    line: str
    cpu_seconds: float


class Commands:
    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._run = "./run memrep run" if (findings.project.root / "run").is_file() else "memrep run"

    @cached_property
    def _cells(self) -> dict[str, CellRow]:
        return {row.cell: row for row in self._findings.rows(CellRow)}

    def _seconds(self, binding: Binding, runs: int) -> float:
        """If the time is spread evenly over the runs and their evaluations."""
        row = self._cells[binding.cell.name]
        return row.cpu_seconds * min(runs / row.runs, 1) * binding.read_at / binding.cell.settings.end

    def of(self, number: BoundNumber, table: BoundTable, reading: Reading) -> Command:
        paper = self._findings.paper
        if table.lineup:
            line = f"{self._run} {self._findings.name}/{number.entry.identifier}"
            if reading == AS_RUN:
                line += f" --reading {AS_RUN}"
            means = means_behind(number, table.lineup, reading)
            return Command(line, sum(self._seconds(binding, paper.runs) for binding in means))
        binding, runs = number.bindings[reading], paper.runs_of(number.table.spec)
        line = f"{self._run} {binding.cell.name}"
        if runs < binding.cell.seeds:
            line += f" --runs {runs}"
        if binding.read_at < binding.cell.settings.end and not binding.cell.settings.counts_generations:
            line += f" --evaluations {binding.read_at}"
        return Command(line, self._seconds(binding, runs))
