"""The drift gate. Whether a paper replicates is for the verdicts; this asks only whether anything has changed."""

import csv
import io
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from memetic_replication.analysis.findings import Findings
from memetic_replication.analysis.verdicts import DISAGREEMENTS
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.store import Runs
from memetic_replication.gate.agreement import departures
from memetic_replication.reporting.artefacts import (
    Artefacts,
    is_fresh,
    leftovers,
    paper_artefacts,
    readme_with_headline,
    shared_artefacts,
)

CHECKS = {
    "record": "every cell and run is recorded, intact, with the configured settings",
    "replay": "runs executed now agree with the record",
    "deviations": "config/deviations.yaml lists exactly the disagreements with the papers",
    "tables": "the committed tables, figures and verdicts follow from the record",
}
_REFRESH = "if the change is meant, run `memrep record`"


class Failure(NamedTuple):
    check: str
    subject: str
    message: str


def _deviations(findings: Findings, strict: bool) -> Iterator[Failure]:
    listed = {
        (identifier, kind)
        for deviation in findings.results.project.deviations
        if deviation.paper == findings.name
        for kind in DISAGREEMENTS
        for identifier in getattr(deviation, kind)
    }
    for identifier, verdict in findings.verdicts.items():
        if verdict.verdict in DISAGREEMENTS and verdict.entry.printed:
            known = (identifier, verdict.verdict) in listed
            if strict or not known:
                numbers = f"published {verdict.entry.printed.text}, ours {verdict.ours:.3g}: {verdict.verdict}"
                remedy = "" if known else f"; explain it under `{verdict.verdict}` in config/deviations.yaml"
                yield Failure("deviations", verdict.describe(), numbers + remedy)
    for identifier, kind in sorted(listed):
        now = findings.verdicts[identifier].verdict if identifier in findings.verdicts else "no printed number"
        if now != kind:
            message = f"config/deviations.yaml lists it as {kind}, but it is {now}; remove the entry"
            yield Failure("deviations", f"{findings.name} {identifier}", message)


def _changed_rows(name: str, stored: str, wanted: str, papers: list[str]) -> Iterator[Failure]:
    """Names the rows of a ledger that differ, by their first two columns."""

    def rows(text: str) -> dict[str, dict[str, str]]:
        header, *body = list(csv.reader(io.StringIO(text))) or [[]]
        return {" ".join(row[:2]): dict(zip(header, row, strict=False)) for row in body if row and row[0] in papers}

    old, new = rows(stored), rows(wanted)
    for key in old | new:
        before, after = old.get(key, {}), new.get(key, {})
        if before != after:
            column = next(column for column in after | before if before.get(column) != after.get(column))
            change = f"has {column} {before.get(column)!r:.40}, but it is now {after.get(column)!r:.40}"
            change = change if before and after else "lacks this row" if after else "has this row, which is gone"
            yield Failure("tables", key, f"{name} {change}; {_REFRESH}")


def _stale(results: Results, everything: list[Findings]) -> Iterator[Failure]:
    root, shared = results.project.root, shared_artefacts(everything)
    whole = results.complete == list(results.project.papers)
    artefacts: Artefacts = shared | readme_with_headline(root, everything) if whole else {}
    for name, content in shared.items():
        if isinstance(content, str) and (root / name).is_file():
            changed = list(_changed_rows(name, (root / name).read_text("utf-8", "replace"), content, results.complete))
            yield from changed
            if changed:
                artefacts.pop(name, None)
    for findings in everything:
        if len(findings.comparisons) == len(findings.paper.comparisons):  # else it needs a paper that is left out
            own = paper_artefacts(findings)
            artefacts |= own
            for name in leftovers(root, findings.name, own):
                yield Failure("tables", name, f"nothing generates this file; {_REFRESH}")
    for name, content in artefacts.items():
        if not is_fresh(root / name, content):
            yield Failure("tables", name, f"it is {'stale' if (root / name).exists() else 'missing'}; {_REFRESH}")


def failures(results: Results, everything: list[Findings], executed: Mapping[str, Runs], strict: bool) -> list[Failure]:
    """`results` is the record, and `executed` holds runs that were made now."""
    remedy = "restore it, or run `snakemake {}` and then `memrep record`"
    return [
        *(
            Failure("record", cell, f"{fault}; {remedy.format(cell.partition('/')[0])}")
            for cell, fault in results.faults.items()
        ),
        *(Failure("replay", cell, departure) for cell, departure in departures(executed, results.runs)),
        *(failure for findings in everything for failure in _deviations(findings, strict)),
        *_stale(results, everything),
    ]
