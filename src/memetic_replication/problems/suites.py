"""The list of suites, and `benchmark()`."""

import importlib
import inspect
import math
import numbers
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any

from memetic_replication.errors import UserError

if TYPE_CHECKING:
    from memetic_replication.problems.benchmark import Benchmark


@dataclass(frozen=True)
class Competition:
    """The protocol that a suite's organisers set."""

    budgets: Mapping[int, int]  # evaluations, by the dimension
    runs: int
    shares: Callable[[int], Iterable[float]]  # of the budget, at which errors are recorded in a dimension
    counts_evaluations: bool = False  # its files add those that each run needed, and give the floor itself for 0

    def checkpoints(self, dim: int) -> list[int]:
        return evaluations_at(self.shares(dim), self.budgets[dim])


def evaluations_at(shares: Iterable[float], budget: int) -> list[int]:
    """Rounded down, but not because a share has no exact binary form."""
    return [max(1, math.floor(round(share * budget, 6))) for share in shares]


_OF_2014_AND_2017 = Competition(
    budgets={dim: 10_000 * dim for dim in (10, 30, 50, 100)},
    runs=51,
    shares=lambda dim: (0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0),
)
_OF_2022 = Competition(
    budgets={10: 200_000, 20: 1_000_000},
    runs=30,
    shares=lambda dim: [dim ** (k / 5 - 3) for k in range(16)],
    counts_evaluations=True,
)


@dataclass(frozen=True)
class Suite:
    name: str
    title: str  # as papers write it
    functions: tuple[str, ...]  # names, from function 1 on
    dimensions: range | tuple[int, ...]
    floor: float  # errors at or under it count as equal
    switches: tuple[str, ...] = ()  # the boolean options of the suite's `build`
    accuracies: tuple[float, ...] = ()  # the error at which a run of each function succeeds; by default the floor
    biases: tuple[float, ...] = ()  # the least value of the first functions; that of any other is 0
    # What users' files may call it, and how many of its first functions the suite of that name has too
    shared_with: Mapping[str, int] = field(default_factory=dict, compare=False)
    withdrawn: tuple[int, ...] = ()  # numbers that it skips
    competition: Competition | None = field(default=None, compare=False)
    # Only a user's suite has the rest.
    own_dimensions: tuple[int, ...] = ()  # of each function, if it has only one
    without_an_optimum: tuple[int, ...] = ()  # functions whose values are no errors, and so have no floor

    @property
    def numbers(self) -> list[int]:
        """Of its functions."""
        return [number for number in range(1, len(self.functions) + 1) if number not in self.withdrawn]

    @property
    def numbering(self) -> str:
        """A sentence, if a reader could take its numbers for others."""
        if not self.withdrawn:
            return ""
        skipped = " and ".join(f"F{number}" for number in self.withdrawn)
        return (
            f"{self.title} is numbered as in its code: F1 to F{len(self.functions)}, without the withdrawn {skipped}."
        )

    @property
    def module(self) -> str:
        return f"memetic_replication.problems.{self.name}"

    def has(self, function: int, dim: int) -> bool:
        return not self.own_dimensions or self.own_dimensions[function - 1] == dim

    def bias(self, function: int) -> float:
        return float(self.biases[function - 1]) if function <= len(self.biases) else 0.0

    def check(self, function: int, dim: int | None) -> int:
        """Return the dimension, or say what is wrong."""
        count, sizes = len(self.functions), self.dimensions
        if not isinstance(function, numbers.Integral) or not 1 <= function <= count:
            raise UserError(f"{self.name} has functions 1 to {count}, not {function!r}")
        if function in self.withdrawn:
            raise UserError(f"there is no F{function}: {self.numbering}")
        if dim is None and len(sizes) == 1:
            return sizes[0]
        if not isinstance(dim, numbers.Integral) or dim not in sizes:
            allowed = f"{sizes[0]} to {sizes[-1]}" if isinstance(sizes, range) else ", ".join(map(str, sizes))
            raise UserError(f"{self.name} is defined for dimensions {allowed}, not {dim!r}")
        return int(dim)


def _series(name: str, count: int) -> list[str]:
    return [f"{name} {number}" for number in range(1, count + 1)]


