"""A paper's claims, each checked on its printed numbers, and on our runs in both readings with their uncertainty."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from memetic_replication.analysis.caveats import Caveats, unequal_terms
from memetic_replication.analysis.claim_checks import Choices
from memetic_replication.analysis.claim_outcomes import (
    NOT_SUPPORTED,
    SIGNED_RANK_CHECKS,
    SUPPORTED,
    UNTESTABLE,
    Outcome,
    Values,
    evaluate_claim,
    outcome_under,
)
from memetic_replication.analysis.controls import DOES_NOT, ColumnRow
from memetic_replication.analysis.intervals import independent_draws, summarise
from memetic_replication.analysis.samples import Samples
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, Entrant, Problem, Reading
from memetic_replication.config.schema import Claim
from memetic_replication.plan.bindings import Binding
from memetic_replication.plan.lineups import Lineup
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.wording import counted, listed

REPLICATIONS = 1000
_FEWEST_RUNS = 9  # as for an ablation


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
    test_caveat: str  # of the check itself, whatever the numbers
    printed_caveat: str
    our_caveat: str
    as_run_caveat: str
    stand_ins: int  # other algorithms that were tried in the subject's place, in a reading where the claim holds...
    passing: int  # ...and those for which it holds too
    also_holds_for: str  # their names
    doubts: list[str]  # what all those caveats are about. The committed ledger leaves it out

    def in_reading(self, reading: Reading) -> Outcome:
        if reading == AS_WRITTEN:
            return Outcome(self.ours, self.our_evidence, self.share, self.our_caveat)
        return Outcome(self.as_run, self.as_run_evidence, self.as_run_share, self.as_run_caveat)


def _test_caveat(claim: Claim, lineup: Lineup) -> str:
    """A function behaves much the same in each dimension, so pooling them makes a p-value too small."""
    dimensions = len({problem.dimension for problem in lineup.problems})
    if claim.check not in (*SIGNED_RANK_CHECKS, "similar", "differ") or claim.each_dimension or dimensions == 1:
        return ""
    count = len(lineup.problems)
    if len({problem.function for problem in lineup.problems}) == count:
        return ""
    return (
        f"The test counts {count // dimensions} functions in {dimensions} dimensions as {count} independent problems."
    )


class ClaimChecker:
    """`samples` must hold each cell's first checkpoint."""

    def __init__(self, plan: PaperPlan, samples: Samples, columns: list[ColumnRow]) -> None:
        self._plan, self._paper, self._samples = plan, plan.paper, samples
        self._status = {(column.algorithm, column.reading): column.status for column in columns}
        self._replications = cache(self._replicate)

    def _replicate(self, binding: Binding, statistic: str) -> np.ndarray:
        """Our value, and then its replications. Errors under the floor tie."""
        ours = summarise(self._samples.papers_runs(binding), statistic)
        draws = independent_draws(self._samples.errors(binding), statistic, self._paper.runs, binding.cell.name)
        return np.maximum([ours, *draws[:REPLICATIONS]], binding.cell.floor)

    def _our_values(
        self, lineup: Lineup, reading: Reading, stand_in: Mapping[Problem, Binding] | None = None
    ) -> Values:
        """A stand-in's runs take the subject's place."""

        def values(entrant: Entrant, problem: Problem, statistic: str) -> np.ndarray:
            if stand_in and entrant == lineup.entrants[0]:
                return self._replications(stand_in[problem], statistic)
            return self._replications(lineup.binding(entrant, problem, reading), statistic)

        return values

    def _allowing_for_our_rivals(self, outcome: Outcome, claim: Claim, lineup: Lineup, reading: Reading) -> Outcome:
        """Of a claim that fails. That may be the fault of a rival that we could not replicate, on either side of it."""
        paper, ours = self._paper, self._our_values(lineup, reading)
        rivals = [entrant for entrant in lineup.entrants if entrant.algorithm != paper.own_algorithm]
        doubtful = [rival for rival in rivals if self._status.get((rival.algorithm, reading)) == DOES_NOT]
        sound = [entrant for entrant in lineup.entrants if entrant not in doubtful]
        can_do_without_them = lineup.entrants[0] in sound and len(sound) > 1
        if not doubtful or (can_do_without_them and evaluate_claim(claim, sound, paper, ours).status == NOT_SUPPORTED):
            return outcome

        def printed_for_them(entrant: Entrant, problem: Problem, statistic: str) -> Any:
            source = self._plan.printed_values if entrant in doubtful else ours
            return source(entrant, problem, statistic)

        labels = " and ".join(paper.algorithms[entrant.algorithm].label for entrant in doubtful)
        against_the_printed = evaluate_claim(claim, lineup.entrants, paper, printed_for_them)
        if against_the_printed.status == NOT_SUPPORTED:
            return outcome.with_evidence(f"It fails with the printed numbers of {labels} in place of ours too")
        if against_the_printed.status == UNTESTABLE:
            return outcome.inconclusive(f"It fails against our {labels}, which we could not replicate", "rival")
        return outcome.inconclusive(f"It fails only against our {labels}, which we could not replicate", "rival")

    def _with_stand_ins(self, outcome: Outcome, key: str, reading: Reading) -> Outcome:
        """Of a claim that holds. It would say nothing of its subject if it held for almost anything."""
        claim, lineup = self._paper.claims[key], self._plan.claims[key]

        def holds_for(runs: Mapping[Problem, Binding]) -> bool:
            values = self._our_values(lineup, reading, runs)
            return outcome_under(claim, lineup.entrants, self._paper, values, Choices()).status == SUPPORTED

        stand_ins = self._plan.stand_ins[key][reading]
        passing = [stand_in.label for stand_in in stand_ins if holds_for(stand_in.bindings)]
        outcome = replace(outcome, stand_ins=len(stand_ins), passing=tuple(passing))
        if passing:
            others = f"{len(passing)} of the {counted(len(stand_ins), 'other algorithm')}"
            outcome = outcome.with_caveat(
                f"It also holds for {others} on these problems: {listed(passing)}", "controls"
            )
        subject = lineup.entrants[0]
        first_errors = {p: Binding(lineup.binding(subject, p, reading).cell, read_at=1) for p in lineup.problems}
        if holds_for(first_errors):
            unit = "generation" if self._paper.budget.generations else "evaluation"
            outcome = outcome.with_caveat(f"Our check is weak, since the errors after one {unit} pass it too", "start")
        return outcome

    def _on_our_runs(self, key: str, reading: Reading) -> Outcome:
        paper, claim, lineup = self._paper, self._paper.claims[key], self._plan.claims[key]
        algorithms = [paper.algorithms[key] for key in dict.fromkeys(e.algorithm for e in lineup.entrants)]
        if own_designs := [algorithm.label for algorithm in algorithms if algorithm.own_design]:
            return Outcome(UNTESTABLE, f"{own_designs[0]} is our own design, not the published algorithm")
        outcome = evaluate_claim(claim, lineup.entrants, paper, self._our_values(lineup, reading))
        if outcome.status == UNTESTABLE:
            return outcome
        has_a_column = (lineup.entrants[0].algorithm, reading) in self._status
        if algorithms[0].reconstruction and not has_a_column:
            reason = "This speaks of our reconstruction, which no printed number can check, and not of the paper"
            return outcome.inconclusive(reason, "reconstruction")
        bindings = [binding for slot, binding in lineup.bindings.items() if slot.reading == reading]
        fewest = min(len(self._samples.errors(binding)) for binding in bindings)
        if fewest < min(paper.runs, _FEWEST_RUNS):
            reason = f"It rests on only {fewest} runs, which cannot show how fresh ones would vary"
            return outcome.inconclusive(reason, "runs")
        if outcome.status == NOT_SUPPORTED:
            outcome = self._allowing_for_our_rivals(outcome, claim, lineup, reading)
        elif outcome.status == SUPPORTED:
            outcome = self._with_stand_ins(outcome, key, reading)
        if reconstructed := [algorithm.label for algorithm in algorithms if algorithm.reconstruction]:
            outcome = replace(outcome, evidence=f"{outcome.evidence} (reconstructed: {', '.join(reconstructed)})")
        return outcome

    def _outcome(self, key: str, reading: Reading) -> Outcome:
        lineup = self._plan.claims[key]
        outcome = self._on_our_runs(key, reading)
        if outcome.status == UNTESTABLE:
            return outcome
        for sentence in unequal_terms(lineup, reading, in_full=True):
            outcome = outcome.with_evidence(sentence.removesuffix("."))
        return outcome

    def _row(self, key: str) -> ClaimRow:
        claim, lineup = self._paper.claims[key], self._plan.claims[key]
        printed = evaluate_claim(claim, lineup.entrants, self._paper, self._plan.printed_values, are_printed=True)
        written, as_run = self._outcome(key, AS_WRITTEN), self._outcome(key, AS_RUN)
        is_tested = any(outcome.status != UNTESTABLE for outcome in (printed, written, as_run))
        test_caveat = _test_caveat(claim, lineup) if is_tested else ""
        doubts = [*written.doubts, *as_run.doubts, *(doubt for doubt in printed.doubts if doubt == "test")]
        if test_caveat:
            doubts.append("pooled")
        tried = as_run if as_run.passing else written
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
            fitted=Caveats(lineup.cells(AS_RUN)).fitted,
            test_caveat=test_caveat,
            printed_caveat=printed.caveat,
            our_caveat=written.caveat,
            as_run_caveat=as_run.caveat,
            stand_ins=tried.stand_ins,
            passing=len(tried.passing),
            also_holds_for=listed(tried.passing),
            doubts=list(dict.fromkeys(doubts)),
        )

    def rows(self) -> list[ClaimRow]:
        return [self._row(key) for key in self._paper.claims]
