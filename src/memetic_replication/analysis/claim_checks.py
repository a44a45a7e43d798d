"""The checks that stand for a paper's claims.

A check gets errors by replication, dimension, function and entrant, with the claim's subject first. It returns
whether the claim holds in each replication, and the evidence from the first.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from memetic_replication.analysis.ranks import average_ranks, friedman_p, one_sided_p
from memetic_replication.config.schema import Claim

_ALPHA = 0.05
Checked = tuple[Any, str]


def _pooled(errors: np.ndarray) -> np.ndarray:
    return errors.reshape(len(errors), -1, errors.shape[-1])


def _against_each_rival(errors: np.ndarray, test: Callable[[np.ndarray, np.ndarray], np.ndarray]) -> np.ndarray:
    rows = _pooled(errors)
    return np.stack([test(rows[..., 0], rows[..., rival]) for rival in range(1, rows.shape[-1])], axis=-1)


def _listed(p_values: np.ndarray) -> str:
    return ", ".join(f"{p:.2g}" for p in p_values)


def _ranks_first(claim: Claim, errors: np.ndarray, floor: float) -> Checked:
    ranks = average_ranks(_pooled(errors))
    own, nearest = ranks[:, 0], ranks[:, 1:].min(axis=1)
    return own < nearest, f"rank {own[0]:.2f} against {nearest[0]:.2f} for the nearest rival"


def _wins(claim: Claim, errors: np.ndarray, floor: float) -> Checked:
    rows = _pooled(errors)
    wins = (rows[..., :1] < rows[..., 1:]).all(axis=-1).sum(axis=-1)
    return wins >= (claim.count or rows.shape[1]), f"lowest on {wins[0]} of {rows.shape[1]}"


def _significance(claim: Claim, errors: np.ndarray, floor: float) -> Checked:
    p = _against_each_rival(errors, lambda own, rival: one_sided_p(own, rival, continuity_correction=False))
    holds = (p < _ALPHA).all(axis=1) if claim.check == "significant" else (p >= _ALPHA).all(axis=1)
    return holds, f"one-sided p = {_listed(p[0])}"


def _equivalence(margin: float, errors: np.ndarray, floor: float) -> Checked:
    """Two one-sided signed-rank tests, that the typical ratio of errors lies between 1 / margin and margin."""

    def test(own: np.ndarray, rival: np.ndarray) -> np.ndarray:
        own, rival = (np.log(np.clip(side, floor, 1e300)) for side in (own, rival))
        return np.maximum(*(one_sided_p(a, b + np.log(margin), False) for a, b in ((own, rival), (rival, own))))

    p = _against_each_rival(errors, test)
    return (p < _ALPHA).all(axis=1), f"p = {_listed(p[0])} for lying within a factor of {margin:g}"


def _likeness(claim: Claim, errors: np.ndarray, floor: float) -> Checked:
    if claim.check == "similar" and claim.margin:
        return _equivalence(claim.margin, errors, floor)
    p = friedman_p(_pooled(errors))
    return (p >= _ALPHA) == (claim.check == "similar"), f"p = {p[0]:.2g} for no difference in rank"


def _on_enough_functions(claim: Claim, holds: np.ndarray) -> Checked:
    count = holds.sum(axis=1)
    return count >= (claim.count or holds.shape[1]), f"on {count[0]} of {holds.shape[1]} functions"


def _under(claim: Claim, errors: np.ndarray, floor: float) -> Checked:
    threshold = floor if claim.threshold is None else claim.threshold
    share_of_dimensions = (errors[..., 0] <= threshold).mean(axis=1)
    return _on_enough_functions(claim, share_of_dimensions >= 0.5)


def _scales(claim: Claim, errors: np.ndarray, floor: float) -> Checked:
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
