"""Whether newly executed runs agree with the record."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np
from scipy import stats

from memetic_replication.algorithms.registry import load_method
from memetic_replication.analysis.ranks import holm
from memetic_replication.experiments.store import Runs
from memetic_replication.problems.suites import SUITES

FALSE_ALARM_RATE = 0.005  # of one comparison of distributions, over all its cells together


def first_departure(new: Runs, recorded: Runs) -> str:
    """Where the new runs first differ from the same runs of the record; empty if they are identical."""
    for number, errors, evaluations in zip(new.numbers, new.errors, new.evaluations, strict=True):
        expected = recorded.errors[number - 1, : len(errors)]
        if (differing := (errors != expected).nonzero()[0]).size:
            at, unit = differing[0], "generation" if new.settings.counts_generations else "evaluation"
            found = f"{float(errors[at])!r}, not {float(expected[at])!r}"
            return f"run {number} departs from the record at {unit} {recorded.checkpoints[at]}: {found}"
        if len(errors) == len(recorded.checkpoints) and evaluations != recorded.evaluations[number - 1]:
            return f"run {number} used {evaluations} evaluations, not {recorded.evaluations[number - 1]}"
    return ""


def may_diverge(new: Runs, recorded: Runs) -> bool:
    """BLAS and LAPACK round differently on other CPUs and in other builds, and a search amplifies that."""
    uses_blas = getattr(load_method(new.settings.method), "USES_BLAS", False)
    uses_blas |= new.settings.parameters.get("engine") == "cma"
    same_numerics = all(
        new.environment.get(k) == recorded.environment.get(k) for k in ("blas", "numpy", "scipy", "cma")
    )
    return uses_blas and not same_numerics


def shifted_distributions(samples: Mapping[str, tuple[np.ndarray, np.ndarray]]) -> list[str]:
    """The cells whose two samples differ, by Mann-Whitney tests with Holm's correction.

    A replay has too few runs a cell for any one test to reject, so the cells are also pooled (van Elteren's
    test). If they lean one way together, the cell that leans most is named.
    """
    p_values, leanings, variance = [], [], 0.0
    for new, old in samples.values():
        ranks = stats.rankdata(np.concatenate([new, old])) / (len(new) + len(old) + 1)
        tied = ranks.var() < 1e-12
        test = None if tied else stats.mannwhitneyu(new, old, alternative="two-sided", method="asymptotic")
        p_values.append(1.0 if test is None else float(test.pvalue))
        leanings.append(ranks[: len(new)].sum() - len(new) / 2)
        variance += len(new) * len(old) / len(ranks) * ranks.var(ddof=1)
    names, alpha = list(samples), FALSE_ALARM_RATE / 2
    shifted = [name for name, p in zip(names, holm(p_values), strict=True) if p < alpha]
    if not shifted and variance > 1e-12 and 2 * stats.norm.sf(abs(sum(leanings)) / np.sqrt(variance)) < alpha:
        shifted = [names[int(np.argmax(np.sign(sum(leanings)) * np.array(leanings)))]]
    return shifted


def departures(new: Mapping[str, Runs], recorded: Mapping[str, Runs]) -> Iterator[tuple[str, str]]:
    """Each cell that departs, and how. Runs must be identical, except where they `may_diverge`."""
    loose: dict[str, dict[str, tuple[np.ndarray, np.ndarray]]] = defaultdict(dict)
    for name, runs in new.items():
        if name not in recorded:
            continue
        departure = first_departure(runs, recorded[name])
        if may_diverge(runs, recorded[name]):
            floor, column = SUITES[runs.settings.suite].floor, len(runs.checkpoints) - 1
            pair = np.maximum(runs.at(), floor), np.maximum(recorded[name].errors[:, column], floor)
            loose[runs.settings.method][name] = pair
        elif departure:
            yield name, departure
    for samples in loose.values():
        for name in shifted_distributions(samples):
            yield (name, "its errors are distributed unlike the record's (compared so because BLAS differs here)")
