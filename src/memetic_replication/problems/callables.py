"""A user's Python function as an objective that compiled algorithms can call."""

import ctypes
import math
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from memetic_replication.errors import UserError
from memetic_replication.problems.evaluator import Evaluator
from memetic_replication.problems.objective import PythonObjective
from memetic_replication.problems.search_space import SearchSpace


def _as_number(returned: Any) -> float:
    if isinstance(returned, float):
        return returned
    try:
        if not isinstance(returned, str | bytes):
            return float(np.asarray(returned).item())
    except (TypeError, ValueError):
        pass
    raise UserError(f"the objective must return one real number, not {returned!r:.60}")


class PythonFunction:
    """An exception cannot pass through compiled code. So it ends the run, and `guarded` raises it afterwards."""

    def __init__(
        self,
        function: Callable[..., Any],
        args: tuple[Any, ...],
        space: SearchSpace,
        on_best: Callable[[np.ndarray, float, int], bool],
    ) -> None:
        self._function, self._args, self._space, self._on_best = function, args, space, on_best
        self._doubles = ctypes.c_double * space.dim
        self._objective = PythonObjective(self._call)
        self._evaluator: Evaluator | None = None
        self._failure: BaseException | None = None
        self._best, self._in_user_code = math.inf, False
        self.stopped = False  # by `on_best`

    def evaluator(self, budget: int, checkpoints: Sequence[int], **options: Any) -> Evaluator:
        address = ctypes.cast(self._objective, ctypes.c_void_p).value or 0
        self._evaluator = Evaluator.create(address, 0, 0, budget=budget, checkpoints=checkpoints, **options)
        return self._evaluator

    def _call(self, data: int, point: int, cache: int, moved: int, count: int, rival: float) -> float:
        assert self._evaluator is not None
        value = math.inf
        try:
            try:
                self._in_user_code = True
                searched = np.frombuffer(memoryview(self._doubles.from_address(point)))
                value = _as_number(self._function(self._space.whole_point(searched), *self._args))
                if value < self._best:
                    self._best = value
                    self.stopped = self._on_best(self._space.whole_point(searched), value, self._evaluator.used + 1)
            finally:
                self._in_user_code = False
        except BaseException as failure:
            self._failure = failure
        if self.stopped or self._failure is not None:
            self._evaluator.finished = True
        return value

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
