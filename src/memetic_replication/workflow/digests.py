"""Digests of content, which rules take as `params`.

Snakemake goes by file times, which miss a change of library or a file restored with its old time. It also runs a job
again whose `params` have changed, so with these, content decides.
"""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from memetic_replication.runs.environment import NUMERIC_LIBRARIES, versions

_PACKAGE = Path(__file__).parents[1]


def digest(parts: Iterable[object]) -> str:
    """A path stands for its content, or for its absence."""
    total = hashlib.sha256()
    for part in parts:
        total.update(part.read_bytes() if isinstance(part, Path) and part.is_file() else repr(part).encode())
        total.update(b"\0")
    return total.hexdigest()[:16]


@cache
def code_digest() -> str:
    """Of the whole package, and of the versions of the libraries that compute and draw."""
    sources = [path for suffix in ("py", "html", "css", "js") for path in sorted(_PACKAGE.rglob(f"*.{suffix}"))]
    return digest([*sources, versions(*NUMERIC_LIBRARIES, "pandas", "matplotlib", "jinja2")])
