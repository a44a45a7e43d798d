"""A user's own optimiser, through `memrep bench` and as a method in a paper's config."""

import os
import signal
import subprocess
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import psutil
import pytest
from scipy import stats
from support import MEMREP, TOY_CONFIG, call, edit, rows, snakemake, succeed

from memetic_replication import benchmark
from memetic_replication.config.project import Project
from memetic_replication.runs.runner import execute

HEAD = "import os, time\nimport numpy as np\nfrom scipy import optimize\n\ndef optimise(fun, bounds, budget, seed):\n"
DRAW = "np.random.uniform(*np.transpose(bounds))"
SCIPY_DE = """
    start = np.random.default_rng(seed).uniform(*np.transpose(bounds), (30, len(bounds)))
    optimize.differential_evolution(
        fun, bounds, strategy="rand1exp", mutation=0.5, recombination=0.9, init=start, updating="deferred",
        maxiter=budget, tol=0, polish=False, rng=seed,
    )"""
OTHERS = {
    "differential_evolution": SCIPY_DE,
    "dual_annealing": "    optimize.dual_annealing(fun, bounds, maxiter=budget, rng=seed)",
    "cma": f"    import cma\n"
    f"    cma.fmin2(fun, {DRAW}, 30, {{'seed': seed, 'verbose': -9, 'bounds': list(bounds[0])}})",
}


@pytest.fixture
def bench(toy):
    def run(body, *options, name="mine:optimise"):
        Path("mine.py").write_text(f"{HEAD}{body}\n")
        return call(*MEMREP, "bench", name, "--paper", "sixth", "--output", "out", *map(str, options))

    return run


@pytest.mark.parametrize("name", OTHERS)
def test_optimisers_that_we_did_not_write_get_a_ranked_table_and_figures(bench, name):
    status, output = bench(OTHERS[name], "--functions", 2, "--runs", 2)
    assert (status, "2 runs to make" in output, "average rank" in output) == (0, True, True), output
    assert all(float(row["error"]) < 1000 and int(row["evaluations"]) <= 5000 for row in rows("out/runs.csv"))
    assert "mine:optimise" in Path("out/convergence-d10.svg").read_text()


@pytest.mark.parametrize("function", [2, 4])
def test_scipys_de_and_ours_give_the_same_distribution(toy, function):
    """Without bounds, since SciPy draws a stray variable again where we clip it."""
    wide = SCIPY_DE.replace("fun, bounds,", "fun, np.array(bounds) * 100,")
    Path("scipys.py").write_text(HEAD + wide)
    ours = Project(toy).cell(f"sixth/de/f0{function}-d10").settings
    ours = replace(ours, switches={"unbounded": True}, budget=2000)

    def errors(**changes):
        return [execute(replace(ours, **changes), run).errors[-1] for run in range(1, 31)]

    theirs = errors(method="scipys:optimise", parameters={})
    assert stats.mannwhitneyu(errors(), theirs).pvalue > 0.01
    assert stats.mannwhitneyu(errors(parameters=ours.parameters | {"scale": 0.9}), theirs).pvalue < 0.01


@pytest.mark.slow
@pytest.mark.parametrize(
    "body",
    [
        f"    while True:\n        try:\n            fun({DRAW})\n        except BaseException:\n            pass",
        f"    try:\n        while True:\n            fun([{DRAW} for _ in range(7)])\n"
        "    finally:\n        time.sleep(600)",
    ],
    ids=["it swallows everything", "it takes rows and then hangs"],
)
def test_the_run_ends_at_the_budget_whatever_the_optimiser_does(bench, body):
    status, output = bench(body, "--functions", 1, "--runs", 1)
    assert (status, rows("out/runs.csv")[0]["evaluations"]) == (0, "5000"), output


def test_calls_outside_the_bounds_are_counted_and_not_clipped(bench):
    status, output = bench("    for x in 6, 5.12, -7:\n        print(fun([x] * 10))", "--functions", 4, "--runs", 1)
    assert (status, "2 calls, in 1 runs, lay outside" in output, "360.0\n" in output) == (0, True, True), output
    assert rows("out/runs.csv")[0]["outside"] == "2"


def test_a_run_that_raises_or_dies_is_named_and_loses_no_other(bench):
    body = f"    fun({DRAW})\n    if seed % 4 == 0:\n        1 / 0\n    if seed % 4 == 1:\n        os._exit(3)"
    status, output = bench(body, "--functions", 1, "--runs", 12)
    failures = [line for line in output.splitlines() if line.startswith("memrep: sixth/yours/f01-d10, run ")]
    assert (status, len(failures) + len(rows("out/runs.csv"))) == (1, 12)
    assert all("with seed" in line for line in failures)
    assert ("ZeroDivisionError" in output, "mine.py, line 8" in output, "died with exit status 3" in output) == (
        True,
    ) * 3


