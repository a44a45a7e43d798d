"""The committed files that follow from the record, and whether they still do."""

import io
import re
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from memetic_replication.experiments.builds import Build
from memetic_replication.gate.drawings import same_drawing
from memetic_replication.reporting import catalogue
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.ledgers import LEDGERS
from memetic_replication.reporting.steps import BLOCKS

REFRESH = "if the change is meant, run `memrep record`"
SHARED_FILES = [*(f"results/{name}.csv" for name in LEDGERS), "figures/agreement.svg"]
_BLOCK = re.compile(r"(<!-- ([\w/-]+) -->\n).*?(<!-- /\2 -->)", re.DOTALL)


def pages_with_blocks(build: Build, only_studies: bool = False) -> dict[str, bytes]:
    """The README and the docs that have generated blocks: each holds a summary table, or a table of a study."""
    root = build.project.root

    def filled(match: re.Match[str]) -> str:
        if match[2] in BLOCKS and not only_studies:
            return match[1] + (build.folder / "blocks" / f"{match[2]}.md").read_text("utf-8") + match[3]
        study = root / "paper_tables" / f"{match[2]}.md"
        return match[1] + study.read_text("utf-8") + match[3] if "/" in match[2] and study.is_file() else match[0]

    pages = {path: path.read_text("utf-8") for path in (root / "README.md", *root.glob("docs/*.md")) if path.is_file()}
    return {
        p.relative_to(root).as_posix(): _BLOCK.sub(filled, text).encode()
        for p, text in pages.items()
        if _BLOCK.search(text)
    }


def wanted_files(build: Build, everything: list[Findings]) -> dict[str, bytes]:
    """By path, from a build of the record. Files that cover all papers are there only if all papers are."""
    whole = len(everything) == len(build.project.papers)
    names = [path for findings in everything for path in catalogue.paths(findings)] + SHARED_FILES * whole
    return {name: (build.folder / name).read_bytes() for name in names} | (pages_with_blocks(build) if whole else {})


def is_fresh(path: Path, content: bytes) -> bool:
    if not path.is_file():
        return False
    stored = path.read_bytes().replace(b"\r\n", b"\n")
    return same_drawing(stored, content) if path.suffix == ".svg" else stored == content


def leftovers(root: Path, paper: str, wanted: dict[str, bytes]) -> list[str]:
    """Files in the paper's generated folders that nothing generates any more."""
    paths = [*(root / catalogue.table_folder(paper)).glob("[!.]*.*"), *(root / "figures" / paper).glob("*.svg")]
    return sorted({path.relative_to(root).as_posix() for path in paths} - wanted.keys())


def _changed_rows(name: str, stored: Path, wanted: Path, papers: list[str]) -> Iterator[tuple[str, str]]:
    def rows(path: Path) -> dict[str, dict[str, str]]:
        try:
            frame = pd.read_csv(io.BytesIO(path.read_bytes()), dtype=str, keep_default_na=False)
            own = frame[frame["paper"].isin(papers)].to_dict("records")
            return {" ".join(row[key] for key in LEDGERS[name]): row for row in own}
        except (FileNotFoundError, KeyError, ValueError):
            return {}

    old, new = rows(stored), rows(wanted)
    for key in old | new:
        before, after = old.get(key, {}), new.get(key, {})
        if before != after:
            column = next(column for column in after | before if before.get(column) != after.get(column))
            change = f"has {column} {before.get(column)!r:.40}, but it is now {after.get(column)!r:.40}"
            change = change if before and after else "lacks this row" if after else "has this row, which is gone"
            yield key, f"results/{name}.csv {change}; {REFRESH}"


def stale_files(build: Build, everything: list[Findings]) -> Iterator[tuple[str, str]]:
    """Each row or file that does not follow from the record, and how."""
    # A paper whose neighbour has faulty runs lacks controls or comparisons; the gate names those runs instead.
    sound = [f for f in everything if len(f.papers) == 1 + len(f.project.neighbours(f.name))]
    root, wanted = build.project.root, wanted_files(build, sound)
    for name in LEDGERS:
        file = f"results/{name}.csv"
        if changed := list(_changed_rows(name, root / file, build.folder / file, [f.name for f in sound])):
            yield from changed if (root / file).is_file() else [(file, f"it is missing; {REFRESH}")]
            wanted.pop(file, None)
    for findings in sound:
        yield from (
            (name, f"nothing generates this file; {REFRESH}") for name in leftovers(root, findings.name, wanted)
        )
    for name, content in wanted.items():
        if not is_fresh(root / name, content):
            yield name, f"it is {'stale' if (root / name).exists() else 'missing'}; {REFRESH}"
