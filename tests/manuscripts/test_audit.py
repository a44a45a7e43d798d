"""`memrep audit` on invented manuscripts, some honest and some with planted faults."""

import re
import shutil
from pathlib import Path

import pytest
from support import ROOT, edit

MANUSCRIPTS = ROOT / "tests" / "inputs" / "manuscripts"
# The runs that each states, and words of each of its findings
FINDINGS = {
    "1-wide.tex": (30, []),
    "2-summary.md": (None, []),
    "3-wide.csv": (25, ["Contradiction.*Avocet's marks count 1/0/7", "Contradiction.*On F1.*Skerry"]),
    "4-stacked.csv": (30, ["Question.*Kelpie's mean on F4", "Question.*Whin on F3", r"Question.*sum to 10\.50"]),
    "5-summary.md": (None, ["Contradiction.*Dunlin.*408", r"Question.*Wrack.*0\.3"]),
    "6-rival.md": (51, ["Question.*11 of 12 functions.*L-SHADE"]),
}


@pytest.fixture(autouse=True)
def _among_the_manuscripts(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(MANUSCRIPTS, tmp_path / "manuscripts"))


def findings(output):
    return re.findall(r"^(?:Contradiction|Question): .*", output, re.MULTILINE)


@pytest.mark.parametrize("name", FINDINGS)
@pytest.mark.parametrize("gives_the_runs", [False, True])
def test_each_manuscript_gets_exactly_its_findings(memrep, name, gives_the_runs):
    runs, wanted = FINDINGS[name]
    status, output = memrep("audit", name, *(["--runs", runs] if runs and gives_the_runs else []))
    assert len(findings(output)) == len(wanted), output
    for pattern, found in zip(wanted, findings(output), strict=True):
        assert re.match(pattern, found)
        assert name in found
    contradictions = sum(pattern.startswith("Contradiction") for pattern in wanted)
    assert re.findall(r"\d+", output.splitlines()[-1]) == [str(contradictions), str(len(wanted) - contradictions)]
    assert status == int(contradictions > 0)


@pytest.mark.parametrize(("separator", "encoding"), [(";", "utf-16"), ("\t", "utf-8-sig")])
def test_other_separators_and_encodings_give_the_same_findings(memrep, separator, encoding):
    _, before = memrep("audit", "3-wide.csv")
    caption, table = Path("3-wide.csv").read_text().split("\n", 1)
    Path("3-wide.csv").write_text(f"{caption}\n{table.replace(',', separator)}", encoding=encoding)
    assert findings(memrep("audit", "3-wide.csv")[1]) == findings(before)


def test_marks_are_not_set_against_standard_errors(memrep):
    edit("3-wide.csv", "standard deviation", "standard error")
    _, output = memrep("audit", "3-wide.csv")
    assert "Skerry" not in "".join(findings(output))
    assert "no standard deviations" in output


def test_an_unexplained_spread_gives_only_a_question(memrep):
    edit("3-wide.csv", " ± standard deviation", "")
    _, output = memrep("audit", "3-wide.csv")
    assert re.search("^Question.*Skerry", output, re.MULTILINE)


def test_the_totals_of_a_table_that_continues_are_not_checked(memrep):
    edit("3-wide.csv", "Mean error", "(Continued.) Mean error")
    _, output = memrep("audit", "3-wide.csv")
    assert "marks count" not in output
    assert "continue elsewhere" in output


def test_totals_in_another_order_give_only_a_question(memrep):
    edit("1-wide.tex", "6/2/0", "6/0/2")
    status, output = memrep("audit", "1-wide.tex")
    assert status == 0
    assert "order of the label" in output


@pytest.mark.parametrize(("ranks", "kind"), [("3.00,1.00,2.00", "Contradiction"), ("1.10,1.90,3.00", "Question")])
def test_an_average_rank_that_the_means_rule_out(memrep, ranks, kind):
    rows = [f"F{function},1.00 (0.01),2.00 (0.01),3.00 (0.01)" for function in range(1, 6)]
    table = ["Mean error (standard deviation)", "Function,Heron,Stork,Crane", *rows, f"Average rank,{ranks}"]
    Path("ranks.csv").write_text("\n".join(table))
    assert findings(memrep("audit", "ranks.csv")[1])[0].startswith(f"{kind}: ranks.csv, row 8: Heron")


def test_errors_are_not_taken_for_values_because_they_pass_negative_optima(memrep):
    rows = [f"F{function},1.00 (0.10),2.00 (0.10)" for function in range(1, 12)]
    Path("isda.csv").write_text("\n".join(["ISDA 2009 with 25 runs", "Function,Heron,Stork", *rows]))
    assert findings(memrep("audit", "isda.csv")[1]) == []


@pytest.mark.parametrize("runs", ["", ", 10 to 30 runs"])
def test_without_one_number_of_runs_it_says_what_it_left_out(memrep, runs):
    edit("4-stacked.csv", ", 30 runs", runs)
    _, output = memrep("audit", "4-stacked.csv")
    assert "Whin on F3" not in output
    assert re.search("Not checked.*--runs", output)


def test_a_rival_is_not_judged_without_its_budget(memrep):
    edit("6-rival.md", "100,000 evaluations, ", "")
    _, output = memrep("audit", "6-rival.md")
    assert findings(output) == []
    assert re.search("Not checked.*L-SHADE", output)
