import re
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from support import ROOT, TOY_CONFIG, TOY_TABLE, edit, run_everything

from memetic_replication.config.project import Project
from memetic_replication.files import write_atomically
from memetic_replication.gate.agreement import departures
from memetic_replication.gate.svg_compare import same_drawing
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
}


def test_an_untouched_project_passes_unless_strict(toy, memrep):
    assert memrep("check") == (0, "No drift (8 recorded cells, 8 verdicts, 8 runs executed again, 14 witnesses).\n")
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


def test_where_blas_differs_runs_are_equal_until_its_first_call_and_bounded_after_it():
    project = Project(ROOT)
    cells = [cell for cell in project.cells_of("ihdels") if cell.id.series == "ihdels"]
    recorded = {cell.name: load_runs(project.record_path(cell.id)) for cell in cells}

    def named(factor, start, blas="another", chosen=recorded):
        """The cells that fail, if the chosen ones' errors are multiplied from evaluation `start` on."""
        new = {
            name: replace(
                runs.first(1),
                errors=runs.errors[:1] * np.where((runs.checkpoints >= start) & (name in chosen), factor, 1),
                environment=runs.environment | ({"blas": blas} if blas else {}),
                exact_until=1000,
            )
            for name, runs in recorded.items()
        }
        return [name for name, _ in departures(new, recorded)]

    one = ["ihdels/ihdels/f09-d1000"]
    assert named(1 + 1e-9, 1001, blas=None)
    assert not named(1 + 1e-9, 1001)
    assert named(1 + 1e-9, 900, chosen=one) == named(3, 2000, chosen=one) == named(30, 10**6, chosen=one) == one
    assert not named(3, 10**6, chosen=one)
    assert named(8, 10**6)
