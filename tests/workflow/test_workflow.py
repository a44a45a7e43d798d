"""The workflow as a Snakemake user meets it."""

import os
import re
import shutil
import sys
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy
import pytest
import yaml
from snakemake.cli import parse_args
from snakemake.utils import available_cpu_count
from support import ROOT, TOY_CONFIG, TOY_TABLE, edit, recorded_runs, rows, snakemake, succeed

from memetic_replication.config.project import Project
from memetic_replication.runs import working
from memetic_replication.runs.batches import Batch
from memetic_replication.runs.store import save_runs
from memetic_replication.workflow.call import Call
from memetic_replication.workflow.conda import environment_like_this_one

BUILD = Path("results/builds/record")
COMPARISON = "comparisons:\n  both: {caption: Both, entrants: [de, mts-ls1]}\ntables:"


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
    assert re.search(r"tables_and_figures_sixth +1", succeed("--dry-run", BUILD / "figures/sixth/convergence.svg"))
    assert "The report is results/report/index.html" in succeed("report")

    before = times()
    succeed("report")
    assert not remade(before)
    (BUILD / "figures/sixth/both-ranks.svg").unlink()
    succeed("report")
    assert {"figures/sixth/both-ranks.svg"} <= remade(before)
    assert "statistics/sixth/ranks.csv" not in remade(before)
    succeed("--report", "snakemake.html", "report")
    assert "table-1-diff.md" in Path("snakemake.html").read_text()
    assert re.search(r"ranks.csv\t.*\tpaper_statistics\t.*\tok\t", succeed("--summary", "report"))

    written = TOY_TABLE.stat()
    edit(TOY_TABLE, "F3,1.0e+01", "F3,1.1e+01")
    os.utime(TOY_TABLE, ns=(written.st_atime_ns, written.st_mtime_ns))  # content decides, not time
    assert snakemake("report")[0] == 1
    assert {"statistics/sixth/verdicts.csv", "paper_tables/regenerated/sixth/table-1-diff.md"} <= remade(before)

    succeed("--delete-all-output", "report")
    assert not (BUILD / "statistics/sixth/ranks.csv").exists()
    assert all(path.exists() for path in committed)


@pytest.mark.slow
def test_forcing_the_data_still_runs_the_gate_with_a_replay_for_each_core(toy):
    output = succeed("verify", "--cores", "2")
    assert "8 exactly" in output
    assert len(list(toy.glob("results/work/logs/verify/replay-*"))) == min(2, available_cpu_count())
    Path("results/recorded/sixth/de/f03-d10.npz").unlink()
    status, output = snakemake("verify", "-R", "data")
    assert status == 1
    assert "sixth/de/f03-d10" in output


@pytest.mark.slow
def test_a_build_that_was_edited_to_match_does_not_pass(toy):
    succeed("report")
    table = "paper_tables/regenerated/sixth/table-1.md"
    for path in Path(table), BUILD / table:
        written = path.stat()
        edit(path, "F3", "F9")
        os.utime(path, ns=(written.st_atime_ns, written.st_mtime_ns))
    status, output = snakemake("report")
    assert status == 1
    assert f"{table}: it is stale" in output


def test_the_conda_environment_has_this_python_and_its_libraries_and_follows_the_lock(toy):
    path = environment_like_this_one(Project(toy))
    script = path.with_suffix(".post-deploy.sh").read_text()
    assert (
        f"python={sys.version_info.major}.{sys.version_info.minor}" in yaml.safe_load(path.read_text())["dependencies"]
    )
    assert f"numpy=={numpy.__version__}" in script
    edit("envs/requirements.lock", "rich==", "rich==0")
    assert environment_like_this_one(Project(toy)).with_suffix(".post-deploy.sh").read_text() != script


def test_the_workflow_passes_its_linter(toy):
    succeed("--lint")


@pytest.mark.slow
def test_a_second_call_says_that_it_executed_nothing(toy):
    assert "200 exactly, 0 loosely, 0 only in part." in succeed()
    assert "200 were reused from an earlier call" in succeed()
    assert "0 were executed in this call and 25 reused" in Path("results/report/provenance.js").read_text()
    assert len(list(toy.glob("results/work/benchmarks/runs/**/*.tsv"))) == 2


@pytest.mark.slow
def test_the_first_runs_go_through_the_rule_run_and_show_a_change_at_their_very_end(toy):
    output = succeed("--config", "runs=2")
    assert "16 exactly" in output
    assert "16 runs of 8 cells were made again at the full budget" in Path("results/report/index.html").read_text()
    assert {row["runs"] for row in rows("results/report/results/verdicts.csv")} == {"25"}

    project = Project(toy)
    runs = recorded_runs(project, "sixth/de/f03-d10")
    errors = runs.errors.copy()
    errors[1, -1] *= 1 - 1e-12
    save_runs(project.record_path(project.cell("sixth/de/f03-d10").id), replace(runs, errors=errors))
    status, output = snakemake("--config", "runs=2")
    assert (status, "sixth/de/f03-d10: run 2 differs from the record at evaluation 5000" in output) == (1, True)


