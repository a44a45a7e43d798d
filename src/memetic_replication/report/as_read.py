"""Shows how a user's files were read: in a few lines, and value by value."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from memetic_replication.importers.hints import listed
from memetic_replication.importers.user_tables import SUBJECT, UserTable
from memetic_replication.tidy import frame_csv

VALUES_FILE = "values-as-read.csv"
_VALUES_SHOWN = 4


def _counts(counts: Iterable[int]) -> str:
    texts = [f"{count:,}" if count > 9999 else str(count) for count in sorted(set(counts) - {0})]
    return ", ".join(texts) if len(texts) <= 8 else f"{len(texts)}, from {texts[0]} to {texts[-1]}"


def _range(counts: pd.Series) -> str:
    return " to ".join(f"{count:,}" for count in sorted({counts.min(), counts.max()}))


def _numbers(table: UserTable) -> str:
    kinds, summarised = [*table.summaries["statistic"].unique()], table.summaries["runs"]
    if summarised.any():
        kinds[-1] += f" of {_range(summarised[summarised > 0])} runs"
    if len(runs := table.runs.groupby(SUBJECT)["run"].nunique()):
        kinds.append(f"single runs, {_range(runs)} of each")
    return ", ".join(kinds)


def _functions(table: UserTable) -> str:
    if table.suite is None:
        return listed(table.functions.values(), 30)
    return listed((f"F{number} {table.suite.functions[number - 1]}" for number in table.functions), 30)


def _evaluations(found: pd.DataFrame) -> str:
    if checkpoints := _counts(found["checkpoint"].unique()):
        return f"checkpoints {checkpoints}"
    used = found["used"][found["used"] > 0]
    return f"{_range(used)} used" if len(used) else "not given"


def _first_values(table: UserTable) -> list[str]:
    """One of each algorithm before a second of any."""
    found = table.observations
    turn = found.groupby("algorithm", sort=False).cumcount().to_numpy()
    lines = []
    for row in found.iloc[np.argsort(turn, kind="stable")[:_VALUES_SHOWN]].itertuples():
        labels = [row.algorithm, table.describe(row.function, row.dimension), row.statistic or f"run {row.run}"]
        if row.checkpoint:
            labels.append(f"{row.checkpoint:,} evaluations")
        lines.append(f"{', '.join(labels)}: {row.value:.10g} (row {row.row})")
    return lines


def understanding(table: UserTable) -> list[str]:
    found = table.observations
    facts = {"algorithms": listed(found["algorithm"].unique(), 30), "numbers": _numbers(table)}
    if table.suite:
        facts["suite"] = f"taken to be {table.suite.title}"
    facts["functions"] = _functions(table)
    facts["dimensions"] = _counts(found["dimension"].unique()) or "not given"
    facts["evaluations"] = _evaluations(found)
    return [
        f"Read {table.name} as:",
        *(f"  {name}: {fact}" for name, fact in facts.items()),
        f"  values: {len(found):,}, such as",
        *(f"    {line}" for line in _first_values(table)),
        *(f"  {note}" for note in table.notes),
    ]


def values_csv(table: UserTable) -> str:
    """A row for each value, without the columns that are empty throughout."""
    found = table.observations
    columns = {"algorithm": found["algorithm"], "function": found["function"].map(table.functions)}
    for name in "dimension", "statistic", "runs", "run", "generations", "checkpoint", "used":
        is_given = ~found[name].isin([0, ""])
        if is_given.any():
            heading = "evaluations used" if name == "used" else name
            columns[heading] = found[name] if is_given.all() else found[name].astype(object).where(is_given, "-")
    columns["value"] = found["value"]
    columns["file"], columns["row"] = found["place"], found["row"]
    return frame_csv(pd.DataFrame(columns))
