"""Finds an algorithm by name.

`mde-dc` is the module `mde_dc` of this package, if that defines `run`. `MODULE:FUNCTION` is a user's own.
"""

import importlib
import re
from functools import cache
from pathlib import Path
from typing import Any

from memetic_replication.errors import UserError
from memetic_replication.numerics.sources import source_hash


@cache
def method_names() -> list[str]:
    modules = sorted(Path(__file__).parent.glob("*.py"))
    return [m.stem.replace("_", "-") for m in modules if re.search(r"^def run\(", m.read_text("utf-8"), re.M)]


def is_external(name: str) -> bool:
    return ":" in name


def _module(name: str) -> str:
    if name not in method_names():
        raise UserError(f"unknown algorithm {name!r}: choose from {', '.join(method_names())}")
    return f"{__package__}.{name.replace('-', '_')}"


def load_method(name: str) -> Any:
    """Something with `Parameters` and `run`. A user's own module is imported only when it is run."""
    if is_external(name):
        return importlib.import_module(f"{__package__}.external").ExternalMethod(name)
    return importlib.import_module(_module(name))


def method_digest(name: str) -> str:
    """Changes with the method's code."""
    return str(load_method(name).digest()) if is_external(name) else source_hash(_module(name))
