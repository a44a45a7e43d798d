"""Whether newly executed runs agree with the record."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from memetic_replication.analysis.distributions import shifted_distributions
from memetic_replication.config.identities import CellId
from memetic_replication.problems.suites import SUITES
from memetic_replication.runs.environment import round_alike
from memetic_replication.runs.store import Runs

# Where BLAS differs, a run stays within _NEAR of its recorded self for this many evaluations after its first call...
_EVALUATIONS_NEAR, _NEAR = 10_000, 2.0
_FAR = 10.0  # ...and after that, the cell's median stays within this factor of the range of the recorded runs


def first_departure(new: Runs, recorded: Runs, until: float = np.inf, factor: float = 1.0) -> str:
    """Where the new runs first differ from the same runs of the record, by more than a factor; else empty."""
    floor, compared = SUITES[new.settings.suite].floor, new.checkpoints <= until
    for number, errors, evaluations in zip(new.numbers, new.errors, new.evaluations, strict=True):
        expected = recorded.errors[number - 1, : len(errors)]
        lower, higher = np.minimum(errors, expected), np.maximum(errors, expected)
        differs = errors != expected if factor == 1 else higher > factor * np.maximum(lower, floor)
        differing = np.flatnonzero(differs & compared)
        if differing.size:
            at, unit = differing[0], "generation" if new.settings.counts_generations else "evaluation"
            found = f"{float(errors[at])!r}, not {float(expected[at])!r}"
            return f"run {number} departs from the record at {unit} {recorded.checkpoints[at]}: {found}"
        is_whole = until == np.inf and len(errors) == len(recorded.checkpoints)
        if is_whole and evaluations != recorded.evaluations[number - 1]:
            return f"run {number} used {evaluations} evaluations, not {recorded.evaluations[number - 1]}"
    return ""


def may_diverge(new: Runs, recorded: Runs) -> bool:
    """BLAS and LAPACK round differently on other CPUs and in other builds, and a search amplifies that."""
    return new.exact_until is not None and not round_alike(new.environment, recorded.environment)


def _final_errors(new: Runs, recorded: Runs) -> tuple[np.ndarray, np.ndarray]:
    floor = SUITES[new.settings.suite].floor
    return np.maximum(new.at(), floor), np.maximum(recorded.errors[:, len(new.checkpoints) - 1], floor)


def _loose_departure(new: Runs, recorded: Runs) -> str:
    exact_until = new.exact_until or 0
    ours, theirs = _final_errors(new, recorded)
    found = first_departure(new, recorded, exact_until)
    if exact_until:  # else BLAS takes part from the first point, and no stretch need stay near
        found = found or first_departure(new, recorded, exact_until + _EVALUATIONS_NEAR, _NEAR)
    if not found and not theirs.min() / _FAR <= np.median(ours) <= theirs.max() * _FAR:
        return (
            f"its error of {np.median(ours):.3g} is far outside the record's {theirs.min():.3g} to {theirs.max():.3g}"
        )
    return found


def departures(new: Mapping[CellId, Runs], recorded: Mapping[CellId, Runs]) -> Iterator[tuple[CellId, str]]:
    """Each recorded cell whose new runs depart, and how. They must be identical, except where they `may_diverge`."""
    loose: dict[str, dict[CellId, tuple[np.ndarray, np.ndarray]]] = defaultdict(dict)  # by method
    for cell, runs in new.items():
        if cell not in recorded:
            continue
        diverges = may_diverge(runs, recorded[cell])
        departure = _loose_departure(runs, recorded[cell]) if diverges else first_departure(runs, recorded[cell])
        if departure:
            yield cell, departure
        elif diverges:
            loose[runs.settings.method][cell] = _final_errors(runs, recorded[cell])
    for samples in loose.values():
        for cell in shifted_distributions(samples):
            yield cell, "its errors are distributed unlike the record's (compared so because BLAS differs here)"
