"""`--config tables=...`, and what the gate leaves to attach to a review."""

import re
from pathlib import Path

import pytest
from support import ROOT, TOY_CONFIG, TOY_TABLE, call, edit, snakemake, succeed

from memetic_replication.config.project import Project
from memetic_replication.plan.papers import plan_paper
from memetic_replication.release import VERSION
from memetic_replication.workflow.choices import Choices
from memetic_replication.workflow.table_job import cells_behind

SMALL_TABLE = """tables:
  small: {caption: One number, rows: [function], columns: algorithm, fixed: {statistic: mean}}"""


@pytest.mark.parametrize(
    ("table", "readings", "count"),
    [("IV", ["as-written"], 33), ("IV", ["as-written", "as-run"], 66), ("IX", ["as-written"], 132)],
)
def test_a_table_brings_its_own_cells_or_those_that_it_is_computed_from(table, readings, count):
    choices = Choices(experiments=["mde-dc"], readings=readings, smoke=False, runs=None, tables=[table])
    assert len(cells_behind(plan_paper(Project(ROOT), "mde-dc"), choices)) == count


@pytest.mark.slow
def test_one_table_is_run_compared_and_regenerated_and_no_committed_file_changes(toy, memrep):
    edit(TOY_CONFIG, "tables:", SMALL_TABLE)
    TOY_TABLE.with_name("table-small.csv").write_text("Function,DE\nF3,1.0e+01\n")
    assert memrep("record")[0] == 0
    committed = {path: path.read_bytes() for path in toy.rglob("*") if path.is_file()}

    output = succeed("--config", "papers=sixth", "tables=small")
    assert "1 cell to run" in output
    assert "25 exactly" in output
    diff = Path(re.search(r"The diff is (\S+),", output)[1])
    assert diff.read_text() == Path("paper_tables/regenerated/sixth/table-small-diff.md").read_text()
    assert [path for path, content in committed.items() if path.read_bytes() != content] == []


def test_an_unknown_table_lists_the_known_ones(toy):
    status, output = snakemake("--config", "tables=7")
    assert status == 2
    assert "sixth has 1" in output


@pytest.mark.slow
def test_a_file_target_prints_the_cost_of_its_runs(toy):
    assert "8 cells to run: about" in succeed("--dry-run", "results/builds/fresh/results/verdicts.csv")


@pytest.mark.slow
def test_the_check_and_the_report_say_where_they_come_from(toy):
    Path(".gitignore").write_text("/results/work\n/results/builds\n/results/report\n.snakemake\n")
    author = "-c", "user.name=Test", "-c", "user.email=test@example.org"
    for command in ("init",), ("add", "."), (*author, "commit", "-m", "First"):
        assert call("git", *command)[0] == 0
    commit = call("git", "rev-parse", "HEAD")[1].strip()

    succeed("verify")
    for name in "check.md", "index.html":
        text = Path("results/report", name).read_text()
        assert VERSION in text
        assert f"{commit}, unchanged" in text
        assert "snakemake verify" in text
    assert "reproduced in part" in Path("results/report/check.md").read_text()

    Path("notes.txt").touch()
    succeed("verify")
    assert "with uncommitted changes" in Path("results/report/check.md").read_text()
