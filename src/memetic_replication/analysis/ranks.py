"""Rankings and tests across functions. Errors come as arrays whose last axes are functions, then algorithms."""

import itertools
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy  # loads `stats`, which takes a second, only in the steps that use it

MOST_PROBLEMS_TESTED_EXACTLY = 300  # the time grows with the cube, and by then the normal approximation is close
_ROUNDING = 2 * np.finfo(float).eps  # relative; as much as a few operations leave
_FORMULA_ONE = (25, 18, 15, 12, 10, 8, 6, 4, 2, 1)
_MOST_RANK_SUMS = 200_000  # that an exact Friedman test goes through: 74 functions for 3 algorithms, and 7 for 4


def average_ranks(errors: np.ndarray) -> np.ndarray:
    """Rank 1 is the lowest error; ties share the mean of their ranks."""
    return scipy.stats.rankdata(errors, method="average", axis=-1).mean(axis=-2)


def are_tied(first: np.ndarray, second: np.ndarray, tie: float) -> np.ndarray:
    """Whether the larger error exceeds the smaller by at most the share `tie`."""
    lower = np.minimum(first, second)
    return (first == second) | (np.maximum(first, second) <= np.where(lower < 0, 1 - tie, 1 + tie) * lower)


def ranks_with_ties(errors: np.ndarray, tie: float) -> np.ndarray:
    """On each function: 1, plus 1 for each lower error and ½ for each that ties. Near ties need not be transitive."""
    own, other = errors[..., :, None], errors[..., None, :]
    tied = are_tied(own, other, tie)
    return np.where(tied, 0.5, other < own).sum(axis=-1) + 0.5


def formula_one_points(errors: np.ndarray) -> np.ndarray:
    """The LSGO competition's score. Tied algorithms all get the points of the better place."""
    places = scipy.stats.rankdata(errors, method="min", axis=-1).astype(int)
    return np.pad(_FORMULA_ONE, (0, errors.shape[-1]))[places - 1].sum(axis=-2)


