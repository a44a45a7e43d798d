"""Common grounds: suites on which algorithms of different papers meet the baselines on equal terms.

An entrant uses its own paper's cell wherever that already is the ground's experiment. Elsewhere it runs as a guest,
with the parameters that it has at home. A ground's guests are an experiment of their own, and are never controls.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

from memetic_replication.config.cells import Cell, checked_parameters
from memetic_replication.config.grounds_schema import GROUNDS_FILE, GroundsFile, GroundSpec, Venue
from memetic_replication.config.identities import AS_RUN, Entrant, Problem, Reading
from memetic_replication.config.protocol import Protocol, Slot
from memetic_replication.config.references import check_references
from memetic_replication.config.schema import Algorithm, Budget, Change, Choice, Departure, Paper, Variant
from memetic_replication.config.validation import remedy, require_known
from memetic_replication.errors import UserError
from memetic_replication.problems.suites import SUITES

CENTRE_BIAS = "centre-bias"  # the experiment's name
SHIFTED = "shifted"  # its variant, and the suite's switch


@dataclass(frozen=True, eq=False)
class Contender:
    """An algorithm in one reading, as it comes from its own paper or set of baselines."""

    entrant: Entrant
    reading: Reading
    home: Paper

    @property
    def key(self) -> str:
        return self.entrant.algorithm

    @property
    def is_the_papers_own(self) -> bool:
        """Whether its home proposes it, and does not just compare with it."""
        return self.key == self.home.own_algorithm

    @property
    def departures(self) -> dict[str, Departure]:
        """Those of its reading that change the algorithm itself, whatever the problem."""
        names = self.home.as_run_departures(self.key) if self.reading == AS_RUN else []
        own = {name: self.home.departures[name] for name in names}
        return {name: d for name, d in own.items() if d.parameters and d.functions is None and d.dimensions is None}

    @property
    def algorithm(self) -> Algorithm:
        """With those departures' parameters."""
        written = self.home.algorithms[self.key]
        parameters = dict(written.parameters)
        for departure in self.departures.values():
            for name, value in departure.parameters.items():
                basis = "assumed" if departure.is_fitted else "cited"
                parameters[name] = Choice.model_validate({"value": value, "basis": basis, "note": departure.note})
        label = f"{written.label} as run" if self.departures else written.label
        method = self.home.method_of(self.key)
        return written.model_copy(update={"label": label, "method": method, "parameters": parameters})

    @property
    def is_fitted(self) -> bool:
        """Whether published numbers chose any of its departures."""
        in_both = [d for d in self.home.departures.values() if d.holds_in == "both" and not d.switches]
        departures = [*self.departures.values(), *(d for d in in_both if d.covers_algorithm(self.key))]
        choices = self.home.fitted_choices.values() if self.departures else []
        return any(d.is_fitted for d in departures) or any(choice.covers_algorithm(self.key) for choice in choices)


@dataclass(frozen=True)
class Ground:
    name: str
    spec: GroundSpec
    contenders: list[Contender]
    reference: Contender
    reused: dict[tuple[str, int], Cell]  # by the contender's key and the function; all others are guests' cells

    @property
    def experiment(self) -> str:
        """The name under which its guests' cells are recorded."""
        return f"ground-{self.name}"


@dataclass(frozen=True)
class CommonGround:
    grounds: list[Ground]
    centre_bias: Venue
    tested_for_bias: list[Contender]
    guests: dict[str, Paper]  # by the experiment's name
    left_out: list[str]  # entrants from those of the package's papers that the project has dropped


