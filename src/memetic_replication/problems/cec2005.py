"""The CEC 2005 suite (Suganthan, Hansen, Liang, Deb, Chen, Auger and Tiwari 2005), as its C code computes it."""

import math
from typing import Any

import numpy as np

from memetic_replication.numerics.portable import power
from memetic_replication.numerics.streams import Stream
from memetic_replication.numerics.structs import Struct
from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.blocks import Block
from memetic_replication.problems.composed import Component, blend, schwefel_2_13
from memetic_replication.problems.data import OPFUNU, read_array
from memetic_replication.problems.shifted import shifted_block
from memetic_replication.problems.suites import suite_named

_RANGES = dict.fromkeys(range(1, 7), (-100.0, 100.0)) | {7: (0.0, 600.0), 8: (-32.0, 32.0), 11: (-0.5, 0.5)}
_RANGES |= {12: (-math.pi, math.pi), 13: (-3.0, 1.0), 14: (-100.0, 100.0), 25: (2.0, 5.0)}

# block, file of the optimum, file of the matrix
_SIMPLE = {
    1: (Block.SPHERE, "sphere", ""),
    2: (Block.SCHWEFEL_1_2, "schwefel_102", ""),
    3: (Block.SPHERE, "high_cond_elliptic_rot", "elliptic"),
    4: (Block.SCHWEFEL_1_2, "schwefel_102", ""),
    6: (Block.ROSENBROCK, "rosenbrock", ""),
    7: (Block.GRIEWANK, "griewank", "griewank"),
    8: (Block.ACKLEY, "ackley", "ackley"),
    9: (Block.RASTRIGIN, "rastrigin", ""),
    10: (Block.RASTRIGIN, "rastrigin", "rastrigin"),
    11: (Block.WEIERSTRASS, "weierstrass", "weierstrass"),
    13: (Block.GRIEWANK_ROSENBROCK, "EF8F2", ""),
    14: (Block.SCAFFER_F6, "E_ScafferF6", "E_ScafferF6"),
}

# fmt: off
# The blocks, widths σ and stretches λ of the four compositions
_COMPOSITIONS: dict[int, tuple[str, tuple[float, ...], tuple[float, ...]]] = {
    1: ("RASTRIGIN RASTRIGIN WEIERSTRASS WEIERSTRASS GRIEWANK GRIEWANK ACKLEY ACKLEY SPHERE SPHERE",
        (1, 1, 1, 1, 1, 1, 1, 1, 1, 1),
        (1, 1, 10, 10, 1 / 12, 1 / 12, 5 / 32, 5 / 32, 1 / 20, 1 / 20)),
    2: ("ACKLEY ACKLEY RASTRIGIN RASTRIGIN SPHERE SPHERE WEIERSTRASS WEIERSTRASS GRIEWANK GRIEWANK",
        (1, 2, 1.5, 1.5, 1, 1, 1.5, 1.5, 2, 2),
        (5 / 16, 5 / 32, 2, 1, 1 / 10, 1 / 20, 20, 10, 1 / 6, 1 / 12)),
    3: ("SCAFFER_F6 SCAFFER_F6 RASTRIGIN RASTRIGIN GRIEWANK_ROSENBROCK GRIEWANK_ROSENBROCK WEIERSTRASS "
        "WEIERSTRASS GRIEWANK GRIEWANK",
        (1, 1, 1, 1, 1, 2, 2, 2, 2, 2),
        (1 / 4, 1 / 20, 5, 1, 5, 1, 50, 10, 1 / 8, 1 / 40)),
    4: ("WEIERSTRASS SCAFFER_F6 GRIEWANK_ROSENBROCK ACKLEY RASTRIGIN GRIEWANK SCAFFER_F6 RASTRIGIN SPHERE SPHERE",
        (2, 2, 2, 2, 2, 2, 2, 2, 2, 2),
        (10, 1 / 4, 1, 5 / 32, 1, 1 / 20, 1 / 10, 1, 1 / 20, 1 / 20)),
}
# fmt: on

Objective = tuple[Any, Struct, int]


def _read(name: str) -> np.ndarray:
    return read_array(OPFUNU, f"data_2005/{name}")


def _elliptic(matrix: np.ndarray) -> np.ndarray:
    """The elliptic function is the sphere, with its outputs stretched by up to 1000."""
    return matrix * np.array([[power(1000.0, row / (len(matrix) - 1))] for row in range(len(matrix))])


def _simple(function: int, dim: int, stream: Stream, noisy: bool) -> Objective:
    if function == 12:
        data = _read("data_schwefel_213")
        return schwefel_2_13(data[:dim, :dim], data[100 : 100 + dim, :dim], data[200, :dim])
    if function == 5:
        data = _read("data_schwefel_206")
        optimum = data[0, :dim].copy()
        optimum[: math.ceil(dim / 4)], optimum[3 * dim // 4 - 1 :] = -100, 100
        return blend([Component(Block.SCHWEFEL_2_21, optimum, data[1 : dim + 1, :dim])], stream)
    block, optimum_file, matrix_file = _SIMPLE[function]
    optimum = _read(f"data_{optimum_file}")[:dim].copy()
    if function == 4:
        return blend([Component(block, optimum, np.eye(dim))], stream, 0.4 * noisy)
    if not matrix_file:
        return shifted_block(block, optimum, offset=1.0 if function in (6, 13) else 0.0)
    if function == 8:
        optimum[::2] = -32
    matrix = _read(f"{matrix_file}_M_D{dim}").T  # the suite multiplies a row vector from the left
    return blend([Component(block, optimum, _elliptic(matrix) if function == 3 else matrix)], stream)


def _composition(function: int, dim: int, stream: Stream, noisy: bool) -> Objective:
    family = (function - 12) // 3
    blocks, widths, stretches = _COMPOSITIONS[family]
    centres = _read(f"data_hybrid_func{family}")[:, :dim].copy()
    matrices = _read(f"hybrid_func{family}_{'HM' if function == 22 else 'M'}_D{dim}").reshape(10, dim, dim)
    if family == 2:
        centres[9] = 0
    if function == 19:
        widths, stretches = (0.1, *widths[1:]), (1 / 64, *stretches[1:])
    if function == 20:
        centres[0, 1::2] = 5
    components = []
    for c, block in enumerate(blocks.split()):
        matrix = (np.eye(dim) if function == 15 else matrices[c].T) / stretches[c]
        component = Component(Block[block], centres[c], matrix, width=widths[c])
        if family == 4:
            matrix = _elliptic(matrix) if c == 8 else matrix
            component = component._replace(matrix=matrix, snapped=c in (6, 7), noise=0.1 * (noisy and c == 9))
        components.append(component)
    return blend(components, stream, 0.2 * (noisy and function == 17), stepped=function == 23)


def build(
    name: str, function: int, dim: int, noise: bool = True, confined: bool = False, unbounded: bool = False
) -> Benchmark:
    """`confined` turns the starting ranges of F7 and F25 into bounds, which shut their optima out.

    `unbounded` does the reverse, for any function.
    """
    stream = Stream.seeded(np.random.SeedSequence(0))
    objective = (_simple if function < 15 else _composition)(function, dim, stream, noise)
    bias = suite_named("cec2005").bias(function)
    bounded = not unbounded and (confined or function not in (7, 25))
    return Benchmark(*objective, name, dim, _RANGES.get(function, (-5.0, 5.0)), bias, bounded, stream)
