"""The result files that a CEC competition asks for: a row for each checkpoint, and a column for each run."""

import re

import numpy as np

from memetic_replication.config.cells import Cell
from memetic_replication.runs.store import Runs


def competition_files(name: str, finished: list[tuple[Cell, Runs]]) -> dict[str, str]:
    """By file name. There are none unless the runs had the competition's budget."""
    files = {}
    for cell, runs in finished:
        competition, dimension, floor = cell.paper.suite.competition, cell.id.dimension, cell.paper.suite.floor
        if competition is None or cell.settings.budget != competition.budgets[dimension]:
            continue
        checkpoints = competition.checkpoints(dimension)
        if not set(checkpoints) <= set(runs.checkpoints.tolist()):
            continue
        errors = np.array([runs.at(checkpoint) for checkpoint in checkpoints])
        shown = np.where(errors <= floor, floor if competition.counts_evaluations else 0.0, errors)
        lines = [" ".join(f"{error:.8e}" for error in row) for row in shown]
        if competition.counts_evaluations:
            used = np.where(runs.at() <= floor, runs.evaluations, cell.settings.budget)
            lines.append(" ".join(map(str, used)))
        stem = re.sub(r"[^A-Za-z0-9-]+", "-", name.replace(".py:", ":").rpartition("/")[2])
        files[f"{stem}_{cell.id.function}_{dimension}.txt"] = "\n".join(lines) + "\n"
    return files
