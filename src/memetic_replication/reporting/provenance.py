"""Where a report's runs came from: executed in this call, reused from an earlier one, or read from the record."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import pandas as pd

from memetic_replication.experiments.builds import Build
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.costs import duration
from memetic_replication.experiments.environment import environment
from memetic_replication.experiments.store import Runs
from memetic_replication.reporting.formats import TextTable
from memetic_replication.reporting.pages import render
from memetic_replication.tables.tidy import read_frame

_MACHINE = "cpu", "system", "python", "memetic-replication", "numpy", "scipy", "numba", "cma"


class Replayed(NamedTuple):
    whole: bool
    differs: bool
    sentence: str


def cells_frame(build: Build, cells: Iterable[Cell], stored: Mapping[str, Runs]) -> pd.DataFrame:
    rows = []
    for cell in cells:
        runs, origin = stored[cell.name], "workflow" if build.executes(cell) else "record"
        machine = [runs.environment.get(key, "") for key in _MACHINE]
        rows.append([cell.name, cell.reading, origin, len(runs), runs.cpu_seconds.sum(), *machine])
    return pd.DataFrame(rows, columns=["cell", "reading", "origin", "runs", "cpu_seconds", *_MACHINE])


def _origin(cell: Any, executed: Mapping[str, int] | None, replay: Replayed | None) -> str:
    if cell.origin == "record":
        return (
            f"Read from the record. {replay.sentence if replay else 'None of these runs was executed for this report.'}"
        )
    if executed is None:
        return "Executed by the workflow, in the call that made this folder or in an earlier one."
    now = executed.get(cell.cell, 0)
    return (
        f"Of these {cell.runs} runs, {now} were executed in this call and {cell.runs - now} reused from an earlier one."
    )


def provenance_files(
    build: Build, papers: list[str], executed: Mapping[str, int] | None, replays: Mapping[str, Replayed]
) -> dict[str, str]:
    """The page, and the script that tells each cell's origin. Only a check knows what its call `executed`."""
    rows, origins, machines = [], dict[str, str](), Counter[tuple[str, ...]]()
    for paper in papers:
        cells = read_frame(build.statistics(paper, "cells"))
        origins |= {c.cell: _origin(c, executed, replays.get(c.cell)) for c in cells.itertuples()}
        machines.update(map(tuple, cells[list(_MACHINE)].to_numpy()))
        own = [replays[name] for name in cells["cell"] if name in replays]
        made, now = (
            cells["runs"][cells["origin"] != "record"].sum(),
            sum((executed or {}).get(c, 0) for c in cells["cell"]),
        )
        whole = sum(replay.whole for replay in own)
        counts = [len(cells), *([made] if executed is None else [now, made - now]), cells["runs"].sum() - made]
        counts += [whole, len(own) - whole, sum(replay.differs for replay in own)]
        rows.append(
            [build.project.paper(paper).title, *(f"{n:,}" for n in counts), duration(cells["cpu_seconds"].sum())]
        )
    made_here = ["Made by the workflow"] if executed is None else ["Executed now", "Reused from an earlier call"]
    header = [
        "Paper",
        "Cells",
        *made_here,
        "Read from the record",
        "Replayed whole",
        "Replayed in part",
        "Replays that differ",
        "CPU time",
    ]
    used = [[f"{count} cells", *machine] for machine, count in machines.most_common()]
    used.append(["this report", *(environment()[key] for key in _MACHINE)])
    tables = [
        TextTable("Runs", header, rows),
        TextTable("Machines and versions", ["Made", *_MACHINE], used, len(_MACHINE) + 1),
    ]
    page = render("provenance.html", build, papers, tables=tables)
    return {"provenance.html": page, "provenance.js": f"const origins = {json.dumps(origins)};\n"}
