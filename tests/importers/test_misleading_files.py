"""Shapes of published files that invite a wrong reading. Each gives the right values, or advice that leads to them."""

import re
import shlex
import shutil
import warnings
from pathlib import Path

import openpyxl
import pytest
from support import rows

INPUTS = Path(__file__).parents[1] / "inputs"
CEC2005 = "--paper wang-cma --dimension 30"


def _resaved(separator, decimal_mark, encoding):
    def save(text):
        separated = re.sub(r" ?[,\t] ?|(?<=\d) (?=\d)", separator, text)
        return re.sub(r"(?<=\d)\.(?=\d)", decimal_mark, separated).replace("\n", "\r\n").encode(encoding)

    return save


SAVED = {
    "as it is": str.encode,
    "by a European spreadsheet": _resaved(";", ",", "utf-16"),
    "with tabs": _resaved("\t", ".", "utf-8-sig"),
    "on an old Windows": _resaved(",", ".", "cp1252"),
}


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")


@pytest.fixture(params=SAVED)
def run(request, memrep):
    """Runs a command on a copy of an input, whose text tables are saved in each way."""

    def call(command, name, options=""):
        if not Path(name).exists():
            (shutil.copytree if (INPUTS / name).is_dir() else shutil.copy)(INPUTS / name, name)
            for path in [*Path().rglob("*.csv"), *Path().rglob("*.txt")]:
                path.write_bytes(SAVED[request.param](path.read_text()))
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            return memrep(command, name, *shlex.split(options), "--output", "out")

    return call


def values(*labels):
    """As they were read, by the given columns."""
    found = {}
    for row in rows("out/values-as-read.csv"):
        found.setdefault(" ".join(row[label] for label in labels), []).append(float(row["value"]))
    return found


BY_ALGORITHM = "algorithm", "function"
READ = {
    "large-errors": ("", ("function", "evaluations used"), {"F6 200000": [2.5e8, 3.5e8, 6e8]}),
    "footnotes.tex": ("", ("algorithm",), {"Heron": [123, 0.7], "Stork": [450, 0.25]}),
    "bias-beside-values.csv": ("--subtract-bias", ("function",), {"F6": [12.5], "F16": [140]}),
    "optimum-column.md": ("--subtract-bias", ("statistic",), {"mean": [18.5, 522.5, 79.5], "best": [6, 215, 40]}),
    "runs-column.csv": ("", ("runs",), {"51": [1, 10.784, 500, 69.874]}),
    "err_std_by_function.csv": (
        "",
        ("algorithm", "statistic"),
        {"Heron std": [0.25, 1.5, 12.5], "Stork std": [0.5, 2.5, 7.5]},
    ),
    "names-like-measures.csv": (
        "",
        ("algorithm",),
        {
            name: [1.5 + k, 2.5 + k]
            for k, name in enumerate(
                ["Heron", "Success-History DE", "Time-Varying PSO", "Rank-DE", "Second-order PSO", "Stork-SR"]
            )
        },
    ),
    "pandas-pivot.tex": ("", ("algorithm",), {"Heron": [1.5e-3, 40], "Stork": [2.5, 35]}),
    "nan.csv": ("", BY_ALGORITHM, {"Heron F1": [1.5, 0.2], "Stork F1": [2.5, 0.3]}),
    "iterations.csv": ("", BY_ALGORITHM, {"Heron F1": [12.5, 9.5], "Stork F1": [22.5, 4.5]}),
    "indicators.csv": (
        "--where IndicatorName=Fitness",
        BY_ALGORITHM,
        {"Heron F1": [4.22, 8.743], "Heron F2": [6.374, 7.993]},
    ),
    "labelled-matrix": (
        "",
        (*BY_ALGORITHM, "dimension", "checkpoint"),
        {"Heron F5 10 1000": [35, 45, 25], "Heron F5 10 100000": [15, 2.5, 7.5]},
    ),
    "stacked-blocks.xlsx": (
        "",
        ("algorithm", "dimension", "runs"),
        {
            "Heron 30 51": [30.5, 32.5],
            "Stork 30 51": [31.5, 33.5],
            "Heron 50 51": [50.5, 52.5],
            "Stork 50 51": [51.5, 53.5],
        },
    ),
    "evals-250K.csv": ("", ("evaluations used",), {"250000": [1.5, 2.5], "1250000": [3.5]}),
    "folder-with-times": ("", BY_ALGORITHM, {"Heron F1": [1.5, 1.7], "Heron F2": [2.5, 2.1]}),
    "huge": ("", BY_ALGORITHM, {"Heron F7": [1e300, 1e300, 2e300]}),
    "unlabelled-rows_Dim_30.xlsx": (
        "--numbered-rows",
        ("algorithm", "statistic", "dimension"),
        {
            "Heron best 30": [1.5, 2.5, 3.5],
            "Stork best 30": [2.25, 3.25, 4.25],
            "Heron mean 30": [3, 5, 7],
            "Stork mean 30": [4.5, 6.5, 8.5],
        },
    ),
}
SAID = {
    "runs-column.csv": "std of 51 runs",
    "nan.csv": "left out: Heron on F2, Stork on F2",
    "folder-with-times": "Files not used: Heron_total_time.csv",
    "footnotes.tex": "Stork, F1, mean: 450 (row 3)",
}


