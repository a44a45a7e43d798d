"""From a recipe of CEC 2014, 2017 or 2022, and the organisers' data, to a benchmark.

A recipe is a line of text. `rastrigin` is a simple function, and `rastrigin*` the same without its rotation.
`cigar:4 rastrigin:6` is a hybrid, with each block's share of the variables in tenths. `rastrigin(10,1) F17(20,1)` is
a composition, with each component's σ, λ and perhaps β. `F17` stands for that recipe of the same suite.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from memetic_replication.numerics.portable import power
from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.cec_blocks import Basic
from memetic_replication.problems.cec_mixture import Component, Group, mixture
from memetic_replication.problems.data import OPFUNU, read_array
from memetic_replication.problems.suites import suite_named

_COMPONENT = re.compile(r"(\S+)\((\S+)\)")
_TIER = 100.0  # β of component c is c times this, unless the recipe gives it


class _Block(NamedTuple):
    basic: Basic
    scale: float = 1.0  # of its variables, which maps ±100 onto the function's usual range


_BLOCKS = {
    "elliptic": _Block(Basic.SPHERE),
    "cigar": _Block(Basic.SPHERE),
    "discus": _Block(Basic.SPHERE),
    "zakharov": _Block(Basic.ZAKHAROV),
    "rosenbrock": _Block(Basic.ROSENBROCK, 0.02048),
    "grierosen": _Block(Basic.GRIEWANK_ROSENBROCK, 0.05),
    "rastrigin": _Block(Basic.RASTRIGIN, 0.0512),
    "ackley": _Block(Basic.ACKLEY),
    "griewank": _Block(Basic.GRIEWANK, 6.0),
    "weierstrass": _Block(Basic.WEIERSTRASS, 0.005),
    "scaffer6": _Block(Basic.SCAFFER_F6),
    "schaffer7": _Block(Basic.SCHAFFER_F7),
    "schwefel": _Block(Basic.SCHWEFEL, 10.0),
    "katsuura": _Block(Basic.KATSUURA, 0.05),
    "happycat": _Block(Basic.HAPPYCAT, 0.05),
    "hgbat": _Block(Basic.HGBAT, 0.05),
    "levy17": _Block(Basic.LEVY_2017),
    "levy22": _Block(Basic.LEVY_2022),
    "lunacek": _Block(Basic.LUNACEK, 0.2),
}


def _factors(name: str, size: int, centre: np.ndarray) -> np.ndarray:
    """What the block multiplies each of its variables by."""
    factors = np.full(size, _BLOCKS[name].scale)
    if name == "elliptic":
        factors *= [power(1000.0, variable / (size - 1)) for variable in range(size)]
    elif name == "cigar":
        factors[1:] *= 1000.0
    elif name == "discus":
        factors[0] *= 1000.0
    elif name == "lunacek":  # even in a hybrid, the code takes the signs from the start of the unpermuted shift
        factors[centre[:size] < 0] *= -1.0
    return factors


class _Data(NamedTuple):
    """Of one component."""

    folder: str
    function: int
    dim: int
    component: int

    @property
    def centre(self) -> np.ndarray:
        shifts = read_array(OPFUNU, f"{self.folder}/shift_data_{self.function}")
        return np.atleast_2d(shifts)[self.component, : self.dim]

    def _rows(self, kind: str) -> np.ndarray:
        first = self.component * self.dim
        return read_array(OPFUNU, f"{self.folder}/{kind}_{self.function}_D{self.dim}")[first : first + self.dim]

    @property
    def matrix(self) -> np.ndarray:
        return self._rows("M")

    @property
    def order(self) -> np.ndarray:
        return self._rows("shuffle_data").astype(int) - 1


def _simple(recipe: str, data: _Data) -> Component:
    name, centre = recipe.removesuffix("*"), data.centre
    factors, basic = _factors(name, data.dim, centre), _BLOCKS[name].basic
    if recipe.endswith("*"):
        return Component([Group(basic, data.dim)], centre, None, factors)
    if basic == Basic.LUNACEK:  # its signs come before the rotation
        return Component([Group(basic, data.dim, reads_the_diagonal=True)], centre, data.matrix * factors, factors)
    return Component([Group(basic, data.dim)], centre, factors[:, None] * data.matrix, factors)


def _hybrid(recipe: str, data: _Data) -> Component:
    centre, permuted = data.centre, data.matrix[data.order]
    groups, rows, start = [], [], 0
    for part in recipe.split():
        name, tenths = part.split(":")
        size = int(tenths) * data.dim // 10
        first = 0 if name == "schaffer7" else start  # the code gives it the first variables, and not its own
        groups.append(Group(_BLOCKS[name].basic, size))
        rows.append(_factors(name, size, centre)[:, None] * permuted[first : first + size])
        start += size
    return Component(groups, centre, np.concatenate(rows), np.ones(data.dim))


def _component(recipe: str, data: _Data) -> Component:
    return _hybrid(recipe, data) if ":" in recipe else _simple(recipe, data)


def _composition(recipe: str, recipes: Mapping[int, str], data: _Data) -> list[Component]:
    components = []
    for c, (part, numbers) in enumerate(_COMPONENT.findall(recipe)):
        width, height, *given_base = map(float, numbers.split(","))
        own_recipe = recipes[int(part[1:])] if part.startswith("F") else part
        component = _component(own_recipe, data._replace(component=c))
        base = given_base[0] if given_base else _TIER * c
        components.append(component._replace(width=width, height=height, base=base))
    return components


def from_recipe(year: int, recipes: Mapping[int, str], name: str, function: int, dim: int) -> Benchmark:
    recipe, data = recipes[function], _Data(f"data_{year}", function, dim, component=0)
    components = _composition(recipe, recipes, data) or [_component(recipe, data)]
    return Benchmark(*mixture(components), name, dim, (-100.0, 100.0), suite_named(f"cec{year}").bias(function))
