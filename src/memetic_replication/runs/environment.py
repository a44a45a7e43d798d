"""The machine and the libraries that runs are made with."""

import os
import platform
from functools import cache
from importlib.metadata import distributions

CALL_VARIABLE = "MEMREP_CALL"  # the variable in which a call of the workflow gives its jobs its name
NUMERIC_LIBRARIES = "numpy", "scipy", "numba", "llvmlite", "cma"


def current_call() -> str:
    """The name of the workflow's call that this process is a job of; empty outside the workflow."""
    return os.environ.get(CALL_VARIABLE, "")


@cache
def versions(*packages: str) -> dict[str, str]:
    found = {distribution: next(iter(distributions(name=distribution)), None) for distribution in packages}
    return {name: distribution.version if distribution else "unknown" for name, distribution in found.items()}


def round_alike(one: dict[str, str], other: dict[str, str]) -> bool:
    """Whether runs that use BLAS have the same bits in these two environments."""
    return all(one.get(key) == other.get(key) for key in ("blas", "numpy", "scipy", "cma"))


@cache
def environment() -> dict[str, str]:
    import llvmlite.binding
    import scipy.linalg  # noqa: F401  # its BLAS must be loaded to be seen
    from threadpoolctl import threadpool_info

    cpu, system = llvmlite.binding.get_host_cpu_name(), platform.system()
    kernels = {str(p.get("architecture", p["prefix"])) for p in threadpool_info() if p["user_api"] == "blas"}
    machine = {"cpu": f"{platform.machine()} {cpu}", "system": system, "python": platform.python_version()}
    blas = " ".join([system, cpu, *sorted(kernels)])  # the kernels that were chosen for this CPU
    return machine | {"blas": blas} | versions("memetic-replication", *NUMERIC_LIBRARIES)