@pytest.mark.parametrize("name", READ)
def test_the_values_are_read_rightly_and_their_own_table_reads_back(run, memrep, name):
    options, labels, wanted = READ[name]
    status, output = run("audit", name, options)
    assert (status, SAID.get(name, "") in output) == (0, True), output
    assert values(*labels) == wanted
    Path("out/values-as-read.csv").rename("again.csv")
    assert memrep("audit", "again.csv", "--output", "out")[0] == 0
    assert values(*labels) == wanted


@pytest.mark.parametrize(
    ("command", "name", "options", "cause", "advice"),
    [
        ("compare", "suite-column.csv", CEC2005, "says CEC 2017", "--assume-suite"),
        ("compare", "named-functions.csv", CEC2005, "F1 is Bent Cigar, and the suite's is Sphere", "--assume-suite"),
        ("compare", "bias-beside-values.csv", CEC2005, "gives each function's optimum", "--subtract-bias"),
        ("audit", "unlabelled-rows_Dim_30.xlsx", "", "nothing names the functions", "--numbered-rows"),
        ("audit", "indicators.csv", "", "'IndicatorName' tells them apart", "--where IndicatorName=Fitness"),
    ],
)
def test_a_refusal_gives_advice_that_works(run, command, name, options, cause, advice):
    status, output = run(command, name, options)
    assert (status, cause in output, advice in output) == (2, True, True), output
    assert run(command, name, f"{options} {advice}")[0] == 0


def test_cocos_format_is_named(memrep):
    status, output = memrep("audit", INPUTS / "coco")
    assert (status, "COCO's format" in output, "cocopp" in output) == (2, True, True)


def test_a_least_value_beside_the_best_is_the_optimum(memrep):
    options = ["--paper", "mde-dc", "--subtract-bias", "--statistic", "best", "--output", "out"]
    assert memrep("compare", INPUTS / "optimum-column.md", *options)[0] == 0
    assert [float(row["optimum-column"]) for row in rows("out/comparison.csv")] == [6, 215, 40]


def test_runs_over_the_budget_are_named_and_tested_exactly(run):
    status, output = run("compare", "over-budget", "--paper wang-cma")
    assert (status, "200,000 evaluations exceed the paper's 100,000" in output) == (0, True), output
    assert "suite: taken to be CEC 2005\n  functions: F1 Sphere" in output
    assert list(rows("out/comparison-functions.csv")[0].values())[2:] == ["0.00061 −"]


