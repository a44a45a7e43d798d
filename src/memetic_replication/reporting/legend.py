"""The names, symbols and notes that tell a reader what stands behind a number."""

from collections.abc import Iterable

from memetic_replication.analysis.conditions import unlike_conditions
from memetic_replication.experiments.cells import AS_RUN, Cell
from memetic_replication.experiments.project import Project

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
    f"† Our reconstruction. ‡ Against the algorithm's own paper. {FITTED} Rests on a fitted setting: one inferred from "
    "the printed numbers alone."
)


def spoken(reading: str) -> str:
    return reading.replace("-", " ")


def span(numbers: Iterable[int]) -> str:
    ordered = sorted(numbers)
    return str(ordered[0]) if ordered[0] == ordered[-1] else f"{ordered[0]} to {ordered[-1]}"


def entrant_label(project: Project, paper: str, entrant: str, with_variant: bool = True) -> str:
    """How tables and figures name an entrant. A dagger marks a reconstruction."""
    home, _, entrant = entrant.rpartition("/")
    name, _, variant = entrant.partition("+")
    algorithm = project.paper(home or paper).algorithms[name]
    variant = spoken(variant) if variant == AS_RUN else variant.replace("_", " ")
    return algorithm.label + "†" * bool(algorithm.reconstruction) + f" ({variant})" * bool(variant and with_variant)


def fitted_mark(project: Project, cells: Iterable[Cell]) -> str:
    return FITTED * any(map(project.fitted_in, cells))


def _departure_notes(project: Project, cells: list[Cell]) -> list[str]:
    """Those that change the problem or the budget are spelt out, and the others named."""
    equal_budgets = any(variant.stop_at for variant in filter(None, map(project.variant_of, cells)))
    named: dict[str, dict[str, None]] = {}
    spelt: dict[str, None] = {}
    for cell in cells:
        paper = project.paper(cell.paper)
        for name in project.departures_in(cell):
            departure = paper.departures[name]
            if departure.budget and equal_budgets:
                continue
            if name in cell.departures:
                marked = name + " (fitted)" * (departure.basis == "fitted")
                named.setdefault(paper.algorithms[cell.algorithm].label, {})[marked] = None
            if departure.switches or departure.budget or departure.checkpoints:
                spelt[departure.text + " (Fitted to the printed numbers.)" * (departure.basis == "fitted")] = None
    lists = "; ".join(f"{label}: {', '.join(names)}" for label, names in named.items())
    lead = f"The as-run settings were chosen with the printed numbers in view. Departures of {lists}."
    return [lead] * bool(named) + list(spelt)


def notes_on(project: Project, cells: Iterable[Cell]) -> list[str]:
    """Run counts, reconstructions, variants, departures and assumptions, for whatever is made from these cells."""
    cells, counts = list(cells), dict[str, set[int]]()
    daggers, variants, assumed = (dict[str, None]() for _ in range(3))  # ordered sets
    for cell in cells:
        paper = project.paper(cell.paper)
        algorithm, variant = paper.algorithms[cell.algorithm], cell.variant.partition("_")[0]
        counts.setdefault(algorithm.label + " as run" * bool(cell.departures), set()).add(min(cell.seeds, paper.runs))
        if algorithm.reconstruction:
            daggers[f"† {algorithm.label} is a reconstruction. {algorithm.reconstruction}"] = None
        if variant in paper.variants:
            variants[f"{variant}: {paper.variants[variant].note}."] = None
        if any(choice.basis == "assumed" for choice in algorithm.parameters.values()):
            assumed[f"config/papers/{cell.paper}.yaml"] = None
    spans = {label: span(numbers) for label, numbers in counts.items()}
    alike = len(set(spans.values())) == 1
    runs = min(spans.values()) if alike else ", ".join(f"{label} {count}" for label, count in spans.items())
    assumptions = [f"Some parameters are assumed: see {' and '.join(assumed)}."] if assumed else []
    lead = " ".join([f"Runs behind each of our numbers: {runs}.", *assumptions])
    return [lead, *daggers, *variants, *_departure_notes(project, cells)]


def comparison_notes(project: Project, cells: list[Cell]) -> list[str]:
    return [*filter(None, [unlike_conditions(project, cells)]), *notes_on(project, cells)]
