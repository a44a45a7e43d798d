"""Explicit SIMD for compiled code: eight doubles, or eight 64-bit words, handled as one value.

The width is fixed, whatever the CPU's own, so the order of every sum is part of the source and results do not
depend on the instruction set. Arithmetic and comparisons use Python's operators; scalars are broadcast.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from memetic_replication.numerics.jit import inlined

WIDTH = 8
Lanes = Any  # these values exist only inside compiled code

_DOUBLES = ir.VectorType(ir.DoubleType(), WIDTH)
_WORDS = ir.VectorType(ir.IntType(64), WIDTH)
_FLAGS = ir.VectorType(ir.IntType(1), WIDTH)
_INT32 = ir.IntType(32)


class _LanesType(types.Type):
    def __init__(self, element: types.Type) -> None:
        self.element = element
        super().__init__(f"lanes[{element}]")


_doubles, _words, _flags = (_LanesType(element) for element in (types.float64, types.int64, types.boolean))
_LLVM = {_doubles: _DOUBLES, _words: _WORDS, _flags: _FLAGS}


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _LanesType) -> None:
        super().__init__(manager, kind, _LLVM[kind])


def _shuffle(builder: Any, first: Any, second: Any, order: Any) -> Any:
    return builder.shuffle_vector(first, second, ir.Constant(ir.VectorType(_INT32, len(order)), list(order)))


def _broadcast(context: Any, builder: Any, value: Any, given: types.Type, wanted: _LanesType) -> Any:
    if isinstance(given, _LanesType):
        return value
    scalar = context.cast(builder, value, given, wanted.element)
    seed = builder.insert_element(ir.Constant(_LLVM[wanted], None), scalar, _INT32(0))
    return _shuffle(builder, seed, seed, [0] * WIDTH)


def _operands(context: Any, builder: Any, signature: Any, values: Any, kind: _LanesType = _doubles) -> Any:
    return [_broadcast(context, builder, *pair, kind) for pair in zip(values, signature.args, strict=True)]


def _call(builder: Any, name: str, *values: Any) -> Any:
    kind = ir.FunctionType(_DOUBLES, [_DOUBLES] * len(values))
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v8f64"), values)


def _define_operator(function: Any, on_doubles: str | None, on_words: str | None) -> None:
    """Overload a binary operator with the named LLVM instructions; a symbol such as `<` names a comparison."""
    compares = on_doubles is not None and not on_doubles.isalpha()

    def operand_type(*kinds: types.Type) -> Any:
        return next((kind for kind in kinds if isinstance(kind, _LanesType)), None)

    def result_type(left: types.Type, right: types.Type) -> Any:
        return operand_type(left, right) and (_flags if compares else operand_type(left, right))

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = operand_type(*signature.args)
        operands = _operands(context, builder, signature, values, kind)
        if compares:
            return builder.fcmp_ordered(on_doubles, *operands)
        return getattr(builder, (on_doubles if kind == _doubles else on_words) or "")(*operands)

    type_callable(function)(lambda context: result_type)
    for pair in (_LanesType, _LanesType), (_LanesType, types.Number), (types.Number, _LanesType):
        lower_builtin(function, *pair)(lower)


for _definition in [
    (operator.add, "fadd", "add"),
    (operator.iadd, "fadd", "add"),
    (operator.sub, "fsub", "sub"),
    (operator.mul, "fmul", None),
    (operator.imul, "fmul", None),
    (operator.truediv, "fdiv", None),
    (operator.lt, "<", None),
    (operator.gt, ">", None),
    (operator.eq, "==", None),
    (operator.xor, None, "xor"),
    (operator.or_, None, "or_"),
    (operator.and_, None, "and_"),
    (operator.lshift, None, "shl"),
    (operator.rshift, None, "lshr"),
]:
    _define_operator(*_definition)


def _unary(result: types.Type, emit: Callable[[Any, Any], Any]) -> Any:
    def typer(typing_context: Any, value: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            return emit(builder, *_operands(context, builder, signature, values))

        return result(value), generate

    return intrinsic(typer)


def _fold(instruction: str) -> Any:
    """Reduce the lanes by halving, in a fixed order."""

    def emit(builder: Any, value: Any) -> Any:
        for half in 4, 2, 1:
            low, high = (_shuffle(builder, value, value, range(at, at + half)) for at in (0, half))
            if instruction == "max":
                value = builder.select(builder.fcmp_ordered(">", low, high), low, high)
            else:
                value = getattr(builder, instruction)(low, high)
        return builder.extract_element(value, _INT32(0))

    return _unary(types.float64, emit)


def _emit_running_sum(builder: Any, value: Any) -> Any:
    for distance in 1, 2, 4:
        order = range(WIDTH - distance, 2 * WIDTH - distance)
        value = builder.fadd(value, _shuffle(builder, ir.Constant(_DOUBLES, None), value, order))
    return value


def _emit_any(builder: Any, flags: Any) -> Any:
    return cgutils.is_not_null(builder, builder.bitcast(flags, ir.IntType(WIDTH)))


splat = _unary(_doubles, lambda builder, value: value)
absolute = _unary(_doubles, lambda builder, value: _call(builder, "fabs", value))
sqrt = _unary(_doubles, lambda builder, value: _call(builder, "sqrt", value))
floor = _unary(_doubles, lambda builder, value: _call(builder, "floor", value))
nearest_integer = _unary(_doubles, lambda builder, value: _call(builder, "rint", value))
running_sum = _unary(_doubles, _emit_running_sum)
to_bits = _unary(_words, lambda builder, value: builder.bitcast(value, _WORDS))
from_bits = _unary(_doubles, lambda builder, value: builder.bitcast(value, _DOUBLES))
first_lane = _unary(types.float64, lambda builder, value: builder.extract_element(value, _INT32(0)))
last_lane = _unary(types.float64, lambda builder, value: builder.extract_element(value, _INT32(WIDTH - 1)))
any_lane = _unary(types.boolean, _emit_any)
all_lanes = _unary(types.boolean, lambda builder, flags: builder.not_(_emit_any(builder, builder.not_(flags))))
lane_sum, lane_product, lane_max = _fold("fadd"), _fold("fmul"), _fold("max")


@intrinsic
def fma(typing_context: Any, a: Any, b: Any, c: Any) -> Any:
    """`a * b + c`, rounded once."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _call(builder, "fma", *_operands(context, builder, signature, values))

    return _doubles(a, b, c), generate


