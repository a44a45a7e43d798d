"""Content hashes of source code, which key the compiled-code cache and the working results."""

import ast
import hashlib
import sys
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from memetic_replication.files import read_with_unix_line_ends

_PACKAGE = Path(__file__).parents[1]


class _Import(NamedTuple):
    level: int  # its leading dots
    parts: tuple[str, ...]  # the last may name a module, or something in one


def _imports_in(statements: Iterable[ast.AST]) -> Iterator[_Import]:
    """At any depth, except those that only a type checker follows."""
    for node in statements:
        if isinstance(node, ast.Import):
            yield from (_Import(0, tuple(alias.name.split("."))) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = node.module.split(".") if node.module else []
            yield from (_Import(node.level, (*package, alias.name)) for alias in node.names)
        elif isinstance(node, ast.If) and ast.unparse(node.test) in ("TYPE_CHECKING", "typing.TYPE_CHECKING"):
            yield from _imports_in(node.orelse)
        elif not isinstance(node, ast.expr):
            yield from _imports_in(ast.iter_child_nodes(node))


@lru_cache(maxsize=1024)
def _imports(source: bytes) -> list[_Import]:
    try:
        return list(_imports_in(ast.parse(source).body))
    except (SyntaxError, ValueError):  # importing the file reports that; a hash needs only its content
        return []


def files_run_by_importing(folder: Path, parts: Iterable[str]) -> Iterator[Path]:
    """The `__init__.py` of each package on the way from the folder, and then the module itself."""
    for part in parts:
        if (folder / part / "__init__.py").is_file():
            yield folder / part / "__init__.py"
        elif (folder / f"{part}.py").is_file():
            yield folder / f"{part}.py"
            return
        elif not (folder / part).is_dir():
            return
        folder = folder / part


def imported_files(path: Path, root: Path) -> Iterator[Path]:
    """The files under `root` that this file's own import statements run."""
    for level, parts in _imports(path.read_bytes()):
        if level == 0:
            yield from files_run_by_importing(root, parts)
        elif level < len(path.parents):
            package = path.parents[level - 1]
            yield from files_run_by_importing(package.parent, [package.name, *parts])


def hash_files(paths: Iterable[Path]) -> str:
    return hashlib.sha256(b"\0".join(map(read_with_unix_line_ends, sorted(paths)))).hexdigest()[:16]


@cache
def _own_imports(path: Path) -> list[Path]:
    return [file for file in imported_files(path, _PACKAGE.parent) if file.is_relative_to(_PACKAGE)]


@cache
def source_hash(*modules: str) -> str:
    """Hash the named modules and every module of this package that they import, at any depth."""
    pending: set[Path] = set()
    for module in modules:
        parts = module.split(".")
        if parts[0] == _PACKAGE.name:
            pending.update(files_run_by_importing(_PACKAGE.parent, parts))
        else:
            pending.add(Path(sys.modules[module].__file__ or ""))
    found: set[Path] = set()
    while pending:
        found.add(path := pending.pop())
        pending |= set(_own_imports(path)) - found
    return hash_files(found)
