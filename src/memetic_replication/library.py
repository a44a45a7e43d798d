"""`minimize()`: the algorithms that made the record, on a benchmark or on any Python function."""

import copy
import inspect
import math
import numbers
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import OptimizeResult
from threadpoolctl import threadpool_limits

from memetic_replication.algorithms.registry import load_method
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, READINGS
from memetic_replication.config.settings import trace_points
from memetic_replication.config.validation import validate
from memetic_replication.errors import UserError
from memetic_replication.numerics.streams import Stream
from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.callables import OnBest, PythonFunction
from memetic_replication.problems.limits import limits_of
from memetic_replication.problems.search_space import SearchSpace
from memetic_replication.problems.user_problem import Problem
from memetic_replication.user_code import is_external


def _whole(value: Any, name: str, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or value % 1 != 0 or value < least:
        raise UserError(f"{name} must be a whole number from {least} up, not {value!r}")
    return int(value)  # type: ignore[call-overload]


def _start(x0: ArrayLike, lower: np.ndarray, upper: np.ndarray, bounded: bool) -> np.ndarray:
    try:
        start = np.array(x0, float, ndmin=1).reshape(len(lower))
    except (TypeError, ValueError):
        raise UserError(f"x0 must hold {len(lower)} numbers, one for each pair of bounds") from None
    allowed = (lower <= start) & (start <= upper) if bounded else np.isfinite(start)
    outside = np.flatnonzero(~allowed)
    if outside.size:
        variable = outside[0]
        raise UserError(
            f"x0[{variable}] is {start[variable]}, outside its bounds ({lower[variable]}, {upper[variable]})"
        )
    return start


def _takes_a_keyword(callback: Callable[..., Any]) -> bool:
    """Whether it has SciPy's form, `callback(*, intermediate_result)`."""
    try:
        parameter = inspect.signature(callback).parameters.get("intermediate_result")
    except ValueError:  # some built-in functions have no signature
        return False
    return parameter is not None and parameter.kind == parameter.KEYWORD_ONLY


def _on_best(callback: Callable[..., Any], bias: float) -> OnBest:
    """Passes each new best point to the callback, and says whether that ends the run."""
    by_keyword = _takes_a_keyword(callback)

    def on_best(x: np.ndarray, value: float, calls: int) -> bool:
        best = OptimizeResult(x=x, fun=value + bias, nfev=calls)
        try:
            return bool(callback(intermediate_result=best) if by_keyword else callback(best))
        except StopIteration:
            return True

    return on_best


def minimize(
    fun: Callable[..., Any] | Problem,
    bounds: Any = None,
    *,
    method: str = "mde-dc",
    budget: int | None = None,
    seed: int | np.random.Generator | None = None,
    x0: ArrayLike | None = None,
    args: Any = (),
    reading: str = AS_WRITTEN,
    options: Mapping[str, Any] | None = None,
    callback: Callable[..., Any] | None = None,
    batches: bool = False,
) -> OptimizeResult:
    """Minimise a function within a budget of evaluations, with the code that made the record.

    Your function gets exactly `nfev` points, finite differences included, and never outside the bounds. NaN counts
    as the worst value. Its exceptions and Ctrl-C reach you.

    Args:
        fun: Takes a point as a NumPy array and gives a number. It may be a benchmark or a `Problem`.
        bounds: Finite `(low, high)` pairs, or a `scipy.optimize.Bounds`. A variable with `low == high` is held fixed.
            A benchmark or a `Problem` brings its own.
            Where ranges differ more than a millionfold, the methods that use CMA-ES search
            in a box of equal sides, which is mapped onto yours.
        method: The name of one of our methods.
        budget: Evaluations, by default 5000 for each variable. A budget under the population's size just ends early.
        seed: A whole number from 0, or a NumPy `Generator` to draw one from.
        x0: A point that is evaluated first, and starts the search.
        args: Further arguments of your function, after the point.
        reading: `as-written` for the parameters that the method's paper describes, or `as-run` for those that its
            authors evidently ran.
        options: Replace some of the method's parameters.
        callback: Gets `x`, `fun` and `nfev` at each new best point, as its argument or as SciPy's keyword
            `intermediate_result`. It ends the run by returning `True` or raising `StopIteration`.
        batches: If true, your function gets rows of points, and gives a number for each. `docs/methods.md` says which
            methods pass a whole generation; the others pass one row. The result is the same as point by point, so the
            rows after a point that ends the run are not counted.

    Returns:
        A `scipy.optimize.OptimizeResult` with `x`, `fun`, `nfev`, `success`, `message`, the `seed` that repeats the
        run, and `trace`: about 100 rows of an evaluation count and the best value up to it.
    """
    if isinstance(fun, Problem):
        bounds = fun.bounds if bounds is None else bounds
        batches = batches or fun.batches
        fun = fun.fun
    if not callable(fun):
        raise UserError(f"fun must be callable, not {type(fun).__name__}")
    if callback is not None and not callable(callback):
        raise UserError(f"callback must be callable, not {type(callback).__name__}")
    if is_external(method):
        raise UserError(f"{method} is not one of our methods: call it yourself, or run it with `memrep bench`")
    if reading not in READINGS:
        raise UserError(f"reading must be {' or '.join(map(repr, READINGS))}, not {reading!r}")
    optimiser = load_method(method)
    departures = optimiser.as_run if reading == AS_RUN else {}
    values = {**optimiser.defaults, **departures, **dict(options or {})}
    parameters = validate(optimiser.parameters, values, f"options of {method}: ")
    if not isinstance(args, tuple):
        args = (args,)
    problem = fun if isinstance(fun, Benchmark) else None
    if problem and args:
        raise UserError(f"{problem.name} takes no args")
    lower, upper = limits_of(problem.bounds if problem and bounds is None else bounds)
    if problem and len(lower) != problem.dim:
        raise UserError(f"{problem.name} has {problem.dim} variables, but bounds has {len(lower)} pairs")
    if not (lower < upper).any():
        raise UserError("every variable has low == high, so there is nothing to search")
    budget = min(_whole(5000 * len(lower) if budget is None else budget, "budget", 1), 2**60)
    if isinstance(seed, np.random.Generator):
        seed = int.from_bytes(seed.bytes(16))
    seeds = np.random.SeedSequence(None if seed is None else _whole(seed, "seed", 0))
    search_seed, noise_seed = seeds.spawn(2)
    bias = problem.bias if problem else 0.0
    bounded = not problem or problem.bounded or bounds is not None
    start = None if x0 is None else _start(x0, lower, upper, bounded)
    space = SearchSpace(lower, upper, start, evened=optimiser.needs_even_ranges)
    if problem and problem.noise is not None:
        problem = copy.copy(problem)  # with noise of its own, which no other thread draws from
        problem.seed_noise(noise_seed)
    on_best = _on_best(callback, bias) if callback is not None else None
    function = PythonFunction(replace(problem, bias=0.0) if problem else fun, args, space, on_best, batches)
    source = problem if problem and callback is None and space.is_plain else function
    checkpoints = trace_points(budget)
    evaluator = source.evaluator(budget, checkpoints, box=space.box(bounded), start=space.start, keeps_best_point=True)
    with threadpool_limits(1), function.guarded():
        optimiser.run(evaluator, Stream.seeded(search_seed), parameters)

    found, used = evaluator.best_error < math.inf, evaluator.used
    steps = [row for row in zip(checkpoints, evaluator.best_errors() + bias, strict=True) if row[0] < used]
    ending = "the budget is spent" if used == budget else "the objective returned -inf"
    ending = "the callback ended the run" if function.stopped else ending
    return OptimizeResult(
        x=space.whole_point(evaluator.best_point),
        fun=evaluator.best_error + bias,
        nfev=used,
        success=found and not function.stopped,
        message=ending if found else f"{ending}, and every value was NaN or infinite",
        seed=seeds.entropy,
        trace=np.array([*steps, (used, evaluator.best_error + bias)]),
    )
