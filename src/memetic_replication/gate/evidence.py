"""What was executed for a check, which it then compares with the record."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import CellId
from memetic_replication.gate.witness_traces import Trace
from memetic_replication.runs.environment import current_call
from memetic_replication.runs.store import Runs
from memetic_replication.runs.working import WorkingRuns


@dataclass
class Evidence:
    witnesses: list[Trace] | None = None  # None unless they were asked for
    replays: dict[CellId, Runs] = field(default_factory=dict)  # one run of each, or its first part
    fresh: dict[CellId, Runs] = field(default_factory=dict)  # made by the rule `run`, perhaps in an earlier call
    absent: list[CellId] = field(default_factory=list)  # those that should be among these two, and are not

    def add_fresh(self, cells: Iterable[Cell], working: WorkingRuns) -> None:
        for cell in cells:
            if runs := working.finished(cell):
                self.fresh[cell.id] = runs
            else:
                self.absent.append(cell.id)

    def executed_now(self, cell: CellId) -> int:
        """How many of the cell's fresh runs this very call made."""
        return self.fresh[cell].executed.get(current_call(), 0) if current_call() else 0

    @property
    def reused(self) -> int:
        """How many of the fresh runs an earlier call made."""
        return sum(len(runs) - self.executed_now(cell) for cell, runs in self.fresh.items())
