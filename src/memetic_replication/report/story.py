"""What a paper's two pages both tell: its answer, claims, departures, assumptions and open disagreements."""

from functools import cached_property
from typing import NamedTuple

from memetic_replication.analysis.audit import CONTRADICTION, AuditRow
from memetic_replication.analysis.caveats import Caveats
from memetic_replication.analysis.verdict_rule import DISAGREEMENTS
from memetic_replication.analysis.verdicts import VerdictRow
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, READINGS, Reading
from memetic_replication.config.schema import Departure, Deviation, Finding
from memetic_replication.plan.evidence import Evidence
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.plan.outputs import DEPARTURE_FIGURE, Output
from memetic_replication.report.answers import Answer, all_answers
from memetic_replication.report.claim_words import ClaimWords
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable
from memetic_replication.report.legend import number_in_words
from memetic_replication.wording import counted, listed

_MOST_NAMED_FUNCTIONS = 6
_BASES = {"program": "Read in a copy of the authors' program", "fitted": "Fitted to the printed numbers"}


class NamedNumber(NamedTuple):
    identifier: str
    words: str
    verdict: VerdictRow


class DepartureStory(NamedTuple):
    name: str
    departure: Departure
    basis: str
    source: str
    effect: str
    explains: list[NamedNumber]
    figure: Output | None


class Unexplained(NamedTuple):
    deviation: Deviation
    subject: str  # how many numbers, of which algorithms and functions
    numbers: list[NamedNumber]


class PaperStory:
    def __init__(self, findings: Findings) -> None:
        self.findings, self.plan, self.paper = findings, findings.plan, findings.paper
        self.answer, self.claims = Answer(findings), ClaimWords(findings)

    @property
    def further_answers(self) -> list[Answer]:
        return all_answers(self.findings)[1:]

    @property
    def title(self) -> str:
        """Of what `answer` speaks of."""
        return self.answer.label if self.further_answers else self.paper.title

    @property
    def readings(self) -> tuple[Reading, ...]:
        has_as_run = any(cell.id.reading == AS_RUN for cell in self.plan.cells)
        return READINGS if has_as_run else (AS_WRITTEN,)

    @property
    def reconstructions(self) -> list[str]:
        return Caveats(self.plan.cells).reconstructions

    def evidence(self, citing: Finding | Departure) -> list[Evidence]:
        return [self.plan.evidence[name] for name in citing.see]

    def _named(self, number: BoundNumber) -> NamedNumber:
        words = number_in_words(self.plan, number.entry)
        if not number.table.spec.source:
            words = f"Table {number.entry.table}: {words}"
        return NamedNumber(number.entry.identifier, words, self.findings.verdict(number))

    def explained_by(self, cause: str) -> list[NamedNumber]:
        """`cause` is a departure, or the as-run reading as a whole."""
        return [self._named(n) for n in self.plan.numbers if cause in self.findings.verdict(n).explained_by]

    def _effect(self, departure: Departure, explains: list[NamedNumber], figure: Output | None) -> str:
        if departure.holds_in != "as-run":
            if departure.switches:
                return "All our runs use this version of the benchmark."
            return "All our runs follow it."
        if figure is None:
            return "No printed number depends on it."
        if count := sum(number.verdict.counted for number in explains):
            return f"Undoing it brings back {counted(count, 'disagreement')}."
        return "Undoing it brings back no disagreement that we tried."

    @cached_property
    def departures(self) -> list[DepartureStory]:
        figures = {output.key: output for output in self.plan.outputs_of(DEPARTURE_FIGURE)}
        stories: list[DepartureStory] = []
        for name, departure in self.paper.departures.items():
            explains, figure = self.explained_by(name), figures.get(name)
            effect = self._effect(departure, explains, figure)
            source = departure.source
            if stories and stories[-1].departure.source == source:
                source = "as before."
            stories.append(DepartureStory(name, departure, _BASES[departure.basis], source, effect, explains, figure))
        return stories

    def _subject(self, numbers: list[BoundNumber]) -> str:
        if len(numbers) == 1:
            return f"The {number_in_words(self.plan, numbers[0].entry)}"
        labels = list(dict.fromkeys(self.paper.algorithms[number.algorithm].label for number in numbers))
        subject = f"{len(numbers)} means and medians of {listed(labels)}"
        functions = sorted({number.entry.function for number in numbers if number.entry.function})
        if len(functions) > _MOST_NAMED_FUNCTIONS:
            return f"{subject} on {len(functions)} functions"
        if functions:
            return f"{subject} on {listed([f'F{function}' for function in functions])}"
        return subject

    def _listed_in(self, deviation: Deviation) -> list[BoundNumber]:
        identifiers = {*deviation.better, *deviation.worse} if deviation.paper == self.plan.name else set()
        numbers = [number for number in self.plan.numbers if number.entry.identifier in identifiers]
        return [number for number in numbers if not self.paper.algorithms[number.algorithm].own_design]

    @cached_property
    def unexplained(self) -> list[Unexplained]:
        """The means and medians, each once. A design of our own was not meant to match."""
        stories = []
        for deviation in self.findings.project.deviations:
            if numbers := [number for number in self._listed_in(deviation) if number.is_headline]:
                named = [self._named(number) for number in numbers]
                stories.append(Unexplained(deviation, self._subject(numbers), named))
        listed_ones = {number.identifier for story in stories for number in story.numbers}
        if others := [n for n in self._disagreeing if n.is_headline and n.entry.identifier not in listed_ones]:
            unknown = Deviation(paper=self.plan.name, cause="No cause is known.", tried="Nothing yet.")
            stories.append(Unexplained(unknown, self._subject(others), [self._named(number) for number in others]))
        return stories

    @property
    def _disagreeing(self) -> list[BoundNumber]:
        numbers = [n for n in self.plan.numbers if self.findings.verdict(n).as_run_verdict in DISAGREEMENTS]
        return [number for number in numbers if not self.paper.algorithms[number.algorithm].own_design]

    @property
    def uncounted_disagreements(self) -> list[NamedNumber]:
        """Of other statistics, or printed a second time."""
        return [self._named(number) for number in self._disagreeing if not number.is_headline]

    @property
    def faults(self) -> list[str]:
        """What the audit found, the contradictions first."""
        sentences = []
        for row in sorted(self.findings.rows(AuditRow), key=lambda row: row.kind != CONTRADICTION):
            sentence = f"Table {listed(row.tables)}, {row.labelled}: {row.detail}."
            sentences.append(sentence if row.kind == CONTRADICTION else f"{sentence} How many runs were made?")
        return sentences

    @property
    def letter_opening(self) -> str:
        """It makes the section for the authors stand alone."""
        return (
            f"We ran {self.paper.title} again with our own code, and compared the printed means and medians with ours. "
            "We would be grateful for corrections: any difference may be our mistake."
        )

    @property
    def assumptions(self) -> list[str]:
        """Those that are no parameter."""
        return [*self.paper.assumptions, *(f"{change.note}." for change in self.paper.exceptions)]

    @property
    def about(self) -> str:
        return f"{self.paper.about} {self.paper.suite.numbering}".strip()

    def parameters_table(self, only_assumed: bool) -> TextTable:
        rows = []
        for algorithm in self.paper.algorithms.values():
            label = algorithm.marked_label
            for name, choice in algorithm.parameters.items():
                if choice.basis == "assumed" or not only_assumed:
                    rows.append([label, name, str(choice.value), choice.basis, choice.note])
                    label = ""
        header = ["Algorithm", "Parameter", "Value", "Basis", "Note"]
        return TextTable("Assumed parameters" if only_assumed else "Parameters, as written", header, rows, len(header))
