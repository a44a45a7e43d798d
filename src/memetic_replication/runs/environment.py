"""The machine and the libraries that runs are made with."""

import os
import platform
from functools import cache
from importlib.metadata import distributions
from typing import Any

CALL_VARIABLE = "MEMREP_CALL"  # the variable in which a call of the workflow gives its jobs its name
NUMERIC_LIBRARIES = "numpy", "scipy", "numba", "llvmlite", "cma"


def current_call() -> str:
    """The name of the workflow's call that this process is a job of; empty outside the workflow."""
    return os.environ.get(CALL_VARIABLE, "")


@cache
def versions(*packages: str) -> dict[str, str]:
    found = {distribution: next(iter(distributions(name=distribution)), None) for distribution in packages}
    return {name: distribution.version if distribution else "unknown" for name, distribution in found.items()}


def _kernels(environment: dict[str, str]) -> list[str]:
    """`blas` names the system, the CPU and then the kernels. The kernels decide the rounding, whatever the CPU."""
    return environment.get("blas", "").split()[2:]


def round_alike(one: dict[str, str], other: dict[str, str]) -> bool:
    """Whether runs of our methods that use BLAS have the same bits in these two environments."""
    same_libraries = all(one.get(key) == other.get(key) for key in ("system", "numpy", "scipy", "cma"))
    return same_libraries and _kernels(one) == _kernels(other)


def same_machine(one: dict[str, str], other: dict[str, str]) -> bool:
    """Whether a user's code has the same bits in both. It may call anything, such as NumPy's own loops for each CPU."""
    return round_alike(one, other) and all(one.get(key) == other.get(key) for key in ("cpu", "python"))


def _kernel_name(library: dict[str, Any]) -> str:
    """The versions of NumPy and SciPy fix the OpenBLAS in their wheels. Any other library is named in full."""
    if library["prefix"] == "libscipy_openblas":
        return str(library["architecture"])
    return "-".join(str(library[key]) for key in ("prefix", "version", "architecture") if library.get(key))


@cache
def environment() -> dict[str, str]:
    import llvmlite.binding
    import scipy.linalg  # noqa: F401  # its BLAS must be loaded to be seen
    from threadpoolctl import threadpool_info

    cpu, system = llvmlite.binding.get_host_cpu_name(), platform.system()
    kernels = {_kernel_name(library) for library in threadpool_info() if library["user_api"] == "blas"}
    machine = {"cpu": f"{platform.machine()} {cpu}", "system": system, "python": platform.python_version()}
    blas = " ".join([system, cpu, *sorted(kernels)])
    return machine | {"blas": blas} | versions("memetic-replication", *NUMERIC_LIBRARIES)
