"""What a reader must know of the runs behind a result. Every table, figure, claim and page takes its wording here.

A result's *notes* qualify it alone. Its *background* holds for the whole paper: a page states that once, and only a
file that may be met by itself repeats it.
"""

from collections import defaultdict
from collections.abc import Iterable

from memetic_replication.config.cells import Cell
from memetic_replication.config.grounds import CommonGround, GroundEntrant
from memetic_replication.config.identities import AS_RUN, Reading
from memetic_replication.plan.lineups import Lineup
from memetic_replication.wording import listed, span

_SWITCHES = {
    "unbounded": "without bounds",
    "confined": "confined to the starting range",
    "wide_bounds": "in the range ±100",
    "plain_ackley": "on an early, easier Ackley function",
    "shifted": "with the optimum moved",
}
_UNLIKE = "The problems were not the same for all"
_INFERRED = ", as we infer from the printed numbers"


def _functions(numbers: Iterable[int]) -> str:
    return listed([f"F{number}" for number in sorted(numbers)])


def _each_once(sentences: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(sentences))


class Caveats:
    """Of some cells."""

    def __init__(self, cells: Iterable[Cell]) -> None:
        self._cells = list(cells)
        self.fitted = _each_once(name for cell in self._cells for name in cell.fitted)

    @property
    def unlike_problems(self) -> str:
        """A sentence, or nothing if every problem was the same for all."""
        by_problem = defaultdict(list)
        for cell in self._cells:
            by_problem[cell.id.problem].append(cell)
        apart: dict[tuple[str, str], set[int]] = defaultdict(set)
        for problem, own in by_problem.items():
            for cell in own:
                others = [other for other in own if other.id.algorithm != cell.id.algorithm]
                for switch in cell.settings.switches:
                    if any(switch not in other.settings.switches for other in others):
                        apart[cell.algorithm.label, switch].add(problem.function)
        parts = [
            f"{label} ran {_SWITCHES.get(switch, switch)} on {_functions(functions)}"
            for (label, switch), functions in apart.items()
        ]
        return f"{_UNLIKE}: {'; '.join(parts)}." if parts else ""

    @property
    def _departed_problems(self) -> list[str]:
        """A sentence for each version of the benchmark that a departure puts some of them on."""
        functions: dict[tuple[str, str], set[int]] = defaultdict(set)  # by the switch and the algorithm
        inferred: dict[str, set[str]] = defaultdict(set)  # the algorithms, by the switch
        for cell in self._cells:
            for departure in cell.all_departures.values():
                for switch in departure.switches.keys() & cell.settings.switches.keys():
                    functions[switch, cell.algorithm.label].add(cell.id.function)
                    if departure.is_fitted:
                        inferred[switch].add(cell.algorithm.label)
        alike: dict[tuple[str, str], list[str]] = defaultdict(list)
        for (switch, label), numbers in functions.items():
            alike[switch, _functions(numbers)].append(label)
        sentences = []
        for (switch, where), labels in alike.items():
            sentence = f"On {where}, {listed(labels)} ran {_SWITCHES.get(switch, switch)}"
            fitted = [label for label in labels if label in inferred[switch]]
            if fitted == labels:
                sentence += _INFERRED
            elif fitted:
                sentence += f". For {listed(fitted)} we infer that from the printed numbers"
            sentences.append(f"{sentence}.")
        return sentences

    @property
    def _fitted_in_both_readings(self) -> list[str]:
        departures = [d for cell in self._cells for d in cell.applicable_departures("both").values() if not d.switches]
        return _each_once(f"{d.text} That choice is fitted." for d in departures if d.is_fitted)

    @property
    def even_as_written(self) -> list[str]:
        """Of as-written cells: where they too follow something other than the paper's text."""
        problems = [f"Even as written, {sentence[0].lower()}{sentence[1:]}" for sentence in self._departed_problems]
        return [*problems, *self._fitted_in_both_readings]

    @property
    def departed_budgets(self) -> list[str]:
        """A sentence for each algorithm to which a departure gives another budget than its paper's."""
        sentences = []
        for cell in self._cells:
            label, settings = cell.algorithm.label, cell.settings
            unit = "generations" if settings.counts_generations else "evaluations"
            for departure in (departure for departure in cell.departures.values() if departure.budget):
                stated, basis = cell.paper.budget.limit(settings.dimension), _INFERRED if departure.is_fitted else ""
                sentences.append(f"{label} had {settings.budget:,} {unit} and not {stated:,}{basis}.")
        return _each_once(sentences)

    @property
    def notes(self) -> list[str]:
        """Variants, and any other problem, budget or number of runs than the paper describes."""
        variants, few_runs = [], defaultdict(set)
        for cell in self._cells:
            label = cell.algorithm.label
            if cell.id.variant and (key := cell.id.variant.key) in cell.paper.variants:
                variants.append(f"The variant “{key}”: {cell.paper.variants[key].note}.")
                label += f" ({key})"
            if cell.seeds < cell.paper.runs:
                few_runs[label].add(cell.seeds)
        all_end_together = any(cell.variant and cell.variant.stop_at for cell in self._cells)
        budgets = [] if all_end_together else self.departed_budgets
        runs = [f"Some numbers of {label} come from only {span(own)} runs." for label, own in few_runs.items()]
        return [*_each_once(variants), *self._departed_problems, *budgets, *runs]

    @property
    def notes_on_a_comparison(self) -> list[str]:
        """They also warn if the problems were not the same for all."""
        if not self.unlike_problems:
            return self.notes
        return [f"{_UNLIKE}." if self._departed_problems else self.unlike_problems, *self.notes]

    @property
    def reconstructions(self) -> list[str]:
        by_reason: dict[str, list[str]] = defaultdict(list)
        for cell in self._cells:
            if cell.algorithm.reconstruction:
                by_reason[cell.algorithm.reconstruction].append(cell.algorithm.label)
        return [f"We reconstructed {listed(_each_once(labels))}. {reason}" for reason, labels in by_reason.items()]

    def background(self, on_runs: str = "", most_runs: int | None = None) -> list[str]:
        """Run counts, assumptions, reconstructions and fitted settings.

        `on_runs` replaces the sentence on counts. `most_runs` is a table's own number of runs, if it has one.
        """
        cells = self._cells
        runs = span(min(cell.seeds, most_runs or cell.paper.runs) for cell in cells)
        sentences = [on_runs or f"Each of our numbers comes from {runs} runs."]
        assuming = [c.paper.file for c in cells if any(p.basis == "assumed" for p in c.algorithm.parameters.values())]
        if assuming:
            sentences.append(f"Some parameters are assumed: see {listed(_each_once(assuming))}.")
        sentences += self._fitted_in_both_readings
        as_run = [cell for cell in cells if cell.id.reading == AS_RUN]
        if labels := _each_once(cell.algorithm.label for cell in as_run):
            sentences.append(f"The as-run settings of {listed(labels)} were chosen with the printed numbers in view.")
        if fitted := _each_once(cell.algorithm.label for cell in as_run if cell.fitted):
            sentences.append(f"Some settings of {listed(fitted)} are fitted to those numbers.")
        return [" ".join(sentences), *self.reconstructions]

    @property
    def assumptions(self) -> list[str]:
        """Each one that is in force, in full."""
        sentences = []
        for cell in self._cells:
            departures = cell.all_departures.values()
            sentences += [f"Departure ({departure.basis}): {departure.text}" for departure in departures]
            sentences += [f"Fitted: {choice.text}" for choice in cell.fitted_choices.values()]
            if cell.id.variant and cell.id.variant.key in cell.paper.variants:
                sentences.append(cell.paper.variants[cell.id.variant.key].note)
            sentences += [c.note for c in cell.paper.exceptions if cell.is_in(c) and c.seeds in (None, cell.seeds)]
            replaced = {key for departure in departures for key in departure.parameters}
            for key, choice in cell.algorithm.parameters.items():
                if choice.basis == "assumed" and key not in replaced:
                    sentences.append(f"{key} = {cell.settings.parameters.get(key, choice.value)}. {choice.note}")
        return sentences

    @property
    def marks(self) -> dict[str, str]:
        """Each with its meaning. They are part of the headings that users' programs read, and so stay marks."""
        marks = {}
        if self.reconstructions:
            marks["†"] = "is our reconstruction"
        if self.fitted:
            marks["§"] = "rests on a setting that was fitted to its paper's numbers"
        return marks

    @property
    def published_conditions(self) -> list[str]:
        """Where the printed numbers come from another problem or budget than the paper's protocol says."""
        departures = [d for cell in self._cells for d in cell.all_departures.values() if d.switches or d.budget]
        conditions = [f"{d.text} (Fitted.)" if d.is_fitted else d.text for d in departures]
        conditions += [f"{c.note}." for cell in self._cells for c in cell.paper.exceptions if c.switches]
        for generations in filter(None, (cell.paper.budget.generations for cell in self._cells)):
            conditions.append(f"Runs of {generations:,} generations, whatever their evaluations.")
        return [f"Published conditions: {condition}" for condition in _each_once(conditions)]


