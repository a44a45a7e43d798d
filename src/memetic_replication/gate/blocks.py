"""Generated blocks of the README and the docs: whatever stands between `<!-- NAME -->` and `<!-- /NAME -->`."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from memetic_replication.config.project import Project
from memetic_replication.config.studies import STUDY_TARGETS
from memetic_replication.files import read_with_unix_line_ends
from memetic_replication.report.outputs import BLOCK_NAMES

# A marker right after a backtick is an example. Spaces and capitals must not take a block out of the check.
_MARKER = re.compile(r"(?<!`)<!--\s*(?P<closes>/?)\s*(?P<name>[\w-]+(?:/[\w-]+)?)\s*-->")


class Block(NamedTuple):
    name: str
    start: int  # of its content
    end: int | None  # None if the marker has no partner

    @property
    def is_ours(self) -> bool:
        return self.name in BLOCK_NAMES or self.name.partition("/")[0] in STUDY_TARGETS.values()


def _pages(project: Project) -> dict[str, str]:
    """Bytes that are not UTF-8 are kept as they are."""
    paths = filter(Path.is_file, sorted([*project.root.glob("*.md"), *project.root.glob("docs/**/*.md")]))
    return {
        path.relative_to(project.root).as_posix(): read_with_unix_line_ends(path).decode(errors="surrogateescape")
        for path in paths
    }


def _blocks(text: str) -> Iterator[Block]:
    opened: dict[str, int] = {}
    for marker in _MARKER.finditer(text):
        name = marker["name"].lower()
        if marker["closes"] and name in opened:
            yield Block(name, opened.pop(name), marker.start())
        elif marker["closes"] or name in opened:
            yield Block(name, marker.end(), None)
        else:
            opened[name] = marker.end()
    yield from (Block(name, start, None) for name, start in opened.items())


def _study_tables(project: Project) -> dict[str, str]:
    paths = [path for study in STUDY_TARGETS.values() for path in project.root.glob(f"paper_tables/{study}/*.md")]
    return {f"{path.parent.name}/{path.stem}": path.read_text("utf-8", "replace") for path in paths}


def pages_with_blocks(project: Project, summaries: Mapping[str, str]) -> dict[str, bytes]:
    """As they should be, by path. Each block is one of `summaries`, or a table of a study."""
    contents, pages = _study_tables(project) | dict(summaries), {}
    for page, text in _pages(project).items():
        fillable = [block for block in _blocks(text) if block.end is not None and block.name in contents]
        for block in sorted(fillable, key=lambda block: -block.start):
            text = f"{text[: block.start]}\n{contents[block.name]}{text[block.end :]}"
        if fillable:
            pages[page] = text.encode(errors="surrogateescape")
    return pages


def broken_blocks(project: Project, summaries: Mapping[str, str], is_whole: bool) -> Iterator[tuple[str, str]]:
    """Each page with a block of ours that cannot be filled, and why. `is_whole` says that no summary is left out."""
    contents = _study_tables(project) | dict(summaries)
    targets = {study: target for target, study in STUDY_TARGETS.items()}
    for page, text in _pages(project).items():
        for block in (block for block in _blocks(text) if block.is_ours):
            study = block.name.partition("/")[0]
            if block.end is None:
                yield page, f"it must have both <!-- {block.name} --> and <!-- /{block.name} -->; mend the markers"
            elif block.name not in contents and study in targets:
                yield page, f"its block {block.name} has no table; remove it, or run `snakemake {targets[study]}`"
            elif block.name not in contents and is_whole:
                yield page, f"nothing in the config makes its block {block.name}; remove the block"


def foreign_blocks(project: Project) -> list[str]:
    """The names of another tool's blocks, and so of any of ours that is misspelt."""
    blocks = [block for text in _pages(project).values() for block in _blocks(text)]
    return sorted({block.name for block in blocks if block.end is not None and not block.is_ours})
