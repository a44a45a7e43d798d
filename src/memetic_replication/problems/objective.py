"""The calling convention between the evaluator and an objective.

An objective is a C function `f(data, x, cache, moved, count, rival) -> error`. With `count == EVERYTHING` it computes
from scratch and fills `cache`. Otherwise `cache` describes a point that differs from `x` only in the first
`count` variables listed in `moved`, and the objective may reuse it. Both ways give the same bits.

The caller needs no error above `rival`. An objective that can prove its error to be higher may stop there and
return infinity, leaving `cache` unusable.

A user's function that takes batches has a second form, `f(data, rows, errors, moved, count, rival) -> count`. It fills
`errors` for `count` padded rows, and returns how many of them count: all, unless the user ended the run.

Calling through an address means that each algorithm is compiled once, for all benchmarks and Python callables.
"""

import ctypes
from collections.abc import Callable
from functools import cache
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from memetic_replication.numerics.jit import c_function
from memetic_replication.numerics.structs import Struct, borrowed_array

EVERYTHING = -1
Pointer = Any

PythonObjective = ctypes.CFUNCTYPE(
    ctypes.c_double, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_int64, ctypes.c_double
)


@cache
def compile_objective(function: Callable[..., float], data: type[Struct]) -> Any:
    doubles, indices = types.CPointer(types.float64), types.CPointer(types.int64)
    return c_function(types.float64(data._numba_type_, doubles, doubles, indices, types.int64, types.float64), function)


@intrinsic
def call_objective(
    typing_context: Any, address: Any, data: Any, x: Any, cache: Any, moved: Any, count: Any, rival: Any
) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        arrays = [context.make_array(signature.args[k])(context, builder, values[k]).data for k in range(2, 5)]
        arguments = [builder.inttoptr(values[1], ir.IntType(8).as_pointer()), *arrays, *values[5:]]
        kind = ir.FunctionType(ir.DoubleType(), [argument.type for argument in arguments])
        return builder.call(builder.inttoptr(values[0], kind.as_pointer()), arguments)

    return types.float64(types.int64, types.int64, x, cache, moved, types.int64, types.float64), generate


@intrinsic
def view(typing_context: Any, pointer: Any, length: Any) -> Any:
    """The array of `length` doubles at `pointer`. Numba's `carray` needs reference counting switched on."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return borrowed_array(context, builder, signature.return_type, values[0], [values[1]])

    return types.float64[::1](pointer, types.int64), generate
