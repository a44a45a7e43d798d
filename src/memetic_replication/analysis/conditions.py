"""Says so when algorithms that are compared did not all run on the same version of a problem."""

from collections import defaultdict
from collections.abc import Iterable

from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.project import Project

_SWITCHES = {
    "unbounded": "without bounds",
    "confined": "confined to the starting range",
    "wide_bounds": "in the range ±100",
    "plain_ackley": "on the early Ackley function",
}


def unlike_conditions(project: Project, cells: Iterable[Cell]) -> str:
    """A sentence, or nothing if every problem was the same for all."""
    by_problem = defaultdict(list)
    for cell in cells:
        by_problem[cell.settings.function, cell.settings.dimension].append(cell)
    apart: dict[tuple[str, str], set[int]] = defaultdict(set)
    for (function, _), rivals in by_problem.items():
        for cell in rivals:
            for switch in cell.settings.switches:
                if any(switch not in other.settings.switches for other in rivals if other.algorithm != cell.algorithm):
                    apart[project.paper(cell.paper).algorithms[cell.algorithm].label, switch].add(function)
    parts = [
        f"{label} ran {_SWITCHES.get(switch, switch)} on {', '.join(f'F{f}' for f in sorted(functions))}"
        for (label, switch), functions in apart.items()
    ]
    return f"The problems were not the same for all: {'; '.join(parts)}." if parts else ""
