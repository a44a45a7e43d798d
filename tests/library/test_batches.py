"""A function that takes rows of points, and a `Problem`."""

import numpy as np
import pytest
from support import SHORT_PHASES

from memetic_replication import Problem, minimize
from memetic_replication.algorithms.registry import method_names
from memetic_replication.errors import UserError

BOUNDS = [(-5, 5), (0, 1), (-1, 30), (2, 3)]


def bowl(x):
    return np.sum((x - 0.7) ** 2, axis=-1)


def run(method, fun, **arguments):
    return minimize(fun, BOUNDS, method=method, budget=1001, seed=3, options=SHORT_PHASES.get(method), **arguments)


@pytest.mark.parametrize("method", method_names())
def test_batches_give_the_result_of_single_points(method):
    sizes = []

    def counted(points):
        sizes.append(len(points))
        assert points.shape[1:] == (4,)
        return bowl(points)

    together, alone = run(method, counted, batches=True), run(method, bowl)
    assert together.fun == alone.fun
    assert together.x.tolist() == alone.x.tolist()
    assert sum(sizes) == together.nfev == alone.nfev


@pytest.mark.parametrize("method", ["shade", "l-shade", "jso", "ipop-cma-es"])
def test_some_methods_pass_whole_generations(method):
    sizes = []
    run(method, lambda points: sizes.append(len(points)) or bowl(points), batches=True)
    assert np.median(sizes) >= 4


def test_too_few_values_are_refused():
    with pytest.raises(UserError, match="rows"):
        run("l-shade", lambda points: bowl(points)[:-1], batches=True)


def test_a_problem_brings_its_bounds():
    result = minimize(Problem("Bowl", bowl, BOUNDS), method="de", budget=1001, seed=3)
    assert result.fun == run("de", bowl).fun
