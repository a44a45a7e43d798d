"""How this package compiles with Numba.

Compiled code never allocates, so it runs without reference counting. `fastmath` stays off: sums are never
reordered, and a seed gives the same bits on every CPU.
"""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
from filelock import FileLock
from numba.core.compiler_lock import global_compiler_lock

from memetic_replication.files import cache_directory, is_writable
from memetic_replication.numerics.sources import source_hash

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS: dict[str, Any] = {"error_model": "numpy", "_nrt": False}


@cache
def _usable(directory: Path) -> Path | None:
    return directory if is_writable(directory) else None


@contextmanager
def _cached_by_content(function: Callable[..., Any]) -> Iterator[Path | None]:
    """Numba's cache misses edits to other modules, so each version of the sources gets its own directory."""
    directory = _usable(Path(cache_directory(), "compiled", source_hash(function.__module__)))
    with global_compiler_lock:  # the setting is shared by all threads
        previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(directory or "")
        try:
            yield directory
        finally:
            numba.config.CACHE_DIR = previous


def _lock(directory: Path | None) -> AbstractContextManager[Any]:
    """Two cold processes would race on the cache index. A lock does not survive a fork, so none is kept."""
    return FileLock(directory / "lock", is_singleton=True) if directory else nullcontext()


def compiled(function: Function) -> Function:
    """Compile on first use, once for all processes. Callable from Python and from compiled code."""
    with _cached_by_content(function) as directory:
        dispatcher = numba.njit(cache=bool(directory), no_cfunc_wrapper=True, **_OPTIONS)(function)
    compile_unlocked = dispatcher.compile

    def compile_locked(signature: Any) -> Any:
        if isinstance(signature, tuple):  # one version for all integer constants, not one for each
            signature = tuple(map(numba.types.unliteral, signature))
        with global_compiler_lock, _lock(directory):  # always in this order, or two threads could deadlock
            return compile_unlocked(signature)

    dispatcher.compile = compile_locked
    return dispatcher


def inlined(function: Function) -> Function:
    """A helper for compiled code only, always inlined into its caller."""
    return numba.extending.register_jitable(forceinline=True, no_cfunc_wrapper=True, **_OPTIONS)(function)


def c_function(signature: Any, function: Callable[..., Any]) -> Any:
    """Compile now, with the C calling convention. The result's `address` can be stored and called later."""
    with _cached_by_content(function) as directory, _lock(directory):
        return numba.cfunc(signature, cache=bool(directory), **_OPTIONS)(function)
