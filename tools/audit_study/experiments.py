"""Experiments that an honest author could have made: samples of our recorded runs."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from memetic_replication.config.identities import CellId
from memetic_replication.config.project import Project
from memetic_replication.problems.suites import Suite
from memetic_replication.runs.stored import read_record

_SETS_WITH_MORE_RUNS = "baselines-cec2017", "baselines-cec2022"


class Experiment(NamedTuple):
    suite: Suite
    dimension: int
    evaluations: int
    algorithms: list[str]  # the first is the author's own
    functions: list[int]
    errors: np.ndarray  # by the algorithm, the function and the run

    @property
    def runs(self) -> int:
        return self.errors.shape[2]


def _errors(project: Project, cells: Mapping[str, list[CellId]], evaluations: int, runs: int) -> np.ndarray:
    wanted = {cell for own in cells.values() for cell in own}
    record = read_record(project, [cell for cell in project.all_cells() if cell.id in wanted]).required()
    return np.array([[record[cell].at(evaluations)[:runs] for cell in own] for own in cells.values()])


def recorded_experiments(project: Project) -> list[Experiment]:
    found = []
    for ground in project.required_ground.grounds:
        spec = ground.spec
        cells = {own.label: [ground.cell(own, function) for function in spec.functions] for own in ground.entrants}
        errors = _errors(project, cells, spec.evaluations, spec.runs)
        found.append(Experiment(spec.suite, spec.dimension, spec.evaluations, list(cells), spec.functions, errors))
    for name in _SETS_WITH_MORE_RUNS:
        paper = project.baselines[name]
        for dimension in paper.dimensions:
            cells = {
                algorithm.label: [CellId(name, key, function, dimension) for function in paper.functions]
                for key, algorithm in paper.algorithms.items()
            }
            evaluations = next(cell.settings.end for cell in project.cells_of(name) if cell.id.dimension == dimension)
            errors = _errors(project, cells, evaluations, paper.runs)
            found.append(Experiment(paper.suite, dimension, evaluations, list(cells), paper.functions, errors))
    return found


def sample_of(whole: Experiment, random: np.random.Generator) -> Experiment:
    """Some of its algorithms and runs, on all its functions or on the first ten."""
    count = random.integers(3, min(len(whole.algorithms), 7) + 1)
    algorithms = random.permutation(len(whole.algorithms))[:count]
    functions = whole.functions if random.random() < 0.7 else whole.functions[:10]
    runs = random.choice([runs for runs in (15, 20, 25, 30, 51) if runs <= whole.runs])
    errors = random.permuted(whole.errors[algorithms, : len(functions)], axis=2)[:, :, :runs]
    errors = np.where(errors < 1e-8, 0.0, errors) if random.random() < 0.7 else np.maximum(errors, 0.0)
    return whole._replace(algorithms=[whole.algorithms[k] for k in algorithms], functions=functions, errors=errors)
