"""The usual ways to mark, rank and test an experiment. They use SciPy, and nothing of the package."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import stats

from audit_study.experiments import Experiment

WIN, TIE, LOSS = 1, 0, -1  # of the author's own algorithm
MARKINGS = "rank-sum", "rank-sum with Bonferroni's correction", "signed-rank", "Welch", "Student"
RANKINGS = "mean", "median", "best", "run"


@dataclass
class SignedRanks:
    outcomes: list[int]  # the wins, ties and losses by the means
    plus: float
    minus: float
    p: float


@dataclass
class Analysis:
    """All that a manuscript prints. The rivals are the algorithms after the first."""

    means: np.ndarray  # by the algorithm and the function
    deviations: np.ndarray
    marks: np.ndarray  # by the rival and the function
    totals: np.ndarray  # each rival's count of WIN, TIE and LOSS
    ranks: np.ndarray  # as the table of results gives them
    friedman_ranks: np.ndarray
    friedman: tuple[float, float]  # its statistic and p-value
    signed_ranks: list[SignedRanks]  # for each rival


class _Test(NamedTuple):
    p: np.ndarray
    own_is_lower: np.ndarray


def _test(own: np.ndarray, rivals: np.ndarray, marking: str) -> _Test:
    own = np.broadcast_to(own, rivals.shape)
    if marking in ("Welch", "Student"):
        result = stats.ttest_ind(own, rivals, axis=2, equal_var=marking == "Student")
        return _Test(result.pvalue, result.statistic < 0)
    if marking == "signed-rank":
        lower, higher = (
            stats.wilcoxon(own - rivals, axis=2, method="asymptotic", alternative=side).pvalue
            for side in ("less", "greater")
        )
        return _Test(2 * np.minimum(lower, higher), lower < higher)
    result = stats.mannwhitneyu(own, rivals, axis=2, method="asymptotic")
    tests = rivals.shape[0] * rivals.shape[1] if "Bonferroni" in marking else 1
    return _Test(result.pvalue * tests, result.statistic < own.shape[2] ** 2 / 2)


def totals_of(marks: np.ndarray) -> np.ndarray:
    return np.transpose([(marks == mark).sum(axis=1) for mark in (WIN, TIE, LOSS)])


def _ranks(errors: np.ndarray, ranking: str, ties: str) -> np.ndarray:
    if ranking == "run":
        return stats.rankdata(errors, ties, axis=0).mean(axis=(1, 2))
    statistics: dict[str, Callable[..., np.ndarray]] = {"mean": np.mean, "median": np.median, "best": np.min}
    return stats.rankdata(statistics[ranking](errors, axis=2), ties, axis=0).mean(axis=1)


def _signed_ranks(differences: np.ndarray, random: np.random.Generator) -> SignedRanks:
    """Zeros are dropped before the ranking or after it, or their ranks are split."""
    zeros = str(random.choice(["wilcox", "pratt", "zsplit"]))
    outcomes = [int(np.sum(np.sign(differences) == sign)) for sign in (WIN, TIE, LOSS)]
    if not differences.any():
        return SignedRanks(outcomes, 0, 0, 1.0)
    kept = differences[differences != 0] if zeros == "wilcox" else differences
    ranks = stats.rankdata(abs(kept))
    split = ranks[kept == 0].sum() / 2 if zeros == "zsplit" else 0
    result = stats.wilcoxon(
        kept,
        zero_method=zeros,
        correction=bool(random.integers(2)),
        alternative=random.choice(["two-sided", "greater"], p=[0.8, 0.2]),
        method="exact" if kept.all() and random.random() < 0.5 else "asymptotic",
    )
    return SignedRanks(outcomes, ranks[kept > 0].sum() + split, ranks[kept < 0].sum() + split, result.pvalue)


def analyse(experiment: Experiment, random: np.random.Generator) -> Analysis:
    errors = experiment.errors
    means = errors.mean(axis=2)
    with warnings.catch_warnings(action="ignore"):  # of samples without any spread
        test = _test(errors[0], errors[1:], random.choice(MARKINGS))
        friedman = stats.friedmanchisquare(*means)
        signed_ranks = [_signed_ranks(rival - means[0], random) for rival in means[1:]]
    is_significant = test.p < random.choice([0.05, 0.01], p=[0.8, 0.2])
    marks = np.where(is_significant, np.where(test.own_is_lower, WIN, LOSS), TIE)
    return Analysis(
        means=means,
        deviations=errors.std(axis=2, ddof=random.choice([1, 0], p=[0.8, 0.2])),
        marks=marks,
        totals=totals_of(marks),
        ranks=_ranks(errors, random.choice(RANKINGS), random.choice(["average", "min"], p=[0.7, 0.3])),
        friedman_ranks=_ranks(errors, "mean", "average"),
        friedman=(friedman.statistic, friedman.pvalue),
        signed_ranks=signed_ranks,
    )
