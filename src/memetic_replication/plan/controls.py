"""The controls of a printed number: the other algorithms that were run on its problem."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, Entrant, Reading
from memetic_replication.plan.bindings import Binding, read_at
from memetic_replication.plan.numbers import BoundNumber


class Control(NamedTuple):
    entrant: Entrant  # never a variant
    reading: Reading

    def name_in(self, paper: str) -> str:
        name = self.entrant.name_in(paper)
        return f"{name}+{AS_RUN}" if self.reading == AS_RUN else name


class _ExactProblem(NamedTuple):
    suite: str
    function: int
    dimension: int
    counts_generations: bool
    switches: frozenset[str]


def exact_problem(cell: Cell) -> _ExactProblem:
    s = cell.settings
    return _ExactProblem(s.suite, s.function, s.dimension, s.counts_generations, frozenset(s.switches))


class ControlPool:
    """A variant's cell serves only if it moves its algorithm, unchanged, to another version of the problem."""

    def __init__(self, cells: Iterable[Cell]) -> None:
        self._cells: dict[_ExactProblem, list[Cell]] = defaultdict(list)
        for cell in cells:
            if not cell.id.undone and (cell.variant is None or cell.variant.keeps_the_algorithm):
                self._cells[exact_problem(cell)].append(cell)

    def controls_of(self, number: BoundNumber, reading: Reading) -> dict[Control, Binding]:
        """Each is read where the number's own runs are or, if it never got that far, at the printed checkpoint."""
        return self._beside(number.bindings[reading], printed_at=number.bindings[AS_WRITTEN].read_at)

    def voters(self, own: Binding) -> dict[Entrant, Binding]:
        """Each other algorithm once: as run, where it has that reading on this very problem."""
        voters = {}
        for control, binding in self._beside(own, printed_at=own.read_at).items():
            if control.reading == AS_RUN or control.entrant not in voters:
                voters[control.entrant] = binding
        return voters

    def _beside(self, own: Binding, printed_at: int) -> dict[Control, Binding]:
        found = {}
        for cell in self._cells[exact_problem(own.cell)]:
            control = Control(cell.id.entrant.base, cell.id.reading)
            binding = read_at(cell, own.read_at) or read_at(cell, printed_at)
            if binding and control.entrant != own.cell.id.entrant.base and control not in found:
                found[control] = binding
        return found
