"""Whether two sets of runs of the same cells come from one distribution."""

from collections.abc import Mapping
from typing import TypeVar

import numpy as np
import scipy

from memetic_replication.analysis.ranks import holm

FALSE_ALARM_RATE = 0.005  # of one comparison of distributions, over all its cells together
Key = TypeVar("Key")


def shifted_distributions(samples: Mapping[Key, tuple[np.ndarray, np.ndarray]]) -> list[Key]:
    """The cells whose two samples differ, by Mann-Whitney tests with Holm's correction.

    A replay has too few runs a cell for any one test to reject, so the cells are also pooled (van Elteren's
    test). If they lean one way together, the cell that leans most is named.
    """
    p_values, leanings, variance = [], [], 0.0
    for new, old in samples.values():
        ranks = scipy.stats.rankdata(np.concatenate([new, old])) / (len(new) + len(old) + 1)
        tied = ranks.var() < 1e-12
        test = None if tied else scipy.stats.mannwhitneyu(new, old, alternative="two-sided", method="asymptotic")
        p_values.append(1.0 if test is None else float(test.pvalue))
        leanings.append(ranks[: len(new)].sum() - len(new) / 2)
        variance += len(new) * len(old) / len(ranks) * ranks.var(ddof=1)
    names, alpha = list(samples), FALSE_ALARM_RATE / 2
    shifted = [name for name, p in zip(names, holm(p_values), strict=True) if p < alpha]
    if not shifted and variance > 1e-12 and 2 * scipy.stats.norm.sf(abs(sum(leanings)) / np.sqrt(variance)) < alpha:
        shifted = [names[int(np.argmax(np.sign(sum(leanings)) * np.array(leanings)))]]
    return shifted
