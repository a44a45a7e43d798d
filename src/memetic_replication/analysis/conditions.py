"""Says so when runs were made on another version of a problem, or with another budget, than the paper describes."""

from collections import defaultdict
from collections.abc import Iterable

from memetic_replication.config.cells import Cell
from memetic_replication.wording import listed

_SWITCHES = {
    "unbounded": "without bounds",
    "confined": "confined to the starting range",
    "wide_bounds": "in the range ±100",
    "plain_ackley": "on an early, easier Ackley function",
    "shifted": "with the optimum moved",
}


def _functions(numbers: Iterable[int]) -> str:
    return listed([f"F{number}" for number in sorted(numbers)])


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
        f"{label} ran {_SWITCHES.get(switch, switch)} on {_functions(functions)}"
        for (label, switch), functions in apart.items()
    ]
    return f"The problems were not the same for all: {'; '.join(parts)}." if parts else ""


def departed_problems(cells: Iterable[Cell]) -> list[str]:
    """A sentence for each version of the benchmark that a departure puts some of these cells on."""
    functions: dict[tuple[str, str], set[int]] = defaultdict(set)  # by the switch and the algorithm
    inferred: dict[str, set[str]] = defaultdict(set)  # the algorithms, by the switch
    for cell in cells:
        for departure in cell.all_departures.values():
            for switch in departure.switches.keys() & cell.settings.switches.keys():
                functions[switch, cell.algorithm.label].add(cell.id.function)
                if departure.is_fitted:
                    inferred[switch].add(cell.algorithm.label)
    alike: dict[tuple[str, str], list[str]] = defaultdict(list)
    for (switch, label), numbers in functions.items():
        alike[switch, _functions(numbers)].append(label)
    sentences = []
    for (switch, where), labels in alike.items():
        sentence = f"On {where}, {listed(labels)} ran {_SWITCHES.get(switch, switch)}"
        fitted = [label for label in labels if label in inferred[switch]]
        if fitted == labels:
            sentence += ", as we infer from the printed numbers"
        elif fitted:
            sentence += f". For {listed(fitted)} we infer that from the printed numbers"
        sentences.append(f"{sentence}.")
    return sentences


def departed_budgets(cells: Iterable[Cell]) -> list[str]:
    """A sentence for each algorithm to which a departure gives another budget than its paper's."""
    sentences = []
    for cell in cells:
        settings = cell.settings
        unit = "generations" if settings.counts_generations else "evaluations"
        for departure in cell.departures.values():
            if departure.budget:
                stated = cell.paper.budget.limit(settings.dimension)
                basis = ", as we infer from the printed numbers" if departure.is_fitted else ""
                sentences.append(f"{cell.algorithm.label} had {settings.budget:,} {unit} and not {stated:,}{basis}.")
    return list(dict.fromkeys(sentences))
