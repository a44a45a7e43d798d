"""Finds an algorithm by name: `mde-dc` is the module `mde_dc` of this package, if that defines `run`."""

import importlib
import re
from functools import cache
from pathlib import Path
from types import ModuleType

from memetic_replication.errors import UserError


@cache
def method_names() -> list[str]:
    modules = sorted(Path(__file__).parent.glob("*.py"))
    return [m.stem.replace("_", "-") for m in modules if re.search(r"^def run\(", m.read_text("utf-8"), re.M)]


def load_method(name: str) -> ModuleType:
    if name not in method_names():
        raise UserError(f"unknown algorithm {name!r}: choose from {', '.join(method_names())}")
    return importlib.import_module(f"{__package__}.{name.replace('-', '_')}")