def test_runs_far_short_of_the_budget_are_named_unless_they_reached_the_optimum(memrep):
    Path("mine.csv").write_text("function,run,nfev,error\nF1,1,100,5.5\nF1,2,300000,2.5\nF1,3,90,0\n")
    output = memrep("compare", "mine.csv", *CEC2005.split())[1]
    assert "1 of the 3 results of mine stop short of the budget" in output
    assert "100 of 300,000 evaluations" in output


TABLE = "function,mean\nF1,1.5\nF2,2.5\n"
LATEX = "\\begin{tabular}{lr} Function & Mean \\\\ F1 & 1.5 \\\\ F2 & 2.5 \\\\ \\end{tabular}"
MARKDOWN = "|function|mean|\n|-|-|\n|F1|1.5|\n|F2|2.5|\n"


@pytest.mark.parametrize(
    ("name", "content", "sign"),
    [
        ("cec14_results.csv", TABLE, "says CEC 2014"),
        ("CEC-2022/mine.csv", TABLE, "says CEC 2022"),
        ("mine.csv", f"Results on CEC'17\n{TABLE}", "says CEC 2017"),
        ("mine.csv", f"# bbob, 15 instances\n{TABLE}", "says BBOB"),
        ("mine.tex", f"\\begin{{table}}{LATEX}\\caption{{Errors on CEC~2013}}\\end{{table}}", "says CEC 2013"),
        ("mine.md", f"# CEC 2020\n\n{MARKDOWN}", "says CEC 2020"),
        ("mine.csv", "Benchmark,Function,Mean\nCEC2014,F1,1.5\nCEC2014,F2,2.5\n", "says CEC 2014"),
        ("mine.csv", "No.,Name,Mean\n1,Sphere,1.5\n2,Schwefel 2.22,2.5\n", "F2 is Schwefel 2.22"),
        ("mine.csv", "function,mean\nF1 (Rotated Elliptic),1.5\n", "the suite's is Sphere"),
        ("mine.csv", f"{TABLE}F30,3.5\n", "row 4: 'F30' names no function"),
        ("mine.csv", "function,optimum,mean error\nF1,100,1.5\n", "optimum 100, and the suite's -450"),
    ],
)
def test_any_sign_of_another_suite_is_refused_until_the_user_insists(memrep, name, content, sign):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(content)
    status, output = memrep("audit", name, "--paper", "wang-cma")
    assert (status, sign in output, "leave out --paper" in output) == (2, True, True), output
    status, output = memrep("audit", name, "--paper", "wang-cma", "--assume-suite")
    assert (status, "at your word" in output, ", mean: 1.5 " in output) == (0, True, True), output


def test_a_sheet_of_notes_may_name_the_suite(memrep):
    workbook = openpyxl.Workbook()
    workbook.active.append(["All results are on the CEC 2017 suite."])
    results = workbook.create_sheet("results")
    for line in TABLE.splitlines():
        results.append(line.split(","))
    workbook.save("mine.xlsx")
    assert "says CEC 2017" in memrep("audit", "mine.xlsx", "--paper", "wang-cma")[1]


@pytest.mark.parametrize(
    ("paper", "content", "options"),
    [
        ("wang-cma", f"CEC 2005 results\n{TABLE}", ""),
        ("wang-cma", "function,mean\nF3: Shifted Rotated High Conditioned Elliptic,1\nF7 (multimodal),2\n", ""),
        ("wang-cma", "function,mean\nF14 Expanded Schaffer's F6,1\nF15 Hybrid Composition 1,2\nF7 Griewangk,3\n", ""),
        ("wang-cma", "suite,function,mean\ncec2005,F1,1\ncec2017,F1,2\ncec2017,F30,2\n", "--where suite=cec2005"),
        ("ihdels", f"CEC 2015 LSGO competition\n{TABLE}", ""),
        ("mde-dc", f"CEC 2008\n{TABLE}", ""),
    ],
)
def test_the_papers_own_suite_is_no_such_sign(memrep, paper, content, options):
    Path("mine.csv").write_text(content)
    status, output = memrep("audit", "mine.csv", "--paper", paper, *options.split())
    assert status == 0, output


