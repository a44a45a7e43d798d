"""`memrep init`."""

import shutil
from argparse import Namespace

from memetic_replication.errors import UserError
from memetic_replication.experiments.project import bundled_root

# `pyproject.toml` puts the same files into the wheel.
WORKFLOW = "Snakefile", "rules", "profiles", "envs", "config", "paper_tables", "figures", "results"


def main(arguments: Namespace) -> None:
    target = arguments.directory
    if present := [name for name in WORKFLOW if (target / name).exists()]:
        raise UserError(f"{target / present[0]} exists already: choose a new or empty folder")
    target.mkdir(parents=True, exist_ok=True)
    for name in WORKFLOW:
        if (source := bundled_root() / name).is_dir():
            shutil.copytree(source, target / name, ignore=shutil.ignore_patterns("work", "report", "builds"))
        else:
            shutil.copy(source, target / name)
    print(f"The workflow is in {target}. There, run `snakemake --cores all verify`.")
