"""The symbols and notes that tell a reader what stands behind a number."""

from collections.abc import Iterable

from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.project import Project

SYMBOLS = {"agrees": "✓", "close": "≈", "better": "▼", "worse": "▲", "not_comparable": "∅", "unpublished": "?"}
MEANINGS = {
    "agrees": "inside our 99% prediction interval, or both at the floor",
    "close": "outside it, but within a factor of 2",
    "better": "our error is lower",
    "worse": "our error is higher",
    "not_comparable": "the printed number is impossible, or from another problem",
    "unpublished": "the printed number is lost",
}


def span(numbers: Iterable[int]) -> str:
    ordered = sorted(numbers)
    return str(ordered[0]) if ordered[0] == ordered[-1] else f"{ordered[0]} to {ordered[-1]}"


def notes_on(project: Project, cells: Iterable[Cell]) -> list[str]:
    """Run counts, reconstructions, variants and assumptions, for a table or figure made from these cells."""
    counts: dict[str, set[int]] = {}
    daggers, variants, assumed = (dict[str, None]() for _ in range(3))  # ordered sets
    for cell in cells:
        paper = project.paper(cell.paper)
        algorithm, variant = paper.algorithms[cell.algorithm], cell.variant.partition("_")[0]
        counts.setdefault(algorithm.label, set()).add(min(cell.seeds, paper.runs))
        if algorithm.reconstruction:
            daggers[f"† {algorithm.label} is a reconstruction. {algorithm.reconstruction}"] = None
        if variant:
            variants[f"{variant}: {paper.variants[variant].note}."] = None
        if any(choice.basis == "assumed" for choice in algorithm.parameters.values()):
            assumed[f"config/papers/{cell.paper}.yaml"] = None
    spans = {label: span(numbers) for label, numbers in counts.items()}
    alike = len(set(spans.values())) == 1
    runs = min(spans.values()) if alike else ", ".join(f"{label} {count}" for label, count in spans.items())
    assumptions = [f"Some parameters are assumed: see {' and '.join(assumed)}."] if assumed else []
    return [" ".join([f"Runs behind each of our numbers: {runs}.", *assumptions]), *daggers, *variants]
