"""The drift gate. Whether a paper replicates is for the verdicts; this asks only whether anything has changed."""

from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from memetic_replication.analysis.verdicts import DISAGREEMENTS
from memetic_replication.experiments.builds import Build
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.results import Results
from memetic_replication.gate import testimony
from memetic_replication.gate.agreement import departures
from memetic_replication.gate.evidence import Evidence
from memetic_replication.gate.seals import broken_seals
from memetic_replication.gate.staleness import stale_files
from memetic_replication.reporting.findings import Findings

CHECKS = {
    "record": "every cell and run is recorded, intact, with the configured settings",
    "witnesses": "every algorithm does exactly what it did when the record was made",
    "replay": "runs executed now agree with the record",
    "deviations": "config/deviations.yaml lists exactly the disagreements that stay unexplained",
    "tables": "the committed tables, figures and verdicts follow from the record",
}


class Failure(NamedTuple):
    check: str
    subject: str
    message: str


def record_failures(record: Results) -> Iterator[Failure]:
    for cell, fault in record.faults.items():
        yield Failure("record", cell, f"{fault}; restore it, or run `snakemake missing` and then `memrep record`")


def _witness_failures(project: Project, now: pd.DataFrame) -> Iterator[Failure]:
    """One for each algorithm and kind of failure."""
    compared = testimony.compare(now, testimony.committed(project))
    what = {
        testimony.CHANGED: "take another course, so the algorithm has changed; if that is meant, run `memrep record`",
        testimony.NEW: "have no trace in results/witnesses.csv; restore it, or run `memrep record`",
    }
    for (paper, algorithm), own in compared.groupby(["paper", "algorithm"], sort=False):
        for outcome, meaning in what.items():
            if names := list(own["witness"][own["outcome"] == outcome]):
                message = f"{len(names)} of its {len(own)} witnesses, such as {names[0]}, {meaning}"
                yield Failure("witnesses", f"{paper}/{algorithm}", message)


def evidence_failures(project: Project, record: Results, evidence: Evidence) -> Iterator[Failure]:
    """Whatever the check was asked to execute must be there, and must agree with the record."""
    if evidence.witnesses is not None:
        yield from _witness_failures(project, evidence.witnesses)
    for paper in evidence.lost_witnesses:
        yield Failure("witnesses", paper, "its witnesses were not run in this call")
    for executed in evidence.fresh, evidence.replays:
        yield from (Failure("replay", cell, departure) for cell, departure in departures(executed, record.runs))
    if absent := [name for name in evidence.expected if name not in evidence.fresh and name not in evidence.replays]:
        more = f" (and {len(absent) - 1} more)" * (len(absent) > 1)
        yield Failure("replay", absent[0] + more, "its new runs are gone, or its code or settings changed meanwhile")


def deviation_failures(findings: Findings, strict: bool) -> Iterator[Failure]:
    listed = findings.project.listed_deviations(findings.name)
    for entry in (entry for table in findings.tables for entry in table if entry.printed):
        v = findings.verdicts[entry.identifier]
        subject = f"{v.paper} {v.id} (Table {v.table}, {entry.describe()}, {v.statistic})"
        unexplained, published = v.as_run_verdict in DISAGREEMENTS, entry.printed and entry.printed.text
        if unexplained and (v.id, v.as_run_verdict) not in listed:
            remedy = f"explain it under `{v.as_run_verdict}` in config/deviations.yaml"
            yield Failure(
                "deviations", subject, f"published {published}, ours {v.as_run:.3g}: {v.as_run_verdict}; {remedy}"
            )
        elif strict and (unexplained or v.verdict in DISAGREEMENTS):
            ours, verdict = (
                (v.ours, v.verdict) if v.verdict in DISAGREEMENTS else (v.as_run, f"{v.as_run_verdict} as run")
            )
            yield Failure("deviations", subject, f"published {published}, ours {ours:.3g}: {verdict}")
    for identifier, kind in sorted(listed):
        v = findings.verdicts.get(identifier)
        if not v or v.as_run_verdict != kind:
            now = "no printed number" if not v else "explained" if v.explained_by else v.as_run_verdict
            message = f"config/deviations.yaml lists it as {kind}, but it is {now}; remove the entry"
            yield Failure("deviations", f"{findings.name} {identifier}", message)


def table_failures(build: Build, everything: list[Findings], record: Results) -> Iterator[Failure]:
    """`build` is of the record."""
    broken = broken_seals(build.project, record.runs, [findings.name for findings in everything])
    return (Failure("tables", *found) for found in (*stale_files(build, everything), *broken))
