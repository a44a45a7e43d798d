"""exp and log for Python callers, with the same bits on every platform, unlike NumPy's and the C library's."""

from memetic_replication.numerics.elementary import scalar_exp, scalar_log
from memetic_replication.numerics.jit import compiled


@compiled
def exp(x: float) -> float:
    return scalar_exp(x)


@compiled
def log(x: float) -> float:
    return scalar_log(x)


def power(base: float, exponent: float) -> float:
    return exp(exponent * log(base))
