"""The data behind a page's cells, which its script draws when a reader opens one."""

import math
from typing import Any

from memetic_replication.analysis.findings import Findings
from memetic_replication.analysis.verdicts import Verdict
from memetic_replication.experiments.cells import Cell, applies
from memetic_replication.problems.suites import SUITES
from memetic_replication.reporting.formats import scientific
from memetic_replication.reporting.legend import MEANINGS
from memetic_replication.reporting.paper_figures import quartile_curves
from memetic_replication.reporting.plots import decades, line_style


def _assumptions(findings: Findings, cell: Cell) -> list[str]:
    paper = findings.paper
    choices = paper.algorithms[cell.algorithm].parameters
    assumed = [
        f"{key} = {cell.settings.parameters[key]}. {c.note}" for key, c in choices.items() if c.basis == "assumed"
    ]
    variant = [paper.variants[cell.variant.partition("_")[0]].note] if cell.variant else []
    changes = [c for c in paper.exceptions if applies(c, cell) and c.seeds in (None, cell.seeds)]
    return [*variant, *(change.note for change in changes), *assumed]


def _entry(findings: Findings, verdict: Verdict, floor: float) -> dict[str, Any]:
    entry, (low, high) = verdict.entry, verdict.interval
    facts = {
        "Verdict": f"{verdict.verdict.replace('_', ' ')}: {MEANINGS[verdict.verdict]}",
        "Published": entry.printed.text if entry.printed else "lost",
        "Ours": f"{scientific(verdict.ours, 3)}, from {verdict.runs} runs",
        "99% interval": f"{scientific(low)} to {scientific(high)}, from {verdict.seeds} runs",
    }
    view: dict[str, Any] = {"title": f"{entry.describe()}: {entry.statistic}", "facts": list(facts.items())}
    view |= {"note": verdict.note, "cell": verdict.cell}
    if verdict.cell:
        runs = findings.results.runs[verdict.cell]
        view |= {
            "errors": decades(runs.at(entry.evaluations), floor),
            "at": math.log10(entry.evaluations or runs.settings.budget),
        }
        if entry.printed and entry.statistic != "std":  # a deviation is no error, and has no place among them
            view["published"] = decades(entry.printed.value, floor)
    return view


def cell_views(findings: Findings, executed: dict[str, str]) -> dict[str, Any]:
    floor, cells = SUITES[findings.paper.suite].floor, {}
    for name in dict.fromkeys(verdict.cell for verdict in findings.verdicts.values() if verdict.cell):
        cell = findings.results.project.cell(name)
        cells[name] = {
            "curve": quartile_curves(findings.results.runs[name], floor),
            "colour": line_style(cell.algorithm)["color"],
            "unit": "generations" if cell.settings.counts_generations else "evaluations",
            "assumptions": _assumptions(findings, cell),
            "origin": executed.get(name, "Read from the record; none of these runs was executed for this report."),
        }
    entries = {identifier: _entry(findings, verdict, floor) for identifier, verdict in findings.verdicts.items()}
    return {"paper": findings.name, "floor": math.log10(floor), "cells": cells, "entries": entries}
