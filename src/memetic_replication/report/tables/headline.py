"""What the record says of each paper, in a few lines: for the README, the report's summary and the terminal."""

from typing import NamedTuple

from memetic_replication.analysis.claims import ClaimRow
from memetic_replication.analysis.controls import FEWEST_TELLING, ColumnRow
from memetic_replication.analysis.summary import CellRow
from memetic_replication.analysis.verdict_rule import DISAGREEMENTS, MATCHES
from memetic_replication.analysis.verdicts import Tally, VerdictRow
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, READINGS, Reading
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable, share
from memetic_replication.report.legend import (
    FITTED,
    MARKS_NOTE,
    READINGS_NOTE,
    algorithm_label,
    control_labels,
    marked_if_fitted,
    spoken,
)
from memetic_replication.report.tables.confirmation import confirmation_of
from memetic_replication.runs.costs import duration

STATUS_NOTE = (
    "A column is one algorithm's printed means and medians. A number agrees if it lies in our 99% prediction interval, "
    "and matches if it agrees or is within a factor of 2. It is telling if it is not zero and at most half of the "
    "controls match it. Those are the other algorithms run on the same problems. A column replicates if 80% of its "
    "numbers match, and 80% of its telling ones. It is not told apart if it gets that far, but has fewer than "
    f"{FEWEST_TELLING} telling numbers, or a control agrees as often. From 50% of both it replicates in part."
)


def distinct_columns(findings: Findings) -> list[ColumnRow]:
    """Without the as-run rows that only repeat the as-written ones."""
    has_both = findings.paper.as_run_departures
    return [row for row in findings.rows(ColumnRow) if row.reading == AS_WRITTEN or has_both(row.algorithm)]


def column_label(findings: Findings, algorithm: str) -> str:
    """A double dagger marks a column that another publication printed."""
    label = algorithm_label(findings.paper.algorithms[algorithm])
    is_from_elsewhere = any(number.table.spec.source for number in findings.plan.column(algorithm))
    return f"{label}‡" if is_from_elsewhere else label


def _held_out(findings: Findings, algorithm: str) -> str:
    verdicts = map(findings.verdict, findings.plan.column(algorithm))
    held_out = [row for row in verdicts if row.group == "held-out"]
    return f"{sum(row.verdict in MATCHES for row in held_out)}/{len(held_out)}" if held_out else ""


def _best_control(findings: Findings, column: ColumnRow) -> str:
    if not column.best_control:
        return "none"
    label = control_labels(findings.plan)[column.best_control]
    return f"{label}: {column.control_agrees} against {column.shared_agrees}"


def headline_table(everything: list[Findings]) -> TextTable:
    rows = []
    for findings in everything:
        for index, column in enumerate(distinct_columns(findings)):
            is_written = column.reading == AS_WRITTEN
            reading = marked_if_fitted(spoken(column.reading), column.fitted)
            if column.runs < findings.paper.runs:
                reading += f", {column.runs} runs"
            rows.append(
                [
                    findings.paper.title if index == 0 else "",
                    column_label(findings, column.algorithm) if is_written else "",
                    reading,
                    column.status,
                    confirmation_of(findings, column.algorithm, column.reading),
                    _best_control(findings, column),
                    f"{column.agrees}/{column.cells}",
                    f"{column.agrees + column.close}/{column.cells}",
                    f"{column.telling_matches}/{column.telling}",
                    _held_out(findings, column.algorithm) if is_written else "",
                ]
            )
    header = ["Paper", "Column", "Reading", "Status", "Confirmation", "Best control", "Agree", "Match"]
    header += ["Telling: match", "Held out: match"]
    key = (
        "The best control is given with its count of numbers that agree, then the column's own, on the problems that "
        "both ran. Held-out numbers played no part in the as-written reading."
    )
    return TextTable("Agreement with the papers", header, rows, 6, [STATUS_NOTE, f"{key} {MARKS_NOTE}"])


class Outline(NamedTuple):
    """Of the paper's own algorithm."""

    written: str
    as_run: str
    confirmation: str  # of the as-run reading
    why: str
    conclusion: str


def _status(findings: Findings, reading: Reading) -> str:
    algorithm = findings.paper.own_algorithm
    column = next((c for c in findings.rows(ColumnRow) if (c.algorithm, c.reading) == (algorithm, reading)), None)
    if column is None:
        return "cannot be checked"
    if reading == AS_RUN and not findings.paper.as_run_departures(algorithm):
        return "we found no other settings"
    status = marked_if_fitted(column.status, column.fitted)
    return f"{status} (on {column.runs} runs)" if column.runs < findings.paper.runs else status


def _conclusion(claim: ClaimRow) -> str:
    if claim.ours != claim.as_run:
        outcome = f"{claim.ours} as written, {claim.as_run} as run"
    elif claim.our_evidence != claim.as_run_evidence:
        outcome = f"{claim.ours} in both readings"
    else:
        outcome = claim.ours
    sentences = [claim.claim, f"Our runs: {marked_if_fitted(outcome, claim.fitted)}."]
    if claim.our_caveat == claim.as_run_caveat:
        caveats = {"": claim.our_caveat}
    else:
        caveats = {"As written: ": claim.our_caveat, "As run: ": claim.as_run_caveat}
    caveats["On the printed numbers: "] = claim.printed_caveat
    sentences += [lead + caveat for lead, caveat in caveats.items() if caveat]
    return " ".join([*sentences, claim.test_caveat]).strip()