def test_a_point_with_nan_in_it_is_the_worst_and_infinite_errors_read_back(bench, memrep):
    status, output = bench("    fun([np.nan] * 10)", "--functions", 2, "--runs", 2)
    assert (status, [row["error"] for row in rows("out/runs.csv")]) == (0, ["inf", "inf"]), output
    assert "2 of the 2 results of mine:optimise stop short of the budget" in output
    assert memrep("compare", "out", "--paper", "sixth", "--against", "as-written", "--output", "again")[0] == 0
    assert rows("again/comparison-ranks.csv") == rows("out/comparison-ranks.csv")
    assert rows("out/comparison-ranks.csv")[0]["mine:optimise"] == "3.00"


def test_compare_gives_the_runs_of_bench_the_same_rivals(tmp_path, monkeypatch, memrep):
    """The paper counts generations, and `bench` counts evaluations."""
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(f"{HEAD}    fun({DRAW})\n")
    status, output = call(*MEMREP, "bench", "mine:optimise", "--paper", "imde", "--runs", "2", "--output", "out")
    assert status == 0, output
    assert memrep("compare", "out/runs.csv", "--paper", "imde", "--output", "again")[0] == 0
    assert rows("again/comparison.csv") == rows("out/comparison.csv")


def test_bench_says_first_which_rivals_the_dimensions_leave(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(f"{HEAD}    fun({DRAW})\n")
    output = call(*MEMREP, "bench", "mine:optimise", "--paper", "wang-cma", "--functions", "1", "--runs", "1")[1]
    before_running = output.partition("runs to make")[0]
    assert "on all these problems: IPOP-CMA-ES.\n  --dimension 30 would add Wang-CMA" in before_running


DE = "    optimize.differential_evolution(fun, bounds, updating='deferred', polish=False, maxiter=2, {})"
FORKED = f"    fun({DRAW})\n    if os.fork() == 0:\n        fun({DRAW})\n        os._exit(0)\n    os.wait()"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        (DE.format("vectorized=True"), 2, "transpose the batch"),
        (DE.format("vectorized=True, popsize=1"), 0, "fun got a square batch"),
        (DE.format("workers=2"), 2, "fun must be called from one process"),
        (FORKED, 2, "fun must be called from one process"),
        ("    os.kill(os.getpid(), 11)", 2, "died of SIGSEGV"),
        (f"    fun({DRAW})\n    raise SystemExit(0)", 0, "average rank"),
        ("    time.sleep(600)", 2, "passed the time limit of 3 s"),
    ],
    ids=["columns", "a square batch", "a pool", "a child", "a crash", "exit 0", "a hang"],
)
def test_what_became_of_a_run_is_said(bench, body, status, words):
    found, output = bench(body, "--functions", 1, "--runs", 1, "--time-limit", 3 if "sleep" in body else 300)
    assert (found, words in output) == (status, True), output


WITH_A_HELPER = """    import subprocess
    helper = subprocess.Popen(["sleep", "300"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    with open("started", "w") as file:
        print(os.getppid(), os.getpid(), helper.pid, file=file)
    os.rename("started", "processes")
"""


def still_alive():
    processes = []
    for number in Path("processes").read_text().split():
        with suppress(psutil.NoSuchProcess):
            processes.append(psutil.Process(int(number)))
    alive = psutil.wait_procs(processes, timeout=2)[1]
    return [process for process in alive if process.status() != psutil.STATUS_ZOMBIE]


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["time.sleep(300)", f"fun({DRAW})"], ids=["the time limit", "a return"])
def test_no_process_of_a_run_outlives_it(bench, ending):
    bench(f"{WITH_A_HELPER}    {ending}", "--functions", 1, "--runs", 1, "--time-limit", 3)
    assert not still_alive()


def test_no_process_outlives_a_terminated_call(toy):
    Path("mine.py").write_text(f"{HEAD}{WITH_A_HELPER}    time.sleep(300)\n")
    command = [*MEMREP, "bench", "mine:optimise", "--paper", "sixth", "--functions", "1", "--runs", "1"]
    with subprocess.Popen(command) as process:
        while not Path("processes").exists():
            assert process.poll() is None
            time.sleep(0.02)
        process.terminate()
    assert process.returncode == 128 + signal.SIGTERM
    assert not still_alive()


