"""What release 0.1.0 made keeps working. `released/` holds its workflow, its config, and a paper of a user's."""

import hashlib
import json
import shutil
from pathlib import Path

import pytest
from support import ROOT, snakemake
from test_minimize import SHORT_PHASES

from memetic_replication import minimize
from memetic_replication.experiments.project import Project
from memetic_replication.gate.agreement import first_departure
from memetic_replication.gate.replay import replay_run

RELEASED = Path(__file__).parent / "released"
RESULTS = json.loads((RELEASED / "minimize.json").read_text())


def test_its_config_still_describes_the_record_which_is_unchanged_and_replays():
    project = Project(RELEASED)
    project.recorded = ROOT / "results/recorded"
    cells = sorted(project.cells_of(*project.papers.keys() - {"sixth"}), key=lambda cell: f"{cell.name}.npz")
    stored = [project.recorded_runs(cell) for cell in cells]
    assert (
        hashlib.sha256("".join(runs.checksum() for runs in stored).encode()).hexdigest()
        == "156e8dca5c6bd9c0d20145032e530adb8acb4f738b61c9fc25a0863bec47933c"
    )
    for runs in {
        runs.settings.method: runs for runs in stored if runs.settings.method not in ("ihdels", "sacc-style")
    }.values():
        if runs.settings.parameters.get("engine") != "cma":
            assert first_departure(replay_run(runs, 1, int(runs.checkpoints[70])), runs) == ""


@pytest.mark.parametrize("method", RESULTS)
def test_a_seed_keeps_its_result(method):
    def ellipsoid(x):
        return float(sum((v - 0.3) * (v - 0.3) * (k + 1) for k, v in enumerate(x)))

    boxes, options = ([(-5, 5)] * 9, [(-1, 2), (0, 300), (0.1, 0.7)]), SHORT_PHASES.get(method)
    found = [minimize(ellipsoid, bounds, method=method, budget=1500, seed=7, options=options).fun for bounds in boxes]
    assert [value.hex() for value in found] == RESULTS[method]


@pytest.mark.slow
def test_one_command_brings_its_project_up_to_date_and_keeps_config_and_record(tmp_path, monkeypatch, memrep):
    root = shutil.copytree(RELEASED, tmp_path / "project")
    monkeypatch.chdir(root)
    for paper in "ihdels", "imde", "ma-lsch", "wang-cma":  # they would only take longer
        (root / f"config/papers/{paper}.yaml").unlink()
    entries = (root / "config/deviations.yaml").read_text().split("  - paper: ")
    (root / "config/deviations.yaml").write_text(
        "  - paper: ".join(e for e in entries if e.startswith(("#", "mde-dc", "sixth")))
    )
    for folder in (
        "paper_tables/published/mde-dc",
        *(f"results/recorded/mde-dc/{a}" for a in ("mde-dc", "de", "mts-ls1")),
    ):
        shutil.copytree(ROOT / folder, root / folder)
    kept = {path: path.read_bytes() for folder in ("config", "results") for path in (root / folder).rglob("*.*")}

    status, output = snakemake("verify")
    assert (status, "memrep upgrade" in output) == (2, True)
    assert memrep("upgrade")[0] == 0
    assert {path: path.read_bytes() for path in kept} == kept
    assert (root / "before-upgrade/Snakefile").read_bytes() == (RELEASED / "Snakefile").read_bytes()
    status, output = snakemake("verify")
    assert (status, "140 recorded cells" in output) == (0, True), output
