"""Everything that one build reports."""

from collections.abc import Iterable
from dataclasses import dataclass

from memetic_replication.plan.grounds import GroundPlan
from memetic_replication.plan.papers import PaperPlan
from memetic_replication.plan.parts import Part
from memetic_replication.report.findings import Findings
from memetic_replication.report.grounds.findings import GroundFindings
from memetic_replication.runs.builds import Build


@dataclass(frozen=True)
class Results:
    """Baselines are kept apart, so that they never enter a count of the papers."""

    build: Build
    papers: list[Findings]
    baselines: list[Findings]
    ground: GroundFindings | None

    @classmethod
    def of(cls, build: Build, parts: Iterable[Part]) -> "Results":
        plans = list(parts)
        judged = [Findings(build, plan) for plan in plans if isinstance(plan, PaperPlan)]
        return cls(
            build,
            papers=[findings for findings in judged if findings.name in build.project.papers],
            baselines=[findings for findings in judged if findings.name not in build.project.papers],
            ground=next((GroundFindings(build, plan) for plan in plans if isinstance(plan, GroundPlan)), None),
        )

    @property
    def judged(self) -> list[Findings]:
        """Those with verdicts on printed numbers."""
        return [*self.papers, *self.baselines]

    @property
    def parts(self) -> list[Part]:
        plans: list[Part] = [findings.plan for findings in self.judged]
        return [*plans, self.ground.plan] if self.ground else plans

    @property
    def has_all_papers(self) -> bool:
        return len(self.papers) == len(self.build.project.papers)

    @property
    def has_all_baselines(self) -> bool:
        project = self.build.project
        return len(self.baselines) == len(project.with_a_page) - len(project.papers)

    @property
    def is_whole(self) -> bool:
        """Whether it reports every part of the project."""
        has_the_ground = self.ground is not None or self.build.project.common_ground is None
        return self.has_all_papers and self.has_all_baselines and has_the_ground
