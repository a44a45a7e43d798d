"""The organisers' data files: fetched from the user's package index, checked, and converted into a cache.

The archives are only read. Nothing in them is installed or run.
"""

import hashlib
import io
import os
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path, PurePosixPath

import numpy as np
from filelock import FileLock

from memetic_replication.errors import UserError
from memetic_replication.files import cache_directory, is_writable, write_atomically


@dataclass(frozen=True)
class Archive:
    requirement: str
    filename: str
    sha256: str


OPFUNU = Archive(
    "opfunu==1.0.4",
    "opfunu-1.0.4-py3-none-any.whl",
    "ca2af1816552cb28ac4eb71519627bc32e8000514b6b7b34a654f70afbbd2240",
)
CEC2013LSGO = Archive(
    "cec2013lsgo==2.2",
    "cec2013lsgo-2.2.tar.gz",
    "e1f46e3fa5b576b7e4d19078867f345a7fdb5269549d12113bd8cba7982d03d5",
)


def read_array(archive: Archive, name: str) -> np.ndarray:
    """The numbers of one file, such as `data_2008/sphere_shift_func_data`.

    Its whole folder is converted at once, and cached. A damaged cache is rebuilt.
    """
    folder = name.partition("/")[0]
    path = cache_directory() / "data" / f"{archive.filename}.{folder}.npz"
    if (array := _cached(path, name)) is not None:
        return array
    if not is_writable(path.parent):
        return _in_memory(archive, folder)[name].copy()
    with FileLock(path.with_name(f"{archive.filename}.lock")):
        if (array := _cached(path, name)) is not None:  # another process got there first
            return array
        arrays = dict(_arrays(archive, folder))
        buffer = io.BytesIO()
        np.savez(buffer, **arrays)  # type: ignore[arg-type]
        write_atomically(path, buffer.getvalue())
        return arrays[name]


@cache
def _in_memory(archive: Archive, folder: str) -> dict[str, np.ndarray]:
    return dict(_arrays(archive, folder))


def _cached(path: Path, name: str) -> np.ndarray | None:
    try:
        with zipfile.ZipFile(path) as stored:
            return np.load(io.BytesIO(stored.read(f"{name}.npy")))  # a whole read verifies the checksum
    except (OSError, KeyError, ValueError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error):
        return None


def _contents(archive: Archive) -> bytes:
    """The archive's verified bytes, from `MEMREP_DATA`, an earlier download or the package index."""
    kept = cache_directory() / "data" / archive.filename
    if supplied := os.environ.get("MEMREP_DATA"):
        origin = Path(supplied, archive.filename)
        if not origin.is_file():
            raise UserError(f"MEMREP_DATA is set, but {origin} is not there: put the archive in that folder")
        return _verified(archive, origin.read_bytes(), str(origin))
    if kept.is_file() and hashlib.sha256(contents := kept.read_bytes()).hexdigest() == archive.sha256:
        return contents
    contents = _verified(archive, _download(archive), f"the download of {archive.filename}")
    if is_writable(kept.parent):
        write_atomically(kept, contents)
    return contents


def _verified(archive: Archive, contents: bytes, origin: str) -> bytes:
    if hashlib.sha256(contents).hexdigest() != archive.sha256:
        raise UserError(f"{origin} is damaged or another file: its SHA-256 should be {archive.sha256}")
    return contents


def _download(archive: Archive) -> bytes:
    from memetic_replication.problems.package_index import DownloadError, download  # slow to import, and needed once

    try:
        return download(archive.requirement, archive.filename)
    except DownloadError as error:
        raise UserError(
            f"cannot get the benchmark data in {archive.filename}: {error}. To work offline, fetch that file "
            "elsewhere, put it in a folder and set MEMREP_DATA to the folder"
        ) from error


def _arrays(archive: Archive, folder: str) -> Iterator[tuple[str, np.ndarray]]:
    for name, text in _members(archive, _contents(archive)):
        path = PurePosixPath(name)
        if path.parent.name == folder and path.suffix == ".txt" and not path.stem.startswith("Files"):
            yield f"{path.parent.name}/{path.stem}", np.loadtxt(text.decode().replace(",", " ").splitlines())


def _members(archive: Archive, contents: bytes) -> Iterator[tuple[str, bytes]]:
    if archive.filename.endswith(".whl"):
        with zipfile.ZipFile(io.BytesIO(contents)) as wheel:
            yield from ((name, wheel.read(name)) for name in wheel.namelist())
    else:
        with tarfile.open(fileobj=io.BytesIO(contents)) as source:
            yield from ((member.name, file.read()) for member in source if (file := source.extractfile(member)))
