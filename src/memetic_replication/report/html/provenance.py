"""Where a report's runs came from: executed in this call, reused from an earlier one, or read from the record."""

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from memetic_replication.analysis.summary import MACHINE_FIELDS, CellRow, machine_of
from memetic_replication.report.formats import TextTable
from memetic_replication.report.html.rendering import render
from memetic_replication.report.origin import origin_table
from memetic_replication.report.results import Results
from memetic_replication.runs.costs import duration
from memetic_replication.runs.environment import environment


@dataclass(frozen=True)
class Execution:
    """What a check knows to have been executed of one cell."""

    sentence: str
    now: int = 0  # runs at the full budget, in this call...
    earlier: int = 0  # ...and in earlier ones
    replayed_whole: bool = False
    replayed_in_part: bool = False
    differs: bool = False  # from the record, in any bit


def _origin(cell: CellRow, execution: Execution | None) -> str:
    if cell.origin == "record":
        executed = execution.sentence if execution else "None of these runs was executed for this report."
        return f"Read from the record. {executed}"
    if execution:
        return execution.sentence
    return "Executed by the workflow, in the call that made this folder or in an earlier one."


def _counts(cells: list[CellRow], executions: Mapping[str, Execution] | None) -> dict[str, int]:
    """By the column's heading."""
    own = [executions[cell.cell] for cell in cells if executions and cell.cell in executions]
    counts = {"Cells": len(cells)}
    if executions is None:
        counts["Made by the workflow"] = sum(cell.runs for cell in cells if cell.origin != "record")
    else:
        counts["Executed now"] = sum(execution.now for execution in own)
        counts["Reused from an earlier call"] = sum(execution.earlier for execution in own)
    counts["Read from the record"] = sum(cell.runs for cell in cells if cell.origin == "record")
    counts["Replayed whole"] = sum(execution.replayed_whole for execution in own)
    counts["Replayed in part"] = sum(execution.replayed_in_part for execution in own)
    counts["Cells that differ"] = sum(execution.differs for execution in own)
    return counts


def _cells_by_title(results: Results) -> dict[str, list[CellRow]]:
    titles = {
        own: "Baselines and common ground" if own is results.ground else own.part.title for own in results.leading
    }
    return {title: findings.rows(CellRow) for findings, title in titles.items()}


def _runs_table(groups: Mapping[str, list[CellRow]], executions: Mapping[str, Execution] | None) -> TextTable:
    rows = []
    for title, cells in groups.items():
        counts = [f"{count:,}" for count in _counts(cells, executions).values()]
        rows.append([title, *counts, duration(sum(cell.cpu_seconds for cell in cells))])
    notes = []
    if executions and any(execution.differs for execution in executions.values()):
        notes.append(
            "A cell differs if any bit of a run does. The check allows that only where this machine rounds otherwise "
            "than the record's, and then compares the runs by a sign test."
        )
    return TextTable("Runs", ["Paper", *_counts([], executions), "CPU time"], rows, notes=notes)


def _machines_table(cells: list[CellRow]) -> TextTable:
    machines = Counter(tuple(getattr(cell, name) for name in MACHINE_FIELDS) for cell in cells)
    rows = [[f"{count} cells", *machine] for machine, count in machines.most_common()]
    rows.append(["this report", *machine_of(environment()).values()])
    return TextTable("Machines and versions", ["Made", *MACHINE_FIELDS], rows, len(MACHINE_FIELDS) + 1)


def provenance_files(results: Results, executions: Mapping[str, Execution] | None = None) -> dict[str, str]:
    """The page, and the script that tells each cell's origin. Only a check knows the `executions`, by cell."""
    groups = _cells_by_title(results)
    cells = [cell for own in groups.values() for cell in own]
    origins = {cell.cell: _origin(cell, (executions or {}).get(cell.cell)) for cell in cells}
    tables = [_runs_table(groups, executions), _machines_table(cells)]
    if executions is not None:
        tables.insert(0, origin_table(results.build.project.root))
    page = render("provenance.html", results, tables=tables)
    return {"provenance.html": page, "provenance.js": f"const origins = {json.dumps(origins)};\n"}
