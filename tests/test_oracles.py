"""Our as-run readings against runs of the authors' own programs, where those lie beside the checkout."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import ROOT, stream

from memetic_replication import benchmark
from memetic_replication.algorithms import l_shade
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
    assert set(theirs["function"]) - as_run <= {"F4", "F5", "F8"}  # known to differ: see docs/assumptions.md
    assert len(as_run) > len(alike("wang-cma/ma-lsch-cma"))


def test_ihdels_as_run_is_nearer_to_its_authors_program_than_as_written():
    theirs = oracle("ihdels-lsgo2013.csv").query("program.str.endswith('=1000') and evaluations >= 600000")

    def decades_apart(entrant):
        ours = [np.median(recorded(entrant, function, 1000, 600_000)) for function in theirs["function"]]
        return np.median(abs(np.log10(theirs["error"] / ours)))

    assert decades_apart("ihdels/ihdels+as-run") < min(decades_apart("ihdels/ihdels"), np.log10(2))


def l_shade_p_values(file, **constants):
    """For each function and checkpoint of the oracle, whether 25 runs of ours are distributed like the program's."""
    parameters = l_shade.Parameters(**{**l_shade.METHOD.defaults, **constants})
    checkpoints, p_values = [10_000, 100_000], []
    for name, theirs in oracle(file).groupby("function"):
        problem, ours = benchmark("cec2005", int(name[1:]), 10), []
        for seed in range(25):
            evaluator = problem.evaluator(100_000, checkpoints, target=1e-8)
            l_shade.run(evaluator, stream(seed), parameters)
            ours.append(evaluator.best_errors())
        for checkpoint, errors in zip(checkpoints, np.transpose(ours), strict=True):
            samples = errors, theirs.loc[theirs["evaluations"] == checkpoint, "error"]
            p_values.append(stats.mannwhitneyu(*(np.maximum(sample, 1e-8) for sample in samples)).pvalue)
    return np.array(p_values)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "right", "wrong"),
    [
        ("lshade-1.0.1-cec2005.csv", {}, {"memory": 6, "archive_rate": 2.6}),
        ("lshade-1.0.1-paper-settings-cec2005.csv", {"memory": 6, "archive_rate": 2.6}, {}),
    ],
)
def test_l_shade_is_like_its_authors_program_only_with_the_same_constants(file, right, wrong):
    assert np.mean(l_shade_p_values(file, **right) > 0.002) >= 0.9
    assert np.mean(l_shade_p_values(file, **wrong) > 0.002) < 0.9
