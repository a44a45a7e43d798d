"""The checks that stand for a paper's claims.

A check gets errors by replication, dimension, function and entrant, with the claim's subject first. It returns
whether the claim holds in each replication, and the evidence from the first.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from memetic_replication.analysis.ranks import (
    are_tied,
    exact_one_sided_p,
    friedman_p,
    one_sided_p,
    ranks_with_ties,
    two_sided_p,
)
from memetic_replication.config.schema import Claim

_ALPHA = 0.05


@dataclass(frozen=True)
class Choices:
    """What a comparison leaves to whoever makes it."""

    two_sided: bool = False
    tie: float = 0.0  # errors tie if the larger exceeds the smaller by at most this share
    approximate: bool = False  # the normal approximation, which serves only to repeat a printed p-value


class Checked(NamedTuple):
    holds: np.ndarray
    evidence: str


def _pooled(errors: np.ndarray) -> np.ndarray:
    return errors.reshape(len(errors), -1, errors.shape[-1])


def _against_each_rival(errors: np.ndarray, test: Callable[[np.ndarray, np.ndarray], np.ndarray]) -> np.ndarray:
    rows = _pooled(errors)
    return np.stack([test(rows[..., 0], rows[..., rival]) for rival in range(1, rows.shape[-1])], axis=-1)


def _listed(p_values: np.ndarray) -> str:
    return " and ".join(f"{p:.2g}" for p in p_values)


def _ranks_first(claim: Claim, errors: np.ndarray, floor: float, choices: Choices) -> Checked:
    ranks = ranks_with_ties(_pooled(errors), choices.tie).mean(axis=1)
    own, nearest = ranks[:, 0], ranks[:, 1:].min(axis=1)
    return Checked(own < nearest, f"rank {own[0]:.2f} against {nearest[0]:.2f} for the nearest rival")


def _wins(claim: Claim, errors: np.ndarray, floor: float, choices: Choices) -> Checked:
    rows = _pooled(errors)
    own, rivals = rows[..., :1], rows[..., 1:]
    beats = (own < rivals) & ~are_tied(own, rivals, choices.tie)
    wins = beats.all(axis=-1).sum(axis=-1)
    return Checked(wins >= (claim.count or rows.shape[1]), f"lowest on {wins[0]} of {rows.shape[1]}")


def _significance(claim: Claim, errors: np.ndarray, floor: float, choices: Choices) -> Checked:
    def p_of_being_lower(first: np.ndarray, second: np.ndarray) -> np.ndarray:
        second = np.where(are_tied(first, second, choices.tie), first, second)
        if choices.approximate:
            return one_sided_p(first, second, continuity_correction=False)
        return exact_one_sided_p(first, second)

    lower = _against_each_rival(errors, p_of_being_lower)
    if choices.two_sided:
        observed = _against_each_rival(errors[:1], partial(two_sided_p, one_sided=p_of_being_lower))
        is_better = 2 * lower < _ALPHA
        evidence = f"two-sided p = {_listed(observed[0])}"
    else:
        is_better = lower < _ALPHA
        evidence = f"one-sided p = {_listed(lower[0])}"
    holds = is_better if claim.check == "significant" else ~is_better
    return Checked(np.asarray(holds.all(axis=1)), evidence)


def _equivalence(margin: float, errors: np.ndarray, floor: float) -> Checked:
    """Two one-sided signed-rank tests, that the typical ratio of errors lies between 1 / margin and margin."""

    def test(own: np.ndarray, rival: np.ndarray) -> np.ndarray:
        own, rival = (np.log(np.clip(side, floor, 1e300)) for side in (own, rival))
        return np.maximum(
            exact_one_sided_p(own, rival + np.log(margin)), exact_one_sided_p(rival, own + np.log(margin))
        )

    p = _against_each_rival(errors, test)
    holds = np.asarray((p < _ALPHA).all(axis=1))
    return Checked(holds, f"p = {_listed(p[0])} for lying within a factor of {margin:g}")


def _likeness(claim: Claim, errors: np.ndarray, floor: float, choices: Choices) -> Checked:
    if claim.check == "similar" and claim.margin:
        return _equivalence(claim.margin, errors, floor)
    p = friedman_p(_pooled(errors), choices.tie)
    return Checked(p >= _ALPHA if claim.check == "similar" else p < _ALPHA, f"p = {p[0]:.2g} for no difference in rank")


def _on_enough_functions(claim: Claim, holds: np.ndarray) -> Checked:
    count = holds.sum(axis=1)
    return Checked(count >= (claim.count or holds.shape[1]), f"on {count[0]} of {holds.shape[1]} functions")


def _under(claim: Claim, errors: np.ndarray, floor: float, choices: Choices) -> Checked:
    threshold = floor if claim.threshold is None else claim.threshold
    share_of_dimensions = (errors[..., 0] <= threshold).mean(axis=1)
    enough = share_of_dimensions > 0.5 if claim.most_dimensions else share_of_dimensions >= 0.5
    return _on_enough_functions(claim, enough)


def _scales(claim: Claim, errors: np.ndarray, floor: float, choices: Choices) -> Checked:
    floored = np.maximum(errors[..., 0], floor)
    growth = 10 if claim.threshold is None else claim.threshold
    share_of_steps = (floored[:, 1:] <= growth * floored[:, :-1]).mean(axis=1)
    return _on_enough_functions(claim, share_of_steps > 0.5)


CHECKS = {
    "ranks-first": _ranks_first,
    "wins": _wins,
    "significant": _significance,
    "not-significant": _significance,
    "similar": _likeness,
    "differ": _likeness,
    "under": _under,
    "scales": _scales,
}
