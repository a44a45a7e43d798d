import re
import shutil
import sys
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from support import MEMREP, ROOT, TOY_CONFIG, TOY_TABLE, call, edit, run_everything

from memetic_replication.config.project import Project
from memetic_replication.files import write_atomically
from memetic_replication.gate.rule_probes import rule_digest
from memetic_replication.gate.seals import read_seals, seal_study
from memetic_replication.gate.svg_compare import same_drawing
from memetic_replication.report.outputs import BLOCK_NAMES
from memetic_replication.runs.store import load_runs, save_runs

CELL = "sixth/de/f03-d10"
RECORD = Path(f"results/recorded/{CELL}.npz")
FIGURE = "figures/sixth/convergence.svg"
DEVIATIONS = Path("config/deviations.yaml")


def rewrite_record(change):
    save_runs(RECORD, change(load_runs(RECORD)))


def rewrite_figure(pattern, replacement):
    changed, count = re.subn(pattern, replacement, Path(FIGURE).read_text(), count=1, flags=re.S)
    assert count
    Path(FIGURE).write_text(changed)


def edit_record_in_place():
    arrays = dict(np.load(RECORD))
    arrays["errors"][3, -1] *= 0.999
    np.savez(RECORD, **arrays)


def falsify_block(marker):
    edit("README.md", "<!-- headline -->", marker)
    edit("README.md", "as written", "as run")


def add_block(name):
    write_atomically(Path("docs/more/a.md"), f"<!-- {name} -->\nAll is well.\n<!-- /{name} -->\n")


DRIFTS = {
    "a published value far off": (lambda: edit(TOY_TABLE, "F3,1.0e+01", "F3,4.0e+05"), "sixth 1/f3/de", "better"),
    "a published digit": (lambda: edit(TOY_TABLE, "F3,1.0e+01", "F3,1.1e+01"), "sixth 1/f3/de", "published"),
    "an edited run": (edit_record_in_place, CELL, "checksum"),
    "edited runs, resealed": (lambda: rewrite_record(lambda r: replace(r, errors=r.errors * 1.001)), CELL, "differs"),
    "a deleted run": (lambda: rewrite_record(lambda runs: runs.first(24)), CELL, "holds 24 runs"),
    "a deleted cell": (RECORD.unlink, CELL, "missing"),
    "a truncated cell": (lambda: RECORD.write_bytes(RECORD.read_bytes()[:999]), CELL, "truncated"),
    "a changed parameter": (lambda: edit(TOY_CONFIG, "value: 0.9", "value: 0.8"), CELL, "crossover_rate = 0.9"),
    "a stale deviation": (lambda: edit(DEVIATIONS, "worse: [", "worse: [1/f3/de, "), "sixth 1/f3/de", "remove"),
    "an unlisted deviation": (lambda: DEVIATIONS.write_text(""), "sixth 1/f4/de", "explain it"),
    "a changed claim": (lambda: edit(TOY_CONFIG, "check: wins", "check: significant"), "sixth de-wins", "claims.csv"),
    "an edited table": (lambda: edit("paper_tables/regenerated/sixth/table-1.tex", "F3", "F9"), "table-1.tex", "stale"),
    "a stale figure": (lambda: edit(TOY_CONFIG, "caption: Conv", "caption: Slow conv"), "convergence.svg", "stale"),
    "a stale headline": (lambda: edit("README.md", "as written", "as run"), "README.md", "stale"),
    "a figure of junk with the right description": (
        lambda: rewrite_figure(r'<g id="figure_1">.*</g>', ""),
        FIGURE,
        "stale",
    ),
    "a moved curve": (lambda: rewrite_figure(r'(L \d+)\.\d+( [^"]*" clip-path)', r"\g<1>0\2"), FIGURE, "stale"),
    "a changed status": (
        lambda: edit("results/columns.csv", "sixth,de,as-run,4,", "sixth,de,as-run,5,"),
        "sixth de as-run",
        "cells",
    ),
    "a deleted ledger": (Path("results/controls.csv").unlink, "results/controls.csv", "missing"),
    "a deleted mark of the release": (Path("results/release.txt").unlink, "results/release.txt", "missing"),
    "deleted witnesses": (Path("results/witnesses.csv").unlink, "sixth/de", "no trace"),
    "an unsealed study": (
        lambda: write_atomically(Path("paper_tables/power/faults.csv"), "caught"),
        "faults.csv",
        "seals",
    ),
    "a false block with a space after its marker": (lambda: falsify_block("<!-- headline --> "), "README.md", "stale"),
    "a false block with a tight marker": (lambda: falsify_block("<!--Headline-->"), "README.md", "stale"),
    "a block without its start": (lambda: falsify_block(""), "README.md", "markers"),
    "a block without its end": (lambda: edit("README.md", "<!-- /headline -->", ""), "README.md", "markers"),
    "a block of a study that is gone": (lambda: add_block("power/summary"), "docs/more/a.md", "snakemake power"),
    "a block of baselines that are gone": (lambda: add_block("baselines"), "docs/more/a.md", "remove the block"),
}
STRAYS = [
    "paper_tables/regenerated/sixth/notes.txt",
    "paper_tables/regenerated/seventh/table-1.md",
    "figures/seventh/figure.svg",
    "figures/ranks.svg",
    "results/papers/seventh.md",
    "results/hold-up.md",
    "results/recorded/sixth/de/f09-d10.npz",
    "results/recorded/seventh/de/f01-d10.npz",
]


