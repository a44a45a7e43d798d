"""A user's own problems, in a paper's config."""

import shutil
from pathlib import Path

import ioh
import numpy as np
import pytest
import yaml
from support import MEMREP, ROOT, TOY_CONFIG, TOY_TABLE, call, edit, fenced_files, recorded_runs, rows, run_everything

from memetic_replication import Problem
from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.runs.runner import execute

WRAPPED = """
from memetic_replication import Problem, benchmark

def suite(dimension):
    functions = [benchmark("classic", number, dimension) for number in range(1, 5)]
    return [Problem(f.name, lambda x, f=f: f(x), f.bounds) for f in functions]
"""
OWN = """
from memetic_replication import Problem

def suite():
    return [
        Problem("Lifted", lambda x: 100 + sum((x - 0.5) ** 2), [(0, 1), (-300, 20)], optimum=100),
        Problem("Negative", lambda x: sum((x - 0.5) ** 2) - 40, [(0, 1)] * 3, optimum=None),
    ]
"""
EXAMPLE_CONFIG = Path("config/papers/example.yaml")
EXAMPLE_TABLE = Path("paper_tables/published/example/table-1.csv")


@pytest.fixture
def empty(tmp_path, monkeypatch, memrep):
    monkeypatch.chdir(tmp_path)
    assert memrep("init", ".", "--empty")[0] == 0
    return tmp_path


@pytest.fixture
def own(empty):
    Path("own_problems.py").write_text(OWN)
    edit(EXAMPLE_CONFIG, "suite: problems:", "suite: own_problems:")
    EXAMPLE_TABLE.write_text("Function,DE,Random search\nF1,0,0.01\nF2,-40.000,-30.0\n")
    return empty


def test_a_wrapped_suite_gives_the_runs_of_the_compiled_one(toy):
    Path("wrapped.py").write_text(WRAPPED)
    compiled = Project(toy)
    recorded = {cell.name: recorded_runs(compiled, cell.name) for cell in compiled.all_cells()}
    edit(TOY_CONFIG, "suite: classic", "suite: wrapped:suite")
    for function in range(1, 5):
        cell = Project(toy).cell(f"sixth/de/f0{function}-d10")
        assert cell.settings.suite == "wrapped:suite"
        assert execute(cell.settings, 3).errors.tolist() == recorded[cell.name].errors[2].tolist()


def test_an_empty_project_is_small_and_its_example_gets_a_verdict(empty, memrep):
    assert sum(path.stat().st_size for path in empty.rglob("*") if path.is_file()) < 10_000
    assert "snakemake verify" in Path(".github/workflows/drift.yaml").read_text()
    assert yaml.safe_load(Path(".github/workflows/drift.yaml").read_text())["jobs"]
    status, output = memrep("record")
    assert status == 2
    assert "snakemake missing" in output
    run_everything(empty)
    assert memrep("record")[0] == 0
    assert memrep("check")[0] == 0
    assert "Main claim" in Path("README.md").read_text()


def test_values_without_an_optimum_stay_negative_and_are_never_close(own, memrep):
    run_everything(own)
    assert memrep("record")[0] == 0
    verdicts = {row["id"]: row for row in rows("results/verdicts.csv")}
    assert 0 <= float(verdicts["1/f1/de"]["ours"]) < 0.01
    assert float(verdicts["1/f2/de"]["ours"]) == pytest.approx(-40)
    assert verdicts["1/f2/de"]["verdict"] == "agrees"
    assert verdicts["1/f2/random-search"]["verdict"] == "better"


def test_a_papers_floor_decides_what_counts_as_zero(own, memrep):
    edit(EXAMPLE_CONFIG, "runs: 25", "floor: 10\nruns: 25")
    edit(EXAMPLE_TABLE, "F1,0,", "F1,9.00,")
    run_everything(own)
    assert memrep("record")[0] == 0
    assert rows("results/verdicts.csv")[0]["verdict"] == "agrees"


def test_a_table_may_be_pasted_with_deviations_and_columns_that_are_no_results(toy, memrep):
    shutil.copy(ROOT / "tests/inputs/printed-as-pasted.csv", TOY_TABLE)
    edit(TOY_CONFIG, "label: LS1", "label: Heron")
    Path("config/deviations.yaml").unlink()
    assert memrep("record")[0] == 0
    printed = {(row["algorithm"], row["function"], row["statistic"]): row for row in rows("results/verdicts.csv")}
    assert len(printed) == 8
    assert float(printed["de", "4", "mean"]["published"]) == 160
    assert float(printed["mts-ls1", "1", "std"]["published"]) == 7e-51


def test_a_bare_parameter_is_stated_and_a_missing_one_is_assumed(empty):
    edit(EXAMPLE_CONFIG, "  random-search:", "  l-shade: {label: L-SHADE}\n  random-search:")
    algorithms = Project(empty).paper("example").algorithms
    assert algorithms["de"].parameters["population"].basis == "stated"
    assert algorithms["l-shade"].parameters["members_per_variable"].value == 18
    assert {choice.basis for choice in algorithms["l-shade"].parameters.values()} == {"assumed"}


def test_bbob_from_ioh_is_a_suite(empty):
    Path("bbob.py").write_text(fenced_files(ROOT / "docs/adding-a-paper.md")["bbob.py"])
    Path("centre.py").write_text("def optimise(fun, bounds, budget, seed):\n    fun([0, 0])\n")
    options = "--suite bbob:suite --dimension 2 --budget 300 --functions 1 24 --runs 2 --output out"
    status, output = call(*MEMREP, "bench", "centre:optimise", "l-shade", *options.split())
    assert status == 0, output
    assert "Data files" in output
    theirs = ioh.get_problem(24, instance=1, dimension=2)
    errors = {(row["algorithm"], row["function"]): float(row["error"]) for row in rows("out/runs.csv")}
    assert errors["centre:optimise", "24"] == pytest.approx(theirs([0, 0]) - theirs.optimum.y)
    assert errors["l-shade", "1"] < errors["centre:optimise", "1"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("P", 3, [(0, 1)]), "callable"),
        (("P", np.sum, [(1, 0)]), "low"),
        (("P", np.sum, [(0, np.inf)]), "within"),
        (("P", np.sum, [(0, 1)], np.nan), "optimum"),
    ],
)
def test_a_mistake_in_a_problem_is_named(arguments, words):
    with pytest.raises(UserError, match=words):
        Problem(*arguments)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("def suite(dimension): pass", "takes the dimension"),
        ("def suite(): return [1]", "must give a list"),
        ("def suite(): 1 / 0", "ZeroDivisionError"),
        ("def other(): pass", "no function suite"),
    ],
)
def test_a_mistake_in_a_suite_is_one_line(own, source, words):
    Path("own_problems.py").write_text(source)
    status, output = call(*MEMREP, "list")
    assert status == 2
    assert output.count("\n") == 1
    assert words in output
