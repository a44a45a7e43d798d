"""A paper's claims, each checked on its printed numbers, and on our runs in both readings with their uncertainty."""

import itertools
import math
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from memetic_replication.analysis.claim_checks import CHECKS
from memetic_replication.analysis.conditions import unlike_conditions
from memetic_replication.analysis.controls import DOES_NOT
from memetic_replication.analysis.intervals import independent_draws, summarise
from memetic_replication.analysis.samples import Samples
from memetic_replication.experiments.cells import READINGS, Cell
from memetic_replication.experiments.schema import Claim, Paper
from memetic_replication.problems.suites import SUITES
from memetic_replication.tables.published import PrintedValues

REPLICATIONS = 1000
_FEWEST_RUNS = 9  # as for an ablation
SUPPORTED, NOT_SUPPORTED, INCONCLUSIVE, UNTESTABLE = "supported", "not supported", "inconclusive", "untestable"
_COLUMNS = [
    *("paper", "id", "claim", "printed", "printed_evidence", "ours", "our_evidence", "share"),
    *("as_run", "as_run_evidence", "as_run_share", "fitted"),
]

# From entrant, function, dimension and statistic to an error or None; or to an error and then its replications
Values = Callable[[str, int, int, str], Any]


class Outcome(NamedTuple):
    status: str
    evidence: str
    share: float = math.nan  # of the replications in which the claim holds


def _finds_no_difference(claim: Claim, holds: bool) -> bool:
    if holds:
        return claim.check == "not-significant" or (claim.check == "similar" and claim.margin is None)
    return claim.check == "differ"


def evaluate_claim(claim: Claim, paper: Paper, values: Values) -> Outcome:
    if claim.check == "untestable":
        return Outcome(UNTESTABLE, claim.note)
    dimensions, functions = claim.dimensions or paper.dimensions, claim.functions or paper.functions
    passes, evidence = [], []
    for statistic in claim.statistics:
        for chosen in [[d] for d in dimensions] if claim.each_dimension else [dimensions]:
            found = [values(a, f, d, statistic) for d in chosen for f in functions for a in claim.entrants]
            if any(value is None for value in found):
                return Outcome(UNTESTABLE, "the numbers are not available")
            errors = np.array(np.broadcast_arrays(*map(np.atleast_1d, found))).T
            errors = errors.reshape(len(errors), len(chosen), len(functions), -1)
            passed, detail = CHECKS[claim.check](claim, errors, SUITES[paper.suite].floor)
            scope = [statistic] * (len(claim.statistics) > 1) + [f"D = {chosen[0]}"] * claim.each_dimension
            passes.append(passed)
            evidence.append(": ".join([*scope, detail]))
    observed, *replications = np.any(passes, axis=0) if claim.any_dimension else np.all(passes, axis=0)
    share, detail = float(np.mean(replications)) if replications else math.nan, "; ".join(evidence)
    if 0.05 < share < 0.95:
        return Outcome(INCONCLUSIVE, f"{detail}. Fresh runs could go either way", share)
    holds = share >= 0.95 if replications else bool(observed)
    if _finds_no_difference(claim, holds):
        return Outcome(
            INCONCLUSIVE, f"{detail}. A test that finds no difference does not show that there is none", share
        )
    unmargined = claim.model_copy(update={"margin": None})
    if claim.margin and not holds and evaluate_claim(unmargined, paper, values).status != NOT_SUPPORTED:
        return Outcome(INCONCLUSIVE, f"{detail}. Failing to show equivalence does not show a difference", share)
    return Outcome(SUPPORTED if holds else NOT_SUPPORTED, detail, share)


