"""A paper's side of a comparison with a user, like with like: its printed numbers, or our runs in one reading."""

from dataclasses import dataclass, replace
from typing import Self

from memetic_replication.analysis.caveats import Caveats
from memetic_replication.analysis.challenge import Challenge, EntrantErrors
from memetic_replication.analysis.intervals import summarise
from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, READINGS, Entrant, Problem, Reading, VariantId
from memetic_replication.config.project import BASELINES_FILE, Project
from memetic_replication.config.protocol import Slot
from memetic_replication.config.schema import Budget, Paper
from memetic_replication.errors import UserError
from memetic_replication.plan.bindings import bind
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.runs.stored import read_record
from memetic_replication.wording import span

PUBLISHED = "published"


def _joined(ours: Challenge, others: list[EntrantErrors], notes: list[str]) -> Challenge:
    return replace(ours, entrants=[*ours.entrants, *others], notes=[*ours.notes, *notes])


def with_the_published(plan: PaperPlan, ours: Challenge) -> Challenge:
    """Adds those for which the paper prints the statistic on every one of the problems.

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

    problems, notes = [], []
    for problem in ours.problems:
        unsound = [column[problem] for column in chosen.values() if not column[problem].is_comparable]
        if not unsound:
            problems.append(problem)
        for number in unsound:
            label, evidence = plan.paper.algorithms[number.algorithm].label, " ".join(number.evidence_against)
            notes.append(
                f"F{problem.function} is left out, as the number printed for {label} is not comparable. {evidence}"
            )
    others = []
    for algorithm, column in chosen.items() if problems else ():
        numbers = [column[problem] for problem in problems]
        errors = {n.entry.problem: n.entry.printed.value for n in numbers if n.entry.printed}
        cells = [number.bindings[reading].cell for reading in READINGS for number in numbers]
        spec = plan.paper.algorithms[algorithm]
        is_renamed = spec.own_design and spec.aliases  # our label is that of our stand-in
        others.append(
            EntrantErrors(f"{spec.aliases[0] if is_renamed else spec.label} (published)", errors, cells=cells)
        )
    notes += Caveats(cell for other in others for cell in other.cells).published_conditions
    if absent := [spec.label for key, spec in plan.paper.algorithms.items() if key not in chosen]:
        notes.append(f"No published {ours.statistic} covers these problems for {', '.join(absent)}.")
    return _joined(replace(ours, problems=problems), others, notes)


def _baselines_on(project: Project, paper: Paper) -> list[Entrant]:
    sets = {name: own for name, own in project.baselines.items() if own.suite == paper.suite}
    return [Entrant(name, key) for name, own in sets.items() for key in own.algorithms]


@dataclass(frozen=True)
class RecordedEntrants:
    """Which recorded runs a user meets."""

    project: Project
    paper: Paper  # whose protocol it is
    budget: Budget
    own: list[Entrant]  # that paper's algorithms
    baselines: list[Entrant]
    reading: Reading = AS_WRITTEN

    @classmethod
    def of_a_paper(cls, plan: PaperPlan, reading: Reading, variant: str | None, with_baselines: bool) -> Self:
        """A baseline is never met under a key that one of the paper's algorithms has."""
        project, paper = plan.project, plan.paper
        own = [Entrant(plan.name, key, VariantId(variant) if variant else None) for key in paper.algorithms]
        if with_baselines and not project.baselines:
            raise UserError(
                f"this project has no {BASELINES_FILE}; run the command outside it, to use the package's own"
            )
        baselines = _baselines_on(project, paper) if with_baselines else []
        others = [entrant for entrant in baselines if entrant.algorithm not in paper.algorithms]
        return cls(project, paper, paper.budget_in(variant), own, others, reading)

    @classmethod
    def on_a_suite(cls, project: Project, paper: Paper) -> Self:
        project = project.with_baselines_on(paper.suite)
        return cls(project, paper, paper.budget, [], _baselines_on(project, paper))

    def candidates(self) -> list[Entrant]:
        return [*self.own, *self.baselines]

    def label(self, entrant: Entrant) -> str:
        return self.project.paper(entrant.paper).algorithms[entrant.algorithm].label

    def _cell(self, entrant: Entrant, problem: Problem) -> Cell | None:
        return self.project.protocol(entrant.paper).serving.get(Slot(entrant, problem, self.reading))

    def _was_run(self, entrant: Entrant, problem: Problem) -> bool:
        """A baseline must also have had the evaluations that the paper's algorithms had."""
        cell = self._cell(entrant, problem)
        if cell is None or entrant in self.own:
            return cell is not None
        has_its_unit = cell.settings.counts_generations == bool(self.budget.generations)
        return has_its_unit and cell.settings.end == self.budget.limit(problem.dimension)

    def has_the_runs_of(self, cells: list[Cell]) -> bool:
        """Whether some entrant is this very method with these parameters, on all these problems."""

        def is_the_same(recorded: Cell | None, wanted: Cell) -> bool:
            if recorded is None or recorded.settings.method != wanted.settings.method:
                return False
            return recorded.settings.parameters == wanted.settings.parameters

        return any(
            all(is_the_same(self._cell(entrant, cell.id.problem), cell) for cell in cells)
            for entrant in self.run_on([cell.id.problem for cell in cells])
        )

    def run_on(self, problems: list[Problem]) -> list[Entrant]:
        """Those that were run on all the problems."""
        return [entrant for entrant in self.candidates() if all(self._was_run(entrant, p) for p in problems)]

    def _errors_of(self, entrant: Entrant, ours: Challenge) -> EntrantErrors:
        """It gives the paper's number of runs, or the user's if more."""
        project = self.project
        bindings = {p: bind(project, Slot(entrant, p, self.reading), entrant.paper) for p in ours.problems}
        cells = [binding.cell for binding in bindings.values()]
        origin = "recorded, as run" if any(cell.id.reading == AS_RUN for cell in cells) else "recorded"
        found = EntrantErrors(f"{self.label(entrant)}{''.join(Caveats(cells).marks)} ({origin})", {}, cells=cells)
        record = read_record(project, cells).required()
        for problem, binding in bindings.items():
            count = max(self.paper.runs, *(len(own.runs.get(problem, ())) for own in ours.entrants))
            found.runs[problem] = binding.rounded(record[binding.cell.id].at(binding.read_at))[:count]
            found.errors[problem] = float(summarise(found.runs[problem], ours.statistic))
        return found

    def added_to(self, ours: Challenge) -> Challenge:
        present = self.run_on(ours.problems)
        others = [self._errors_of(entrant, ours) for entrant in present]
        if not others:
            return ours
        caveats = Caveats(cell for other in others for cell in other.cells)
        counts = span(len(errors) for other in others for errors in other.runs.values())
        of_the_results = [f"A name with {mark} {meaning}." for mark, meaning in caveats.marks.items()]
        of_the_results += caveats.notes_on_a_comparison
        notes = [*of_the_results, *caveats.background(f"Runs behind each recorded number: {counts}.")]
        if absent := [self.label(entrant) for entrant in self.candidates() if entrant not in present]:
            notes.append(f"Not recorded on all these problems: {', '.join(absent)}.")
        return replace(_joined(ours, others, notes), caveats=[*ours.caveats, *of_the_results])
