"""The tables and figures that set a user's results beside a paper's."""

from collections import Counter
from typing import Any

from memetic_replication.analysis.contest import PUBLISHED, Challenge, Entrant, Problem, rank_sum_test, standings
from memetic_replication.analysis.summary import quartiles
from memetic_replication.experiments.cells import AS_RUN
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.store import Runs, load_runs
from memetic_replication.problems.suites import SUITES
from memetic_replication.reporting.comparison_tables import error_table, rank_table, test_table
from memetic_replication.reporting.formats import TextTable
from memetic_replication.reporting.legend import comparison_notes, entrant_label, fitted_mark, span, spoken
from memetic_replication.reporting.paper_figures import draw_curves, quartile_curves
from memetic_replication.reporting.plots import Plot
from memetic_replication.reporting.rank_diagram import critical_difference_diagram


def rival_label(project: Project, name: str, rival: Entrant, against: str) -> str:
    algorithm = project.paper(name).algorithms[rival.name]
    if against == PUBLISHED:
        return f"{algorithm.aliases[0] if algorithm.own_design and algorithm.aliases else algorithm.label} (published)"
    as_run = any(cell.reading == AS_RUN for cell in rival.cells)
    return (
        f"{entrant_label(project, name, rival.name)}{fitted_mark(project, rival.cells)} (recorded{', as run' * as_run})"
    )


def _notes(project: Project, name: str, rivals: list[Entrant], against: str, statistic: str) -> list[str]:
    paper, cells = project.paper(name), [cell for rival in rivals for cell in rival.cells]
    absent = ", ".join(a.label for key, a in paper.algorithms.items() if key not in {rival.name for rival in rivals})
    if against != PUBLISHED:
        notes = comparison_notes(project, cells)
        counts = span(len(errors) for rival in rivals for errors in rival.runs.values())
        notes = [
            note
            if not note.startswith("Runs behind")
            else f"Runs behind each recorded number: {counts}.{note.partition('.')[2]}"
            for note in notes
        ]
        return notes + [f"Not recorded on all these problems: {absent}."] * bool(absent)
    problems = {(cell.algorithm, cell.settings.function, cell.settings.dimension) for cell in cells}
    behind = [*cells, *(project.locate(name, *problem, AS_RUN) for problem in sorted(problems))]
    departures = [paper.departures[d] for d in dict.fromkeys(d for cell in behind for d in project.departures_in(cell))]
    unlike = [f"{d.text}{' (Fitted.)' * (d.basis == 'fitted')}" for d in departures if d.switches or d.budget]
    unlike += [f"{change.note}." for change in paper.exceptions if change.switches]
    return [f"Published conditions: {text}" for text in unlike] + [
        f"No published {statistic} covers these problems for {absent}."
    ] * bool(absent)


def _function_tests(ours: Challenge, rivals: list[Entrant], labels: list[str], floor: float) -> TextTable | None:
    pairs = [(own, rival, label) for own in ours.entrants for rival, label in zip(rivals, labels, strict=True)]
    pairs = [pair for pair in pairs if all(len(side.runs.get(p, ())) > 1 for side in pair[:2] for p in ours.problems)]
    if not pairs:
        return None
    tests = [[rank_sum_test(own.runs[p], rival.runs[p], floor) for own, rival, _ in pairs] for p in ours.problems]
    rows = [
        [str(d), f"F{f}", *(f"{p:.2g} {sign}" for sign, p in row)]
        for (d, f), row in zip(ours.problems, tests, strict=True)
    ]
    totals = [Counter(sign for sign, _ in column) for column in zip(*tests, strict=True)]
    rows.append(["", "win/tie/loss", *("/".join(str(total[sign]) for sign in "+=−") for total in totals)])
    key = "p-values of two-sided rank-sum tests, uncorrected. At 5%: + yours is lower, − yours is higher, = no verdict."
    header = ["D", "Function", *(f"{own.name} vs {label}" for own, _, label in pairs)]
    return TextTable("Your runs against the recorded ones, function by function", header, rows, 2, [key])


def contest_outputs(
    project: Project, name: str, ours: Challenge, rivals: list[Entrant], against: str
) -> dict[str, TextTable | Plot]:
    """By the end of their files' names."""
    paper = project.paper(name)
    floor, theirs = SUITES[paper.suite].floor, [rival_label(project, name, rival, against) for rival in rivals]
    table = standings(ours, rivals, floor)
    labels = dict(zip(table.entrants, [*(entrant.name for entrant in ours.entrants), *theirs], strict=True))
    caption = f"Your {ours.statistic} errors against {paper.title}, {spoken(against)}"
    notes, ranks = [*ours.notes, *_notes(project, name, rivals, against, ours.statistic)], table.ranks()
    outputs = {
        "": error_table(caption, table, labels, notes),
        "-ranks": rank_table("Ranks over the functions", ranks, labels, floor, False, []),
        "-tests": test_table("Tests over the functions", table.tests(len(ours.entrants)), labels, []),
        "-functions": _function_tests(ours, rivals, theirs, floor),
        ".svg": critical_difference_diagram(caption, ranks, labels, notes),
    }
    return {ending: output for ending, output in outputs.items() if output}


def convergence_figures(
    project: Project, name: str, label: str, own: dict[Problem, Runs], rivals: list[Entrant], against: str
) -> dict[str, Plot]:
    """By file name: one for each dimension."""
    suite, panels = SUITES[project.paper(name).suite], dict[int, dict[str, list[dict[str, Any]]]]()
    for index, ((dimension, function), runs) in enumerate(own.items()):
        lines = [
            (r.name, rival_label(project, name, r, against), load_runs(project.record_path(r.cells[index])))
            for r in rivals
        ]
        curves: list[dict[str, Any]] = []
        for algorithm, text, stored in [*lines, ("yours", label, runs)]:
            curve = quartiles(algorithm, stored).query("evaluations <= @runs.settings.budget")
            curves.append({"algorithm": algorithm, "label": text, "printed": []})
            curves[-1] |= quartile_curves(curve, suite.floor, runs.settings.budget / 3000)
        panels.setdefault(dimension, {})[f"F{function} {suite.functions[function - 1]}"] = curves
    axes = {"floor": suite.floor, "x": "Evaluations", "y": "Best error so far"}
    return {
        f"convergence-d{d}.svg": Plot(
            f"Convergence at D = {d}: medians and quartiles.", draw_curves, axes | {"panels": own}
        )
        for d, own in panels.items()
    }