@intrinsic
def where(typing_context: Any, condition: Any, yes: Any, no: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.select(*_operands(context, builder, signature, values))

    return _doubles(condition, yes, no), generate


@intrinsic
def first_lanes(typing_context: Any, count: Any) -> Any:
    """A condition that holds in the first `count` lanes."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        (limit,) = _operands(context, builder, signature, values, _words)
        return builder.icmp_signed("<", ir.Constant(_WORDS, list(range(WIDTH))), limit)

    return _flags(count), generate


@intrinsic
def slide(typing_context: Any, lanes: Any, entering: Any) -> Any:
    """Drop the first lane and append the scalar `entering`."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        staying, arriving = _operands(context, builder, signature, values)
        return _shuffle(builder, staying, arriving, range(1, WIDTH + 1))

    return _doubles(lanes, entering), generate


@intrinsic
def polynomial(typing_context: Any, x: Any, coefficients: Any) -> Any:
    """Evaluate a tuple of coefficients, constant first. Even and odd powers run as two chains in parallel."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        square = builder.fmul(values[0], values[0])
        terms = [
            _broadcast(context, builder, term, types.float64, _doubles)
            for term in cgutils.unpack_tuple(builder, values[1])
        ]
        chains = []
        for chain in terms[1::2], terms[0::2]:
            total = chain[-1]
            for term in chain[-2::-1]:
                total = _call(builder, "fma", total, square, term)
            chains.append(total)
        return _call(builder, "fma", chains[0], values[0], chains[1])

    return _doubles(x, coefficients), generate


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    index = context.cast(builder, values[1], signature.args[1], types.intp)
    return builder.bitcast(builder.gep(data, [index]), _LLVM[_LanesType(signature.args[0].dtype)].as_pointer())


@intrinsic
def load(typing_context: Any, array: Any, start: Any) -> Any:
    """`array[start : start + 8]`, unchecked: arrays are padded to whole lanes."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, signature, values), align=8)

    return _LanesType(array.dtype)(array, start), generate


@intrinsic
def store(typing_context: Any, array: Any, start: Any, lanes: Any) -> Any:
    """`array[start : start + 8] = lanes`, unchecked."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(context, builder, signature, values), align=8)
        return context.get_dummy_value()

    return types.void(array, start, lanes), generate


@intrinsic
def gather(typing_context: Any, array: Any, indices: Any, start: Any) -> Any:
    """`array[indices[start : start + 8]]`, unchecked."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data, places = (context.make_array(signature.args[k])(context, builder, values[k]).data for k in (0, 1))
        lanes = ir.Constant(_DOUBLES, None)
        for lane in range(WIDTH):
            index = builder.load(builder.gep(places, [builder.add(values[2], cgutils.intp_t(lane))]))
            lanes = builder.insert_element(lanes, builder.load(builder.gep(data, [index])), _INT32(lane))
        return lanes

    return _doubles(array, indices, types.intp), generate


@inlined
def padded(size: int) -> int:
    """`size` rounded up to whole lanes."""
    return (size + WIDTH - 1) & -WIDTH


@inlined
def clip(x: Lanes, lower: Lanes, upper: Lanes) -> Lanes:
    raised = where(x < lower, lower, x)
    return where(raised > upper, upper, raised)


@inlined
def copy(source: np.ndarray, target: np.ndarray) -> None:
    for at in range(0, len(source), WIDTH):
        store(target, at, load(source, at))


def zeros(*shape: int) -> np.ndarray:
    """Zeros aligned to a cache line, with the last axis padded to whole lanes."""
    shape = (*shape[:-1], padded(shape[-1]))
    size = int(np.prod(shape))
    block = np.zeros(size + WIDTH)
    start = -block.ctypes.data % 64 // 8
    return block[start : start + size].reshape(shape)


def pad(values: np.ndarray) -> np.ndarray:
    """A copy of `values` laid out by `zeros`."""
    result = zeros(*values.shape)
    result[..., : values.shape[-1]] = values
    return result
