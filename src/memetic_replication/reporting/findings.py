"""One paper's tidy tables in a build, read as the tables, figures and pages need them."""

from functools import cached_property
from typing import Any

import pandas as pd

from memetic_replication.analysis.samples import Samples
from memetic_replication.analysis.standings import Summary
from memetic_replication.experiments.builds import Build
from memetic_replication.tables.published import PrintedTable, read_tables
from memetic_replication.tables.tidy import read_frame


class Findings:
    """`papers` are all that the build holds; this paper's neighbours are read if they are among them."""

    def __init__(self, build: Build, name: str, papers: list[str]) -> None:
        self.build, self.project, self.name, self.paper = build, build.project, name, build.project.paper(name)
        self.papers = [name, *(other for other in self.project.neighbours(name) if other in papers)]
        self._frames: dict[str, pd.DataFrame] = {}

    def frame(self, table: str) -> pd.DataFrame:
        if table not in self._frames:
            self._frames[table] = read_frame(self.build.statistics(self.name, table))
        return self._frames[table]

    def rows(self, table: str, **wanted: Any) -> list[Any]:
        """Named tuples of the rows that have these values."""
        frame = self.frame(table)
        for column, value in wanted.items():
            frame = frame[frame[column] == value]
        return list(frame.itertuples(index=False))

    def _with_neighbours(self, table: str) -> list[pd.DataFrame]:
        return [read_frame(self.build.statistics(paper, table)) for paper in self.papers]

    @cached_property
    def tables(self) -> list[PrintedTable]:
        return read_tables(self.project, self.name)

    @cached_property
    def samples(self) -> Samples:
        return Samples(self.project, self._with_neighbours("errors"))

    @cached_property
    def summary(self) -> Summary:
        return Summary(self.project, self._with_neighbours("summary"))

    @cached_property
    def verdicts(self) -> dict[str, Any]:
        """By identifier."""
        return {row.id: row for row in self.rows("verdicts")}

    @cached_property
    def curves(self) -> dict[str, pd.DataFrame]:
        """By cell."""
        return dict(iter(self.frame("curves").groupby("cell", sort=False)))
