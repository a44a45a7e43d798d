"""`memrep bench` and `memrep compare` on a competition's suite, against our recorded baselines."""

from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from support import MEMREP, ROOT, call, recorded_runs, rows

from memetic_replication.config.project import Project

PROJECT = Project(ROOT)
CODE = [1, *range(3, 31)]


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def recorded(algorithm, function):
    return recorded_runs(PROJECT, f"baselines-cec2017/{algorithm}/f{function:02}-d10").at()


def write_the_runs_of_jso(labels):
    lines = ["function,run,error"]
    for label, function in zip(labels, CODE, strict=False):
        lines += [f"{label},{run},{error!r}" for run, error in enumerate(recorded("jso", function).tolist(), start=1)]
    Path("mine.csv").write_text("\n".join(lines))


def compare(memrep, *options):
    return memrep("compare", "mine.csv", "--suite", "cec2017", "--dimension", 10, "--output", "out", *options)


def assert_its_tables_pass_the_audit(memrep):
    for suffix in "csv", "md", "tex":
        for name in "comparison", "comparison-journal":
            _, output = memrep("audit", f"out/{name}.{suffix}")
            assert output.endswith("0 contradictions and 0 questions.\n"), output


@pytest.mark.parametrize("labels", [CODE, range(1, 30)], ids=["the code's numbering", "1 to 29"])
def test_either_numbering_meets_the_right_functions(memrep, labels):
    write_the_runs_of_jso(labels)
    status, output = compare(memrep)
    assert status == 0, output
    assert "withdrawn F2" in output
    assert rows("out/comparison-functions.csv")[-1]["mine vs jSO (recorded)"] == "0/29/0"


def test_labels_that_fit_both_numberings_are_refused_until_the_user_chooses(memrep):
    write_the_runs_of_jso(range(1, 11))
    status, output = compare(memrep)
    assert status == 2
    assert "--numbering" in output
    assert compare(memrep, "--numbering", "consecutive")[0] == 0
    assert rows("out/comparison-functions.csv")[-1]["mine vs jSO (recorded)"] == "0/10/0"


def test_the_journals_table_has_the_runs_statistics_and_marks_and_passes_the_audit(memrep):
    write_the_runs_of_jso(CODE)
    assert compare(memrep)[0] == 0
    *table, totals, _ = rows("out/comparison-journal.csv")
    marks = []
    for row, function in zip(table, CODE, strict=True):
        own, rival = (np.where(e <= 1e-8, 0, e) for e in (recorded("jso", function), recorded("ipop-cma-es", function)))
        mean, deviation, mark = row["IPOP-CMA-ES (recorded)"].split()
        assert mean == f"{rival.mean():.2E}"
        assert deviation == f"({rival.std(ddof=1):.2E})"
        test = stats.mannwhitneyu(own, rival)
        if test.pvalue < 0.01:
            assert mark == ("+" if test.statistic < 51 * 51 / 2 else "−")
        marks.append(mark)
    assert totals["IPOP-CMA-ES (recorded)"] == "/".join(str(marks.count(mark)) for mark in "+≈−")
    assert_its_tables_pass_the_audit(memrep)


@pytest.mark.parametrize(("suite", "lines", "budget"), [("cec2017", 14, 100_000), ("cec2022", 17, 200_000)])
def test_bench_runs_the_official_protocol_and_writes_the_competitions_files(memrep, suite, lines, budget):
    body = "fun(np.random.uniform(*np.transpose(bounds), (budget + 5, len(bounds))))"
    Path("mine.py").write_text(f"import numpy as np\n\ndef optimise(fun, bounds, budget, seed):\n    {body}\n")
    options = f"--suite {suite} --dimension 10 --functions 1 5 --runs 3 --output out"
    status, output = call(*MEMREP, "bench", "mine:optimise", *options.split())
    assert status == 0, output
    assert "jSO, L-SRTDE, L-SHADE, IPOP-CMA-ES" in output
    runs = [row for row in rows("out/runs.csv") if row["function"] == "5"]
    assert {int(row["evaluations"]) for row in runs} == {budget}
    matrix = np.loadtxt("out/competition/mine-optimise_5_10.txt")
    assert matrix.shape == (lines, 3)
    final = matrix[-2] if suite == "cec2022" else matrix[-1]  # its last line has the evaluations
    assert final == pytest.approx([float(row["error"]) for row in runs])
    assert "<svg" in Path("out/comparison-boxes.svg").read_text()
    assert_its_tables_pass_the_audit(memrep)