def test_a_dry_run_shows_each_command_and_the_total_cost(toy):
    output = succeed("-n", "-p")
    assert re.search(r"memrep job run sixth/de/f01-d10 .* --runs 25", output)
    assert re.search(r"^In total: 8 cells to run: about \d+ s of CPU time", output, re.M)
    assert not Path("results/work").exists()


@pytest.mark.slow
def test_a_failed_job_has_a_log_that_snakemake_can_show(toy):
    Path("mine.py").write_text("def optimise(fun, bounds, budget, seed):\n    raise RuntimeError('out of ideas')\n")
    edit(TOY_CONFIG, "  mts-ls1:", "  mine: {label: Mine, method: 'mine:optimise'}\n  mts-ls1:")
    status, output = snakemake("missing", "--show-failed-logs")
    assert (status, "RuntimeError: out of ideas" in output) == (1, True), output


def test_working_results_depend_on_the_numeric_libraries(toy, monkeypatch):
    cell = Project(toy).cell("sixth/de/f01-d10")
    before = working.cell_key(cell)
    monkeypatch.setattr(working, "versions", lambda *names: dict.fromkeys(names, "0.1"))
    assert working.cell_key(cell) != before


@pytest.mark.slow
def test_missing_runs_only_new_cells_changed_cells_and_added_seeds(toy, memrep):
    changes = """exceptions:
  - {algorithms: [de], functions: [1], seeds: 27, note: More}
  - {algorithms: [de], functions: [2], parameters: {scale: 0.6}, note: Changed}
variants:
  new: {algorithms: [de], functions: [3], parameters: {scale: 0.7}, note: New}
tables:"""
    edit(TOY_CONFIG, "tables:", changes)
    project = Project(toy)
    before = recorded_runs(project, "sixth/de/f01-d10")
    succeed("missing")
    made = {(path.parts[2], *path.name.split(".")[:2]) for path in Path("results/work").rglob("*.npz")}
    assert made == {("top-ups", "de", "f01-d10"), ("runs", "de", "f02-d10"), ("runs", "de+new", "f03-d10")}
    assert "Recorded 3 " in memrep("record")[1]
    after = recorded_runs(project, "sixth/de/f01-d10")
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
        *smoke.glob("results/**/*.*"),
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
        ("runs=0", "runs: 0 is not allowed"),
    ],
)
def test_a_wrong_choice_stops_the_workflow(toy, setting, words):
    status, output = snakemake("--dry-run", "--config", setting)
    assert (status, words in output, "Traceback" in output) == (2, True, False), output


def test_choosing_papers_and_readings_plans_only_their_cells(tmp_path, memrep):
    assert memrep("init", tmp_path)[0] == 0
    output = succeed("--dry-run", "--config", "papers=ma-lsch", "readings=as-written", cwd=tmp_path)
    assert re.findall(r"^(.*): (\d+) cells to run: about", output, re.M) == [("ma-lsch", "44"), ("In total", "44")]


def test_a_costly_batch_asks_a_cluster_for_more_time_than_its_runs_took(monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr(os, "environ", dict(os.environ))  # a call names itself there
    project, name = Project(ROOT), "ihdels/decc-g/f13-d1000"
    job = SimpleNamespace(store="runs", paper="ihdels", batch=Batch("runs", [project.cell(name)]).name)
    assert Call({}).batch_minutes(job) > 3 * recorded_runs(project, name).cpu_seconds.sum() / 60


def test_a_sites_profile_keeps_its_own_settings(toy, monkeypatch):
    Path("site").mkdir()
    Path("site/config.yaml").write_text("cores: 77\nprintshellcmds: true\n")
    monkeypatch.setattr("sys.argv", ["snakemake", "--profile", "site"])
    arguments = parse_args(None)[1]
    assert (arguments.cores, arguments.printshellcmds, arguments.quiet) == (77, True, None)


def test_a_folder_that_is_no_project_is_told_to_become_one(tmp_path):
    status, output = snakemake("--snakefile", ROOT / "Snakefile", "--dry-run", cwd=tmp_path)
    assert (status, "memrep init" in output) == (2, True)


def test_each_layer_imports_only_from_those_before_it():
    layers = ["numerics", "problems", "operators", "algorithms", "config", "runs", "importers", "printed", "plan"]
    layers += ["analysis", "manuscripts", "report", "gate", "workflow", "cli"]
    package = ROOT / "src/memetic_replication"
    assert set(layers) == {path.parent.name for path in package.glob("*/__init__.py")}
    for index, layer in enumerate(layers):
        for path in (package / layer).rglob("*.py"):
            imported = re.findall(r"^ *from memetic_replication\.(\w+)", path.read_text(), re.M)
            assert not set(imported) & set(layers[index + 1 :]), path
