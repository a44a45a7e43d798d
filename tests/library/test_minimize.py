import copy
import os
import pickle
import signal
import sys
import threading

import numpy as np
import pytest
from scipy.optimize import Bounds, OptimizeResult
from support import SHORT_PHASES, call

from memetic_replication import benchmark, minimize
from memetic_replication.algorithms.registry import method_names
from memetic_replication.errors import UserError

every_method = pytest.mark.parametrize("method", method_names())


def sphere(x):
    return float(np.sum((x - 0.3) ** 2))


def watched(method, function, bounds, budget):
    seen = []

    def objective(x):
        seen.append(x.copy())
        value = function(x)
        x[:] = np.nan  # must do no harm
        return value

    result = minimize(objective, bounds, method=method, budget=budget, seed=3, options=SHORT_PHASES.get(method))
    lower, upper = np.transpose(bounds)
    assert len(seen) == result.nfev == budget
    assert ((lower <= np.array(seen)) & (np.array(seen) <= upper)).all()
    return result, seen


@every_method
@pytest.mark.parametrize(
    "bounds",
    [[(-1, 1)], [(-1, 1)] * 5, [(0, 1e-9), (-1e6, 1e6), (2, 2), (0.1, 0.7), (-5, -4)]],
    ids=["one variable", "cube", "unequal"],
)
@pytest.mark.parametrize("budget", [1, 7, 3001])
def test_the_budget_is_spent_exactly_within_the_bounds(method, bounds, budget):
    result, seen = watched(method, sphere, bounds, budget)
    best_so_far = np.minimum.accumulate([sphere(x) for x in seen])
    assert isinstance(result, OptimizeResult)
    assert result.fun == sphere(result.x) == best_so_far[-1]
    assert result.trace[[0, -1], 0].tolist() == [1, budget]
    assert (result.trace[:, 1] == best_so_far[result.trace[:, 0].astype(int) - 1]).all()


@every_method
@pytest.mark.parametrize("bad", [np.nan, np.inf, 1e308])
def test_nan_counts_as_worst(method, bad):
    result, _ = watched(method, lambda x: bad if x[0] > -0.5 else sphere(x), [(-1, 1)] * 3, 3000)
    assert result.x[0] <= -0.5
    result, _ = watched(method, lambda x: bad, [(-1, 1)] * 3, 3000)
    assert result.success == (bad == 1e308)


@pytest.mark.parametrize("method", [name for name in method_names() if name != "random-search"])
def test_it_beats_random_search_and_treats_a_benchmark_as_any_function(method):
    f, arguments = benchmark("classic", 2, 6, shifted=True), {"method": method, "budget": 12_000, "seed": 1}
    arguments["options"] = {"restart": "never"} if method == "imde" else SHORT_PHASES.get(method)
    compiled, plain = minimize(f, **arguments), minimize(lambda x: f(x), f.bounds, **arguments)
    assert (compiled.x == plain.x).all()
    assert (compiled.trace == plain.trace).all()
    assert compiled.fun < f(np.random.default_rng(0).uniform(-100, 100, (12_000, 6))).min() / 2


@every_method
def test_the_objectives_exception_reaches_the_caller(method):
    calls = []

    def failing(x):
        calls.append(x)
        return 1 / (150 - len(calls))

    with pytest.raises(ZeroDivisionError):
        minimize(failing, [(0, 1)] * 3, method=method, budget=1000)
    assert len(calls) == 150


