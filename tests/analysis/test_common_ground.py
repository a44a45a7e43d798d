"""The baselines and the common ground: their runs, what is computed from them, and how the gate covers them."""

from pathlib import Path

import numpy as np
import pytest
import yaml
from scipy import stats
from support import MEMREP, ROOT, call, edit, rows, run_cells, succeed

from memetic_replication import benchmark
from memetic_replication.algorithms.registry import load_method, method_names
from memetic_replication.analysis.centre_bias import typical_error
from memetic_replication.analysis.grounds import duel, rank_intervals, share_reached, sign_test, target_errors
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.plan.papers import plan_paper
from memetic_replication.runs.builds import Build
from memetic_replication.runs.store import load_runs

PROJECT = Project(ROOT)
BASELINES = """
sets:
  floor:
    title: The floor
    citation: None.
    suite: classic
    functions: [1, 2, 3, 4]
    dimensions: [10]
    budget: {evaluations: 5000}
    runs: 9
    seeds: 9
    algorithms:
      random-search: {label: Random search, parameters: {batch: {value: 100, basis: stated}}}
"""
GROUNDS = """
grounds:
  small:
    title: A small <b>ground</b>
    suite: classic
    dimension: 10
    evaluations: 5000
    runs: 9
    classes: {Smooth: [2, 3], Rippled: [1, 4]}
    switches: {shifted: [4]}
    reference: floor/random-search
    entrants: &all {sixth/de: as-written, sixth/mts-ls1: as-written, floor/random-search: as-written}
centre_bias: {suite: classic, dimension: 5, evaluations: 300, runs: 9, entrants: *all}
"""
GROUNDS_FILE = Path("config/common-ground.yaml")
TABLES = Path("paper_tables/regenerated/common-ground")


@pytest.fixture
def unrecorded(toy):
    Path("config/baselines.yaml").write_text(BASELINES)
    GROUNDS_FILE.write_text(GROUNDS)
    return toy


@pytest.fixture
def recorded(unrecorded, memrep):
    project = Project(unrecorded)
    run_cells(project, project.cells_of(*project.beside_the_papers))
    assert memrep("record")[0] == 0
    return project


def test_every_entrant_has_the_same_problem_and_budget_and_its_own_papers_parameters():
    for ground in PROJECT.common_ground.grounds:
        for function in ground.spec.functions:
            cells = [PROJECT.cell(ground.cell(entrant, function).name) for entrant in ground.entrants]
            problems = {
                (c.settings.suite, c.settings.function, c.settings.dimension, *c.settings.switches) for c in cells
            }
            assert len(problems) == 1
            assert all(ground.spec.evaluations in cell.settings.checkpoints() and cell.seeds >= 25 for cell in cells)
            for entrant, cell in zip(ground.entrants, cells, strict=True):
                method = load_method(cell.settings.method)
                as_in_minimize = {**method.defaults, **(method.as_run if entrant.reading == "as-run" else {})}
                assert method.parameters(**cell.settings.parameters) == method.parameters(**as_in_minimize)


def test_recorded_cells_serve_wherever_they_already_are_the_experiment():
    names = {
        ground.name: {ground.cell(entrant, f).name for entrant in ground.entrants for f in ground.spec.functions}
        for ground in PROJECT.common_ground.grounds
    }
    assert {"mde-dc/mde-dc+as-run/f06-d50", "ground-isda2009/mde-dc/f07-d50"} <= names["isda2009"]
    assert {"wang-cma/ipop-cma-es/f09-d30", "baselines-cec2005/l-shade/f09-d30"} <= names["cec2005"]
    assert {"ihdels/ihdels+as-run/f01-d1000", "ihdels/ihdels+fair+as-run/f02-d1000"} <= names["lsgo"]
    assert {cell.id.algorithm for cell in PROJECT.cells_of("ground-lsgo")} == {"mde-dc", "ma-lsch-mts2"}


def test_baselines_are_controls_and_guests_are_not():
    controls = {row["control"] for row in rows(ROOT / "results/controls.csv") if row["paper"] == "ihdels"}
    assert {name for name in controls if "/" in name} == {"baselines-lsgo/shade-ils"}
    assert {row["paper"] for row in rows(ROOT / "results/columns.csv")} == set(PROJECT.papers)
    assert plan_paper(PROJECT, "mde-dc").control_papers == ["ma-lsch", "baselines-isda2009"]


def test_only_their_own_target_runs_the_baselines():
    def executed(build):
        return {cell.id.paper for cell in PROJECT.all_cells() if Build.named(PROJECT, build).executes(cell)}

    assert executed("fresh") == set(PROJECT.papers)
    assert executed("fresh+baselines") == set(PROJECT.experiments) - set(PROJECT.papers)


