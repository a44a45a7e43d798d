"""The committed files that follow from the record, and whether they still do."""

import csv
import io
from collections.abc import Iterator
from pathlib import Path

from memetic_replication.analysis.tidy_tables import BASELINE_LEDGERS, LEDGERS, TidyTable
from memetic_replication.files import read_with_unix_line_ends
from memetic_replication.gate.blocks import broken_blocks, pages_with_blocks
from memetic_replication.gate.releases import RELEASE_FILE
from memetic_replication.gate.svg_compare import same_drawing
from memetic_replication.release import VERSION
from memetic_replication.report.findings import Findings
from memetic_replication.report.outputs import blocks, ledger_files, shared_files
from memetic_replication.report.results import Results

REFRESH = "if the change is meant, run `memrep record`"


def wanted_files(results: Results) -> dict[str, bytes]:
    """By path, from a build of the record. Files that cover all papers, or all baselines, need all to be there."""
    files = {path: (results.build.folder / path).read_bytes() for part in results.parts for path in part.paths}
    if results.has_all_papers:
        files |= shared_files(results.papers)
        files[RELEASE_FILE] = f"{VERSION}\n".encode()
    if results.baselines and results.has_all_baselines:
        files |= ledger_files(BASELINE_LEDGERS, results.baselines)
    return files | pages_with_blocks(results.build.project, blocks(results))


def is_fresh(path: Path, content: bytes) -> bool:
    if not path.is_file():
        return False
    stored = read_with_unix_line_ends(path)
    return same_drawing(stored, content) if path.suffix == ".svg" else stored == content


def _rows_by_key(table: TidyTable, text: str, papers: list[str]) -> dict[str, dict[str, str]]:
    """Text that is not such a ledger has no rows."""
    try:
        rows = [row for row in csv.DictReader(io.StringIO(text)) if row["paper"] in papers]
        return {" ".join(row[column] for column in table.key.split()): row for row in rows}
    except (KeyError, TypeError, csv.Error):
        return {}


def _changed_rows(root: Path, name: str, table: TidyTable, everything: list[Findings]) -> Iterator[tuple[str, str]]:
    if not (root / name).is_file():
        yield name, f"it is missing; {REFRESH}"
        return
    papers = [findings.name for findings in everything]
    committed = _rows_by_key(table, (root / name).read_text("utf-8", "replace"), papers)
    wanted = _rows_by_key(table, ledger_files({name: table}, everything)[name].decode(), papers)
    for key in committed | wanted:
        before, after = committed.get(key), wanted.get(key)
        if before is None:
            yield key, f"{name} lacks this row; {REFRESH}"
        elif after is None:
            yield key, f"{name} has this row, which is gone; {REFRESH}"
        elif before != after:
            column = next(column for column in after | before if before.get(column) != after.get(column))
            change = f"has {column} {before.get(column)!r:.40}, but it is now {after.get(column)!r:.40}"
            yield key, f"{name} {change}; {REFRESH}"


def stale_files(results: Results) -> Iterator[tuple[str, str]]:
    """Each row or file that does not follow from the record, and how."""
    project, wanted = results.build.project, wanted_files(results)
    for ledgers, everything in (LEDGERS, results.papers), (BASELINE_LEDGERS, results.baselines):
        for name, table in ledgers.items() if everything else []:
            if changes := list(_changed_rows(project.root, name, table, everything)):
                wanted.pop(name, None)  # its rows say more than its name would
                yield from changes
    yield from broken_blocks(project, blocks(results), results.is_whole)
    for name, content in wanted.items():
        if not is_fresh(project.root / name, content):
            yield name, f"it is {'stale' if (project.root / name).exists() else 'missing'}; {REFRESH}"
