"""The algorithms that are tried in the place of a claim's subject: all others that were recorded on its problems."""

from typing import NamedTuple

from memetic_replication.config.grounds import Ground, GroundEntrant
from memetic_replication.config.identities import READINGS, Entrant, Problem, Reading
from memetic_replication.config.project import Project
from memetic_replication.plan.bindings import Binding, read_at
from memetic_replication.plan.controls import ControlPool, exact_problem
from memetic_replication.plan.lineups import Lineup


class StandIn(NamedTuple):
    label: str
    bindings: dict[Problem, Binding]


def _on_a_ground(project: Project, ground: Ground, entrant: GroundEntrant, own: Binding) -> Binding | None:
    """The entrant's runs of the very experiment that `own` is, if the ground has them."""
    if own.cell.id.function not in ground.spec.functions:
        return None
    identity = ground.cell(entrant, own.cell.id.function)
    cell = project.protocol(identity.paper).cells[identity]
    return read_at(cell, own.read_at) if exact_problem(cell) == exact_problem(own.cell) else None


def _in_one_reading(project: Project, pool: ControlPool, lineup: Lineup, reading: Reading) -> list[StandIn]:
    subject = {problem: lineup.binding(lineup.entrants[0], problem, reading) for problem in lineup.problems}
    voters = {problem: pool.voters(binding) for problem, binding in subject.items()}
    found: dict[Entrant, StandIn] = {}
    for control in voters[lineup.problems[0]]:
        if all(control in own for own in voters.values()):
            bindings = {problem: own[control] for problem, own in voters.items()}
            found[control] = StandIn(project.label_of(control), bindings)

    for ground in project.common_ground.grounds if project.common_ground else []:
        for entrant in ground.entrants:
            bindings = {}
            for problem, own in subject.items():
                if binding := _on_a_ground(project, ground, entrant, own):
                    bindings[problem] = binding
            if len(bindings) == len(subject):
                found.setdefault(entrant.origin.base, StandIn(project.label_of(entrant.origin.base), bindings))

    named = {entrant.base for entrant in lineup.entrants}
    return [stand_in for entrant, stand_in in found.items() if entrant not in named]


def stand_ins(project: Project, pool: ControlPool, lineup: Lineup) -> dict[Reading, list[StandIn]]:
    """The subject's controls, and the entrants of a common ground. A claim that names nobody has none."""
    if not lineup.entrants:
        return {reading: [] for reading in READINGS}
    return {reading: _in_one_reading(project, pool, lineup, reading) for reading in READINGS}