def test_an_untouched_project_passes_unless_strict(toy, memrep):
    status, output = memrep("check")
    assert status == 0
    assert output.startswith("No drift (8 recorded cells, 8 verdicts, 14 witnesses)")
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
    assert {"name", "tests", "failures", "errors"} <= ElementTree.parse("out/check.xml").getroot().attrib.keys()
    assert subject in Path("out/check.md").read_text()


def test_a_figure_drawn_with_other_details_still_passes(toy, memrep):
    rewrite_figure(r"<svg ", "<!-- another version -->\n<svg ")
    assert memrep("check", "--no-replay")[0] == 0


def test_a_rank_diagram_with_two_names_swapped_fails_and_is_replaced(toy, memrep):
    edit(TOY_CONFIG, "tables:", "comparisons: {both: {caption: Both, entrants: [de, mts-ls1]}}\ntables:")
    assert memrep("record")[0] == 0
    diagram = Path("figures/sixth/both-ranks.svg")
    right = diagram.read_text()
    diagram.write_text(right.replace(">DE, ", ">?, ").replace(">LS1, ", ">DE, ").replace(">?, ", ">LS1, "))
    assert diagram.read_text() != right
    status, output = memrep("check", "--no-replay")
    assert (status, f"{diagram}: it is stale" in output) == (1, True)
    assert memrep("record")[0] == 0
    assert diagram.read_text() == right


@pytest.mark.parametrize(
    ("figure", "pattern", "replacement"),
    [
        ("mde-dc/errors-ranks", r'(L )\d+(\.\d+ [\d. \n]*" style="fill: none; stroke: #0072b2)', r"\g<1>9\2"),
        ("mde-dc/errors-ranks", "stroke: #0072b2", "stroke: #d55e00"),
        ("mde-dc/errors-ranks", r'(<text [^>]* y=")\d+', r"\g<1>1"),
        ("imde/figures-1-2", r'(<use [^>]* x=")\d+', r"\g<1>1"),
        ("imde/figure-4", "stroke-dasharray: [^;]*; ", ""),
        ("imde/figure-4", "<text ", '<text opacity="0" '),
    ],
    ids=["an unclipped line", "a colour", "a name's place", "an unclipped mark", "a dash", "hidden text"],
)  # fmt: skip
def test_every_part_of_a_figure_counts(figure, pattern, replacement):
    right = (ROOT / f"figures/{figure}.svg").read_text()
    changed, count = re.subn(pattern, replacement, right, count=1)
    assert count == 1
    assert not same_drawing(right.encode(), changed.encode())


def test_a_figure_may_differ_in_its_identifiers_and_by_a_rounding():
    right = (ROOT / "figures/imde/figure-4.svg").read_text()
    renamed = re.sub(r'(id="|#)([mp][0-9a-f]{10})', r"\1x\2", right)
    rounded = re.sub(r"(\d\.\d{3})\d{3}\b", r"\1", renamed)
    assert right != renamed != rounded
    assert same_drawing(right.encode(), rounded.encode())


def test_recording_a_meant_change_clears_the_gate(toy, memrep):
    edit(TOY_CONFIG, "seeds: 25", "seeds: 26")
    status, output = memrep("record")
    assert (status, "snakemake missing" in output) == (2, True)
    run_everything(toy)
    assert memrep("record")[0] == memrep("check")[0] == 0


