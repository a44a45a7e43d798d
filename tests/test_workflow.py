"""The workflow as a Snakemake user meets it."""

import os
import re
import shutil
from pathlib import Path

import pytest
from snakemake.cli import parse_args
from support import ROOT, TOY_CONFIG, TOY_TABLE, edit, rows, snakemake

from memetic_replication.experiments import cells
from memetic_replication.experiments.project import Project

BUILD = Path("results/builds/record")
COMPARISON = "comparisons:\n  both: {caption: Both, entrants: [de, mts-ls1]}\ntables:"


def succeed(*arguments, **options):
    status, output = snakemake(*arguments, **options)
    assert status == 0, output
    return output


def times(folder=BUILD):
    return {
        path.relative_to(folder).as_posix(): path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()
    }


def remade(before):
    return {name for name, time in times().items() if before.get(name) != time}


@pytest.mark.slow
def test_files_are_targets_and_only_what_an_edit_touches_is_made_again(toy, memrep):
    edit(TOY_CONFIG, "tables:", COMPARISON)
    assert memrep("record")[0] == 0
    committed = {path for path in toy.rglob("*") if path.is_file()}

    succeed(BUILD / "statistics/sixth/wilcoxon.csv")
    assert [row["first"] for row in rows(BUILD / "statistics/sixth/wilcoxon.csv")] == ["de"]
    assert not (BUILD / "figures").exists()
    assert re.search(r"figures-sixth +1", succeed("--dry-run", BUILD / "figures/sixth/convergence.svg"))
    output = succeed("report")
    assert ("Select jobs" in output, "The report is results/report/index.html" in output) == (False, True)

    before = times()
    succeed("report")
    assert remade(before) == {"checked-for-report.txt"}
    succeed("--report", "snakemake.html", "report")
    assert "table-1-diff.md" in Path("snakemake.html").read_text()
    assert re.search(r"ranks.csv\t.*\tranks\t.*\tok\t", succeed("--summary", "report"))

    written = TOY_TABLE.stat()
    edit(TOY_TABLE, "F3,1.0e+01", "F3,1.1e+01")
    os.utime(TOY_TABLE, ns=(written.st_atime_ns, written.st_mtime_ns))  # content decides, not time
    assert snakemake("report")[0] == 1
    assert {"statistics/sixth/verdicts.csv", "paper_tables/regenerated/sixth/table-1-diff.md"} <= remade(before)
    assert not {f"statistics/sixth/{name}.csv" for name in ("summary", "ranks", "wilcoxon")} & remade(before)

    succeed("--delete-all-output", "report")
    assert not (BUILD / "statistics/sixth/ranks.csv").exists()
    assert all(path.exists() for path in committed)


def test_the_workflow_passes_its_linter(toy):
    succeed("--lint")


@pytest.mark.slow
def test_a_second_call_says_that_it_executed_nothing(toy):
    assert "200 runs executed again, 14 witnesses" in succeed()
    assert "0 runs executed again, 200 reused from an earlier call" in succeed()
    assert "0 were executed in this call and 25 reused" in Path("results/report/provenance.js").read_text()
    assert len(list(toy.glob("results/work/benchmarks/runs/**/*.tsv"))) == 8


@pytest.mark.slow
def test_a_replay_from_another_call_does_not_count(toy, memrep):
    succeed("verify")
    status, output = memrep("check", "--build", BUILD)
    assert (status, "the replay of sixth/de/f01-d10" in output, "witnesses were not run" in output) == (1, True, True)


def test_working_results_depend_on_the_numeric_libraries(toy, monkeypatch):
    before = Project(toy).cell("sixth/de/f01-d10").key
    monkeypatch.setattr(cells, "versions", lambda *names: dict.fromkeys(names, "0.1"))
    assert Project(toy).cell("sixth/de/f01-d10").key != before


