"""A paper's tables in its own layout, filled with our numbers."""

import math
from collections.abc import Callable
from typing import Any

from memetic_replication.analysis.audit import recomputed
from memetic_replication.analysis.derived import as_printed
from memetic_replication.experiments.cells import AS_RUN, AS_WRITTEN
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.formats import TextTable
from memetic_replication.reporting.legend import SYMBOLS, entrant_label, notes_on, spoken
from memetic_replication.tables.labels import algorithm_of
from memetic_replication.tables.published import Entry, PrintedTable


def in_reading(name: str, reading: str) -> str:
    return name if reading == AS_WRITTEN else f"{name}-{AS_RUN}"


def field(row: Any, name: str, reading: str) -> Any:
    """A column of a verdict's row, in a reading."""
    return getattr(row, name if reading == AS_WRITTEN else "as_run" if name == "ours" else f"as_run_{name}")


def readings_of(findings: Findings, table: PrintedTable) -> tuple[str, ...]:
    return findings.project.readings_of(findings.name, {side for e in table for side in e.algorithm.split(" vs ")})


def our_text(findings: Findings, entry: Entry, table: PrintedTable, reading: str) -> str:
    ours = field(findings.verdicts[entry.identifier], "ours", reading)
    return "" if math.isnan(ours) else as_printed(ours, entry, table)


def marked(findings: Findings, label: str) -> str:
    """A printed label, except that a reconstruction goes by our name for it, with its dagger."""
    name = algorithm_of(label, findings.paper) or ""
    algorithm = findings.paper.algorithms.get(name.partition("+")[0])
    if algorithm and (algorithm.reconstruction or "+" in name):
        return entrant_label(findings.project, findings.name, name)
    return label


def table_notes(findings: Findings, table: PrintedTable, *readings: str) -> list[str]:
    project = findings.project
    names = dict.fromkeys(field(findings.verdicts[e.identifier], "cell", r) for r in readings for e in table)
    plain = [c for c in project.cells_of(findings.name) if not (c.variant or c.undone) and c.reading in readings]
    notes = notes_on(project, [project.cell(name) for name in names if name] or plain)
    return notes + [f"The published numbers are from {table.spec.source}."] * bool(table.spec.source)


def _filled(
    findings: Findings, table: PrintedTable, caption: str, text: Callable[[Entry], str], notes: list[str]
) -> TextTable:
    rows = [[*(marked(findings, label) for label in labels), *map(text, entries)] for labels, entries in table.rows]
    header = [marked(findings, label) for label in table.header]
    return TextTable(f"Table {table.name}, {caption}: {table.spec.caption}", header, rows, len(table.spec.rows), notes)


def regenerated(findings: Findings, table: PrintedTable, reading: str) -> TextTable:
    caption, notes = f"regenerated {spoken(reading)}", table_notes(findings, table, reading)
    return _filled(findings, table, caption, lambda entry: our_text(findings, entry, table, reading), notes)


def diff(findings: Findings, table: PrintedTable) -> TextTable:
    readings = readings_of(findings, table)

    def beside(entry: Entry) -> str:
        row = findings.verdicts[entry.identifier]
        ours = [f"{our_text(findings, entry, table, r)} {SYMBOLS[field(row, 'verdict', r)]}" for r in readings]
        return " / ".join([entry.printed.text if entry.printed else "lost", *ours])

    key = ", ".join(f"{symbol} {verdict.replace('_', ' ')}" for verdict, symbol in SYMBOLS.items())
    caption = " / ".join(["published", *map(spoken, readings)])
    return _filled(findings, table, caption, beside, [f"{key}.", *table_notes(findings, table, *readings)])


def from_printed(findings: Findings, table: PrintedTable) -> TextTable:
    spelt = recomputed(table, findings.tables, findings.paper)
    return _filled(findings, table, "from the paper's own printed means", lambda e: spelt.get(e.identifier, ""), [])
