"""What a page shows of a paper's claims."""

from typing import NamedTuple

from memetic_replication.analysis.claims import ClaimRow
from memetic_replication.analysis.conditions import unlike_conditions
from memetic_replication.config.identities import AS_RUN, READINGS
from memetic_replication.config.schema import Claim
from memetic_replication.report.findings import Findings


class OutcomeView(NamedTuple):
    status: str
    evidence: str
    caveat: str
    share: float | None = None  # None for the printed numbers, which have no replications
    is_fitted: bool = False
    has_a_reconstruction: bool = False
    has_unlike_problems: bool = False


class ClaimView(NamedTuple):
    claim: Claim
    test_caveat: str
    outcomes: list[OutcomeView]  # on the printed numbers, and then in each reading


def claim_views(findings: Findings) -> list[ClaimView]:
    views = []
    for row in findings.rows(ClaimRow):
        outcomes = [OutcomeView(row.printed, row.printed_evidence, row.printed_caveat)]
        for reading in READINGS:
            outcome, cells = row.in_reading(reading), findings.plan.claims[row.id].cells(reading)
            view = OutcomeView(
                status=outcome.status,
                evidence=outcome.evidence,
                caveat=outcome.caveat,
                share=outcome.share,
                is_fitted=reading == AS_RUN and bool(row.fitted),
                has_a_reconstruction=any(cell.algorithm.reconstruction for cell in cells),
                has_unlike_problems=bool(unlike_conditions(cells)),
            )
            outcomes.append(view)
        views.append(ClaimView(findings.paper.claims[row.id], row.test_caveat, outcomes))
    return views