def outline(findings: Findings) -> Outline:
    main_claims = [row for row in findings.rows(ClaimRow) if findings.paper.claims[row.id].main]
    return Outline(
        written=_status(findings, AS_WRITTEN),
        as_run=_status(findings, AS_RUN),
        confirmation=confirmation_of(findings, findings.paper.own_algorithm, AS_RUN),
        why=findings.paper.findings[0] if findings.paper.findings else "",
        conclusion=" ".join(map(_conclusion, main_claims)),
    )


def _note_if_marked(rows: list[list[str]]) -> list[str]:
    if any(FITTED in cell for row in rows for cell in row):
        return [f"{FITTED} Rests on a setting fitted to the printed numbers."]
    return []


def outline_table(everything: list[Findings]) -> TextTable:
    rows = [[f"{f.paper.title}. {f.paper.about}".strip(), *outline(f)] for f in everything]
    header = ["Paper", "As written", "As run", "Confirmation", "Why", "Its main conclusion"]
    return TextTable("Do the papers replicate?", header, rows, 6, [READINGS_NOTE, *_note_if_marked(rows)])


def _counted(findings: Findings, of_other_papers: bool = False) -> list[VerdictRow]:
    """The comparable means and medians, each once: those that the paper prints, or those that other papers do."""
    numbers = [n for n in findings.plan.headline_numbers if bool(n.table.spec.source) == of_other_papers]
    return [findings.verdict(number) for number in numbers]


def brief_table(everything: list[Findings]) -> TextTable:
    rows = []
    for findings in everything:
        verdicts, brief = _counted(findings), outline(findings)
        disputed = [row for row in verdicts if row.verdict in DISAGREEMENTS]
        explained = [row for row in disputed if row.explained_by]
        counts = len(verdicts), len(disputed), len(explained)
        rows.append([findings.name, brief.written, brief.as_run, *map(str, counts)])
    header = ["Paper", "As written", "As run", "Its means and medians", "Disagree as written", "Explained"]
    return TextTable("Does each paper's own algorithm replicate?", header, rows, 3, _note_if_marked(rows))


def _by_publication(everything: list[Findings]) -> dict[str, list[VerdictRow]]:
    """The counted numbers, without those of reconstructions."""
    groups = {}
    for findings in everything:
        groups[findings.paper.title] = _counted(findings)
        if borrowed := _counted(findings, of_other_papers=True):
            groups[f"Other papers, on the comparators of {findings.paper.title}"] = borrowed
    return {label: [row for row in rows if row.group != "reconstruction"] for label, rows in groups.items()}


_COUNTS_NOTE = "Each comparable mean or median counts once. Those of algorithms that we reconstructed are left out."


def explained_table(everything: list[Findings]) -> TextTable:
    rows = []
    for label, own in _by_publication(everything).items():
        disputed = [row for row in own if row.verdict in DISAGREEMENTS]
        explained = [row for row in disputed if row.explained_by]
        credited = [row for row in explained if row.explained_by != [AS_RUN]]
        only_as_run = [row for row in own if row.verdict in MATCHES and row.as_run_verdict in DISAGREEMENTS]
        counts = map(len, [own, disputed, explained, credited, only_as_run])
        rows.append([label, *map(str, counts)])
    header = ["Printed by", "Means and medians", "Disagree as written", "Explained", "By a named departure"]
    header += ["Disagree only as run"]
    return TextTable("Disagreements, and how many have a demonstrated cause", header, rows, 1, [_COUNTS_NOTE])


def telling_table(everything: list[Findings]) -> TextTable:
    counted = [row for rows in _by_publication(everything).values() for row in rows]
    rows = []
    for reading in READINGS:
        tally = Tally.of(counted, reading)
        rows.append([spoken(reading), share(tally.matches, tally.numbers), share(tally.telling_matches, tally.telling)])
    columns = [
        column
        for findings in everything
        for column in findings.rows(ColumnRow)
        if column.reading == AS_WRITTEN and not findings.paper.algorithms[column.algorithm].reconstruction
    ]
    uncontrolled = sum(column.telling_without_controls for column in columns)
    note = f"{uncontrolled} of the telling numbers have no control, and count only because they lie above the floor."
    header = ["Reading", "Means and medians that match", "Telling ones that match"]
    return TextTable("All columns together", header, rows, 1, [f"{_COUNTS_NOTE} {note}"])


def _cost_row(name: str, cells: list[CellRow]) -> list[str]:
    written = sum(cell.cpu_seconds for cell in cells if cell.reading == AS_WRITTEN)
    as_run = sum(cell.cpu_seconds for cell in cells if cell.reading == AS_RUN)
    return [name, f"{len(cells):,}", duration(written), duration(as_run), duration(written + as_run)]


def cost_table(everything: list[Findings]) -> TextTable:
    rows = [_cost_row(findings.name, findings.rows(CellRow)) for findings in everything]
    rows.append(_cost_row("all", [cell for findings in everything for cell in findings.rows(CellRow)]))
    return TextTable("Recorded CPU time", ["Paper", "Cells", "As written", "As run, with ablations", "Both"], rows)
