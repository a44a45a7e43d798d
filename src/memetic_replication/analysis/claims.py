"""A paper's claims, each checked on its printed numbers, and on our runs in both readings with their uncertainty."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from memetic_replication.analysis.claim_checks import CHECKS
from memetic_replication.analysis.conditions import unlike_conditions
from memetic_replication.analysis.controls import DOES_NOT, ColumnRow
from memetic_replication.analysis.intervals import independent_draws, summarise
from memetic_replication.analysis.samples import Samples
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, Entrant, Problem, Reading
from memetic_replication.config.schema import Claim, Paper
from memetic_replication.plan.bindings import Binding
from memetic_replication.plan.lineups import Lineup, problems_of
from memetic_replication.plan.papers import PaperPlan

REPLICATIONS = 1000
_FEWEST_RUNS = 9  # as for an ablation
SUPPORTED, NOT_SUPPORTED, INCONCLUSIVE, UNTESTABLE = "supported", "not supported", "inconclusive", "untestable"

# Gives an entrant's statistic on a problem, alone or followed by its replications; or None if it is unknown
Values = Callable[[Entrant, Problem, str], Any]


@dataclass(frozen=True)
class Outcome:
    status: str
    evidence: str
    share: float = math.nan  # of the replications in which the claim holds

    def inconclusive(self, reason: str) -> "Outcome":
        return Outcome(INCONCLUSIVE, f"{self.evidence}. {reason}", self.share)


@dataclass(frozen=True)
class ClaimRow:
    paper: str
    id: str
    claim: str
    printed: str
    printed_evidence: str
    ours: str  # as written
    our_evidence: str
    share: float
    as_run: str
    as_run_evidence: str
    as_run_share: float
    fitted: list[str]

    def in_reading(self, reading: Reading) -> Outcome:
        if reading == AS_WRITTEN:
            return Outcome(self.ours, self.our_evidence, self.share)
        return Outcome(self.as_run, self.as_run_evidence, self.as_run_share)


def _finds_no_difference(claim: Claim, holds: bool) -> bool:
    if holds:
        return claim.check == "not-significant" or (claim.check == "similar" and claim.margin is None)
    return claim.check == "differ"


def _run_check(claim: Claim, entrants: list[Entrant], paper: Paper, values: Values) -> tuple[np.ndarray, str] | None:
    """Whether the claim holds on the values and in each of their replications, and the evidence from the first."""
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
            errors = errors.reshape(len(errors), len(group), -1, len(entrants))
            passed, detail = CHECKS[claim.check](claim, errors, paper.floor)
            if claim.each_dimension:
                detail = f"D = {group[0]}: {detail}"
            if len(claim.statistics) > 1:
                detail = f"{statistic}: {detail}"
            passes.append(passed)
            evidence.append(detail)
    holds = np.any(passes, axis=0) if claim.any_dimension else np.all(passes, axis=0)
    return holds, "; ".join(evidence)


def evaluate_claim(claim: Claim, entrants: list[Entrant], paper: Paper, values: Values) -> Outcome:
    """`entrants` are the subject, and then its rivals."""
    if claim.check == "untestable":
        return Outcome(UNTESTABLE, claim.note)
    checked = _run_check(claim, entrants, paper, values)
    if checked is None:
        return Outcome(UNTESTABLE, "the numbers are not available")
    (observed, *replications), evidence = checked
    share = float(np.mean(replications)) if replications else math.nan
    holds = share >= 0.95 if replications else bool(observed)
    outcome = Outcome(SUPPORTED if holds else NOT_SUPPORTED, evidence, share)
    if 0.05 < share < 0.95:
        return outcome.inconclusive("Fresh runs could go either way")
    if _finds_no_difference(claim, holds):
        return outcome.inconclusive("A test that finds no difference does not show that there is none")
    if claim.margin and not holds:
        without_margin = claim.model_copy(update={"margin": None})
        if evaluate_claim(without_margin, entrants, paper, values).status != NOT_SUPPORTED:
            return outcome.inconclusive("Failing to show equivalence does not show a difference")
    return outcome


class ClaimChecker:
    def __init__(self, plan: PaperPlan, samples: Samples, columns: list[ColumnRow]) -> None:
        self._plan, self._paper, self._samples = plan, plan.paper, samples
        self._status = {(column.algorithm, column.reading): column.status for column in columns}
        self._replications = cache(self._replicate)

    def _replicate(self, binding: Binding, statistic: str) -> np.ndarray:
        """Our value, and then its replications. Errors under the floor tie."""
        ours = summarise(self._samples.papers_runs(binding), statistic)
        draws = independent_draws(self._samples.errors(binding), statistic, self._paper.runs, binding.cell.name)
        return np.maximum([ours, *draws[:REPLICATIONS]], self._paper.floor)

    def _our_values(self, lineup: Lineup, reading: Reading) -> Values:
        return lambda entrant, problem, statistic: self._replications(
            lineup.binding(entrant, problem, reading), statistic
        )

    def _blamed_on_rivals(self, claim: Claim, lineup: Lineup, reading: Reading) -> str:
        """A sentence, if the claim fails only against rivals that do not replicate. Either side may be one."""
        paper, ours = self._paper, self._our_values(lineup, reading)
        rivals = [entrant for entrant in lineup.entrants if entrant.algorithm != paper.own_algorithm]
        doubtful = [rival for rival in rivals if self._status.get((rival.algorithm, reading)) == DOES_NOT]
        sound = [entrant for entrant in lineup.entrants if entrant not in doubtful]
        can_do_without_them = lineup.entrants[0] in sound and len(sound) > 1
        if not doubtful or (can_do_without_them and evaluate_claim(claim, sound, paper, ours).status == NOT_SUPPORTED):
            return ""

        def printed_for_them(entrant: Entrant, problem: Problem, statistic: str) -> Any:
            source = self._plan.printed_values if entrant in doubtful else ours
            return source(entrant, problem, statistic)

        labels = " and ".join(paper.algorithms[entrant.algorithm].label for entrant in doubtful)
        sentence = f"It fails only against our {labels}, which we could not replicate"
        if evaluate_claim(claim, lineup.entrants, paper, printed_for_them).status == NOT_SUPPORTED:
            sentence += "; it fails against the printed numbers of the same too"
        return sentence

    def _on_our_runs(self, claim: Claim, lineup: Lineup, reading: Reading) -> Outcome:
        paper = self._paper
        algorithms = [paper.algorithms[key] for key in dict.fromkeys(e.algorithm for e in lineup.entrants)]
        if stand_ins := [algorithm.label for algorithm in algorithms if algorithm.own_design]:
            return Outcome(UNTESTABLE, f"{stand_ins[0]} is our own design, not the published algorithm")
        outcome = evaluate_claim(claim, lineup.entrants, paper, self._our_values(lineup, reading))
        if outcome.status == UNTESTABLE:
            return outcome
        has_a_column = (lineup.entrants[0].algorithm, reading) in self._status
        if algorithms[0].reconstruction and not has_a_column:
            return outcome.inconclusive(
                "This speaks of our reconstruction, which no printed number can check, and not of the paper"
            )
        bindings = [binding for slot, binding in lineup.bindings.items() if slot.reading == reading]
        fewest = min(len(self._samples.errors(binding)) for binding in bindings)
        if fewest < min(paper.runs, _FEWEST_RUNS):
            return outcome.inconclusive(f"It rests on only {fewest} runs, which cannot show how fresh ones would vary")
        if outcome.status == NOT_SUPPORTED and (reason := self._blamed_on_rivals(claim, lineup, reading)):
            outcome = outcome.inconclusive(reason)
        if reconstructed := [algorithm.label for algorithm in algorithms if algorithm.reconstruction]:
            outcome = replace(outcome, evidence=f"{outcome.evidence} (reconstructed: {', '.join(reconstructed)})")
        return outcome

    def _caveats(self, lineup: Lineup, reading: Reading) -> list[str]:
        """Where the entrants did not meet on equal terms."""
        cells, caveats = lineup.cells(reading), []
        if unlike := unlike_conditions(cells):
            caveats.append(unlike.removesuffix("."))
        variants = [self._paper.all_variants[entrant.variant.key] for entrant in lineup.entrants if entrant.variant]
        if not any(variant.stop_at for variant in variants):  # which would end them all together
            departures = {name: departure for cell in cells for name, departure in cell.departures.items()}
            caveats += [departure.note for departure in departures.values() if departure.budget]
        return caveats

    def _outcome(self, key: str, reading: Reading) -> Outcome:
        lineup = self._plan.claims[key]
        outcome = self._on_our_runs(self._paper.claims[key], lineup, reading)
        if outcome.status == UNTESTABLE:
            return outcome
        return replace(outcome, evidence=". ".join([outcome.evidence, *self._caveats(lineup, reading)]))

    def _row(self, key: str) -> ClaimRow:
        claim, lineup = self._paper.claims[key], self._plan.claims[key]
        printed = evaluate_claim(claim, lineup.entrants, self._paper, self._plan.printed_values)
        written, as_run = self._outcome(key, AS_WRITTEN), self._outcome(key, AS_RUN)
        return ClaimRow(
            paper=self._plan.name,
            id=key,
            claim=claim.text,
            printed=printed.status,
            printed_evidence=printed.evidence,
            ours=written.status,
            our_evidence=written.evidence,
            share=written.share,
            as_run=as_run.status,
            as_run_evidence=as_run.evidence,
            as_run_share=as_run.share,
            fitted=list(dict.fromkeys(name for cell in lineup.cells(AS_RUN) for name in cell.fitted_departures)),
        )

    def rows(self) -> list[ClaimRow]:
        return [self._row(key) for key in self._paper.claims]
