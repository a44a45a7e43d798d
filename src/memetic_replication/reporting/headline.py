"""What the record says of each paper, in a few lines: for the README, the report's summary and the terminal."""

from typing import Any, NamedTuple

from memetic_replication.analysis.verdicts import DISAGREEMENTS, MATCHES
from memetic_replication.experiments.cells import AS_RUN, AS_WRITTEN
from memetic_replication.experiments.costs import duration
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.formats import TextTable
from memetic_replication.reporting.legend import FITTED, MARKS_NOTE, READINGS_NOTE, entrant_label, spoken

STATUS_NOTE = (
    "A column is one algorithm's printed means and medians. One agrees if it lies in our 99% prediction interval, and "
    "is close if it is within a factor of 2. A column replicates if 80% agree or are close and it has more that agree "
    "than every control, that is, every other algorithm run on the same problems. If a control has as many, it is not "
    "told apart. From 50% it replicates in part."
)


def distinct_columns(findings: Findings) -> list[Any]:
    """The rows of `columns.csv`, without the as-run rows that only repeat the as-written ones."""
    has_both = findings.paper.as_run_departures
    return [row for row in findings.rows("columns") if row.reading == AS_WRITTEN or has_both(row.algorithm)]


def column_label(findings: Findings, algorithm: str) -> str:
    tables = {v.table for v in findings.verdicts.values() if v.headline and v.algorithm.partition("+")[0] == algorithm}
    elsewhere = any(findings.paper.tables[table].source for table in tables)
    return entrant_label(findings.project, findings.name, algorithm) + "‡" * elsewhere


def _held_out(findings: Findings, algorithm: str) -> str:
    own = [
        v for v in findings.rows("verdicts", headline=1, group="held-out") if v.algorithm.partition("+")[0] == algorithm
    ]
    return f"{sum(v.verdict in MATCHES for v in own)}/{len(own)}" if own else ""


def headline_table(everything: list[Findings]) -> TextTable:
    rows = []
    for findings in everything:
        for index, c in enumerate(distinct_columns(findings)):
            written = c.reading == AS_WRITTEN
            control = c.best_control and entrant_label(findings.project, findings.name, c.best_control)
            runs = f", {c.runs} runs" * (c.runs < findings.paper.runs)
            rows.append(
                [
                    findings.paper.title * (index == 0),
                    column_label(findings, c.algorithm) * written,
                    spoken(c.reading) + FITTED * bool(c.fitted) + runs,
                    c.status,
                    f"{control}: {c.control_agrees} against {c.shared_agrees}" if control else "none",
                    f"{c.agrees}/{c.cells}",
                    f"{c.agrees + c.close}/{c.cells}",
                    _held_out(findings, c.algorithm) * written,
                ]
            )
    header = ["Paper", "Column", "Reading", "Status", "Best control", "Agree", "Agree or close"]
    header += ["Held out: agree or close"]
    key = (
        "The best control is given with its count of numbers that agree, then the column's own, on the problems that "
        "both ran. Held-out numbers played no part in how we read the paper."
    )
    return TextTable("Agreement with the papers", header, rows, 5, [STATUS_NOTE, f"{key} {MARKS_NOTE}"])


class Outline(NamedTuple):
    """Of the paper's own algorithm, which is its first."""

    written: str
    as_run: str
    why: str
    conclusion: str


def _status(findings: Findings, reading: str) -> str:
    algorithm = next(iter(findings.paper.algorithms))
    for column in findings.rows("columns", algorithm=algorithm, reading=reading):
        if reading == AS_RUN and not findings.paper.as_run_departures(algorithm):
            return "no other reading"
        runs = f" (on {column.runs} runs)" * (column.runs < findings.paper.runs)
        return column.status + FITTED * bool(column.fitted) + runs
    return "cannot be checked"


def _conclusion(findings: Findings) -> str:
    sentences = []
    for claim in findings.rows("claims"):
        if findings.paper.claims[claim.id].main:
            if claim.ours == claim.as_run:
                outcome = claim.ours + " in both readings" * (claim.our_evidence != claim.as_run_evidence)
            else:
                outcome = f"{claim.ours} as written, {claim.as_run} as run"
            sentences.append(f"{claim.claim} Our runs: {outcome}{FITTED * bool(claim.fitted)}.")
    return " ".join(sentences)


def outline(findings: Findings) -> Outline:
    why = findings.paper.findings[0] if findings.paper.findings else ""
    return Outline(_status(findings, AS_WRITTEN), _status(findings, AS_RUN), why, _conclusion(findings))


def _fitted_note(rows: list[list[str]]) -> list[str]:
    return [f"{FITTED} Rests on a setting fitted to the printed numbers."] * any(FITTED in "".join(row) for row in rows)


def outline_table(everything: list[Findings]) -> TextTable:
    rows = [[f"{f.paper.title}. {f.paper.about}".strip(), *outline(f)] for f in everything]
    header = ["Paper", "As written", "As run", "Why", "Its main conclusion"]
    return TextTable("Do the papers replicate?", header, rows, 5, [READINGS_NOTE, *_fitted_note(rows)])


def brief_table(everything: list[Findings]) -> TextTable:
    rows = []
    for findings in everything:
        verdicts, brief = findings.verdicts.values(), outline(findings)
        disputed = [v for v in verdicts if v.verdict in DISAGREEMENTS]
        counts = len(verdicts), len(disputed), sum(bool(v.explained_by) for v in disputed)
        rows.append([findings.name, brief.written, brief.as_run, *map(str, counts)])
    header = ["Paper", "As written", "As run", "Numbers", "Disagree", "Explained"]
    return TextTable("Does each paper's own algorithm replicate?", header, rows, 3, _fitted_note(rows))


def explained_table(everything: list[Findings]) -> TextTable:
    rows = []
    for findings in everything:
        own = [v for v in findings.verdicts.values() if v.group != "reconstruction"]
        disputed = [v for v in own if v.verdict in DISAGREEMENTS]
        explained = [v for v in disputed if v.explained_by]
        new = [v for v in own if v.verdict in MATCHES and v.as_run_verdict in DISAGREEMENTS]
        counts = own, disputed, explained, [v for v in explained if v.explained_by != AS_RUN], new
        rows.append([findings.paper.title, *(str(len(found)) for found in counts)])
    header = [
        "Paper",
        "Printed numbers",
        "Disagree as written",
        "Explained",
        "By a named departure",
        "Disagree only as run",
    ]
    notes = ["Every printed statistic counts, as often as it is printed. Those of reconstructions are left out."]
    return TextTable("Disagreements, and how many have a demonstrated cause", header, rows, 1, notes)


def cost_table(everything: list[Findings]) -> TextTable:
    rows, totals = [], [0.0, 0.0, 0.0]
    for findings in everything:
        cells = findings.frame("cells")
        own = [len(cells), *(cells["cpu_seconds"][cells["reading"] == r].sum() for r in (AS_WRITTEN, AS_RUN))]
        rows.append((findings.name, own))
        totals = [total + part for total, part in zip(totals, own, strict=True)]
    texts = [[name, f"{n:,.0f}", *map(duration, (a, b, a + b))] for name, (n, a, b) in [*rows, ("all", totals)]]
    return TextTable("Recorded CPU time", ["Paper", "Cells", "As written", "As run, with ablations", "Both"], texts)
