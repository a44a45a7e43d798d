"""The parts of a report: each paper, each set of baselines with printed tables, and the common ground."""

from collections.abc import Collection

from memetic_replication.config.project import COMMON_GROUND, Project
from memetic_replication.plan.outputs import Part, ground_outputs
from memetic_replication.plan.papers import plan_paper

HOLD_UP_TITLE = "Do they still hold up?"


def parts_of(project: Project, experiments: Collection[str]) -> list[str]:
    """The names of those that report on these experiments. The common ground needs all that are not papers."""
    names = [name for name in project.with_a_page if name in experiments]
    if project.common_ground and project.beside_the_papers.keys() <= set(experiments):
        names.append(COMMON_GROUND)
    return names


def plan_part(project: Project, name: str) -> Part:
    if name != COMMON_GROUND or project.common_ground is None:
        return plan_paper(project, name)
    cells = project.cells_of(*project.beside_the_papers)
    reused = [cell for ground in project.common_ground.grounds for cell in ground.reused.values()]
    read = list({cell.id: cell for cell in [*reused, *cells]}.values())
    return Part(project, name, HOLD_UP_TITLE, "hold-up.html", cells, read, ground_outputs(project.common_ground))


def plan_project(project: Project) -> dict[str, Part]:
    """Resolve the whole config, so that a mistake anywhere in it is met before any run."""
    plans = {name: plan_part(project, name) for name in parts_of(project, project.experiments)}
    project.all_cells()
    for name in project.with_a_page:
        project.listed_deviations(name)
        project.calibration_cells(name)
        project.power_cells(name)
    return plans
