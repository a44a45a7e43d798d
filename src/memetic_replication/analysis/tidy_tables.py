"""Every tidy table, declared once: its name, its rows, and whether it is committed. The workflow does the rest."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import pandas as pd

from memetic_replication.analysis.audit import AuditRow, audit_rows
from memetic_replication.analysis.centre_bias import BiasRow, bias_rows
from memetic_replication.analysis.claims import ClaimChecker, ClaimRow
from memetic_replication.analysis.confirmation import ConfirmationRow, confirmation_rows
from memetic_replication.analysis.controls import ColumnJudge, ColumnRow, ControlRow
from memetic_replication.analysis.grounds import DuelRow, GroundAnalysis, GroundRankRow, MedianRow, TargetRow
from memetic_replication.analysis.interpretations import InterpretationRow, interpretation_rows
from memetic_replication.analysis.rankings import RankRow, WilcoxonRow, rankings
from memetic_replication.analysis.samples import Samples, errors_frame
from memetic_replication.analysis.summary import CellRow, Summaries, SummaryRow, cell_rows, curves_frame, summary_rows
from memetic_replication.analysis.telling import ControlVerdicts
from memetic_replication.analysis.verdicts import AblationRow, ConfirmationVerdictRow, Judge, VerdictRow
from memetic_replication.config.grounds import CENTRE_BIAS
from memetic_replication.plan.outputs import Part
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.runs.builds import Build
from memetic_replication.tidy import frame_csv, rows_csv


class _OfAPaper:
    """What several of its tables share: summaries, then ranks and tests, then verdicts."""

    def __init__(self, build: Build, plan: PaperPlan) -> None:
        self.build, self.plan = build, plan
        self.stored = build.read_runs(plan.cells_read).required()
        self.samples = Samples(errors_frame(plan.cells_read, self.stored, with_the_first=True))
        self.summaries = summary_rows(plan, self.samples)
        self.rankings = rankings(plan, Summaries(self.summaries))
        control_verdicts = ControlVerdicts(plan, self.samples)
        judge = Judge(plan, self.samples, control_verdicts)
        self.verdicts, self.ablations = judge.rows()
        self.confirming = judge.confirmation_rows()
        self.columns, self.controls = ColumnJudge(plan, self.verdicts, control_verdicts).rows()


class _OfTheGround:
    def __init__(self, build: Build, plan: Part) -> None:
        self.build, self.plan = build, plan
        self.stored = build.read_runs(plan.cells_read).required()
        common = plan.project.required_ground
        self._grounds = [GroundAnalysis(own, common.references_on(own), self.stored) for own in common.grounds]

    def on_each(self, rows_of: Callable[[GroundAnalysis], Iterable[Any]]) -> list[Any]:
        return [row for ground in self._grounds for row in rows_of(ground)]


@dataclass(frozen=True)
class TidyTable:
    """One with a `key` also has a ledger: a committed file in `results/` with the rows of all papers."""

    name: str
    kind: type[Any]  # of its rows; or DataFrame, for a long table of numbers
    compute: Callable[[Any], Any]
    key: str = ""  # the columns that identify a row
    left_out: str = ""  # the columns that the ledger lacks
    for_baselines: bool = False  # they have a ledger of their own, so that no count of the papers takes them in


_OF_THE_RUNS = "as_run_seeds cell read_at as_run_cell as_run_read_at"
_CELLS = TidyTable("cells", CellRow, lambda own: cell_rows(own.build, own.plan.cells, own.stored))
# fmt: off
OF_A_PAPER = [
    _CELLS,
    TidyTable("errors", pd.DataFrame, lambda own: errors_frame(own.plan.cells, own.stored)),
    TidyTable("curves", pd.DataFrame, lambda own: curves_frame(own.plan.cells, own.stored)),
    TidyTable("summary", SummaryRow, lambda own: own.summaries),
    TidyTable("ranks", RankRow, lambda own: [row for ranking in own.rankings for row in ranking.ranks()]),
    TidyTable("wilcoxon", WilcoxonRow, lambda own: [row for ranking in own.rankings for row in ranking.tests()]),
    TidyTable("interpretations", InterpretationRow, lambda own: interpretation_rows(own.plan, own.samples)),
    TidyTable("verdicts", VerdictRow, lambda own: own.verdicts, "paper id", _OF_THE_RUNS, for_baselines=True),
    TidyTable("confirmation-verdicts", ConfirmationVerdictRow, lambda own: own.confirming, "paper id", _OF_THE_RUNS),
    TidyTable("confirmation", ConfirmationRow, lambda own: confirmation_rows(own.plan, own.verdicts + own.confirming),
              "paper algorithm source reading", for_baselines=True),
    TidyTable("columns", ColumnRow, lambda own: own.columns, "paper algorithm reading", for_baselines=True),
    TidyTable("controls", ControlRow, lambda own: own.controls, "paper algorithm reading control", for_baselines=True),
    TidyTable("ablations", AblationRow, lambda own: own.ablations, "paper id departure"),
    TidyTable("claims", ClaimRow, lambda own: ClaimChecker(own.plan, own.samples, own.columns).rows(),
              "paper id", left_out="doubts"),
    TidyTable("audit", AuditRow, lambda own: audit_rows(own.plan), "paper subject check detail",
              left_out="labelled numbers"),
]
OF_THE_GROUND = [
    _CELLS,
    TidyTable("medians", MedianRow, lambda own: own.on_each(GroundAnalysis.medians)),
    TidyTable("ranks", GroundRankRow, lambda own: own.on_each(GroundAnalysis.ranks)),
    TidyTable("duels", DuelRow, lambda own: own.on_each(GroundAnalysis.duels)),
    TidyTable("targets", TargetRow, lambda own: own.on_each(GroundAnalysis.targets)),
    TidyTable("centre-bias", BiasRow, lambda own: bias_rows(own.plan.project.cells_of(CENTRE_BIAS), own.stored)),
]
# fmt: on
NAME_OF = {table.kind: table.name for table in [*OF_A_PAPER, *OF_THE_GROUND]}


def tidy_tables_of(part: Part) -> list[TidyTable]:
    return OF_A_PAPER if isinstance(part, PaperPlan) else OF_THE_GROUND


def tidy_path(part: str, table: str) -> str:
    """In a build."""
    return f"statistics/{part}/{table}.csv"


def tidy_files(build: Build, part: Part) -> dict[str, str]:
    """By path."""
    shared = _OfAPaper(build, part) if isinstance(part, PaperPlan) else _OfTheGround(build, part)
    files = {}
    for table in tidy_tables_of(part):
        path, content = tidy_path(part.name, table.name), table.compute(shared)
        if table.kind is pd.DataFrame:
            files[path] = frame_csv(content.assign(caveat=build.caveat) if build.caveat else content)
        else:
            files[path] = rows_csv(table.kind, content, caveat=build.caveat)
    return files


# By path, under the project and under a build
LEDGERS = {f"results/{table.name}.csv": table for table in OF_A_PAPER if table.key}
BASELINE_LEDGERS = {f"results/baselines/{table.name}.csv": table for table in OF_A_PAPER if table.for_baselines}
