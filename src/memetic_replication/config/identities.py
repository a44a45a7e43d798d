"""What tells cells and entrants apart. Their names are spelt here, for files and for people, and never taken apart."""

from dataclasses import dataclass
from functools import cached_property
from typing import Final, Literal, NamedTuple

Reading = Literal["as-written", "as-run"]
AS_WRITTEN: Final = "as-written"  # the algorithm as its paper describes it
AS_RUN: Final = "as-run"  # our best evidence of what produced the printed numbers
READINGS: tuple[Reading, ...] = AS_WRITTEN, AS_RUN


class Problem(NamedTuple):
    """One function of a paper's suite, in one dimension."""

    dimension: int
    function: int

    def __str__(self) -> str:
        return f"F{self.function} at D = {self.dimension}"


@dataclass(frozen=True)
class VariantId:
    """A variant in the config and, if it has a grid, one point of that."""

    key: str
    point: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return "_".join([self.key, *self.point])


@dataclass(frozen=True)
class Entrant:
    """What a table has a column for: an algorithm of a paper, or a variant of it."""

    paper: str
    algorithm: str
    variant: VariantId | None = None

    @property
    def name(self) -> str:
        """Within its own paper, as in `wang-cma+share_0.2`."""
        return f"{self.algorithm}+{self.variant.name}" if self.variant else self.algorithm

    def name_in(self, paper: str) -> str:
        """As that paper's config calls it."""
        return self.name if paper == self.paper else f"{self.paper}/{self.name}"

    @property
    def base(self) -> "Entrant":
        """The same algorithm under the paper's own protocol."""
        return Entrant(self.paper, self.algorithm)


@dataclass(frozen=True)
class CellId:
    paper: str
    algorithm: str
    function: int
    dimension: int
    variant: VariantId | None = None
    reading: Reading = AS_WRITTEN
    undone: str | None = None  # in an ablation, the departure that is left out of the as-run reading

    @property
    def entrant(self) -> Entrant:
        return Entrant(self.paper, self.algorithm, self.variant)

    @property
    def problem(self) -> Problem:
        return Problem(self.dimension, self.function)

    @property
    def base(self) -> "CellId":
        """The cell of the same algorithm and problem, as written and with no variant."""
        return CellId(self.paper, self.algorithm, self.function, self.dimension)

    @property
    def series(self) -> str:
        """The name of the cells that differ from this one only in their problem, as in `de+as-run`."""
        if self.undone:
            return f"{self.entrant.name}+without-{self.undone}"
        if self.reading == AS_RUN:
            return f"{self.entrant.name}+{AS_RUN}"
        return self.entrant.name

    @property
    def problem_name(self) -> str:
        return f"f{self.function:02}-d{self.dimension}"

    @cached_property
    def name(self) -> str:
        """As in `mde-dc/de+as-run/f03-d50`."""
        return f"{self.paper}/{self.series}/{self.problem_name}"
