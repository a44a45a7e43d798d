"""Which release made a project's committed tables. Those of an older one differ from ours without having drifted."""

from memetic_replication.config.project import Project, bundled_root
from memetic_replication.errors import UserError
from memetic_replication.release import VERSION

RELEASE_FILE = "results/release.txt"


def _numbers(version: str) -> list[int]:
    return [int(part) for part in version.split(".")]


def _has_a_snakefile_of_0_1(project: Project) -> bool:
    """That release left no mark of its own."""
    snakefile = project.root / "Snakefile"
    return snakefile.is_file() and b"from memetic_replication.cli." in snakefile.read_bytes()


def older_release(project: Project) -> str | None:
    """Its version; None if the tables should be this release's. The package's own always should."""
    if project.root.resolve() == bundled_root().resolve():
        return None
    path = project.root / RELEASE_FILE
    if not path.is_file():
        return "0.1.0" if _has_a_snakefile_of_0_1(project) else None
    version = path.read_text("utf-8", "replace").strip()
    try:
        numbers = _numbers(version)
    except ValueError:
        return None  # the gate then names the file as stale
    if numbers > _numbers(VERSION):
        raise UserError(f"this project's tables are from release {version}: upgrade memetic-replication from {VERSION}")
    return version if numbers < _numbers(VERSION) else None
