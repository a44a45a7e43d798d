"""The evaluator as a plain Python function, for an optimiser that is not ours."""

import os
from collections.abc import Callable
from typing import Any, NoReturn

import numpy as np

from memetic_replication.numerics.jit import compiled
from memetic_replication.numerics.lanes import WIDTH, all_lanes, clip, load, zeros
from memetic_replication.numerics.structs import Struct, Vector
from memetic_replication.problems.evaluator import Evaluator, evaluate


class _Slot(Struct):
    evaluator: Evaluator
    x: Vector
    cache: Vector


@compiled
def _evaluate_slot(slot: _Slot) -> float:
    """NaN, which the evaluator never returns, says that the run had finished."""
    evaluator, box, inside = slot.evaluator, slot.evaluator.box, True
    if evaluator.finished:
        return np.nan
    for at in range(0, box.dim, WIDTH):
        x = load(slot.x, at)
        inside &= all_lanes(x == clip(x, load(box.lower, at), load(box.upper, at)))
    evaluator.outside += not inside
    return evaluate(evaluator, slot.x, slot.cache, np.inf)


def counted_function(
    evaluator: Evaluator, over: Callable[[], NoReturn], finished: Callable[[], Any]
) -> Callable[[Any], Any]:
    """`fun`, for a point or for rows of points. It calls `finished` after the last evaluation, and then only `over`."""
    dim, process = evaluator.box.dim, os.getpid()
    slot = _Slot(evaluator=evaluator, x=zeros(dim), cache=zeros(len(evaluator.move_cache)))
    point, shape, state = slot.x[:dim], (dim,), evaluator._block  # read at C speed
    call = _evaluate_slot.compile((_Slot._numba_type_,))  # type: ignore[attr-defined]  # skips the search for a signature

    def fun(x: Any) -> Any:
        if type(x) is not np.ndarray or x.shape != shape:
            x = np.asarray(x, float)
            if x.ndim == 2 and x.shape[1] == dim:
                return np.array([fun(row) for row in x])
            if x.shape != shape:
                raise ValueError(f"fun takes {dim} variables, or rows of them; got shape {x.shape}")
        if os.getpid() != process:
            raise RuntimeError("fun was called in another process, where its calls cannot be counted")
        point[:] = x
        value = call(slot)
        if value != value:
            over()
        if state.finished:
            finished()
        return value

    return fun
