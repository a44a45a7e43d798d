"""Everything that one build reports."""

from collections.abc import Iterable

from memetic_replication.plan.outputs import Part
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.report.findings import Findings
from memetic_replication.runs.builds import Build


class Results:
    """Baselines are kept apart, so that they never enter a count of the papers."""

    def __init__(self, build: Build, parts: Iterable[Part]) -> None:
        project = build.project
        self.build, self.parts = build, list(parts)
        self.findings = [Findings(build, part) for part in self.parts]
        self.judged = [own for own in self.findings if isinstance(own.part, PaperPlan)]
        self.papers = [own for own in self.judged if own.name in project.papers]
        self.baselines = [own for own in self.judged if own not in self.papers]
        self.ground = next((own for own in self.findings if own not in self.judged), None)
        self.has_all_papers = len(self.papers) == len(project.papers)
        self.has_all_baselines = len(self.baselines) == len(project.with_a_page) - len(project.papers)
        has_the_ground = self.ground is not None or project.common_ground is None
        self.is_whole = self.has_all_papers and self.has_all_baselines and has_the_ground

    @property
    def leading(self) -> list[Findings]:
        """The common ground leads to the baselines, and accounts for their runs."""
        return [*self.papers, self.ground] if self.ground else self.judged
