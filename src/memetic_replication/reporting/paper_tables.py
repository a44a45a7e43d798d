"""A paper's tables in its own layout, filled with our numbers."""

import math
from collections.abc import Callable, Iterator

from memetic_replication.analysis.audit import recomputed
from memetic_replication.analysis.comparison import entrant_label
from memetic_replication.analysis.derived import as_printed
from memetic_replication.analysis.findings import Findings
from memetic_replication.reporting.formats import TextTable
from memetic_replication.reporting.legend import SYMBOLS, notes_on
from memetic_replication.tables.labels import algorithm_of
from memetic_replication.tables.published import DERIVED, Entry, PrintedTable


def our_text(findings: Findings, entry: Entry, table: PrintedTable) -> str:
    ours = findings.verdicts[entry.identifier].ours
    return "" if math.isnan(ours) else as_printed(ours, entry, table)


def marked(findings: Findings, label: str) -> str:
    """A printed label, except that a reconstruction goes by our name for it, with its dagger."""
    name = algorithm_of(label, findings.paper) or ""
    algorithm = findings.paper.algorithms.get(name.partition("+")[0])
    if algorithm and (algorithm.reconstruction or "+" in name):
        return entrant_label(findings.results.project, findings.name, name)
    return label


def table_notes(findings: Findings, table: PrintedTable) -> list[str]:
    project = findings.results.project
    names = dict.fromkeys(findings.verdicts[entry.identifier].cell for entry in table)
    cells = [project.cell(name) for name in names if name]
    notes = notes_on(project, cells or [cell for cell in project.cells_of(findings.name) if not cell.variant])
    return notes + [f"The published numbers are from {table.spec.source}."] * bool(table.spec.source)


def _filled(
    findings: Findings, table: PrintedTable, suffix: str, caption: str, text: Callable[[Entry], str], notes: list[str]
) -> TextTable:
    rows = [[*(marked(findings, label) for label in labels), *map(text, entries)] for labels, entries in table.rows]
    header, title = [marked(findings, label) for label in table.header], f"Table {table.name}, {caption}"
    return TextTable(
        f"table-{table.name}{suffix}", f"{title}: {table.spec.caption}", header, rows, len(table.spec.rows), notes
    )


def regenerated(findings: Findings, table: PrintedTable) -> Iterator[tuple[TextTable, tuple[str, ...]]]:
    """Ours, the side-by-side diff and, for ranks and p-values, those of the printed means; each with its formats."""

    def beside(entry: Entry) -> str:
        symbol = SYMBOLS[findings.verdicts[entry.identifier].verdict]
        return f"{entry.printed.text if entry.printed else 'lost'} / {our_text(findings, entry, table)} {symbol}"

    notes, key = (table_notes(findings, table), ", ".join(f"{s} {v.replace('_', ' ')}" for v, s in SYMBOLS.items()))
    yield (_filled(findings, table, "", "regenerated", lambda entry: our_text(findings, entry, table), notes), ())
    yield _filled(findings, table, "-diff", "published / ours", beside, [f"{key}.", *notes]), ("md",)
    if table.spec.fixed.statistic in DERIVED:
        spelt, caption = (recomputed(table, findings.tables, findings.paper), "from the paper's own printed means")
        yield (_filled(findings, table, "-from-printed", caption, lambda e: spelt.get(e.identifier, ""), []), ())
