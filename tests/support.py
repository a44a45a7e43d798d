"""Helpers that several test files share."""

import re
import subprocess
import sys
from pathlib import Path

import numpy as np

from memetic_replication.experiments.jobs import run_cell
from memetic_replication.experiments.project import Project
from memetic_replication.numerics.streams import Stream

ROOT = Path(__file__).parents[1]
MEMREP = [sys.executable, "-m", "memetic_replication"]
TOY_CONFIG = Path("config/papers/sixth.yaml")
TOY_TABLE = Path("paper_tables/published/sixth/table-1.csv")


def stream(seed=0):
    return Stream.seeded(np.random.SeedSequence(seed))


def edit(path, old, new):
    text = Path(path).read_text()
    assert old in text
    Path(path).write_text(text.replace(old, new, 1))


def fenced_files(page):
    """The code blocks that follow a line holding nothing but a path."""
    return dict(re.findall(r"^`([\w./-]+)`:\n\n```\w*\n(.*?)^```", page.read_text(), re.M | re.S))


def run_everything(root):
    project = Project(root)
    for cell in project.cells_of(*project.papers):
        run_cell(project, cell)


def call(*command, **options):
    """The exit status, and everything printed."""
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False, **options)
    return done.returncode, done.stdout


def snakemake(*arguments, **options):
    return call(sys.executable, "-m", "snakemake", *arguments, **options)
