"""A user's own optimiser, `optimise(fun, bounds, budget, seed)`, as one of our methods.

Each run has a forked process of its own. So nothing carries over from run to run, and a run ends at its budget
whatever the optimiser does about it.
"""

import inspect
import os
import pickle
import random
import select
import signal
import sys
import traceback
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Any, NoReturn

import numpy as np
from pydantic import BaseModel, ConfigDict

from memetic_replication.algorithms.method import Method
from memetic_replication.errors import UserError
from memetic_replication.numerics.streams import Stream, below
from memetic_replication.problems.counted import counted_function
from memetic_replication.problems.evaluator import Evaluator
from memetic_replication.user_code import import_function

_RESULTS = "used", "best_error", "checkpoints_passed", "outside"
_SECONDS_TO_CLEAN_UP = 1.0


class RunFailed(UserError):
    """The optimiser raised, or its process died."""


class BudgetSpent(BaseException):
    """Raised into the optimiser when its run is over. `except Exception` does not catch it."""


class Keywords(BaseModel):
    """Passed on to the optimiser as they are."""

    model_config = ConfigDict(extra="allow", frozen=True)


def _described(failure: BaseException) -> str:
    frames = [
        frame for frame in traceback.extract_tb(failure.__traceback__) if "memetic_replication" not in frame.filename
    ]
    place = f" ({frames[-1].filename}, line {frames[-1].lineno})" if frames else ""
    return f"{type(failure).__name__}: {failure}{place}"


def _run_in_child(call: Callable[[Callable[[Any], Any]], Any], evaluator: Evaluator, pipe: int) -> NoReturn:
    reported = stopped = False

    def report(failure: str = "") -> None:
        nonlocal reported
        if not reported:
            reported, results = True, {name: getattr(evaluator, name) for name in _RESULTS}
            os.write(pipe, pickle.dumps((failure[:2000], results, evaluator.trace.tolist())))

    def leave() -> NoReturn:
        with suppress(OSError, ValueError):
            sys.stdout.flush()
        os._exit(0)

    def over() -> NoReturn:
        nonlocal stopped
        if stopped:  # it swallowed the exception, and asks for more
            leave()
        stopped = True
        raise BudgetSpent

    try:
        call(counted_function(evaluator, over, report))
        report("" if evaluator.used else "it returned without calling fun")
    except BaseException as failure:
        report(_described(failure))
    finally:
        leave()


def load_optimiser(name: str, keywords: Iterable[str] = ()) -> Callable[..., Any]:
    """Import the function, and check that it takes our four arguments and these keywords."""
    function = import_function(name)
    try:
        inspect.signature(function).bind("fun", "bounds", "budget", "seed", **dict.fromkeys(keywords))
    except (TypeError, ValueError) as error:
        wanted = ", ".join(["fun", "bounds", "budget", "seed", *keywords])
        raise UserError(f"{name} must take ({wanted}): {error}") from None
    return function


def _run_optimiser(name: str, evaluator: Evaluator, stream: Stream, p: Keywords) -> None:
    if evaluator.counts_generations:
        raise UserError(f"{name} needs a budget of evaluations, not of generations")
    function, box, seed = load_optimiser(name, p.model_dump()), evaluator.box, 1 + below(stream, 2**31 - 2)
    bounds = list(zip(box.corner[: box.dim].tolist(), (box.corner + box.width)[: box.dim].tolist(), strict=True))

    def call(fun: Callable[[Any], Any]) -> None:
        random.seed(seed)  # for optimisers that use the global generators
        np.random.seed(seed)
        function(fun, bounds, evaluator.budget, seed, **p.model_dump())

    counted_function(evaluator, sys.exit, print)  # compiles once, before the fork
    sys.stdout.flush()
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        os.close(reading)
        _run_in_child(call, evaluator, writing)
    os.close(writing)
    try:
        with os.fdopen(reading, "rb") as pipe:
            try:
                failure, results, trace = pickle.load(pipe)
            except EOFError:
                failure = "its process died"
            select.select([pipe], [], [], _SECONDS_TO_CLEAN_UP)  # until it has gone
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
    if failure:
        raise RunFailed(f"{name} failed with seed {seed}: {failure}")
    evaluator.note_blas()  # for all we know
    evaluator.trace[:] = trace
    for attribute, value in results.items():
        setattr(evaluator, attribute, value)


def external_method(name: str) -> Method[Keywords]:
    return Method(Keywords, partial(_run_optimiser, name))
