"""Our as-run readings against runs of the authors' own programs, where those lie beside the checkout."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import ROOT

from memetic_replication.runs.store import load_runs


def oracle(name):
    if not (path := ROOT.parent / "shared" / "oracles" / name).is_file():
        pytest.skip("the runs of the authors' programs are not beside the checkout")
    return pd.read_csv(path)


def recorded(entrant, function, dimension, evaluations=None):
    return load_runs(ROOT / f"results/recorded/{entrant}/f{function:02}-d{dimension}.npz").at(evaluations)


def test_ma_lsch_cma_as_run_is_nearer_to_its_authors_library_than_as_written():
    theirs = oracle("rmalschains-cec2005.csv").query("dimension == 30 and evaluations == 300000")

    def alike(entrant):
        return {
            name
            for name, runs in theirs.groupby("function")
            if stats.mannwhitneyu(
                *(np.maximum(e, 1e-8) for e in (runs["error"], recorded(entrant, int(name[1:]), 30)))
            ).pvalue
            > 0.01
        }

    as_run = alike("wang-cma/ma-lsch-cma+as-run")
    assert set(theirs["function"]) - as_run <= {"F4", "F5", "F8"}  # known to differ: see config/papers/wang-cma.yaml
    assert len(as_run) > len(alike("wang-cma/ma-lsch-cma"))


def test_ihdels_as_run_is_nearer_to_its_authors_program_than_as_written():
    theirs = oracle("ihdels-lsgo2013.csv").query("program.str.endswith('=1000') and evaluations >= 600000")

    def decades_apart(entrant):
        ours = [np.median(recorded(entrant, function, 1000, 600_000)) for function in theirs["function"]]
        return np.median(abs(np.log10(theirs["error"] / ours)))

    assert decades_apart("ihdels/ihdels+as-run") < min(decades_apart("ihdels/ihdels"), np.log10(2))


def share_like_l_shades_program(file, entrant, functions=None):
    """Of the oracle's functions and checkpoints, those at which our runs are distributed like the program's."""
    p_values = []
    for (name, evaluations), theirs in oracle(file).groupby(["function", "evaluations"]):
        if functions is None or int(name[1:]) in functions:
            ours = recorded(f"baselines-cec2005/{entrant}", int(name[1:]), 10, evaluations)
            p_values.append(stats.mannwhitneyu(np.maximum(ours, 1e-8), np.maximum(theirs["error"], 1e-8)).pvalue)
    return np.mean(np.array(p_values) > 0.002)


@pytest.mark.parametrize(
    ("file", "right", "wrong"),
    [
        ("lshade-1.0.1-cec2005.csv", "l-shade", "l-shade+paper-constants"),
        ("lshade-1.0.1-paper-settings-cec2005.csv", "l-shade+paper-constants", "l-shade"),
    ],
)
def test_l_shade_is_like_its_authors_program_only_with_the_same_constants(file, right, wrong):
    assert share_like_l_shades_program(file, right) >= 0.9
    assert share_like_l_shades_program(file, wrong, functions=[2, 3, 6, 9, 10, 11, 12, 13]) < 0.9
