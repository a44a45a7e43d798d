"""What a reader needs to place a report: the version, the commit, the date, the command and the machine."""

import os
import shlex
import subprocess
import sys
from datetime import UTC, datetime
from pathlib import Path

from memetic_replication.release import VERSION
from memetic_replication.report.formats import TextTable
from memetic_replication.runs.environment import environment

COMMAND_VARIABLE = "MEMREP_COMMAND"  # in which a call of the workflow tells its jobs how it was typed


def _git(root: Path, *arguments: str) -> str | None:
    """None if there is no Git, or no commit."""
    try:
        done = subprocess.run(["git", "--no-optional-locks", *arguments], cwd=root, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return None
    return done.stdout.decode(errors="replace").strip()


def _commit(root: Path) -> str:
    commit, changes = _git(root, "rev-parse", "HEAD"), _git(root, "status", "--porcelain", ".")
    if commit is None or changes is None or not _git(root, "ls-files", "config"):
        return "unknown, since Git does not track the project"
    return f"{commit}, with uncommitted changes" if changes else f"{commit}, unchanged"


def origin_table(root: Path) -> TextTable:
    own = environment()
    libraries = ", ".join(f"{name} {own[name]}" for name in ("python", "numpy", "scipy", "numba"))
    rows = [
        ["Version", f"memetic-replication {VERSION}"],
        ["Commit", _commit(root)],
        ["Date", f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC"],
        ["Command", os.environ.get(COMMAND_VARIABLE) or shlex.join(["memrep", *sys.argv[1:]])],
        ["Machine", f"{own['system']} on {own['cpu']}, with {libraries}"],
    ]
    return TextTable("How this was made", ["What", "Which"], rows, labels=2)
