"""The words of the page "Do they still hold up?", which has an HTML and a Markdown form."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from memetic_replication.analysis.centre_bias import BIASED_ABOVE, BiasRow, overall_ratio
from memetic_replication.analysis.grounds import DuelRow, Standing
from memetic_replication.config.grounds import Contender, Ground
from memetic_replication.plan.grounds import figure_path, table_stem
from memetic_replication.plan.outputs import markdown_page_stem
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.formats import TextTable
from memetic_replication.report.grounds import figures, tables, words
from memetic_replication.report.grounds.findings import GroundFindings
from memetic_replication.wording import counted, listed, ordinal

HOLD_UP_TITLE = "Do they still hold up?"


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
    contender: Contender
    duel: DuelRow


class Paragraph(NamedTuple):
    """On one paper's algorithm."""

    label: str
    answer: str
    evidence: list[str]  # for each ground


class ShownTable(NamedTuple):
    stem: str
    table: TextTable


class ShownFigure(NamedTuple):
    path: str
    plot: Plot


class GroundSection(NamedTuple):
    name: str
    title: str
    about: str
    ranks: ShownTable
    targets: ShownFigure
    duels: ShownTable
    errors: ShownTable


def _standings_in_words(meetings: list[_Meeting]) -> str:
    sentences = []
    for standing, phrase in _STANDINGS.items():
        by_reference: dict[str, list[str]] = {}
        for ground, _, duel in meetings:
            if duel.standing == standing:
                by_reference.setdefault(words.label_of(ground.reference), []).append(f"on {ground.spec.title}")
        if by_reference:
            clauses = [f"{phrase.preposition} {label} {listed(places)}" for label, places in by_reference.items()]
            sentences.append(f"{phrase.opening} {', and '.join(clauses)}.")
    return " ".join(sentences)


@dataclass(frozen=True)
class HoldUpStory:
    findings: GroundFindings
    title = HOLD_UP_TITLE
    methods = words.RANKS_METHOD, words.DUELS_METHOD

    @property
    def introduction(self) -> str:
        grounds = self.findings.grounds
        references = list(dict.fromkeys(words.label_of(ground.reference) for ground in grounds))
        return (
            "Each paper tested its algorithm on one suite, against the rivals of its day. Here they meet each other, "
            f"and later algorithms such as {listed(references)}, on {counted(len(grounds), 'common ground')}: suites "
            f"on which all have the same problems and the same number of evaluations. {words.OUR_OWN}"
        )

    @property
    def caveats(self) -> list[str]:
        sentences = words.caveats(contender for ground in self.findings.grounds for contender in ground.contenders)
        if left_out := self.findings.plan.common.left_out:
            sentences.append(f"Left out, since this project lacks their papers: {listed(left_out)}.")
        return sentences

    @property
    def _meetings(self) -> list[_Meeting]:
        meetings = []
        for ground in self.findings.grounds:
            duels = self.findings.duels(ground)
            for contender in ground.contenders:
                is_of_a_paper = contender.entrant.paper in self.findings.project.papers
                if is_of_a_paper and contender.is_the_papers_own and contender is not ground.reference:
                    meetings.append(_Meeting(ground, contender, duels[contender.key]))
        return meetings

    @property
    def answer(self) -> str:
        meetings = self._meetings
        if not meetings:
            return "No paper's own algorithm takes part."
        references = dict.fromkeys(words.label_of(meeting.ground.reference) for meeting in meetings)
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
        ground, contender, duel = meeting
        ranks = self.findings.ranks(ground)
        place = 1 + sum(other.rank < ranks[contender.key].rank for other in ranks.values())
        where = ground.spec.title
        if contender.home.suite == ground.spec.suite:
            where += ", its own suite,"
        return (
            f"On {where} it comes {ordinal(place)} of {len(ranks)}. It beats {words.label_of(ground.reference)} on "
            f"{duel.better or 'none'} of the {len(ground.spec.functions)} functions, and loses on "
            f"{duel.worse or 'none'}."
        )

    @property
    def paragraphs(self) -> dict[str, Paragraph]:
        """By the paper's name."""
        paragraphs = {}
        for paper in self.findings.project.papers:
            if meetings := [meeting for meeting in self._meetings if meeting.contender.entrant.paper == paper]:
                label = words.label_of(meetings[0].contender)
                evidence = [self._evidence(meeting) for meeting in meetings]
                paragraphs[paper] = Paragraph(label, _standings_in_words(meetings), evidence)
        return paragraphs

    @property
    def ranks(self) -> ShownFigure:
        return ShownFigure(figure_path("ranks"), figures.ranks_figure(self.findings))

    def section(self, ground: Ground) -> GroundSection:
        findings, name = self.findings, ground.name
        return GroundSection(
            name=name,
            title=ground.spec.title,
            about=f"{ground.spec.about} {words.conditions(ground)}".strip(),
            ranks=ShownTable(table_stem(f"{name}-ranks"), tables.ranks_table(findings, ground)),
            targets=ShownFigure(figure_path(f"{name}-targets"), figures.targets_figure(findings, ground)),
            duels=ShownTable(table_stem(f"{name}-duels"), tables.duels_table(findings, ground)),
            errors=ShownTable(table_stem(f"{name}-errors"), tables.errors_table(findings, ground)),
        )

    @property
    def sections(self) -> list[GroundSection]:
        return [self.section(ground) for ground in self.findings.grounds]

    @property
    def bias(self) -> ShownTable:
        return ShownTable(table_stem("centre-bias"), tables.recorded_bias_table(self.findings))

    @property
    def bias_answer(self) -> str:
        tested, biased = self.findings.plan.common.tested_for_bias, []
        for contender in tested:
            own = [row for row in self.findings.rows(BiasRow) if row.algorithm == contender.key]
            if overall_ratio(own) > BIASED_ABOVE:
                biased.append(words.label_of(contender))
        return (
            "Many test functions have their optimum at the centre of the range, which flatters a method that tends to "
            f"go there. Of {counted(len(tested), 'method')}, our test finds this bias in {listed(biased) or 'none'}. "
            "A method that starts at the centre still passes if it does nearly as well without that help."
        )

    @property
    def bias_method(self) -> str:
        venue = self.findings.plan.common.centre_bias
        return f"{tables.bias_method(venue)} There are {venue.runs} runs each way, with default settings."

    @property
    def baseline_pages(self) -> dict[str, str]:
        """The paths of their Markdown pages, by title."""
        project = self.findings.project
        judged = {name: paper for name, paper in project.with_a_page.items() if name not in project.papers}
        return {paper.title: f"{markdown_page_stem(name)}.md" for name, paper in judged.items()}
