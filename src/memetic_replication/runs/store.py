"""Stored runs: one compressed NumPy archive for each cell. `docs/record.md` describes the format."""

import hashlib
import io
import json
import zipfile
import zlib
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from memetic_replication.config.settings import Settings
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically

FORMAT_VERSION = 1
_RESULTS = ("numbers", "checkpoints", "errors", "evaluations", "recoveries")
_ARRAYS = (*_RESULTS, "cpu_seconds")


class DamagedRunsError(UserError):
    """A stored file is unreadable, or is not what was written."""


@dataclass(frozen=True, eq=False)
class Runs:
    settings: Settings
    environment: dict[str, str]
    numbers: np.ndarray  # of the runs, counted from 1
    checkpoints: np.ndarray
    errors: np.ndarray  # best so far: a row for each run, a column for each checkpoint
    evaluations: np.ndarray
    recoveries: np.ndarray
    cpu_seconds: np.ndarray
    # Optional, and no part of the checksum
    outside: np.ndarray | None = None  # each run's calls outside the bounds, if any run made one
    exact_until: int | None = None  # the fewest evaluations before BLAS took part in a run, if it did in any
    code: str | None = None  # a digest of the source of a user's own optimiser and suite
    executed: dict[str, int] = field(default_factory=dict)  # in a working file: the last call, and the runs it made

    def __len__(self) -> int:
        return len(self.numbers)

    def at(self, checkpoint: int | None = None) -> np.ndarray:
        """Every run's error at a checkpoint; by default the last."""
        return self.errors[:, -1 if checkpoint is None else self.checkpoints.tolist().index(checkpoint)]

    def first(self, count: int) -> "Runs":
        rows = {name: getattr(self, name)[:count] for name in _ARRAYS if name != "checkpoints"}
        return replace(self, outside=None if self.outside is None else self.outside[:count], **rows)

    def checksum(self) -> str:
        """Covers the settings and results, but not the timings or the machine."""
        return _checksum(asdict(self.settings), {name: getattr(self, name) for name in _RESULTS})


def _checksum(settings: dict[str, Any], arrays: dict[str, np.ndarray]) -> str:
    digest = hashlib.sha256(json.dumps(settings, sort_keys=True).encode())
    for name in _RESULTS:
        digest.update(arrays[name].astype("<f8").tobytes())
    return digest.hexdigest()


def runs_file(runs: Runs) -> bytes:
    """The content of the file that stores these runs."""
    header: dict[str, Any] = {
        "format": FORMAT_VERSION,
        "settings": asdict(runs.settings),
        "environment": runs.environment,
        "checksum": runs.checksum(),
    }
    if runs.exact_until is not None:
        header["exact_until"] = runs.exact_until
    if runs.code is not None:
        header["code"] = runs.code
    if runs.executed:
        header["executed"] = runs.executed
    if runs.outside is not None:
        header["outside"] = runs.outside.tolist()
    buffer = io.BytesIO()
    arrays = {name: getattr(runs, name) for name in _ARRAYS}
    np.savez_compressed(buffer, header=np.bytes_(json.dumps(header)), **arrays)
    return buffer.getvalue()


def save_runs(path: Path, runs: Runs) -> None:
    write_atomically(path, runs_file(runs))


def load_runs(path: Path) -> Runs:
    """Raises `FileNotFoundError` or `DamagedRunsError`."""
    content = path.read_bytes()
    try:
        with np.load(io.BytesIO(content)) as stored:
            header = json.loads(stored["header"].item())
            if header["format"] == FORMAT_VERSION:
                arrays = {name: stored[name] for name in _ARRAYS}
                intact = header["checksum"] == _checksum(header["settings"], arrays)
                extras = {name: header[name] for name in ("exact_until", "code", "executed") if name in header}
                if "outside" in header:
                    extras["outside"] = np.array(header["outside"])
                runs = Runs(Settings(**header["settings"]), header["environment"], **arrays, **extras)
    except (ValueError, KeyError, TypeError, EOFError, OSError, RuntimeError, zipfile.BadZipFile, zlib.error):
        raise DamagedRunsError(f"{path.name} is truncated or is not a file of runs") from None
    if header["format"] != FORMAT_VERSION:
        raise UserError(f"{path} has format version {header['format']}: upgrade memetic-replication to read it")
    if not intact:
        raise DamagedRunsError(f"{path.name} was edited after it was written: its checksum does not match")
    return runs


def stored_runs(path: Path) -> Runs | None:
    """The runs in a file, or None if it is absent or damaged: working files can always be made again."""
    try:
        return load_runs(path)
    except (FileNotFoundError, DamagedRunsError):
        return None
