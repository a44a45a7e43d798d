"""On a machine that rounds otherwise, the gate raises no false alarm and still sees a change."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from support import MEMREP, ROOT, TOY_CONFIG, call, edit, imitate_another_blas, recorded_runs, succeed

from memetic_replication.config.project import Project
from memetic_replication.gate.agreement import FALSE_ALARM_RATE, compare_runs
from memetic_replication.gate.replay import replayed, sample
from memetic_replication.gate.witness_traces import CommittedTraces
from memetic_replication.gate.witnesses import run_witnesses, witnesses
from memetic_replication.operators.quasi_newton import QuasiNewton
from memetic_replication.runs.environment import round_alike
from memetic_replication.runs.runner import uses_blas
from memetic_replication.runs.store import load_runs, save_runs
from memetic_replication.runs.stored import read_record

PROJECT = Project(ROOT)
OPTIMISER = """
import numpy as np

def optimise(fun, bounds, budget, seed):
    generator = np.random.default_rng(seed)
    best = generator.uniform(*np.transpose(bounds))
    value = fun(best)
    for _ in range(200):
        trial = np.clip(best + 0.6 * generator.uniform(-1, 1, len(best)), *np.transpose(bounds))
        if (trial_value := fun(trial)) < value:
            best, value = trial, trial_value
"""


def cells_with_blas(*experiments):
    return [cell for cell in PROJECT.cells_of(*experiments) if uses_blas(cell.settings)]


@pytest.fixture(scope="module")
def recorded():
    cells = [cell for cell in PROJECT.cells_of("ihdels") if cell.id.series == "ihdels"]
    return read_record(PROJECT, cells).required()


def scaled(runs, factors, start=1001, kernel="Another"):
    """As if BLAS took part after 1,000 evaluations, and each run's errors were multiplied from `start` on."""
    elsewhere = {"blas": f"Linux cpu {kernel}"} if kernel else {}
    errors = runs.errors * np.where(runs.checkpoints >= start, np.reshape(factors, (-1, 1)), 1)
    return replace(runs, errors=errors, environment=runs.environment | elsewhere, exact_until=1000)


def test_the_kernel_decides_the_rounding_and_not_the_processor():
    here = {"system": "Linux", "blas": "Linux znver3 Haswell", "numpy": "2"}
    assert round_alike(here, here | {"blas": "Linux znver5 Haswell"})
    assert not round_alike(here, here | {"blas": "Linux znver3 SkylakeX"})
    assert not round_alike(here, here | {"numpy": "3"})


def test_runs_are_exact_with_the_same_kernels_and_before_the_first_call_of_blas(recorded):
    before = {cell: replace(runs, exact_until=1000) for cell, runs in recorded.items()}

    def drift(**how):
        return compare_runs({cell: scaled(runs, 1 + 1e-9, **how) for cell, runs in before.items()}, before).drift

    assert drift(kernel=None)
    assert drift(start=900)
    assert not drift()


def test_one_wild_run_is_no_drift_but_a_common_shift_is(recorded):
    before = {cell: replace(runs, exact_until=1000) for cell, runs in recorded.items()}
    wild = compare_runs({cell: scaled(runs.first(1), 1e9) for cell, runs in list(before.items())[:1]}, before)
    assert not wild.drift
    assert wild.untested == ["ihdels"]
    assert compare_runs({cell: scaled(runs.first(2), 1.2) for cell, runs in before.items()}, before).drift


def test_the_rate_of_false_alarms_is_at_most_the_stated_one(recorded, monkeypatch):
    """At a rate that few trials can measure."""
    rate, generator = 100 * FALSE_ALARM_RATE, np.random.default_rng(0)
    monkeypatch.setattr("memetic_replication.gate.agreement.FALSE_ALARM_RATE", rate)
    before = {cell: replace(runs.first(10), exact_until=1000) for cell, runs in list(recorded.items())[-3:]}
    alarms = 0
    for _ in range(300):
        new = {cell: scaled(runs, generator.lognormal(0, 3, 10)) for cell, runs in before.items()}
        alarms += bool(compare_runs(new, before).drift)
    assert 0 < alarms <= 300 * rate


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
def test_other_rounding_gives_no_false_alarm(monkeypatch, seed):
    cells = cells_with_blas("centre-bias", "ground-cec2005")
    record = read_record(PROJECT, cells).required()
    imitate_another_blas(monkeypatch, seed)
    agreement = compare_runs(replayed(sample(record), record), record)
    assert agreement.compared["loosely"] > 0
    assert not agreement.drift
    short = [witness.run() for witness in witnesses(cells) if witness.problem.tolerance]
    assert set(CommittedTraces(PROJECT).comparisons(short).values()) == {"same"}


def test_the_witnesses_of_the_cma_package_bear_other_rounding(monkeypatch):
    imitate_another_blas(monkeypatch, 0)
    traces = run_witnesses(cells_with_blas("wang-cma"))
    assert set(CommittedTraces(PROJECT).comparisons(traces).values()) == {"same"}


def test_every_witness_at_a_real_dimension_reaches_the_solver(monkeypatch):
    class Reached(Exception):
        pass

    def advance(*arguments):
        raise Reached

    monkeypatch.setattr(QuasiNewton, "advance", advance)
    real = [witness for witness in witnesses(PROJECT.all_cells()) if witness.is_real_size]
    assert {witness.problem.dimension for witness in real} >= {30, 50, 1000}
    for witness in real:
        if not witness.problem.tolerance:
            with pytest.raises(Reached):
                witness.run()


@pytest.fixture
def recorded_elsewhere(toy):
    """The toy with a user's optimiser, whose runs say that another machine made them."""
    Path("mine.py").write_text(OPTIMISER)
    edit(TOY_CONFIG, "  mts-ls1:", "  mine: {label: Mine, method: 'mine:optimise'}\n  mts-ls1:")
    edit(TOY_CONFIG, "tables:", "exceptions: [{algorithms: [mine], seeds: 2, note: Few}]\ntables:")
    succeed("missing")
    assert call(*MEMREP, "record")[0] == 0
    for path in toy.glob("results/recorded/sixth/mine/*"):
        runs = load_runs(path)
        save_runs(path, replace(runs, environment=runs.environment | {"cpu": "other", "blas": "Linux other Other"}))


@pytest.mark.slow
def test_a_users_changed_optimiser_is_drift_on_any_machine_and_can_be_accepted(recorded_elsewhere):
    assert call(*MEMREP, "check")[0] == 0
    edit("mine.py", "0.6", "0.7")
    status, output = call(*MEMREP, "check")
    assert status == 1
    assert "the code of mine:optimise has changed" in output
    assert "4 cells of sixth/mine are outdated" in call(*MEMREP, "record")[1]
    succeed("missing")
    assert "Recorded 4 " in call(*MEMREP, "record")[1]
    assert call(*MEMREP, "check")[0] == 0


@pytest.mark.slow
def test_a_comment_in_a_users_optimiser_needs_no_new_runs(toy, recorded_elsewhere):
    before = recorded_runs(Project(toy), "sixth/mine/f01-d10")
    edit("mine.py", "def optimise", "# A comment\ndef optimise")
    assert call(*MEMREP, "check")[0] == 0
    assert "Recorded 0 " in call(*MEMREP, "record")[1]
    after = recorded_runs(Project(toy), "sixth/mine/f01-d10")
    assert after.checksum() == before.checksum()
    assert after.code != before.code
