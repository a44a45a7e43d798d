"""Rankings and tests across functions. Errors come as arrays whose last axes are functions, then algorithms."""

import numpy as np
import scipy  # loads `stats`, which takes a second, only in the steps that use it

_FORMULA_ONE = (25, 18, 15, 12, 10, 8, 6, 4, 2, 1)


def average_ranks(errors: np.ndarray) -> np.ndarray:
    """Rank 1 is the lowest error; ties share the mean of their ranks."""
    return scipy.stats.rankdata(errors, method="average", axis=-1).mean(axis=-2)


def formula_one_points(errors: np.ndarray) -> np.ndarray:
    """The LSGO competition's score. Tied algorithms all get the points of the better place."""
    places = scipy.stats.rankdata(errors, method="min", axis=-1).astype(int)
    return np.pad(_FORMULA_ONE, (0, errors.shape[-1]))[places - 1].sum(axis=-2)


def _differences(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Two infinite errors tie."""
    with np.errstate(invalid="ignore"):
        return np.where(first == second, 0.0, first - second)


def one_sided_p(first: np.ndarray, second: np.ndarray, continuity_correction: bool) -> np.ndarray:
    """Wilcoxon's signed-rank test that `first` is the lower, by the normal approximation, dropping ties."""
    differences = _differences(first, second)
    ranks = scipy.stats.rankdata(abs(differences), axis=-1) - (differences == 0).sum(axis=-1, keepdims=True)
    signed = np.sign(differences) * ranks  # under the null hypothesis each sign is a fair coin
    total, deviation = signed.sum(axis=-1), np.sqrt((signed * signed).sum(axis=-1))
    with np.errstate(invalid="ignore", divide="ignore"):
        return np.where(deviation > 0, scipy.special.ndtr((total + continuity_correction) / deviation), 1.0)


def two_sided_exact_p(first: np.ndarray, second: np.ndarray) -> float:
    """Wilcoxon's signed-rank test over all choices of signs. Equal differences share their mean rank."""
    differences = _differences(first, second)[first != second]
    doubled = np.rint(2 * scipy.stats.rankdata(abs(differences))).astype(int)
    chances = np.zeros(doubled.sum() + 1)  # of each sum of the positive differences' doubled ranks
    chances[0] = 1.0
    for rank in doubled:
        chances = (chances + np.roll(chances, rank)) / 2
    lesser = min(doubled[differences > 0].sum(), doubled[differences < 0].sum())
    return min(1.0, 2 * float(chances[: lesser + 1].sum()))


def friedman_p(errors: np.ndarray) -> np.ndarray:
    """Friedman's test with the correction for ties; for two algorithms, Wilcoxon's. The first axis is replications."""
    count = errors.shape[-1]
    if count == 2:
        return np.array([two_sided_exact_p(*table.T) for table in errors])
    centred = scipy.stats.rankdata(errors, axis=-1) - (count + 1) / 2
    spread = (centred * centred).sum(axis=(-2, -1))
    return scipy.stats.chi2.sf(
        (count - 1) * (centred.sum(axis=-2) ** 2).sum(axis=-1) / np.maximum(spread, 1e-300), count - 1
    )


def holm(p_values: list[float]) -> list[float]:
    """Holm's adjusted p-values, in the order given."""
    order, adjusted = np.argsort(p_values, kind="stable"), np.zeros(len(p_values))
    adjusted[order] = np.maximum.accumulate(np.array(p_values)[order] * np.arange(len(order), 0, -1))
    return np.minimum(adjusted, 1.0).tolist()


def critical_difference(algorithms: int, functions: int, alpha: float = 0.05) -> float:
    """Nemenyi's least significant difference between two average ranks (Demšar 2006)."""
    quantile = scipy.stats.studentized_range.ppf(1 - alpha, algorithms, np.inf) / np.sqrt(2)
    return float(quantile * np.sqrt(algorithms * (algorithms + 1) / (6 * functions)))
