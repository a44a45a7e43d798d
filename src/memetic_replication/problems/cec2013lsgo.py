"""The CEC 2013 large-scale suite (Li, Tang, Omidvar, Yang and Qin 2013), as the organisers' C++ computes it."""

import numpy as np

from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.blocks import Block
from memetic_replication.problems.data import CEC2013LSGO, read_array
from memetic_replication.problems.grouped import Form, Group, grouped
from memetic_replication.problems.shifted import shifted_block
from memetic_replication.problems.warps import Warp

_ELLIPTIC = Form(Block.SPHERE, Warp.OSZ, 3.0)
_RASTRIGIN = Form(Block.RASTRIGIN, Warp.ASY, 0.5)
_ACKLEY = Form(Block.ACKLEY, Warp.ASY, 0.5)
_SCHWEFEL = Form(Block.SCHWEFEL_1_2, Warp.ASY, 0.0)
_PLAIN_ACKLEY = Form(Block.ACKLEY, Warp.NONE, 0.0)
_SPHERE = Form(Block.SPHERE, Warp.NONE, 0.0)

_FORMS = dict.fromkeys((1, 4, 8), _ELLIPTIC) | dict.fromkeys((2, 5, 9), _RASTRIGIN)
_FORMS |= dict.fromkeys((3, 6, 10), _ACKLEY) | dict.fromkeys((7, 11, 13, 14, 15), _SCHWEFEL)
_OVERLAP = 5


def _read(function: int, part: str) -> np.ndarray:
    return read_array(CEC2013LSGO, f"cdatafiles/F{function}-{part}")


def _groups(function: int, shift: np.ndarray) -> tuple[list[Group], Group | None]:
    if function in (1, 2, 3, 15):
        return [], Group(np.arange(len(shift)), shift)
    order, sizes = _read(function, "p").astype(int) - 1, _read(function, "s").astype(int)
    rotations = {size: _read(function, f"R{size}") for size in set(sizes)}
    groups, start = [], 0
    for index, (size, weight) in enumerate(zip(sizes, _read(function, "w"), strict=True)):
        variables = order[start - (_OVERLAP * index if function >= 13 else 0) :][:size]
        # In F14 each group has its own shift, so neighbours pull their shared variables apart.
        own_shift = shift[start : start + size] if function == 14 else shift[variables]
        groups.append(Group(variables, own_shift, weight, rotations[size]))
        start += size
    return groups, Group(order[start:], shift[order[start:]]) if function <= 7 else None


def build(name: str, function: int, dim: int, plain_ackley: bool = False, wide_bounds: bool = False) -> Benchmark:
    """The switches give the older forms of the suite behind the published columns: see `docs/benchmarks.md`."""
    shift = _read(function, "xopt")
    if function == 12:
        return Benchmark(*shifted_block(Block.ROSENBROCK, shift), name, dim, (-100.0, 100.0))
    form = _FORMS[function]
    limit = 100.0 if wide_bounds and function in (2, 3, 5) else {_RASTRIGIN: 5.0, _ACKLEY: 32.0}.get(form, 100.0)
    form = _PLAIN_ACKLEY if plain_ackley and form == _ACKLEY else form
    dim = 905 if function in (13, 14) else dim
    groups, rest = _groups(function, shift)
    objective = grouped(dim, groups, form, rest, _SPHERE if function == 7 else form)
    return Benchmark(*objective, name, dim, (-limit, limit))