@pytest.mark.parametrize(
    ("last", "options", "wanted"),
    [
        ("300 300 400", "", [300, 300, 400]),
        ("200000 200000 200000", "--last-row errors", [2e5] * 3),
        ("200012 200031 200007", "", None),
        ("200012 200031 200007", "--last-row evaluations", [4e9, 5e9, 3e9]),
    ],
)
def test_a_matrixs_last_row_is_not_guessed_at(memrep, last, options, wanted):
    Path("Heron_6_10.txt").write_text(f"9e9 8e9 7e9\n4e9 5e9 3e9\n{last}\n")
    status, output = memrep("audit", "Heron_6_10.txt", *options.split(), "--output", "out")
    if wanted:
        assert values("function") == {"F6": wanted}
    else:
        assert (status, "--last-row" in output) == (2, True)


def test_a_measure_of_a_named_algorithm_is_still_left_out(memrep):
    Path("mine.csv").write_text("function,DE,PSO,Time DE,Time PSO,PSO-SR,Wall clock time,CPU-Time\nF1,1,2,3,4,5,6,7\n")
    assert memrep("audit", "mine.csv", "--output", "out")[0] == 0
    assert values("algorithm") == {"DE": [1], "PSO": [2]}


def test_filters_on_one_column_add_up_and_those_on_two_narrow(memrep):
    Path("mine.csv").write_text("function,np,mean\nF1,50,1\n,100,2\nF2,50,3\n,100,4\nF3,50,5\nF4,50.0,6\n")
    filters = "--where np=50 --where function=F2 --where 1=f4 --where function=F3 --where function!=F3"
    assert memrep("audit", "mine.csv", *filters.split(), "--output", "out")[0] == 0
    assert values("function") == {"F2": [3], "F4": [6]}
    assert "'np' has 50, 100, 50.0" in memrep("audit", "mine.csv", "--where", "np=7")[1]
    assert "it has function, np, mean" in memrep("audit", "mine.csv", "--where", "size=7")[1]


def means():
    """Of the comparison, by the algorithm. Their columns follow the function's."""
    table = rows("out/comparison.csv")
    headings = list(table[0])
    return {name: [float(row[name]) for row in table] for name in headings[headings.index("Function") + 1 :]}


COMPARED = {
    "equal-means.csv": {"Heron": [0.15, 0.3], "Stork": [0.15, 0.3]},
    "name-in-two-cases.csv": {"Heron": [4, 20], "Stork": [3, 40]},
    "label-in-the-middle.tex": {"Heron": [4, 20], "Stork": [6, 30]},
    "lowered-deviation.tex": {"Heron": [0.25, 7, 12], "Stork": [0.4, 6, 18]},
    "two-line-cells.tex": {"Heron": [0.25, 7, 12], "Stork": [0.4, 6, 18]},
    "name-in-the-corner.xlsx": {"Heron": [2, 12], "Stork": [5, 21]},
    "same-name": {"Heron": [3, 20], "Stork": [6, 40]},
}


@pytest.mark.parametrize("name", COMPARED)
def test_the_right_means_are_compared(run, name):
    status, output = run("compare", name)
    assert status == 0, output
    assert means() == COMPARED[name]


@pytest.mark.parametrize(
    ("name", "options", "advice", "wanted"),
    [
        ("settings-column.tex", "", "--column M=ignore", ["Heron", "Stork"]),
        ("algorithm-named-D.csv", "", " ".join(f"--column {name}=results" for name in "ABCD"), list("ABCD")),
        (
            "evaluation-column.csv",
            "--higher-is-better",
            "--column Evaluation=error --column Nodes=function",
            {"Heron": [32, 48], "Stork": [25, 41]},
        ),
        ("other-language", "", "--column moyenne=mean", {"heron": [1.5, 2.5, 3.5], "stork": [2.5, 4.5, 6.5]}),
        ("two-measures.csv", "--higher-is-better", "--column accuracy=error", ["Heron", "Stork"]),
    ],
)
def test_a_doubt_names_the_flags_that_settle_it(run, name, options, advice, wanted):
    _, output = run("compare", name, options)
    assert advice in output.replace("HEADING", "accuracy")
    status, output = run("compare", name, f"{options} {advice}")
    assert status == 0, output
    assert (means() if isinstance(wanted, dict) else list(means())) == wanted