def _differences(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Two infinite errors tie."""
    with np.errstate(invalid="ignore"):
        return np.where(first == second, 0.0, first - second)


def _signed_ranks(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Of the differences along the last axis. Ties get 0, and equal differences share their mean rank."""
    differences = _differences(first, second)
    ranks = scipy.stats.rankdata(abs(differences), axis=-1) - (differences == 0).sum(axis=-1, keepdims=True)
    return np.sign(differences) * ranks


def rank_biserial(first: np.ndarray, second: np.ndarray) -> float:
    """The effect size of Wilcoxon's test (Kerby 2014): 1 if `first` is the lower wherever they differ, -1 if higher."""
    signed = _signed_ranks(second, first)
    return float(signed.sum() / abs(signed).sum()) if signed.any() else 0.0


def one_sided_p(first: np.ndarray, second: np.ndarray, continuity_correction: bool) -> np.ndarray:
    """Wilcoxon's signed-rank test that `first` is the lower, by the normal approximation, dropping ties."""
    signed = _signed_ranks(first, second)  # under the null hypothesis each sign is a fair coin
    total, deviation = signed.sum(axis=-1), np.sqrt((signed * signed).sum(axis=-1))
    with np.errstate(invalid="ignore", divide="ignore"):
        return np.where(deviation > 0, scipy.special.ndtr((total + continuity_correction) / deviation), 1.0)


@lru_cache(maxsize=4096)
def chances_of_at_most(doubled_ranks: tuple[int, ...]) -> np.ndarray:
    """For each sum that the positive differences' doubled ranks can have, over all choices of signs."""
    chances = np.zeros(sum(doubled_ranks) + 1)
    chances[0] = 1.0
    for rank in filter(None, doubled_ranks):
        chances = (chances + np.roll(chances, rank)) / 2
    return np.minimum(chances.cumsum(), 1.0)


def exact_one_sided_p(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Wilcoxon's signed-rank test that `first` is the lower, over all choices of signs, dropping ties."""
    doubled = np.rint(2 * _signed_ranks(first, second)).astype(int)
    rows = doubled.reshape(-1, doubled.shape[-1])
    sizes, positive = np.sort(abs(rows)).tolist(), np.maximum(rows, 0).sum(axis=-1).tolist()
    p_values = [chances_of_at_most(tuple(own))[total] for own, total in zip(sizes, positive, strict=True)]
    return np.reshape(p_values, doubled.shape[:-1])


def p_of_lower(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Exact, unless there are very many problems."""
    if first.shape[-1] > MOST_PROBLEMS_TESTED_EXACTLY:
        return one_sided_p(first, second, continuity_correction=True)
    return exact_one_sided_p(first, second)


def two_sided_p(first: np.ndarray, second: np.ndarray, one_sided: Callable[..., np.ndarray] = p_of_lower) -> np.ndarray:
    return np.minimum(2 * np.minimum(one_sided(first, second), one_sided(second, first)), 1.0)


@lru_cache(maxsize=256)
def _friedman_chances(rows: tuple[tuple[int, ...], ...]) -> tuple[np.ndarray, np.ndarray]:
    """Each value of the sum of squared rank sums, and its chance, if every row of doubled ranks is dealt at random."""
    free = len(rows[0]) - 1  # the last algorithm's sum follows from the others
    chances = np.zeros([sum(map(max, rows)) + 1] * free)
    chances.flat[0] = 1.0
    for row in rows:
        orders = set(itertools.permutations(row))
        chances = np.mean([np.roll(chances, order[:free], tuple(range(free))) for order in orders], axis=0)
    sums = np.array(np.nonzero(chances))
    last = sum(map(sum, rows)) - sums.sum(axis=0)
    return (sums**2).sum(axis=0) + last**2, chances[chances > 0]


def _exact_friedman_p(ranks: np.ndarray) -> float:
    doubled = np.rint(2 * ranks).astype(int)
    statistics, chances = _friedman_chances(tuple(sorted(map(tuple, np.sort(doubled).tolist()))))
    return min(1.0, float(chances[statistics >= (doubled.sum(axis=0) ** 2).sum()].sum()))


def _friedman_statistic(ranks: np.ndarray) -> np.ndarray:
    centred = ranks - (ranks.shape[-1] + 1) / 2
    spread = np.maximum((centred * centred).sum(axis=(-2, -1)), 1e-300)  # this corrects for ties
    return (ranks.shape[-1] - 1) * (centred.sum(axis=-2) ** 2).sum(axis=-1) / spread


def _is_small(functions: int, algorithms: int) -> bool:
    return (2 * algorithms * functions) ** (algorithms - 1) <= _MOST_RANK_SUMS


def friedman_p(errors: np.ndarray, tie: float = 0.0) -> np.ndarray:
    """Friedman's test, exact for small tables; for two algorithms, Wilcoxon's. The first axis is replications."""
    functions, count = errors.shape[-2:]
    if count == 2:
        first = errors[..., 0]
        second = np.where(are_tied(first, errors[..., 1], tie), first, errors[..., 1])
        return two_sided_p(first, second)
    ranks = ranks_with_ties(errors, tie)
    if _is_small(functions, count):
        return np.array([_exact_friedman_p(table) for table in ranks])
    return scipy.stats.chi2.sf(_friedman_statistic(ranks), count - 1)


class FriedmanTest(NamedTuple):
    statistic: float
    p: float  # from the chi-squared distribution, as most programs give it
    exact_p: float | None  # for small tables


def friedman_test(errors: np.ndarray) -> FriedmanTest:
    ranks = ranks_with_ties(errors, 0.0)
    statistic = float(_friedman_statistic(ranks))
    p = float(scipy.stats.chi2.sf(statistic, errors.shape[1] - 1))
    return FriedmanTest(statistic, p, _exact_friedman_p(ranks) if _is_small(*errors.shape) else None)


def holm(p_values: list[float]) -> list[float]:
    """Holm's adjusted p-values, in the order given."""
    order, adjusted = np.argsort(p_values, kind="stable"), np.zeros(len(p_values))
    adjusted[order] = np.maximum.accumulate(np.array(p_values)[order] * np.arange(len(order), 0, -1))
    return np.minimum(adjusted, 1.0).tolist()


def critical_difference(algorithms: int, functions: int, alpha: float = 0.05) -> float:
    """Nemenyi's least significant difference between two average ranks (Demšar 2006)."""
    quantile = scipy.stats.studentized_range.ppf(1 - alpha, algorithms, np.inf) / np.sqrt(2)
    return float(quantile * np.sqrt(algorithms * (algorithms + 1) / (6 * functions)))


def _levelled(values: np.ndarray, noise: np.ndarray) -> np.ndarray:
    """A value takes that of the next lower one, if rounding by `noise` could have parted them."""
    levelled = values.copy()
    for lower, higher in itertools.pairwise(np.argsort(values, kind="stable")):
        if (
            np.isfinite(values[[lower, higher]]).all()
            and values[higher] - values[lower] <= noise[lower] + noise[higher]
        ):
            levelled[higher] = levelled[lower]
    return levelled


def with_rounding_ties(errors: np.ndarray) -> np.ndarray:
    """In each row, errors that differ only by binary rounding become equal."""
    return np.array([_levelled(row, _ROUNDING * abs(row)) for row in errors])


def differences_with_ties(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """`first - second`, in which 0.9 - 0.89 and 0.88 - 0.87 have the same size."""
    differences = _differences(first, second)
    differ = differences != 0
    noise = _ROUNDING * np.maximum(abs(first), abs(second))
    differences[differ] = np.sign(differences[differ]) * _levelled(abs(differences[differ]), noise[differ])
    return differences