def test_more_runs_than_fit_in_memory_are_refused(bench):
    status, output = bench("    pass", "--runs", 1_000_000_000)
    assert status == 2
    assert "100,000" in output


@pytest.mark.slow
@pytest.mark.parametrize("scope", ["", "algorithms: [de, mts-ls1], "])
def test_a_user_gets_the_problems_and_budgets_that_a_papers_exceptions_give_its_algorithms(bench, scope):
    change = f"{scope}functions: [4], switches: {{shifted: true}}, budget: {{evaluations: 300}}, note: Moved"
    edit(TOY_CONFIG, "tables:", f"exceptions: [{{{change}}}]\ntables:")
    succeed("missing")
    assert call(*MEMREP, "record")[0] == 0
    status, output = bench("    fun(np.zeros((1000, len(bounds))))", "--functions", 1, 4, "--runs", 1)
    assert status == 0, output
    on_f1, on_f4 = rows("out/runs.csv")
    assert float(on_f1["error"]) == 0
    assert float(on_f4["error"]) == benchmark("classic", 4, 10, shifted=True)(np.zeros(10))
    assert on_f4["evaluations"] == "300"


@pytest.mark.slow
def test_rerun_makes_stored_runs_again(bench):
    body = f"    open('calls', 'a').write('x')\n    fun({DRAW})"
    for options, calls in ([], "x"), ([], "x"), (["--rerun"], "xx"):
        assert bench(body, "--functions", 1, "--runs", 1, *options)[0] == 0
        assert Path("calls").read_text() == calls


@pytest.mark.slow
def test_results_are_the_same_after_a_kill_and_on_any_cores_and_an_edit_runs_them_again(bench):
    body = f"    time.sleep(0.05)\n    for _ in range(50):\n        fun({DRAW})"
    assert bench(body, "--runs", 4, "--cores", 2)[0] == 0
    wanted = Path("out/runs.csv").read_text()
    Path("out").rename("first")
    command = [*MEMREP, "bench", "mine:optimise", "--paper", "sixth", "--output", "out", "--runs", "4", "--cores", "1"]
    with subprocess.Popen(
        command, start_new_session=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as process:
        while len(list(Path().glob("out/runs/*/*.npz"))) < 3:
            assert process.poll() is None
            time.sleep(0.01)
        os.killpg(process.pid, signal.SIGKILL)
    status, output = call(*command)
    assert (status, "more are there from an earlier call" in output) == (0, True)
    assert Path("out/runs.csv").read_text() == wanted
    assert "16 runs to make," in bench(body.replace("50", "60"), "--runs", 4)[1]
    assert {row["evaluations"] for row in rows("out/runs.csv")} == {"60"}


@pytest.mark.parametrize(
    ("name", "body", "words"),
    [
        ("absent:optimise", "    pass", "no module absent"),
        ("mine:optimize_it", "    pass", "has no function optimize_it"),
        ("mine", "    pass", "MODULE:FUNCTION"),
        ("mine:short", "    pass\ndef short(fun, bounds): pass", "must take (fun, bounds, budget, seed)"),
        ("mine.py:optimise", "    pass\nimport absent", "ModuleNotFoundError"),
    ],
)
def test_a_mistake_is_one_line_and_exit_2(bench, name, body, words):
    status, output = bench(body, name=name)
    assert (status, output.count("\n"), words in output) == (2, 1, True), output


@pytest.mark.slow
def test_a_function_in_a_papers_config_gets_the_workflow_and_only_running_imports_it(toy, memrep):
    source = f"open('imported', 'w').close()\n{HEAD}    for _ in range(draws):\n        fun({DRAW})\n"
    Path("mine.py").write_text(source.replace("seed):", "seed, draws):"))
    own = "  mine: {label: Mine, method: 'mine:optimise', parameters: {draws: {value: 40, basis: stated}}}\n  mts-ls1:"
    edit(TOY_CONFIG, "  mts-ls1:", own)
    status, output = snakemake("missing")
    assert status == 0, output
    Path("imported").unlink()
    Path("theirs.csv").write_text("function,mean\nF1,1\nF2,2\n")
    for command in "record", "list", "audit", "export sixth/mine -o mine.csv", "compare theirs.csv --paper sixth":
        assert call(*MEMREP, *command.split())[0] == 0
    assert not Path("imported").exists()
    assert np.isfinite([float(row["error"]) for row in rows("mine.csv")]).sum() == 100
    assert call(*MEMREP, "check")[0] == 0
    edit("mine.py", "range(draws)", "range(draws // 4)")
    status, output = call(*MEMREP, "check")
    assert (status, "sixth/mine/f01-d10: run" in output) == (1, True)
