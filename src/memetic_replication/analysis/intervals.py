"""Summaries of runs, and prediction intervals for the same summary of a fresh set of runs."""

import zlib
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np
import scipy

LEVEL = 0.99
DRAWS = 4000

_STATISTICS: dict[str, Callable[..., Any]] = {
    "mean": np.mean,
    "median": np.median,
    "best": np.min,
    "worst": np.max,
    "std": partial(np.std, ddof=1),
}
STATISTICS = tuple(_STATISTICS)


def summarise(errors: np.ndarray, statistic: str) -> np.ndarray:
    """Along the last axis. A single run has no deviation."""
    if statistic == "std" and errors.shape[-1] == 1:
        return np.full(errors.shape[:-1], np.nan)
    return _STATISTICS[statistic](errors, axis=-1)


@cache
def _double_bootstrap(have: int, fresh: int) -> np.ndarray:
    """Resampling our runs stands for not knowing their distribution; sampling from that, for the fresh runs."""
    generator = np.random.RandomState([have, fresh])  # NumPy promises never to change this generator's stream
    populations = generator.randint(have, size=(DRAWS, have))
    return np.take_along_axis(populations, generator.randint(have, size=(DRAWS, fresh)), axis=1)


@cache
def _in_order(have: int, fresh: int) -> np.ndarray:
    return np.sort(_double_bootstrap(have, fresh), axis=1)


def predictive_draws(errors: np.ndarray, statistic: str, fresh: int) -> np.ndarray:
    """Plausible values of the statistic over `fresh` new runs."""
    places = {"best": [0], "median": [(fresh - 1) // 2, fresh // 2], "worst": [-1]}.get(statistic)
    if places:  # of sorted errors, an order statistic is the error at that statistic of the indices
        return np.sort(errors)[_in_order(len(errors), fresh)[:, places]].mean(axis=1)
    return summarise(np.sort(errors)[_double_bootstrap(len(errors), fresh)], statistic)


def independent_draws(errors: np.ndarray, statistic: str, fresh: int, label: str) -> np.ndarray:
    """All cells share one table of resamples. Reordering the draws by each cell's label makes them independent."""
    order = np.random.RandomState(zlib.crc32(label.encode())).permutation(DRAWS)
    return predictive_draws(errors, statistic, fresh)[order]


def central_interval(draws: np.ndarray, have: int) -> tuple[float, float]:
    """Hesterberg's expanded percentile interval, which undoes the bootstrap's narrowness for `have` runs."""
    tail = 0.0
    if have > 1:
        tail = scipy.special.ndtr(np.sqrt(have / (have - 1)) * scipy.special.stdtrit(have - 1, (1 - LEVEL) / 2))
    ordered, outside = np.sort(draws), int(tail * len(draws))
    return float(ordered[outside]), float(ordered[-1 - outside])


def prediction_interval(errors: np.ndarray, statistic: str, fresh: int) -> tuple[float, float]:
    return central_interval(predictive_draws(errors, statistic, fresh), len(errors))
