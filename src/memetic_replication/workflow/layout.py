"""The files of a project of one's own: how `memrep init` lays them out, and how `memrep upgrade` renews them."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from memetic_replication.config.project import bundled_root
from memetic_replication.errors import UserError
from memetic_replication.files import set_aside, write_atomically
from memetic_replication.processes import cleaning_up_on_sigterm

BACKUP = "before-upgrade"
SNAKEFILE = """\
# The workflow comes with the package memetic-replication. Rules of your own can follow it.

from memetic_replication.workflow.layout import packaged_snakefile

workflow.include(packaged_snakefile(), overwrite_default_target=True)
"""
RULES_OF_0_1 = [
    f"rules/{name}.smk" for name in ("targets", "runs", "statistics", "outputs", "report", "gate", "studies")
]
_FOLDERS = "profiles", "envs", "config", "paper_tables", "figures", "results"  # the wheel has them too
_NOT_COMMITTED = "results/work", "results/report", "results/builds"
_RENEWED = "profiles/default/config.yaml", "envs/*.*"
_THE_USERS_OWN = "config/config.yaml", "envs/slurm/config.yaml"  # once they exist


def packaged_snakefile() -> str:
    return str(bundled_root() / "Snakefile")


def _packaged_files() -> Iterator[Path]:
    for folder in _FOLDERS:
        for path in (bundled_root() / folder).rglob("*"):
            name = path.relative_to(bundled_root())
            if path.is_file() and not any(map(name.is_relative_to, _NOT_COMMITTED)):
                yield name


@cleaning_up_on_sigterm()
def lay_out(root: Path) -> None:
    """All of it, or nothing: it is copied to a hidden folder first."""
    for entry in "Snakefile", *_FOLDERS:
        if (root / entry).exists():
            raise UserError(f"{root / entry} exists already: choose a new or empty folder")
    root.mkdir(parents=True, exist_ok=True)
    try:
        with tempfile.TemporaryDirectory(prefix=".init-", dir=root) as staging:
            for name in _packaged_files():
                (staging / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(bundled_root() / name, staging / name)
            write_atomically(Path(staging, "Snakefile"), SNAKEFILE)
            for path in list(Path(staging).iterdir()):
                path.rename(root / path.name)
    except OSError as error:
        raise UserError(f"cannot lay the project out in {root}: {error.strerror}. Nothing was left there") from error


def _install(root: Path, name: str, content: bytes, mode: int = 0o644) -> None:
    if (root / name).is_file():
        if (root / name).read_bytes() == content:
            return
        set_aside(root, name, BACKUP)
    write_atomically(root / name, content)
    (root / name).chmod(mode)


def renew_workflow(root: Path) -> None:
    """A Snakefile that already includes the packaged one is left alone, since it may have rules of its own."""
    if root.resolve() == bundled_root().resolve():
        return
    for pattern in (*_RENEWED, *_THE_USERS_OWN):
        for source in bundled_root().glob(pattern):
            name = source.relative_to(bundled_root()).as_posix()
            if pattern in _RENEWED or not (root / name).exists():
                _install(root, name, source.read_bytes(), source.stat().st_mode | 0o200)
    snakefile = root / "Snakefile"
    if not snakefile.is_file() or b"packaged_snakefile" not in snakefile.read_bytes():
        _install(root, "Snakefile", SNAKEFILE.encode())
        for name in RULES_OF_0_1:
            if (root / name).is_file():
                set_aside(root, name, BACKUP)
