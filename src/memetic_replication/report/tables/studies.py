"""The tables of two studies that stand outside the record: calibration and power. Each is given by its file's name."""

from collections import Counter

from memetic_replication.analysis.calibration import Score, score_candidates
from memetic_replication.analysis.intervals import STATISTICS
from memetic_replication.analysis.power import TRIALS, PowerStudy, recorded_cells_used
from memetic_replication.config.project import Project
from memetic_replication.config.schema import Calibration
from memetic_replication.plan.papers import plan_paper
from memetic_replication.report.formats import TextTable, share
from memetic_replication.runs.stored import read_record
from memetic_replication.runs.working import WorkingRuns


def _calibration_table(label: str, scores: list[Score], calibration: Calibration, algorithm: str) -> TextTable:
    varied = [key for key in scores[0].parameters if len({str(score.parameters[key]) for score in scores}) > 1]
    if scores[0].compared:
        headings = ["Gap", "Agree or close"]
        merits = [[f"{score.gap:.3f}", f"{score.matches}/{score.compared}"] for score in scores]
        criterion = "The gap is the mean distance from the printed values in decades, with at most 3 for any one value."
    else:
        headings = ["Mean log10 error"]
        merits = [[f"{score.mean_decades:.3f}"] for score in scores]
        criterion = "Nothing is printed to compare with, so the lowest error decides."
    rows = [
        ["chosen" if score.configured else "", *(str(score.parameters[key]) for key in varied), *merit]
        for score, merit in zip(scores, merits, strict=True)
    ]
    notes = [f"{calibration.seeds_for(algorithm)} runs a cell, with seeds that the record does not use.", criterion]
    caption = f"Readings of {label} on the calibration cells, best first"
    return TextTable(caption, ["Reading", *varied, *headings], rows, 1 + len(varied), notes)


def calibration_tables(project: Project) -> dict[str, TextTable]:
    tables = {}
    for name, paper in project.papers.items():
        if paper.calibration:
            for algorithm, scores in score_candidates(plan_paper(project, name), paper.calibration).items():
                label = paper.algorithms[algorithm].label
                tables[f"{name}-{algorithm}"] = _calibration_table(label, scores, paper.calibration, algorithm)
    return tables


def _power_study(project: Project, name: str, trials: int) -> PowerStudy:
    working = WorkingRuns(project, "runs")
    stored = read_record(project, recorded_cells_used(project, name)).required()
    stored |= {cell.id: working.load(cell) for cell in project.power_cells(name)}
    return PowerStudy(project, name, stored, trials)


def _false_alarms(studies: dict[str, PowerStudy], trials: int) -> tuple[TextTable, Counter[str]]:
    rows, totals = [], Counter[str]()
    for name, study in studies.items():
        for algorithm in study.pools:
            found = study.false_alarms(algorithm)
            cells = sum(trial.cells for trial in found.trials)
            rows.append(
                [
                    f"{name}/{algorithm}",
                    str(found.trials[0].cells),
                    f"{sum(trial.misses for trial in found.trials) / cells:.1%}",
                    f"{sum(trial.disagreements for trial in found.trials) / cells:.1%}",
                    f"{found.by_verdicts}/{trials}",
                    f"{found.by_distribution}/{trials}",
                ]
            )
            totals.update(by_verdicts=found.by_verdicts, by_distribution=found.by_distribution, tried=trials)
    header = ["Column", "Cells", "Cells that do not agree", "Better or worse", "Alarms", "Alarms by distribution"]
    method = (
        f"Each of {trials} trials deals every cell's seeds at random: the paper's number for a table of means, and as "
        "many to be judged against it. The trials share those seeds, so they are not independent."
    )
    return TextTable("False alarms on a correct algorithm", header, rows, 1, [method]), totals


def _faults(studies: dict[str, PowerStudy]) -> tuple[TextTable, Counter[str]]:
    rows, totals = [], Counter[str]()
    for name, study in studies.items():
        for fault in study.faults:
            found = study.detect(fault)
            rows.append(
                [
                    f"{name}/{fault.algorithm}",
                    fault.name,
                    fault.description,
                    str(found.runs),
                    f"{found.trial.misses}/{found.trial.cells}",
                    f"{found.trial.disagreements}/{found.trial.cells}",
                    "caught" if found.by_verdicts else "missed",
                    "caught" if found.by_distribution else "missed",
                ]
            )
            totals.update(by_verdicts=int(found.by_verdicts), by_distribution=int(found.by_distribution), tried=1)
    header = ["Column", "Fault", "What is wrong", "Runs", "Do not agree", "Better or worse"]
    header += ["By the alarm", "By distribution"]
    method = "Each faulty variant is judged against a table of means made from the record."
    return TextTable("Deliberate faults", header, rows, 3, [method]), totals


def _miss_rates(studies: dict[str, PowerStudy]) -> TextTable:
    rows = []
    for statistic in STATISTICS:
        trials = [trial for study in studies.values() for trial in study.trials_of(statistic)]
        numbers = sum(trial.cells for trial in trials)
        counts = sum(trial.misses for trial in trials), sum(trial.disagreements for trial in trials)
        rows.append([statistic, f"{numbers:,}", *(f"{count / max(numbers, 1):.1%}" for count in counts)])
    header = ["Statistic", "Numbers judged", "Do not agree", "Better or worse"]
    method = "All columns together, and only numbers above the floor. The same seeds are dealt many times over."
    return TextTable("How often a correct algorithm misses the 99% interval", header, rows, 1, [method])


def power_tables(project: Project, trials: int = TRIALS) -> dict[str, TextTable]:
    studies = {name: _power_study(project, name, trials) for name, paper in project.papers.items() if paper.faults}
    false_alarms, alarm_totals = _false_alarms(studies, trials)
    faults, fault_totals = _faults(studies)
    rows = [
        [label, share(totals["by_verdicts"], totals["tried"]), share(totals["by_distribution"], totals["tried"])]
        for label, totals in [("False alarms", alarm_totals), ("Faults caught", fault_totals)]
    ]
    summary = TextTable("All columns together", ["Outcome", "By the alarm", "By distribution"], rows)
    return {"false-alarms": false_alarms, "faults": faults, "miss-rates": _miss_rates(studies), "summary": summary}
