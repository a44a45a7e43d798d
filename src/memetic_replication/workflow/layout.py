"""The files of a project of one's own: how `memrep init` lays them out, and how `memrep upgrade` renews them."""

import json
import sys
import tempfile
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path

from memetic_replication.config.project import bundled_root
from memetic_replication.errors import UserError
from memetic_replication.files import set_aside, write_atomically
from memetic_replication.processes import cleaning_up_on_sigterm
from memetic_replication.runs.environment import NUMERIC_LIBRARIES, versions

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
_EMPTY_PROJECT = Path(__file__).with_name("empty_project")
_NOT_COMMITTED = "results/work", "results/report", "results/builds"
_RENEWED = "profiles/default/config.yaml", "envs/*.*"
_THE_USERS_OWN = "config/config.yaml", "envs/slurm/config.yaml"  # once they exist


def packaged_snakefile() -> str:
    return str(bundled_root() / "Snakefile")


def _our_files() -> Iterator[tuple[str, bytes]]:
    for folder in _FOLDERS:
        for path in (bundled_root() / folder).rglob("*"):
            name = path.relative_to(bundled_root())
            if path.is_file() and not any(map(name.is_relative_to, _NOT_COMMITTED)):
                yield name.as_posix(), path.read_bytes()


def installed_from() -> str | None:
    """A requirement that gets this very package on another machine, if pip noted one (PEP 610)."""
    origin = json.loads(distribution("memetic-replication").read_text("direct_url.json") or "{}")
    if not origin.get("url", "").startswith("https://"):
        return None
    if checkout := origin.get("vcs_info"):
        return f"{checkout['vcs']}+{origin['url']}@{checkout['commit_id']}"
    return str(origin["url"])


def _ci_workflow() -> bytes:
    libraries = versions(*NUMERIC_LIBRARIES, "matplotlib", "pandas")
    values = {
        "@SOURCE@": json.dumps(installed_from() or "${{ vars.MEMREP_SOURCE }}"),
        "@PYTHON@": f"{sys.version_info.major}.{sys.version_info.minor}",
        "@LIBRARIES@": " ".join(f"{name}=={version}" for name, version in libraries.items()),
    }
    text = (_EMPTY_PROJECT / "drift.yaml").read_text("utf-8")
    for placeholder, value in values.items():
        text = text.replace(placeholder, value)
    return text.encode()


def _files_of_an_empty_project() -> Iterator[tuple[str, bytes]]:
    for name in "README.md", "problems.py", "config/papers/example.yaml", "paper_tables/published/example/table-1.csv":
        yield name, (_EMPTY_PROJECT / name).read_bytes()
    for name in "profiles/default/config.yaml", "envs/slurm/config.yaml":
        yield name, (bundled_root() / name).read_bytes()
    yield ".gitignore", (_EMPTY_PROJECT / "gitignore").read_bytes()
    yield ".github/workflows/drift.yaml", _ci_workflow()


@cleaning_up_on_sigterm()
def lay_out(root: Path, empty: bool = False) -> None:
    """All of it, or nothing: it is written to a hidden folder first."""
    files = {"Snakefile": SNAKEFILE.encode(), **dict(_files_of_an_empty_project() if empty else _our_files())}
    for entry in dict.fromkeys(name.partition("/")[0] for name in files):
        if (root / entry).exists():
            raise UserError(f"{root / entry} exists already: choose a new or empty folder")
    root.mkdir(parents=True, exist_ok=True)
    try:
        with tempfile.TemporaryDirectory(prefix=".init-", dir=root) as staging:
            for name, content in files.items():
                Path(staging, name).parent.mkdir(parents=True, exist_ok=True)
                Path(staging, name).write_bytes(content)
                if name.endswith(".sh"):
                    Path(staging, name).chmod(0o755)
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
