"""Common grounds: suites on which algorithms of different papers meet the baselines on equal terms.

An entrant uses its own paper's cell wherever that already is the ground's experiment. Elsewhere it runs as a guest,
with the parameters that it has at home. A ground's guests are an experiment of their own, and are never controls.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

from memetic_replication.config.cells import Cell, checked_parameters
from memetic_replication.config.grounds_schema import GROUNDS_FILE, BiasTest, GroundsFile, GroundSpec, Venue
from memetic_replication.config.identities import AS_RUN, CellId, Entrant, Problem, Reading
from memetic_replication.config.protocol import Protocol, Slot
from memetic_replication.config.references import check_references
from memetic_replication.config.schema import Algorithm, Budget, Change, Choice, Departure, Paper, Variant
from memetic_replication.config.validation import remedy, require_known
from memetic_replication.errors import UserError

CENTRE_BIAS = "centre-bias"  # the experiment's name
SHIFTED = "shifted"  # its variant, and the suite's switch


@dataclass(frozen=True, eq=False)
class GroundEntrant:
    """An algorithm in one reading, as it comes from its own paper or set of baselines."""

    origin: Entrant
    reading: Reading
    home: Paper
    is_second_reading: bool = False  # the same algorithm takes part as written too

    @property
    def key(self) -> str:
        """Among the entrants."""
        return f"{self.origin.algorithm}-{AS_RUN}" if self.is_second_reading else self.origin.algorithm

    @property
    def is_the_papers_own(self) -> bool:
        """Whether its home proposes it, and does not just compare with it."""
        return self.origin.algorithm == self.home.own_algorithm

    @property
    def departures(self) -> dict[str, Departure]:
        """Those of its reading that change the algorithm itself, whatever the problem."""
        names = self.home.as_run_departures(self.origin.algorithm) if self.reading == AS_RUN else []
        own = {name: self.home.departures[name] for name in names}
        return {name: d for name, d in own.items() if d.parameters and d.functions is None and d.dimensions is None}

    @property
    def algorithm(self) -> Algorithm:
        """With those departures' parameters."""
        written = self.home.algorithms[self.origin.algorithm]
        parameters = dict(written.parameters)
        for departure in self.departures.values():
            for name, value in departure.parameters.items():
                basis = "assumed" if departure.is_fitted else "cited"
                parameters[name] = Choice.model_validate({"value": value, "basis": basis, "note": departure.note})
        label = written.label
        if self.departures:
            label += " as run"
        elif written.fails_as_written:
            label += " (read literally)"
        method = self.home.method_of(self.origin.algorithm)
        return written.model_copy(update={"label": label, "method": method, "parameters": parameters})

    @property
    def label(self) -> str:
        return self.algorithm.marked_label

    @property
    def is_fitted(self) -> bool:
        """Whether published numbers chose any of its departures."""
        algorithm = self.origin.algorithm
        in_both = [d for d in self.home.departures.values() if d.holds_in == "both" and not d.switches]
        departures = [*self.departures.values(), *(d for d in in_both if d.covers_algorithm(algorithm))]
        choices = self.home.fitted_choices.values() if self.departures else []
        return any(d.is_fitted for d in departures) or any(choice.covers_algorithm(algorithm) for choice in choices)


@dataclass(frozen=True)
class Ground:
    name: str
    spec: GroundSpec
    entrants: list[GroundEntrant]
    reference: GroundEntrant
    reused: dict[tuple[str, int], Cell]  # by the entrant's key and the function; all others are guests' cells

    @property
    def experiment(self) -> str:
        """The name under which its guests' cells are recorded."""
        return f"ground-{self.name}"

    @property
    def labels(self) -> dict[str, str]:
        return {entrant.key: entrant.label for entrant in self.entrants}

    def cell(self, entrant: GroundEntrant, function: int) -> CellId:
        """Its first `spec.runs` runs count, up to `spec.evaluations`."""
        if reused := self.reused.get((entrant.key, function)):
            return reused.id
        return CellId(self.experiment, entrant.key, function, self.spec.dimension)


@dataclass(frozen=True)
class CommonGround:
    grounds: list[Ground]
    centre_bias: BiasTest
    tested_for_bias: list[GroundEntrant]
    guests: dict[str, Paper]  # by the experiment's name
    left_out: list[str]  # entrants from those of the package's papers that the project has dropped

    def named(self, name: str) -> Ground:
        return next(ground for ground in self.grounds if ground.name == name)

    def references_on(self, ground: Ground) -> list[GroundEntrant]:
        """Its own, and then those of other grounds that take part in it. Every entrant meets them all."""
        elsewhere = {other.reference.key for other in self.grounds} - {ground.reference.key}
        return [ground.reference, *(entrant for entrant in ground.entrants if entrant.key in elsewhere)]


