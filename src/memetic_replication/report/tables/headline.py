"""Tables that sum the papers up: for the README, the docs, the report's summary and the terminal."""

from memetic_replication.analysis.controls import FEWEST_TELLING, ColumnRow
from memetic_replication.analysis.summary import CellRow
from memetic_replication.analysis.verdict_rule import DISAGREEMENTS, MATCHES
from memetic_replication.analysis.verdicts import Tally, VerdictRow
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, READINGS, Reading
from memetic_replication.report.answers import Answer, independent_tally, limit_of_independence
from memetic_replication.report.findings import Findings
from memetic_replication.report.formats import TextTable, share
from memetic_replication.report.legend import control_labels, reading_label, spoken
from memetic_replication.runs.costs import duration
from memetic_replication.wording import listed

STATUS_NOTE = (
    "An algorithm replicates if 80% of its means and medians match, and 80% of the telling ones; from 50%, in part. "
    f"With fewer than {FEWEST_TELLING} telling numbers, or if another algorithm agrees as often, it is not told apart. "
    "Independent numbers played no part in choosing either reading."
)
_COLUMN_HEADER = ["Status", "Match", "Telling ones that match", "Independent ones that match"]


def distinct_columns(findings: Findings) -> list[ColumnRow]:
    """Without the as-run rows that only repeat the as-written ones."""
    has_both = findings.paper.as_run_departures
    return [row for row in findings.rows(ColumnRow) if row.reading == AS_WRITTEN or has_both(row.algorithm)]


def column_label(findings: Findings, algorithm: str) -> str:
    return findings.paper.algorithms[algorithm].marked_label


def sources_note(everything: list[Findings]) -> list[str]:
    """Names the columns that their paper does not print itself."""
    sentences = []
    for findings in everything:
        numbers = [number for number in findings.plan.headline_numbers if number.table.spec.source]
        labels = list(dict.fromkeys(findings.paper.algorithms[number.algorithm].label for number in numbers))
        if labels:
            sentences.append(f"The numbers of {listed(labels)} come from other sources than this paper.")
    return sentences


def _independent(findings: Findings, column: ColumnRow) -> str:
    tally = independent_tally(findings, column.algorithm, column.reading)
    if tally is None:
        return "none is known"
    count = f"{tally.matches} of {tally.numbers}"
    limit = limit_of_independence(findings, column.algorithm)
    return f"{count}, {limit}" if limit else count


def shown_status(findings: Findings, column: ColumnRow) -> str:
    if findings.paper.algorithms[column.algorithm].own_design:
        return "none: our own design"
    status = column.status
    if column.measurably_different:
        status += f", but measurably different: {column.cells - column.agrees} lie beyond chance"
    if not findings.has_all_runs(column):
        status += f", on {column.runs} runs"
    return status


def _scores(findings: Findings, column: ColumnRow) -> list[str]:
    matches = f"{column.agrees + column.close} of {column.cells}"
    telling = f"{column.telling_matches} of {column.telling}"
    return [shown_status(findings, column), matches, telling, _independent(findings, column)]


def headline_table(everything: list[Findings]) -> TextTable:
    rows = []
    for findings in everything:
        for index, column in enumerate(distinct_columns(findings)):
            title = findings.paper.title if index == 0 else ""
            label = column_label(findings, column.algorithm) if column.reading == AS_WRITTEN else ""
            rows.append(
                [title, label, reading_label(findings.paper, column.reading, column.fitted), *_scores(findings, column)]
            )
    header = ["Paper", "Algorithm", "Reading", *_COLUMN_HEADER]
    return TextTable("Every algorithm with printed results", header, rows, 4, [STATUS_NOTE, *sources_note(everything)])


