"""How a paper's HTML page arranges its tables and figures."""

import csv
from dataclasses import replace
from pathlib import Path

from memetic_replication.plan import outputs
from memetic_replication.plan.numbers import BoundTable
from memetic_replication.report import makers
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable
from memetic_replication.report.legend import meanings
from memetic_replication.report.makers import Shown
from memetic_replication.report.tables.printed import table_notes

_MOST_PANELS_SHOWN = 15  # unless the first figure has more


def study_table(path: Path, caption: str, labels: int = 1) -> list[TextTable]:
    """A committed table of a study, if the project has it. Its runs are not in the record."""
    if not path.is_file():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        lines = list(csv.reader(file))
    return [TextTable(caption, lines[0], lines[1:], labels)] if lines else []


class PaperView:
    def __init__(self, findings: Findings) -> None:
        self._findings, self._plan, self._paper = findings, findings.plan, findings.paper

    def figure(self, key: str) -> list[Shown]:
        """Notes that a main table has already given are not repeated."""
        figures = []
        for shown in makers.shown(self._findings, outputs.CONFIGURED_FIGURE, key=key):
            notes = shown.content.notes
            for table in self.main_tables:
                if notes and set(notes) <= set(table_notes(self._findings, table, shown.output.reading)):
                    notes = [f"The note under Table {table.printed.name} holds here too."]
            figures.append(shown._replace(content=replace(shown.content, notes=notes)))
        return figures

    def comparison(self, key: str) -> list[Shown]:
        """Its errors come first, and only they carry the notes that all its parts share."""
        errors = makers.shown(self._findings, outputs.COMPARISON, key=key)
        shared = {note for shown in errors for note in shown.content.notes}
        others = []
        for shown in makers.shown(
            self._findings, outputs.COMPARISON_RANKS, outputs.COMPARISON_TESTS, outputs.RANK_DIAGRAM, key=key
        ):
            notes = [note for note in shown.content.notes if note not in shared]
            others.append(shown._replace(content=replace(shown.content, notes=notes)))
        return [*errors, *others]

    @property
    def main_tables(self) -> list[BoundTable]:
        names = self._paper.main_tables or list(self._plan.tables)[:1]
        return [self._plan.tables[name] for name in names]

    @property
    def other_tables(self) -> list[BoundTable]:
        main = {table.printed.name for table in self.main_tables}
        return [table for name, table in self._plan.tables.items() if name not in main]

    def key_of(self, tables: list[BoundTable]) -> dict[str, str]:
        """The meaning of each verdict that these tables, which are of one kind, have in either reading."""
        rows = [self._findings.verdict(number) for table in tables for number in table.numbers]
        given = {verdict for row in rows for verdict in (row.verdict, row.as_run_verdict)}
        return {verdict: text for verdict, text in meanings(tables[0].printed, self._paper).items() if verdict in given}

    @property
    def tables_like_the_first(self) -> list[BoundTable]:
        """The key at the top serves these. Any other has its own."""
        first = meanings(self.main_tables[0].printed, self._paper)
        return [table for table in self._plan.all_tables.values() if meanings(table.printed, self._paper) == first]

    def size_of(self, figure: str) -> str:
        """As the macro `figure` takes it."""
        return "small" if len(self._plan.figures[figure].problems) == 1 else "large"

    @property
    def leading_figures(self) -> list[str]:
        """The keys of the first convergence figures. The others fold away."""
        keys: list[str] = []
        panels = 0
        for key, spec in self._paper.figures.items():
            if spec.kind == "convergence":
                panels += len(self._plan.figures[key].problems)
                if not keys or panels <= _MOST_PANELS_SHOWN:
                    keys.append(key)
        return keys

    @property
    def calibration(self) -> list[TextTable]:
        tables = []
        for algorithm in self._paper.algorithms:
            name = f"{self._plan.name}-{algorithm}"
            path = self._plan.project.root / "paper_tables" / "calibration" / f"{name}.csv"
            tables += study_table(path, f"Calibration of {name}, best reading first")
        return tables
