"""A paper's tables in its own layout, filled with our numbers."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from memetic_replication.analysis.audit import recomputed
from memetic_replication.analysis.caveats import Caveats
from memetic_replication.analysis.derived_statistics import as_printed
from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import Reading
from memetic_replication.plan import outputs
from memetic_replication.plan.numbers import BoundTable
from memetic_replication.plan.outputs import Output
from memetic_replication.printed.entries import Entry, PrintedTable
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable
from memetic_replication.report.legend import SYMBOLS, meanings, spoken
from memetic_replication.report.makers import makes
from memetic_replication.wording import listed


def printed_text(entry: Entry) -> str:
    return entry.printed.text if entry.printed else "lost"


def our_text(findings: Findings, entry: Entry, table: PrintedTable, reading: Reading) -> str:
    ours = findings.verdicts[entry.identifier].in_reading(reading).ours
    return "" if math.isnan(ours) else as_printed(ours, entry, table)


def shown_label(findings: Findings, table: PrintedTable, label: str) -> str:
    """A printed label, except that a reconstruction or a variant goes by our name for it."""
    entrant = table.entrants_by_label.get(label)
    if entrant and (entrant.variant or findings.paper.algorithms[entrant.algorithm].reconstruction):
        return findings.project.label_of(entrant)
    return label


def _cells(table: BoundTable, readings: Sequence[Reading]) -> list[Cell]:
    return [cell for reading in readings for cell in table.cells(reading)]


def _late_checkpoints(table: BoundTable, readings: Sequence[Reading]) -> list[str]:
    sentences = []
    for number in table.numbers:
        printed = number.entry.evaluations
        for binding in (number.bindings[reading] for reading in readings if printed):
            if binding.read_at != printed:
                label = binding.cell.algorithm.label
                sentences.append(
                    f"As run, {label} is read at {binding.read_at:,} evaluations where {printed:,} is printed."
                )
    return list(dict.fromkeys(sentences))


def _other_names(findings: Findings, table: PrintedTable) -> list[str]:
    """Where the table prints another name for an algorithm than ours."""
    sentences = []
    for label, entrant in table.entrants_by_label.items():
        algorithm = findings.paper.algorithms[entrant.algorithm]
        is_lost = not any(entry.printed for entry in table if entrant in entry.entrants)
        if entrant.variant or is_lost or label == algorithm.label:
            continue
        if algorithm.reconstruction:
            sentences.append(f"The printed numbers under {algorithm.label} are those of {label}.")
        else:
            sentences.append(f"{label} is {algorithm.label}.")
    return sentences


def table_notes(findings: Findings, table: BoundTable, *readings: Reading) -> list[str]:
    notes = [
        *_other_names(findings, table.printed),
        *Caveats(_cells(table, readings)).notes,
        *_late_checkpoints(table, readings),
    ]
    if seen := sum(findings.paper.was_seen(number.entry) for number in table.numbers if number.entry.printed):
        which = "these numbers" if seen == len(table.numbers) else f"{seen} of these numbers"
        notes.append(f"We had {which} in view when we chose what the paper leaves open.")
    if left_out := table.printed.left_out:
        notes.append(f"Left out of the printed table, as holding no results: {listed(left_out)}.")
    if floor := table.printed.spec.floor:
        notes.append(f"Errors of at most {floor:g} count as equal here, since the printed ones are no finer.")
    if source := table.printed.spec.source:
        notes.append(f"The published numbers are from {source}.")
    if table.printed.name in findings.plan.confirmation_tables:
        notes.append("They serve as confirmation, and are in none of the paper's own counts.")
        for confirming in findings.plan.confirming_sets:
            if any(number.table is table.printed for number in confirming.numbers) and confirming.spec.sentences:
                notes.append(f"{confirming.spec.source}: {' '.join(confirming.spec.sentences)}")
    return notes


def _filled(
    findings: Findings, table: PrintedTable, content: str, text_of: Callable[[Entry], str], notes: list[str]
) -> TextTable:
    rows = []
    for row in table.rows:
        labels = [shown_label(findings, table, label) for label in row.labels]
        rows.append([*labels, *map(text_of, row.entries)])
    header = [shown_label(findings, table, label) for label in table.header]
    return TextTable(f"Table {table.name}, {content}: {table.spec.caption}", header, rows, len(table.spec.rows), notes)


@makes(outputs.PRINTED_TABLE)
def regenerated(findings: Findings, output: Output) -> TextTable:
    table, reading = findings.plan.all_tables[output.key], output.reading

    def ours(entry: Entry) -> str:
        return our_text(findings, entry, table.printed, reading)

    notes = table_notes(findings, table, reading)
    filled = _filled(findings, table.printed, f"regenerated {spoken(reading)}", ours, notes)
    return replace(filled, background=Caveats(table.cells(reading)).background(most_runs=table.printed.spec.runs))


@makes(outputs.DIFF)
def diff(findings: Findings, output: Output) -> TextTable:
    """Each printed number, and then ours with its verdict in each reading."""
    table = findings.plan.all_tables[output.key]

    def side_by_side(entry: Entry) -> str:
        parts = [printed_text(entry)]
        for reading in table.readings:
            verdict = findings.verdicts[entry.identifier].in_reading(reading).verdict
            parts.append(f"{our_text(findings, entry, table.printed, reading)} {SYMBOLS[verdict]}")
        return " / ".join(parts)

    possible = meanings(table.printed, findings.paper)
    key = ", ".join(f"{SYMBOLS[verdict]} {verdict.replace('_', ' ')}" for verdict in possible)
    content = " / ".join(["published", *map(spoken, table.readings)])
    notes = [f"{key}.", *table_notes(findings, table, *table.readings)]
    filled = _filled(findings, table.printed, content, side_by_side, notes)
    background = Caveats(_cells(table, table.readings)).background(most_runs=table.printed.spec.runs)
    return replace(filled, background=background)


@makes(outputs.FROM_PRINTED_MEANS)
def from_printed_means(findings: Findings, output: Output) -> TextTable:
    table = findings.plan.all_tables[output.key].printed
    spelt = recomputed(table, findings.plan.printed_tables, findings.paper)
    return _filled(findings, table, "from the paper's own printed means", lambda e: spelt.get(e.identifier, ""), [])
