"""What a reader must know of the runs behind a table or a figure.

Its *notes* qualify it alone. Its *background* holds for the whole paper: a page states that once, and only a file that
may be met by itself repeats it.
"""

from collections import defaultdict
from collections.abc import Iterable

from memetic_replication.analysis.conditions import departed_budgets, departed_problems, unlike_conditions
from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import AS_RUN, Reading
from memetic_replication.plan.lineups import Lineup
from memetic_replication.report.legend import span
from memetic_replication.wording import listed


def _each_once(sentences: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(sentences))


def fitted_in(cells: Iterable[Cell]) -> list[str]:
    return [name for cell in cells for name in cell.fitted]


def _short_of_runs(cells: list[Cell]) -> list[str]:
    counts: dict[str, set[int]] = defaultdict(set)
    for cell in cells:
        if cell.seeds < cell.paper.runs:
            label = cell.algorithm.label
            if cell.id.variant and cell.id.variant.key in cell.paper.variants:
                label += f" ({cell.id.variant.key})"
            counts[label].add(cell.seeds)
    return [f"Some numbers of {label} come from only {span(own)} runs." for label, own in counts.items()]


def _variants(cells: list[Cell]) -> list[str]:
    sentences = []
    for cell in cells:
        if cell.id.variant and cell.id.variant.key in cell.paper.variants:
            key = cell.id.variant.key
            sentences.append(f"The variant “{key}”: {cell.paper.variants[key].note}.")
    return _each_once(sentences)


def notes_on(cells: list[Cell]) -> list[str]:
    """Variants, and any other problem, budget or number of runs than the paper describes."""
    all_end_together = any(cell.variant and cell.variant.stop_at for cell in cells)
    budgets = [] if all_end_together else departed_budgets(cells)
    return [*_variants(cells), *departed_problems(cells), *budgets, *_short_of_runs(cells)]


def comparison_notes(cells: list[Cell]) -> list[str]:
    """As `notes_on`, but it also warns if the problems were not the same for all."""
    unlike = unlike_conditions(cells)
    if unlike and departed_problems(cells):
        unlike = "The problems were not the same for all."  # the other notes say how
    return [unlike, *notes_on(cells)] if unlike else notes_on(cells)


def unequal_terms(lineup: Lineup, reading: Reading) -> list[str]:
    """In few words, for a claim."""
    bindings = [binding for slot, binding in lineup.bindings.items() if slot.reading == reading]
    run_to_their_end = [binding.cell for binding in bindings if binding.read_at == binding.cell.settings.budget]
    sentences = ["The problems were not the same for all."] if unlike_conditions(lineup.cells(reading)) else []
    return [*sentences, *departed_budgets(run_to_their_end)]


def reconstructions_in(cells: Iterable[Cell]) -> list[str]:
    by_reason: dict[str, list[str]] = defaultdict(list)
    for cell in cells:
        if cell.algorithm.reconstruction:
            by_reason[cell.algorithm.reconstruction].append(cell.algorithm.label)
    return [f"We reconstructed {listed(_each_once(labels))}. {reason}" for reason, labels in by_reason.items()]


def _as_run(cells: list[Cell]) -> list[str]:
    as_run = [cell for cell in cells if cell.id.reading == AS_RUN]
    if not as_run:
        return []
    labels = listed(_each_once(cell.algorithm.label for cell in as_run))
    sentences = [f"The as-run settings of {labels} were chosen with the printed numbers in view."]
    if fitted := _each_once(cell.algorithm.label for cell in as_run if cell.fitted):
        sentences.append(f"Some settings of {listed(fitted)} are fitted to those numbers.")
    return sentences


def background_of(cells: list[Cell], on_runs: str = "") -> list[str]:
    """Run counts, assumptions, reconstructions and fitted settings. `on_runs` replaces the sentence on run counts."""
    sentences = [on_runs or f"Each of our numbers comes from {span(min(c.seeds, c.paper.runs) for c in cells)} runs."]
    assuming = [c.paper.file for c in cells if any(p.basis == "assumed" for p in c.algorithm.parameters.values())]
    if assuming:
        sentences.append(f"Some parameters are assumed: see {listed(_each_once(assuming))}.")
    of_the_algorithm = [d for c in cells for d in c.applicable_departures("both").values() if not d.switches]
    sentences += _each_once(f"{d.text} That choice is fitted." for d in of_the_algorithm if d.is_fitted)
    return [" ".join([*sentences, *_as_run(cells)]), *reconstructions_in(cells)]
