"""Where the cache lives, and how files are written so that none is ever left half-finished."""

import logging
import os
import shutil
import tempfile
import uuid
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import platformdirs


def cache_directory() -> Path:
    """The user cache for benchmark data and compiled code; `MEMREP_CACHE` moves it."""
    return Path(os.environ.get("MEMREP_CACHE") or platformdirs.user_cache_dir("memetic-replication"))


def is_writable(folder: Path) -> bool:
    """Of a folder in the cache, which it creates. Says once what to do if not."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        _warn_of_cache(cache_directory())
        return False
    return True


@cache
def _warn_of_cache(folder: Path) -> None:
    logging.getLogger(__name__).warning(
        "%s cannot be written, so every start compiles and fetches anew. Set MEMREP_CACHE to a folder that can.", folder
    )


def read_with_unix_line_ends(path: Path) -> bytes:
    """For comparing or hashing a text file, whose line ends Git or an editor may have changed."""
    return path.read_bytes().replace(b"\r\n", b"\n")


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


def write_folder_atomically(folder: Path, files: Mapping[str, bytes]) -> None:
    """Replace `folder` by one that holds exactly these files. It never exists with only some of them."""
    temporary = folder.with_name(f".{folder.name}.{uuid.uuid4().hex}.tmp")
    try:
        temporary.mkdir(parents=True)
        for name, content in files.items():
            write_atomically(temporary / name, content)
        if folder.exists():
            shutil.rmtree(folder)
        temporary.rename(folder)
    finally:
        shutil.rmtree(temporary, ignore_errors=True)


def write_if_changed(root: Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        if not (root / name).is_file() or (root / name).read_bytes() != content:
            write_atomically(root / name, content)


def set_aside(root: Path, name: str, folder: str) -> None:
    """Move a file of the project into this folder of it, where it never replaces an earlier one."""
    kept, copies = root / folder / name, 1
    while kept.exists():
        copies += 1
        kept = root / folder / f"{name}.{copies}"
    kept.parent.mkdir(parents=True, exist_ok=True)
    (root / name).replace(kept)
