"""The names, symbols and notes that tell a reader what stands behind a number."""

from collections import defaultdict
from collections.abc import Iterable

from memetic_replication.analysis.conditions import unlike_conditions
from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import AS_RUN, READINGS, Entrant
from memetic_replication.config.project import Project
from memetic_replication.config.schema import Algorithm
from memetic_replication.plan.controls import Control
from memetic_replication.plan.papers import PaperPlan

SYMBOLS = {"agrees": "✓", "close": "≈", "better": "▼", "worse": "▲", "not_comparable": "∅", "unpublished": "?"}
MEANINGS = {
    "agrees": "inside our 99% prediction interval, or both too small to tell from zero",
    "close": "outside it, but an error within a factor of 2",
    "better": "ours is lower",
    "worse": "ours is higher",
    "not_comparable": "the printed number is impossible, or from another problem",
    "unpublished": "the printed number is lost",
}
FITTED = "§"
READINGS_NOTE = (
    "As written: the algorithm as its paper describes it. As run: our best evidence of what really produced the "
    "printed numbers, chosen with those numbers in view."
)
MARKS_NOTE = (
    f"† Our reconstruction. ‡ Against the algorithm's own paper. {FITTED} Rests on a fitted setting: one that the "
    "printed numbers chose."
)


def spoken(reading: str) -> str:
    return reading.replace("-", " ")


def span(numbers: Iterable[int]) -> str:
    ordered = sorted(numbers)
    return str(ordered[0]) if ordered[0] == ordered[-1] else f"{ordered[0]} to {ordered[-1]}"


def algorithm_label(algorithm: Algorithm) -> str:
    """A dagger marks a reconstruction."""
    return f"{algorithm.label}†" if algorithm.reconstruction else algorithm.label


def entrant_label(project: Project, entrant: Entrant) -> str:
    label = algorithm_label(project.paper(entrant.paper).algorithms[entrant.algorithm])
    if entrant.variant is None:
        return label
    return f"{label} ({' '.join([entrant.variant.key, *entrant.variant.point])})"


def control_labels(plan: PaperPlan) -> dict[str, str]:
    """For every algorithm that may be a control in this paper, by the name that the tidy tables give it."""
    labels = {}
    for paper in [plan.name, *plan.control_papers]:
        for key, algorithm in plan.project.paper(paper).algorithms.items():
            for reading in READINGS:
                name = Control(Entrant(paper, key), reading).name_in(plan.name)
                labels[name] = algorithm_label(algorithm) + (" (as run)" if reading == AS_RUN else "")
    return labels


def marked_if_fitted(text: str, fitted: Iterable[str]) -> str:
    return text + FITTED if any(fitted) else text


def fitted_in(cells: Iterable[Cell]) -> list[str]:
    return [name for cell in cells for name in cell.fitted]


def _each_once(sentences: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(sentences))


def _departure_notes(cells: list[Cell]) -> list[str]:
    """Those that change the problem or the budget are spelt out, and the others named."""
    all_end_together = any(cell.variant and cell.variant.stop_at for cell in cells)
    named: dict[str, list[str]] = defaultdict(list)  # by algorithm
    spelt_out = []
    for cell in cells:
        spelt_out += [choice.text for choice in cell.fitted_choices.values()]
        for name, departure in cell.all_departures.items():
            if departure.budget and all_end_together:
                continue
            if name in cell.departures:
                named[cell.algorithm.label].append(f"{name} (fitted)" if departure.is_fitted else name)
            if departure.switches or departure.budget or departure.checkpoints:
                spelt_out.append(departure.text + (" (Fitted to the printed numbers.)" if departure.is_fitted else ""))
    if not named:
        return _each_once(spelt_out)
    lists = "; ".join(f"{label}: {', '.join(_each_once(names))}" for label, names in named.items())
    lead = f"The as-run settings were chosen with the printed numbers in view. Departures of {lists}."
    return [lead, *_each_once(spelt_out)]


def _run_counts(cells: list[Cell]) -> str:
    counts: dict[str, set[int]] = defaultdict(set)
    for cell in cells:
        label = f"{cell.algorithm.label} as run" if cell.departures else cell.algorithm.label
        counts[label].add(min(cell.seeds, cell.paper.runs))
    spans = {label: span(numbers) for label, numbers in counts.items()}
    if len(set(spans.values())) == 1:
        return min(spans.values())
    return ", ".join(f"{label} {count}" for label, count in spans.items())


def notes_on(cells: list[Cell], on_runs: str = "") -> list[str]:
    """Run counts, assumptions, reconstructions, variants and departures, for whatever is made from these cells.

    `on_runs` replaces the sentence on run counts, where they are not the paper's.
    """
    assuming_files, reconstructions, variants = [], [], []
    for cell in cells:
        algorithm, variant = cell.algorithm, cell.id.variant
        if any(choice.basis == "assumed" for choice in algorithm.parameters.values()):
            assuming_files.append(cell.paper.file)
        if algorithm.reconstruction:
            reconstructions.append(f"† {algorithm.label} is a reconstruction. {algorithm.reconstruction}")
        if variant and variant.key in cell.paper.variants:
            variants.append(f"{variant.key}: {cell.paper.variants[variant.key].note}.")
    lead = on_runs or f"Runs behind each of our numbers: {_run_counts(cells)}."
    if assuming_files:
        lead += f" Some parameters are assumed: see {' and '.join(_each_once(assuming_files))}."
    return [lead, *_each_once(reconstructions), *_each_once(variants), *_departure_notes(cells)]


def comparison_notes(cells: list[Cell], on_runs: str = "") -> list[str]:
    """As `notes_on`, but first any way in which the problems were not the same for all."""
    unlike = unlike_conditions(cells)
    return [unlike, *notes_on(cells, on_runs)] if unlike else notes_on(cells, on_runs)
