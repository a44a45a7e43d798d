"""Explicit SIMD for compiled code: eight doubles, or eight 64-bit words, handled as one value.

The width is fixed, whatever the CPU's own, so the order of every sum is part of the source and results do not
depend on the instruction set. Arithmetic and comparisons use Python's operators; scalars are broadcast.
"""

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from memetic_replication.numerics.jit import inlined

WIDTH = 8
Lanes = Any  # these values exist only inside compiled code

_INT32 = ir.IntType(32)
_ELEMENTS = {types.float64: ir.DoubleType(), types.int64: ir.IntType(64), types.boolean: ir.IntType(1)}


class _LanesType(types.Type):
    def __init__(self, element: types.Type, width: int = WIDTH) -> None:
        self.element, self.width = element, width
        super().__init__(f"lanes[{element} x {width}]")

    @property
    def llvm(self) -> ir.VectorType:
        return ir.VectorType(_ELEMENTS[self.element], self.width)


def _like(element: types.Type, *operands: types.Type) -> _LanesType:
    """Lanes of this element, as wide as those among the operands."""
    return _LanesType(element, max(getattr(operand, "width", WIDTH) for operand in operands))


_doubles, _words, _flags = map(_LanesType, _ELEMENTS)


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _LanesType) -> None:
        super().__init__(manager, kind, kind.llvm)


def _shuffle(builder: Any, first: Any, second: Any, order: Any) -> Any:
    return builder.shuffle_vector(first, second, ir.Constant(ir.VectorType(_INT32, len(order)), list(order)))


def _broadcast(context: Any, builder: Any, value: Any, given: types.Type, wanted: _LanesType) -> Any:
    if isinstance(given, _LanesType):
        return value
    scalar = context.cast(builder, value, given, wanted.element)
    seed = builder.insert_element(ir.Constant(wanted.llvm, None), scalar, _INT32(0))
    return _shuffle(builder, seed, seed, [0] * wanted.width)


def _operands(context: Any, builder: Any, signature: Any, values: Any, element: types.Type = types.float64) -> Any:
    kind = _like(element, *signature.args)
    return [_broadcast(context, builder, *pair, kind) for pair in zip(values, signature.args, strict=True)]


def _call(builder: Any, name: str, *values: Any) -> Any:
    vector = values[0].type
    kind, name = ir.FunctionType(vector, [vector] * len(values)), f"llvm.{name}.v{vector.count}f64"
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), values)


def _define_operator(function: Any, on_doubles: str | None, on_words: str | None) -> None:
    """Overload a binary operator with the named LLVM instructions; a symbol such as `<` names a comparison."""
    compares = on_doubles is not None and not on_doubles.isalpha()

    def operand_type(*kinds: types.Type) -> Any:
        return next((kind for kind in kinds if isinstance(kind, _LanesType)), None)

    def result_type(left: types.Type, right: types.Type) -> Any:
        kind = operand_type(left, right)
        return kind and (_like(types.boolean, kind) if compares else kind)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        element = operand_type(*signature.args).element
        operands = _operands(context, builder, signature, values, element)
        if compares:
            return builder.fcmp_ordered(on_doubles, *operands)
        return getattr(builder, (on_doubles if element == types.float64 else on_words) or "")(*operands)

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

        return (_like(result.element, value) if isinstance(result, _LanesType) else result)(value), generate

    return intrinsic(typer)


def _reinterpreted(element: types.Type) -> Callable[[Any, Any], Any]:
    return lambda builder, value: builder.bitcast(value, ir.VectorType(_ELEMENTS[element], value.type.count))


def _fold(instruction: str) -> Any:
    """Reduce each eight lanes by halving, in a fixed order. Joined lanes give a number for each eight."""

    def emit(builder: Any, value: Any) -> Any:
        for half in 4, 2, 1:
            starts = range(0, value.type.count, 2 * half)
            orders = ([start + at + k for start in starts for k in range(half)] for at in (0, half))
            low, high = (_shuffle(builder, value, value, order) for order in orders)
            if instruction == "max":
                value = builder.select(builder.fcmp_ordered(">", low, high), low, high)
            else:
                value = getattr(builder, instruction)(low, high)
        return value

    return _for_each_eight(emit)


