"""What version 0.1.0 made keeps working.

`released/` holds the workflow and config of commit 158884d, and a paper of a user's. `released/a4dae38/` holds the
files of that later commit which a project reads.
"""

import hashlib
import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from support import ROOT, SHORT_PHASES, succeed

from memetic_replication import minimize
from memetic_replication.config.project import Project
from memetic_replication.files import write_atomically
from memetic_replication.gate.agreement import first_difference
from memetic_replication.gate.replay import replay_run
from memetic_replication.runs.store import load_runs, save_runs

RELEASED = Path(__file__).parents[1] / "released"
RESULTS = json.loads((RELEASED / "minimize.json").read_text())


def test_its_config_still_describes_the_record_which_is_unchanged_and_replays():
    project = Project(RELEASED)
    project.recorded = ROOT / "results/recorded"
    cells = sorted(project.cells_of(*project.papers.keys() - {"sixth"}), key=lambda cell: f"{cell.name}.npz")
    stored = [load_runs(project.record_path(cell.id)).first(cell.seeds) for cell in cells]  # some have more by now
    assert [runs.settings for runs in stored] == [cell.settings for cell in cells]
    assert (
        hashlib.sha256("".join(runs.checksum() for runs in stored).encode()).hexdigest()
        == "156e8dca5c6bd9c0d20145032e530adb8acb4f738b61c9fc25a0863bec47933c"
    )
    for runs in {
        runs.settings.method: runs for runs in stored if runs.settings.method not in ("ihdels", "sacc-style")
    }.values():
        if runs.settings.parameters.get("engine") != "cma":
            assert first_difference(replay_run(runs, 1, int(runs.checkpoints[70])), runs) == ""


@pytest.mark.parametrize("method", RESULTS)
def test_a_seed_keeps_its_result(method):
    def ellipsoid(x):
        return float(sum((v - 0.3) * (v - 0.3) * (k + 1) for k, v in enumerate(x)))

    boxes, options = ([(-5, 5)] * 9, [(-1, 2), (0, 300), (0.1, 0.7)]), SHORT_PHASES.get(method)
    found = [minimize(ellipsoid, bounds, method=method, budget=1500, seed=7, options=options).fun for bounds in boxes]
    assert [value.hex() for value in found] == RESULTS[method]


@pytest.fixture(params=["158884d", "a4dae38"])
def old_project(request, tmp_path, monkeypatch):
    """As that commit's `memrep init` left it, with a paper of the user's and only one of ours, which is quicker."""
    root = shutil.copytree(RELEASED, tmp_path / "project", ignore=shutil.ignore_patterns("a4dae38"))
    monkeypatch.chdir(root)
    ours = ["mde-dc"] if request.param == "158884d" else []  # it has ranks, whose verdicts have changed since
    for path in root.glob("config/papers/*.yaml"):
        if path.stem not in [*ours, "sixth"]:
            path.unlink()
    entries = (root / "config/deviations.yaml").read_text().split("  - paper: ")
    kept = [entry for entry in entries if entry.startswith(("#", "sixth", *ours))]
    (root / "config/deviations.yaml").write_text("  - paper: ".join(kept))
    if ours:
        shutil.copytree(ROOT / "paper_tables/published/mde-dc", root / "paper_tables/published/mde-dc")
        for cell in Project(root).cells_of("mde-dc"):
            write_atomically(Project(root).record_path(cell.id), Project(ROOT).record_path(cell.id).read_bytes())
    else:
        shutil.copytree(RELEASED / "a4dae38", root, dirs_exist_ok=True)
    return root


def config_and_record(root):
    return {
        path: path.read_bytes() for folder in ("config", "results/recorded") for path in root.glob(f"{folder}/**/*.*")
    }


@pytest.mark.slow
def test_an_old_project_works_as_it_is_and_one_command_renews_it(old_project, memrep):
    kept, snakefile = config_and_record(old_project), Path("Snakefile").read_bytes()
    output = succeed("verify")
    assert ("tables are from an older release" in output, "No drift" in output) == (True, True), output
    assert "sixth: 8 cells to run" in succeed("--dry-run")

    assert memrep("upgrade")[0] == 0
    assert kept.items() <= config_and_record(old_project).items()
    assert Path("before-upgrade/Snakefile").read_bytes() == snakefile
    assert not list(old_project.glob("rules/*"))
    output = succeed("verify")
    assert ("older release" in output, "No drift" in output) == (False, True), output
    assert "cells to run" not in succeed("--dry-run", "missing")


@pytest.mark.slow
def test_recording_in_an_old_project_keeps_every_valid_cell(old_project, memrep):
    status, output = memrep("record")
    assert (status, "Recorded 0 " in output) == (0, True), output
    status, output = memrep("check", "--paper", "sixth")
    assert (status, "older release" in output) == (0, False), output


@pytest.mark.parametrize("old_project", ["158884d"], indirect=True)
def test_an_old_projects_gate_still_sees_changed_runs(old_project, memrep):
    path = Path("results/recorded/sixth/de/f03-d10.npz")
    save_runs(path, replace(load_runs(path), errors=load_runs(path).errors * 1.001))
    status, output = memrep("check", "--paper", "sixth")
    assert (status, "sixth/de/f03-d10: run" in output) == (1, True)


def test_a_project_of_a_later_release_is_refused(toy, memrep):
    Path("results/release.txt").write_text("99.0.0\n")
    status, output = memrep("check", "--no-replay")
    assert (status, "upgrade memetic-replication" in output) == (2, True)
