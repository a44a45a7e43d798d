import pytest
from support import TOY_CONFIG, TOY_TABLE, edit, snakemake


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
    ],
)
def test_a_mistake_is_one_line_with_file_key_and_remedy(toy, memrep, old, new, words):
    edit(TOY_CONFIG, old, new)
    status, output = memrep("check")
    assert (status, output.count("\n")) == (2, 1)
    assert all(word in output for word in [str(TOY_CONFIG), *words]), output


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