def test_every_method_is_tested_for_bias():
    assert {cell.settings.method for cell in PROJECT.cells_of("centre-bias")} == set(method_names())


def test_one_more_lucky_run_is_no_sign_of_bias():
    twelve_solve, thirteen_solve = (np.array([0.0] * solved + [0.01] * (25 - solved)) for solved in (12, 13))
    assert typical_error(twelve_solve, 1e-12) / typical_error(thirteen_solve, 1e-12) == pytest.approx(1e10 ** (1 / 25))
    assert typical_error(np.zeros(25), 1e-12) == 1e-12


@pytest.mark.parametrize("function", range(7, 12))
def test_a_shift_moves_a_function_without_changing_it(function):
    centred, shifted = benchmark("isda2009", function, 50), benchmark("isda2009", function, 50, shifted=True)
    limit = centred.interval[1]
    optimum = (np.arange(1, 51) * (1 + 5**0.5) / 2 % 1 * 1.6 - 0.8) * limit
    steps = np.random.default_rng(function).uniform(-0.2, 0.2, (5, 50)) * limit
    np.testing.assert_allclose(shifted(optimum + steps), centred(steps), rtol=1e-6)
    assert shifted(optimum) < 1e-9 < 1 < shifted(np.zeros(50))


def test_the_committed_ranks_follow_from_the_recorded_runs():
    ground = PROJECT.common_ground.grounds[-1]
    ranks = []
    for function in ground.spec.functions:
        runs = [load_runs(PROJECT.record_path(ground.cell(c, function))) for c in ground.entrants]
        medians = [max(np.median(own.at(3_000_000)[:25]), 1e-8) for own in runs]
        beaten_by = np.array([sum(1.01 * other < own for other in medians) for own in medians])
        beating = np.array([sum(1.01 * own < other for other in medians) for own in medians])
        ranks.append((len(medians) + 1 + beaten_by - beating) / 2)
    printed = [float(row["All (15)"].split()[0]) for row in rows(ROOT / TABLES / "lsgo-ranks.csv")]
    np.testing.assert_allclose(printed, np.sort(np.mean(ranks, axis=0)), atol=0.051)


def test_a_ranks_interval_is_as_wide_as_the_functions_make_it():
    """With runs that never vary, it is the usual interval of a mean over functions."""
    random = np.random.default_rng(1)
    medians = 10.0 ** random.normal([0, 1, 2], 2, (60, 3))
    low, high = rank_intervals(np.repeat(medians[..., None], 5, axis=-1), random)
    ranks = stats.rankdata(medians, axis=1)
    expected = stats.norm.interval(0.95, ranks.mean(axis=0), stats.sem(ranks))
    np.testing.assert_allclose([low, high], expected, atol=0.04)


def test_a_ranks_interval_also_allows_for_the_runs():
    errors = np.random.default_rng(2).lognormal(size=(1, 2, 25))
    low, high = rank_intervals(errors, np.random.default_rng(3))
    assert (list(low), list(high)) == ([1, 1], [2, 2])


def test_a_duel_counts_only_differences_that_are_both_significant_and_beyond_a_tie():
    runs = np.linspace(1, 1.001, 25)
    own = np.array([runs, 3 * runs, 200 + runs / 1000, np.linspace(1, 100, 25)])
    reference = np.array([2 * runs, runs, 200 + runs / 100, np.linspace(3, 102, 25)])
    assert duel(own, reference, floor=1e-8) == (1, 1)
    assert sign_test(6, 0) == (pytest.approx(2 / 2**6), "ahead")
    assert [sign_test(*counts)[1] for counts in [(0, 6), (5, 0), (0, 0)]] == ["behind", *["not told apart"] * 2]


def test_the_targets_are_cocos():
    targets = target_errors(100, 1e-8)
    np.testing.assert_allclose(targets, 10 ** np.arange(-8, 2.1, 0.2))
    errors = np.array([1e-8, 3e-5, 99, 101, np.inf])
    np.testing.assert_allclose(share_reached(errors, targets), [np.mean(error <= targets) for error in errors])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("sixth/de:", "sixth/dee:", "grounds.small.entrants: unknown value sixth/dee; did you mean sixth/de"),
        ("reference: floor/random-search", "reference: floor/shade", "grounds.small.reference: unknown value"),
        ("Smooth: [2, 3]", "Smooth: [1, 3]", "a function is in two of them"),
        ("shifted: [4]", "moved: [4]", "unknown value moved"),
        ("suite: classic\n", "suite: classical\n", "grounds.small.suite: unknown value classical"),
    ],
)
def test_a_mistake_in_the_grounds_names_its_place(unrecorded, old, new, message):
    edit(GROUNDS_FILE, old, new)
    with pytest.raises(UserError, match=f"config/common-ground.yaml.*{message}"):
        Project(unrecorded).all_cells()


