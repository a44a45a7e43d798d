"""The user's side of a comparison: their algorithms' final results, on the problems that all of them cover."""

import shlex
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from memetic_replication.analysis.user_results import final_rows, summary_of
from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import Problem
from memetic_replication.config.schema import Budget, Line, Paper, default_line
from memetic_replication.config.validation import remedy
from memetic_replication.errors import UserError
from memetic_replication.importers.biases import could_hold_their_optimum, seem_biased
from memetic_replication.importers.hints import listed
from memetic_replication.importers.user_tables import UserTable
from memetic_replication.plan.lineups import problems_of

_STATISTICS = "mean", "median", "best", "worst"
_SINGLE_RUN = ""  # in the column of statistics


@dataclass
class EntrantErrors:
    name: str
    errors: dict[Problem, float]  # the lower is the better
    runs: dict[Problem, np.ndarray] = field(default_factory=dict)  # where single runs are known
    cells: list[Cell] = field(default_factory=list)  # if it is a paper's: behind its errors, or judged against them
    deviations: dict[Problem, float] = field(default_factory=dict)  # where they are stated, and no runs are known

    @property
    def line(self) -> Line:
        return self.cells[0].paper.line_of(self.cells[0].id.algorithm) if self.cells else default_line(self.name)


@dataclass(frozen=True)
class Challenge:
    """Entrants go by their place, since a user's may have the name of one of ours. The user's come first."""

    entrants: list[EntrantErrors]
    problems: list[Problem]
    statistic: str
    notes: list[str]
    has_a_subject: bool = False  # the first entrant, against which the others are tested
    caveats: list[str] = field(default_factory=list)  # those of the notes that a published table would need too

    @property
    def of_the_paper(self) -> list[EntrantErrors]:
        return [entrant for entrant in self.entrants if entrant.cells]

    def with_subject(self, name: str | None) -> "Challenge":
        if name is None:
            return self
        names = [entrant.name for entrant in self.entrants]
        if name not in names:
            raise UserError(f"--subject {name} is none of the files' algorithms; {remedy(name, names)}")
        entrants = sorted(self.entrants, key=lambda entrant: entrant.name != name)
        return replace(self, entrants=entrants, has_a_subject=True)


def in_dimensions(table: UserTable, known: list[int], chosen: int | None, notes: list[str]) -> pd.DataFrame:
    """The rows in the chosen dimension, or else in those that are known. With none of those, any will do."""
    found = table.observations
    only = chosen or (known[0] if len(known) == 1 else 0)
    sizes = found["dimension"].replace({0: only})  # 0 where the file gives none
    if known == [1000]:
        sizes = sizes.replace({905: 1000})  # the true size of F13 and F14 of CEC 2013 LSGO
    of_the_paper = f": the rivals have D = {listed(known)}" if known else ""
    if sizes.min() == 0 and (known or sizes.max() > 0):
        place = found["place"][sizes == 0].iloc[0]
        raise UserError(f"{place} gives no dimension; add a dimension column or --dimension{of_the_paper}")
    is_wanted = sizes.isin(known or sizes.unique()) & sizes.isin([chosen] if chosen else sizes.unique())
    if not is_wanted.any():
        flag = f", and --dimension is {chosen}" if chosen else ""
        raise UserError(f"{table.name} has D = {listed(sizes.unique())}{of_the_paper}{flag}")
    if not is_wanted.all():
        notes.append(f"Dimensions left out: {listed(sorted(sizes[~is_wanted].unique()))}.")
    return found.assign(dimension=sizes)[is_wanted]


def _require_errors(table: UserTable, paper: Paper) -> None:
    if seem_biased(table.observations, table.suite, paper.floor):
        raise UserError(f"{table.name}: its values evidently still include each function's bias; add --subtract-bias")
    if could_hold_their_optimum(table.observations):
        headings = [layout.headings[layout.facts["optimum"]] for layout in table.layouts if "optimum" in layout.facts]
        raise UserError(
            f"{table.name} gives each function's optimum, which its values could still include; if so, add "
            f"--subtract-bias, and if they are errors, add --column {shlex.quote(f'{headings[0]}=ignore')}"
        )
    negative = table.observations[table.observations["value"] < -paper.floor]
    row = next(negative.itertuples(), None)
    if row and (not row.printed or row.printed.high < 0):
        raise UserError(f"{row.place}, row {row.row}: {row.value:g} is negative; give errors, or add --subtract-bias")


def _entrants(final: pd.DataFrame, statistic: str) -> dict[str, EntrantErrors]:
    """From their single runs where they have some, and else from the statistic as stated."""
    entrants: dict[str, EntrantErrors] = {}
    values, statistics = final["value"].to_numpy(), final["statistic"].to_numpy()
    groups = final.groupby(["algorithm", "dimension", "function"], sort=False).indices
    for (algorithm, dimension, function), rows in sorted(groups.items(), key=lambda group: group[1][0]):
        problem = Problem(int(dimension), int(function))
        runs = values[rows][statistics[rows] == _SINGLE_RUN]
        stated = values[rows][statistics[rows] == statistic]
        if not len(runs) and not len(stated):
            continue
        entrant = entrants.setdefault(algorithm, EntrantErrors(algorithm, {}))
        if len(runs):
            entrant.runs[problem] = runs
            entrant.errors[problem] = summary_of(runs, statistic)
        else:
            entrant.errors[problem] = stated[0]
            for deviation in values[rows][statistics[rows] == "std"][:1]:
                entrant.deviations[problem] = deviation
    return entrants


def challenge_from(table: UserTable, final: pd.DataFrame, statistic: str | None, notes: list[str]) -> Challenge:
    """`final` has one row for each run or statistic."""
    given = set(final["statistic"])
    available = [name for name in _STATISTICS if name in given or _SINGLE_RUN in given]
    statistic = statistic or next(iter(available), "mean")
    if statistic == "std":
        raise UserError("deviations cannot be ranked; `memrep audit` reads them")
    if statistic not in available:
        raise UserError(f"{table.name} has no {statistic}; it has {', '.join(available) or 'only deviations'}")
    entrants = _entrants(final, statistic)
    for algorithm in final["algorithm"].unique():
        if algorithm not in entrants:
            notes.append(f"{algorithm} has no {statistic}, and is left out.")
    covered = [set(entrant.errors) for entrant in entrants.values()]
    problems = set.intersection(*covered)
    if not problems:
        raise UserError(f"{table.name}: its algorithms share no function that they have a {statistic} for")
    if lacking := sorted(set.union(*covered) - problems):
        names = [table.describe(problem.function, problem.dimension) for problem in lacking]
        notes.append(f"Left out, since not every algorithm has a result there: {listed(names)}.")
    return Challenge(list(entrants.values()), sorted(problems), statistic, list(dict.fromkeys(notes)))


def challenge(
    table: UserTable, paper: Paper, budget: Budget, dimension: int | None, statistic: str | None
) -> Challenge:
    """On a paper's problems, at the budget that its rivals had."""
    notes = list(table.notes)
    _require_errors(table, paper)
    found = in_dimensions(table, paper.dimensions, dimension, notes)
    is_the_papers = found["function"].isin(paper.functions)
    if not is_the_papers.all():
        notes.append("Functions that the rivals lack are left out.")
    final = final_rows(found[is_the_papers], budget, paper.floor, notes)
    ours = challenge_from(table, final, statistic, notes)
    expected = len(problems_of(paper, sorted({problem.dimension for problem in ours.problems})))
    if len(ours.problems) < expected:
        ours.notes.append(f"Only {len(ours.problems)} of the {expected} problems are compared.")
    return ours
