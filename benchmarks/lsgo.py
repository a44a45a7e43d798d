"""CEC 2013 LSGO beside the organisers' C++, in the `cec2013lsgo` 2.2 package. See docs/performance.md."""

import contextlib
import tempfile

import numpy as np
from cec2013lsgo.cec2013 import Benchmark
from scipy.stats import gmean
from timing import microseconds

from memetic_replication import benchmark
from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.lanes import WIDTH, fma, join, load_two, store, zeros
from memetic_replication.numerics.structs import Struct
from memetic_replication.operators.population import Population
from memetic_replication.operators.quasi_newton import forward_differences
from memetic_replication.problems.blocks import Block
from memetic_replication.problems.warps import Warp

# The multiplications and multiply-adds for each variable, counted in the compiled loops
OF_A_WARP = {Warp.NONE: 1, Warp.OSZ: 47, Warp.ASY: 66}
OF_A_BLOCK = {Block.SPHERE: 1, Block.RASTRIGIN: 15, Block.ACKLEY: 14, Block.SCHWEFEL_1_2: 1, Block.ROSENBROCK: 4}
TURNS = 500_000


def multiplications(data: Struct) -> int:
    """That a full evaluation needs, if no bit of it is to change."""
    if not hasattr(data, "sizes"):
        return data.dim * OF_A_BLOCK[data.block]
    in_groups = sum(data.sizes**2) + sum(data.sizes) * (OF_A_WARP[data.group_warp] + OF_A_BLOCK[data.group_block])
    return in_groups + data.rest_size * (OF_A_WARP[data.rest_warp] + OF_A_BLOCK[data.rest_block])


@compiled
def multiply_and_add(values: np.ndarray) -> int:
    """As fast as the vector units can, in 48 independent lanes. Returns how often."""
    first, second = join(load_two(values, 0, 8), load_two(values, 16, 24)), load_two(values, 32, 40)
    for _ in range(TURNS):
        first, second = fma(first, 0.5, 1.0), fma(second, 0.5, 1.0)
    store(values, 0, first)
    store(values, 32, second)
    return TURNS * 6 * WIDTH


def measure(number: int) -> list[float]:
    ours, theirs = benchmark("cec2013lsgo", number), Benchmark().get_function(number)
    points = np.random.default_rng(number).uniform(*ours.interval, (50, 1000))
    own_points, evaluator = points[:, : ours.dim], ours.evaluator(10**9)
    np.testing.assert_allclose(ours(own_points), [theirs(x) for x in points], rtol=1e-9)
    point = Population.of(np.pad(own_points[0], (0, -ours.dim % 8)), evaluator)

    # Ours repeat, so that each rival runs for about as long and none is timed on a cold cache alone.
    def evaluate_points() -> int:
        return sum(len(ours(own_points)) for _ in range(10))

    def move_each_variable() -> int:
        for _ in range(10):
            forward_differences(point, ours.dim, evaluator, np.zeros(ours.dim))
        return 10 * ours.dim

    lanes = zeros(48)
    *times, multiplication = microseconds(
        lambda: len([theirs(x) for x in points]), evaluate_points, move_each_variable, lambda: multiply_and_add(lanes)
    )
    return [*times, multiplication * multiplications(ours.data)]


if __name__ == "__main__":
    print("function  organisers µs  full µs  ratio  of the limit  move µs  ratio")
    ratios = []
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):  # their code writes files
        for number in range(1, 16):
            theirs, full, move, limit = measure(number)
            ratios.append((theirs / full, limit / full, theirs / move))
            of_a_full_one = f"{full:8.2f} {theirs / full:6.1f} {limit / full:13.0%}"
            print(f"{number:8} {theirs:14.1f} {of_a_full_one} {move:8.3f} {theirs / move:6.0f}")
    print("geometric means: full {:.1f}, of the limit {:.0%}, move {:.0f}".format(*gmean(ratios)))