def test_the_last_line_and_the_summary_say_how_runs_were_compared_and_what_was_not_checked(toy, memrep):
    output = memrep("check", "--markdown", "check.md")[1]
    for text in output.splitlines()[-1], Path("check.md").read_text():
        assert "8 exactly, 0 loosely, 0 only in part" in text
        assert "Not checked: 192 runs" in text
    unchecked = memrep("check", "--no-replay")[1].partition("Not checked:")[2]
    assert "witnesses" in unchecked
    assert "replay" in unchecked


def test_a_run_that_stops_early_is_not_counted_as_whole(toy, memrep):
    rewrite_record(lambda runs: replace(runs, cpu_seconds=runs.cpu_seconds + 1))
    assert "7 exactly, 0 loosely, 1 only in part" in memrep("check")[1]


@pytest.mark.parametrize("stray", STRAYS)
def test_a_stray_file_fails_the_gate_until_recording_sets_it_aside(toy, memrep, stray):
    write_atomically(Path(stray), "mine")
    status, output = memrep("check", "--no-replay")
    assert status == 1
    assert stray in output
    assert stray in memrep("record")[1]
    assert Path("set-aside", stray).read_text() == "mine"
    assert memrep("check", "--no-replay")[0] == 0


def test_a_block_of_another_tool_is_left_alone_and_said_to_be_unchecked(toy, memrep):
    write_atomically(Path("docs/mine.md"), "<!-- toc -->\nAny text\n<!-- /toc -->\nWrite `<!-- papers -->` for ours.\n")
    status, output = memrep("check", "--no-replay")
    assert status == 0
    assert "toc" in output.partition("Not checked:")[2]


def test_every_block_that_can_be_made_is_known_by_name():
    text = "".join(page.read_text() for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")])
    used = re.findall(r"<!-- /([\w-]+) -->", text)
    assert set(used) <= BLOCK_NAMES


def test_a_project_that_has_lost_its_config_is_not_replaced_by_ours(toy, memrep):
    Path("config/papers").rename("config/renamed")
    for command in "check", "list":
        status, output = memrep(command)
        assert status == 2
        assert "config/papers" in output


def test_outside_a_project_the_last_line_says_that_ours_was_checked(tmp_path, monkeypatch, memrep):
    monkeypatch.chdir(tmp_path)
    output = memrep("check", "--paper", "centre-bias", "--no-replay")[1]
    assert "the package's own" in output.splitlines()[-1]


def test_a_users_matplotlibrc_changes_no_figure(toy):
    Path("matplotlibrc").write_text("lines.linewidth: 7\naxes.grid: True\nsavefig.bbox: tight\nfont.family: serif\n")
    status, output = call(*MEMREP, "check", "--no-replay")
    assert status == 0, output


def test_windows_line_ends_change_nothing(toy, memrep):
    write_atomically(Path("paper_tables/power/faults.csv"), "fault\ncaught\n")
    seal_study(Project(toy), "power", {})
    for path in toy.rglob("*.*"):
        if path.is_file() and path.suffix != ".npz":
            path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    status, output = memrep("check")
    assert status == 0, output


def test_git_keeps_the_scripts_line_ends_whatever_the_user_has_set(tmp_path, program):
    git = [program("git"), "-c", "core.autocrlf=true", "-C", tmp_path]
    for name in ".gitattributes", "run":
        shutil.copy(ROOT / name, tmp_path)
    for command in ["init"], ["add", "."], ["checkout-index", "--all", "--prefix=copy/"]:
        assert call(*git, *command)[0] == 0
    assert b"\r" not in (tmp_path / "copy/run").read_bytes()


@pytest.mark.parametrize(("name", "value"), [("LEVEL", 0.95), ("DRAWS", 3000)])
def test_the_studies_go_stale_with_the_verdict_rule(name, value):
    script = f"""
from pathlib import Path
from types import SimpleNamespace
from memetic_replication.analysis import intervals
from memetic_replication.config.project import Project
from memetic_replication.gate.seals import broken_seals
intervals.{name} = {value}
project = Project(Path())
print(*broken_seals(project, [SimpleNamespace(name=name) for name in project.papers], {{}}), sep="\\n")
"""
    lines = call(sys.executable, "-c", script, cwd=ROOT)[1].splitlines()
    stale = "".join(line for line in lines if "the verdict rule has changed" in line)
    assert "power/summary.csv" in stale
    assert "calibration/mde-dc-de.csv" in stale
    assert "mutation" not in stale


def test_a_seal_of_the_last_release_stands_for_the_same_rule(toy):
    Path("paper_tables/seals.csv").write_text("file,sha256,inputs\npaper_tables/power/faults.csv,ab,cd\n")
    assert read_seals(Project(toy))["paper_tables/power/faults.csv"].rule == rule_digest()
