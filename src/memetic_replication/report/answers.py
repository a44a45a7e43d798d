"""The short answer on a paper, in plain words: for the README, the report's summary and the paper's own pages."""

from functools import cached_property

from memetic_replication.analysis.caveats import unequal_terms
from memetic_replication.analysis.claim_outcomes import UNTESTABLE
from memetic_replication.analysis.claims import ClaimRow
from memetic_replication.analysis.confirmation import ConfirmationRow
from memetic_replication.analysis.controls import DOES_NOT, IN_PART, NOT_TOLD_APART, REPLICATES, ColumnRow
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, READINGS, Reading
from memetic_replication.report.findings import Findings
from memetic_replication.report.legend import spoken
from memetic_replication.wording import counted, listed

_STATUSES = {
    REPLICATES: "it replicates",
    NOT_TOLD_APART: "it matches, though its table cannot tell it from other algorithms",
    IN_PART: "it replicates in part",
    DOES_NOT: "it does not replicate",
}
_DOUBTS = {
    "test": "Another reasonable test could change that.",
    "pooled": "The paper's test counts each function more than once.",
    "controls": "That sets nothing apart, since it holds for most other algorithms too.",
    "start": "It even holds before any search.",
}


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]


def claim_caveats(claim: ClaimRow) -> list[str]:
    """All that qualifies its outcomes, each once."""
    if claim.our_caveat == claim.as_run_caveat:
        by_lead = {"": claim.our_caveat}
    else:
        by_lead = {"As written: ": claim.our_caveat, "As run: ": claim.as_run_caveat}
    by_lead["On the printed numbers: "] = claim.printed_caveat
    caveats = [lead + caveat for lead, caveat in by_lead.items() if caveat]
    return [*caveats, claim.test_caveat] if claim.test_caveat else caveats


def independent_numbers(findings: Findings, reading: Reading, algorithm: str | None = None) -> list[ConfirmationRow]:
    """The sets that surely played no part in choosing a reading: of one algorithm, or of all."""
    rows = [row for row in findings.rows(ConfirmationRow) if row.clean and row.reading == reading]
    return [row for row in rows if algorithm in (None, row.algorithm)]


class Answer:
    """It speaks of the paper's own algorithm."""

    def __init__(self, findings: Findings) -> None:
        self._findings, self._paper = findings, findings.paper
        self._own = findings.paper.own_algorithm
        self._has_as_run = bool(findings.paper.as_run_departures(self._own))

    @cached_property
    def _columns(self) -> dict[Reading, ColumnRow]:
        """One for each of its readings; none if nothing is printed for it."""
        rows = [row for row in self._findings.rows(ColumnRow) if row.algorithm == self._own]
        return {row.reading: row for row in rows if row.reading == AS_WRITTEN or self._has_as_run}

    def status(self, reading: Reading) -> str:
        """In a word or two, for a table."""
        if not self._columns:
            return "cannot be checked"
        if reading not in self._columns:
            return "no other settings found"
        column = self._columns[reading]
        return f"{column.status} (fitted)" if column.fitted else column.status

    def _clause(self, column: ColumnRow) -> str:
        clause = _STATUSES[column.status]
        if column.fitted:
            clause += ", with settings fitted to its numbers"
        if column.runs < self._paper.runs:
            clause += f", though we have only {column.runs} runs"
        return clause

    @property
    def replication(self) -> str:
        if not self._columns:
            return "It cannot be checked, since we have no printed numbers for it."
        written = self._columns[AS_WRITTEN]
        if self._has_as_run:
            return f"As written {self._clause(written)}. As run {self._clause(self._columns[AS_RUN])}."
        if written.status in (IN_PART, DOES_NOT):
            return f"{_capitalised(self._clause(written))}, and we found no settings that explain its numbers."
        return f"{_capitalised(self._clause(written))}."

    @property
    def counts(self) -> str:
        if not self._columns:
            return ""

        def in_each_reading(counts: list[int]) -> str:
            if len(counts) == 1:
                return str(counts[0] or "none")
            return listed([f"{count} {spoken(reading)}" for count, reading in zip(counts, self._columns, strict=True)])

        columns = list(self._columns.values())
        label = self._paper.algorithms[self._own].label
        matches = in_each_reading([column.agrees + column.close for column in columns])
        sentence = f"Of the {columns[0].cells} means and medians printed for {label}, we match {matches}."
        if not columns[0].telling:
            return f"{sentence} None of them is telling."
        telling = in_each_reading([column.telling_matches for column in columns])
        return f"{sentence} Of the {counted(columns[0].telling, 'telling one')}, we match {telling}."

    @cached_property
    def main_claims(self) -> list[ClaimRow]:
        return [row for row in self._findings.rows(ClaimRow) if self._paper.claims[row.id].main]

    def outcome(self, claim: ClaimRow) -> str:
        """On our runs, as in `supported in both readings`."""
        if claim.ours != claim.as_run:
            return f"{claim.ours} as written, and {claim.as_run} as run"
        has_two_readings = AS_RUN in self._findings.plan.claims[claim.id].readings
        return f"{claim.ours} in both readings" if has_two_readings and claim.ours != UNTESTABLE else claim.ours

    def on_the_printed_numbers(self, claim: ClaimRow) -> str:
        """Nothing if they cannot test it, or say what our runs do."""
        if claim.printed == UNTESTABLE or claim.printed == claim.ours == claim.as_run:
            return ""
        return f"On the printed numbers it is {claim.printed}."

    def unequal_terms(self, claim: ClaimRow) -> list[str]:
        if claim.ours == claim.as_run == UNTESTABLE:
            return []
        written, as_run = (unequal_terms(self._findings.plan.claims[claim.id], reading) for reading in READINGS)
        return [*written, *(f"As run: {sentence}" for sentence in as_run if sentence not in written)]

    @property
    def conclusion(self) -> str:
        """Whether its main claims hold, with a sentence for each doubt."""
        sentences = []
        for claim in self.main_claims:
            subject = "Its main claim" if len(self.main_claims) == 1 else "One of its main claims"
            sentences.append(f"{subject} is {self.outcome(claim)}.")
            sentences += [_DOUBTS[doubt] for doubt in claim.doubts]
        return " ".join(sentences)

    @property
    def why(self) -> str:
        return self._paper.findings[0] if self._paper.findings else ""

    @property
    def certainty(self) -> str:
        """Of the as-run reading, if there is one."""
        if not self._has_as_run or not self._columns:
            return ""
        as_run = independent_numbers(self._findings, AS_RUN, self._own)
        if not as_run:
            return "We know of no further numbers from this program, so the as-run reading has no independent test."
        written = independent_numbers(self._findings, AS_WRITTEN, self._own)
        matches = [sum(row.agrees + row.close for row in rows) for rows in (as_run, written)]
        return (
            f"We know {sum(row.numbers for row in as_run)} numbers from the same program that played no part in our "
            f"choice of settings. We match {matches[0]} of them as run, and {matches[1]} as written."
        )
