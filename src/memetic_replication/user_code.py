"""Finds and imports a user's `MODULE:FUNCTION`. MODULE is a dotted name or a file, from the working directory."""

import importlib
import importlib.util
import sys
import traceback
from collections.abc import Callable
from functools import cache
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any

from memetic_replication.errors import UserError
from memetic_replication.numerics.sources import files_run_by_importing, hash_files, imported_files


def _find(module: str, folders: list[str]) -> Path | None:
    """Without importing anything."""
    origin, search = None, folders
    for part in module.split("."):
        if not part.isidentifier() or (spec := PathFinder.find_spec(part, search)) is None:
            return None
        origin = spec.origin
        search = [str(Path(folder, part)) for folder in search if Path(folder, part).is_dir()]
    return Path(origin) if origin else None


def _locate(name: str) -> tuple[Path, Path, str]:
    """The file, the folder that its imports start from, and its module's name."""
    module, _, function = name.rpartition(":")
    if not module or not function.isidentifier():
        raise UserError(f"{name} names no function: write MODULE:FUNCTION, such as mine:optimise")
    importlib.invalidate_caches()
    if module.endswith(".py") and Path(module).is_file():
        return Path(module).resolve(), Path(module).resolve().parent, Path(module).stem
    if path := _find(module, [str(Path.cwd()), *sys.path]):
        return path, Path.cwd(), module
    raise UserError(f"{name}: there is no module {module} in this folder or among the installed ones")


def source_digest(name: str) -> str:
    """Of the user's file, the packages that hold it, and the files beside it that any of them imports."""
    first, folder, module = _locate(name)
    pending = {first, *files_run_by_importing(folder, module.split("."))}
    found: set[Path] = set()
    while pending:
        found.add(path := pending.pop())
        pending |= set(imported_files(path, folder)) - found
    return hash_files(found)


@cache
def _import(path: Path, folder: Path, module: str, digest: str) -> Any:
    """From its source: Python's bytecode cache can miss an edit within the same second."""
    if str(folder) not in sys.path:
        sys.path.insert(0, str(folder))
    spec = importlib.util.spec_from_file_location(module, path)
    if spec is None or path.suffix != ".py":
        return importlib.import_module(module)
    loaded = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(module, loaded)
    exec(compile(path.read_bytes(), path, "exec"), vars(loaded))
    return loaded


def import_function(name: str) -> Callable[..., Any]:
    (path, folder, module), function = _locate(name), name.rpartition(":")[2]
    try:
        found = getattr(_import(path, folder, module, source_digest(name)), function, None)
    except (Exception, SystemExit) as error:
        raise UserError(f"{name}: importing {path.name} failed with {type(error).__name__}: {error}") from None
    if not callable(found):
        raise UserError(f"{name}: {path.name} has no function {function}")
    return found


def described(failure: BaseException) -> str:
    """In one line, with the last place in the user's own code."""
    frames = [
        frame for frame in traceback.extract_tb(failure.__traceback__) if "memetic_replication" not in frame.filename
    ]
    place = f" ({frames[-1].filename}, line {frames[-1].lineno})" if frames else ""
    return f"{type(failure).__name__}: {failure}{place}"


def is_external(name: str) -> bool:
    """Whether the name of a method or a suite is a user's `MODULE:FUNCTION`."""
    return ":" in name
