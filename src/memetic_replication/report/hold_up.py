"""The words of the page "Do they still hold up?", which has an HTML and a Markdown form."""

from collections import Counter
from typing import NamedTuple

from memetic_replication.analysis.caveats import caveats_of_the_grounds
from memetic_replication.analysis.centre_bias import BIASED_ABOVE, BiasRow, overall_ratio
from memetic_replication.analysis.grounds import DuelRow, Standing
from memetic_replication.config.grounds import Ground, GroundEntrant
from memetic_replication.plan.outputs import markdown_page_of
from memetic_replication.report.findings import Findings
from memetic_replication.report.tables import grounds as tables
from memetic_replication.report.tables.grounds import ranks_on
from memetic_replication.wording import counted, listed, ordinal


class _Phrase(NamedTuple):
    opening: str
    preposition: str


_STANDINGS: dict[Standing, _Phrase] = {
    "ahead": _Phrase("It is", "ahead of"),
    "behind": _Phrase("It is", "behind"),
    "not told apart": _Phrase("Our test cannot tell it", "from"),
}


class _Meeting(NamedTuple):
    """Of a paper's own algorithm with a ground's reference."""

    ground: Ground
    entrant: GroundEntrant
    duel: DuelRow


class Paragraph(NamedTuple):
    """On one paper's algorithm."""

    label: str
    answer: str
    evidence: list[str]  # for each ground


def _standings_in_words(meetings: list[_Meeting]) -> str:
    sentences = []
    for standing, phrase in _STANDINGS.items():
        by_reference: dict[str, list[str]] = {}
        for ground, _, duel in meetings:
            if duel.standing == standing:
                by_reference.setdefault(ground.reference.label, []).append(f"on {ground.spec.title}")
        if by_reference:
            clauses = [f"{phrase.preposition} {label} {listed(places)}" for label, places in by_reference.items()]
            sentences.append(f"{phrase.opening} {', and '.join(clauses)}.")
    return " ".join(sentences)


class HoldUpStory:
    def __init__(self, findings: Findings) -> None:
        common = findings.project.required_ground
        self.findings, self.title, self.grounds = findings, findings.part.title, common.grounds
        self.caveats = caveats_of_the_grounds(common)
        self.about = {ground.name: tables.about(ground) for ground in common.grounds}
        self.methods = tables.RANKS_METHOD, tables.DUELS_METHOD
        self.bias_method = tables.recorded_bias_method(common.centre_bias)

    @property
    def introduction(self) -> str:
        grounds = self.grounds
        references = list(dict.fromkeys(ground.reference.label for ground in grounds))
        return (
            "Each paper tested its algorithm on one suite, against the rivals of its day. Here they meet each other, "
            f"and later algorithms such as {listed(references)}, on {counted(len(grounds), 'common ground')}: suites "
            f"on which all have the same problems and the same number of evaluations. {tables.OUR_OWN}"
        )

    @property
    def _meetings(self) -> list[_Meeting]:
        meetings = []
        for ground in self.grounds:
            for entrant in ground.entrants:
                is_of_a_paper = entrant.origin.paper in self.findings.project.papers
                if is_of_a_paper and entrant.is_the_papers_own and entrant is not ground.reference:
                    (duel,) = self.findings.rows(DuelRow, ground=ground.name, algorithm=entrant.key)
                    meetings.append(_Meeting(ground, entrant, duel))
        return meetings

    @property
    def answer(self) -> str:
        meetings = self._meetings
        if not meetings:
            return "No paper's own algorithm takes part."
        references = dict.fromkeys(meeting.ground.reference.label for meeting in meetings)
        standings = Counter(meeting.duel.standing for meeting in meetings)
        answer = (
            f"In {counted(len(meetings), 'meeting')} with {' or '.join(references)}, each over a whole suite, a "
            f"paper's algorithm is ahead in {standings['ahead'] or 'none'} and behind in "
            f"{standings['behind'] or 'none'}."
        )
        if level := standings["not told apart"]:
            answer += f" In {level}, our test cannot tell the two apart."
        return answer

    def _evidence(self, meeting: _Meeting) -> str:
        ground, entrant, duel = meeting
        ranks = ranks_on(self.findings, ground)
        place = 1 + sum(other.rank < ranks[entrant.key].rank for other in ranks.values())
        where = ground.spec.title
        if entrant.home.suite == ground.spec.suite:
            where += ", its own suite,"
        return (
            f"On {where} it comes {ordinal(place)} of {len(ranks)}. It beats {ground.reference.label} on "
            f"{duel.better or 'none'} of the {len(ground.spec.functions)} functions, and loses on "
            f"{duel.worse or 'none'}."
        )

    @property
    def paragraphs(self) -> dict[str, Paragraph]:
        """By the paper's name."""
        paragraphs = {}
        for paper in self.findings.project.papers:
            if meetings := [meeting for meeting in self._meetings if meeting.entrant.origin.paper == paper]:
                label = meetings[0].entrant.label
                evidence = [self._evidence(meeting) for meeting in meetings]
                paragraphs[paper] = Paragraph(label, _standings_in_words(meetings), evidence)
        return paragraphs

    @property
    def bias_answer(self) -> str:
        tested, biased = self.findings.project.required_ground.tested_for_bias, []
        for entrant in tested:
            own = self.findings.rows(BiasRow, algorithm=entrant.key)
            if overall_ratio(own) > BIASED_ABOVE:
                biased.append(entrant.label)
        return (
            "Many test functions have their optimum at the centre of the range, which flatters a method that tends to "
            f"go there. Of {counted(len(tested), 'method')}, our test finds this bias in {listed(biased) or 'none'}. "
            "A method that starts at the centre still passes if it does nearly as well without that help."
        )

    @property
    def baseline_pages(self) -> dict[str, str]:
        """The paths of their Markdown pages, by title."""
        project = self.findings.project
        judged = {name: paper for name, paper in project.with_a_page.items() if name not in project.papers}
        return {paper.title: markdown_page_of(name) for name, paper in judged.items()}
