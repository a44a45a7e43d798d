"""Sets a user's results beside a paper's, like with like: the published numbers, or our runs in one reading."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
import scipy

from memetic_replication.analysis.intervals import summarise
from memetic_replication.analysis.samples import Samples, errors_frame
from memetic_replication.analysis.standings import Standings
from memetic_replication.analysis.user_results import final_rows
from memetic_replication.errors import UserError
from memetic_replication.experiments.builds import RECORD, Build
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.results import Results
from memetic_replication.problems.suites import SUITES
from memetic_replication.tables.published import PrintedValues, read_tables
from memetic_replication.tables.user_tables import UserTable, seems_biased

PUBLISHED = "published"
Problem = tuple[int, int]  # dimension and function
_STATISTICS = "mean", "median", "best", "worst"


@dataclass
class Entrant:
    name: str  # the user's name for it, or its key in the paper
    errors: dict[Problem, float]
    runs: dict[Problem, np.ndarray] = field(default_factory=dict)
    cells: list[Cell] = field(default_factory=list)


@dataclass(frozen=True)
class Challenge:
    """The user's side."""

    entrants: list[Entrant]
    problems: list[Problem]
    statistic: str
    notes: list[str]


def _with_dimensions(
    table: UserTable, project: Project, name: str, dimension: int | None, notes: list[str]
) -> pd.DataFrame:
    paper, found = project.paper(name), table.observations
    only, known = paper.dimensions[0] if len(paper.dimensions) == 1 else 0, ", ".join(map(str, paper.dimensions))
    sizes = found["dimension"].replace({0: dimension or only} | ({905: only} if paper.suite == "cec2013lsgo" else {}))
    if (sizes == 0).any():
        raise UserError(
            f"{table.name} gives no dimension; add a dimension column or --dimension: the paper has D = {known}"
        )
    chosen = sizes.isin(paper.dimensions) & (sizes == (dimension or sizes)) if not dimension else sizes == dimension
    if not chosen.any() or (dimension and dimension not in paper.dimensions):
        raise UserError(
            f"{table.name} has D = {', '.join(map(str, sizes.unique()))}: the paper has D = {known}"
            + f", and --dimension is {dimension}" * bool(dimension)
        )
    wanted = chosen & found["function"].isin(paper.functions)
    notes += [f"Dimensions left out: {', '.join(map(str, sizes[~chosen].unique()))}."] * (not chosen.all())
    notes += ["Functions that the paper lacks are left out."] * bool(wanted.sum() < chosen.sum())
    return found.assign(dimension=sizes)[wanted]


def _require_errors(table: UserTable, project: Project, name: str) -> None:
    suite, found = SUITES[project.paper(name).suite], table.observations
    if seems_biased(table, suite):
        raise UserError(f"{table.name}: its values evidently still include each function's bias; add --subtract-bias")
    for row in found[found["value"] < -suite.floor].head(1).itertuples():
        if not row.printed or row.printed.high < 0:
            raise UserError(
                f"{row.place}, row {row.row}: {row.value:g} is negative; give errors, or add --subtract-bias"
            )


def challenge(table: UserTable, project: Project, name: str, dimension: int | None, statistic: str | None) -> Challenge:
    paper, notes = project.paper(name), list[str]()
    _require_errors(table, project, name)
    found = _with_dimensions(table, project, name, dimension, notes)
    final = final_rows(found, lambda d: np.inf if paper.budget.generations else paper.budget.limit(d), notes)
    given = set(final["statistic"])
    available = [s for s in _STATISTICS if s in given or "" in given]
    statistic = statistic or next(iter(available), "mean")
    if statistic not in available:
        raise UserError(f"{table.name} has no {statistic}; it has {', '.join(available) or 'only deviations'}")
    entrants: dict[str, Entrant] = {}
    for (algorithm, d, f), rows in final.groupby(["algorithm", "dimension", "function"], sort=False):
        runs, stated = (rows["value"][rows["statistic"] == kind].to_numpy() for kind in ("", statistic))
        if len(runs) or len(stated):
            entrant = entrants.setdefault(algorithm, Entrant(algorithm, {}))
            entrant.errors[d, f] = float(summarise(runs, statistic)) if len(runs) else stated[0]
            entrant.runs |= {(d, f): runs} if len(runs) else {}
    notes += [f"{a} has no {statistic}, and is left out." for a in final["algorithm"].unique() if a not in entrants]
    problems = sorted(set.intersection(*(set(entrant.errors) for entrant in entrants.values())))
    if not problems:
        raise UserError(f"{table.name}: its algorithms share no function that they have a {statistic} for")
    expected = len({d for d, _ in problems}) * len(paper.functions)
    notes += [f"Only {len(problems)} of the paper's {expected} problems are compared."] * (len(problems) < expected)
    return Challenge(list(entrants.values()), problems, statistic, list(dict.fromkeys(notes)))


def published_rivals(project: Project, name: str, ours: Challenge) -> list[Entrant]:
    """Those that the paper prints the statistic for, on every one of the problems."""
    paper, printed, rivals = project.paper(name), PrintedValues(read_tables(project, name)), []
    for key in paper.algorithms:
        for entrant in key, *(f"{key}+{variant}" for variant in paper.all_variants):
            values = {
                (d, f): value for d, f in ours.problems if (value := printed(entrant, f, d, ours.statistic)) is not None
            }
            if len(values) == len(ours.problems):
                rivals.append(Entrant(key, values, cells=[project.locate(name, entrant, f, d) for d, f in values]))
                break
    return rivals


def recorded_rivals(project: Project, name: str, ours: Challenge, reading: str, variant: str = "fair") -> list[Entrant]:
    """On the variant, if the paper has it. Each gives the paper's number of runs, or as many as the user has."""
    paper, rivals = project.paper(name), []
    for key in paper.algorithms:
        entrant = f"{key}+{variant}" if variant in paper.variants else key
        try:
            cells = [project.locate(name, entrant, f, d, reading) for d, f in ours.problems]
        except UserError:  # it was not run on all of these problems
            continue
        samples = Samples(project, [errors_frame(cells, Results(Build.named(project, RECORD), cells).required())])
        runs = {
            (d, f): samples.of(name, entrant, f, d, reading).errors[
                : max(paper.runs, *(len(e.runs.get((d, f), ())) for e in ours.entrants))
            ]
            for d, f in ours.problems
        }
        rivals.append(
            Entrant(key, {p: float(summarise(errors, ours.statistic)) for p, errors in runs.items()}, runs, cells)
        )
    return rivals


def standings(ours: Challenge, rivals: list[Entrant], floor: float) -> Standings:
    """Entrants go by their place, since a user's may have the name of one of ours."""
    everyone = [*ours.entrants, *rivals]
    errors = np.array([[entrant.errors[problem] for entrant in everyone] for problem in ours.problems])
    return Standings(
        [f"{place}/{entrant.name}" for place, entrant in enumerate(everyone)], ours.problems, errors, floor
    )


def rank_sum_test(own: np.ndarray, rival: np.ndarray, floor: float) -> tuple[str, float]:
    """Two-sided, at 5%: `+` if our own errors are the lower, `−` if the higher, and `=` if the test cannot tell."""
    own, rival = np.maximum(own, floor), np.maximum(rival, floor)
    if len({*own, *rival}) == 1:
        return "=", 1.0
    test = scipy.stats.mannwhitneyu(own, rival, alternative="two-sided")
    return "=" if test.pvalue >= 0.05 else "+" if 2 * test.statistic < len(own) * len(rival) else "−", float(
        test.pvalue
    )
