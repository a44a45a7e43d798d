import csv
import sys
from pathlib import Path

import numpy as np
import pytest
from support import ROOT, call

from memetic_replication.experiments.costs import Progress
from memetic_replication.experiments.jobs import run_cell
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.store import load_runs


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rows(path):
    return list(csv.DictReader(Path(path).read_text().splitlines()))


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


def test_run_compares_a_cell_with_the_record_and_the_paper(toy, memrep):
    status, output = memrep("run", "sixth/de/f04-d10")
    assert (status, "Identical to the record" in output) == (0, True)
    assert next(line for line in output.splitlines() if line.startswith("mean")).split()[-2:] == ["1.0e-03", "worse"]
    assert "no such runs" in memrep("run", "sixth/de/f04-d10", "--seed", 26)[1]


def test_compare_ranks_a_copy_of_a_published_column_level_with_it(memrep):
    table = rows(ROOT / "paper_tables/published/ihdels/table-IV.csv")
    Path("mine.csv").write_text("function,median\n" + "".join(f"{row['Function']},{row['MOS']}\n" for row in table))
    assert memrep("compare", "mine.csv", "--paper", "ihdels")[0] == 0
    tests = {row["Second"]: row for row in rows("mine-comparison/comparison-tests.csv")}
    assert tests["MOS (published)"]["Ties"] == "15"
    assert [tests["IHDELS (published)"][key] for key in ("First wins", "Ties", "First loses")] == ["11", "1", "3"]
    assert {"SACC (published)", "sacc-style† (recorded)"} < tests.keys()
    assert "critical difference" in Path("mine-comparison/comparison.svg").read_text()


def test_exported_runs_are_the_records_and_compare_reads_them_back(memrep):
    assert memrep("export", "mde-dc/de", "-o", "de.csv")[0] == 0
    exported = [float(row["error"]) for row in rows("de.csv") if (row["function"], row["dimension"]) == ("3", "500")]
    assert exported == load_runs(ROOT / "results/recorded/mde-dc/de/f03-d500.npz").at().tolist()
    assert memrep("compare", "de.csv", "--paper", "mde-dc", "--dimension", 500)[0] == 0
    assert [row["Ties"] for row in rows("de-comparison/comparison-tests.csv") if row["Second"] == "DE (recorded)"] == [
        "11"
    ]
    assert memrep("audit", "de.csv")[0] == 0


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
    assert (status, "impossible for 25 runs" in output) == (1, True)
    assert memrep("audit", "mine.csv", "--runs", 100)[0] == 0


def test_progress_is_weighted_by_cost(toy):
    project = Project(toy)
    progress, cells = Progress(project), project.cells_of("sixth")[:2]
    progress.expect(cells)
    progress.costs |= {cells[0].name: 9.0, cells[1].name: 1.0}
    run_cell(project, cells[0])
    assert progress.line().startswith("Progress: 90% of the cost, 1 of 2 cells, about ")
