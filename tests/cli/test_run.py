"""`memrep run`: one number, one run and one what-if."""

import json
import re
from pathlib import Path

import pytest
from support import DEPARTURES, ROOT, TOY_CONFIG, TOY_TABLE, edit, print_table, recorded_runs, succeed

from memetic_replication.config.project import Project
from memetic_replication.plan.papers import plan_paper
from memetic_replication.runs.runner import uses_blas

P_VALUES = """tables:
  2:
    caption: p-values
    rows: [dimension]
    columns: algorithm
    fixed: {statistic: p_value}
    tests: {mts-ls1 vs de: {continuity_correction: false, truncated: false}}"""


def line_of(statistic, output):
    return next(line for line in output.splitlines() if line.startswith(statistic)).split()


def test_a_cell_stands_beside_the_record_and_the_paper(toy, memrep):
    status, output = memrep("run", "sixth/de/f04-d10")
    assert status == 0
    _, now, recorded, printed, verdict, _ = line_of("mean", output)
    assert now == recorded
    assert printed == "1.0e-03"
    assert verdict == "worse"
    assert "Identical to the record" in output


def test_one_run_stands_beside_the_same_recorded_run(toy, memrep):
    _, output = memrep("run", "sixth/de/f04-d10", "--seed", 7)
    seventh = f"{recorded_runs(Project(toy), 'sixth/de/f04-d10').at()[6]:.4e}"
    assert line_of("final error", output)[2:] == [seventh, seventh]
    assert "no such runs" in memrep("run", "sixth/de/f04-d10", "--seed", 26)[1]


def test_every_printed_number_of_a_cell_is_shown_also_those_of_other_publications(memrep, monkeypatch):
    monkeypatch.chdir(ROOT)
    _, output = memrep("run", "wang-cma/ipop-cma-es/f06-d10", "--evaluations", 10_000)
    assert re.search(r"mean .* 1\.17e\+1 +better", output)


def test_runs_that_stop_at_a_printed_checkpoint_equal_the_record(memrep, monkeypatch):
    monkeypatch.chdir(ROOT)
    project, by_method = Project(ROOT), {}
    for name in project.with_a_page:
        for table in plan_paper(project, name).all_tables.values():
            for binding in (binding for number in table.numbers for binding in number.bindings.values()):
                if binding.read_at < binding.cell.settings.end and not uses_blas(binding.cell.settings):
                    by_method.setdefault(binding.cell.settings.method, binding)
    assert {"mos", "ipop-cma-es", "jso", "l-srtde"} <= by_method.keys()
    for binding in by_method.values():
        _, output = memrep("run", binding.cell.name, "--runs", 2, "--evaluations", binding.read_at)
        assert "Identical to the record" in output


def test_a_what_if_is_judged_beside_the_record_and_changes_no_file(toy, memrep):
    before = {path: path.read_bytes() for path in toy.rglob("*") if path.is_file()}
    status, output = memrep("run", "sixth/de/f04-d10", "--set", "population=400", "--set", "scale=0.9")
    assert status == 0
    _, what_if, recorded, *_ = line_of("mean", output)
    assert float(what_if) > float(recorded)
    assert "what-if, with population=400, scale=0.9" in output
    assert {path: path.read_bytes() for path in toy.rglob("*") if path.is_file()} == before


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--set populaton=40", "did you mean population"),
        ("--set population=1", "greater than or equal to"),
        ("--set crossover=uniform", "binomial"),
        ("--set population", "NAME=VALUE"),
        ("--evaluations 6000", "end at 5,000"),
    ],
)
def test_a_mistake_gets_what_is_valid(toy, memrep, options, words):
    status, output = memrep("run", "sixth/de/f04-d10", *options.split())
    assert status == 2
    assert words in output


@pytest.mark.slow
def test_each_dialogs_command_prints_the_number_that_it_shows(toy, memrep):
    """Among them are checkpoints, as-run numbers and a p-value."""
    edit(TOY_CONFIG, "tables:", DEPARTURES)
    edit(TOY_CONFIG, "tables:", P_VALUES)
    TOY_TABLE.with_name("table-2.csv").write_text("Dimension,LS1 vs DE\n10,0.0340\n")
    print_table(toy, "de+as-run", "mts-ls1")
    assert memrep("record")[0] == 0
    succeed("results/builds/record/paper-sixth.html")
    page = Path("results/builds/record/paper-sixth.html").read_text()
    entries = json.loads(re.search(r'id="views">(.*?)</script>', page)[1])["entries"]
    shown = {}
    for entry in entries.values():
        for reading in entry.keys() & {"as-written", "as-run"}:
            shown[entry[reading]["command"]] = dict(entry[reading]["facts"])["Ours"].partition(",")[0]
    for sort in "--evaluations 2000", "de+as-run/", "--reading as-run":
        assert any(sort in command for command in shown)
    for command, number in shown.items():
        status, output = memrep(*command.split()[1:])
        assert status == 0, output
        assert number in output, command