class _Resolver:
    def __init__(self, homes: Mapping[str, Paper], protocol: Callable[[str], Protocol], dropped: Collection[str]):
        self._homes, self._protocol, self._dropped = homes, protocol, dropped
        self._known = {f"{home}/{name}": e for home in homes for name, e in protocol(home).entrants.items()}
        self.left_out: list[str] = []

    def entrants(self, venue: Venue, place: str) -> dict[str, GroundEntrant]:
        """By their names in the config."""
        found: dict[str, GroundEntrant] = {}
        for name, reading in venue.entrants.items():
            if any(name.startswith(f"{home}/") for home in self._dropped):
                self.left_out.append(name)
                continue
            if name not in self._known:
                raise UserError(f"{place}.entrants: unknown value {name}; {remedy(name, self._known, '`memrep list`')}")
            origin = self._known[name]
            if any(other.key == origin.algorithm for other in found.values()):
                raise UserError(f"{place}.entrants: two are called {origin.algorithm}; remove one")
            found[name] = GroundEntrant(origin, reading, self._homes[origin.paper])
        return found

    def tested_for_bias(self, test: BiasTest) -> list[GroundEntrant]:
        place = f"{GROUNDS_FILE}: centre_bias"
        require_known(test.also_as_run, test.entrants, f"{place}.also_as_run")
        tested = []
        for name, entrant in self.entrants(test, place).items():
            tested.append(entrant)
            if name in test.also_as_run:
                tested.append(replace(entrant, reading=AS_RUN, is_second_reading=True))
        return tested

    def _own_cell(self, entrant: GroundEntrant, spec: GroundSpec, function: int) -> Cell | None:
        """The cell of the entrant's own paper, if it is the ground's experiment on this function."""
        slot = Slot(entrant.origin, Problem(spec.dimension, function), entrant.reading)
        cell = self._protocol(entrant.origin.paper).serving.get(slot)
        if cell is None or entrant.home.suite != spec.suite:
            return None
        settings, variant = cell.settings, entrant.origin.variant
        stop_at = entrant.home.all_variants[variant.key].stop_at if variant else None
        values = {name: choice.value for name, choice in entrant.algorithm.parameters.items()}
        conditions = [
            settings.parameters == checked_parameters(settings.method, values, ""),
            settings.switches.keys() == {name for name, functions in spec.switches.items() if function in functions},
            not settings.counts_generations and (stop_at or settings.end) == spec.evaluations,
            spec.evaluations in settings.reported_checkpoints(),
            settings.target is None or settings.target <= entrant.home.floor,
            cell.seeds >= spec.runs,
        ]
        return cell if all(conditions) else None

    def ground(self, name: str, spec: GroundSpec) -> Ground:
        place = f"{GROUNDS_FILE}: grounds.{name}"
        entrants = self.entrants(spec, place)
        require_known([spec.reference], entrants, f"{place}.reference")
        reused = {}
        for written, entrant in entrants.items():
            for function in spec.functions:
                if cell := self._own_cell(entrant, spec, function):
                    reused[entrant.key, function] = cell
                elif entrant.origin.variant:
                    problem = f"{written} has no such runs on F{function}, and a variant cannot be a guest"
                    raise UserError(f"{place}.entrants: {problem}; name the algorithm alone")
        return Ground(name, spec, list(entrants.values()), entrants[spec.reference], reused)


def _experiment(
    title: str, venue: Venue, entrants: list[GroundEntrant], functions: list[int], **sections: Any
) -> Paper:
    paper = Paper(
        title=title,
        citation="Our own experiment.",
        suite=venue.suite.name,
        functions=functions,
        dimensions=[venue.dimension],
        budget=Budget(evaluations=venue.evaluations),
        target=venue.suite.floor,
        runs=venue.runs,
        seeds=venue.runs,
        algorithms={entrant.key: entrant.algorithm for entrant in entrants},
        controls_from=[],
        **sections,
    )
    check_references(paper.from_file(GROUNDS_FILE))
    return paper


def _guests_of(ground: Ground) -> Paper:
    spec, exceptions = ground.spec, []
    for switch, functions in spec.switches.items():
        exceptions.append(Change(functions=functions, switches={switch: True}, note=f"The switch {switch} is on"))
    for entrant in ground.entrants:
        if functions := [function for function in spec.functions if (entrant.key, function) in ground.reused]:
            note = f"{entrant.origin.paper} has these runs"
            exceptions.append(Change(algorithms=[entrant.key], functions=functions, seeds=0, note=note))
    return _experiment(spec.title, spec, ground.entrants, spec.functions, exceptions=exceptions)


def _centre_bias_experiment(venue: Venue, entrants: list[GroundEntrant]) -> Paper:
    shifted = Variant(switches={SHIFTED: True}, note="The optimum is moved away from the centre")
    functions = venue.suite.numbers
    return _experiment("Bias towards the centre", venue, entrants, functions, variants={SHIFTED: shifted})


def resolve_common_ground(
    file: GroundsFile, homes: Mapping[str, Paper], protocol: Callable[[str], Protocol], dropped: Collection[str]
) -> CommonGround:
    """`homes` are the project's papers and sets of baselines, and `protocol` resolves one of them."""
    resolver = _Resolver(homes, protocol, dropped)
    grounds = [resolver.ground(name, spec) for name, spec in file.grounds.items()]
    tested = resolver.tested_for_bias(file.centre_bias)
    guests = {ground.experiment: _guests_of(ground) for ground in grounds}
    guests[CENTRE_BIAS] = _centre_bias_experiment(file.centre_bias, tested)
    return CommonGround(grounds, file.centre_bias, tested, guests, list(dict.fromkeys(resolver.left_out)))
