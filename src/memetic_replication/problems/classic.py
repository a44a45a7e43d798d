"""The four textbook functions of the IMDE paper, with the ranges of its Table 1."""

import numpy as np

from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.blocks import Block
from memetic_replication.problems.shifted import off_centre, shifted_block

_FUNCTIONS = [(Block.GRIEWANK, 60.0), (Block.SCHWEFEL_1_2, 100.0), (Block.ROSENBROCK, 30.0), (Block.RASTRIGIN, 5.12)]


def build(name: str, function: int, dim: int, shifted: bool = False, unbounded: bool = False) -> Benchmark:
    """`shifted` moves the optimum off the origin and the diagonal; `unbounded` keeps the range for the start."""
    block, limit = _FUNCTIONS[function - 1]
    objective = shifted_block(block, off_centre(dim, limit) if shifted else np.zeros(dim))
    return Benchmark(*objective, name, dim, (-limit, limit), bounded=not unbounded)
