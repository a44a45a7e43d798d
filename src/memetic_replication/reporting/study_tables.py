"""The tables of the two studies that stand outside the record: calibration and power."""

from collections.abc import Iterator

from memetic_replication.analysis.calibration import score_readings
from memetic_replication.analysis.power import false_alarm_trials, fault_trials
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.results import Results
from memetic_replication.reporting.formats import TextTable


def calibration_tables(project: Project, name: str) -> Iterator[TextTable]:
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
        yield TextTable(f"{name}-{algorithm}", caption, header, rows, 1 + len(varied), notes)


def power_tables(results: Results) -> Iterator[TextTable]:
    project, rows = results.project, []
    for name in results.complete:
        if trials := false_alarm_trials(results, name):
            counts = [
                sum(t.alarm for t in trials),
                sum(t.disagreements > 0 for t in trials),
                sum(t.shifted for t in trials),
            ]
            cells = f"{sum(t.disagreements for t in trials) / (len(trials) * trials[0].cells):.2%}"
            rows.append([name, str(trials[0].cells), cells, *(f"{count}/{len(trials)}" for count in counts)])
    header = [
        "Paper",
        "Cells",
        "Cells that disagree",
        "Alarms",
        "Checks with any disagreement",
        "Alarms by distribution",
    ]
    notes = [
        "Each check splits every cell's 100 recorded seeds at random: 25 make a table of means, printed to three "
        "digits, and the other 75 are judged against it. The checks share those seeds, so they are not independent.",
        "An alarm is more disagreements than 99% intervals would give by chance, at the 1% level. The last column "
        "is the gate's comparison of two sets of runs, which a printed table does not allow.",
    ]
    yield TextTable("false-alarms", "False alarms on a correct algorithm", header, rows, 1, notes)

    rows, answer = [], {True: "caught", False: "not caught"}
    for name in results.complete:
        for fault, trial in fault_trials(results, name).items():
            note, share = project.paper(name).faults[fault].note, f"{trial.disagreements}/{trial.cells}"
            rows.append([name, fault, note, share, answer[bool(trial.alarm)], answer[trial.shifted]])
    header = ["Paper", "Fault", "What is wrong", "Disagreements", "By verdicts", "By distribution"]
    notes = ["Each faulty variant runs with fresh seeds, and is judged against a table of means made from the record."]
    yield TextTable("faults", "Deliberate faults", header, rows, 3, notes)
