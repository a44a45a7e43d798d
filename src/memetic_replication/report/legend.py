"""The names and symbols that tell a reader what a number is."""

from collections.abc import Collection

from memetic_replication.config.identities import AS_RUN, READINGS, Entrant
from memetic_replication.config.schema import Paper
from memetic_replication.importers.labels import POOLED
from memetic_replication.plan.controls import Control
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.printed.entries import Entry, PrintedTable

SYMBOLS = {"agrees": "✓", "close": "≈", "better": "▼", "worse": "▲", "not_comparable": "∅", "unpublished": "?"}
MEANINGS = {
    "agrees": "within chance of ours: in the range that 99% of repeats would give",
    "close": "outside that range, but within a factor of 2",
    "better": "ours is lower",
    "worse": "ours is higher",
    "not_comparable": "the printed number is impossible, or from another problem",
    "unpublished": "the printed number is lost",
}
_STATISTICS = {"std": "standard deviation", "p_value": "p-value", "rank": "average rank"}

READINGS_NOTE = (
    "An algorithm has up to two readings. “As written” follows its paper. “As run” departs from it, by our best "
    "evidence of what produced the printed numbers. A setting is fitted if those numbers alone chose it."
)
MATCH_NOTE = (
    "A printed mean or median matches if it is within chance of ours, or within a factor of 2. It is telling if it is "
    "not zero and most other algorithms would miss it."
)
DEPARTURES_NOTE = (
    "These departures from the text, or from our reading of it, were chosen with the printed numbers in view. A "
    "copy of a program may be later than the paper. We undid each alone, and count the means and medians that then "
    "disagree again, which a few may do by chance."
)
CALIBRATION_NOTE = (
    "“By calibration” means that we tried the options on a few of the printed numbers, and kept the nearest."
)


def spoken(reading: str) -> str:
    return reading.replace("-", " ")


def reading_label(paper: Paper, reading: str, fitted: Collection[str]) -> str:
    """As written nothing is fitted but what holds in both readings, which is mostly the version of the benchmark."""
    if not fitted:
        return spoken(reading)
    if reading == AS_RUN:
        return "as run (fitted)"
    if all(paper.departures[name].switches for name in fitted):
        return "as written, on a benchmark that we inferred"
    return "as written, but for a rule that we inferred"


def meanings(table: PrintedTable, paper: Paper) -> dict[str, str]:
    """Of the verdicts that the table's numbers can get."""
    if table.is_derived:
        own = {key: meaning for key, meaning in MEANINGS.items() if key != "close"}
        return own | {"agrees": "in the range that 99% of repeats of our runs would give"}
    if all(entry.function in paper.suite.without_an_optimum for entry in table):
        return {key: meaning for key, meaning in MEANINGS.items() if key != "close"}
    floor = max(paper.floor, table.spec.floor or 0)
    return MEANINGS | {"agrees": f"{MEANINGS['agrees']}, or both are at most {floor:g}"}


def control_labels(plan: PaperPlan) -> dict[str, str]:
    """For every algorithm that may be a control in this paper, by the name that the tidy tables give it."""
    labels = {}
    for paper in [plan.name, *plan.control_papers]:
        for key, algorithm in plan.project.paper(paper).algorithms.items():
            for reading in READINGS:
                name = Control(Entrant(paper, key), reading).name_in(plan.name)
                labels[name] = algorithm.marked_label + (" as run" if reading == AS_RUN else "")
    return labels


def number_in_words(plan: PaperPlan, entry: Entry, with_its_name: bool = False) -> str:
    """As in `mean of DE on F3 at D = 100`. It leaves out a dimension that all the paper's problems have."""
    algorithms = " against ".join(plan.paper.algorithms[entrant.algorithm].label for entrant in entry.entrants)
    words = f"{_STATISTICS.get(entry.statistic, entry.statistic)} of {algorithms}"
    if entry.function:
        words += f" on F{entry.function}"
        if with_its_name:
            words += f" ({plan.paper.suite.functions[entry.function - 1]})"
    if entry.dimension == POOLED:
        words += " in all dimensions"
    elif len(plan.paper.all_dimensions) > 1 and not plan.paper.suite.own_dimensions:
        words += f" at D = {entry.dimension}"
    if entry.evaluations:
        words += f" after {entry.evaluations:,} evaluations"
    return words
