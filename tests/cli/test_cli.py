import sys
import tomllib
from pathlib import Path

import numpy as np
import pytest
from support import ROOT, call, rows

from memetic_replication.runs.store import load_runs


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_help_imports_nothing_heavy():
    status, output = call(sys.executable, "-X", "importtime", "-m", "memetic_replication", "--help")
    assert (status, "compare" in output) == (0, True)
    assert not any(f" {package}\n" in output for package in ("numpy", "numba", "pydantic", "rich"))


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("", "required"),
        ("lst", "invalid choice"),
        ("list mde", "did you mean"),
        ("run mde-dc/de/f3-d50", "did you mean mde-dc/de/f03-d50"),
        ("run mde-dc/de/f03-d50 --seed 0", "from 1 up"),
        ("check --paper ihdel", "did you mean ihdels"),
        ("compare absent.csv --paper ihdels", "cannot read absent.csv"),
        ("compare mine.csv --paper mde-dc", "--dimension"),
        ("compare mine.csv --paper mde-dc --dimension 7", "D = 50, 100"),
        ("compare mine.csv --paper ihdels --statistic best", "has no best"),
        ("compare mine.csv --paper ihdels --column mean=average", "is no role"),
        ("compare mine.csv --paper ihdels --sheet Two", "no sheet Two"),
        ("upgrade", "memrep init"),
        ("export mde-dc --format ioh", "--output"),
        ("export imde/de --format ioh -o out", "by generation"),
        ("export imde/de -o mine.csv/inside", "mine.csv"),
        ("record", "memrep init"),
        ("init mine.csv", "mine.csv"),
    ],
)
def test_a_users_error_is_one_line_and_exit_2(memrep, command, words):
    Path("mine.csv").write_text("function,mean\nF1,1\nF2,2\n")
    status, output = memrep(*command.split())
    assert (status, output.count("\n")) == (2, 1)
    assert words in output


def test_init_overwrites_nothing(toy, memrep):
    status, output = memrep("init", toy)
    assert (status, "exists already" in output) == (2, True)


def test_compare_ranks_a_copy_of_a_published_column_level_with_it_and_like_with_like(memrep):
    table = rows(ROOT / "paper_tables/published/ihdels/table-IV.csv")
    Path("mine.csv").write_text("function,median\n" + "".join(f"{row['Function']},{row['MOS']}\n" for row in table))
    assert memrep("compare", "mine.csv", "--paper", "ihdels")[0] == 0
    tests = {row["Second"]: row for row in rows("mine-comparison/comparison-published-tests.csv")}
    assert tests["MOS (published)"]["Ties"] == "14"  # F5 is left out, as DECC-G's printed number is not comparable
    assert [tests["IHDELS (published)"][key] for key in ("First wins", "Ties", "First loses")] == ["10", "1", "3"]
    assert list(tests) == [f"{label} (published)" for label in ("IHDELS", "DECC-G", "MOS", "SACC")]
    recorded = [row["Second"] for row in rows("mine-comparison/comparison-tests.csv")]
    assert recorded == [f"{label} (recorded)" for label in ("IHDELS", "DECC-G", "MOS", "sacc-style†")]
    assert "critical difference" in Path("mine-comparison/comparison.svg").read_text()


def test_compare_says_when_the_as_run_rivals_had_no_bounds(memrep):
    Path("mine.csv").write_text("function,mean\nF9,1\nF11,2\n")
    status, output = memrep("compare", "mine.csv", "--paper", "wang-cma", "--dimension", 30, "--against", "as-run")
    assert (status, "On F9, IPOP-CMA-ES ran without bounds" in output) == (0, True)
    assert "IPOP-CMA-ES§ (recorded, as run)" in rows("mine-comparison/comparison.csv")[0]


