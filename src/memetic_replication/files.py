"""Where the cache lives, and how files are written so that none is ever left half-finished."""

import os
import uuid
from pathlib import Path

import platformdirs


def cache_directory() -> Path:
    """The user cache for benchmark data and compiled code; `MEMREP_CACHE` moves it."""
    return Path(os.environ.get("MEMREP_CACHE") or platformdirs.user_cache_dir("memetic-replication"))


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace `path` in one step: readers see the old content or the new, never a part."""
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".{path.name}.{uuid.uuid4().hex}.tmp")
    try:
        with temporary.open("wb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        temporary.unlink(missing_ok=True)
