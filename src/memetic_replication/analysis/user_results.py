"""A user's observations as final results within a budget, as entries for the audit, and in a few words."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
import pandas as pd

from memetic_replication.analysis.intervals import STATISTICS, summarise
from memetic_replication.importers.numbers import Printed
from memetic_replication.importers.user_tables import SUBJECT, UserTable
from memetic_replication.printed.entries import Entry

_MOST_CHECKPOINTS_AUDITED = 20


def final_rows(found: pd.DataFrame, budget: Callable[[int], float], notes: list[str]) -> pd.DataFrame:
    """Of each run or statistic, its last row within the budget for its dimension; failing that, its first."""
    limit = found["dimension"].map({d: budget(d) for d in found["dimension"].unique()})
    found = found.assign(spent=found["checkpoint"].where(found["checkpoint"] > 0, found["used"]), limit=limit)
    order = found["checkpoint"].where(found["checkpoint"] <= limit, -found["checkpoint"])
    key = [*SUBJECT, "statistic", "run"]
    final = found.loc[order.sort_values(kind="stable").index].drop_duplicates(key, keep="last").sort_index()
    if (over := final[final["spent"] > final["limit"]]).size:
        what = "runs" if (over["statistic"] == "").all() else "results"
        notes.append(
            f"{len(over)} {what} pass the budget, by up to {int((over['spent'] - over['limit']).max()):,} "
            "evaluations; they are kept."
        )
    if (found["checkpoint"] > limit).sum() > len(over):
        notes.append("Checkpoints beyond the paper's budget are left out.")
    reached = final.groupby(["algorithm", "dimension"]).agg(spent=("spent", "max"), limit=("limit", "max"))
    for (algorithm, _), row in reached[
        (reached["spent"] > 0) & (reached["spent"] < 0.99 * reached["limit"])
    ].iterrows():
        if np.isfinite(row["limit"]):
            notes.append(f"{algorithm} stops at {int(row['spent']):,} evaluations, short of the paper's budget.")
    lagging = final["checkpoint"] < final.groupby(["algorithm", "dimension"])["checkpoint"].transform("max")
    if lagging.any():
        notes.append(
            f"{lagging.sum()} results end at an earlier checkpoint than the others, and keep their last value."
        )
    return final


def _summarised(table: UserTable, subject: tuple[str, int, int], at: int, errors: np.ndarray) -> Iterator[Entry]:
    for statistic in STATISTICS if len(errors) > 1 else STATISTICS[:-1]:
        yield Entry(
            table.name, "", *subject, at or None, statistic, Printed.exactly(float(summarise(errors, statistic)))
        )


def entries(table: UserTable) -> Iterator[Entry]:
    """Runs are summarised at their ends, and at the checkpoints that all of them have."""
    for row in table.summaries.itertuples():
        yield Entry(
            table.name,
            "",
            row.algorithm,
            row.function,
            row.dimension,
            row.checkpoint or None,
            row.statistic,
            row.printed,
        )
    for subject, runs in table.runs.groupby(SUBJECT, sort=False):
        last = runs.sort_values("checkpoint", kind="stable").drop_duplicates("run", keep="last")
        yield from _summarised(table, subject, 0, last["value"].to_numpy())
        counts = runs["checkpoint"].value_counts()
        shared = sorted(point for point in counts.index[counts == len(last)] if point < last["checkpoint"].max())
        for point in shared[-_MOST_CHECKPOINTS_AUDITED:]:
            yield from _summarised(table, subject, point, runs["value"][runs["checkpoint"] == point].to_numpy())


def _listed(items: Iterable[object], prefix: str = "") -> str:
    texts = [
        f"{prefix}{item:,}" if isinstance(item, int | np.integer) and item > 9999 else f"{prefix}{item}"
        for item in items
    ]
    return ", ".join(texts) if len(texts) <= 8 else f"{len(texts)}, from {texts[0]} to {texts[-1]}"


def understanding(table: UserTable) -> list[str]:
    """How the files were read, for the user to check."""
    found, runs = table.observations, table.runs.groupby(SUBJECT)["run"].nunique()
    kinds = [*table.summaries["statistic"].unique()]
    if len(runs):
        kinds.append(f"single runs, {' to '.join(map(str, sorted({runs.min(), runs.max()})))} of each")
    checkpoints, used = sorted(set(found["checkpoint"].unique()) - {0}), found["used"][found["used"] > 0]
    if checkpoints:
        evaluations = f"checkpoints {_listed(checkpoints)}"
    elif len(used):
        evaluations = " to ".join(f"{count:,}" for count in sorted({used.min(), used.max()})) + " used"
    else:
        evaluations = "not given"
    facts = {
        "algorithms": _listed(found["algorithm"].unique()),
        "numbers": ", ".join(kinds),
        "functions": _listed(sorted(found["function"].unique()), "F"),
        "dimensions": _listed(sorted(set(found["dimension"].unique()) - {0})) or "not given",
        "evaluations": evaluations,
    }
    return [
        f"Read {table.name} as:",
        *(f"  {name}: {fact}" for name, fact in facts.items()),
        *(f"  {n}" for n in table.notes),
    ]
