"""A user's Python function as an objective that compiled algorithms can call."""

import ctypes
import math
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import Any

import numpy as np

from memetic_replication.errors import UserError
from memetic_replication.numerics.lanes import padded
from memetic_replication.problems.evaluator import Evaluator
from memetic_replication.problems.objective import PythonObjective
from memetic_replication.problems.search_space import SearchSpace

OnBest = Callable[[np.ndarray, float, int], bool]  # gets a point, its value and its number; says whether the run ends
_MOST_VIEWS = 4096


def _as_number(returned: Any) -> float:
    if isinstance(returned, float):
        return returned
    try:
        if not isinstance(returned, str | bytes):
            return float(np.asarray(returned).item())
    except (TypeError, ValueError):
        pass
    raise UserError(f"the objective must return one real number, not {returned!r:.60}")


def _as_numbers(returned: Any, count: int) -> np.ndarray:
    values = np.asarray(returned)
    if values.dtype.kind not in "fiu" or values.shape not in ((count,), (count, 1)):
        given = f"shape {values.shape}" if values.dtype.kind in "fiu" else f"{returned!r:.60}"
        raise UserError(f"with batches, the objective must return a number for each of its {count} rows, not {given}")
    return values.reshape(count)


def _doubles_at(address: int, count: int) -> np.ndarray:
    return np.frombuffer(memoryview((ctypes.c_double * count).from_address(address)))


def _address(objective: Any) -> int:
    return ctypes.cast(objective, ctypes.c_void_p).value or 0


class PythonFunction:
    """An exception cannot pass through compiled code. So it ends the run, and `guarded` raises it afterwards."""

    def __init__(
        self,
        function: Callable[..., Any],
        args: tuple[Any, ...],
        space: SearchSpace,
        on_best: OnBest | None = None,
        batches: bool = False,
        optimum: float = 0.0,
    ) -> None:
        """The algorithm sees the function's values less `optimum`."""
        self._function, self._args, self._space, self._on_best = function, args, space, on_best
        self._batches, self._optimum = batches, optimum
        # Making a view costs more than a cheap function, and the points lie in the same few rows again and again.
        self._point_at = lru_cache(_MOST_VIEWS)(partial(_doubles_at, count=space.dim))
        self._objective, self._batch_objective = PythonObjective(self._call), PythonObjective(self._call_with_rows)
        self._evaluator: Evaluator | None = None
        self._failure: BaseException | None = None
        self._best, self._in_user_code = math.inf, False
        self.stopped = False  # by `on_best`
        self.on_failure: Callable[[BaseException], None] | None = None

    def evaluator(self, budget: int, checkpoints: Sequence[int], **options: Any) -> Evaluator:
        if self._batches:
            options["batch_objective"] = _address(self._batch_objective)
        address = _address(self._objective)
        self._evaluator = Evaluator.create(address, 0, 0, budget=budget, checkpoints=checkpoints, **options)
        return self._evaluator

    def _report_any_gain(self, searched: np.ndarray, value: float, row: int) -> None:
        """`row` is the point's place in its batch."""
        assert self._evaluator is not None and self._on_best is not None
        if value < self._best:
            self._best = value
            self.stopped = self._on_best(self._space.whole_point(searched), value, self._evaluator.used + 1 + row)

    def _fail(self, failure: BaseException) -> None:
        self._failure = failure
        if self.on_failure:
            self.on_failure(failure)

    def _end_the_run(self) -> None:
        assert self._evaluator is not None
        self._evaluator.finished = True

    def _call(self, data: int, point: int, cache: int, moved: int, count: int, rival: float) -> float:
        value = math.inf
        try:
            try:
                self._in_user_code = True
                searched = self._point_at(point)
                x = searched.copy() if self._space.is_plain else self._space.whole_point(searched)
                if self._batches:
                    value = float(_as_numbers(self._function(x[None], *self._args), 1)[0]) - self._optimum
                else:
                    value = _as_number(self._function(x, *self._args)) - self._optimum
                if self._on_best is not None:
                    self._report_any_gain(searched, value, 0)
            finally:
                self._in_user_code = False
        except BaseException as failure:
            self._fail(failure)
        if self.stopped or self._failure is not None:
            self._end_the_run()
        return value

    def _call_with_rows(self, data: int, rows: int, errors: int, moved: int, count: int, rival: float) -> float:
        counted = 0
        try:
            try:
                self._in_user_code = True
                searched = _doubles_at(rows, count * padded(self._space.dim)).reshape(count, -1)
                values = _doubles_at(errors, count)
                values[:] = _as_numbers(self._function(self._space.whole_point(searched), *self._args), count)
                values -= self._optimum
                counted = count if self._on_best is None else self._report_gains(searched, values)
            finally:
                self._in_user_code = False
        except BaseException as failure:
            self._fail(failure)
        if self.stopped or self._failure is not None:
            self._end_the_run()
        return counted

    def _report_gains(self, searched: np.ndarray, values: np.ndarray) -> int:
        """Returns how many rows count."""
        for row in np.flatnonzero(values < self._best).tolist():
            self._report_any_gain(searched[row], float(values[row]), row)
            if self.stopped:
                return row + 1
        return len(values)

    def _interrupt(self, number: int, frame: Any) -> None:
        assert self._evaluator is not None
        self._failure, self._evaluator.finished = KeyboardInterrupt(), True
        if self._in_user_code:
            raise self._failure

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """Ctrl-C mostly lands at the very start of `_call`, before any `try`, where ctypes would swallow it."""
        takes_over = self._evaluator is not None and threading.current_thread() is threading.main_thread()
        takes_over = takes_over and signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if takes_over:
            signal.signal(signal.SIGINT, self._interrupt)
        try:
            yield
        finally:
            if takes_over:
                signal.signal(signal.SIGINT, signal.default_int_handler)
        if self._failure is not None:
            raise self._failure
