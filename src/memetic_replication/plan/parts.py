"""The parts of a report: each paper, each set of baselines with printed tables, and the common ground."""

from collections.abc import Collection

from memetic_replication.config.project import COMMON_GROUND, Project
from memetic_replication.plan.grounds import GroundPlan, plan_common_ground
from memetic_replication.plan.papers import PaperPlan, plan_paper

Part = PaperPlan | GroundPlan


def parts_of(project: Project, experiments: Collection[str]) -> list[str]:
    """The names of those that report on these experiments. The common ground needs all that are not papers."""
    names = [name for name in project.with_a_page if name in experiments]
    if project.common_ground and project.beside_the_papers.keys() <= set(experiments):
        names.append(COMMON_GROUND)
    return names


def plan_part(project: Project, name: str) -> Part:
    if name == COMMON_GROUND and project.common_ground:
        return plan_common_ground(project)
    return plan_paper(project, name)


def plan_project(project: Project) -> dict[str, Part]:
    """Resolve the whole config, so that a mistake anywhere in it is met before any run."""
    plans = {name: plan_part(project, name) for name in parts_of(project, project.experiments)}
    project.all_cells()
    for name in project.with_a_page:
        project.listed_deviations(name)
        project.calibration_cells(name)
        project.power_cells(name)
    return plans
