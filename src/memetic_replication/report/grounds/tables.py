"""The tables of the common ground."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from memetic_replication.analysis.centre_bias import BIASED_ABOVE, BiasRow, overall_ratio
from memetic_replication.analysis.grounds import ALL_FUNCTIONS, TIE, MedianRow
from memetic_replication.analysis.ranks import are_tied
from memetic_replication.analysis.summary import CellRow
from memetic_replication.config.grounds import Ground
from memetic_replication.config.grounds_schema import Venue
from memetic_replication.problems.suites import SUITES
from memetic_replication.report.formats import TextTable, scientific
from memetic_replication.report.grounds.findings import GroundFindings
from memetic_replication.report.grounds.words import label_of, labels_on
from memetic_replication.runs.costs import duration


def ranks_table(findings: GroundFindings, ground: Ground) -> TextTable:
    classes = {ALL_FUNCTIONS: ground.spec.functions} | ground.spec.classes
    columns = [findings.ranks(ground, name) for name in classes]
    labels, rows, bold = labels_on(ground), [], set()
    for place, key in enumerate(findings.ranks(ground)):
        rows.append([labels[key]])
        for column, ranks in enumerate(columns, start=1):
            own = ranks[key]
            rows[-1].append(f"{own.rank:.1f} ({own.low:.1f} to {own.high:.1f})")
            if own.rank == min(other.rank for other in ranks.values()):
                bold.add((place, column))
    header = ["Algorithm", *(f"{name} ({len(members)})" for name, members in classes.items())]
    caption = f"Average ranks on {ground.spec.title}, by class of function, with 95% intervals. The best is bold"
    return TextTable(caption, header, rows, bold=frozenset(bold))


def duels_table(findings: GroundFindings, ground: Ground) -> TextTable:
    labels, duels = labels_on(ground), findings.duels(ground)
    rows = [
        [labels[key], duel.standing, str(duel.better), str(duel.level), str(duel.worse), f"{duel.p:.2g}"]
        for key in findings.ranks(ground)
        if (duel := duels.get(key))
    ]
    caption = f"Each algorithm against {label_of(ground.reference)} on {ground.spec.title}"
    return TextTable(caption, ["Algorithm", "Standing", "Better on", "Level on", "Worse on", "p"], rows, labels=2)


def errors_table(findings: GroundFindings, ground: Ground) -> TextTable:
    by_function: dict[int, list[float]] = defaultdict(list)
    for row in findings.rows(MedianRow):
        if row.ground == ground.name:
            by_function[row.function].append(row.median)
    floor, rows, bold = SUITES[ground.spec.suite].floor, [], set()
    for place, (function, medians) in enumerate(by_function.items()):
        rows.append([f"F{function}", *("0" if median <= floor else scientific(median) for median in medians)])
        ties_with_the_best = are_tied(np.array(medians), np.min(medians), TIE)
        bold |= {(place, int(column) + 1) for column in np.flatnonzero(ties_with_the_best)}
    caption = f"Median final errors on {ground.spec.title}. The lowest are bold, and 0 stands for {floor:g} or less"
    return TextTable(caption, ["Function", *labels_on(ground).values()], rows, bold=frozenset(bold))


def bias_method(venue: Venue) -> str:
    return (
        f"Each method has {venue.evaluations:,} evaluations on {SUITES[venue.suite].title} at D = {venue.dimension}, "
        "first with the optimum at or near the centre of the range, and then with it moved. A ratio is the geometric "
        f"mean of the runs' errors with the shift over that without, where errors under {SUITES[venue.suite].floor:g} "
        "count as that much. We call a method biased if its ratio over all functions, again a geometric mean, is "
        f"above {BIASED_ABOVE}. A function that is solved both ways counts as a ratio of 1, and can hide a bias."
    )


def _ratio(value: float) -> str:
    if 0.01 <= value < 10:
        return f"{value:.2g}"
    if 10 <= value < 1000:
        return f"{value:.0f}"
    return scientific(value, 0)


def bias_table(venue: Venue, results: Sequence[BiasRow], labels: Mapping[str, str]) -> TextTable:
    """A row for each of `labels`, in their order."""
    suite, rows = SUITES[venue.suite], []
    for algorithm, label in labels.items():
        own = [row for row in results if row.algorithm == algorithm]
        ratios = ["solved" if max(row.centred, row.shifted) <= suite.floor else _ratio(row.ratio) for row in own]
        overall = overall_ratio(own)
        rows.append([label, "yes" if overall > BIASED_ABOVE else "no", _ratio(overall), *ratios])
    header = ["Method", "Bias found", "Over all", *suite.functions]
    return TextTable("How many times larger the error is when the optimum is off the centre", header, rows, labels=2)


def recorded_bias_table(findings: GroundFindings) -> TextTable:
    common = findings.plan.common
    labels = {contender.key: label_of(contender) for contender in common.tested_for_bias}
    return bias_table(common.centre_bias, findings.rows(BiasRow), labels)


def cost_table(findings: GroundFindings) -> TextTable:
    seconds = {row.cell: row.cpu_seconds for row in findings.rows(CellRow)}
    project = findings.project
    groups = {name: [seconds[cell.name] for cell in project.cells_of(name)] for name in project.beside_the_papers}
    groups["all"] = list(seconds.values())
    rows = [[name, f"{len(cells):,}", duration(sum(cells))] for name, cells in groups.items()]
    return TextTable("Recorded CPU time", ["Experiment", "Cells", "CPU time"], rows)