class ClaimChecker:
    def __init__(self, samples: Samples, name: str, printed: PrintedValues, columns: pd.DataFrame) -> None:
        self._samples, self._name, self._printed, self._paper = samples, name, printed, samples.project.paper(name)
        self._status = {(row.algorithm, row.reading): row.status for row in columns.itertuples()}
        self._ours = cache(self._replicate)

    def _replicate(self, reading: str, entrant: str, function: int, dimension: int, statistic: str) -> np.ndarray:
        """Among our errors, those under the floor tie."""
        sample, runs = self._samples.of(self._name, entrant, function, dimension, reading), self._paper.runs
        draws = independent_draws(sample.errors, statistic, runs, sample.cell.name)[:REPLICATIONS]
        return np.maximum([summarise(sample.errors[:runs], statistic), *draws], SUITES[self._paper.suite].floor)

    def _on_our_runs(self, claim: Claim, reading: str) -> Outcome:
        paper, keys = self._paper, {entrant: entrant.partition("+")[0] for entrant in claim.entrants}
        algorithms = [paper.algorithms[key] for key in dict.fromkeys(keys.values())]
        if stand_ins := [algorithm.label for algorithm in algorithms if algorithm.own_design]:
            return Outcome(UNTESTABLE, f"{stand_ins[0]} is our own design, not the published algorithm")
        outcome = evaluate_claim(claim, paper, lambda *subject: self._ours(reading, *subject))
        if outcome.status == UNTESTABLE:
            return outcome
        if algorithms[0].reconstruction and (keys[claim.subject], reading) not in self._status:
            reason = "This speaks of our reconstruction, which no printed number can check, and not of the paper"
            return Outcome(INCONCLUSIVE, f"{outcome.evidence}. {reason}", outcome.share)
        problems = itertools.product(claim.entrants, paper.problems(claim))
        fewest = min(len(self._samples.of(self._name, e, f, d, reading).errors) for e, (d, f) in problems)
        if fewest < min(paper.runs, _FEWEST_RUNS):
            reason = f"It rests on only {fewest} runs, which cannot show how fresh ones would vary"
            return Outcome(INCONCLUSIVE, f"{outcome.evidence}. {reason}", outcome.share)
        # A rival is any algorithm but the paper's own, on either side of the claim.
        own = next(iter(paper.algorithms))
        doubtful = [e for e, key in keys.items() if key != own and self._status.get((key, reading)) == DOES_NOT]
        if outcome.status == NOT_SUPPORTED and doubtful and self._fails_only_against(doubtful, claim, reading):
            outcome = Outcome(
                INCONCLUSIVE, f"{outcome.evidence}. {self._doubts(doubtful, claim, reading)}", outcome.share
            )
        rebuilt = ", ".join(algorithm.label for algorithm in algorithms if algorithm.reconstruction)
        return outcome._replace(evidence=outcome.evidence + f" (reconstructed: {rebuilt})" * bool(rebuilt))

    def _fails_only_against(self, doubtful: list[str], claim: Claim, reading: str) -> bool:
        sound = [rival for rival in claim.rivals if rival not in doubtful]
        if claim.subject in doubtful or not sound:
            return True
        without = claim.model_copy(update={"rivals": sound})
        return evaluate_claim(without, self._paper, lambda *s: self._ours(reading, *s)).status != NOT_SUPPORTED

    def _doubts(self, doubtful: list[str], claim: Claim, reading: str) -> str:
        def printed_for_them(entrant: str, *rest: Any) -> Any:
            return self._printed(entrant, *rest) if entrant in doubtful else self._ours(reading, entrant, *rest)

        labels = " and ".join(self._paper.algorithms[entrant.partition("+")[0]].label for entrant in doubtful)
        also = evaluate_claim(claim, self._paper, printed_for_them).status == NOT_SUPPORTED
        return f"It fails only against our {labels}, which we could not replicate" + (
            "; it fails against the printed numbers of the same too" * also
        )

    def _caveats(self, claim: Claim, cells: list[Cell]) -> list[str]:
        variants = [self._paper.all_variants.get(entrant.partition("+")[2]) for entrant in claim.entrants]
        in_force = [
            self._paper.departures[name] for name in dict.fromkeys(d for cell in cells for d in cell.departures)
        ]
        budgets = [
            d.note for d in in_force if d.budget and not any(variant and variant.stop_at for variant in variants)
        ]
        return [*filter(None, [unlike_conditions(self._samples.project, cells).removesuffix(".")]), *budgets]

    def frame(self) -> pd.DataFrame:
        rows, project = [], self._samples.project
        for key, claim in self._paper.claims.items():
            printed = evaluate_claim(claim, self._paper, self._printed)
            ours = []
            for reading in READINGS:
                cells = project.entrant_cells(self._name, claim.entrants, claim, reading)
                status, evidence, share = self._on_our_runs(claim, reading)
                ours += [status, ". ".join([evidence, *self._caveats(claim, cells) * (status != UNTESTABLE)]), share]
            fitted = dict.fromkeys(name for cell in cells for name in project.fitted_in(cell))
            rows.append([self._name, key, claim.text, *printed[:2], *ours, " ".join(fitted)])
        return pd.DataFrame(rows, columns=_COLUMNS)