def columns_table(findings: Findings, reading: Reading | None = None) -> TextTable:
    """Of one paper: in one reading, or in each."""
    if reading:
        columns = [row for row in findings.rows(ColumnRow) if row.reading == reading]
    else:
        columns = distinct_columns(findings)
    rows = []
    for column in columns:
        has_both = bool(findings.paper.as_run_departures(column.algorithm))
        shown_reading = reading_label(findings.paper, column.reading if has_both else AS_WRITTEN, column.fitted)
        rows.append([column_label(findings, column.algorithm), shown_reading, *_scores(findings, column)])
    header = ["Algorithm", "Reading", *_COLUMN_HEADER]
    return TextTable("Every algorithm with printed results", header, rows, 3, [STATUS_NOTE, *sources_note([findings])])


def baselines_table(baselines: list[Findings]) -> TextTable:
    """Each is its paper's only algorithm, so no column names the paper."""
    rows = [row for findings in baselines for row in columns_table(findings).rows]
    header = ["Algorithm", "Reading", *_COLUMN_HEADER]
    return TextTable("The baselines against their authors' numbers", header, rows, 3, [STATUS_NOTE])


def _held_out(verdicts: list[VerdictRow]) -> str:
    held_out = [row for row in verdicts if row.group == "held-out"]
    return f"{sum(row.verdict in MATCHES for row in held_out)} of {len(held_out)}" if held_out else "none"


def strict_table(findings: Findings) -> TextTable:
    """The finer counts behind each status."""
    rows = []
    for column in distinct_columns(findings):
        verdicts = [findings.verdict(number) for number in findings.plan.column(column.algorithm)]
        outside = [row for row in verdicts if row.in_reading(column.reading).verdict != "agrees"]
        lower = sum(row.in_reading(column.reading).ours < float(row.published) for row in outside)
        control = "none was run"
        if column.best_control:
            label = control_labels(findings.plan)[column.best_control]
            control = f"{label} agrees with {column.control_agrees} where ours agrees with {column.shared_agrees}"
        rows.append(
            [
                column_label(findings, column.algorithm),
                reading_label(findings.paper, column.reading, column.fitted),
                control,
                f"{column.agrees} of {column.cells}",
                f"{lower} of {len(outside)}",
                _held_out(verdicts) if column.reading == AS_WRITTEN else "",
            ]
        )
    header = ["Algorithm", "Reading", "The nearest other algorithm", "Agree", "Of the rest, ours is lower"]
    note = (
        "A number agrees if it is within chance of ours, with no factor of 2 allowed. Another algorithm is compared "
        "only on the problems that both ran. Held-out numbers played no part in the as-written reading."
    )
    return TextTable("Strict agreement", [*header, "Held-out ones that match"], rows, 3, [note])


def counted_verdicts(findings: Findings, of_other_papers: bool = False) -> list[VerdictRow]:
    """The comparable means and medians, each once: those that the paper prints, or those that other papers do.

    Those of reconstructions are left out.
    """
    numbers = [n for n in findings.plan.headline_numbers if bool(n.table.spec.source) == of_other_papers]
    return [row for row in map(findings.verdict, numbers) if row.group != "reconstruction"]


def brief_table(everything: list[Findings]) -> TextTable:
    rows = []
    for findings in everything:
        verdicts, answer = counted_verdicts(findings), Answer(findings)
        disputed = [row for row in verdicts if row.verdict in DISAGREEMENTS]
        explained = [row for row in disputed if row.explained_by]
        counts = len(verdicts), len(disputed), len(explained)
        rows.append([findings.name, *map(answer.status, READINGS), *map(str, counts)])
    header = ["Paper", "As written", "As run", "Its means and medians", "Disagree as written", "Explained"]
    return TextTable("Does each paper's own algorithm replicate?", header, rows, 3, ["The counts include its rivals."])


def _by_publication(everything: list[Findings]) -> dict[str, list[VerdictRow]]:
    groups = {}
    for findings in everything:
        groups[findings.paper.title] = counted_verdicts(findings)
        if borrowed := counted_verdicts(findings, of_other_papers=True):
            groups[f"Other papers, on the comparators of {findings.paper.title}"] = borrowed
    return groups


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
    note = f"No other algorithm was run on {uncontrolled} of the telling numbers, which count only for not being zero."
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
