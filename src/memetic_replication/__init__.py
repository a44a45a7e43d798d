"""Replications of five papers on memetic algorithms, and their algorithms and benchmarks as a library."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from memetic_replication.library import minimize
    from memetic_replication.problems.suites import benchmark
    from memetic_replication.problems.user_problem import Problem

__all__ = ["Problem", "benchmark", "minimize"]

_HOMES = {"Problem": "problems.user_problem", "benchmark": "problems.suites", "minimize": "library"}


def __getattr__(name: str) -> Any:
    """Import on first use, so that the command line starts without NumPy and Numba."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