def test_missing_runs_only_new_cells_changed_cells_and_added_seeds(toy, memrep):
    changes = """exceptions:
  - {algorithms: [de], functions: [1], seeds: 27, note: More}
  - {algorithms: [de], functions: [2], parameters: {scale: 0.6}, note: Changed}
variants:
  new: {algorithms: [de], functions: [3], parameters: {scale: 0.7}, note: New}
tables:"""
    edit(TOY_CONFIG, "tables:", changes)
    project = Project(toy)
    before = project.recorded_runs(longer := project.cell("sixth/de/f01-d10"))
    succeed("missing")
    made = {p.relative_to("results/work").as_posix().partition(".")[0] for p in Path("results/work").rglob("*.npz")}
    assert made == {"top-ups/sixth/de/f01-d10", "runs/sixth/de/f02-d10", "runs/sixth/de+new/f03-d10"}
    assert "Recorded 3 " in memrep("record")[1]
    after = project.recorded_runs(longer)
    assert (len(after), (after.cpu_seconds[:25] == before.cpu_seconds).all()) == (27, True)
    assert "cells to run" not in succeed("--dry-run", "missing")


@pytest.mark.slow
def test_the_smoke_tier_needs_no_record_says_what_it_is_and_never_reaches_the_record(toy, memrep):
    shutil.rmtree("results/recorded")
    assert "cannot be compared" in succeed("--config", "tier=smoke")
    smoke = Path("results/builds/smoke")
    for path in [
        *smoke.glob("*.html"),
        *smoke.glob("[fp]*/**/*.*"),
        *smoke.glob("results/*"),
        *smoke.glob("statistics/*/*"),
    ]:
        assert "cannot be compared" in (text := path.read_text()) or text.count("\n") == 1, path
    assert not Path("results/report").exists()
    assert memrep("record")[0] == 2
    assert not Path("results/recorded").exists()


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("seeds=2", "seeds: unknown key; choose from papers"),
        ("papers=sixt", "did you mean sixth"),
        ("tier=quick", "'smoke'"),
    ],
)
def test_a_wrong_choice_stops_the_workflow(toy, setting, words):
    status, output = snakemake("--dry-run", "--config", setting)
    assert (status, words in output, "Traceback" in output) == (2, True, False), output


def test_choosing_papers_and_readings_plans_only_their_cells(tmp_path, memrep):
    assert memrep("init", tmp_path)[0] == 0
    output = succeed("--dry-run", "--config", "papers=ma-lsch", "readings=as-written", cwd=tmp_path)
    assert re.search(r"^run +44$", output, re.M), output


def test_a_cell_asked_for_by_its_path_gets_its_own_time_limit(tmp_path, memrep):
    assert memrep("init", tmp_path)[0] == 0
    project = Project(tmp_path)
    path = project.work_path(project.cell("ihdels/decc-g/f13-d1000")).relative_to(tmp_path)
    output = succeed("--dry-run", "--workflow-profile", "none", path, cwd=tmp_path)
    assert int(re.search(r"runtime=(\d+)", output)[1]) > 45


def test_the_slurm_profile_keeps_its_own_cores(toy, monkeypatch):
    edit("envs/slurm/config.yaml", "executor: slurm\n", "")  # its plugin is optional
    edit("envs/slurm/config.yaml", "cores: 4 ", "cores: 77 ")
    monkeypatch.setattr("sys.argv", ["snakemake", "--profile", "envs/slurm"])
    assert parse_args(None)[1].cores == 77


def test_each_layer_imports_only_from_those_above_it():
    layers = [
        "numerics",
        "problems",
        "operators",
        "algorithms",
        "experiments",
        "tables",
        "analysis",
        "reporting",
        "gate",
        "cli",
    ]
    for index, layer in enumerate(layers):
        for path in (ROOT / "src/memetic_replication" / layer).rglob("*.py"):
            assert not set(re.findall(r"from memetic_replication\.(\w+)", path.read_text())) & set(
                layers[index + 1 :]
            ), path
