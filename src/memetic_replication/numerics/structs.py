"""Mutable records that Python and compiled code share.

A `Struct` subclass declares its fields as annotations. Python allocates it and keeps its arrays alive;
compiled code receives one pointer. Numba's own `jitclass` cannot be cached, and `StructRef` counts references
on every field access, which costs more than a cheap objective evaluation.
"""

import ctypes
from enum import IntEnum
from typing import Annotated, Any, ClassVar, dataclass_transform, get_type_hints

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import NativeValue, models, register_model, unbox
from numpy.typing import NDArray

Vector = Annotated[NDArray[np.float64], types.float64[::1]]
Matrix = Annotated[NDArray[np.float64], types.float64[:, ::1]]
Indices = Annotated[NDArray[np.int64], types.int64[::1]]

_SCALARS = {
    int: (types.int64, ctypes.c_int64),
    float: (types.float64, ctypes.c_double),
    bool: (types.boolean, ctypes.c_bool),
}


class StructType(types.Type):
    """Numba's view of a struct: each field's type and byte offset."""

    def __init__(self, name: str, fields: dict[str, tuple[types.Type, int]]) -> None:
        self.fields = fields
        super().__init__(name)


def _field_types(annotation: Any) -> tuple[types.Type, Any]:
    """The Numba type and the C type of a field. An array is stored as its address and its shape."""
    if hasattr(annotation, "__metadata__"):
        array = annotation.__metadata__[0]
        return array, ctypes.c_int64 * (1 + array.ndim)
    if issubclass(annotation, Struct):
        return annotation._numba_type_, ctypes.c_void_p
    return _SCALARS[int if issubclass(annotation, IntEnum) else annotation]


def _field_property(name: str, kind: types.Type) -> property:
    def get_scalar(self: "Struct") -> Any:
        return getattr(self._block, name)

    def set_scalar(self: "Struct", value: Any) -> None:
        setattr(self._block, name, value)

    def get_reference(self: "Struct") -> Any:
        return self._references[name]

    def set_reference(self: "Struct", value: Any) -> None:
        if isinstance(kind, StructType):
            setattr(self._block, name, value.address)
        elif value.ndim == kind.ndim and value.dtype == kind.dtype.name and value.flags.c_contiguous:
            setattr(self._block, name, (value.ctypes.data, *value.shape))
        else:
            raise TypeError(f"{type(self).__name__}.{name} must be {kind}")
        self._references[name] = value

    if isinstance(kind, StructType | types.Array):
        return property(get_reference, set_reference)
    return property(get_scalar, set_scalar)


@dataclass_transform(kw_only_default=True)
class Struct:
    """Base class. Fields are given by keyword; a scalar field may have a default."""

    _numba_type_: ClassVar[StructType]
    _layout: ClassVar[type[ctypes.Structure]]
    _defaults: ClassVar[dict[str, Any]]

    def __init_subclass__(cls) -> None:
        hints = get_type_hints(cls, include_extras=True)
        fields = {name: _field_types(hints[name]) for name in cls.__annotations__}
        members = [(name, c_type) for name, (_, c_type) in fields.items()]
        cls._layout = type(cls.__name__, (ctypes.Structure,), {"_fields_": members})
        cls._defaults = {name: vars(cls)[name] for name in fields if name in vars(cls)}
        placed = {name: (kind, getattr(cls._layout, name).offset) for name, (kind, _) in fields.items()}
        cls._numba_type_ = StructType(f"{cls.__module__}.{cls.__name__}", placed)
        for name, (kind, _) in fields.items():
            setattr(cls, name, _field_property(name, kind))

    def __init__(self, **given: Any) -> None:
        values = self._defaults | given
        if wrong := values.keys() ^ self._numba_type_.fields.keys():
            raise TypeError(f"{type(self).__name__}: missing or unknown fields {sorted(wrong)}")
        self._block = self._layout()
        self._references: dict[str, Any] = {}
        self.address = ctypes.addressof(self._block)
        for name, value in values.items():
            setattr(self, name, value)


register_model(StructType)(models.OpaqueModel)


@infer_getattr
class _FieldTyping(AttributeTemplate):
    key = StructType

    def generic_resolve(self, struct: StructType, name: str) -> types.Type | None:
        return struct.fields[name][0] if name in struct.fields else None


def _field_pointer(builder: Any, struct: Any, offset: int, stored: ir.Type) -> Any:
    return builder.bitcast(builder.gep(struct, [cgutils.intp_t(offset)]), stored.as_pointer())


@lower_getattr_generic(StructType)
def _load_field(context: Any, builder: Any, struct_type: StructType, struct: Any, name: str) -> Any:
    kind, offset = struct_type.fields[name]
    if not isinstance(kind, types.Array):
        pointer = _field_pointer(builder, struct, offset, context.get_data_type(kind))
        return context.unpack_value(builder, kind, pointer)
    data = builder.load(_field_pointer(builder, struct, offset, context.get_data_type(kind.dtype).as_pointer()))
    shape = [
        builder.load(_field_pointer(builder, struct, offset + 8 * (axis + 1), cgutils.intp_t))
        for axis in range(kind.ndim)
    ]
    return borrowed_array(context, builder, kind, data, shape)


def borrowed_array(context: Any, builder: Any, kind: types.Array, data: Any, shape: list[Any]) -> Any:
    """Emit a contiguous array over memory that someone else owns."""
    array, item = context.make_array(kind)(context, builder), cgutils.intp_t(8)
    strides = [item] if kind.ndim == 1 else [builder.mul(shape[1], item), item]
    context.populate_array(array, data=data, shape=shape, strides=strides, itemsize=item, meminfo=None)
    return array._getvalue()


@lower_setattr_generic(StructType)
def _store_field(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    struct_type, given = signature.args
    kind, offset = struct_type.fields[name]
    if isinstance(kind, StructType | types.Array):
        raise TypeError(f"compiled code cannot rebind {name}: Python owns its memory")
    pointer = _field_pointer(builder, arguments[0], offset, context.get_data_type(kind))
    context.pack_value(builder, kind, context.cast(builder, arguments[1], given, kind), pointer)


@unbox(StructType)
def _unbox_struct(struct_type: StructType, instance: Any, call: Any) -> NativeValue:
    address = call.pyapi.object_getattr_string(instance, "address")
    pointer = call.pyapi.long_as_voidptr(address)
    call.pyapi.decref(address)
    return NativeValue(pointer, is_error=call.pyapi.c_api_error())
