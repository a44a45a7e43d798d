"""A paper's side of a comparison with a user, like with like: its printed numbers, or our runs in one reading."""

from dataclasses import dataclass, field, replace

from memetic_replication.analysis.challenge import Challenge, Competitor
from memetic_replication.analysis.intervals import summarise
from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import READINGS, Entrant, Problem, Reading, VariantId
from memetic_replication.config.protocol import Slot
from memetic_replication.plan.bindings import bind
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.runs.stored import read_record

PUBLISHED = "published"


@dataclass
class Rival(Competitor):
    """Its name is its key in the paper's config."""

    cells: list[Cell] = field(default_factory=list)  # that its errors come from or, if printed, are judged against


def published_rivals(plan: PaperPlan, ours: Challenge) -> tuple[Challenge, list[Rival]]:
    """Those for which the paper prints the statistic on every one of the problems.

    The challenge comes back without the problems on which one of their numbers is not comparable.
    """
    columns: dict[Entrant, dict[Problem, BoundNumber]] = {}
    for number in plan.numbers:
        entry = number.entry
        if entry.printed and entry.statistic == ours.statistic and entry.evaluations is None:
            columns.setdefault(entry.entrants[0], {}).setdefault(entry.problem, number)
    complete = [entrant for entrant, numbers in columns.items() if numbers.keys() >= set(ours.problems)]
    complete.sort(key=lambda entrant: entrant.variant is not None)
    chosen: dict[str, dict[Problem, BoundNumber]] = {}
    for algorithm in plan.paper.algorithms:
        if entrant := next((entrant for entrant in complete if entrant.algorithm == algorithm), None):
            chosen[algorithm] = columns[entrant]

    problems, notes = [], list(ours.notes)
    for problem in ours.problems:
        unsound = [column[problem] for column in chosen.values() if not column[problem].is_comparable]
        if not unsound:
            problems.append(problem)
        for number in unsound:
            label, evidence = plan.paper.algorithms[number.algorithm].label, " ".join(number.evidence_against)
            notes.append(
                f"F{problem.function} is left out, as the number printed for {label} is not comparable. {evidence}"
            )
    rivals = []
    for algorithm, column in chosen.items() if problems else ():
        numbers = [column[problem] for problem in problems]
        errors = {n.entry.problem: n.entry.printed.value for n in numbers if n.entry.printed}
        cells = [number.bindings[reading].cell for reading in READINGS for number in numbers]
        rivals.append(Rival(algorithm, errors, cells=cells))
    return replace(ours, problems=problems, notes=notes), rivals


def recorded_algorithms(plan: PaperPlan, problems: list[Problem], reading: Reading, variant: str | None) -> list[str]:
    """Those that were run on all the problems."""
    serving = plan.project.protocol(plan.name).serving
    return [
        algorithm
        for algorithm in plan.paper.algorithms
        if serving.keys() >= set(_slots(plan, algorithm, problems, reading, variant))
    ]


def _slots(
    plan: PaperPlan, algorithm: str, problems: list[Problem], reading: Reading, variant: str | None
) -> list[Slot]:
    entrant = Entrant(plan.name, algorithm, VariantId(variant) if variant else None)
    return [Slot(entrant, problem, reading) for problem in problems]


def recorded_rivals(plan: PaperPlan, ours: Challenge, reading: Reading, variant: str | None) -> list[Rival]:
    """Each gives the paper's number of runs, or the user's if more."""
    rivals = []
    for algorithm in recorded_algorithms(plan, ours.problems, reading, variant):
        slots = _slots(plan, algorithm, ours.problems, reading, variant)
        bindings = {slot.problem: bind(plan.project, slot, plan.name) for slot in slots}
        rival = Rival(algorithm, {}, cells=[binding.cell for binding in bindings.values()])
        record = read_record(plan.project, rival.cells).required()
        for problem, binding in bindings.items():
            count = max(plan.paper.runs, *(len(own.runs.get(problem, ())) for own in ours.competitors))
            rival.runs[problem] = binding.rounded(record[binding.cell.id].at(binding.read_at))[:count]
            rival.errors[problem] = float(summarise(rival.runs[problem], ours.statistic))
        rivals.append(rival)
    return rivals
