"""Content hashes of source code, which key the compiled-code cache and the working results."""

import hashlib
import re
import sys
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(r"^from (memetic_replication\.[\w.]+) import", re.MULTILINE)


@cache
def _source(module: str) -> str:
    package, *parts = module.split(".")
    if package != _PACKAGE.name:
        return Path(sys.modules[module].__file__ or "").read_text("utf-8")
    path = _PACKAGE.joinpath(*parts)
    return (path / "__init__.py" if path.is_dir() else path.with_suffix(".py")).read_text("utf-8")


@cache
def source_hash(*modules: str) -> str:
    """Hash the named modules and every module of this package that they import, at any depth."""
    found: set[str] = set()
    pending = set(modules)
    while pending:
        module = pending.pop()
        found.add(module)
        pending |= set(_IMPORT.findall(_source(module))) - found
    return hashlib.sha256("\0".join(_source(module) for module in sorted(found)).encode()).hexdigest()[:16]
