"""The data behind each number on a paper's page, which the page's script draws when a reader opens one."""

import math
from typing import Any

from memetic_replication.analysis.audit import AuditRow
from memetic_replication.analysis.caveats import Caveats
from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, READINGS, Reading
from memetic_replication.config.schema import NO_FLOOR
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.report.commands import Commands
from memetic_replication.report.figures.curves import quartile_curve
from memetic_replication.report.figures.plots import decades
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import in_full, scientific
from memetic_replication.report.legend import meanings, number_in_words, spoken
from memetic_replication.report.tables.printed import printed_text
from memetic_replication.runs.costs import duration


def _cell_view(findings: Findings, cell: Cell) -> dict[str, Any]:
    line = cell.paper.line_of(cell.id.algorithm)
    curve = quartile_curve(line, "", findings.curves[cell.name], cell.floor, whole=cell.floor != NO_FLOOR)
    return {
        "curve": {"x": curve.x, "y": curve.y, "low": curve.low, "high": curve.high},
        "floor": None if cell.floor == NO_FLOOR else math.log10(cell.floor),
        "colour": line.colour,
        "unit": "generations" if cell.settings.counts_generations else "evaluations",
        "assumptions": Caveats([cell]).assumptions,
    }


def _reading_view(findings: Findings, number: BoundNumber, reading: Reading) -> dict[str, Any]:
    entry, ours, floor = (
        number.entry,
        findings.assessment(number, reading),
        findings.paper.floor_on(number.entry.function),
    )
    facts = {
        "Reading": spoken(reading),
        "Verdict": f"{ours.verdict.replace('_', ' ')}: {meanings(number.table, findings.paper)[ours.verdict]}",
        "Printed": printed_text(entry),
        "Ours": f"{in_full(ours.ours)}, from {ours.runs} runs",
        "99% range": f"{scientific(ours.low)} to {scientific(ours.high)}, from {ours.seeds} runs",
    }
    is_telling = findings.verdict(number).telling
    if is_telling is not None and number.is_comparable:
        facts["Telling"] = "yes" if is_telling else "no: it is zero, or most other algorithms match it too"
    view: dict[str, Any] = {"facts": list(facts.items()), "cell": ""}
    if binding := number.bindings.get(reading):
        view["cell"] = binding.cell.name
        view["errors"] = decades(findings.samples.errors(binding), floor)
        view["runs"] = ours.runs
        view["at"] = round(math.log10(binding.read_at), 3)
        if entry.statistic != "std":  # a deviation is no error, and has no place among them
            view["ours"] = decades(ours.ours, floor)
            if entry.printed:
                view["published"] = decades(entry.printed.value, floor)
    return view


def _causes(findings: Findings, number: BoundNumber) -> dict[str, str]:
    """What explains its disagreement, by the anchor on the page."""
    causes = {}
    for cause in findings.verdict(number).explained_by:
        if cause == AS_RUN:
            causes["#departures"] = "the as-run reading as a whole"
        else:
            causes[f"#departure-{cause}"] = findings.paper.departures[cause].text
    return causes


def _faults(findings: Findings, number: BoundNumber) -> list[str]:
    rows = [row for row in findings.rows(AuditRow) if number.entry.identifier in row.numbers]
    return [f"A {row.kind} about the printed numbers: {row.detail}." for row in rows]


def number_views(findings: Findings) -> dict[str, Any]:
    """A number has no as-run view if the same runs serve both readings."""
    cells: dict[str, Cell] = {}
    entries = {}
    commands, tables = Commands(findings), findings.plan.all_tables
    for number in (number for table in tables.values() for number in table.numbers):
        entry, bindings = number.entry, number.bindings
        cells |= {binding.cell.name: binding.cell for binding in bindings.values()}
        has_one_cell = bool(bindings) and bindings[AS_WRITTEN].cell is bindings[AS_RUN].cell
        view: dict[str, Any] = {
            "title": f"The {number_in_words(findings.plan, entry, with_its_name=True)}",
            "note": findings.verdict(number).note,
            "causes": _causes(findings, number),
            "faults": _faults(findings, number),
        }
        for reading in READINGS[:1] if has_one_cell else READINGS:
            command = commands.of(number, tables[entry.table], reading)
            cost = "under a second" if command.cpu_seconds < 1 else f"about {duration(command.cpu_seconds)}"
            view[reading] = _reading_view(findings, number, reading) | {"command": command.line, "cost": cost}
        entries[entry.identifier] = view
    return {
        "cells": {name: _cell_view(findings, cell) for name, cell in cells.items()},
        "entries": entries,
    }
