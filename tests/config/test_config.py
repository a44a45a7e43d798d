import sys
from pathlib import Path

import pytest
from support import ROOT, TOY_CONFIG, TOY_TABLE, call, edit, snakemake

from memetic_replication.algorithms.registry import load_method
from memetic_replication.config.project import Project
from memetic_replication.plan.papers import plan_paper

A_VARIANT_OF_DE = "variants: {small: {algorithms: [de], functions: [1], parameters: {population: 9}, note: Small}}\n"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("seeds:", "seds:", ["seds", "did you mean seeds"]),
        ("  mts-ls1:", "  mts-ls9:", ["algorithms.mts-ls9", "did you mean mts-ls1"]),
        (
            "crossover_rate:",
            "crosover_rate:",
            ["algorithms.de.parameters.crosover_rate", "did you mean crossover_rate"],
        ),
        ("value: 0.9", "value: 1.9", ["parameters.crossover_rate", "1.9", "less than or equal to 1"]),
        ("basis: stated", "basis: guessed", ["basis", "'assumed'"]),
        ("suite: classic", "suite: clasic", ["suite", "did you mean classic"]),
        ("[1, 2, 3, 4]", "[1, 2, 3, 5]", ["functions", "unknown value 5", "choose from"]),
        ("[10]", "[1]", ["dimensions", "2 to"]),
        ("rivals: [mts-ls1]", "rivals: [ls]", ["claims.de-wins", "unknown value ls"]),
        ("runs: 25", "runs: 25\nruns: 30", ["line", "runs is given twice"]),
        ("runs: 25", "runs: [", ["line", "bad YAML"]),
        ("tables:", "departures: {d: {text: T, source: S, basis: guessed}}\ntables:", ["departures.d.basis", "fitted"]),
        (
            "tables:",
            "departures: {d: {text: T, source: S, basis: fitted, undo: [{seeds: 3}]}}\ntables:",
            ["seeds", "9"],
        ),
        ("rows: [function]", "rows: [dimension]", ["tables.1", "nothing gives the function"]),
        ("check: wins", "check: wins, threshold: 0.1", ["claims.de-wins", "takes no threshold"]),
        ("kind: convergence", "kind: initialisation", ["figures.convergence", "its first population"]),
        ("runs: 25", "runs: 25\ncontrols_from: [seventh]", ["controls_from", "unknown value seventh"]),
        (
            "tables:",
            "summaries: {table-1: {kind: success, caption: C, entrants: [de]}}\ntables:",
            ["summaries.table-1", "would overwrite", "tables.1"],
        ),
        (
            "tables:",
            f"{A_VARIANT_OF_DE}comparisons: {{c: {{caption: C, entrants: [de, mts-ls1+small]}}}}\ntables:",
            ["comparisons.c.entrants", "small does not apply to mts-ls1"],
        ),
        (
            "tables:",
            f"{A_VARIANT_OF_DE}comparisons: {{c: {{caption: C, entrants: [de, de+small]}}}}\ntables:",
            ["comparisons.c.entrants", "de+small has no as-written runs on F2"],
        ),
    ],
)
def test_a_mistake_is_one_line_with_file_key_and_remedy(toy, memrep, old, new, words):
    edit(TOY_CONFIG, old, new)
    status, output = memrep("check")
    assert (status, output.count("\n")) == (2, 1)
    assert all(word in output for word in [str(TOY_CONFIG), *words]), output


@pytest.mark.parametrize("label", ["DE+LS", "DE+"])
def test_a_printed_label_is_not_taken_for_its_first_part(toy, memrep, label):
    edit(TOY_TABLE, ",DE,", f",{label},")
    status, output = memrep("check")
    assert (status, f"{TOY_TABLE}, row 1: '{label}' names no algorithm" in output) == (2, True), output


def test_a_half_written_config_does_not_concern_minimize(toy):
    (toy / "config/papers/seventh.yaml").write_text("title: [")
    script = "from memetic_replication import *\n"
    script += "print(minimize(benchmark('classic', 1, 3), method='mts-ls1', budget=9).nfev)"
    assert call(sys.executable, "-c", script) == (0, "9\n")


def test_a_users_paper_takes_controls_from_ours_and_gives_them_none(tmp_path, memrep):
    assert memrep("init", tmp_path)[0] == 0
    (tmp_path / "paper_tables/published/mine").symlink_to("imde")
    config = (tmp_path / "config/papers/imde.yaml").read_text()
    (tmp_path / "config/papers/mine.yaml").write_text(config.replace("controls_from: []\n", ""))
    project = Project(tmp_path)
    assert plan_paper(project, "mine").control_papers == ["imde", "baselines-classic"]
    assert plan_paper(project, "imde").control_papers == []


def test_the_defaults_of_minimize_are_the_first_papers_values():
    project, seen = Project(ROOT), set()
    for paper in (project.papers | project.baselines).values():
        for key, algorithm in paper.algorithms.items():
            if (name := paper.method_of(key)) not in seen:
                seen.add(name)
                method = load_method(name)
                configured = method.parameters(**{option: c.value for option, c in algorithm.parameters.items()})
                assert method.parameters(**method.defaults) == configured, name


def test_a_mistake_stops_the_workflow_before_any_run(toy):
    edit(TOY_CONFIG, "value: 0.9", "value: 1.9")
    status, output = snakemake("--cores", "1")
    assert status != 0
    assert "config/papers/sixth.yaml: algorithms.de.parameters.crossover_rate" in output
    assert "Traceback" not in output
    assert not (toy / "results" / "work").exists()


def test_a_published_table_may_be_saved_by_a_european_spreadsheet(toy, memrep):
    text = TOY_TABLE.read_text().replace(",", ";").replace(".", ",").replace("e-", "E\u2212")
    TOY_TABLE.write_text(f"Table 1\r\n\r\n{text}", "utf-16")
    status, output = memrep("check", "--no-replay")
    assert status == 1
    assert [line.split(":")[0] for line in output.splitlines()[:-1]] == [
        "paper_tables/regenerated/sixth/table-1-diff.md"
    ]


def test_filling_a_lost_number_in_gives_it_a_verdict(toy, memrep):
    for old, new, verdict in ("F3,1.0e+01", "F3,", "unpublished"), ("F3,", "F3,1e9", "better"):
        edit(TOY_TABLE, old, new)
        assert memrep("record")[0] == 0
        rows = (toy / "results" / "verdicts.csv").read_text().splitlines()
        assert f",{verdict}," in next(row for row in rows if "1/f3/de" in row)


def test_a_project_of_ones_own_reads_none_of_our_config(toy, memrep, monkeypatch):
    read, paths = Path.read_bytes, []
    monkeypatch.setattr(Path, "read_bytes", lambda path: paths.append(path.resolve()) or read(path))
    edit(TOY_CONFIG, "algorithms:", "controls_from: [imde]\nalgorithms:")
    assert memrep("check", "--no-replay")[0] == 0
    assert TOY_CONFIG.resolve() in paths
    assert not [path for path in paths if path.is_relative_to(ROOT / "config")]


def test_an_algorithm_is_drawn_with_the_line_that_its_config_gives(toy, memrep):
    edit(TOY_CONFIG, "label: DE", "label: DE\n    line: {colour: '#123456', dashes: [4, 1]}")
    assert memrep("record")[0] == 0
    assert "stroke: #123456" in Path("figures/sixth/convergence.svg").read_text()
