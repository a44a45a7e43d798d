"""Says so when algorithms that are compared did not all run on the same version of a problem."""

from collections import defaultdict
from collections.abc import Iterable

from memetic_replication.config.cells import Cell

_SWITCHES = {
    "unbounded": "without bounds",
    "confined": "confined to the starting range",
    "wide_bounds": "in the range ±100",
    "plain_ackley": "on the early Ackley function",
}


def unlike_conditions(cells: Iterable[Cell]) -> str:
    """A sentence, or nothing if every problem was the same for all."""
    by_problem = defaultdict(list)
    for cell in cells:
        by_problem[cell.id.problem].append(cell)
    apart: dict[tuple[str, str], set[int]] = defaultdict(set)
    for problem, own in by_problem.items():
        for cell in own:
            rivals = [other for other in own if other.id.algorithm != cell.id.algorithm]
            for switch in cell.settings.switches:
                if any(switch not in rival.settings.switches for rival in rivals):
                    apart[cell.algorithm.label, switch].add(problem.function)
    parts = [
        f"{label} ran {_SWITCHES.get(switch, switch)} on {', '.join(f'F{f}' for f in sorted(functions))}"
        for (label, switch), functions in apart.items()
    ]
    return f"The problems were not the same for all: {'; '.join(parts)}." if parts else ""
