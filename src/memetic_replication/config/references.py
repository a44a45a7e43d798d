"""Checks the names and numbers in a paper's config that must agree with the code, or with other parts of the file."""

from memetic_replication.algorithms.registry import method_names
from memetic_replication.config.identities import AS_RUN
from memetic_replication.config.schema import Adjustment, Paper, Scope, Section
from memetic_replication.config.validation import require_known
from memetic_replication.errors import UserError
from memetic_replication.user_code import is_external


def _adjustments(paper: Paper) -> dict[str, Adjustment]:
    """By their keys in the file."""
    adjustments: dict[str, Adjustment] = {f"exceptions.{k}": change for k, change in enumerate(paper.exceptions)}
    for group in "variants", "departures", "faults":
        adjustments |= {f"{group}.{name}": adjustment for name, adjustment in getattr(paper, group).items()}
    return adjustments


def _check_problems(paper: Paper, file: str) -> None:
    suite = paper.suite
    require_known(paper.functions, suite.numbers, f"{file}: functions")
    if paper.checkpoint_shares == "official" and suite.competition is None:
        raise UserError(f"{file}: checkpoint_shares: we know no official ones of {suite.title}; list them")
    budgets = {"budget": paper.budget}
    budgets |= {f"{key}.budget": own.budget for key, own in _adjustments(paper).items() if own.budget}
    for key, budget in budgets.items():
        given = budget.evaluations_by_dimension
        if given and (lacking := set(paper.all_dimensions) - given.keys()):
            raise UserError(f"{file}: {key}.evaluations_by_dimension: add the dimension {min(lacking)}")
    if suite.without_an_optimum and (paper.calibration or paper.faults):
        raise UserError(f"{file}: calibration and faults compare errors, so each problem needs its optimum")
    for dimension in paper.all_dimensions:
        try:
            suite.check(1, dimension)
        except UserError as error:
            raise UserError(f"{file}: dimensions: {error}") from None


def _check_scopes(paper: Paper, file: str) -> None:
    """Whatever picks algorithms, functions, dimensions or switches must pick ones that exist."""
    adjustments = _adjustments(paper)
    for key, adjustment in adjustments.items():
        require_known(adjustment.switches, paper.suite.switches, f"{file}: {key}.switches")

    sections: dict[str, Section] = {**adjustments}
    for name, departure in paper.departures.items():
        sections |= {f"departures.{name}.undo.{k}": undoing for k, undoing in enumerate(departure.undo)}
    for group in "figures", "comparisons", "summaries", "claims":
        sections |= {f"{group}.{name}": section for name, section in getattr(paper, group).items()}
    sections |= {f"fitted_choices.{name}": choice for name, choice in paper.fitted_choices.items()}
    for key, section in sections.items():
        dimensions = paper.all_dimensions if isinstance(section, Scope) else paper.dimensions
        for axis, known in ("algorithms", paper.algorithms), ("functions", paper.functions), ("dimensions", dimensions):
            require_known(getattr(section, axis, None), known, f"{file}: {key}.{axis}")
    for name, figure in paper.figures.items():
        if figure.dimension:
            require_known([figure.dimension], paper.dimensions, f"{file}: figures.{name}.dimension")
    if paper.calibration:
        require_known(paper.calibration.readings, paper.algorithms, f"{file}: calibration.readings")
        require_known(paper.calibration.seeds_of, paper.algorithms, f"{file}: calibration.seeds_of")


def _check_checkpoints(paper: Paper, file: str) -> None:
    for name, departure in paper.departures.items():
        points = [*departure.checkpoints, *departure.checkpoints.values()]
        require_known(points, paper.all_checkpoints, f"{file}: departures.{name}.checkpoints")
    for name, fault in paper.faults.items():
        if fault.stop_at:
            require_known([fault.stop_at], paper.all_checkpoints, f"{file}: faults.{name}.stop_at")
    least_budget = min(map(paper.budget.limit, paper.dimensions))
    if max(paper.checkpoints, default=0) > least_budget:
        raise UserError(f"{file}: checkpoints: each must be within the budget of {least_budget}")


def _check_variant_names(paper: Paper, file: str) -> None:
    """Each is part of its cells' names, which no other cell may have."""
    for name in paper.all_variants:
        if name == AS_RUN or name.startswith("without-"):
            raise UserError(f"{file}: variants.{name}: that name belongs to the as-run reading; choose another")
    for name, departure in paper.departures.items():
        if departure.holds_in == "variant" and name in paper.variants:
            raise UserError(f"{file}: variants.{name}: a departure holds as a variant of that name; choose another")


def _check_confirmation(paper: Paper, file: str) -> None:
    if paper.confirmation is None:
        return
    place = f"{file}: confirmation"
    if shared := [name for name in paper.confirmation.tables if name in paper.tables]:
        raise UserError(f"{place}.tables.{shared[0]}: the paper has a table of that name; choose another")
    if len(set(paper.all_dimensions)) < len(paper.all_dimensions):
        raise UserError(f"{place}.dimensions: list each once, and only those that the paper lacks")
    sources = [own.source for own in paper.confirmation.sets]
    if len(set(sources)) < len(sources):
        raise UserError(f"{place}.sets: two have the same source; tell them apart")


def check_references(paper: Paper) -> None:
    file = paper.file
    _check_problems(paper, file)
    for algorithm in paper.algorithms:
        if not is_external(paper.method_of(algorithm)):
            require_known([paper.method_of(algorithm)], method_names(), f"{file}: algorithms.{algorithm}")
    if paper.equal_terms:
        require_known([paper.equal_terms], paper.variants, f"{file}: equal_terms")
    require_known(paper.main_tables, paper.tables, f"{file}: main_tables")
    _check_scopes(paper, file)
    _check_checkpoints(paper, file)
    _check_variant_names(paper, file)
    _check_confirmation(paper, file)