def unequal_terms(lineup: Lineup, reading: Reading, in_full: bool = False) -> list[str]:
    """Of a claim. A departure's budget counts only where the runs are read at their end."""
    bindings = [binding for slot, binding in lineup.bindings.items() if slot.reading == reading]
    at_their_end = [binding.cell for binding in bindings if binding.read_at == binding.cell.settings.budget]
    unlike = Caveats(lineup.cells(reading)).unlike_problems
    if in_full:
        budgets = [d.text for cell in at_their_end for d in cell.departures.values() if d.budget]
        return _each_once(filter(None, [unlike, *budgets]))
    return [*([f"{_UNLIKE}."] if unlike else []), *Caveats(at_their_end).departed_budgets]


def caveats_of_guests(entrants: Iterable[GroundEntrant]) -> list[str]:
    """A guest's cells do not say how it was chosen at home, so these come from the entrants."""
    distinct = list({(entrant.key, entrant.reading): entrant for entrant in entrants}.values())
    sentences = ["Some settings that the papers leave open are assumed."]
    if any(entrant.departures for entrant in distinct):
        meaning = "As run means with the settings that best explain the paper's printed numbers, where those differ"
        sentences.insert(0, f"{meaning} from its description.")
    at_home = {entrant: entrant.home.algorithms[entrant.origin.algorithm] for entrant in distinct}
    if fitted := _each_once(algorithm.label for entrant, algorithm in at_home.items() if entrant.is_fitted):
        sentences.append(f"Published results on their own suites chose some settings of {listed(fitted)}.")
    for entrant, algorithm in at_home.items():
        if algorithm.fails_as_written and not entrant.departures:
            sentences.append(f"Read literally, {algorithm.label} does not work. {algorithm.fails_as_written}")
    if rebuilt := [entrant.algorithm.label for entrant in distinct if entrant.algorithm.reconstruction]:
        sentences.append(
            f"We had to reconstruct {listed(rebuilt)}. A reconstruction's results say nothing of the original."
        )
    return sentences


def caveats_of_the_grounds(common: CommonGround) -> list[str]:
    sentences = caveats_of_guests(entrant for ground in common.grounds for entrant in ground.entrants)
    if common.left_out:
        sentences.append(f"Left out, since this project lacks their papers: {listed(common.left_out)}.")
    return sentences
