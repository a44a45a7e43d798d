"""Stamps: small files that stand for content, so that content decides what the workflow makes again.

Snakemake goes by file times, which say nothing in a fresh clone and miss a change of library. A stamp holds a digest,
and is rewritten only when that changes.
"""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from memetic_replication.experiments.environment import NUMERIC_LIBRARIES, versions
from memetic_replication.files import write_atomically

_PACKAGE = Path(__file__).parents[1]


def digest(parts: Iterable[object]) -> str:
    """A path stands for its content, or for its absence."""
    total = hashlib.sha256()
    for part in parts:
        total.update(part.read_bytes() if isinstance(part, Path) and part.is_file() else repr(part).encode())
        total.update(b"\0")
    return total.hexdigest()


@cache
def code_digest() -> str:
    sources = sorted([*_PACKAGE.glob("*.py"), *_PACKAGE.glob("*/*.py"), *_PACKAGE.glob("reporting/templates/*")])
    return digest([*sources, versions(*NUMERIC_LIBRARIES, "pandas", "matplotlib", "jinja2")])


def stamp(path: Path, content: str) -> str:
    if not path.is_file() or path.read_text("utf-8", "replace") != content:
        write_atomically(path, content)
    return path.as_posix()
