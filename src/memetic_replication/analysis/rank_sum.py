"""The rank-sum test of two sets of runs. Runs that reach an optimum tie, and there the usual approximation fails."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy

_MOST_STEPS = 3e8  # of an exact test: about 70 runs against 70, or 10 against 1,000


class RankSumTest(NamedTuple):
    sign: str  # `+` if the first errors are the lower, `−` if the higher, and `=` if the test cannot tell
    p: float  # two-sided


@lru_cache(maxsize=256)
def _chances(ties: tuple[int, ...], drawn: int) -> np.ndarray:
    """Of each sum of the doubled ranks of `drawn` runs, picked at random. `ties` counts the runs at each error."""
    ways = np.zeros((drawn + 1, 2 * drawn * sum(ties) + 1))  # by the runs picked so far, and their sum
    ways[0, 0], below = 1.0, 0
    for size in ties:
        doubled_rank = 2 * below + size + 1
        before = ways[:, : 2 * min(drawn, below) * below + 1].copy()
        for picked in range(1, min(size, drawn) + 1):
            reached = ways[picked:, picked * doubled_rank :][:, : before.shape[1]]
            reached += float(math.comb(size, picked)) * before[:-picked, : reached.shape[1]]
        below += size
    return ways[drawn] / ways[drawn].sum()


def _one_sided_ps(fewer: np.ndarray, more: np.ndarray) -> tuple[float, float]:
    """That the errors of `fewer` are the lower, and that they are the higher."""
    pooled, drawn = np.concatenate([fewer, more]), len(fewer)
    ties = np.unique(pooled, return_counts=True)[1]
    if np.minimum(ties, drawn).sum() * 2.0 * drawn**2 * len(pooled) > _MOST_STEPS:
        lower, higher = (scipy.stats.mannwhitneyu(fewer, more, alternative=side).pvalue for side in ("less", "greater"))
        return float(lower), float(higher)
    doubled_sum = round(2 * scipy.stats.rankdata(pooled)[:drawn].sum())
    chances = _chances(tuple(ties.tolist()), drawn)
    return float(chances[: doubled_sum + 1].sum()), float(chances[doubled_sum:].sum())


def rank_sum_test(first: np.ndarray, second: np.ndarray, floor: float, level: float = 0.05) -> RankSumTest:
    """Exact, with ties, unless there are very many runs. The p-value is twice the smaller one-sided one."""
    first, second = np.maximum(first, floor), np.maximum(second, floor)
    if len({*first, *second}) == 1:
        return RankSumTest("=", 1.0)
    if len(first) <= len(second):
        lower, higher = _one_sided_ps(first, second)
    else:
        higher, lower = _one_sided_ps(second, first)
    p = min(1.0, 2 * min(lower, higher))
    if p >= level:
        return RankSumTest("=", p)
    return RankSumTest("+" if lower < higher else "−", p)


def least_p(first: int, second: int) -> float:
    """That so many runs can give."""
    return min(1.0, 2 / math.comb(first + second, first))