# fmt: off
SUITES = {suite.name: suite for suite in [
    Suite("isda2009", "ISDA 2009", (
        "Shifted Sphere", "Schwefel's Problem 2.21", "Shifted Rosenbrock", "Shifted Rastrigin",
        "Shifted Griewank", "Shifted Ackley", "Schwefel's Problem 2.22", "Schwefel's Problem 1.2",
        "Extended f10", "Bohachevsky", "Schaffer",
    ), range(2, 1001), 1e-12, ("unshifted", "shifted"), biases=(-450, -450, 390, -330, -180, -140),
          shared_with={"ISDA 2009": 11, "CEC 2008": 6, "LSGO": 6, "SOCO": 6}),
    Suite("classic", "four classic functions", ("Griewank", "Schwefel", "Rosenbrock", "Rastrigin"),
          range(2, 100_001), 1e-12, ("shifted", "unbounded")),
    Suite("cec2013lsgo", "CEC 2013 LSGO", (
        "Elliptic", "Rastrigin", "Ackley",
        "7-group Elliptic", "7-group Rastrigin", "7-group Ackley", "7-group Schwefel",
        "20-group Elliptic", "20-group Rastrigin", "20-group Ackley", "20-group Schwefel",
        "Rosenbrock", "Conforming Schwefel", "Conflicting Schwefel", "Schwefel",
    ), (1000,), 1e-8, ("plain_ackley", "wide_bounds"), shared_with={"CEC 2013": 15, "LSGO": 15}),
    Suite("cec2005", "CEC 2005", (
        "Sphere", "Schwefel 1.2", "Rotated Elliptic", "Noisy Schwefel 1.2", "Schwefel 2.6", "Rosenbrock",
        "Rotated Griewank", "Rotated Ackley", "Rastrigin", "Rotated Rastrigin", "Rotated Weierstrass",
        "Schwefel 2.13", "Griewank of Rosenbrock", "Rotated Scaffer F6", "Composition 1",
        "Rotated Composition 1", "Noisy Composition 1", "Rotated Composition 2", "Narrow Composition 2",
        "Composition 2 on the bounds", "Rotated Composition 3", "Ill-conditioned Composition 3",
        "Stepped Composition 3", "Rotated Composition 4", "Unbounded Composition 4",
    ), (10, 30, 50), 1e-8, ("confined", "unbounded"), (1e-6,) * 5 + (1e-2,) * 11 + (1e-1,) * 9, biases=(
        -450, -450, -450, -450, -310, 390, -180, -140, -330, -330, 90, -460, -130, -300,
        120, 120, 120, 10, 10, 10, 360, 360, 360, 260, 260,
    ), shared_with={"CEC 2005": 25}),
    Suite("cec2014", "CEC 2014", (
        "Elliptic", "Bent Cigar", "Discus", "Rosenbrock", "Ackley", "Weierstrass", "Griewank", "Rastrigin",
        "Rotated Rastrigin", "Schwefel", "Rotated Schwefel", "Katsuura", "HappyCat", "HGBat", "Griewank of Rosenbrock",
        "Scaffer F6", *_series("Hybrid", 6), *_series("Composition", 8),
    ), (10, 30, 50, 100), 1e-8, biases=tuple(range(100, 3001, 100)), shared_with={"CEC 2014": 30},
          competition=_OF_2014_AND_2017),
    Suite("cec2017", "CEC 2017", (
        "Bent Cigar", "Different Powers", "Zakharov", "Rosenbrock", "Rastrigin", "Schaffer F7", "Lunacek bi-Rastrigin",
        "Non-continuous Rastrigin", "Levy", "Schwefel", *_series("Hybrid", 10), *_series("Composition", 10),
    ), (10, 30, 50, 100), 1e-8, biases=tuple(range(100, 3001, 100)), shared_with={"CEC 2017": 30}, withdrawn=(2,),
          competition=_OF_2014_AND_2017),
    Suite("cec2022", "CEC 2022", (
        "Zakharov", "Rosenbrock", "Schaffer F7", "Non-continuous Rastrigin", "Levy",
        *_series("Hybrid", 3), *_series("Composition", 4),
    ), (10, 20), 1e-8, biases=(300, 400, 600, 800, 900, 1800, 2000, 2200, 2300, 2400, 2600, 2700),
          shared_with={"CEC 2022": 12}, competition=_OF_2022),
]}
# fmt: on


def suite_named(name: str) -> Suite:
    """An experiment has its suite at hand. This is for a name in a call, in a config or in stored runs."""
    if name not in SUITES:
        raise UserError(f"unknown suite {name!r}: choose from {', '.join(SUITES)}")
    return SUITES[name]


def benchmark(suite: str, function: int, dim: int | None = None, *, noise: bool = True, **switches: Any) -> "Benchmark":
    """A function of one of our suites.

    Args:
        suite: Its name, such as `cec2005`.
        function: Its number, from 1 as in the papers. `cec2017` has 1 and 3 to 30, as its organisers' code does.
        dim: The number of variables. It may be left out for `cec2013lsgo`.
        noise: `False` silences the noisy functions of `cec2005`.
        switches: Other versions of the suite, such as `shifted=True`. `docs/benchmarks.md` lists them.

    Returns:
        An object that gives a float for a point and an array for rows of points, with the bias included. It has `name`,
        `dim`, `bounds`, `bounded`, which is false if those only say where to start, and `bias`, its least value.
    """
    known = suite_named(suite)
    if suite == "cec2013lsgo" and function in (13, 14) and dim == 905:
        dim = None  # their true size; tables list the whole suite under 1000
    dim = known.check(function, dim)
    if unknown := switches.keys() - set(known.switches):
        raise UserError(f"{suite} has no switch {min(unknown)!r}; it has {', '.join(known.switches) or 'none'}")
    make = partial(benchmark, suite, function, dim, noise=noise, **switches)
    build = importlib.import_module(known.module).build
    if "noise" in inspect.signature(build).parameters:
        switches["noise"] = noise
    return replace(
        build(f"{suite} F{function} ({known.functions[function - 1]})", function, dim, **switches), make=make
    )
