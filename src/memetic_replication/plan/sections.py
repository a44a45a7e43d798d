"""Binds the sections of a paper's config that name entrants: comparisons, claims, summaries and figures."""

from memetic_replication.algorithms.registry import first_populations_of
from memetic_replication.config.identities import AS_WRITTEN, Entrant
from memetic_replication.config.project import Project
from memetic_replication.config.protocol import Slot
from memetic_replication.config.validation import remedy
from memetic_replication.errors import UserError
from memetic_replication.plan.bindings import bind
from memetic_replication.plan.lineups import Lineup, line_up, problems_of


def _look_up(names: list[str], known: dict[str, Entrant], place: str) -> list[Entrant]:
    for name in names:
        if name not in known:
            raise UserError(f"{place}: unknown value {name}; {remedy(name, sorted(known))}")
        if names.count(name) > 1:
            raise UserError(f"{place}: {name} is given twice; remove one")
    return [known[name] for name in names]


def _named_entrants(project: Project, name: str, names: list[str], place: str) -> list[Entrant]:
    """Says so if the algorithm and the variant both exist, but the one does not cover the other."""
    paper, known = project.paper(name), project.protocol(name).entrants
    for algorithm in paper.algorithms:
        for key, variant in paper.all_variants.items():
            if f"{algorithm}+{key}" in names and not variant.covers_algorithm(algorithm):
                raise UserError(f"{place}: the variant {key} does not apply to {algorithm}; add it to its algorithms")
    others = {
        f"{other}/{algorithm}": Entrant(other, algorithm)
        for other in project.papers | project.baselines
        for algorithm in project.paper(other).algorithms
    }
    return _look_up(names, known | others, place)


def _without_other_papers(entrants: list[Entrant], name: str, place: str) -> list[Entrant]:
    for entrant in entrants:
        if entrant.paper != name:
            raise UserError(f"{place}: {entrant.name_in(name)} is another paper's, which only comparisons may use")
    return entrants


def bind_comparison(project: Project, name: str, key: str) -> Lineup:
    paper = project.paper(name)
    spec, place = paper.comparisons[key], f"{paper.file}: comparisons.{key}.entrants"
    entrants = _named_entrants(project, name, spec.entrants, place)
    for entrant in entrants:
        if project.paper(entrant.paper).suite != paper.suite:
            raise UserError(f"{place}: {entrant.name_in(name)} was run on another suite than {paper.suite.name}")
    return line_up(project, entrants, problems_of(paper, spec.dimensions, spec.functions), place)


def bind_claim(project: Project, name: str, key: str) -> Lineup:
    """The subject comes first."""
    paper = project.paper(name)
    spec, place = paper.claims[key], f"{paper.file}: claims.{key}"
    if spec.check == "scales" and (spec.each_dimension or len(spec.dimensions or paper.dimensions) < 2):
        raise UserError(f"{place}: the check scales needs several dimensions together")
    if paper.suite.own_dimensions and (spec.check == "scales" or spec.each_dimension):
        raise UserError(f"{place}: each of these problems has only one dimension, so none can be set against another")
    needs_errors = spec.check == "scales" or spec.margin or (spec.check == "under" and spec.threshold is None)
    if needs_errors and set(spec.functions or paper.functions) & set(paper.suite.without_an_optimum):
        raise UserError(f"{place}: this check needs errors, and some of its problems have no optimum")
    entrants = _without_other_papers(_named_entrants(project, name, spec.entrants, place), name, place)
    return line_up(project, entrants, problems_of(paper, spec.dimensions, spec.functions), place)


def _grid_entrants(project: Project, name: str, names: list[str], place: str) -> list[Entrant]:
    """Each name stands for every point of a variant's grid. The configured algorithms come first."""
    points: dict[str, list[Entrant]] = {}
    for entrant in project.protocol(name).entrants.values():
        whole_grid = f"{entrant.algorithm}+{entrant.variant.key}" if entrant.variant else entrant.algorithm
        points.setdefault(whole_grid, []).append(entrant)
    _look_up(names, {whole_grid: entrants[0] for whole_grid, entrants in points.items()}, place)
    configured = [Entrant(name, algorithm) for algorithm in project.paper(name).algorithms]
    return list(dict.fromkeys([*configured, *(entrant for whole_grid in names for entrant in points[whole_grid])]))


def bind_summary(project: Project, name: str, key: str) -> Lineup:
    paper = project.paper(name)
    spec, place = paper.summaries[key], f"{paper.file}: summaries.{key}.entrants"
    if spec.kind == "readings":
        entrants = _grid_entrants(project, name, spec.entrants, place)
    else:
        entrants = _without_other_papers(_named_entrants(project, name, spec.entrants, place), name, place)
    if spec.kind == "engines" and len(entrants) != 2:
        raise UserError(f"{place}: the kind engines compares two entrants")
    lineup = line_up(project, entrants, problems_of(paper, spec.dimensions, spec.functions), place)
    if spec.kind == "checkpoints":
        for entrant in entrants:
            for problem in lineup.problems:
                for checkpoint in paper.checkpoints:
                    bind(project, Slot(entrant, problem, AS_WRITTEN), place, checkpoint)
    return lineup


def bind_figure(project: Project, name: str, key: str) -> Lineup:
    paper = project.paper(name)
    spec, place = paper.figures[key], f"{paper.file}: figures.{key}"
    algorithms = spec.algorithms or list(paper.algorithms)
    dimensions = [spec.dimension or paper.dimensions[0]]
    if spec.kind == "scaling" and paper.suite.own_dimensions:
        raise UserError(f"{place}: each of these problems has only one dimension, so nothing scales")
    if spec.kind == "scaling" or (paper.suite.own_dimensions and not spec.dimension):
        dimensions = paper.dimensions
    problems = problems_of(paper, dimensions, spec.functions)
    if spec.kind == "initialisation":
        algorithms = [algorithm for algorithm in algorithms if first_populations_of(paper.method_of(algorithm))][:1]
        problems = problems[:1]
        if not algorithms:
            raise UserError(f"{place}: the kind initialisation needs a method that shows its first population, as imde")
    return line_up(project, [Entrant(name, algorithm) for algorithm in algorithms], problems, place)