@pytest.mark.parametrize(
    ("entrant", "options", "label", "problems"),
    [("mde-dc/de", ["-o", "de.csv"], "DE", 44), ("imde/de", ["--traces", "-o", "de.csv"], "DE", 4),
     ("ma-lsch/ma-lsch-mts2", ["--format", "ioh", "-o", "de"], "MA-LSCh-MTS2", 44)],
)  # fmt: skip
def test_an_export_reads_back_as_the_record(memrep, entrant, options, label, problems):
    assert memrep("export", entrant, *options)[0] == 0
    assert memrep("compare", options[-1], "--paper", entrant.partition("/")[0])[0] == 0
    table = rows("de-comparison/comparison.csv")
    assert [row[entrant.partition("/")[2]] for row in table] == [row[f"{label} (recorded)"] for row in table]
    own = f"{entrant.partition('/')[2]} vs {label} (recorded)"
    assert rows("de-comparison/comparison-functions.csv")[-1][own] == f"0/{problems}/0"


def test_exported_runs_are_the_records(memrep):
    assert memrep("export", "mde-dc/de", "-o", "de.csv")[0] == 0
    exported = [float(row["error"]) for row in rows("de.csv") if (row["function"], row["dimension"]) == ("3", "500")]
    assert exported == load_runs(ROOT / "results/recorded/mde-dc/de/f03-d500.npz").at().tolist()
    assert memrep("audit", "de.csv")[0] == 0


def test_single_runs_get_a_test_for_each_function(memrep):
    lines = [f"{f},{run},{error * (1 + run / 100)}" for f, error in ((3, 1e-3), (8, 1e9)) for run in range(10)]
    Path("mine.csv").write_text("\n".join(["function,run,error", *lines]))
    assert memrep("compare", "mine.csv", "--paper", "mde-dc", "--dimension", 50)[0] == 0
    found = [row["mine vs DE (recorded)"] for row in rows("mine-comparison/comparison-functions.csv")]
    assert [found[0][-1], found[1][-1], found[2]] == ["+", "−", "1/0/1"]


@pytest.mark.filterwarnings("error")
def test_a_name_in_any_script_is_shown_with_one_line_on_fonts(memrep):
    Path("mine.csv").write_text("function,差分進化,خوارزمية\nF1,1,2\nF2,3,4\n")
    status, output = memrep("compare", "mine.csv", "--paper", "ihdels")
    assert (status, output.count("font")) == (0, 1)
    assert "差分進化" in Path("mine-comparison/comparison.svg").read_text()
    assert "進" in Path("mine-comparison/comparison.tex").read_text()


def test_list_shows_each_methods_options(memrep):
    status, output = memrep("list")
    assert status == 0
    assert "mts-ls1: first_step=0.5, least_step=1e-14, reset_step=0.4\n" in output


def test_iohinspector_loads_the_export(memrep):
    import iohinspector

    cells = "wang-cma/ipop-cma-es/f01-d10", "wang-cma/ipop-cma-es/f14-d10"  # one ends early, and one does not
    assert memrep("export", *cells, "--format", "ioh", "-o", "ioh")[0] == 0
    manager = iohinspector.DataManager()
    manager.add_folder("ioh")
    for cell, function in zip(cells, (1, 14), strict=True):
        runs, data = (
            load_runs(ROOT / f"results/recorded/{cell}.npz"),
            manager.select(function_ids=[function]).load(monotonic=False),
        )
        loaded = [part.sort("evaluations") for part in data.partition_by("data_id")]
        assert {part["evaluations"][0] for part in loaded} == {1}
        assert sorted(part["evaluations"][-1] for part in loaded) == sorted(runs.evaluations)
        assert np.sort([part["raw_y"][-1] for part in loaded]) == pytest.approx(np.sort(runs.at()), rel=1e-12, abs=0)


def test_audit_checks_a_users_table_for_its_number_of_runs(memrep):
    Path("mine.csv").write_text("function,best,worst,mean\nRastrigin,0,100,1.00\n")
    status, output = memrep("audit", "mine.csv")
    assert status == 0
    assert "--runs" in output
    assert memrep("audit", "mine.csv", "--runs", 25)[0] == 1
    assert memrep("audit", "mine.csv", "--runs", 100)[0] == 0


def test_the_version_is_that_of_the_package(memrep):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert memrep("--version") == (0, f"memrep {version}\n")
