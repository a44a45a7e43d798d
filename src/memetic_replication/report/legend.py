"""The names and symbols that tell a reader what a number is."""

from collections.abc import Iterable

from memetic_replication.config.identities import AS_RUN, READINGS, Entrant
from memetic_replication.importers.labels import POOLED
from memetic_replication.plan.controls import Control
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.printed.entries import Entry

SYMBOLS = {"agrees": "✓", "close": "≈", "better": "▼", "worse": "▲", "not_comparable": "∅", "unpublished": "?"}
MEANINGS = {
    "agrees": "within chance of ours: in the range that 99% of repeats would give, or as good as 0 for both",
    "close": "outside that range, but within a factor of 2",
    "better": "ours is lower",
    "worse": "ours is higher",
    "not_comparable": "the printed number is impossible, or from another problem",
    "unpublished": "the printed number is lost",
}
_STATISTICS = {"std": "standard deviation", "p_value": "p-value", "rank": "average rank"}

READINGS_NOTE = (
    "An algorithm has up to two readings. “As written” follows its paper. “As run” is our best evidence of what "
    "really produced the printed numbers. We chose it with those numbers in view, and call a setting fitted if they "
    "alone chose it."
)
MATCH_NOTE = (
    "A printed mean or median matches if it is within chance of ours, or within a factor of 2. It is telling if it is "
    "not zero and most other algorithms would miss it."
)
DEPARTURES_NOTE = (
    "A departure is one way in which the runs behind the printed numbers differed from their description, or from our "
    "reading of it. Most copies of the authors' programs are later than the paper, or kept by a third party. To see "
    "what a departure explains, we undo it alone and look for disagreements that come back, which a few may do by "
    "chance."
)
CALIBRATION_NOTE = (
    "“By calibration” means that we tried the options on a few of the printed numbers, and kept the nearest."
)


def spoken(reading: str) -> str:
    return reading.replace("-", " ")


def reading_label(reading: str, fitted: Iterable[str]) -> str:
    return f"{spoken(reading)} (fitted)" if any(fitted) else spoken(reading)


def control_labels(plan: PaperPlan) -> dict[str, str]:
    """For every algorithm that may be a control in this paper, by the name that the tidy tables give it."""
    labels = {}
    for paper in [plan.name, *plan.control_papers]:
        for key, algorithm in plan.project.paper(paper).algorithms.items():
            for reading in READINGS:
                name = Control(Entrant(paper, key), reading).name_in(plan.name)
                labels[name] = algorithm.marked_label + (" as run" if reading == AS_RUN else "")
    return labels


def number_in_words(plan: PaperPlan, entry: Entry) -> str:
    """As in `mean of DE on F3 at D = 100`. It leaves out a dimension that all the paper's problems have."""
    algorithms = " against ".join(plan.paper.algorithms[entrant.algorithm].label for entrant in entry.entrants)
    words = f"{_STATISTICS.get(entry.statistic, entry.statistic)} of {algorithms}"
    if entry.function:
        words += f" on F{entry.function}"
    if entry.dimension == POOLED:
        words += " in all dimensions"
    elif len(plan.paper.all_dimensions) > 1:
        words += f" at D = {entry.dimension}"
    if entry.evaluations:
        words += f" after {entry.evaluations:,} evaluations"
    return words