def test_a_column_that_equals_the_optima_is_noticed_whatever_it_is_called(run):
    status, output = run("compare", "optimum-by-its-values.csv", "--paper wang-cma")
    assert status == 2
    assert "--subtract-bias" in output
    assert run("compare", "optimum-by-its-values.csv", "--paper wang-cma --subtract-bias")[0] == 0
    assert next(iter(values("algorithm").values())) == [8.5, 185, 500]


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("padding-rows.csv", "", "row 5 has no label"),
        ("floor-negative.csv", "--floor 1e-8", "leave --floor out"),
        ("point-and-value.xlsx", "", "hold lists"),
    ],
)
def test_what_would_be_ranked_wrongly_is_refused(run, name, options, cause):
    status, output = run("compare", name, options)
    assert status == 2
    assert cause in output


@pytest.mark.parametrize(
    ("command", "name", "options", "said"),
    [
        ("compare", "equal-differences.csv", "--higher-is-better", r"0\.0859\s+0\.69"),
        ("compare", "equal-means.csv", "", r"rank +1\.50 +1\.50"),
        ("compare", "two-measures.csv", "--higher-is-better", "under 'precision'"),
        ("compare", "name-in-two-cases.csv", "", "HERON and Heron"),
        ("compare", "diagram-disagrees.csv", "", "Nemenyi"),
        ("audit", "summary-rows.csv", "", "no results: Best"),
        ("audit", "thirty-runs.csv", "", r"we assumed 25.*--runs"),
        ("audit", "thirty-runs.csv", "--runs 30", "0 contradictions and 0 questions"),
    ],
)
def test_what_the_output_must_say(run, command, name, options, said):
    status, output = run(command, name, options)
    assert status == 0, output
    assert re.search(said, output), output


def test_text_that_is_not_unicode_gets_a_note_like_any_other(memrep):
    status, output = memrep("compare", INPUTS / "windows-text.csv", "--output", "out")
    assert status == 0
    assert "Windows-1252" in output
    assert "WARNING" not in output
    assert list(means()) == ["Héron", "Stork"]


def test_an_output_never_overwrites_an_input(memrep):
    shutil.copy(INPUTS / "equal-means.csv", "comparison.csv")
    status, output = memrep("compare", "comparison.csv", "--output", ".")
    assert status == 2
    assert "--output" in output
    assert Path("comparison.csv").read_bytes() == (INPUTS / "equal-means.csv").read_bytes()


@pytest.mark.parametrize(("alpha", "totals"), [(0.01, "1/0/0"), (0.005, "0/1/0")])
def test_alpha_sets_the_level(memrep, alpha, totals):
    """Five runs that all beat five others give p = 2 / 252."""
    runs = [f"truss,{run},{run},{run + 10}" for run in range(1, 6)]
    Path("runs.csv").write_text("\n".join(["problem,run,Heron,Stork", *runs]))
    status, output = memrep("compare", "runs.csv", "--alpha", alpha, "--output", "out")
    assert status == 0, output
    assert totals in output


def test_no_p_value_prints_as_zero(memrep):
    Path("many.csv").write_text("problem,Heron,Stork\n" + "".join(f"p{k}x,{k},{2 * k}\n" for k in range(1, 2000)))
    status, output = memrep("compare", "many.csv", "--output", "out")
    assert status == 0, output
    assert all(row["p"].startswith("<") for row in rows("out/comparison-tests.csv"))
