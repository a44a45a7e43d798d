"""A user's `MODULE:FUNCTION` as a suite. The function takes the dimension, and gives a list of problems.

If it takes none, each problem has a dimension of its own. Stored runs then name the suite `MODULE:FUNCTION()`.
"""

import inspect
from collections.abc import Sequence
from functools import cache

from memetic_replication.errors import UserError
from memetic_replication.problems.suites import Suite
from memetic_replication.problems.user_problem import Problem
from memetic_replication.user_code import described, import_function, source_digest

USUAL_FLOOR = 1e-8
_WITHOUT_A_DIMENSION = "()"


def suite_digest(suite: str) -> str:
    return source_digest(suite.removesuffix(_WITHOUT_A_DIMENSION))


@cache
def _listed_by(name: str, arguments: tuple[int, ...], digest: str) -> list[Problem]:
    function = import_function(name)
    try:
        inspect.signature(function).bind(*arguments)
    except TypeError:
        if arguments:
            raise UserError(f"{name} takes no dimension; leave the dimensions out, or give it that argument") from None
        raise UserError(f"{name} takes the dimension; give one, with `dimensions` or with --dimension") from None
    call = f"{name}({', '.join(map(str, arguments))})"
    try:
        problems = function(*arguments)
    except UserError as error:
        raise UserError(f"{call}: {error}") from None
    except (Exception, SystemExit) as failure:
        raise UserError(f"{call} failed with {described(failure)}") from None
    if not isinstance(problems, list | tuple) or not problems or not all(isinstance(p, Problem) for p in problems):
        raise UserError(f"{call} must give a list of memetic_replication.Problem, not {problems!r:.60}")
    for problem in problems:
        if arguments and len(problem.bounds) != arguments[0]:
            raise UserError(f"{call}: {problem.name} has {len(problem.bounds)} pairs of bounds, not {arguments[0]}")
    return list(problems)


def problems_in(suite: str, dim: int | None) -> list[Problem]:
    arguments = () if dim is None or suite.endswith(_WITHOUT_A_DIMENSION) else (dim,)
    return _listed_by(suite.removesuffix(_WITHOUT_A_DIMENSION), arguments, suite_digest(suite))


def user_suite(name: str, dimensions: Sequence[int]) -> Suite:
    """With no dimensions, each problem has its own."""
    lists = [problems_in(name, dim) for dim in dimensions] or [problems_in(name, None)]
    first = lists[0]
    if any([problem.optimum is None for problem in own] != [p.optimum is None for p in first] for own in lists):
        raise UserError(f"{name} must give the same problems in each dimension, with an optimum in all or in none")
    own_dimensions = () if dimensions else tuple(len(problem.bounds) for problem in first)
    return Suite(
        name=name if dimensions else f"{name}{_WITHOUT_A_DIMENSION}",
        title=name,
        functions=tuple(problem.name for problem in first),
        dimensions=tuple(dimensions or sorted(set(own_dimensions))),
        floor=USUAL_FLOOR,
        biases=tuple(float(problem.optimum or 0.0) for problem in first),
        own_dimensions=own_dimensions,
        without_an_optimum=tuple(number for number, problem in enumerate(first, 1) if problem.optimum is None),
    )


def suite_of_runs(suite: str, dimensions: Sequence[int]) -> Suite:
    """From the name that `user_suite` gave it."""
    name = suite.removesuffix(_WITHOUT_A_DIMENSION)
    return user_suite(name, dimensions if name == suite else [])
