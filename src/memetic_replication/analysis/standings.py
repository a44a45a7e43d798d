"""Several entrants on the same problems: their errors, their ranks, and pairwise tests with Holm's correction."""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from memetic_replication.analysis.ranks import average_ranks, formula_one_points, holm, one_sided_p, two_sided_exact_p
from memetic_replication.experiments.project import Project
from memetic_replication.problems.suites import SUITES

_KEYS = ["comparison", "reading"]
RANK_COLUMNS = ["dimensions", "entrant", "problems", "rank", "points"]
TEST_COLUMNS = ["dimensions", "first", "second", "wins", "ties", "losses", "p", "p_holm", "p_one_sided"]


@dataclass(frozen=True)
class Standings:
    entrants: list[str]
    problems: list[tuple[int, int]]  # dimension and function
    errors: np.ndarray  # a row for each problem, a column for each entrant
    floor: float

    def _by_dimension(self) -> dict[str, np.ndarray]:
        """The floored errors of each dimension alone and, if there are several, of all of them pooled."""
        dimensions, floored = np.array([d for d, _ in self.problems]), np.maximum(self.errors, self.floor)
        parts = {str(d): floored[dimensions == d] for d in dict.fromkeys(dimensions.tolist())}
        return parts | {"all": floored} if len(parts) > 1 else parts

    def ranks(self) -> pd.DataFrame:
        rows = [
            [dimensions, entrant, len(errors), rank, points]
            for dimensions, errors in self._by_dimension().items()
            for entrant, rank, points in zip(
                self.entrants, average_ranks(errors), formula_one_points(errors), strict=True
            )
        ]
        return pd.DataFrame(rows, columns=RANK_COLUMNS)

    def tests(self, leading: int | None = None) -> pd.DataFrame:
        """Wilcoxon's signed-rank tests of all pairs, or of those that include one of the `leading` first entrants."""
        pairs = [(a, b) for a, b in itertools.combinations(range(len(self.entrants)), 2) if not leading or a < leading]
        rows = []
        for dimensions, errors in self._by_dimension().items():
            p_values = [two_sided_exact_p(errors[:, a], errors[:, b]) for a, b in pairs]
            for (a, b), p, adjusted in zip(pairs, p_values, holm(p_values), strict=True):
                first, second = errors[:, a], errors[:, b]
                counts = [int(outcome.sum()) for outcome in (first < second, first == second, first > second)]
                one_sided = float(one_sided_p(first, second, continuity_correction=False))
                rows.append([dimensions, self.entrants[a], self.entrants[b], *counts, p, adjusted, one_sided])
        return pd.DataFrame(rows, columns=TEST_COLUMNS)


class Summary:
    """Looks up the rows of some papers' summary tables."""

    def __init__(self, project: Project, frames: Iterable[pd.DataFrame]) -> None:
        self._project = project
        self._rows = {
            (row.paper, row.entrant, row.reading, row.function, row.dimension): row
            for frame in frames
            for row in frame.itertuples()
        }

    def value(self, paper: str, entrant: str, reading: str, function: int, dimension: int, statistic: str) -> float:
        home, _, entrant = entrant.rpartition("/")
        return float(getattr(self._rows[home or paper, entrant, reading, function, dimension], statistic))

    def standings(self, name: str, comparison: str, reading: str) -> Standings:
        paper = self._project.paper(name)
        spec = paper.comparisons[comparison]
        problems = paper.problems(spec)
        errors = [[self.value(name, e, reading, f, d, spec.statistic) for e in spec.entrants] for d, f in problems]
        return Standings(spec.entrants, problems, np.array(errors), SUITES[paper.suite].floor)

    def _ranked(self, name: str) -> Iterator[tuple[tuple[str, str], Standings]]:
        for comparison, reading in self._project.comparisons(name):
            if self._project.paper(name).comparisons[comparison].ranked:
                yield (comparison, reading), self.standings(name, comparison, reading)

    def ranks(self, name: str) -> pd.DataFrame:
        rows = [[*key, *row] for key, own in self._ranked(name) for row in own.ranks().to_numpy()]
        return pd.DataFrame(rows, columns=[*_KEYS, *RANK_COLUMNS])

    def tests(self, name: str) -> pd.DataFrame:
        rows = [[*key, *row] for key, own in self._ranked(name) for row in own.tests().to_numpy()]
        return pd.DataFrame(rows, columns=[*_KEYS, *TEST_COLUMNS])
