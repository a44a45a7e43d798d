"""A user's observations as final results within a budget, and as entries for the audit."""

import math
from collections.abc import Iterator
from decimal import Decimal

import numpy as np
import pandas as pd

from memetic_replication.analysis.intervals import STATISTICS, summarise
from memetic_replication.config.schema import Budget
from memetic_replication.importers.numbers import Printed
from memetic_replication.importers.user_tables import SUBJECT, UserTable
from memetic_replication.printed.entries import Entry

_MOST_CHECKPOINTS_AUDITED = 20
_NEARLY_ALL = 0.99  # of a budget; a last generation seldom fits it exactly


def _summaries(errors: np.ndarray, statistic: str) -> np.ndarray:
    """Along the last axis. Also of errors that are infinite, or so large that their squares would be."""
    largest = np.where(np.isfinite(errors), abs(errors), 0.0).max(axis=-1)
    could_overflow = (largest > 1e150) & (statistic in ("mean", "std"))
    scale = np.where(could_overflow, 2.0**600, 1.0)  # a power of two changes no digit
    with np.errstate(invalid="ignore", over="ignore"):
        return summarise(errors / scale[..., None], statistic) * scale


def summary_of(errors: np.ndarray, statistic: str) -> float:
    """A mean is of the numbers as a file would spell them, so that binary rounding cannot part equal ones."""
    if statistic == "mean" and np.isfinite(errors).all():
        return float(sum(Decimal(repr(error)) for error in errors.tolist()) / len(errors))
    return float(_summaries(errors, statistic))


def short_runs_note(algorithm: str, spent: np.ndarray, budgets: np.ndarray, is_solved: np.ndarray) -> list[str]:
    """A run that has reached the optimum may stop. `spent` is 0 where it is unknown."""
    is_short = (spent > 0) & (spent < _NEARLY_ALL * budgets) & ~is_solved
    if not is_short.any():
        return []
    shortest = np.where(is_short, spent / budgets, 1.0).argmin()
    return [
        f"{is_short.sum()} of the {len(spent)} results of {algorithm} stop short of the budget without reaching the "
        f"optimum, the shortest at {int(spent[shortest]):,} of {int(budgets[shortest]):,} evaluations. "
        "They are ranked against runs that had all of it."
    ]


def _notes_on_the_budget(final: pd.DataFrame, floor: float) -> Iterator[str]:
    over = final[final["spent"] > final["limit"]]
    if len(over):
        what = "runs" if (over["statistic"] == "").all() else "results"
        longest = over.loc[(over["spent"] / over["limit"]).idxmax()]
        yield (
            f"{len(over)} {what} pass the budget: {longest['spent']:,} evaluations exceed the paper's "
            f"{int(longest['limit']):,}. They are kept, which favours them."
        )
    for algorithm, own in final[final["statistic"] != "std"].groupby("algorithm", sort=False):
        is_solved = own["value"].to_numpy() <= floor
        yield from short_runs_note(algorithm, own["spent"].to_numpy(), own["limit"].to_numpy(), is_solved)


def final_rows(found: pd.DataFrame, budget: Budget | None, floor: float, notes: list[str]) -> pd.DataFrame:
    """Of each run or statistic, its last row within the budget; failing that, its first.

    The new column `spent` has its evaluations, or 0 if they are unknown.
    """
    found, limit = found.copy(), math.inf
    if budget and not budget.generations:
        limit = found["dimension"].map({size: budget.limit(size) for size in found["dimension"].unique()})
    key = [*SUBJECT, "statistic", "run"]
    found["limit"] = limit
    found["spent"] = found["checkpoint"].where(found["checkpoint"] > 0, found["used"])
    is_within = found["checkpoint"] <= limit
    order = found["checkpoint"].where(is_within, -found["checkpoint"])
    final = found.loc[order.sort_values(kind="stable").index].drop_duplicates(key, keep="last").sort_index()
    if budget and not budget.generations:
        notes += _notes_on_the_budget(final, floor)
    if (~is_within).sum() > (final["checkpoint"] > final["limit"]).sum():
        notes.append("Checkpoints beyond the paper's budget are left out.")
    lagging = final["checkpoint"] < final.groupby(["algorithm", "dimension"])["checkpoint"].transform("max")
    if lagging.any():
        notes.append(
            f"{lagging.sum()} results end at an earlier checkpoint than the others, and keep their last value."
        )
    return final


def _entry(table: UserTable, place: str, subject: tuple[str, int, int], at: int, name: str, printed: Printed) -> Entry:
    return Entry(place, "", *subject, at or None, name, printed, function_label=table.functions[subject[1]])


def _by_checkpoint(runs: pd.DataFrame) -> dict[int, np.ndarray]:
    """The runs' errors at their ends, under 0, and at the earlier checkpoints that all of them have."""
    last = runs.sort_values("checkpoint", kind="stable").drop_duplicates("run", keep="last")
    checkpoints, values = runs["checkpoint"].to_numpy(), runs["value"].to_numpy()
    points, counts = np.unique(checkpoints, return_counts=True)
    shared = points[(counts == len(last)) & (points > 0) & (points < points[-1])][-_MOST_CHECKPOINTS_AUDITED:]
    return {0: last["value"].to_numpy()} | {point: values[checkpoints == point] for point in shared.tolist()}


def entries(table: UserTable) -> Iterator[Entry]:
    """The file's statistics, and ours of its single runs."""
    for row in table.summaries.itertuples():
        subject = row.algorithm, row.function, row.dimension
        yield _entry(table, f"{row.place}, row {row.row}", subject, row.checkpoint, row.statistic, row.printed)
    for subject, runs in table.runs[[*SUBJECT, "run", "checkpoint", "value"]].groupby(SUBJECT, sort=False):
        errors = _by_checkpoint(runs)
        for statistic in STATISTICS:
            values = _summaries(np.array([*errors.values()]), statistic).tolist()
            for checkpoint, value in zip(errors, values, strict=True):
                if not math.isnan(value):  # as is the deviation of one run, or of infinities
                    yield _entry(table, table.name, subject, checkpoint, statistic, Printed.exactly(value))
