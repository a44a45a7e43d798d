"""Finds a method by its name: `mde-dc` is in this package's `mde_dc.py`, and `MODULE:FUNCTION` is a user's own."""

import importlib
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from memetic_replication.algorithms.external import external_method
from memetic_replication.algorithms.method import Method
from memetic_replication.errors import UserError
from memetic_replication.numerics.sources import source_hash
from memetic_replication.user_code import is_external, source_digest

_DEFINES_A_METHOD = re.compile(r"^(METHOD\b|def run\()", re.MULTILINE)


@cache
def method_names() -> list[str]:
    """Read from the sources, since importing them all takes a second."""
    modules = sorted(Path(__file__).parent.glob("*.py"))
    return [path.stem.replace("_", "-") for path in modules if _DEFINES_A_METHOD.search(path.read_text("utf-8"))]


def _module_name(name: str) -> str:
    if name not in method_names():
        raise UserError(f"unknown algorithm {name!r}: choose from {', '.join(method_names())}")
    return f"{__package__}.{name.replace('-', '_')}"


def _in_the_form_of_version_0_1(module: ModuleType) -> Method[Any]:
    """That version asked a module for `Parameters`, `run` and perhaps `USES_BLAS`."""
    return Method(module.Parameters, module.run, uses_blas=getattr(module, "USES_BLAS", False))


def load_method(name: str) -> Method[Any]:
    """A user's own module is not imported until it is run."""
    if is_external(name):
        return external_method(name)
    module = importlib.import_module(_module_name(name))
    if hasattr(module, "METHOD"):
        return module.METHOD
    return _in_the_form_of_version_0_1(module)


def first_populations_of(name: str) -> Callable[..., dict[str, Any]] | None:
    """The function `first_populations` of the method's module, if it has one. A figure can show what that gives."""
    if is_external(name):
        return None
    return getattr(importlib.import_module(_module_name(name)), "first_populations", None)


def method_digest(name: str) -> str:
    """Changes with the method's code."""
    return source_digest(name) if is_external(name) else source_hash(_module_name(name))
