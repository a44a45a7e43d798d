"""The conda environment of the workflow's jobs."""

import platform
import shlex
from pathlib import Path

from memetic_replication.config.project import Project, bundled_root
from memetic_replication.files import write_if_changed
from memetic_replication.runs.environment import NUMERIC_LIBRARIES, versions
from memetic_replication.workflow.digests import digest

_PACKAGE = Path(__file__).parents[1]
TEMPLATE = bundled_root() / "envs" / "jobs.yaml"


def environment_like_this_one(project: Project) -> Path:
    """Runs are named by the versions of the numeric libraries, so the jobs must have those of the process that plans.

    Snakemake names an environment by the content of its two files. So they also hold whatever else it depends on.
    """
    folder = project.work.absolute() / "conda"
    python = ".".join(platform.python_version_tuple()[:2])
    libraries = " ".join(f"{name}=={version}" for name, version in versions(*NUMERIC_LIBRARIES).items())
    script = TEMPLATE.with_suffix(".post-deploy.sh").read_text("utf-8")
    variables = [
        f"# The digest of the lock: {digest([project.root / 'envs' / 'requirements.lock'])}",
        f"package={shlex.quote(str(_PACKAGE))}",
        f"libraries=({libraries})",
    ]
    files = {
        "jobs.yaml": TEMPLATE.read_text("utf-8").replace("- python\n", f"- python={python}\n"),
        "jobs.post-deploy.sh": script.replace("# VARIABLES", "\n".join(variables)),
    }
    write_if_changed(folder, {name: text.encode() for name, text in files.items()})
    (folder / "jobs.post-deploy.sh").chmod(0o755)
    return folder / "jobs.yaml"