class _Resolver:
    def __init__(self, homes: Mapping[str, Paper], protocol: Callable[[str], Protocol], dropped: Collection[str]):
        self._homes, self._protocol, self._dropped = homes, protocol, dropped
        self._known = {f"{home}/{name}": e for home in homes for name, e in protocol(home).entrants.items()}
        self.left_out: list[str] = []

    def contenders(self, venue: Venue, place: str) -> dict[str, Contender]:
        """By their names in the config."""
        found: dict[str, Contender] = {}
        for name, reading in venue.entrants.items():
            if any(name.startswith(f"{home}/") for home in self._dropped):
                self.left_out.append(name)
                continue
            if name not in self._known:
                raise UserError(f"{place}.entrants: unknown value {name}; {remedy(name, self._known, '`memrep list`')}")
            entrant = self._known[name]
            if any(other.key == entrant.algorithm for other in found.values()):
                raise UserError(f"{place}.entrants: two are called {entrant.algorithm}; remove one")
            found[name] = Contender(entrant, reading, self._homes[entrant.paper])
        return found

    def _own_cell(self, contender: Contender, spec: GroundSpec, function: int) -> Cell | None:
        """The cell of the contender's own paper, if it is the ground's experiment on this function."""
        slot = Slot(contender.entrant, Problem(spec.dimension, function), contender.reading)
        cell = self._protocol(contender.entrant.paper).serving.get(slot)
        if cell is None or contender.home.suite != spec.suite:
            return None
        settings, variant = cell.settings, contender.entrant.variant
        stop_at = contender.home.all_variants[variant.key].stop_at if variant else None
        values = {name: choice.value for name, choice in contender.algorithm.parameters.items()}
        conditions = [
            settings.parameters == checked_parameters(settings.method, values, ""),
            settings.switches.keys() == {name for name, functions in spec.switches.items() if function in functions},
            not settings.counts_generations and (stop_at or settings.end) == spec.evaluations,
            spec.evaluations in settings.reported_checkpoints(),
            settings.target is None or settings.target <= contender.home.floor,
            cell.seeds >= spec.runs,
        ]
        return cell if all(conditions) else None

    def ground(self, name: str, spec: GroundSpec) -> Ground:
        place = f"{GROUNDS_FILE}: grounds.{name}"
        contenders = self.contenders(spec, place)
        require_known([spec.reference], contenders, f"{place}.reference")
        reused = {}
        for entrant, contender in contenders.items():
            for function in spec.functions:
                if cell := self._own_cell(contender, spec, function):
                    reused[contender.key, function] = cell
                elif contender.entrant.variant:
                    problem = f"{entrant} has no such runs on F{function}, and a variant cannot be a guest"
                    raise UserError(f"{place}.entrants: {problem}; name the algorithm alone")
        return Ground(name, spec, list(contenders.values()), contenders[spec.reference], reused)


def _experiment(title: str, venue: Venue, contenders: list[Contender], functions: list[int], **sections: Any) -> Paper:
    paper = Paper(
        title=title,
        citation="Our own experiment.",
        suite=venue.suite,
        functions=functions,
        dimensions=[venue.dimension],
        budget=Budget(evaluations=venue.evaluations),
        target=SUITES[venue.suite].floor,
        runs=venue.runs,
        seeds=venue.runs,
        algorithms={contender.key: contender.algorithm for contender in contenders},
        controls_from=[],
        **sections,
    )
    check_references(paper.from_file(GROUNDS_FILE))
    return paper


def _guests_of(ground: Ground) -> Paper:
    spec, exceptions = ground.spec, []
    for switch, functions in spec.switches.items():
        exceptions.append(Change(functions=functions, switches={switch: True}, note=f"The switch {switch} is on"))
    for contender in ground.contenders:
        if functions := [function for function in spec.functions if (contender.key, function) in ground.reused]:
            note = f"{contender.entrant.paper} has these runs"
            exceptions.append(Change(algorithms=[contender.key], functions=functions, seeds=0, note=note))
    return _experiment(spec.title, spec, ground.contenders, spec.functions, exceptions=exceptions)


def _centre_bias_experiment(venue: Venue, contenders: list[Contender]) -> Paper:
    shifted = Variant(switches={SHIFTED: True}, note="The optimum is moved away from the centre")
    functions = list(range(1, len(SUITES[venue.suite].functions) + 1))
    return _experiment("Bias towards the centre", venue, contenders, functions, variants={SHIFTED: shifted})


def resolve_common_ground(
    file: GroundsFile, homes: Mapping[str, Paper], protocol: Callable[[str], Protocol], dropped: Collection[str]
) -> CommonGround:
    """`homes` are the project's papers and sets of baselines, and `protocol` resolves one of them."""
    venues = {"centre_bias": file.centre_bias} | {f"grounds.{name}": spec for name, spec in file.grounds.items()}
    for key, venue in venues.items():
        require_known([venue.suite], SUITES, f"{GROUNDS_FILE}: {key}.suite")
    resolver = _Resolver(homes, protocol, dropped)
    grounds = [resolver.ground(name, spec) for name, spec in file.grounds.items()]
    tested = list(resolver.contenders(file.centre_bias, f"{GROUNDS_FILE}: centre_bias").values())
    guests = {ground.experiment: _guests_of(ground) for ground in grounds}
    guests[CENTRE_BIAS] = _centre_bias_experiment(file.centre_bias, tested)
    return CommonGround(grounds, file.centre_bias, tested, guests, list(dict.fromkeys(resolver.left_out)))
