"""What a page shows of a paper's claims."""

import math
from typing import NamedTuple

from memetic_replication.analysis.caveats import unequal_terms
from memetic_replication.analysis.claim_outcomes import INCONCLUSIVE, UNTESTABLE
from memetic_replication.analysis.claims import ClaimRow
from memetic_replication.config.identities import Reading
from memetic_replication.config.schema import Claim
from memetic_replication.report.claim_words import percent, why_inconclusive, with_its_leaning
from memetic_replication.report.findings import Findings
from memetic_replication.report.story import PaperStory


class OutcomeView(NamedTuple):
    status: str
    words: str  # with its leaning, if it is inconclusive
    caveats: list[str]
    evidence: str


class ClaimView(NamedTuple):
    claim: Claim
    test_caveat: str
    printed: OutcomeView
    ours: dict[Reading, OutcomeView]


def _on_our_runs(findings: Findings, row: ClaimRow, reading: Reading) -> OutcomeView:
    outcome = row.in_reading(reading)
    if outcome.status == UNTESTABLE:
        is_the_claims_note = findings.paper.claims[row.id].check == "untestable"
        return OutcomeView(outcome.status, outcome.status, [], "" if is_the_claims_note else f"{outcome.evidence}.")
    evidence = f"{outcome.evidence}."
    if not math.isnan(outcome.share):
        evidence += f" It holds in {percent(outcome.share)} of the simulated repeats."
    reasons = why_inconclusive(row) if outcome.status == INCONCLUSIVE else []
    caveats = [*reasons, outcome.caveat, *unequal_terms(findings.plan.claims[row.id], reading)]
    return OutcomeView(outcome.status, with_its_leaning(outcome), list(filter(None, caveats)), evidence)


def claim_views(findings: Findings) -> dict[str, ClaimView]:
    """By the claim's key."""
    story, views = PaperStory(findings), {}
    for row in findings.rows(ClaimRow):
        evidence = "" if row.printed == UNTESTABLE else f"{row.printed_evidence}."
        printed = OutcomeView(row.printed, row.printed, [row.printed_caveat] if row.printed_caveat else [], evidence)
        ours = {reading: _on_our_runs(findings, row, reading) for reading in story.readings}
        views[row.id] = ClaimView(findings.paper.claims[row.id], row.test_caveat, printed, ours)
    return views
