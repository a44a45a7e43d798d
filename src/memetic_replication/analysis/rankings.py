"""Several entrants on the same problems: their errors, their ranks, and pairwise tests with Holm's correction."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from memetic_replication.analysis.ranks import average_ranks, formula_one_points, holm, p_of_lower, two_sided_p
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
    floor: float

    def by_dimension(self) -> dict[str, np.ndarray]:
        """The floored errors of each dimension alone and, if there are several, of all of them pooled."""
        dimensions = np.array([problem.dimension for problem in self.problems])
        floored = np.maximum(self.errors, self.floor)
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
            p_values = [float(two_sided_p(errors[:, a], errors[:, b])) for a, b in pairs]
            for (a, b), p, adjusted in zip(pairs, p_values, holm(p_values), strict=True):
                first, second = errors[:, a], errors[:, b]
                yield WilcoxonRow(
                    comparison=self.comparison,
                    reading=self.reading,
                    dimensions=dimensions,
                    first=self.entrants[a],
                    second=self.entrants[b],
                    wins=int((first < second).sum()),
                    ties=int((first == second).sum()),
                    losses=int((first > second).sum()),
                    p=p,
                    p_holm=adjusted,
                    p_one_sided=float(p_of_lower(first, second)),
                )


def ranking_of(plan: PaperPlan, summaries: Summaries, comparison: str, reading: Reading) -> Ranking:
    lineup, statistic = plan.comparisons[comparison], plan.paper.comparisons[comparison].statistic
    errors = [
        [summaries.value(Slot(entrant, problem, reading), statistic) for entrant in lineup.entrants]
        for problem in lineup.problems
    ]
    names = [entrant.name_in(plan.name) for entrant in lineup.entrants]
    return Ranking(comparison, reading, names, lineup.problems, np.array(errors), plan.paper.floor)


def rankings(plan: PaperPlan, summaries: Summaries) -> list[Ranking]:
    """Of each ranked comparison, in each of its readings."""
    ranked = {key: lineup for key, lineup in plan.comparisons.items() if plan.paper.comparisons[key].ranked}
    return [ranking_of(plan, summaries, key, reading) for key, lineup in ranked.items() for reading in lineup.readings]
