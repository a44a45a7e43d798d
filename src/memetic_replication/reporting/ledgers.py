"""The files that cover all papers: every verdict, every claim, every audit finding, and the headline."""

import math
from typing import NamedTuple

from memetic_replication.analysis.comparison import entrant_label
from memetic_replication.analysis.findings import Findings
from memetic_replication.analysis.verdicts import MATCHES, Verdict, headline
from memetic_replication.reporting.formats import TextTable, to_csv
from memetic_replication.reporting.legend import span
from memetic_replication.tables.labels import POOLED


def _verdict_row(findings: Findings, verdict: Verdict) -> dict[str, object]:
    def number(value: float) -> str:
        return "" if math.isnan(value) else f"{value:.6g}"

    entry, paper = verdict.entry, findings.paper
    budget = "" if paper.budget.generations or entry.dimension == POOLED else paper.budget.limit(entry.dimension)
    return {
        "paper": verdict.paper,
        "id": entry.identifier,
        "table": entry.table,
        "algorithm": entry.algorithm,
        "function": entry.function or "",
        "dimension": "all" if entry.dimension == POOLED else entry.dimension,
        "evaluations": entry.evaluations or budget,
        "statistic": entry.statistic,
        "published": repr(entry.printed.value) if entry.printed else "",
        "ours": number(verdict.ours),
        "runs": verdict.runs,
        "seeds": verdict.seeds,
        "low": number(verdict.interval[0]),
        "high": number(verdict.interval[1]),
        "verdict": verdict.verdict,
        "group": verdict.group,
        "note": verdict.note,
    }


def ledgers(everything: list[Findings]) -> dict[str, str]:
    """By file name. The first two columns of each identify a row."""
    verdicts = [_verdict_row(findings, verdict) for findings in everything for verdict in findings.verdicts.values()]
    claims = [[f.name, c.name, c.claim.text, *c.printed, *c.ours] for f in everything for c in f.claims]
    audit = [[f.name, found.subject, found.check, found.detail] for f in everything for found in f.audit]
    return {
        "verdicts.csv": to_csv([list(verdicts[0]) if verdicts else [], *(list(row.values()) for row in verdicts)]),
        "claims.csv": to_csv(
            [["paper", "id", "claim", "printed", "printed_evidence", "ours", "our_evidence"], *claims]
        ),
        "audit.csv": to_csv([["paper", "subject", "check", "detail"], *audit]),
    }


class Agreement(NamedTuple):
    """One algorithm's means and medians."""

    label: str
    calibration: list[Verdict]
    others: list[Verdict]

    @property
    def runs(self) -> str:
        return span(verdict.runs for verdict in self.calibration + self.others)


def tally(verdicts: list[Verdict]) -> str:
    return f"{sum(verdict.verdict in MATCHES for verdict in verdicts)}/{len(verdicts)}" if verdicts else ""


def agreements(findings: Findings) -> list[Agreement]:
    found, calibration = [], findings.paper.calibration
    for algorithm in findings.paper.algorithms:
        own = [v for v in headline(findings.verdicts.values()) if v.entry.algorithm.partition("+")[0] == algorithm]
        if own:
            calibrating = [v for v in own if calibration and calibration.cells.matches(v.entry)]
            label = entrant_label(findings.results.project, findings.name, algorithm)
            label += "‡" * any(findings.paper.tables[verdict.entry.table].source for verdict in own)
            found.append(Agreement(label, calibrating, [v for v in own if v not in calibrating]))
    return found


HEADLINE_NOTE = (
    "Published means and medians that agree with ours or are within a factor of 2. Calibration cells guided our "
    "reading of what a paper leaves open; the others did not. † A reconstruction. ‡ Against the algorithm's own paper."
)


def headline_table(everything: list[Findings]) -> TextTable:
    rows = [
        [findings.paper.title * (index == 0), row.label, tally(row.others), tally(row.calibration), row.runs]
        for findings in everything
        for index, row in enumerate(agreements(findings))
    ]
    header = ["Paper", "Algorithm", "Other cells", "Calibration cells", "Runs a cell"]
    return TextTable("headline", "Agreement with the papers", header, rows, 2, [HEADLINE_NOTE])
