"""Every meeting of a paper's own algorithm with a reference, on any common ground."""

from typing import NamedTuple

from memetic_replication.analysis.grounds import DuelRow
from memetic_replication.config.grounds import Ground, GroundEntrant
from memetic_replication.report.findings import Findings


class Meeting(NamedTuple):
    ground: Ground
    entrant: GroundEntrant
    reference: GroundEntrant
    duel: DuelRow


def all_meetings(findings: Findings) -> list[Meeting]:
    project, meetings = findings.project, []
    common = project.required_ground
    for ground in common.grounds:
        for entrant in ground.entrants:
            if entrant.origin.paper not in project.papers or not entrant.is_the_papers_own:
                continue
            for reference in common.references_on(ground):
                duels = findings.rows(DuelRow, ground=ground.name, algorithm=entrant.key, reference=reference.key)
                meetings += [Meeting(ground, entrant, reference, duel) for duel in duels]
    return meetings
