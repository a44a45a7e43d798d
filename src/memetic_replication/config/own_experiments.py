"""The experiment of a user who names a suite, and no paper."""

from memetic_replication.config.protocol import YOURS
from memetic_replication.config.references import check_references
from memetic_replication.config.schema import Algorithm, Budget, Paper
from memetic_replication.config.validation import remedy
from memetic_replication.errors import UserError
from memetic_replication.problems.suites import SUITES, Suite
from memetic_replication.problems.user_suites import user_suite
from memetic_replication.user_code import is_external

_USUAL_RUNS = 25


def _dimensions(suite: Suite, dimension: int | None) -> list[int]:
    if dimension:
        return [suite.check(suite.numbers[0], dimension)]
    if isinstance(suite.dimensions, range):
        raise UserError(f"{suite.name} takes any dimension from {suite.dimensions[0]}; give one with --dimension")
    return list(suite.dimensions)


def _budget(suite: Suite, evaluations: int | None) -> Budget:
    if evaluations:
        return Budget(evaluations=evaluations)
    if suite.competition is None:
        raise UserError(f"we know no official budget of {suite.title}; give the evaluations of a run with --budget")
    return Budget(evaluations_by_dimension=dict(suite.competition.budgets))


def on_a_suite(name: str, dimension: int | None, evaluations: int | None) -> Paper:
    """Under its competition's protocol, if it has one. Without a dimension, in all that it has."""
    if is_external(name):
        suite = user_suite(name, [dimension] if dimension else [])
    elif name in SUITES:
        suite = SUITES[name]
    else:
        raise UserError(f"--suite: unknown value {name}; {remedy(name, [*SUITES, 'MODULE:FUNCTION'])}")
    keys = {
        "title": suite.title,
        "suite": name,
        "budget": _budget(suite, evaluations),
        "runs": suite.competition.runs if suite.competition else _USUAL_RUNS,
        "target": suite.floor,
        "checkpoint_shares": "official" if suite.competition else [],
        "algorithms": {YOURS: Algorithm(label=YOURS, method="random-search")},  # `cells_of_a_user` replaces it
    }
    if not suite.own_dimensions:
        keys["dimensions"] = _dimensions(suite, dimension)
    paper = Paper.model_validate(keys).from_file("--suite")
    check_references(paper)
    return paper
