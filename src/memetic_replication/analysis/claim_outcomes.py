"""Whether one claim holds on some numbers, and whether it still does when the comparison is made another way."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from memetic_replication.analysis.claim_checks import CHECKS, Checked, Choices
from memetic_replication.config.identities import Entrant, Problem
from memetic_replication.config.schema import Claim, Paper
from memetic_replication.plan.lineups import problems_of

SUPPORTED, NOT_SUPPORTED, INCONCLUSIVE, UNTESTABLE = "supported", "not supported", "inconclusive", "untestable"
SIGNED_RANK_CHECKS = "significant", "not-significant"
_NEAR_TIE = 0.05

# What a reader of an outcome must be told. `report/claim_words.py` words each. The last five make it inconclusive.
Doubt = Literal["test", "pooled", "controls", "start", "choice", "absence", "rival", "runs", "reconstruction"]

# Gives an entrant's statistic on a problem, alone or followed by its replications; or None if it is unknown
Values = Callable[[Entrant, Problem, str], Any]


@dataclass(frozen=True)
class Outcome:
    status: str
    evidence: str
    share: float = math.nan  # of the replications in which the claim holds
    caveat: str = ""  # what a reader who sees only the status must also be told
    doubts: tuple[Doubt, ...] = ()  # what that caveat is about, and why it is inconclusive
    stand_ins: int = 0  # other algorithms that were tried in the subject's place...
    passing: tuple[str, ...] = ()  # ...and those for which the claim holds too

    def with_evidence(self, sentence: str) -> "Outcome":
        return replace(self, evidence=f"{self.evidence}. {sentence}")

    def with_caveat(self, sentence: str, *doubts: Doubt) -> "Outcome":
        return replace(self, caveat=f"{self.caveat} {sentence}.".strip(), doubts=(*self.doubts, *doubts))

    def inconclusive(self, reason: str, doubt: Doubt | None = None) -> "Outcome":
        """`doubt` names the reason, unless the share alone shows it."""
        doubts = (*self.doubts, doubt) if doubt else self.doubts
        return replace(self.with_evidence(reason), status=INCONCLUSIVE, doubts=doubts)


def _finds_no_difference(claim: Claim, holds: bool) -> bool:
    if holds:
        return claim.check == "not-significant" or (claim.check == "similar" and claim.margin is None)
    return claim.check == "differ"


def _run_check(claim: Claim, entrants: list[Entrant], paper: Paper, values: Values, choices: Choices) -> Checked | None:
    """On the values and on each of their replications. None if a value is unknown."""
    dimensions = claim.dimensions or paper.dimensions
    groups = [[dimension] for dimension in dimensions] if claim.each_dimension else [dimensions]
    passes, evidence = [], []
    for statistic in claim.statistics:
        for group in groups:
            problems = problems_of(paper, group, claim.functions)
            found = [values(entrant, problem, statistic) for problem in problems for entrant in entrants]
            if any(value is None for value in found):
                return None
            errors = np.array(np.broadcast_arrays(*map(np.atleast_1d, found))).T
            errors = errors.reshape(len(errors), 1 if paper.suite.own_dimensions else len(group), -1, len(entrants))
            passed, detail = CHECKS[claim.check](claim, errors, paper.floor, choices)
            if claim.each_dimension:
                detail = f"D = {group[0]}: {detail}"
            if len(claim.statistics) > 1:
                detail = f"{statistic}: {detail}"
            passes.append(passed)
            evidence.append(detail)
    holds = np.any(passes, axis=0) if claim.any_dimension else np.all(passes, axis=0)
    return Checked(holds, "; ".join(evidence))


def outcome_under(claim: Claim, entrants: list[Entrant], paper: Paper, values: Values, choices: Choices) -> Outcome:
    """`entrants` are the subject, and then its rivals."""
    if claim.check == "untestable":
        return Outcome(UNTESTABLE, claim.note)
    checked = _run_check(claim, entrants, paper, values, choices)
    if checked is None:
        return Outcome(UNTESTABLE, "the numbers are not available")
    observed, *replications = checked.holds
    share = float(np.mean(replications)) if replications else math.nan
    holds = share >= 0.95 if replications else bool(observed)
    outcome = Outcome(SUPPORTED if holds else NOT_SUPPORTED, checked.evidence, share)
    if 0.05 < share < 0.95:
        return outcome.inconclusive("Fresh runs could go either way")
    if _finds_no_difference(claim, holds):
        return outcome.inconclusive("A test that finds no difference does not show that there is none", "absence")
    if claim.margin and not holds:
        without_margin = claim.model_copy(update={"margin": None})
        if outcome_under(without_margin, entrants, paper, values, choices).status != NOT_SUPPORTED:
            return outcome.inconclusive("Failing to show equivalence does not show a difference", "absence")
    return outcome


def _other_choices(claim: Claim, first: Choices) -> dict[str, Choices]:
    """By the words for each."""
    others = {}
    if claim.check in SIGNED_RANK_CHECKS:
        others["a two-sided test"] = replace(first, two_sided=True)
    if first.approximate:
        others["an exact test"] = replace(first, approximate=False)
    if claim.rivals and not claim.margin:
        others[f"errors within {_NEAR_TIE:.0%} as ties"] = replace(first, tie=_NEAR_TIE)
    return others


def evaluate_claim(
    claim: Claim, entrants: list[Entrant], paper: Paper, values: Values, are_printed: bool = False
) -> Outcome:
    """An outcome that another reasonable choice would change is inconclusive, unless the paper made the choice."""
    repeats_a_printed_test = are_printed and bool(claim.papers_method) and claim.check in SIGNED_RANK_CHECKS
    first = Choices(approximate=repeats_a_printed_test)
    outcome = outcome_under(claim, entrants, paper, values, first)
    status, unchanged = outcome.status, []
    if status in (UNTESTABLE, INCONCLUSIVE):
        return outcome
    for words, choices in _other_choices(claim, first).items():
        other = outcome_under(claim, entrants, paper, values, choices)
        if other.status == status:
            unchanged.append(f"with {words}")
        elif claim.papers_method:
            outcome = outcome.with_caveat(f"With {words} it is {other.status} ({other.evidence})", "test")
        else:
            reason = f"That would make it {status}, but with {words} it is {other.status} ({other.evidence})"
            outcome = outcome.inconclusive(reason, "choice")
    if unchanged:
        return outcome.with_evidence(f"The outcome is the same {' and '.join(unchanged)}")
    return outcome
