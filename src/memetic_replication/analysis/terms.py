"""The terms of a user's comparison: what its numbers are, and how they are tested."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from memetic_replication.analysis.challenge import EntrantErrors
from memetic_replication.analysis.rank_sum import RankSumTest, rank_sum_test
from memetic_replication.config.identities import Problem
from memetic_replication.config.schema import Budget, Paper


@dataclass(frozen=True)
class Terms:
    floor_on: Callable[[int], float]  # of a function
    level: float  # of the tests
    functions: Mapping[int, str] = field(default_factory=dict)  # any labels other than F1 and so on
    higher_is_better: bool = False  # if so, the errors are the values, negated
    own_dimensions: bool = False
    suite: str = ""  # its title
    budget: Budget | None = None

    @classmethod
    def of(cls, paper: Paper, budget: Budget, level: float) -> "Terms":
        own_dimensions = bool(paper.suite.own_dimensions)
        return cls(paper.floor_on, level, own_dimensions=own_dimensions, suite=paper.suite.title, budget=budget)

    def label_of(self, function: int) -> str:
        return self.functions.get(function, f"F{function}")

    def as_given(self, error: float) -> float:
        return 0.0 - error if self.higher_is_better else error

    def test(self, first: EntrantErrors, second: EntrantErrors, problem: Problem) -> RankSumTest:
        return rank_sum_test(first.runs[problem], second.runs[problem], self.floor_on(problem.function), self.level)
