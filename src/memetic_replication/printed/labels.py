"""What the labels of a paper's printed tables stand for."""

import re
from typing import Any

from memetic_replication.config.identities import Entrant
from memetic_replication.config.project import Project
from memetic_replication.config.schema import Axis
from memetic_replication.errors import UserError
from memetic_replication.importers.labels import POOLED, count_of, function_of, squeezed, statistic_of


def _spelling(label: str) -> str:
    """Case and punctuation do not matter, but a plus does: `DE+` is not `DE`."""
    return "+".join(map(squeezed, label.split("+")))


class Labels:
    """Each reader gives None for a label that stands for nothing in this paper."""

    def __init__(self, project: Project, name: str) -> None:
        self._paper = project.paper(name)
        self._entrants = project.protocol(name).entrants

    def _algorithm(self, label: str) -> str | None:
        found = [
            key
            for key, algorithm in self._paper.algorithms.items()
            if _spelling(label) in map(_spelling, [key, algorithm.label, *algorithm.aliases])
        ]
        if label in found:
            return label
        if len(found) > 1:
            raise UserError(f"{self._paper.file}: {label!r} could be {' or '.join(found)}; give each its own label")
        return found[0] if found else None

    def entrant(self, label: str) -> Entrant | None:
        """An algorithm by its key, label or alias, perhaps followed by `+` and one of its variants."""
        if algorithm := self._algorithm(label):
            return self._entrants[algorithm]
        base, _, variant = label.rpartition("+")
        if base and (algorithm := self._algorithm(base)):
            return self._entrants.get(f"{algorithm}+{variant}")
        return None

    def entrants(self, label: str) -> tuple[Entrant, ...] | None:
        """One entrant, or the two of `A vs B`."""
        sides = re.split(r" vs\.? ", label)
        found = tuple(filter(None, map(self.entrant, sides)))
        return found if len(found) == len(sides) <= 2 else None

    def meaning(self, axis: Axis, label: str) -> Any:
        """The entrants, the statistic's name, or the number of the function, dimension or evaluations."""
        paper = self._paper
        if axis == "algorithm":
            return self.entrants(label)
        if axis == "statistic":
            return statistic_of(label)
        if axis == "function":
            function = function_of(label, paper.suite)
            return function if function in paper.functions else None
        known: dict[str, list[int | None]] = {
            "dimension": [*paper.all_dimensions, POOLED],
            "evaluations": [*paper.all_checkpoints, *map(paper.budget.limit, paper.all_dimensions)],
        }
        count = count_of(label)
        return count if count in known[axis] else None