def _for_each_eight(emit: Callable[[Any, Any], Any]) -> Any:
    def typer(typing_context: Any, lanes: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            results = emit(builder, values[0])
            return builder.extract_element(results, _INT32(0)) if lanes.width == WIDTH else results

        result = types.float64 if lanes.width == WIDTH else _LanesType(types.float64, lanes.width // WIDTH)
        return result(lanes), generate

    return intrinsic(typer)


def _emit_running_sum(builder: Any, value: Any) -> Any:
    """Within each eight lanes."""
    width = value.type.count
    for distance in 1, 2, 4:
        order = [width + k - distance if k % WIDTH >= distance else k for k in range(width)]
        value = builder.fadd(value, _shuffle(builder, ir.Constant(value.type, None), value, order))
    return value


def _emit_any(builder: Any, flags: Any) -> Any:
    return cgutils.is_not_null(builder, builder.bitcast(flags, ir.IntType(flags.type.count)))


splat = _unary(_doubles, lambda builder, value: value)
absolute = _unary(_doubles, lambda builder, value: _call(builder, "fabs", value))
sqrt = _unary(_doubles, lambda builder, value: _call(builder, "sqrt", value))
floor = _unary(_doubles, lambda builder, value: _call(builder, "floor", value))
nearest_integer = _unary(_doubles, lambda builder, value: _call(builder, "rint", value))
running_sum = _unary(_doubles, _emit_running_sum)
to_bits = _unary(_words, _reinterpreted(types.int64))
from_bits = _unary(_doubles, _reinterpreted(types.float64))
first_lane = _unary(types.float64, lambda builder, value: builder.extract_element(value, _INT32(0)))
last_lane = _for_each_eight(lambda builder, value: _shuffle(builder, value, value, range(7, value.type.count, WIDTH)))
any_lane = _unary(types.boolean, _emit_any)
all_lanes = _unary(types.boolean, lambda builder, flags: builder.not_(_emit_any(builder, builder.not_(flags))))
lane_sum, lane_product, lane_max = _fold("fadd"), _fold("fmul"), _fold("max")


@intrinsic
def any_bit(typing_context: Any, words: Any) -> Any:
    """Unlike a condition, words can be collected in a loop without being narrowed at each turn."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _emit_any(builder, builder.icmp_unsigned("!=", values[0], ir.Constant(words.llvm, None)))

    return types.boolean(words), generate


@intrinsic
def fma(typing_context: Any, a: Any, b: Any, c: Any) -> Any:
    """`a * b + c`, rounded once."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _call(builder, "fma", *_operands(context, builder, signature, values))

    return _like(types.float64, a, b, c)(a, b, c), generate


@intrinsic
def where(typing_context: Any, condition: Any, yes: Any, no: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.select(*_operands(context, builder, signature, values))

    return _like(types.float64, condition)(condition, yes, no), generate


@intrinsic
def first_lanes(typing_context: Any, count: Any) -> Any:
    """A condition that holds in the first `count` lanes."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        (limit,) = _operands(context, builder, signature, values, types.int64)
        return builder.icmp_signed("<", ir.Constant(_words.llvm, list(range(WIDTH))), limit)

    return _flags(count), generate


@intrinsic
def slide(typing_context: Any, lanes: Any, entering: Any) -> Any:
    """Drop the first lane and append the scalar `entering`."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        staying, arriving = _operands(context, builder, signature, values)
        return _shuffle(builder, staying, arriving, range(1, WIDTH + 1))

    return _doubles(lanes, entering), generate


@intrinsic
def join(typing_context: Any, first: Any, second: Any) -> Any:
    """Lanes of twice the width, for work on each lane alone. The CPU then overlaps the two halves' long chains."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _shuffle(builder, values[0], values[1], range(2 * first.width))

    return _LanesType(first.element, 2 * first.width)(first, second), generate


@intrinsic
def halves(typing_context: Any, lanes: Any) -> Any:
    """Undoes `join`."""
    half = _LanesType(lanes.element, lanes.width // 2)

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        parts = [_shuffle(builder, values[0], values[0], range(at, at + half.width)) for at in (0, half.width)]
        return context.make_tuple(builder, signature.return_type, parts)

    return types.UniTuple(half, 2)(lanes), generate


@intrinsic
def polynomial(typing_context: Any, x: Any, coefficients: Any) -> Any:
    """Evaluate a tuple of coefficients, constant first. Even and odd powers run as two chains in parallel."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        square = builder.fmul(values[0], values[0])
        terms = [
            _broadcast(context, builder, term, types.float64, x) for term in cgutils.unpack_tuple(builder, values[1])
        ]
        chains = []
        for chain in terms[1::2], terms[0::2]:
            total = chain[-1]
            for term in chain[-2::-1]:
                total = _call(builder, "fma", total, square, term)
            chains.append(total)
        return _call(builder, "fma", chains[0], values[0], chains[1])

    return x(x, coefficients), generate


@intrinsic
def align_stack(typing_context: Any) -> Any:
    """For a function whose lanes spill from the registers. LLVM would put them across cache lines, at great cost."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        with builder.goto_entry_block():
            slot = builder.alloca(_INT32)
        slot.align = 64
        builder.asm(ir.FunctionType(ir.VoidType(), [slot.type]), "", "r", [slot], side_effect=True)  # keeps the slot
        return context.get_dummy_value()

    return types.void(), generate


def _address(context: Any, builder: Any, signature: Any, values: Any, moved: ir.Type) -> Any:
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    index = context.cast(builder, values[1], signature.args[1], types.intp)
    return builder.bitcast(builder.gep(data, [index]), moved.as_pointer())


@intrinsic
def load(typing_context: Any, array: Any, start: Any) -> Any:
    """`array[start : start + 8]`, unchecked: arrays are padded to whole lanes."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, signature, values, signature.return_type.llvm), align=8)

    return _LanesType(array.dtype)(array, start), generate


@intrinsic
def store(typing_context: Any, array: Any, start: Any, lanes: Any) -> Any:
    """Write lanes of any width, or one number, from `array[start]` on, unchecked."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(context, builder, signature, values, values[2].type), align=8)
        return context.get_dummy_value()

    return types.void(array, start, lanes), generate


@intrinsic
def gather(typing_context: Any, array: Any, indices: Any, start: Any) -> Any:
    """`array[indices[start : start + 8]]`, unchecked."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data, places = (context.make_array(signature.args[k])(context, builder, values[k]).data for k in (0, 1))
        lanes = ir.Constant(_doubles.llvm, None)
        for lane in range(WIDTH):
            index = builder.load(builder.gep(places, [builder.add(values[2], cgutils.intp_t(lane))]))
            lanes = builder.insert_element(lanes, builder.load(builder.gep(data, [index])), _INT32(lane))
        return lanes

    return _doubles(array, indices, types.intp), generate


@intrinsic(prefer_literal=True)
def multiply_tile(
    typing_context: Any, matrix: Any, size: Any, row: Any, strips: Any, v: Any, starts: Any, out: Any, places: Any
) -> Any:
    """Multiply `strips` strips of a matrix (see `rotation.panels`), from `row` on, by the vectors at `starts` in `v`.

    The results go to `places` in `out`, and the next row is returned. `strips` is a constant, and `starts` and `places`
    are tuples, so that each sum has a register of its own.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def element(array: int, *offsets: Any) -> Any:
            data = context.make_array(signature.args[array])(context, builder, values[array]).data
            return builder.gep(data, [reduce(builder.add, offsets)])

        def lanes(array: int, *offsets: Any) -> Any:
            return builder.bitcast(element(array, *offsets), _doubles.llvm.as_pointer())

        columns, sources, targets = values[1], *(cgutils.unpack_tuple(builder, values[k]) for k in (5, 7))
        *rows, following = (builder.add(values[2], columns.type(k * WIDTH)) for k in range(strips.literal_value + 1))
        sums = [[cgutils.alloca_once_value(builder, ir.Constant(_doubles.llvm, None)) for _ in sources] for _ in rows]
        with cgutils.for_range(builder, columns) as column:
            within = builder.mul(column.index, columns.type(WIDTH))
            numbers = [builder.load(element(4, source, column.index)) for source in sources]
            factors = [_broadcast(context, builder, number, types.float64, _doubles) for number in numbers]
            for first, totals in zip(rows, sums, strict=True):
                strip = builder.load(lanes(0, builder.mul(first, columns), within), align=8)
                for factor, total in zip(factors, totals, strict=True):
                    builder.store(_call(builder, "fma", strip, factor, builder.load(total)), total)
        for first, totals in zip(rows, sums, strict=True):
            for target, total in zip(targets, totals, strict=True):
                builder.store(builder.load(total), lanes(6, target, first), align=8)
        return following

    indices = types.UniTuple(types.intp, len(starts))
    return types.intp(matrix, types.intp, types.intp, strips, v, indices, out, indices), generate


@inlined
def load_two(array: np.ndarray, first: int, second: int) -> Lanes:
    return join(load(array, first), load(array, second))


@inlined
def store_two(array: np.ndarray, first: int, second: int, lanes: Lanes) -> None:
    low, high = halves(lanes)
    store(array, first, low)
    store(array, second, high)


@inlined
def padded(size: int) -> int:
    """`size` rounded up to whole lanes."""
    return (size + WIDTH - 1) & -WIDTH


@inlined
def unsigned(index: int) -> Any:
    """An index known not to be negative. It spares the test by which Python's indices count from the end."""
    return np.uint64(index)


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
