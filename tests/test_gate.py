import os
import shutil
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from support import MEMREP, ROOT, TOY_CONFIG, TOY_TABLE, call, edit, run_everything

from memetic_replication.experiments.project import Project
from memetic_replication.experiments.store import load_runs, save_runs
from memetic_replication.gate.agreement import departures

CELL = "sixth/de/f03-d10"
RECORD = Path(f"results/recorded/{CELL}.npz")
DEVIATIONS = Path("config/deviations.yaml")


def rewrite_record(change):
    save_runs(RECORD, change(load_runs(RECORD)))


def edit_record_in_place():
    arrays = dict(np.load(RECORD))
    arrays["errors"][3, -1] *= 0.999
    np.savez(RECORD, **arrays)


DRIFTS = {
    "a published value far off": (lambda: edit(TOY_TABLE, "F3,1.0e+01", "F3,4.0e+05"), "sixth 1/f3/de", "better"),
    "a published digit": (lambda: edit(TOY_TABLE, "F3,1.0e+01", "F3,1.1e+01"), "sixth 1/f3/de", "published"),
    "an edited run": (edit_record_in_place, CELL, "checksum"),
    "edited runs, resealed": (lambda: rewrite_record(lambda r: replace(r, errors=r.errors * 1.001)), CELL, "departs"),
    "a deleted run": (lambda: rewrite_record(lambda runs: runs.first(24)), CELL, "holds 24 runs"),
    "a deleted cell": (RECORD.unlink, CELL, "missing"),
    "a truncated cell": (lambda: RECORD.write_bytes(RECORD.read_bytes()[:999]), CELL, "truncated"),
    "a changed parameter": (lambda: edit(TOY_CONFIG, "value: 0.9", "value: 0.8"), CELL, "crossover_rate = 0.9"),
    "a stale deviation": (lambda: edit(DEVIATIONS, "worse: [", "worse: [1/f3/de, "), "sixth 1/f3/de", "remove"),
    "an unlisted deviation": (lambda: DEVIATIONS.write_text(""), "sixth 1/f4/de", "explain it"),
    "a changed claim": (lambda: edit(TOY_CONFIG, "check: wins", "check: significant"), "sixth de-wins", "claims.csv"),
    "an edited table": (lambda: edit("paper_tables/regenerated/sixth/table-1.tex", "F3", "F9"), "table-1.tex", "stale"),
    "a stale figure": (lambda: edit(TOY_CONFIG, "caption: Conv", "caption: Slow conv"), "convergence.svg", "stale"),
    "a stale headline": (lambda: edit("README.md", "| 25 |", "| 50 |"), "README.md", "stale"),
}


def test_an_untouched_project_passes_unless_strict(toy, memrep):
    assert memrep("check") == (0, "No drift (8 recorded cells, 8 verdicts, 8 runs executed again).\n")
    status, output = memrep("check", "--strict")
    assert status == 1
    assert "sixth 1/f4/de" in output


@pytest.mark.parametrize("drift", DRIFTS)
def test_drift_fails_the_gate_and_is_named(toy, memrep, drift):
    cause, subject, word = DRIFTS[drift]
    cause()
    status, output = memrep("check", "--junit", "out/check.xml", "--markdown", "out/check.md")
    assert status == 1
    assert any(subject in line and word in line for line in output.splitlines()), output
    cases = ElementTree.parse("out/check.xml").findall("testcase[failure]")
    assert any(subject in case.get("name") for case in cases)
    assert subject in Path("out/check.md").read_text()


def test_a_changed_line_in_an_operator_fails_the_gate_and_outdates_only_its_runs(toy, tmp_path):
    source = shutil.copytree(ROOT / "src", tmp_path / "src")
    edit(source / "memetic_replication/operators/mts_ls1.py", "search.step /= 2", "search.step /= 3")
    changed = os.environ | {"PYTHONPATH": str(source)}
    status, output = call(*MEMREP, "check", env=changed)
    assert status == 1
    assert "sixth/mts-ls1/f03-d10: run" in output
    assert "sixth/de/" not in output
    run_everything(toy)
    assert "Recorded 0 " in call(*MEMREP, "record", env=changed)[1]
    assert call(*MEMREP, "job", "run", "sixth/mts-ls1/f03-d10", env=changed)[0] == 0
    assert len(list(toy.glob("results/work/runs/sixth/mts-ls1/f03-d10.*"))) == 2


def test_a_workflow_whose_runs_are_gone_does_not_pass(toy, memrep):
    status, output = memrep("check", "--build", "build/sixth")
    assert (status, "new runs of sixth/de/f01-d10 are gone" in output) == (2, True)


def test_recording_a_meant_change_clears_the_gate(toy, memrep):
    edit(TOY_CONFIG, "seeds: 25", "seeds: 26")
    status, output = memrep("record")
    assert (status, "snakemake sixth" in output) == (2, True)
    run_everything(toy)
    assert memrep("record")[0] == memrep("check")[0] == 0


def test_runs_that_use_blas_must_be_identical_only_on_a_like_machine():
    project = Project(ROOT)
    recorded = {name: load_runs(project.record_path(cell)) for name, cell in project.own_cells("ihdels").items()}
    recorded = {name: runs for name, runs in recorded.items() if name.startswith("ihdels/ihdels/")}

    def replayed(factor, blas):
        return {
            name: replace(runs.first(1), errors=runs.errors[:1] * factor, environment=runs.environment | blas)
            for name, runs in recorded.items()
        }

    assert list(departures(replayed(1 + 1e-9, {}), recorded))
    assert not list(departures(replayed(1 + 1e-9, {"blas": "another"}), recorded))
    assert list(departures(replayed(10, {"blas": "another"}), recorded))
