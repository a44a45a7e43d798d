"""Nothing finished is lost, and the final results do not change."""

import errno
import os
import shutil
import signal
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from support import (
    MEMREP,
    ROOT,
    TOY_CONFIG,
    call,
    edit,
    recorded_runs,
    run_cells,
    snakemake,
    succeed,
    without_index_settings,
)

from memetic_replication.config.project import Project
from memetic_replication.errors import UserError
from memetic_replication.files import cache_directory, write_atomically
from memetic_replication.problems.data import OPFUNU, read_array
from memetic_replication.runs import executor, store
from memetic_replication.runs.batches import Batch
from memetic_replication.runs.runner import execute
from memetic_replication.runs.working import WorkingRuns

CELL = "sixth/de/f03-d10"
SHIFT = "data_2008/sphere_shift_func_data"


def killed(*arguments, when):
    """Start the workflow, and kill it with all its jobs once `when` holds."""
    command = [sys.executable, "-m", "snakemake", *arguments]
    with subprocess.Popen(command, start_new_session=True, stderr=subprocess.DEVNULL) as workflow:
        while not when():
            assert workflow.poll() is None
            time.sleep(0.02)
        os.killpg(workflow.pid, signal.SIGKILL)


@pytest.mark.slow
def test_a_killed_workflow_resumes_on_other_cores_remakes_a_truncated_file_and_can_be_reported(toy):
    killed("--cores", "1", "sixth", when=lambda: len(list(toy.glob("results/work/logs/runs/*/*"))) == 2)
    damaged = next(toy.glob("results/work/runs/*/[!.]*/*.npz"))
    damaged.write_bytes(damaged.read_bytes()[:500])
    output = succeed("--cores", "2")
    assert "In total: 8 cells to run: about" in output
    assert "No drift" in output
    assert "200 exactly, 0 loosely, 0 only in part; 75 were reused" in output
    succeed("--report", "snakemake.html")


@pytest.mark.slow
def test_a_killed_smoke_tier_resumes(toy):
    arguments = "--cores", "1", "--config", "tier=smoke"
    killed(
        *arguments,
        when=lambda: any(toy.glob("results/work/*/smoke/*/*.npz")) or any(toy.glob("results/work/smoke/*/*")),
    )
    assert "No drift (8 smoke cells" in succeed(*arguments)


