"""The tables of the common ground."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from memetic_replication.analysis.caveats import caveats_of_guests, caveats_of_the_grounds
from memetic_replication.analysis.centre_bias import BIASED_ABOVE, BiasRow, overall_ratio
from memetic_replication.analysis.grounds import (
    ALL_FUNCTIONS,
    LEVEL,
    REPLICATIONS,
    TIE,
    DuelRow,
    GroundRankRow,
    MedianRow,
)
from memetic_replication.analysis.summary import CellRow
from memetic_replication.config.grounds import Ground
from memetic_replication.config.grounds_schema import BiasTest, Venue
from memetic_replication.plan import outputs
from memetic_replication.plan.outputs import Output
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable, scientific
from memetic_replication.report.makers import makes
from memetic_replication.report.meetings import all_meetings
from memetic_replication.runs.costs import duration

OUR_OWN = (
    "This is our own experiment. No setting was tuned for it, and it never counts for or against a paper's replication."
)
RANKS_METHOD = (
    "On each function the algorithms are ranked by their median final error, from 1 for the lowest. Medians within "
    f"{TIE:.0%} of each other tie. The {1 - LEVEL:.0%} interval of an average rank comes from drawing the functions "
    f"and the runs again, {REPLICATIONS:,} times. For a class of only a few functions it is too narrow."
)
DUELS_METHOD = (
    f"An algorithm is better or worse on a function if the rank-sum test tells the runs apart at {LEVEL:.0%} and the "
    f"medians do not tie. It is ahead or behind if the sign test of those two counts has p < {LEVEL}, with no "
    "correction for the number of algorithms. Not being told apart does not show that two are equal. Wilcoxon's "
    "signed-rank test, on the medians that do not tie, stands beside it and decides nothing."
)


def ranks_on(findings: Findings, ground: Ground, functions: str = ALL_FUNCTIONS) -> dict[str, GroundRankRow]:
    """By algorithm, the best first."""
    rows = findings.rows(GroundRankRow, ground=ground.name, functions=functions)
    return {row.algorithm: row for row in sorted(rows, key=lambda row: row.rank)}


def about(ground: Ground) -> str:
    terms = f"Each algorithm has {ground.spec.runs} runs of {ground.spec.evaluations:,} evaluations on each function."
    return " ".join(filter(None, [ground.spec.about, ground.spec.suite.numbering, terms]))


def background_on(ground: Ground) -> str:
    return " ".join([OUR_OWN, about(ground), *caveats_of_guests(ground.entrants)])


@makes(outputs.GROUND_RANKS)
def ranks_table(findings: Findings, output: Output) -> TextTable:
    ground = findings.project.required_ground.named(output.key)
    classes = {ALL_FUNCTIONS: ground.spec.functions} | ground.spec.classes
    columns = [ranks_on(findings, ground, name) for name in classes]
    rows, ranks = [], []
    for key in columns[0]:
        own = [column[key] for column in columns]
        rows.append([ground.labels[key], *(f"{row.rank:.1f} ({row.low:.1f} to {row.high:.1f})" for row in own)])
        ranks.append([row.rank for row in own])
    header = ["Algorithm", *(f"{name} ({len(members)})" for name, members in classes.items())]
    caption = f"Average ranks on {ground.spec.title}, by class of function, with 95% intervals. The best is bold"
    table = TextTable(caption, header, rows, background=[RANKS_METHOD, background_on(ground)])
    return table.with_the_lowest_in_bold(ranks, in_each="column")


@makes(outputs.GROUND_DUELS)
def duels_table(findings: Findings, output: Output) -> TextTable:
    ground = findings.project.required_ground.named(output.key)
    rows = [
        [ground.labels[key], duel.standing, str(duel.better), str(duel.level), str(duel.worse), f"{duel.p:.2g}"]
        for key in ranks_on(findings, ground)
        for duel in findings.rows(DuelRow, ground=ground.name, algorithm=key, reference=ground.reference.key)
    ]
    caption = f"Each algorithm against {ground.reference.label} on {ground.spec.title}"
    header = ["Algorithm", "Standing", "Better on", "Level on", "Worse on", "p"]
    return TextTable(caption, header, rows, labels=2, background=[DUELS_METHOD, background_on(ground)])


@makes(outputs.MEETINGS)
def meetings_table(findings: Findings, output: Output) -> TextTable:
    rows = []
    for ground, entrant, reference, duel in all_meetings(findings):
        standing = "too few differ to tell" if duel.has_too_few else duel.standing
        counts = map(str, (duel.better, duel.level, duel.worse))
        p_values = f"{duel.p:.2g}", f"{duel.wilcoxon_p:.2g}"
        rows.append([ground.spec.title, entrant.label, reference.label, standing, *counts, *p_values])
    header = ["Ground", "Algorithm", "Against", "Standing", "Better on", "Level on", "Worse on", "p", "Wilcoxon's p"]
    background = [OUR_OWN, DUELS_METHOD, *caveats_of_the_grounds(findings.project.required_ground)]
    return TextTable("Every meeting of a paper's algorithm with a reference", header, rows, 4, background=background)


@makes(outputs.GROUND_ERRORS)
def errors_table(findings: Findings, output: Output) -> TextTable:
    ground = findings.project.required_ground.named(output.key)
    floor, rows, medians = ground.spec.suite.floor, [], []
    for function in ground.spec.functions:
        medians.append([row.median for row in findings.rows(MedianRow, ground=ground.name, function=function)])
        rows.append([f"F{function}", *("0" if median <= floor else scientific(median) for median in medians[-1])])
    caption = f"Median final errors on {ground.spec.title}. The lowest are bold, and 0 stands for {floor:g} or less"
    table = TextTable(caption, ["Function", *ground.labels.values()], rows, background=[background_on(ground)])
    return table.with_the_lowest_in_bold(medians, tie=TIE)


def bias_method(venue: Venue) -> str:
    return (
        f"Each method has {venue.evaluations:,} evaluations on {venue.suite.title} at D = {venue.dimension}, "
        "first with the optimum at or near the centre of the range, and then with it moved. A ratio is the geometric "
        f"mean of the runs' errors with the shift over that without, where errors under {venue.suite.floor:g} "
        "count as that much. We call a method biased if its ratio over all functions, again a geometric mean, is "
        f"above {BIASED_ABOVE}. A function that is solved both ways counts as a ratio of 1, and can hide a bias."
    )


def _ratio(value: float) -> str:
    if 0.01 <= value < 10:
        return f"{value:.2g}"
    if 10 <= value < 1000:
        return f"{value:.0f}"
    return scientific(value, 0)


def _bias_found(own: Sequence[BiasRow]) -> str:
    if overall_ratio(own) > BIASED_ABOVE:
        return "yes"
    if starts := sum(row.starts_at_the_optimum for row in own):
        return f"starts at the optimum of {starts}"
    return "no"


def bias_table(venue: Venue, results: Sequence[BiasRow], labels: Mapping[str, str]) -> TextTable:
    """A row for each of `labels`, in their order."""
    suite, rows = venue.suite, []
    for algorithm, label in labels.items():
        own = [row for row in results if row.algorithm == algorithm]
        ratios = ["solved" if max(row.centred, row.shifted) <= suite.floor else _ratio(row.ratio) for row in own]
        rows.append([label, _bias_found(own), _ratio(overall_ratio(own)), *ratios])
    header = ["Method", "Bias found", "Over all", *suite.functions]
    return TextTable("How many times larger the error is when the optimum is off the centre", header, rows, labels=2)


def recorded_bias_method(test: BiasTest) -> str:
    runs = f"There are {test.runs} runs each way. A method runs as written, unless its name says otherwise."
    return f"{bias_method(test)} {runs}"


@makes(outputs.BIAS_TABLE)
def recorded_bias_table(findings: Findings, output: Output) -> TextTable:
    common = findings.project.required_ground
    labels = {entrant.key: entrant.label for entrant in common.tested_for_bias}
    background = [recorded_bias_method(common.centre_bias), " ".join(caveats_of_guests(common.tested_for_bias))]
    return replace(bias_table(common.centre_bias, findings.rows(BiasRow), labels), background=background)


def cost_table(findings: Findings) -> TextTable:
    seconds = {row.cell: row.cpu_seconds for row in findings.rows(CellRow)}
    project = findings.project
    groups = {name: [seconds[cell.name] for cell in project.cells_of(name)] for name in project.beside_the_papers}
    groups["all"] = list(seconds.values())
    rows = [[name, f"{len(cells):,}", duration(sum(cells))] for name, cells in groups.items()]
    return TextTable("Recorded CPU time", ["Experiment", "Cells", "CPU time"], rows)
