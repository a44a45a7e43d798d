"""The evaluator as a plain Python function, for an optimiser that is not ours."""

import mmap
import os
import threading
from collections.abc import Callable
from typing import Any, NoReturn

import numpy as np

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.lanes import WIDTH, all_lanes, clip, load, zeros
from memetic_replication.numerics.structs import Struct, Vector
from memetic_replication.problems.benchmark import wrong_shape
from memetic_replication.problems.box import is_finite
from memetic_replication.problems.evaluator import Evaluator, evaluate, evaluate_as_the_worst

ONE_PROCESS = "fun must be called from one process, or its calls cannot be counted; use one worker, or threads"


class _Slot(Struct):
    evaluator: Evaluator
    x: Vector
    cache: Vector


@compiled
def _evaluate_slot(slot: _Slot) -> float:
    """NaN, which the evaluator never returns, says that the run had finished."""
    evaluator, box = slot.evaluator, slot.evaluator.box
    if evaluator.finished:
        return np.nan
    if not is_finite(slot.x):
        evaluator.outside += 1
        return evaluate_as_the_worst(evaluator, slot.x)
    inside = load(slot.x, 0) == load(slot.x, 0)
    for at in range(0, box.dim, WIDTH):
        x = load(slot.x, at)
        inside = inside & (x == clip(x, load(box.lower, at), load(box.upper, at)))
    if not all_lanes(inside):
        evaluator.outside += 1
    return evaluate(evaluator, slot.x, slot.cache, np.inf)


class CountedFunction:
    """`fun`, for a point or for rows of points. It calls `finished` after the last evaluation, and then only `over`.

    An optimiser may swallow an exception or wrap it in its own, so what `fun` has refused is also kept here.
    """

    def __init__(self, evaluator: Evaluator, over: Callable[[], NoReturn], finished: Callable[[], Any]) -> None:
        self.__name__ = "fun"
        self.refusal = ""  # the first
        self.got_a_square_batch = False
        self._over, self._finished = over, finished
        self._dim, self._shape = evaluator.box.dim, (evaluator.box.dim,)
        self._slot = _Slot(evaluator=evaluator, x=zeros(self._dim), cache=zeros(len(evaluator.move_cache)))
        self._point, self._state = self._slot.x[: self._dim], evaluator._block  # read at C speed
        # Compiling for the signature now skips the search for it at each call.
        self._evaluate = _evaluate_slot.compile((_Slot._numba_type_,))  # type: ignore[attr-defined]
        self._lock = threading.Lock()  # NumPy lets other threads run while it copies a long point
        self._process = os.getpid()
        self._called_by_a_child = mmap.mmap(-1, 1)  # a flag in memory that forked processes share

    @property
    def was_called_by_a_child(self) -> bool:
        return bool(self._called_by_a_child[0])

    def _refuse(self, error: Exception) -> NoReturn:
        self.refusal = self.refusal or str(error)
        raise error

    def _of_anything_else(self, x: Any) -> Any:
        points = np.asarray(x, float)
        if points.shape == self._shape:
            return self(points)
        if points.ndim != 2 or points.shape[1] != self._dim:
            self._refuse(ValueError(wrong_shape("fun", self._dim, points.shape)))
        if len(points) == self._dim:
            self.got_a_square_batch = True
        return np.array([self(row) for row in points])

    def __call__(self, x: Any) -> Any:
        if type(x) is not np.ndarray or x.shape != self._shape:
            return self._of_anything_else(x)
        if os.getpid() != self._process:
            self._called_by_a_child[0] = 1
            self._refuse(RuntimeError(ONE_PROCESS))
        with self._lock:
            self._point[:] = x
            value = self._evaluate(self._slot)
            if value != value:
                self._over()
            if self._state.finished:
                self._finished()
        return value

    def __reduce__(self) -> NoReturn:
        """A pool of processes pickles its function."""
        self._refuse(TypeError(ONE_PROCESS))

    def __copy__(self) -> "CountedFunction":
        """As for any function. Some libraries copy the problem that holds it."""
        return self

    def __deepcopy__(self, copies: Any) -> "CountedFunction":
        return self
