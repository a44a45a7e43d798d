"""Several entrants on the same problems: their errors, ranks, and pairwise tests with Holm's correction."""

import itertools
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from memetic_replication.analysis.ranks import average_ranks, holm, two_sided_exact_p
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.schema import Comparison
from memetic_replication.problems.suites import SUITES


class PairTest(NamedTuple):
    first: str
    second: str
    wins: int  # of the first
    ties: int
    losses: int
    p: float
    adjusted_p: float


@dataclass(frozen=True)
class Standings:
    labels: list[str]
    problems: list[tuple[int, int]]  # dimension and function
    errors: np.ndarray  # a row for each problem, a column for each entrant
    floor: float

    @property
    def floored(self) -> np.ndarray:
        return np.maximum(self.errors, self.floor)

    def ranks(self) -> np.ndarray:
        return average_ranks(self.floored)

    def by_dimension(self) -> dict[str, "Standings"]:
        """Each dimension alone and, if there are several, all of them pooled."""
        dimensions, parts = np.array([dimension for dimension, _ in self.problems]), {}
        for dimension in dict.fromkeys(dimensions.tolist()):
            problems = [problem for problem in self.problems if problem[0] == dimension]
            parts[str(dimension)] = Standings(self.labels, problems, self.errors[dimensions == dimension], self.floor)
        return parts | {"all": self} if len(parts) > 1 else parts

    def tests(self, controls: int | None = None) -> list[PairTest]:
        """Two-sided exact Wilcoxon tests of all pairs, or of those that include one of the first `controls`."""
        pairs = itertools.combinations(range(len(self.labels)), 2)
        chosen = [(a, b) for a, b in pairs if controls is None or a < controls]
        p_values = [two_sided_exact_p(self.floored[:, a], self.floored[:, b]) for a, b in chosen]
        tests = []
        for (a, b), p, adjusted in zip(chosen, p_values, holm(p_values), strict=True):
            signs = np.sign(self.floored[:, a] - self.floored[:, b])
            wins, ties, losses = (int((signs == sign).sum()) for sign in (-1, 0, 1))
            tests.append(PairTest(self.labels[a], self.labels[b], wins, ties, losses, p, adjusted))
        return tests


def entrant_label(project: Project, paper: str, entrant: str, with_variant: bool = True) -> str:
    """How tables and figures name an entrant. A dagger marks a reconstruction."""
    home, _, entrant = entrant.rpartition("/")
    name, _, variant = entrant.partition("+")
    algorithm = project.paper(home or paper).algorithms[name]
    suffix = f" ({variant.replace('_', ' ')})" if variant and with_variant else ""
    return algorithm.label + "†" * bool(algorithm.reconstruction) + suffix


def standings(results: Results, name: str, spec: Comparison) -> Standings:
    paper = results.project.paper(name)
    problems = list(itertools.product(spec.dimensions or paper.dimensions, spec.functions or paper.functions))
    errors = [[results.value(name, entrant, f, d, spec.statistic) for entrant in spec.entrants] for d, f in problems]
    variants_differ = len({entrant.partition("+")[2] for entrant in spec.entrants}) > 1
    labels = [entrant_label(results.project, name, entrant, variants_differ) for entrant in spec.entrants]
    return Standings(labels, problems, np.array(errors), SUITES[paper.suite].floor)
