"""The table in docs/stuck-runs.md of DE's printed means that a few stuck runs give to the last digit."""

import re
from itertools import combinations_with_replacement

import numpy as np
from support import ROOT, recorded_runs

from memetic_replication import benchmark
from memetic_replication.config.project import Project
from memetic_replication.plan.papers import plan_paper
from memetic_replication.problems.data import OPFUNU, read_array

SHIFTS = {1: "sphere", 4: "rastrigin", 5: "griewank", 6: "ackley"}
RUNS, MOST_STUCK = 25, 3


def stuck_errors(function, dimension):
    """For each variable: the error with it on its nearer bound, and all others at the optimum."""
    problem = benchmark("isda2009", function, dimension)
    optimum = read_array(OPFUNU, f"data_2008/{SHIFTS[function]}_shift_func_data")[:dimension]
    points = np.tile(optimum, (dimension, 1))
    np.fill_diagonal(points, np.sign(optimum) * problem.interval[1])
    return problem(points) - problem.bias


def fewest_stuck_runs(printed, errors):
    """Their errors, and the share of the 2,000 nearest printable means that as many stuck runs could give."""
    unit = printed.high - printed.low
    small = np.sort(errors[errors < 1.5 * RUNS * printed.value])
    for count in range(1, MOST_STUCK + 1):
        small = small[small + (count - 1) * errors.min() < 1.5 * RUNS * printed.value]
        choices = np.array(list(combinations_with_replacement(small, count))).reshape(-1, count)
        steps = np.rint((choices.sum(axis=1) / RUNS - printed.value) / unit)
        if 0 in steps:
            return choices[steps == 0][0], len(set(steps[abs(steps) <= 1000])) / 2001
    return None


def test_the_table_lists_every_mean_that_a_few_stuck_runs_give():
    entries = [number.entry for number in plan_paper(Project(ROOT), "mde-dc").column("de")]
    tried = [entry for entry in entries if entry.function in SHIFTS and entry.printed.value]
    wanted = []
    for entry in sorted(tried, key=lambda entry: entry.function):
        if found := fewest_stuck_runs(entry.printed, stuck_errors(entry.function, entry.dimension)):
            errors = " + ".join(f"{error:.6f}" for error in found[0])
            wanted.append(
                f"| F{entry.function} | {entry.dimension} | {entry.printed.text} | {errors} | {found[1]:.2%} |"
            )
    page = (ROOT / "docs/stuck-runs.md").read_text()
    assert re.findall(r"^\| F\d+ \| \d+ \|.*", page, re.M) == wanted
    assert f"{len(tried)} means that are not zero" in " ".join(page.split())


def test_our_own_stuck_runs_on_the_sphere_have_a_variable_on_its_bound():
    errors = recorded_runs(Project(ROOT), "mde-dc/de+as-run/f01-d50").at()
    stuck = errors[errors > 1e-12]
    assert len(stuck) == 10
    assert np.isclose(stuck[:, None], stuck_errors(1, 50), rtol=1e-9, atol=0).any(axis=1).all()
