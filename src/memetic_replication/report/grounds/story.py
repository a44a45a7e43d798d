"""The words of the page "Do they still hold up?", which has an HTML and a Markdown form."""

from dataclasses import dataclass
from typing import NamedTuple

from memetic_replication.analysis.centre_bias import BIASED_ABOVE, BiasRow, overall_ratio
from memetic_replication.analysis.grounds import Standing
from memetic_replication.config.grounds import Contender, Ground
from memetic_replication.plan.grounds import figure_path, table_stem
from memetic_replication.plan.outputs import markdown_page_stem
from memetic_replication.report.figures.plots import Plot
from memetic_replication.report.formats import TextTable
from memetic_replication.report.grounds import figures, tables, words
from memetic_replication.report.grounds.findings import GroundFindings
from memetic_replication.wording import counted, listed, ordinal

HOLD_UP_TITLE = "Do they still hold up?"
_STANDINGS: dict[Standing, str] = {
    "ahead": "It is ahead of",
    "not told apart": "Our test cannot tell it from",
    "behind": "It is behind",
}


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

    def _evidence(self, ground: Ground, contender: Contender) -> str:
        ranks, duel = self.findings.ranks(ground), self.findings.duels(ground)[contender.key]
        place = 1 + sum(other.rank < ranks[contender.key].rank for other in ranks.values())
        where = (
            f"{ground.spec.title}, its own suite," if contender.home.suite == ground.spec.suite else ground.spec.title
        )
        return (
            f"On {where} it comes {ordinal(place)} of {len(ranks)}. It beats {words.label_of(ground.reference)} on "
            f"{duel.better} of {len(ground.spec.functions)} functions, and loses on {duel.worse}."
        )

    def _answer(self, key: str, grounds: list[Ground]) -> str:
        clauses = []
        for standing, phrase in _STANDINGS.items():
            by_reference: dict[str, list[str]] = {}
            for ground in grounds:
                if self.findings.duels(ground)[key].standing == standing:
                    by_reference.setdefault(words.label_of(ground.reference), []).append(ground.spec.title)
            if by_reference:
                meetings = [f"{label} on {listed(titles)}" for label, titles in by_reference.items()]
                clauses.append(f"{phrase} {', and '.join(meetings)}.")
        return " ".join(clauses)

    @property
    def paragraphs(self) -> dict[str, Paragraph]:
        """By the paper's name."""
        met: dict[str, list[tuple[Ground, Contender]]] = {paper: [] for paper in self.findings.project.papers}
        for ground in self.findings.grounds:
            for contender in ground.contenders:
                if contender.entrant.paper in met and contender.is_the_papers_own and contender is not ground.reference:
                    met[contender.entrant.paper].append((ground, contender))
        paragraphs = {}
        for paper, meetings in met.items():
            if meetings:
                contender = meetings[0][1]
                answer = self._answer(contender.key, [ground for ground, _ in meetings])
                evidence = [self._evidence(*meeting) for meeting in meetings]
                paragraphs[paper] = Paragraph(words.label_of(contender), answer, evidence)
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
            f"go there. Of the {counted(len(tested), 'method')} tested, these do: {listed(biased) or 'none'}."
        )

    @property
    def bias_method(self) -> str:
        venue = self.findings.plan.common.centre_bias
        return f"{tables.bias_method(venue)} Each method has {venue.runs} runs each way, with its default settings."

    @property
    def baseline_pages(self) -> dict[str, str]:
        """The paths of their Markdown pages, by title."""
        project = self.findings.project
        judged = {name: paper for name, paper in project.with_a_page.items() if name not in project.papers}
        return {paper.title: f"{markdown_page_stem(name)}.md" for name, paper in judged.items()}
