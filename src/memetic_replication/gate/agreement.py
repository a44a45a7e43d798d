"""Whether newly executed runs agree with the record: bit for bit, or by a sign test where the bits cannot repeat."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import scipy

from memetic_replication.analysis.ranks import are_tied
from memetic_replication.config.identities import CellId
from memetic_replication.problems.suites import suite_named
from memetic_replication.runs.environment import round_alike, same_machine
from memetic_replication.runs.own_code import own_code_in
from memetic_replication.runs.store import Runs
from memetic_replication.user_code import is_external

FALSE_ALARM_RATE = 0.001  # at most, of all the sign tests of one check together
_TIE = 0.01  # final errors within this share of each other count for neither side
Manner = Literal["exactly", "loosely", "only in part"]


def _differing(new: Runs, recorded: Runs) -> np.ndarray:
    """A flag for each new run and each checkpoint that it reached."""
    return new.errors != recorded.errors[new.numbers - 1, : len(new.checkpoints)]


def _is_whole(new: Runs, recorded: Runs) -> bool:
    return len(new.checkpoints) == len(recorded.checkpoints)


def first_difference(new: Runs, recorded: Runs, until: float = np.inf) -> str:
    """Where the new runs first differ from the same runs of the record, in any bit; else empty."""
    unit = "generation" if new.settings.counts_generations else "evaluation"
    differing = _differing(new, recorded) & (new.checkpoints <= until)
    for row, number in enumerate(new.numbers):
        if differing[row].any():
            at = differing[row].argmax()
            found = f"{float(new.errors[row, at])!r}, not {float(recorded.errors[number - 1, at])!r}"
            return f"run {number} differs from the record at {unit} {recorded.checkpoints[at]}: {found}"
        used, recorded_use = new.evaluations[row], recorded.evaluations[number - 1]
        if until == np.inf and _is_whole(new, recorded) and used != recorded_use:
            return f"run {number} used {used} evaluations, not {recorded_use}"
    return ""


def exact_stretch(new: Runs, recorded: Runs) -> float:
    """For how many evaluations the new runs must repeat the record's bits.

    BLAS rounds differently with other kernels, and a search amplifies that. No witness guards a user's own code, so
    it may differ only if its code is known to be the same and the machine is not.
    """
    if own_code_in(new.settings):
        may_round_differently = new.code == recorded.code and not same_machine(new.environment, recorded.environment)
        return 0 if may_round_differently else np.inf
    if new.exact_until is None or round_alike(new.environment, recorded.environment):
        return np.inf
    return max(new.exact_until, recorded.exact_until or 0)


def _about_the_code(new: Runs, recorded: Runs) -> str:
    if new.code == recorded.code:
        return ""
    names = " or ".join(own_code_in(new.settings))
    if recorded.code is None:
        return f", and the record does not say which code of {names} made it"
    return f", and the code of {names} has changed"


def _signs(new: Runs, recorded: Runs) -> np.ndarray:
    """For each run: 1 if it ends higher than its recorded self, -1 if lower, and 0 for a tie."""
    floor = -np.inf if is_external(new.settings.suite) else suite_named(new.settings.suite).floor
    now = np.maximum(new.at(), floor)
    before = np.maximum(recorded.errors[new.numbers - 1, len(new.checkpoints) - 1], floor)
    return np.where(are_tied(now, before, _TIE), 0, np.where(now > before, 1, -1))


def _sign_test(higher: int, lower: int) -> float:
    """The two-sided p-value. If only the rounding differs, a run is as likely to end higher as lower."""
    return float(2 * scipy.stats.binom.cdf(min(higher, lower), higher + lower, 0.5))


@dataclass
class Agreement:
    """Of some new runs with the record."""

    drift: dict[CellId, str] = field(default_factory=dict)  # what shows it
    compared: Counter[Manner] = field(default_factory=Counter)  # runs
    untested: list[str] = field(default_factory=list)  # methods with too few loose runs for any sign test to fail


def _test_signs(loose: Mapping[str, Mapping[CellId, np.ndarray]], agreement: Agreement) -> None:
    """Each method's runs together get half of the rate of false alarms, and the single cells share the other."""
    cells = sum(map(len, loose.values()))
    for method, signs_by_cell in loose.items():
        level_of_a_method, level_of_a_cell = FALSE_ALARM_RATE / 2 / len(loose), FALSE_ALARM_RATE / 2 / cells
        pooled = np.concatenate(list(signs_by_cell.values()))
        if _sign_test(len(pooled), 0) >= level_of_a_method:
            agreement.untested.append(method)
        leaning = max(signs_by_cell, key=lambda cell: signs_by_cell[cell].sum() * pooled.sum())
        tests = [(leaning, f"the runs of {method}", pooled, level_of_a_method)]
        tests += [(cell, "its runs", signs, level_of_a_cell) for cell, signs in signs_by_cell.items()]
        for cell, whose, signs, level in tests:
            higher, lower = int((signs > 0).sum()), int((signs < 0).sum())
            if _sign_test(higher, lower) < level:
                counts = f"{higher} of {whose} end higher than in the record and {lower} lower"
                agreement.drift[cell] = f"{counts}, which other rounding does not explain"


def compare_runs(new: Mapping[CellId, Runs], recorded: Mapping[CellId, Runs]) -> Agreement:
    """Of the cells that both have, and of the runs that the record has of them."""
    agreement = Agreement()
    loose: dict[str, dict[CellId, np.ndarray]] = defaultdict(dict)  # the signs, by method
    for cell in filter(recorded.__contains__, new):
        before = recorded[cell]
        runs = new[cell].first(len(before))
        diverged = 0
        if difference := first_difference(runs, before, exact_stretch(runs, before)):
            agreement.drift[cell] = difference + _about_the_code(runs, before)
        elif diverged := int(_differing(runs, before).any(axis=1).sum()):
            loose[runs.settings.method][cell] = _signs(runs, before)
        agreement.compared["loosely"] += diverged
        agreement.compared["exactly" if _is_whole(runs, before) else "only in part"] += len(runs) - diverged
    _test_signs(loose, agreement)
    return agreement
