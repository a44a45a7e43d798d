"""The outcomes of a paper's claims, in words."""

import math
from functools import cached_property

from memetic_replication.analysis.caveats import unequal_terms
from memetic_replication.analysis.claim_outcomes import INCONCLUSIVE, UNTESTABLE, Outcome
from memetic_replication.analysis.claims import ClaimRow
from memetic_replication.config.identities import AS_RUN, READINGS
from memetic_replication.report.findings import Findings

RULE = (
    "A claim is supported if it holds in at least 95% of simulated repeats of our runs, and not supported if in at "
    "most 5%. If a two-sided test or counting near ties would change that, it is inconclusive, unless the paper "
    "states its test or its printed p-values show it: then the outcome follows the paper."
)


_WHY_INCONCLUSIVE = {
    "reconstruction": "That speaks only of our reconstruction.",
    "choice": "A two-sided test or near ties would change it.",
    "absence": "Finding no difference proves nothing.",
    "rival": "We could not replicate a rival.",
    "runs": "We have too few runs.",
}


def why_inconclusive(claim: ClaimRow) -> list[str]:
    """Where its share does not show that."""
    return [_WHY_INCONCLUSIVE[doubt] for doubt in claim.doubts if doubt in _WHY_INCONCLUSIVE]


def percent(share: float) -> str:
    """Only all or none of the repeats round to 100% or 0%."""
    return f"{share:.1%}" if 0 < min(share, 1 - share) < 0.01 else f"{share:.0%}"


def _leaning(outcome: Outcome) -> str:
    """Nothing, unless it is inconclusive and has a share."""
    if outcome.status != INCONCLUSIVE or math.isnan(outcome.share):
        return ""
    if outcome.share == 0.5:
        return "neither way"
    return "for" if outcome.share > 0.5 else "against"


def with_its_leaning(outcome: Outcome) -> str:
    """An inconclusive outcome also says what is known."""
    if leaning := _leaning(outcome):
        return f"{INCONCLUSIVE}, leaning {leaning} ({percent(outcome.share)} of repeats)"
    return outcome.status


class ClaimWords:
    def __init__(self, findings: Findings) -> None:
        self._findings, self._paper = findings, findings.paper

    @cached_property
    def main(self) -> list[ClaimRow]:
        return [row for row in self._findings.rows(ClaimRow) if self._paper.claims[row.id].main]

    @property
    def others(self) -> list[ClaimRow]:
        return [row for row in self._findings.rows(ClaimRow) if row not in self.main]

    def outcome(self, claim: ClaimRow, in_brief: bool = False) -> str:
        """On our runs, as in `supported in both readings`."""
        written, as_run = (with_its_leaning(claim.in_reading(reading)) for reading in READINGS)
        if written != as_run and claim.ours == claim.as_run:
            first, second = (claim.in_reading(reading) for reading in READINGS)
            if _leaning(first) == _leaning(second):
                shares = f"{percent(first.share)} of repeats as written, {percent(second.share)} as run"
                return f"{INCONCLUSIVE}, leaning {_leaning(first)} ({shares})"
        if written != as_run:
            return f"{written} as written, and {as_run} as run"
        has_two_readings = AS_RUN in self._findings.plan.claims[claim.id].readings
        if has_two_readings and claim.ours != UNTESTABLE and not in_brief:
            return f"{written} in both readings"
        return written

    def doubts(self, claim: ClaimRow) -> str:
        """Its caveats in brief."""
        sentences = {
            "test": "Another reasonable test could change that.",
            "pooled": "The paper's test counts each function more than once.",
            "controls": f"It also holds for {claim.passing} of {claim.stand_ins} others: {claim.also_holds_for}.",
            "start": "Our check is weak: unsearched points pass it.",
        }
        return " ".join((sentences | _WHY_INCONCLUSIVE)[doubt] for doubt in claim.doubts)

    def on_the_printed_numbers(self, claim: ClaimRow) -> str:
        """Nothing if they cannot test it, or say what our runs do."""
        if claim.printed == UNTESTABLE or claim.printed == claim.ours == claim.as_run:
            return ""
        return f"On the printed numbers it is {claim.printed}."

    def _unequal_terms(self, claim: ClaimRow) -> list[str]:
        if claim.ours == claim.as_run == UNTESTABLE:
            return []
        written, as_run = (unequal_terms(self._findings.plan.claims[claim.id], reading) for reading in READINGS)
        return [*written, *(f"As run: {sentence}" for sentence in as_run if sentence not in written)]

    def caveats(self, claim: ClaimRow) -> list[str]:
        """All that qualifies its outcomes, each once."""
        if claim.our_caveat == claim.as_run_caveat:
            by_lead = {"": claim.our_caveat}
        else:
            by_lead = {"As written: ": claim.our_caveat, "As run: ": claim.as_run_caveat}
        by_lead["On the printed numbers: "] = claim.printed_caveat
        caveats = why_inconclusive(claim)
        caveats += [lead + caveat for lead, caveat in by_lead.items() if caveat]
        if claim.test_caveat:
            caveats.append(claim.test_caveat)
        return [*caveats, *self._unequal_terms(claim)]
