"""The short answer on a paper, in plain words: for the README, the report's summary and the paper's own pages."""

from functools import cached_property

from memetic_replication.analysis.caveats import Caveats
from memetic_replication.analysis.confirmation import ConfirmationRow
from memetic_replication.analysis.controls import DOES_NOT, IN_PART, NOT_TOLD_APART, REPLICATES, ColumnRow
from memetic_replication.analysis.verdicts import Tally, VerdictRow
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, Reading
from memetic_replication.report.findings import Findings
from memetic_replication.wording import counted

_VERDICTS = {  # from the best to the worst
    REPLICATES: "reproduced",
    NOT_TOLD_APART: "matched, though its table cannot tell it from other algorithms",
    IN_PART: "reproduced in part",
    DOES_NOT: "not reproduced",
}


def independent_sets(findings: Findings, algorithm: str, reading: Reading) -> list[ConfirmationRow]:
    """Those that surely played no part in choosing a reading."""
    return findings.rows(ConfirmationRow, algorithm=algorithm, reading=reading, clean=True)


def independent_tally(findings: Findings, algorithm: str, reading: Reading) -> Tally | None:
    rows = independent_sets(findings, algorithm, reading)
    if not rows:
        return None
    return Tally(*(sum(getattr(row, field) for row in rows) for field in Tally._fields))


def limit_of_independence(findings: Findings, algorithm: str) -> str:
    """Why the algorithm's independent numbers show less than they seem to, if they do."""
    rows = independent_sets(findings, algorithm, AS_RUN)
    if rows and all(row.of_the_paper == row.numbers for row in rows):
        return "among its own numbers"
    if rows and findings.paper.as_run_departures(algorithm) and all(row.same_runs == row.numbers for row in rows):
        return "where both readings are the same runs"
    return ""


def measurable_difference(findings: Findings, column: ColumnRow) -> str:
    """A sentence, if the column replicates and yet lies outside our intervals too often."""
    if not column.measurably_different:
        return ""

    def misses(rows: list[VerdictRow]) -> list[VerdictRow]:
        return [row for row in rows if row.in_reading(column.reading).verdict != "agrees"]

    numbers = findings.plan.column(column.algorithm)
    label = findings.paper.algorithms[column.algorithm].label
    subject = f"Our {label}"
    if findings.paper.as_run_departures(column.algorithm):
        subject = "Even so, ours" if column.reading == AS_RUN else "By following it, ours"
    sentence = (
        f"{subject} is measurably different from the authors' program: {column.cells - column.agrees} of "
        f"{column.cells} numbers lie beyond chance"
    )
    final = [findings.verdict(number) for number in numbers if number.entry.evaluations is None]
    if len(final) < len(numbers) and misses(final):
        lower = sum(row.in_reading(column.reading).ours < float(row.published) for row in misses(final))
        sentence += f", and {len(misses(final))} of {len(final)} final ones, where ours is lower in {lower}"
    return f"{sentence}."


class Answer:
    """It speaks of one algorithm: by default, the paper's own."""

    def __init__(self, findings: Findings, algorithm: str | None = None) -> None:
        self._findings, self._paper = findings, findings.paper
        self._own = algorithm or findings.paper.own_algorithm
        self.label = findings.paper.algorithms[self._own].label
        self._has_as_run = bool(findings.paper.as_run_departures(self._own))

    @cached_property
    def _columns(self) -> dict[Reading, ColumnRow]:
        """One for each of its readings; none if no printed number can check it."""
        if self._paper.algorithms[self._own].own_design:
            return {}
        rows = self._findings.rows(ColumnRow, algorithm=self._own)
        return {row.reading: row for row in rows if row.reading == AS_WRITTEN or self._has_as_run}

    @property
    def _best(self) -> ColumnRow:
        """The as-written one, unless departing from the paper earns a better status."""
        return min(self._columns.values(), key=lambda column: list(_VERDICTS).index(column.status))

    def status(self, reading: Reading) -> str:
        """In a word or two, for a table."""
        if not self._columns:
            return "cannot be checked"
        if reading not in self._columns:
            return "no other settings found"
        column = self._columns[reading]
        return f"{column.status} (fitted)" if column.fitted and reading == AS_RUN else column.status

    @property
    def verdict(self) -> str:
        if not self._columns:
            return "cannot be checked"
        best = self._best
        verdict = _VERDICTS[best.status]
        if best.measurably_different:
            verdict = f"roughly {verdict}"
        if best.reading == AS_RUN:
            verdict += ", but only by departing from the paper"
        if not self._findings.has_all_runs(best):
            verdict += f", on only {best.runs} runs"
        return verdict

    @property
    def reason(self) -> str:
        return self._paper.findings[0].text if self._paper.findings else ""

    @property
    def _matches(self) -> str:
        written = self._columns[AS_WRITTEN]
        sentence = f"We match {written.agrees + written.close or 'none'} of its {counted(written.cells, 'number')}"
        if as_run := self._columns.get(AS_RUN):
            sentence += f" by following it, and {as_run.agrees + as_run.close} by departing"
        if any(column.fitted for column in self._columns.values()):
            sentence += ", with fitted settings"
        return f"{sentence}."

    @property
    def _confirmation(self) -> str:
        """Of the as-run reading, if there is one."""
        if not self._has_as_run:
            return ""
        written, as_run = (independent_tally(self._findings, self._own, reading) for reading in (AS_WRITTEN, AS_RUN))
        if written is None or as_run is None:
            return "We know of no other data to confirm the departures."
        numbers = f"{as_run.numbers} not used in fitting"
        if limit := limit_of_independence(self._findings, self._own):
            numbers += f", {limit}"
        return f"Of {numbers}, we match {written.matches} and {as_run.matches}."

    @property
    def counts(self) -> str:
        if not self._columns:
            return "We have no printed numbers for it."
        sentences = [self._matches, measurable_difference(self._findings, self._best), self._confirmation]
        return " ".join(filter(None, sentences))

    @property
    def fine_print(self) -> str:
        """For the paper's own page: the telling numbers, and any other problems than those that the paper describes."""
        if not self._columns:
            return ""
        columns = list(self._columns.values())
        telling = "None of its numbers is telling."
        if columns[0].telling:
            matches = " and ".join(str(column.telling_matches) for column in columns)
            telling = f"Of its {counted(columns[0].telling, 'telling number')}, we match {matches}."
        cells = [number.bindings[AS_WRITTEN].cell for number in self._findings.plan.column(self._own)]
        return " ".join([telling, *Caveats(cells).even_as_written])


def all_answers(findings: Findings) -> list[Answer]:
    """A paper has one. A set of baselines has one for each algorithm with published numbers."""
    if findings.name in findings.project.papers:
        return [Answer(findings)]
    judged = dict.fromkeys(row.algorithm for row in findings.rows(ColumnRow))
    return [Answer(findings, algorithm) for algorithm in judged]
