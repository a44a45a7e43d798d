"""The words of the page "Do they still hold up?", which has an HTML and a Markdown form."""

import itertools
from collections import Counter
from typing import NamedTuple

from memetic_replication.analysis.caveats import caveats_of_the_grounds
from memetic_replication.analysis.centre_bias import BIASED_ABOVE, BiasRow, overall_ratio, overall_ratio_of_medians
from memetic_replication.plan.outputs import markdown_page_of
from memetic_replication.report.findings import Findings
from memetic_replication.report.meetings import Meeting, all_meetings
from memetic_replication.report.tables import grounds as tables
from memetic_replication.report.tables.grounds import ranks_on
from memetic_replication.wording import counted, listed, ordinal


class Paragraph(NamedTuple):
    """On one paper's algorithm."""

    label: str
    answer: str
    evidence: list[str]  # for each ground


def _tally(meetings: list[Meeting]) -> str:
    standings = Counter(meeting.duel.standing for meeting in meetings)
    return (
        f"ahead in {standings['ahead'] or 'none'}, behind in {standings['behind'] or 'none'} and undecided in "
        f"{standings['not told apart'] or 'none'}"
    )


def _references(meetings: list[Meeting]) -> str:
    return " or ".join(dict.fromkeys(meeting.reference.label for meeting in meetings))


def _in_words(meeting: Meeting) -> str:
    reference, duel = meeting.reference, meeting.duel
    if duel.has_too_few:
        standing = f"differs from {reference.label} on too few functions to tell"
    elif duel.standing == "not told apart":
        standing = f"cannot be told from {reference.label}"
    else:
        standing = f"is {'ahead of' if duel.standing == 'ahead' else 'behind'} {reference.label}"
    return f"It {standing}, with {counted(duel.better, 'function')} won and {duel.worse} lost."


class HoldUpStory:
    def __init__(self, findings: Findings) -> None:
        common = findings.project.required_ground
        self.findings, self.title, self.grounds = findings, findings.part.title, common.grounds
        self.caveats = caveats_of_the_grounds(common)
        self._meetings = all_meetings(findings)
        self.about = {ground.name: tables.about(ground) for ground in common.grounds}
        self.methods = tables.RANKS_METHOD, tables.DUELS_METHOD
        self.bias_method = tables.recorded_bias_method(common.centre_bias)

    @property
    def introduction(self) -> str:
        grounds = self.grounds
        references = list(dict.fromkeys(ground.reference.label for ground in grounds))
        return (
            "Each paper tested its algorithm on one suite, against the rivals of its day. Here they meet each other, "
            f"and baselines such as {listed(references)}, on {counted(len(grounds), 'common ground')}: suites "
            f"on which all have the same problems and the same number of evaluations. {tables.OUR_OWN}"
        )

    @property
    def answer(self) -> str:
        meetings = self._meetings
        if not meetings:
            return "No paper's own algorithm takes part."
        answer = (
            f"Of {counted(len(meetings), 'meeting')} with {_references(meetings)}, each over a whole suite, a "
            f"paper's algorithm is {_tally(meetings)}."
        )
        for ground, entrant, reference, duel in meetings:
            if duel.standing == "ahead":
                answer += f" {entrant.label} beats {reference.label} on {ground.spec.title}."
        return answer

    @property
    def by_another_test(self) -> list[str]:
        """The meetings that Wilcoxon's test would decide otherwise."""
        return [
            f"{entrant.label} against {reference.label} on {ground.spec.title} would be {duel.wilcoxon_standing} "
            f"(p = {duel.wilcoxon_p:.2g}), where the sign test has {duel.standing} (p = {duel.p:.2g})."
            for ground, entrant, reference, duel in self._meetings
            if duel.wilcoxon_standing != duel.standing
        ]

    def _evidence(self, meetings: list[Meeting]) -> str:
        """Of one algorithm on one ground."""
        ground, entrant = meetings[0].ground, meetings[0].entrant
        ranks = ranks_on(self.findings, ground)
        place = 1 + sum(other.rank < ranks[entrant.key].rank for other in ranks.values())
        where = ground.spec.title
        if entrant.home.suite == ground.spec.suite:
            where += ", its own suite,"
        return " ".join([f"On {where} it comes {ordinal(place)} of {len(ranks)}.", *map(_in_words, meetings)])

    @property
    def paragraphs(self) -> dict[str, Paragraph]:
        """By the paper's name."""
        paragraphs = {}
        for paper in self.findings.project.papers:
            if meetings := [meeting for meeting in self._meetings if meeting.entrant.origin.paper == paper]:
                by_ground = itertools.groupby(meetings, key=lambda meeting: meeting.ground.name)
                evidence = [self._evidence(list(own)) for _, own in by_ground]
                answer = f"Of {counted(len(meetings), 'meeting')}, it is {_tally(meetings)}."
                paragraphs[paper] = Paragraph(meetings[0].entrant.label, answer, evidence)
        return paragraphs

    @property
    def bias_answer(self) -> str:
        common = self.findings.project.required_ground
        rows = {entrant.label: self.findings.rows(BiasRow, algorithm=entrant.key) for entrant in common.tested_for_bias}
        biased = [label for label, own in rows.items() if overall_ratio(own) > BIASED_ABOVE]
        sentences = [
            "Many test functions have their optimum at the centre of the range, which flatters a method that tends to "
            f"go there. Of the {len(rows)} that we tried, our test finds this bias in {listed(biased) or 'none'}."
        ]
        for label, own in rows.items():
            starts = sum(row.starts_at_the_optimum for row in own)
            if starts and label not in biased:
                sentences.append(
                    f"{label} starts at the optimum of {counted(starts, 'function')}. Its ratio stays low only since "
                    "it does nearly as well without that help."
                )
        by_medians = [label for label, own in rows.items() if overall_ratio_of_medians(own) > BIASED_ABOVE]
        if added := [label for label in by_medians if label not in biased]:
            sentences.append(f"With the runs' medians, the test would find it in {listed(added)} too.")
        if cleared := [label for label in biased if label not in by_medians]:
            sentences.append(f"With the runs' medians, the test would not find it in {listed(cleared)}.")
        return " ".join([*sentences, common.centre_bias.about]).strip()

    @property
    def baseline_pages(self) -> dict[str, str]:
        """The paths of their Markdown pages, by title."""
        project = self.findings.project
        judged = {name: paper for name, paper in project.with_a_page.items() if name not in project.papers}
        return {paper.title: markdown_page_of(name) for name, paper in judged.items()}
