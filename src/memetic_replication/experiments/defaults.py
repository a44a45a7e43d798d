"""The parameters that a method has when a user gives none."""

from functools import cache
from typing import Any

from memetic_replication.experiments.cells import AS_RUN, AS_WRITTEN
from memetic_replication.experiments.project import Project, bundled_root


@cache
def _bundled() -> Project:
    return Project(bundled_root())


@cache
def default_options(method: str, reading: str = AS_WRITTEN) -> dict[str, Any]:
    """The method's parameters in the first paper that uses it. A departure for only some problems is left out."""
    for paper in _bundled().papers.values():
        for name, algorithm in paper.algorithms.items():
            if (algorithm.method or name) == method:
                options = {key: choice.value for key, choice in algorithm.parameters.items()}
                for departure in (paper.departures[key] for key in paper.as_run_departures(name) if reading == AS_RUN):
                    options |= {} if departure.functions or departure.dimensions else departure.parameters
                return options
    return {}
