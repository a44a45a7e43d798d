"""Helpers that several test files share."""

import contextlib
import csv
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np

from memetic_replication import minimize
from memetic_replication.config.project import Project
from memetic_replication.numerics.streams import Stream
from memetic_replication.runs.batches import Batch
from memetic_replication.runs.executor import run_batch
from memetic_replication.runs.store import load_runs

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


def run_cells(project, cells):
    with contextlib.redirect_stdout(None):
        for cell in cells:
            run_batch(project, Batch("runs", [cell]))


def run_everything(root):
    project = Project(root)
    run_cells(project, project.cells_of(*project.papers))


def recorded_runs(project, name):
    return load_runs(project.record_path(project.cell(name).id))


def rows(path):
    return list(csv.DictReader(Path(path).read_text().splitlines()))


def seen_by(method, options, function, bounds, budget, reading="as-written"):
    """Every point that a method evaluates, and every value."""
    points, values = [], []

    def watched(x):
        points.append(x)
        values.append(function(x))
        return values[-1]

    minimize(watched, bounds, method=method, options=options, budget=budget, seed=1, reading=reading)
    return np.array(points), np.array(values)


def call(*command, **options):
    """The exit status, and everything printed."""
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False, **options)
    return done.returncode, done.stdout


def snakemake(*arguments, **options):
    return call(sys.executable, "-m", "snakemake", *arguments, **options)


def succeed(*arguments, **options):
    """All that a successful call of Snakemake printed."""
    status, output = snakemake(*arguments, **options)
    assert status == 0, output
    return output


def without_index_settings(monkeypatch):
    for name in [name for name in os.environ if name.startswith(("PIP_", "UV_"))]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("UV_NO_CONFIG", "1")