def test_an_entrant_of_a_dropped_paper_is_left_out_and_named(unrecorded):
    edit(GROUNDS_FILE, "sixth/mts-ls1", "mde-dc/mde-dc")
    assert Project(unrecorded).common_ground.left_out == ["mde-dc/mde-dc"]


def test_the_gate_covers_the_page_and_the_guests(recorded, memrep):
    page = Path("results/hold-up.md")
    assert r"On A small \<b\>ground\</b\>, its own suite, it comes" in page.read_text()
    assert "ahead in none, behind in none and undecided in 1" in page.read_text()
    assert [row["Standing"] for row in rows(TABLES / "small-duels.csv")] == ["not told apart"] * 2  # of four functions
    assert [row["Better on"] for row in rows(TABLES / "small-duels.csv")] == ["4", "4"]
    edit(page, "of 3", "of 4")
    status, output = memrep("check", "--paper", "baselines", "--no-replay")
    assert (status, "results/hold-up.md: it is stale" in output) == (1, True), output
    Path("results/recorded/ground-small/de/f04-d10.npz").unlink()
    status, output = memrep("check", "--no-replay")
    assert (status, "ground-small/de/f04-d10: the cell is missing" in output) == (1, True), output


def test_the_summary_counts_the_meetings_with_the_reference_of_another_ground_too(unrecorded, memrep):
    config = yaml.safe_load(GROUNDS)
    config["grounds"]["again"] = config["grounds"]["small"] | {"title": "Again", "reference": "sixth/mts-ls1"}
    GROUNDS_FILE.write_text(yaml.safe_dump(config, sort_keys=False))
    project = Project(unrecorded)
    run_cells(project, project.cells_of(*project.beside_the_papers))
    assert memrep("record")[0] == 0
    assert "Of 4 meetings" in Path("results/hold-up.md").read_text()


def test_baselines_are_rivals_only_by_the_flag(recorded, memrep):
    Path("mine.csv").write_text("function,mean\nF1,1\nF2,1\nF3,1\nF4,1\n")
    assert "Random search" not in memrep("compare", "mine.csv", "--paper", "sixth")[1]
    assert memrep("compare", "mine.csv", "--paper", "sixth", "--baselines")[0] == 0
    mean = load_runs(Path("results/recorded/floor/random-search/f02-d10.npz")).at().mean()
    assert float(rows("mine-comparison/comparison.csv")[1]["Random search (recorded)"]) == pytest.approx(mean, rel=0.01)

    edit("config/baselines.yaml", "evaluations: 5000", "evaluations: 4000")
    output = memrep("compare", "mine.csv", "--paper", "sixth", "--baselines")[1]
    assert "Not recorded on all these problems: Random search" in output


@pytest.mark.parametrize(("spread", "biased"), [("0.001", "yes"), ("1", "no")])
def test_bench_finds_an_optimiser_that_keeps_to_the_centre(recorded, spread, biased):
    Path("mine.py").write_text(
        "import numpy as np\n\n"
        "def optimise(fun, bounds, budget, seed):\n"
        f"    fun({spread} * np.random.uniform(*np.transpose(bounds), (budget, len(bounds))))\n"
    )
    status, output = call(*MEMREP, "bench", "mine:optimise", "--centre-bias", "--runs", "3")
    assert status == 0, output
    found = {row["Method"]: row["Bias found"] for row in rows("mine-optimise-centre-bias/centre-bias.csv")}
    assert (found["mine:optimise"], found["Random search"]) == (biased, "no")


@pytest.mark.slow
def test_the_workflow_runs_records_and_verifies_them(unrecorded, memrep):
    assert "floor" not in succeed("--dry-run").split("Job stats")[0]
    assert "In total: 31 cells to run" in succeed("missing")
    assert memrep("record")[0] == 0
    assert "No drift (39 recorded cells" in succeed("baselines")
    assert "39 exactly" in succeed("verify")
    assert "A small &lt;b&gt;ground" in Path("results/report/hold-up.html").read_text()
    succeed("baselines", "--config", "tier=smoke")
    assert "Smoke tier" in Path("results/builds/smoke+baselines/results/hold-up.md").read_text()
