"""Digests of what a build's files are made from.

Rules take the digests as `params`, so that Snakemake runs a job again when content changes. But it forgets them with
its metadata, and file times can lie. So each step also leaves a stamp, and the gate trusts only that.
"""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from memetic_replication.plan.outputs import Part
from memetic_replication.runs.builds import Build
from memetic_replication.runs.environment import NUMERIC_LIBRARIES, versions
from memetic_replication.user_code import is_external

_PACKAGE = Path(__file__).parents[1]


def digest(parts: Iterable[object]) -> str:
    """A path stands for its name, and for its content or its absence."""
    total = hashlib.sha256()
    for part in parts:
        if isinstance(part, Path):
            total.update(part.name.encode(errors="replace") + (part.read_bytes() if part.is_file() else b"\0absent"))
        else:
            total.update(repr(part).encode())
        total.update(b"\0")
    return total.hexdigest()[:16]


def _files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("[!.]*.*") if path.parent.name != "__pycache__")


@cache
def _code_digest() -> str:
    """Of the whole package with its templates, and of the versions of the libraries that compute and draw."""
    sources = [path for path in _files_in(_PACKAGE) if not path.is_relative_to(_PACKAGE / "bundled")]
    return digest([*sources, versions(*NUMERIC_LIBRARIES, "pandas", "matplotlib", "jinja2")])


def part_digest(build: Build, part: Part) -> str:
    """Of the code, the whole config, the printed tables and the recorded runs that the part reads."""
    project = build.project
    recorded = [project.record_path(cell.id) for cell in part.cells_read if not build.executes(cell)]
    choices = project.root / "config" / "config.yaml"  # it only narrows a target
    config = [path for path in _files_in(project.root / "config") if path != choices]
    own_suites = [paper.suite for paper in project.papers.values() if is_external(paper.suite.name)]
    return digest([_code_digest(), *config, *_files_in(project.published), *recorded, *own_suites])


def pages_digest(build: Build, part_digests: Iterable[str]) -> str:
    root = build.project.root
    shown = [*sorted(root.glob("paper_tables/*/*.csv")), *sorted(root.glob("docs/*.md"))]
    return digest([_code_digest(), *part_digests, *shown])
