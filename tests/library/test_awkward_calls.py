"""What other people's optimisers do to a benchmark and to `fun`: points that are not finite, and threads."""

import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from memetic_replication import benchmark
from memetic_replication.problems.counted import CountedFunction
from memetic_replication.problems.suites import SUITES

FUNCTIONS = [(name, k) for name, suite in SUITES.items() for k in suite.numbers]


def counted(f):
    evaluator = f.evaluator(10**6, [10**6])
    return evaluator, CountedFunction(evaluator, sys.exit, print)


@pytest.mark.parametrize(("suite", "function"), FUNCTIONS)
def test_a_point_that_is_not_finite_gets_the_worst_value(suite, function):
    f = benchmark(suite, function, None if suite == "cec2013lsgo" else 10)
    evaluator, fun = counted(f)
    spoilt = st.dictionaries(st.integers(0, f.dim - 1), st.sampled_from([np.nan, np.inf, -np.inf]), min_size=1)

    @settings(max_examples=10)
    @given(spoilt, st.integers(0, 99))
    def check(variables, seed):
        x = np.random.default_rng(seed).uniform(*f.interval, f.dim)
        x[list(variables)] = list(variables.values())
        used = evaluator.used
        assert f(x) == f([x])[0] == fun(x) == evaluator.best_error == np.inf
        assert evaluator.used == used + 1

    check()


@pytest.fixture
def busy_threads():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    with ThreadPoolExecutor(4) as pool:
        yield pool
    sys.setswitchinterval(interval)


@pytest.mark.parametrize(("suite", "function"), [("cec2013lsgo", 8), ("isda2009", 7)])
def test_each_thread_gets_the_value_of_its_own_point(busy_threads, suite, function):
    f = benchmark(suite, function, 1000)
    evaluator, fun = counted(f)
    points = np.random.default_rng(1).uniform(-1, 1, (3000, 1000))
    wanted = f(points).tolist()
    assert list(busy_threads.map(f, points)) == wanted
    assert list(busy_threads.map(fun, points)) == wanted
    assert evaluator.used == len(points)


def test_a_square_batch_of_columns_gets_a_warning():
    f = benchmark("isda2009", 1, 5)
    with pytest.warns(UserWarning, match="transpose the batch"):
        f(np.arange(25.0).reshape(5, 5).T)
