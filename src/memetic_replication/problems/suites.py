"""The list of suites, and `benchmark()`."""

import importlib
import inspect
import numbers
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any

from memetic_replication.errors import UserError

if TYPE_CHECKING:
    from memetic_replication.problems.benchmark import Benchmark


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

    @property
    def module(self) -> str:
        return f"memetic_replication.problems.{self.name}"

    def bias(self, function: int) -> float:
        return float(self.biases[function - 1]) if function <= len(self.biases) else 0.0

    def check(self, function: int, dim: int | None) -> int:
        """Return the dimension, or say what is wrong."""
        count, sizes = len(self.functions), self.dimensions
        if not isinstance(function, numbers.Integral) or not 1 <= function <= count:
            raise UserError(f"{self.name} has functions 1 to {count}, not {function!r}")
        if dim is None and len(sizes) == 1:
            return sizes[0]
        if not isinstance(dim, numbers.Integral) or dim not in sizes:
            allowed = f"{sizes[0]} to {sizes[-1]}" if isinstance(sizes, range) else ", ".join(map(str, sizes))
            raise UserError(f"{self.name} is defined for dimensions {allowed}, not {dim!r}")
        return int(dim)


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
]}
# fmt: on


def suite_named(name: str) -> Suite:
    """An experiment has its suite at hand. This is for a name in a call, in a config or in stored runs."""
    if name not in SUITES:
        raise UserError(f"unknown suite {name!r}: choose from {', '.join(SUITES)}")
    return SUITES[name]


def benchmark(suite: str, function: int, dim: int | None = None, *, noise: bool = True, **switches: Any) -> "Benchmark":
    """A function of one of the papers' suites.

    Args:
        suite: Its name, such as `cec2005`.
        function: Its number, from 1 as in the papers.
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
