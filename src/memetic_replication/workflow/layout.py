"""The files of a project of one's own: how `memrep init` lays them out, and how `memrep upgrade` renews them."""

import shutil
from pathlib import Path

from memetic_replication.config.project import bundled_root
from memetic_replication.errors import UserError
from memetic_replication.files import write_atomically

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
_RENEWED = "profiles/default/config.yaml", "envs/*.*"
_THE_USERS_OWN = "config/config.yaml", "envs/slurm/config.yaml"  # once they exist


def packaged_snakefile() -> str:
    return str(bundled_root() / "Snakefile")


def lay_out(root: Path) -> None:
    for name in "Snakefile", *_FOLDERS:
        if (root / name).exists():
            raise UserError(f"{root / name} exists already: choose a new or empty folder")
    for name in _FOLDERS:
        shutil.copytree(bundled_root() / name, root / name, ignore=shutil.ignore_patterns("work", "report", "builds"))
    write_atomically(root / "Snakefile", SNAKEFILE)


def _retire(root: Path, name: str) -> None:
    """Move a file to the backup folder, where it never replaces an earlier one."""
    backup, copies = root / BACKUP / name, 1
    while backup.exists():
        copies += 1
        backup = root / BACKUP / f"{name}.{copies}"
    backup.parent.mkdir(parents=True, exist_ok=True)
    (root / name).replace(backup)


def _install(root: Path, name: str, content: bytes, mode: int = 0o644) -> None:
    if (root / name).is_file():
        if (root / name).read_bytes() == content:
            return
        _retire(root, name)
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
                _retire(root, name)