@pytest.fixture
def interruptible():
    """A script's background jobs inherit an ignored SIGINT, and Python then installs no handler."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.usefixtures("interruptible")
@pytest.mark.parametrize("compiled", [False, True])
@pytest.mark.parametrize("method", ["de", "ipop-cma-es", "pro-sade"])
def test_ctrl_c_reaches_the_caller(method, compiled):
    f = benchmark("classic", 4, 10)
    minimize(f, method=method, budget=500)
    timer = threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        minimize(f if compiled else sphere, f.bounds, method=method, budget=10**9)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


@pytest.mark.parametrize("by_raising", [False, True])
def test_the_callback_sees_each_new_best_and_can_stop_the_run(by_raising):
    f, seen = benchmark("isda2009", 1, 5), []

    def callback(best):
        seen.append(best)
        if best.fun < -449 and by_raising:
            raise StopIteration
        return best.fun < -449

    result = minimize(f, seed=1, callback=callback)
    assert (result.fun, result.nfev, result.success) == (seen[-1].fun, seen[-1].nfev, False)
    assert seen[-2].fun >= -449 > result.fun == f(result.x)


def test_a_callback_may_take_its_argument_by_scipys_keyword():
    seen = []

    def callback(*, intermediate_result):
        seen.append(intermediate_result.fun)

    assert minimize(benchmark("isda2009", 1, 5), seed=1, budget=500, callback=callback).fun == seen[-1] < seen[0]


def test_the_reported_seed_repeats_a_run_with_scipys_bounds():
    first = minimize(sphere, Bounds([-1, -2], [1, 2]), budget=200)
    assert minimize(sphere, [(-1, 1), (-2, 2)], budget=200, seed=first.seed).fun == first.fun


@every_method
def test_x0_comes_first_and_the_search_goes_on_from_it(method):
    seen, centre = [], np.linspace(-70, 80, 6)

    def needle(x, width):  # flat, except near x0
        seen.append(x)
        return min(np.abs(x - centre).sum() / width, 1.0)

    options = {"ipop-cma-es": {"first_step": 1e-3}}.get(method, SHORT_PHASES.get(method))
    result = minimize(
        needle, [(-100, 100)] * 6, x0=centre + 0.5, args=20, method=method, budget=3000, seed=1, options=options
    )
    assert (seen[0] == centre + 0.5).all()
    assert result.fun <= 0.15
    assert result.fun < 0.15 or method not in ("mts-ls1", "ipop-cma-es", "ihdels", "ma-lsch-mts2", "mde-dc")


def test_a_generator_is_a_seed_that_moves_on():
    generator = np.random.default_rng(5)
    first, second = (minimize(sphere, [(0, 1)] * 2, budget=99, seed=generator) for _ in range(2))
    assert first.fun != second.fun
    for seed in np.random.default_rng(5), first.seed:
        assert minimize(sphere, [(0, 1)] * 2, budget=99, seed=seed).fun == first.fun


@every_method
def test_very_unequal_ranges_are_solved_about_as_well_as_equal_ones(method):
    def best(half):
        options = {"restart": "never"} if method == "imde" else SHORT_PHASES.get(method)
        arguments = {"method": method, "budget": 8000, "seed": 1, "options": options}
        return minimize(lambda x: sphere(x / half), np.c_[-half, half], **arguments).fun

    assert best(10.0 ** np.arange(-6, 7, 3)) < max(1e-9, 100 * best(np.full(5, 5.0)))


def test_mts_ls1_leaves_a_region_of_infinite_values():
    def half_infinite(x):
        return np.inf if x[0] < 0 else x @ x

    assert (
        max(minimize(half_infinite, [(-5, 5)] * 4, method="mts-ls1", seed=s, budget=2000).fun for s in range(20)) < 1e-6
    )


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda f: pickle.loads(pickle.dumps(f))])
def test_a_copy_of_a_benchmark_gives_the_same_values_and_noise(clone):
    for f in benchmark("cec2005", 4, 10), benchmark("classic", 4, 10, shifted=True), benchmark("cec2013lsgo", 13):
        x = np.ones((3, f.dim))
        f(x)
        assert (clone(f)(x) == f(x)).all()


def test_the_as_run_reading_is_the_papers_departures():
    def best(**arguments):
        return minimize(sphere, [(-1, 1)] * 12, method="de", budget=2000, seed=1, **arguments).fun

    departed = {"crossover": "short-exponential", "ties_win": True, "replacement": "generational"}
    assert best(reading="as-run") == best(options=departed) != best()


def test_it_works_in_a_forked_process():
    script = """
import multiprocessing
from memetic_replication import benchmark, minimize
def best(seed):
    return minimize(benchmark("classic", 1, 3), method="mts-ls1", budget=50, seed=seed).fun
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(best, [1, 2]) == [best(1), best(2)])
"""
    assert call(sys.executable, "-c", script) == (0, "True\n")


def test_an_unbounded_benchmark_is_searched_beyond_its_starting_range():
    f = benchmark("cec2005", 7, 10)
    assert minimize(f, method="ipop-cma-es", budget=5000, seed=1).x.max() < 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"bounds": None}, "bounds are needed"),
        ({"bounds": []}, "bounds are empty"),
        ({"bounds": (0, 1)}, "pair of numbers"),
        ({"bounds": [(1, 0)]}, r"bounds\[0\]"),
        ({"bounds": [(0, 1), (0, None)]}, r"bounds\[1\]"),
        ({"bounds": [(1, 1)]}, "nothing to search"),
        ({"budget": 0}, "budget must be"),
        ({"budget": 2.5}, "budget must be"),
        ({"seed": -1}, "seed must be"),
        ({"x0": [0.5, 0.5]}, "x0 must hold 1 numbers"),
        ({"x0": [2]}, r"x0\[0\] is 2.0, outside"),
        ({"x0": [np.nan]}, r"x0\[0\] is nan"),
        ({"reading": "as-printed"}, "reading must be"),
        ({"method": "mine:optimise"}, "memrep bench"),
        ({"method": "mde"}, "unknown algorithm"),
        ({"options": {"populaton": 9}}, "did you mean population"),
        ({"options": {"population": 2}}, "population: 2 is not allowed"),
        ({"fun": lambda x: None}, "one real number"),
        ({"fun": lambda x: [1, 2]}, "one real number"),
        ({"fun": benchmark("classic", 1, 4)}, "has 4 variables"),
    ],
)
def test_mistakes_are_named(arguments, message):
    with pytest.raises(UserError, match=message):
        minimize(**{"fun": sphere, "bounds": [(0, 1)]} | arguments)
