"""The data behind a page's cells, which its script draws when a reader opens one."""

import math
from typing import Any

from memetic_replication.experiments.cells import AS_RUN, AS_WRITTEN, Cell, applies
from memetic_replication.problems.suites import SUITES
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.formats import scientific
from memetic_replication.reporting.legend import MEANINGS, spoken
from memetic_replication.reporting.paper_figures import quartile_curves
from memetic_replication.reporting.paper_tables import field
from memetic_replication.reporting.plots import decades, line_style
from memetic_replication.tables.published import Entry


def _assumptions(findings: Findings, cell: Cell) -> list[str]:
    paper, values = findings.paper, cell.settings.parameters
    departures = [paper.departures[name] for name in findings.project.departures_in(cell)]
    replaced = {key for departure in departures for key in departure.parameters}
    choices = {key: c for key, c in paper.algorithms[cell.algorithm].parameters.items() if key not in replaced}
    variant = paper.variants.get(cell.variant.partition("_")[0])
    changes = [c for c in paper.exceptions if applies(c, cell) and c.seeds in (None, cell.seeds)]
    return [
        *(f"Departure ({departure.basis}): {departure.text}" for departure in departures),
        *(change.note for change in [*filter(None, [variant]), *changes]),
        *(f"{key} = {values.get(key, c.value)}. {c.note}" for key, c in choices.items() if c.basis == "assumed"),
    ]


def _reading(findings: Findings, entry: Entry, reading: str, floor: float) -> dict[str, Any]:
    row = findings.verdicts[entry.identifier]
    verdict, ours, runs, low, high, seeds, cell = (
        field(row, name, reading) for name in ("verdict", "ours", "runs", "low", "high", "seeds", "cell")
    )
    facts = {
        "Reading": spoken(reading),
        "Verdict": f"{verdict.replace('_', ' ')}: {MEANINGS[verdict]}",
        "Published": entry.printed.text if entry.printed else "lost",
        "Ours": f"{scientific(ours, 3)}, from {runs} runs",
        "99% interval": f"{scientific(low)} to {scientific(high)}, from {seeds} runs",
        "Explained by": row.explained_by.replace(" ", ", ").replace(AS_RUN, "the as-run reading as a whole"),
    }
    view = {"facts": [fact for fact in facts.items() if fact[1]], "cell": cell}
    if cell:
        subject = findings.name, entry.algorithm, entry.function or 0, entry.dimension
        sample = findings.samples.of(*subject, reading, entry.evaluations)
        view |= {"errors": decades(sample.errors, floor), "at": round(math.log10(sample.read_at), 3)}
        if entry.printed and entry.statistic != "std":  # a deviation is no error, and has no place among them
            view["published"] = decades(entry.printed.value, floor)
    return view


def cell_views(findings: Findings) -> dict[str, Any]:
    floor, cells, entries = SUITES[findings.paper.suite].floor, {}, {}
    for name in dict.fromkeys(c for row in findings.verdicts.values() for c in (row.cell, row.as_run_cell) if c):
        cell = findings.project.cell(name)
        cells[name] = {
            "curve": quartile_curves(findings.curves[name], floor),
            "colour": line_style(cell.algorithm)["color"],
            "unit": "generations" if cell.settings.counts_generations else "evaluations",
            "assumptions": _assumptions(findings, cell),
        }
    for entry in (entry for table in findings.tables for entry in table):
        row = findings.verdicts[entry.identifier]
        readings = [AS_WRITTEN] if row.cell and row.cell == row.as_run_cell else [AS_WRITTEN, AS_RUN]
        entries[entry.identifier] = {"title": f"{entry.describe()}: {entry.statistic}", "note": row.note}
        entries[entry.identifier] |= {reading: _reading(findings, entry, reading, floor) for reading in readings}
    return {"paper": findings.name, "floor": math.log10(floor), "cells": cells, "entries": entries}
