"""A change to what an algorithm does fails the gate, and cannot be recorded without new runs."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from support import MEMREP, ROOT, call, edit, snakemake

IHDELS = "algorithms/ihdels.py"
CHANGES = {
    "none": [],
    "no restart": [(IHDELS, "restarted = not current.values[0] < at_start", "restarted = False")],
    "no credit": [(IHDELS, "choice.credit(search, before, float(current.values[0]))", "pass")],
    "reversed probabilities": [(IHDELS, "floored / floored.sum()", "floored[::-1] / floored.sum()")],
    "no reset of steps": [
        ("operators/ls1_ranked.py", "self.steps[self.steps < _LEAST_STEP] = self.first_step", "pass")
    ],
    "flipped gradient": [("operators/quasi_newton.py", "return value, gradient", "return value, -gradient")],
    "a short gradient in many dimensions": [("operators/quasi_newton.py", "min(dim, limit", "min(dim, 950, limit")],
}
CHANGED_WITNESSES = """
from pathlib import Path
import pytest, support
from memetic_replication.config.project import Project
from memetic_replication.gate.witness_traces import CommittedTraces
from memetic_replication.gate.witnesses import run_witnesses
support.imitate_another_blas(pytest.MonkeyPatch(), 0)
project = Project(Path())
traces = run_witnesses(cell for cell in project.cells_of("ihdels") if cell.id.algorithm == "ihdels")
print(sorted(set(CommittedTraces(project).comparisons(traces).values()) - {"same"}))
"""


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """One copy of the package for all tests, since each copy has to be compiled."""
    root = tmp_path_factory.mktemp("copy")
    for name in "config", "Snakefile", "rules", "envs":
        (root / name).symlink_to(ROOT / name)
    return shutil.copytree(ROOT / "src", root / "src")


@pytest.fixture
def changed(source):
    """Edits that copy, and gives the environment in which it is used."""
    edited = []

    def change(*edits):
        for file, old, new in edits:
            edited.append(f"memetic_replication/{file}")
            edit(source / edited[-1], old, new)
        return os.environ | {"PYTHONPATH": f"{source}:{ROOT}/tests", "PYTHONDONTWRITEBYTECODE": "1"}

    yield change
    for file in edited:
        shutil.copy2(ROOT / "src" / file, source / file)


@pytest.mark.slow
@pytest.mark.parametrize("change", CHANGES)
def test_a_changed_ihdels_is_caught_with_another_blas(changed, change):
    outcome = call(sys.executable, "-c", CHANGED_WITNESSES, cwd=ROOT, env=changed(*CHANGES[change]))
    assert outcome == (0, "[]\n" if change == "none" else "['changed']\n")


@pytest.mark.slow
def test_a_changed_operator_fails_the_gate_and_is_recorded_only_with_new_runs_of_its_own_cells(toy, changed):
    environment = changed(("operators/mts_ls1.py", "search.step /= 2", "search.step /= 3"))
    status, output = call(*MEMREP, "check", env=environment)
    assert (status, "sixth/mts-ls1: " in output, "sixth/mts-ls1/f03-d10: run" in output) == (1, True, True)
    assert "sixth/de" not in output
    Path("results/witnesses.csv").rename("kept.csv")
    assert call(*MEMREP, "record", env=environment)[0] == 2  # deleting the traces is no way round
    Path("kept.csv").rename("results/witnesses.csv")
    status, output = call(*MEMREP, "record", "--replay", env=environment)
    assert (status, "4 cells of sixth/mts-ls1 are outdated" in output) == (2, True)

    assert snakemake("missing", env=environment)[0] == 0
    assert {path.name.partition(".")[0] for path in toy.glob("results/work/runs/**/*.npz")} == {"mts-ls1"}
    assert "Recorded 4 " in call(*MEMREP, "record", env=environment)[1]
    output = call(*MEMREP, "check", env=environment)[1]
    assert "witnesses, such as" not in output
    assert "differs" not in output


@pytest.mark.slow
def test_a_change_that_no_recorded_run_meets_is_accepted_after_whole_replays(toy, changed):
    environment = changed(
        ("algorithms/de.py", "    while not", "    de.scale *= 1 if p.population == 30 else 2\n    while not")
    )
    assert call(*MEMREP, "record", env=environment)[0] == 2
    assert "Recorded 0 " in call(*MEMREP, "record", "--replay", env=environment)[1]
    assert call(*MEMREP, "check", env=environment)[0] == 0


@pytest.mark.slow
def test_a_change_that_only_replays_see_is_accepted_by_the_remedy_that_the_gate_names(toy, changed):
    environment = changed(
        ("algorithms/de.py", "    while not", "    de.scale *= 2 if evaluator.box.dim == 10 else 1\n    while not")
    )
    status, output = call(*MEMREP, "check", env=environment)
    assert status == 1
    assert "witnesses, such as" not in output
    assert "run `memrep record`" in output
    for options in [], ["--replay"]:
        assert "4 cells of sixth/de are outdated" in call(*MEMREP, "record", *options, env=environment)[1]
    assert snakemake("missing", env=environment)[0] == 0
    assert "Recorded 4 " in call(*MEMREP, "record", env=environment)[1]
    assert "differs" not in call(*MEMREP, "check", env=environment)[1]


@pytest.mark.slow
@pytest.mark.parametrize(
    "change",
    [
        ("analysis/intervals.py", "LEVEL = 0.99", "LEVEL = 0.5"),
        ("report/markdown/templates/paper.md", "## ", "## About "),
    ],
    ids=["the verdict rule", "a template"],
)
def test_an_earlier_build_hides_no_change_when_snakemake_has_forgotten_it(toy, changed, change):
    assert snakemake("report", env=changed())[0] == 0
    shutil.rmtree(".snakemake")
    status, output = snakemake("report", env=changed(change))
    assert status == 1
    assert "results/papers/sixth.md: it is stale" in output or "results/verdicts.csv has" in output


@pytest.mark.slow
def test_a_comment_needs_no_new_runs(toy, changed):
    environment = changed(("algorithms/de.py", "def run(", "# A comment\ndef run("))
    assert call(*MEMREP, "check", env=environment)[0] == 0
    assert "Recorded 0 " in call(*MEMREP, "record", env=environment)[1]
