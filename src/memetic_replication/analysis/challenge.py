"""The user's side of a comparison: their algorithms' final results, on the problems that all of them cover."""

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from memetic_replication.analysis.user_results import final_rows, summary_of
from memetic_replication.config.identities import Problem
from memetic_replication.config.schema import Budget, Paper
from memetic_replication.config.validation import remedy
from memetic_replication.errors import UserError
from memetic_replication.importers.biases import could_hold_their_optimum, seem_biased
from memetic_replication.importers.hints import listed
from memetic_replication.importers.user_tables import UserTable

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
    has_a_subject: bool = False  # the first competitor, against which the others are tested

    def with_subject(self, name: str | None) -> "Challenge":
        if name is None:
            return self
        names = [competitor.name for competitor in self.competitors]
        if name not in names:
            raise UserError(f"--subject {name} is none of the files' algorithms; {remedy(name, names)}")
        competitors = sorted(self.competitors, key=lambda competitor: competitor.name != name)
        return replace(self, competitors=competitors, has_a_subject=True)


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
    if seem_biased(table.observations, table.suite, paper.floor):
        raise UserError(f"{table.name}: its values evidently still include each function's bias; add --subtract-bias")
    if could_hold_their_optimum(table.observations):
        raise UserError(
            f"{table.name} gives each function's optimum, which its values could still include; if so, add "
            "--subtract-bias, and if they are errors, leave that column out with --column HEADING=ignore"
        )
    negative = table.observations[table.observations["value"] < -paper.floor]
    row = next(negative.itertuples(), None)
    if row and (not row.printed or row.printed.high < 0):
        raise UserError(f"{row.place}, row {row.row}: {row.value:g} is negative; give errors, or add --subtract-bias")


def _competitors(final: pd.DataFrame, statistic: str) -> dict[str, Competitor]:
    """From their single runs where they have some, and else from the statistic as stated."""
    competitors: dict[str, Competitor] = {}
    values, statistics = final["value"].to_numpy(), final["statistic"].to_numpy()
    groups = final.groupby(["algorithm", "dimension", "function"], sort=False).indices
    for (algorithm, dimension, function), rows in sorted(groups.items(), key=lambda group: group[1][0]):
        problem = Problem(int(dimension), int(function))
        runs = values[rows][statistics[rows] == _SINGLE_RUN]
        stated = values[rows][statistics[rows] == statistic]
        if not len(runs) and not len(stated):
            continue
        competitor = competitors.setdefault(algorithm, Competitor(algorithm, {}))
        if len(runs):
            competitor.runs[problem] = runs
            competitor.errors[problem] = summary_of(runs, statistic)
        else:
            competitor.errors[problem] = stated[0]
    return competitors


def challenge_from(table: UserTable, final: pd.DataFrame, statistic: str | None, notes: list[str]) -> Challenge:
    """`final` has one row for each run or statistic."""
    given = set(final["statistic"])
    available = [name for name in _STATISTICS if name in given or _SINGLE_RUN in given]
    statistic = statistic or next(iter(available), "mean")
    if statistic == "std":
        raise UserError("deviations cannot be ranked; `memrep audit` reads them")
    if statistic not in available:
        raise UserError(f"{table.name} has no {statistic}; it has {', '.join(available) or 'only deviations'}")
    competitors = _competitors(final, statistic)
    for algorithm in final["algorithm"].unique():
        if algorithm not in competitors:
            notes.append(f"{algorithm} has no {statistic}, and is left out.")
    covered = [set(competitor.errors) for competitor in competitors.values()]
    problems = set.intersection(*covered)
    if not problems:
        raise UserError(f"{table.name}: its algorithms share no function that they have a {statistic} for")
    if lacking := sorted(set.union(*covered) - problems):
        names = [table.describe(problem.function, problem.dimension) for problem in lacking]
        notes.append(f"Left out, since not every algorithm has a result there: {listed(names)}.")
    return Challenge(list(competitors.values()), sorted(problems), statistic, list(dict.fromkeys(notes)))


def challenge(
    table: UserTable, paper: Paper, budget: Budget, dimension: int | None, statistic: str | None
) -> Challenge:
    """On a paper's problems, at the budget that its rivals had."""
    notes = list(table.notes)
    _require_errors(table, paper)
    found = _on_the_papers_problems(table, paper, dimension, notes)
    final = final_rows(found, budget, paper.floor, notes)
    ours = challenge_from(table, final, statistic, notes)
    expected = len({problem.dimension for problem in ours.problems}) * len(paper.functions)
    if len(ours.problems) < expected:
        ours.notes.append(f"Only {len(ours.problems)} of the paper's {expected} problems are compared.")
    return ours
