"""The user's side of a comparison: their final errors, on those of a paper's problems that they all cover."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from memetic_replication.analysis.intervals import summarise
from memetic_replication.analysis.user_results import final_rows
from memetic_replication.config.identities import Problem
from memetic_replication.config.schema import Paper
from memetic_replication.errors import UserError
from memetic_replication.importers.user_tables import UserTable, seems_biased
from memetic_replication.problems.suites import SUITES

_STATISTICS = "mean", "median", "best", "worst"
_SINGLE_RUN = ""  # in the column of statistics


@dataclass
class Competitor:
    name: str
    errors: dict[Problem, float]
    runs: dict[Problem, np.ndarray] = field(default_factory=dict)  # where single runs are known


@dataclass(frozen=True)
class Challenge:
    competitors: list[Competitor]
    problems: list[Problem]
    statistic: str
    notes: list[str]


def _on_the_papers_problems(table: UserTable, paper: Paper, dimension: int | None, notes: list[str]) -> pd.DataFrame:
    found, known = table.observations, ", ".join(map(str, paper.dimensions))
    sizes = found["dimension"]  # 0 where the file gives none
    if dimension or len(paper.dimensions) == 1:
        sizes = sizes.replace({0: dimension or paper.dimensions[0]})
    if paper.suite == "cec2013lsgo":
        sizes = sizes.replace({905: 1000})  # the true size of F13 and F14
    if (sizes == 0).any():
        raise UserError(
            f"{table.name} gives no dimension; add a dimension column or --dimension: the paper has D = {known}"
        )
    chosen = sizes.isin(paper.dimensions)
    if dimension:
        chosen &= sizes == dimension
    if not chosen.any():
        flag = f", and --dimension is {dimension}" if dimension else ""
        raise UserError(f"{table.name} has D = {', '.join(map(str, sizes.unique()))}: the paper has D = {known}{flag}")
    wanted = chosen & found["function"].isin(paper.functions)
    if not chosen.all():
        notes.append(f"Dimensions left out: {', '.join(map(str, sizes[~chosen].unique()))}.")
    if wanted.sum() < chosen.sum():
        notes.append("Functions that the paper lacks are left out.")
    return found.assign(dimension=sizes)[wanted]


def _require_errors(table: UserTable, paper: Paper) -> None:
    if seems_biased(table, SUITES[paper.suite]):
        raise UserError(f"{table.name}: its values evidently still include each function's bias; add --subtract-bias")
    negative = table.observations[table.observations["value"] < -paper.floor]
    row = next(negative.itertuples(), None)
    if row and (not row.printed or row.printed.high < 0):
        raise UserError(f"{row.place}, row {row.row}: {row.value:g} is negative; give errors, or add --subtract-bias")


def _competitors(final: pd.DataFrame, statistic: str) -> dict[str, Competitor]:
    """From their single runs where they have some, and else from the statistic as stated."""
    competitors: dict[str, Competitor] = {}
    for (algorithm, dimension, function), rows in final.groupby(["algorithm", "dimension", "function"], sort=False):
        problem = Problem(dimension, function)
        runs = rows["value"][rows["statistic"] == _SINGLE_RUN].to_numpy()
        stated = rows["value"][rows["statistic"] == statistic].to_numpy()
        if not len(runs) and not len(stated):
            continue
        competitor = competitors.setdefault(algorithm, Competitor(algorithm, {}))
        if len(runs):
            competitor.runs[problem] = runs
            competitor.errors[problem] = float(summarise(runs, statistic))
        else:
            competitor.errors[problem] = stated[0]
    return competitors


def challenge(table: UserTable, paper: Paper, dimension: int | None, statistic: str | None) -> Challenge:
    notes = list(table.notes)
    _require_errors(table, paper)
    found = _on_the_papers_problems(table, paper, dimension, notes)
    final = final_rows(found, lambda size: np.inf if paper.budget.generations else paper.budget.limit(size), notes)
    given = set(final["statistic"])
    available = [name for name in _STATISTICS if name in given or _SINGLE_RUN in given]
    statistic = statistic or next(iter(available), "mean")
    if statistic not in available:
        raise UserError(f"{table.name} has no {statistic}; it has {', '.join(available) or 'only deviations'}")
    competitors = _competitors(final, statistic)
    for algorithm in final["algorithm"].unique():
        if algorithm not in competitors:
            notes.append(f"{algorithm} has no {statistic}, and is left out.")
    problems = sorted(set.intersection(*(set(competitor.errors) for competitor in competitors.values())))
    if not problems:
        raise UserError(f"{table.name}: its algorithms share no function that they have a {statistic} for")
    expected = len({problem.dimension for problem in problems}) * len(paper.functions)
    if len(problems) < expected:
        notes.append(f"Only {len(problems)} of the paper's {expected} problems are compared.")
    return Challenge(list(competitors.values()), problems, statistic, list(dict.fromkeys(notes)))
