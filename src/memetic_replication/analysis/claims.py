"""A paper's claims, each checked on its printed numbers and again on ours."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from memetic_replication.analysis.ranks import average_ranks, friedman_p, one_sided_p
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.schema import Claim, Paper
from memetic_replication.problems.suites import SUITES
from memetic_replication.tables.published import PrintedValues

_ALPHA = 0.05

Values = Callable[[str, int, int, str], float | None]  # algorithm, function, dimension, statistic


class Outcome(NamedTuple):
    status: str  # `supported`, `not supported` or `untestable`
    evidence: str


@dataclass(frozen=True)
class CheckedClaim:
    name: str
    claim: Claim
    printed: Outcome
    ours: Outcome


# A check gets errors by dimension, function and algorithm, with the claim's subject first.


def _pooled(errors: np.ndarray) -> np.ndarray:
    return errors.reshape(-1, errors.shape[-1])


def _ranks_first(claim: Claim, errors: np.ndarray, floor: float) -> tuple[bool, str]:
    ranks = average_ranks(_pooled(errors))
    return ranks[0] < ranks[1:].min(), f"rank {ranks[0]:.2f} against {ranks[1:].min():.2f} for the nearest rival"


def _wins(claim: Claim, errors: np.ndarray, floor: float) -> tuple[bool, str]:
    rows = _pooled(errors)
    wins = (rows[:, :1] < rows[:, 1:]).all(axis=1).sum()
    return wins >= (claim.count or len(rows)), f"lowest on {wins} of {len(rows)}"


def _significance(claim: Claim, errors: np.ndarray, floor: float) -> tuple[bool, str]:
    rows = _pooled(errors)
    p_values = [float(one_sided_p(rows[:, 0], rival, continuity_correction=False)) for rival in rows[:, 1:].T]
    holds = max(p_values) < _ALPHA if claim.check == "significant" else min(p_values) >= _ALPHA
    return holds, "one-sided p = " + ", ".join(f"{p:.2g}" for p in p_values)


def _likeness(claim: Claim, errors: np.ndarray, floor: float) -> tuple[bool, str]:
    p = friedman_p(_pooled(errors))
    return (p >= _ALPHA) == (claim.check == "similar"), f"p = {p:.2g} for no difference in rank"


def _under(claim: Claim, errors: np.ndarray, floor: float) -> tuple[bool, str]:
    count = ((errors[..., 0] <= (claim.threshold or floor)).mean(axis=0) >= 0.5).sum()
    return count >= (claim.count or errors.shape[1]), f"on {count} of {errors.shape[1]} functions"


def _scales(claim: Claim, errors: np.ndarray, floor: float) -> tuple[bool, str]:
    floored = np.maximum(errors[..., 0], floor)
    count = ((floored[1:] <= (claim.threshold or 10) * floored[:-1]).mean(axis=0) > 0.5).sum()
    return count >= (claim.count or errors.shape[1]), f"on {count} of {errors.shape[1]} functions"


_CHECKS = {
    "ranks-first": _ranks_first,
    "wins": _wins,
    "significant": _significance,
    "not-significant": _significance,
    "similar": _likeness,
    "differ": _likeness,
    "under": _under,
    "scales": _scales,
}


def evaluate_claim(claim: Claim, paper: Paper, values: Values) -> Outcome:
    if claim.check == "untestable":
        return Outcome("untestable", claim.note)
    dimensions, functions = claim.dimensions or paper.dimensions, claim.functions or paper.functions
    passes, evidence = [], []
    for statistic in claim.statistics:
        for chosen in [[d] for d in dimensions] if claim.each_dimension else [dimensions]:
            entrants = [claim.subject, *claim.rivals]
            errors = np.array(
                [[[values(a, f, d, statistic) for a in entrants] for f in functions] for d in chosen], float
            )
            if np.isnan(errors).any():
                return Outcome("untestable", "the numbers are not available")
            passed, detail = _CHECKS[claim.check](claim, errors, SUITES[paper.suite].floor)
            scope = [statistic] * (len(claim.statistics) > 1) + [f"D = {chosen[0]}"] * claim.each_dimension
            passes.append(passed)
            evidence.append(": ".join([*scope, detail]))
    holds = any(passes) if claim.any_dimension else all(passes)
    return Outcome("supported" if holds else "not supported", "; ".join(evidence))


def check_claims(results: Results, name: str, printed: PrintedValues) -> list[CheckedClaim]:
    """Printed numbers are taken as they stand. Among ours, errors under the floor tie."""
    paper = results.project.paper(name)

    def ours(entrant: str, function: int, dimension: int, statistic: str) -> float:
        return max(results.value(name, entrant, function, dimension, statistic), SUITES[paper.suite].floor)

    checked = []
    for key, claim in paper.claims.items():
        involved = [paper.algorithms.get(entrant.partition("+")[0]) for entrant in (claim.subject, *claim.rivals)]
        if stand_ins := [algorithm.label for algorithm in involved if algorithm and algorithm.own_design]:
            outcome = Outcome("untestable", f"{stand_ins[0]} is our own design, not the published algorithm")
        else:
            outcome = evaluate_claim(claim, paper, ours)
            rebuilt = [algorithm.label for algorithm in involved if algorithm and algorithm.reconstruction]
            if rebuilt := list(dict.fromkeys(rebuilt)):
                outcome = Outcome(outcome.status, f"{outcome.evidence} (reconstructed: {', '.join(rebuilt)})")
        checked.append(CheckedClaim(key, claim, evaluate_claim(claim, paper, printed), outcome))
    return checked
