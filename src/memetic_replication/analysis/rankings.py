"""Several entrants on the same problems: their errors, their ranks, and pairwise tests with Holm's correction."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from memetic_replication.analysis.ranks import (
    average_ranks,
    differences_with_ties,
    formula_one_points,
    holm,
    p_of_lower,
    two_sided_p,
    with_rounding_ties,
)
from memetic_replication.analysis.summary import Summaries
from memetic_replication.config.identities import Problem, Reading
from memetic_replication.config.protocol import Slot
from memetic_replication.plan.papers import PaperPlan


@dataclass(frozen=True)
class RankRow:
    comparison: str
    reading: str
    dimensions: str  # one of them, or `all`
    entrant: str
    problems: int
    rank: float  # averaged over the problems
    points: int  # as in Formula 1


@dataclass(frozen=True)
class WilcoxonRow:
    comparison: str
    reading: str
    dimensions: str
    first: str
    second: str
    wins: int  # of the first
    ties: int
    losses: int
    p: float  # two-sided and exact
    p_holm: float
    p_one_sided: float  # that the first is the lower


@dataclass(frozen=True)
class Ranking:
    comparison: str
    reading: str
    entrants: list[str]
    problems: list[Problem]
    errors: np.ndarray  # a row for each problem, a column for each entrant
    floors: list[float]  # of each problem
    has_own_dimensions: bool = False  # each function has one, so that there is nothing to rank in each

    @property
    def floored(self) -> np.ndarray:
        return with_rounding_ties(np.maximum(self.errors, np.array(self.floors)[:, None]))

    def by_dimension(self) -> dict[str, np.ndarray]:
        """The floored errors of each dimension alone and, if there are several, of all of them pooled."""
        dimensions = np.array([problem.dimension for problem in self.problems])
        floored = self.floored
        if self.has_own_dimensions:
            return {"all": floored}
        parts = {str(dimension): floored[dimensions == dimension] for dimension in dict.fromkeys(dimensions.tolist())}
        if len(parts) > 1:
            parts["all"] = floored
        return parts

    def ranks(self) -> Iterator[RankRow]:
        for dimensions, errors in self.by_dimension().items():
            scores = zip(self.entrants, average_ranks(errors), formula_one_points(errors), strict=True)
            for entrant, rank, points in scores:
                yield RankRow(self.comparison, self.reading, dimensions, entrant, len(errors), float(rank), int(points))

    def tests(self, leading: int | None = None) -> Iterator[WilcoxonRow]:
        """Wilcoxon's signed-rank tests of all pairs, or of those that include one of the `leading` first entrants."""
        pairs = list(itertools.combinations(range(len(self.entrants)), 2))
        if leading:
            pairs = [(a, b) for a, b in pairs if a < leading]
        for dimensions, errors in self.by_dimension().items():
            zeros = np.zeros(len(errors))
            gaps = [differences_with_ties(errors[:, a], errors[:, b]) for a, b in pairs]
            p_values = [float(two_sided_p(gap, zeros)) for gap in gaps]
            for (a, b), gap, p, adjusted in zip(pairs, gaps, p_values, holm(p_values), strict=True):
                yield WilcoxonRow(
                    comparison=self.comparison,
                    reading=self.reading,
                    dimensions=dimensions,
                    first=self.entrants[a],
                    second=self.entrants[b],
                    wins=int((gap < 0).sum()),
                    ties=int((gap == 0).sum()),
                    losses=int((gap > 0).sum()),
                    p=p,
                    p_holm=adjusted,
                    p_one_sided=float(p_of_lower(gap, zeros)),
                )


def ranking_of(plan: PaperPlan, summaries: Summaries, comparison: str, reading: Reading) -> Ranking:
    lineup, statistic = plan.comparisons[comparison], plan.paper.comparisons[comparison].statistic
    errors = [
        [summaries.value(Slot(entrant, problem, reading), statistic) for entrant in lineup.entrants]
        for problem in lineup.problems
    ]
    names = [entrant.name_in(plan.name) for entrant in lineup.entrants]
    floors = [plan.paper.floor_on(problem.function) for problem in lineup.problems]
    has_own_dimensions = bool(plan.paper.suite.own_dimensions)
    return Ranking(comparison, reading, names, lineup.problems, np.array(errors), floors, has_own_dimensions)


def rankings(plan: PaperPlan, summaries: Summaries) -> list[Ranking]:
    """Of each ranked comparison, in each of its readings."""
    ranked = {key: lineup for key, lineup in plan.comparisons.items() if plan.paper.comparisons[key].ranked}
    return [ranking_of(plan, summaries, key, reading) for key, lineup in ranked.items() for reading in lineup.readings]
