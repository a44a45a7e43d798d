"""The committed files that follow from the record, and whether they still do."""

import csv
import io
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from memetic_replication.config.project import Project
from memetic_replication.gate.releases import RELEASE_FILE
from memetic_replication.gate.svg_compare import same_drawing
from memetic_replication.plan.outputs import figure_folder, table_folder
from memetic_replication.release import VERSION
from memetic_replication.report.findings import Findings
from memetic_replication.report.ledgers import LEDGERS, Ledger
from memetic_replication.report.outputs import blocks, shared_files

REFRESH = "if the change is meant, run `memrep record`"
_BLOCK = re.compile(r"(?P<start><!-- (?P<name>[\w/-]+) -->\n).*?(?P<end><!-- /(?P=name) -->)", re.DOTALL)


def pages_with_blocks(project: Project, summaries: Mapping[str, str]) -> dict[str, bytes]:
    """The README and the docs that have generated blocks. Each block is one of `summaries`, or a table of a study."""
    root = project.root
    studies = {f"{path.parent.name}/{path.stem}": path for path in root.glob("paper_tables/*/*.md")}

    def filled(block: re.Match[str]) -> str:
        if block["name"] in summaries:
            return block["start"] + summaries[block["name"]] + block["end"]
        if block["name"] in studies:
            return block["start"] + studies[block["name"]].read_text("utf-8") + block["end"]
        return block[0]

    pages = {}
    for path in filter(Path.is_file, [root / "README.md", *root.glob("docs/*.md")]):
        text = path.read_text("utf-8")
        if _BLOCK.search(text):
            pages[path.relative_to(root).as_posix()] = _BLOCK.sub(filled, text).encode()
    return pages


def wanted_files(project: Project, everything: list[Findings]) -> dict[str, bytes]:
    """By path, from a build of the record. Files that cover all papers are there only if all papers are."""
    files = {path: (f.build.folder / path).read_bytes() for f in everything for path in f.plan.paths}
    if len(everything) == len(project.papers):
        files |= shared_files(everything, caveat="")
        files |= pages_with_blocks(project, blocks(everything))
        files[RELEASE_FILE] = f"{VERSION}\n".encode()
    return files


def is_fresh(path: Path, content: bytes) -> bool:
    if not path.is_file():
        return False
    stored = path.read_bytes().replace(b"\r\n", b"\n")
    return same_drawing(stored, content) if path.suffix == ".svg" else stored == content


def leftovers(findings: Findings) -> list[str]:
    """Files in the paper's generated folders that nothing generates any more."""
    root, paper = findings.project.root, findings.name
    paths = [*(root / table_folder(paper)).glob("[!.]*.*"), *(root / figure_folder(paper)).glob("*.svg")]
    return sorted({path.relative_to(root).as_posix() for path in paths} - {*findings.plan.paths})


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


def stale_files(project: Project, everything: list[Findings]) -> Iterator[tuple[str, str]]:
    """Each row or file that does not follow from the record, and how."""
    wanted = wanted_files(project, everything)
    for ledger in LEDGERS if everything else []:
        path = project.root / ledger.path
        if not path.is_file():
            changes = [(ledger.path, f"it is missing; {REFRESH}")]
        else:
            changes = list(_changed_rows(ledger, path, everything))
        if changes:
            wanted.pop(ledger.path, None)  # its rows say more than its name would
        yield from changes
    for findings in everything:
        for name in leftovers(findings):
            yield name, f"nothing generates this file; {REFRESH}"
    for name, content in wanted.items():
        if not is_fresh(project.root / name, content):
            yield name, f"it is {'stale' if (project.root / name).exists() else 'missing'}; {REFRESH}"
