"""The committed tables that cover all papers: every verdict, column, control, ablation, claim and audit finding."""

from typing import Any, NamedTuple

from memetic_replication.analysis.audit import AuditRow
from memetic_replication.analysis.claims import ClaimRow
from memetic_replication.analysis.confirmation import ConfirmationRow
from memetic_replication.analysis.controls import ColumnRow, ControlRow
from memetic_replication.analysis.verdicts import AblationRow, ConfirmationVerdictRow, VerdictRow
from memetic_replication.plan.outputs import BASELINE_LEDGER_PATHS
from memetic_replication.report.findings import TABLE_OF, Findings
from memetic_replication.tidy import rows_csv


class Ledger(NamedTuple):
    kind: type[Any]  # of its rows
    key: list[str]  # the columns that identify a row
    left_out: tuple[str, ...] = ()  # those that only the tidy table has
    folder: str = "results"

    @property
    def path(self) -> str:
        """Under the project, and under a build."""
        return f"{self.folder}/{TABLE_OF[self.kind]}.csv"

    def text(self, everything: list[Findings], caveat: str) -> str:
        rows = [row for findings in everything for row in findings.rows(self.kind)]
        return rows_csv(self.kind, rows, float_format=".6g", without=self.left_out, caveat=caveat)


_OF_THE_RUNS = "as_run_seeds", "cell", "read_at", "as_run_cell", "as_run_read_at"
LEDGERS = [
    Ledger(VerdictRow, ["paper", "id"], _OF_THE_RUNS),
    Ledger(ConfirmationVerdictRow, ["paper", "id"], _OF_THE_RUNS),
    Ledger(ConfirmationRow, ["paper", "algorithm", "source", "reading"]),
    Ledger(ColumnRow, ["paper", "algorithm", "reading"]),
    Ledger(ControlRow, ["paper", "algorithm", "reading", "control"]),
    Ledger(AblationRow, ["paper", "id", "departure"]),
    Ledger(ClaimRow, ["paper", "id"], ("doubts",)),
    Ledger(AuditRow, ["paper", "subject", "check", "detail"]),
]
# The baselines' rows are kept apart, so that no count of the papers' can take them in.
_MOVED = [ledger._replace(folder="results/baselines") for ledger in LEDGERS]
BASELINE_LEDGERS = [ledger for ledger in _MOVED if ledger.path in BASELINE_LEDGER_PATHS]
