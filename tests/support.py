"""Helpers that several test files share."""

import contextlib
import csv
import io
import os
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import yaml

from memetic_replication import minimize
from memetic_replication.config.project import Project
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators import quasi_newton
from memetic_replication.runs.batches import Batch
from memetic_replication.runs.environment import environment
from memetic_replication.runs.executor import run_batch
from memetic_replication.runs.runner import execute
from memetic_replication.runs.store import load_runs

ROOT = Path(__file__).parents[1]
MEMREP = [sys.executable, "-m", "memetic_replication"]
TOY_CONFIG = Path("config/papers/sixth.yaml")
TOY_TABLE = Path("paper_tables/published/sixth/table-1.csv")
# Phases short enough for a small budget to reach every part of the large-scale algorithms
SHORT_PHASES = {
    "ihdels": {"population": 10, "de_evaluations": 100, "ls_evaluations": 100},
    "decc-g": {"population": 10, "group_size": 2, "generations": 8, "weighting_generations": 3},
    "mos": {"population": 10, "step_evaluations": 200},
    "sacc-style": {"population": 10, "generations": 8, "newton_evaluations": 100, "escape_evaluations": 100},
}
# They take the place of the line `tables:` in the toy's config.
DEPARTURES = """departures:
  low-rate:
    text: DE ran with CR = 0.1.
    algorithms: [de]
    basis: fitted
    source: Its means.
    parameters: {crossover_rate: 0.1}
    undo: [{}]
  ties:
    text: Ties won.
    algorithms: [de]
    basis: program
    source: Its code.
    parameters: {ties_win: true}
    undo: [{seeds: 25}]
tables:"""


def stream(seed=0):
    return Stream.seeded(np.random.SeedSequence(seed))


def edit(path, old, new):
    text = Path(path).read_text()
    assert old in text
    Path(path).write_text(text.replace(old, new, 1))


def fenced_files(page):
    """The code blocks that follow a line holding nothing but a path."""
    return dict(re.findall(r"^`([\w./-]+)`:\n\n```\w*\n(.*?)^```", page.read_text(), re.M | re.S))


def sessions(page):
    """Each block of shell commands, with the output that the page shows right after it, if any."""
    return re.findall(r"^```sh\n((?:(?!```).*\n)*)```\n(?:\n```text\n((?:(?!```).*\n)*)```)?", page.read_text(), re.M)


def lines_not_printed(shown, output):
    """A line of three dots stands for some that are left out."""
    printed = {" ".join(line.split()) for line in output.splitlines()}
    return [line for line in shown.splitlines() if " ".join(line.split()) not in {*printed, "...", ""}]


def run_cells(project, cells):
    with contextlib.redirect_stdout(io.StringIO()):
        for cell in cells:
            run_batch(project, Batch("runs", [cell]))


def run_everything(root):
    project = Project(root)
    run_cells(project, project.all_cells())


def recorded_runs(project, name):
    return load_runs(project.record_path(project.cell(name).id))


def rows(path):
    return list(csv.DictReader(Path(path).read_text().splitlines()))


def print_table(toy, de, ls1):
    """Gives the toy the Table 1 that these entrants would have printed with other seeds, and runs its cells.

    It has medians at two checkpoints. One stuck run can set a mean, and a column needs five telling numbers.
    """
    config = yaml.safe_load(TOY_CONFIG.read_text())
    config["checkpoints"] = [2000]
    config["tables"][1] |= {"rows": ["function", "evaluations"], "fixed": {"statistic": "median"}}
    TOY_CONFIG.write_text(yaml.safe_dump(config, sort_keys=False))
    project, lines = Project(toy), ["Function,Evaluations,DE,LS1"]

    def printed_medians(entrant, function):
        settings = replace(project.cell(f"sixth/{entrant}/f0{function}-d10").settings, seed_label="the authors")
        medians = np.median([execute(settings, run).errors for run in range(1, 26)], axis=0)
        return dict(zip(settings.checkpoints(), medians, strict=True))

    for function in range(1, 5):
        first, second = printed_medians(de, function), printed_medians(ls1, function)
        lines += [f"F{function},{count},{first[count]:.2e},{second[count]:.2e}" for count in (2000, 5000)]
    TOY_TABLE.write_text("\n".join(lines))
    Path("config/deviations.yaml").write_text("")
    run_everything(toy)


def statuses():
    return {(row["algorithm"], row["reading"]): row["status"] for row in rows("results/columns.csv")}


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


def imitate_another_blas(monkeypatch, seed):
    """Disturbs the last bits of what SciPy's solver and LAPACK work on, and gives the kernel another name."""
    generator, solve, decompose = np.random.default_rng(seed), quasi_newton.minimize, np.linalg.eigh

    def disturbed(values):
        return values * (1 + 2.0**-52 * generator.integers(-2, 3, np.shape(values)))

    def solve_otherwise(function, start, **options):
        return solve(lambda x: function(disturbed(x)), start, **options)

    monkeypatch.setattr(quasi_newton, "minimize", solve_otherwise)
    monkeypatch.setattr(np.linalg, "eigh", lambda matrix: tuple(map(disturbed, decompose(matrix))))
    monkeypatch.setitem(environment(), "blas", "Linux cpu Imitated")


def without_index_settings(monkeypatch):
    for name in [name for name in os.environ if name.startswith(("PIP_", "UV_"))]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("UV_NO_CONFIG", "1")
