"""Tidy tables as CSV: how the workflow's steps hand results on, and how ledgers and exports are written."""

import re
from collections import defaultdict
from pathlib import Path

import pandas as pd

_FORMULA = re.compile(r"(?![+-][\d.,]*([eE][+-]?\d+)?$)'*(\s*[=+\-@]|[\t\r])")

# From version 3.1 on, pandas reads every digit by default.
_EVERY_DIGIT = {"float_precision": "round_trip"} if pd.__version__.split(".")[:2] < ["3", "1"] else {}

# Every other column is text. In these, an empty field is NaN...
_REALS = (
    *("error", "mean", "median", "best", "worst", "std", "low", "high", "rank", "p", "p_holm", "p_one_sided"),
    *("published", "ours", "as_run", "as_run_low", "as_run_high", "undone", "cpu_seconds", "share", "as_run_share"),
)
# ...and in these it is 0.
_COUNTS = (
    *("function", "dimension", "evaluations", "read_at", "as_run_read_at", "run", "runs", "seeds", "as_run_runs"),
    *("as_run_seeds", "used", "recoveries", "wins", "ties", "losses", "points", "problems", "cells", "agrees", "close"),
    *("shared_cells", "shared_agrees", "control_agrees", "control_close", "headline"),
)


def defused(text: str) -> str:
    """A spreadsheet would run text that starts like a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def csv_text(frame: pd.DataFrame, float_format: str | None = None) -> str:
    """Numbers keep every digit unless a format is given."""
    safe = frame.copy(deep=False)
    for position, kind in enumerate(frame.dtypes):
        if not pd.api.types.is_numeric_dtype(kind):
            column = frame.iloc[:, position]
            if changed := {v: defused(v) for v in column.unique() if isinstance(v, str) and _FORMULA.match(v)}:
                safe.isetitem(position, column.replace(changed))
    header = [defused(str(heading)) for heading in frame.columns]
    return safe.to_csv(index=False, header=header or False, lineterminator="\n", float_format=float_format)


def read_frame(path: Path) -> pd.DataFrame:
    """A table that `csv_text` wrote, as it was."""
    reals = [name for name in _REALS if not (path.stem == "claims" and name in ("ours", "as_run"))]  # there, words
    kinds = defaultdict(lambda: "object", dict.fromkeys((*reals, *_COUNTS), "float64"))
    missing = {name: [""] for name in (*reals, *_COUNTS)}
    frame = pd.read_csv(path, dtype=kinds, keep_default_na=False, na_values=missing, **_EVERY_DIGIT)
    for name in frame.columns:
        if name in _COUNTS:
            frame[name] = frame[name].fillna(0).astype(int)
        elif name not in reals and (quoted := [v for v in frame[name].unique() if v[:1] == "'" and _FORMULA.match(v)]):
            frame[name] = frame[name].replace({text: text[1:] for text in quoted})
    return frame
