"""A user's own optimiser, `optimise(fun, bounds, budget, seed)`, as one of our methods.

Each run has a forked process of its own. So nothing carries over from run to run, and a run ends at its budget
whatever the optimiser does about it.
"""

import inspect
import logging
import os
import pickle
import random
import select
import signal
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple, NoReturn

import numpy as np
from pydantic import BaseModel, ConfigDict

from memetic_replication.algorithms.method import Method
from memetic_replication.errors import UserError
from memetic_replication.numerics.streams import Stream, below
from memetic_replication.problems.benchmark import COLUMNS_ADVICE
from memetic_replication.problems.counted import ONE_PROCESS, CountedFunction
from memetic_replication.problems.evaluator import Evaluator
from memetic_replication.processes import cleaning_up_on_sigterm, kill_descendants, kill_with_descendants
from memetic_replication.user_code import described, import_function

WARNINGS = logging.getLogger(__name__)  # of runs that finished, but may not have done what their author meant
_RESULTS = "used", "best_error", "checkpoints_passed", "outside"
_SECONDS_TO_CLEAN_UP = 1.0


class RunFailed(UserError):
    """The optimiser raised, or its process died."""


class BudgetSpent(BaseException):
    """Raised into the optimiser when its run is over. `except Exception` does not catch it."""


class Keywords(BaseModel):
    """Passed on to the optimiser as they are."""

    model_config = ConfigDict(extra="allow", frozen=True)


def how_it_ended(status: int) -> str:
    """Of a process that left no word, from the status that `os.wait` gives."""
    code = os.waitstatus_to_exitcode(status)
    if code >= 0:
        return f"its process died with exit status {code}"
    names = {known.value: known.name for known in signal.Signals}
    return f"its process died of {names.get(-code, f'signal {-code}')}"


class _Report(NamedTuple):
    failure: str
    warnings: list[str]
    results: dict[str, Any]  # the evaluator's attributes
    trace: list[float]


class _Child:
    """The process of one run. It reports once: at the last evaluation, or when the optimiser ends before that."""

    def __init__(self, evaluator: Evaluator, pipe: int) -> None:
        self._evaluator = evaluator
        self._pipe: int | None = pipe
        self._has_reported = self._was_stopped = False
        self._fun = CountedFunction(evaluator, self._over, self._report)
        os.register_at_fork(after_in_child=self._let_go_of_the_pipe)

    def _let_go_of_the_pipe(self) -> None:
        """The optimiser's own child processes must neither report nor keep the parent waiting."""
        if self._pipe is not None:
            os.close(self._pipe)
        self._pipe = None

    def _report(self, failure: str = "") -> None:
        if self._has_reported or self._pipe is None:
            return
        self._has_reported = True
        fun, warnings = self._fun, []
        if fun.was_called_by_a_child:
            failure = ONE_PROCESS
        elif fun.refusal and not failure:
            warnings.append(f"A call was refused, and the optimiser went on: {fun.refusal}.")
        elif fun.refusal not in failure:
            failure = f"{fun.refusal}. Then: {failure}"
        if fun.got_a_square_batch:
            warnings.append(f"fun got a square batch, and took each row for a point. {COLUMNS_ADVICE}.")
        results = {name: getattr(self._evaluator, name) for name in _RESULTS}
        os.write(self._pipe, pickle.dumps(_Report(failure[:2000], warnings, results, self._evaluator.trace.tolist())))

    def _leave(self) -> NoReturn:
        with suppress(OSError, ValueError):
            sys.stdout.flush()
        if self._pipe is not None:
            kill_descendants(os.getpid())
        os._exit(0)

    def _over(self) -> NoReturn:
        if self._was_stopped:  # it swallowed the exception, and asks for more
            self._leave()
        self._was_stopped = True
        raise BudgetSpent

    def run(self, optimise: Callable[[CountedFunction], Any]) -> NoReturn:
        try:
            try:
                optimise(self._fun)
            except SystemExit as exit:
                if exit.code not in (0, None):
                    raise
            self._report("" if self._evaluator.used else "it returned without calling fun")
        except BaseException as failure:
            self._report(described(failure))
        finally:
            self._leave()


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

    def optimise(fun: CountedFunction) -> None:
        random.seed(seed)  # for optimisers that use the global generators
        np.random.seed(seed)
        function(fun, bounds, evaluator.budget, seed, **p.model_dump())

    CountedFunction(evaluator, sys.exit, print)  # compiles once, before the fork
    sys.stdout.flush()
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        os.close(reading)
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        _Child(evaluator, writing).run(optimise)
    os.close(writing)
    report: _Report | None = None
    try:
        with cleaning_up_on_sigterm(), os.fdopen(reading, "rb") as pipe, suppress(EOFError):
            report = pickle.load(pipe)
            select.select([pipe], [], [], _SECONDS_TO_CLEAN_UP)  # until it has gone
    finally:
        kill_with_descendants(child)
        status = os.waitpid(child, 0)[1]
    if report is None or report.failure:
        raise RunFailed(f"{name} failed with seed {seed}: {report.failure if report else how_it_ended(status)}")
    for warning in report.warnings:
        WARNINGS.warning(warning)
    evaluator.note_blas()  # for all we know
    evaluator.trace[:] = report.trace
    for attribute, value in report.results.items():
        setattr(evaluator, attribute, value)


def external_method(name: str) -> Method[Keywords]:
    return Method(Keywords, partial(_run_optimiser, name))
