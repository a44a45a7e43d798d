"""The tables of the two studies that stand outside the record: calibration and power."""

from collections.abc import Iterator

import numpy as np

from memetic_replication.analysis.calibration import score_readings
from memetic_replication.analysis.power import TRIALS, PowerStudy, recorded_cells_used
from memetic_replication.experiments.builds import RECORD, Build
from memetic_replication.experiments.cells import FAULT
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.store import load_runs
from memetic_replication.reporting.formats import TextTable


def calibration_tables(project: Project, name: str) -> Iterator[tuple[str, TextTable]]:
    paper = project.paper(name)
    assert paper.calibration is not None
    for algorithm, scores in score_readings(project, name).items():
        varied = [key for key in scores[0].parameters if len({str(score.parameters[key]) for score in scores}) > 1]
        printed, rows = scores[0].compared > 0, []
        for score in scores:
            merit = (
                [f"{score.gap:.3f}", f"{score.matches}/{score.compared}"] if printed else [f"{score.mean_decades:.3f}"]
            )
            rows.append(["chosen" * score.configured, *(str(score.parameters[key]) for key in varied), *merit])
        header = ["Reading", *varied, *(["Gap", "Agree or close"] if printed else ["Mean log10 error"])]
        criterion = (
            "The gap is the mean distance from the printed values in decades, with at most 3 for any one value."
            if printed
            else "Nothing is printed to compare with, so the lowest error decides."
        )
        seeds = paper.calibration.seeds_for(algorithm)
        notes = [f"{seeds} runs a cell, with seeds that the record does not use.", criterion]
        caption = f"Readings of {paper.algorithms[algorithm].label} on the calibration cells, best first"
        yield f"{name}-{algorithm}", TextTable(caption, header, rows, 1 + len(varied), notes)


def all_calibration_tables(project: Project) -> Iterator[tuple[str, TextTable]]:
    for name, paper in project.papers.items():
        if paper.calibration and paper.calibration.readings:
            yield from calibration_tables(project, name)


def power_tables(project: Project, trials: int = TRIALS) -> Iterator[tuple[str, TextTable]]:
    alarms, faults, totals, answer = [], [], np.zeros(6, int), {True: "caught", False: "missed"}
    for name in (name for name, paper in project.papers.items() if paper.faults):
        stored = Results(Build.named(project, RECORD), recorded_cells_used(project, name)).required()
        stored |= {cell.name: load_runs(project.work_path(cell)) for cell in project.study_cells(name, FAULT)}
        study = PowerStudy(project, name, stored, trials)
        for algorithm in study.pools:
            found, by_verdicts, by_distribution = study.false_alarms(algorithm)
            cells = sum(t.cells for t in found)
            shares = [
                f"{sum(t.misses for t in found) / cells:.1%}",
                f"{sum(t.disagreements for t in found) / cells:.1%}",
            ]
            counts = [f"{count}/{trials}" for count in (by_verdicts, by_distribution)]
            alarms.append([f"{name}/{algorithm}", str(found[0].cells), *shares, *counts])
            totals[:3] += by_verdicts, by_distribution, trials
        for (algorithm, fault, description), pairs in study.faults.items():
            runs, one, by_verdicts, by_distribution = study.catches(algorithm, pairs)
            counts = [str(runs), f"{one.misses}/{one.cells}", f"{one.disagreements}/{one.cells}"]
            faults.append(
                [f"{name}/{algorithm}", fault, description, *counts, answer[by_verdicts], answer[by_distribution]]
            )
            totals[3:] += by_verdicts, by_distribution, 1

    header = ["Column", "Cells", "Cells that do not agree", "Better or worse", "Alarms", "Alarms by distribution"]
    method = (
        f"Each of {trials} trials deals every cell's seeds at random: the paper's number for a table of means, and as "
        "many to be judged against it. The trials share those seeds, so they are not independent."
    )
    yield "false-alarms", TextTable("False alarms on a correct algorithm", header, alarms, 1, [method])
    header = [
        "Column",
        "Fault",
        "What is wrong",
        "Runs",
        "Do not agree",
        "Better or worse",
        "By the alarm",
        "By distribution",
    ]
    method = "Each faulty variant is judged against a table of means made from the record."
    yield "faults", TextTable("Deliberate faults", header, faults, 3, [method])
    rows = [
        [label, *(f"{count} of {total} ({count / max(total, 1):.1%})" for count in counts)]
        for label, (*counts, total) in (("False alarms", totals[:3]), ("Faults caught", totals[3:]))
    ]
    yield "summary", TextTable("All columns together", ["Outcome", "By the alarm", "By distribution"], rows)
