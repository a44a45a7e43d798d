"""Compares the witnesses' traces with the committed ones, in `results/witnesses.csv`."""

from pathlib import Path

import numpy as np
import pandas as pd

from memetic_replication.experiments.project import Project
from memetic_replication.tables.tidy import read_frame

KEY = ["paper", "algorithm", "definition"]
_TRACE = ["points_digest", "errors"]
SAME, CHANGED, NEW = "same", "changed", "new"


def committed_path(project: Project) -> Path:
    return project.root / "results" / "witnesses.csv"


def committed(project: Project) -> pd.DataFrame:
    """An unreadable file holds no witness."""
    try:
        return read_frame(committed_path(project))[[*KEY, "witness", "tolerance", *_TRACE]].drop_duplicates(KEY)
    except (FileNotFoundError, KeyError, ValueError):
        return pd.DataFrame(columns=[*KEY, "witness", "tolerance", *_TRACE], dtype=object)


def same_trace(first: tuple[str, str], second: tuple[str, str], tolerance: float) -> bool:
    if not tolerance or first == second:
        return first == second
    try:
        ours, theirs = (np.array(errors.split(), float) for _, errors in (first, second))
    except ValueError:
        return False
    alike = first[0] == second[0] and ours.shape == theirs.shape
    return alike and bool(np.allclose(ours, theirs, rtol=tolerance, atol=0))


def compare(now: pd.DataFrame, before: pd.DataFrame) -> pd.DataFrame:
    """`now` with a column `outcome`. A row that is the same keeps its committed digits."""
    known = {tuple(row[:3]): tuple(row[3:]) for row in before[[*KEY, *_TRACE]].to_numpy()}
    rows = []
    for row in now.to_dict("records"):
        old = known.get(tuple(row[name] for name in KEY))
        if old and same_trace(old, (row["points_digest"], row["errors"]), float(row["tolerance"])):
            rows.append(row | dict(zip(_TRACE, old, strict=True)) | {"outcome": SAME})
        else:
            rows.append(row | {"outcome": CHANGED if old else NEW})
    return pd.DataFrame(rows, columns=[*now.columns, "outcome"])
