"""The ISDA 2009 scalability workshop: CEC 2008's F1-F6 (Tang et al. 2007) and five unshifted functions."""

import numpy as np

from memetic_replication.errors import UserError
from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.blocks import Block
from memetic_replication.problems.data import OPFUNU, read_array
from memetic_replication.problems.shifted import off_centre, shifted_block
from memetic_replication.problems.suites import suite_named

# block, half-width of the range, shift file
_FUNCTIONS = [
    (Block.SPHERE, 100.0, "sphere"),
    (Block.SCHWEFEL_2_21, 100.0, "schwefel"),
    (Block.ROSENBROCK, 100.0, "rosenbrock"),
    (Block.RASTRIGIN, 5.0, "rastrigin"),
    (Block.GRIEWANK, 600.0, "griewank"),
    (Block.ACKLEY, 32.0, "ackley"),
    (Block.SCHWEFEL_2_22, 10.0, None),
    (Block.SCHWEFEL_1_2, 65.536, None),
    (Block.EXTENDED_F10, 100.0, None),
    (Block.BOHACHEVSKY, 15.0, None),
    (Block.SCHAFFER, 100.0, None),
]


def build(
    name: str, function: int, dim: int, unshifted: bool = False, shifted: bool = False, shift: np.ndarray | None = None
) -> Benchmark:
    """`unshifted` moves the optima of F1-F6 to the centre, and `shifted` moves those of F7-F11 away from it.

    `shift` replaces the packaged optimum, which is the organisers' rounded by up to 5e-7.
    """
    if shifted and unshifted:
        raise UserError("isda2009 cannot be both shifted and unshifted; leave out one of the two switches")
    block, limit, file = _FUNCTIONS[function - 1]
    if shift is None:
        if file and not unshifted:
            shift = read_array(OPFUNU, f"data_2008/{file}_shift_func_data")
        else:
            shift = off_centre(dim, limit) if shifted else np.zeros(dim)
    objective = shifted_block(block, shift[:dim], offset=1.0 if block == Block.ROSENBROCK else 0.0)
    return Benchmark(*objective, name, dim, (-limit, limit), suite_named("isda2009").bias(function))
