"""Rankings and tests across functions. Errors come as arrays whose last axes are functions, then algorithms."""

import numpy as np
from scipy import stats

_FORMULA_ONE = (25, 18, 15, 12, 10, 8, 6, 4, 2, 1)


def average_ranks(errors: np.ndarray) -> np.ndarray:
    """Rank 1 is the lowest error; ties share the mean of their ranks."""
    return stats.rankdata(errors, method="average", axis=-1).mean(axis=-2)


def formula_one_points(errors: np.ndarray) -> np.ndarray:
    """The LSGO competition's score. Tied algorithms all get the points of the better place."""
    places = stats.rankdata(errors, method="min", axis=-1).astype(int)
    return np.pad(_FORMULA_ONE, (0, errors.shape[-1]))[places - 1].sum(axis=-2)


def one_sided_p(first: np.ndarray, second: np.ndarray, continuity_correction: bool) -> np.ndarray:
    """Wilcoxon's signed-rank test that `first` is the lower, by the normal approximation, dropping ties."""
    with np.errstate(invalid="ignore", divide="ignore"):
        result = stats.wilcoxon(
            first - second,
            zero_method="wilcox",
            correction=continuity_correction,
            alternative="less",
            method="asymptotic",
            axis=-1,
        )
    return np.nan_to_num(result.pvalue, nan=1.0)  # nothing but ties


def two_sided_exact_p(first: np.ndarray, second: np.ndarray) -> float:
    differences = (first - second)[first != second]
    if len(differences) == 0:
        return 1.0
    test = stats.wilcoxon(differences, zero_method="wilcox", correction=False, alternative="two-sided", method="exact")
    return float(test.pvalue)


def friedman_p(errors: np.ndarray) -> float:
    if (errors == errors[:, :1]).all():
        return 1.0
    return two_sided_exact_p(*errors.T) if errors.shape[1] == 2 else float(stats.friedmanchisquare(*errors.T).pvalue)


def holm(p_values: list[float]) -> list[float]:
    """Holm's adjusted p-values, in the order given."""
    order, adjusted = np.argsort(p_values, kind="stable"), np.zeros(len(p_values))
    adjusted[order] = np.maximum.accumulate(np.array(p_values)[order] * np.arange(len(order), 0, -1))
    return np.minimum(adjusted, 1.0).tolist()


def critical_difference(algorithms: int, functions: int, alpha: float = 0.05) -> float:
    """Nemenyi's least significant difference between two average ranks (Demšar 2006)."""
    quantile = stats.studentized_range.ppf(1 - alpha, algorithms, np.inf) / np.sqrt(2)
    return float(quantile * np.sqrt(algorithms * (algorithms + 1) / (6 * functions)))