@pytest.mark.slow
def test_a_second_call_at_once_is_refused_and_leaves_the_first_alone(toy):
    command = [sys.executable, "-m", "snakemake", "--cores", "1", "report"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as first:
        while not any(toy.glob("results/work/logs/record/*/*")):
            assert first.poll() is None
            time.sleep(0.02)
        first.send_signal(signal.SIGSTOP)
        try:
            status, output = snakemake("verify")
        finally:
            first.send_signal(signal.SIGCONT)
        assert (status, "another call of the workflow is running" in output) == (1, True), output
        assert "No drift" in first.communicate()[0]


@pytest.fixture
def executed(monkeypatch):
    """The numbers of the runs that are executed, without the one that only loads compiled code."""
    numbers = []

    def noted(settings, run, stop_at=None):
        if stop_at is None:
            numbers.append(run)
        return execute(settings, run, stop_at)

    monkeypatch.setattr(executor, "execute", noted)
    return numbers


def test_a_killed_job_keeps_its_finished_runs(toy, executed):
    dying = f"""
import os, signal
from memetic_replication.config.project import Project
from memetic_replication.runs import batches, executor
execute, executor._SECONDS_BETWEEN_SAVES, project = executor.execute, 0, Project.find()
die = lambda: os.kill(os.getpid(), signal.SIGKILL)
executor.execute = lambda settings, run, **early: execute(settings, run, **early) if run < 11 else die()
executor.run_batch(project, batches.Batch("runs", [project.cell({CELL!r})]))
"""
    assert call(sys.executable, "-c", dying)[0] == -signal.SIGKILL
    project = Project(toy)
    assert not project.work.joinpath("runs").exists()
    run_cells(project, [project.cell(CELL)])
    assert WorkingRuns(project, "runs").load(project.cell(CELL)).checksum() == recorded_runs(project, CELL).checksum()
    assert executed == list(range(11, 26))


@pytest.mark.parametrize(
    ("exact_until", "blas", "first_executed"), [(100, "elsewhere", 1), (100, None, 24), (None, "elsewhere", 24)]
)
def test_runs_that_rest_on_another_blas_are_not_topped_up(toy, executed, exact_until, blas, first_executed):
    project = Project(toy)
    cell, runs = project.cell(CELL), recorded_runs(project, CELL).first(23)
    elsewhere = runs.environment | ({"blas": f"Linux cpu {blas}"} if blas else {})
    store.save_runs(project.record_path(cell.id), replace(runs, environment=elsewhere, exact_until=exact_until))
    executor.run_batch(project, Batch("top-ups", [cell]))
    assert len(WorkingRuns(project, "top-ups").load(cell)) == 25
    assert executed == list(range(first_executed, 26))


def test_a_failed_write_leaves_the_old_file(toy, memrep, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    edit(TOY_CONFIG, "caption: Mean", "caption: Average")
    before = {path: path.read_bytes() for path in toy.rglob("*") if path.is_file()}
    folder = Batch("runs", [Project(toy).cell(CELL)]).folder(Project(toy))
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        for command in ["record"], ["job", "run", CELL, "--runs", 25, "--store", "runs", "--to", folder]:
            status, output = memrep(*command)
            assert (status, "No space left on device" in output) == (2, True)
    assert {path: path.read_bytes() for path in toy.rglob("*") if path.is_file()} == before
    assert memrep("record")[0] == memrep("check")[0] == 0


def test_init_on_a_full_disk_leaves_nothing_and_can_be_tried_again(tmp_path, memrep, monkeypatch):
    write = Path.write_bytes

    def until_full(path, content):
        if path.suffix == ".npz":
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        write(path, content)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", until_full)
        status, output = memrep("init", tmp_path)
    assert status == 2
    assert "No space left on device" in output
    assert not list(tmp_path.iterdir())
    assert memrep("init", tmp_path)[0] == 0


@pytest.fixture
def cold(tmp_path, monkeypatch):
    """An empty cache, and a folder with the archive that the real cache holds."""
    wanted, folder = read_array(OPFUNU, SHIFT), os.environ.get("MEMREP_DATA") or cache_directory() / "data"
    monkeypatch.setenv("MEMREP_DATA", str(folder))
    monkeypatch.setenv("MEMREP_CACHE", str(tmp_path / "cache"))
    return wanted


@pytest.mark.slow
def test_two_cold_starts_at_once_both_reproduce_the_record(cold):
    command = [*MEMREP, "run", "mde-dc/mts-ls1/f01-d50", "--seed", "1"]
    starts = [subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) for _ in range(2)]
    assert all("Identical to the record" in start.communicate()[0] for start in starts)


def test_a_corrupt_data_cache_is_rebuilt(cold):
    read_array(OPFUNU, SHIFT)
    (path,) = cache_directory().glob("data/*.npz")
    whole = path.read_bytes()
    for damaged in whole[:1000], whole.replace(cold[:4].tobytes(), bytes(32)):
        assert damaged != whole
        path.write_bytes(damaged)
        assert (read_array(OPFUNU, SHIFT) == cold).all()


def test_a_first_run_without_the_data_says_how_to_supply_it(cold, tmp_path, monkeypatch):
    (index := tmp_path / "empty-index").mkdir()
    archive = shutil.copy(f"{os.environ['MEMREP_DATA']}/{OPFUNU.filename}", tmp_path)
    monkeypatch.delenv("MEMREP_DATA")
    without_index_settings(monkeypatch)
    monkeypatch.setenv("PIP_INDEX_URL", index.as_uri())
    with pytest.raises(UserError, match=f"{OPFUNU.filename}.*offline.*MEMREP_DATA"):
        read_array(OPFUNU, SHIFT)
    monkeypatch.setenv("MEMREP_DATA", str(tmp_path))
    write_atomically(tmp_path / archive, b"another file")
    with pytest.raises(UserError, match="SHA-256"):
        read_array(OPFUNU, SHIFT)


@pytest.mark.slow
def test_without_a_writable_cache_it_works_and_names_the_remedy(cold, tmp_path):
    (tmp_path / "file").touch()
    script = "from memetic_replication import *\n"
    script += "print(minimize(benchmark('isda2009', 1, 3), method='mts-ls1', budget=9).nfev)"
    status, output = call(sys.executable, "-c", script, env=os.environ | {"MEMREP_CACHE": str(tmp_path / "file/cache")})
    assert (status, output.count("MEMREP_CACHE"), output.splitlines()[-1]) == (0, 1, "9")


def test_a_prefix_is_the_start_of_the_whole_run():
    for name in "imde/imde/f03-d30", "wang-cma/wang-cma/f09-d30":  # both have schedules
        settings = Project(ROOT).cell(name).settings
        prefix, whole = execute(settings, 1, stop_at=settings.checkpoints()[-12]).errors, execute(settings, 1).errors
        assert np.array_equal(prefix, whole[:-11])


def test_a_file_of_a_later_format_is_refused_and_not_taken_for_damaged(toy, monkeypatch):
    path = toy / "results/recorded/sixth/de/f01-d10.npz"
    runs = store.load_runs(path)
    with monkeypatch.context() as patch:
        patch.setattr(store, "FORMAT_VERSION", 99)
        store.save_runs(path, replace(runs))
    with pytest.raises(UserError, match="format version 99: upgrade"):
        store.stored_runs(path)
