"""The committed files that follow from the record, and whether they still do."""

import csv
import io
from collections.abc import Iterator, Mapping
from pathlib import Path

from memetic_replication.files import read_with_unix_line_ends
from memetic_replication.gate.blocks import broken_blocks, pages_with_blocks
from memetic_replication.gate.releases import RELEASE_FILE
from memetic_replication.gate.svg_compare import same_drawing
from memetic_replication.release import VERSION
from memetic_replication.report.findings import Findings
from memetic_replication.report.ledgers import BASELINE_LEDGERS, LEDGERS, Ledger
from memetic_replication.report.outputs import baseline_blocks, baseline_ledgers, blocks, shared_files
from memetic_replication.report.results import Results

REFRESH = "if the change is meant, run `memrep record`"


def _summaries(results: Results) -> dict[str, str]:
    """The content of each block that can be made from these results."""
    summaries = blocks(results.papers) if results.has_all_papers else {}
    if results.baselines and results.has_all_baselines:
        summaries |= baseline_blocks(results.baselines, results.ground)
    return summaries


def _wanted(results: Results, summaries: Mapping[str, str]) -> dict[str, bytes]:
    files = {path: (results.build.folder / path).read_bytes() for part in results.parts for path in part.paths}
    if results.has_all_papers:
        files |= shared_files(results.papers, caveat="")
        files[RELEASE_FILE] = f"{VERSION}\n".encode()
    if results.baselines and results.has_all_baselines:
        files |= baseline_ledgers(results.baselines, caveat="")
    return files | pages_with_blocks(results.build.project, summaries)


def wanted_files(results: Results) -> dict[str, bytes]:
    """By path, from a build of the record. Files that cover all papers, or all baselines, need all to be there."""
    return _wanted(results, _summaries(results))


def is_fresh(path: Path, content: bytes) -> bool:
    if not path.is_file():
        return False
    stored = read_with_unix_line_ends(path)
    return same_drawing(stored, content) if path.suffix == ".svg" else stored == content


def _rows_by_key(ledger: Ledger, text: str, papers: list[str]) -> dict[str, dict[str, str]]:
    """Text that is not such a ledger has no rows."""
    try:
        rows = [row for row in csv.DictReader(io.StringIO(text)) if row["paper"] in papers]
        return {" ".join(row[column] for column in ledger.key): row for row in rows}
    except (KeyError, TypeError, csv.Error):
        return {}


def _changed_rows(ledger: Ledger, path: Path, everything: list[Findings]) -> Iterator[tuple[str, str]]:
    papers = [findings.name for findings in everything]
    committed = _rows_by_key(ledger, path.read_text("utf-8", "replace"), papers)
    wanted = _rows_by_key(ledger, ledger.text(everything, caveat=""), papers)
    for key in committed | wanted:
        before, after = committed.get(key), wanted.get(key)
        if before is None:
            yield key, f"{ledger.path} lacks this row; {REFRESH}"
        elif after is None:
            yield key, f"{ledger.path} has this row, which is gone; {REFRESH}"
        elif before != after:
            column = next(column for column in after | before if before.get(column) != after.get(column))
            change = f"has {column} {before.get(column)!r:.40}, but it is now {after.get(column)!r:.40}"
            yield key, f"{ledger.path} {change}; {REFRESH}"


def stale_files(results: Results) -> Iterator[tuple[str, str]]:
    """Each row or file that does not follow from the record, and how."""
    project, summaries = results.build.project, _summaries(results)
    wanted = _wanted(results, summaries)
    for ledgers, everything in (LEDGERS, results.papers), (BASELINE_LEDGERS, results.baselines):
        for ledger in ledgers if everything else []:
            path = project.root / ledger.path
            if not path.is_file():
                changes = [(ledger.path, f"it is missing; {REFRESH}")]
            else:
                changes = list(_changed_rows(ledger, path, everything))
            if changes:
                wanted.pop(ledger.path, None)  # its rows say more than its name would
            yield from changes
    yield from broken_blocks(project, summaries, results.is_whole)
    for name, content in wanted.items():
        if not is_fresh(project.root / name, content):
            yield name, f"it is {'stale' if (project.root / name).exists() else 'missing'}; {REFRESH}"
