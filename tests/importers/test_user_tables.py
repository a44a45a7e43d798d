import io
import tracemalloc
import zipfile
from pathlib import Path

import openpyxl
import pytest
from support import rows

from memetic_replication.analysis.user_results import entries as entries_of
from memetic_replication.errors import UserError
from memetic_replication.importers.hints import Hints
from memetic_replication.importers.sheets import SIZE_LIMIT
from memetic_replication.importers.user_tables import read_user_table
from memetic_replication.problems.suites import SUITES

INPUTS = Path(__file__).parents[1] / "inputs"
CLEAN = "function,mean\nF1,5.23e-14\nF3,1234.5\nF11,0\n"
MEANS = {1: 5.23e-14, 3: 1234.5, 11: 0}


@pytest.fixture
def read(tmp_path):
    def entries(content, name="mine.csv", **hints):
        if content is not None:
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return list(entries_of(read_user_table([tmp_path / name], SUITES["isda2009"], Hints(**hints))))

    return entries


def means(entries, **wanted):
    chosen = [e for e in entries if e.statistic == "mean" and all(getattr(e, k) == v for k, v in wanted.items())]
    return {entry.function: entry.printed.value for entry in chosen}


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be")),
        f"Résultats\n\n{CLEAN}".encode("cp1252"),
        CLEAN.replace("\n", "\r\n,\r\n"),
        CLEAN.replace(",", "\t"),
        "sep=;\nFunction;Mean\nf_1;5,23E-14\nf03;1.234,5\n11;0\n",
        'Fun,Average\n1,"5,23E-14"\n3,"1234,5"\n11,0\n',
        'function,mean\nShifted Sphere,5.23 e\u221214\nrosenbrock,"1,234.5"\nSchaffer,0.0\n',
        "My results, final\nfunction,mean,seconds\nF1,5.23e-14,3\nF3,1234.5,4\nF11,0,5\nF2,n/a,\n",
        ",mean\nF1,5.23e-14\nF3,1234.5\nF11,0\n",
        ",F1,F3,F11\nMean,5.23e-14,1234.5,0\nStd,1,1,0\n",
        "F1,F3,F11\n5.23e-14,1234,0\n5.23e-14,1235,0\n",
        "function,run 1,run 2\nF1,5.23e-14,5.23e-14\nF3,1234,1235\nF11,0,0\n",
        "seed,function,error\n1,F1,5.23e-14\n1,F3,1234\n2,F3,1235\n1,F11,0\n",
        "function   mean\nShifted Sphere   5.23e-14\nF3   1234.5\nF11  0\n",
        "function mean\nF1 5,23e-14 ± 1,0\nF3 1234,5 ± 2,0\nF11 0 ± 0\n",
        "function,Mean (Std)\nF1,5.23e-14 (1e-15) +\nF3,1234.5(2.5)=\nF11,0 (0)\nMean rank,1.5\nw/t/l,2/1/0\n",
        "function,Alpha\nF1,5.23e-14\n,(1e-15)\nF3,1234.5\n,(2.5)\nF11,0\n,(0.0)\n",
        ",function,seed,best_fitness,time\n0,1,7,5.23e-14,3\n1,3,7,1234,4\n2,3,8,1235,5\n3,11,7,0,6\n",
        "function,error,time\nF1,5.23e-14,0.31\nF3,1234,0.42\nF3,1235,0.53\nF11,0,0.64\n",
        ",F1,F3,F11\nRun 1,5.23e-14,1234,0\nRun 2,5.23e-14,1235,0\nMean,9,9,9\nTime,1,1,1\n",
        "|F|**mean**|\n|-|-:|\n|$f_{1}$|**5.23×10<sup>-14</sup>**|\n|F3|1234.5|\n|F11|_0_|\n",
        r"""\begin{table}\caption{A & B} % results
        \begin{tabular}{@{}l|c@{}} \hline Func. & \textbf{Mean} \\ \hline
        $F_{1}$ & $\mathbf{5.23 \times 10^{-14}}^{\dagger}$ \\ $f_3$ & \cellcolor{gray!20}\num{1234.5} $\pm$ 1 \\[2pt]
        F11 & {\bf 0} \\ \midrule Rank & 1.2 \\ \end{tabular}\end{table}""",
        "function,statistic,value\nF1,mean,5.23e-14\n,best,0\nF3,mean,1234.5\nF11,mean,0\n",
    ],
)
def test_each_way_of_saving_gives_the_clean_result(read, content):
    assert means(read(content)) == MEANS


def test_a_workbook_gives_the_clean_result(read, tmp_path):
    workbook = openpyxl.Workbook()
    for row in ["Results"], [], [None, "Function", "Mean"], *([None, *pair] for pair in MEANS.items()):
        workbook.active.append(row)
    workbook.save(tmp_path / "mine.xlsx")
    assert means(read(None, "mine.xlsx")) == MEANS


def test_headings_may_be_algorithms_or_dimensions(read):
    assert means(read("function,Mine,L-SHADE\nF1,1,2\nF2,3,4\n"), algorithm="L-SHADE") == {1: 2, 2: 4}
    assert means(read("algorithm,F1,F2\nMine,1,3\nOther,2,4\n"), algorithm="Other") == {1: 2, 2: 4}
    assert means(read("Fun,Dim=50,Dim=100\nF1,1,2\nF2,3,4\n"), dimension=100) == {1: 2, 2: 4}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("function,mean\n", "no header with rows"),
        ("F1,1\nF2,2\n", "no header"),
        ("function,mean\nF1,1\nF12,2\n", "row 3: 'F12' names no function"),
        ("function,mean\nF1,1\n\nF1,2\n", "row 4: F1 is already given in row 2"),
        ("function,mean\nF1,abc\n", "row 2: 'abc' is not a finite number"),
        ("function,mean\nF1,1e999\n", "row 2: '1e999' is too large"),
        ("function,mean\nF1,10^2\n", "row 2: '10\\^2' could be a power or a number with a mark"),
        ("function,mean\nF1,1.5 2\n", "row 2: '1.5 2' is not a finite number"),
        ("function,10,30\nF1,1,2\n", "could be dimensions, or the seeds of runs"),
        ("function,mean\nF0,1\nF1,2\n", "counts its functions from 0"),
        ("function,step,error\nF1,10,5\nF1,20,3\nF2,10,4\nF2,20,2\n", "'step' tells them apart.*--column"),
        ("function,step,Alpha\nF1,10,5\nF1,20,3\nF2,10,4\nF2,20,2\n", "'step' tells them apart"),
        ("function,variant,run,error\nF1,a,1,5\nF1,b,1,3\n", "'variant' tells them apart"),
        ("function,iteration,error\nF1,1,5\nF1,2,3\n", "'iteration' tells them apart"),
        ("function,nfev,error\nF1,1000,5\nF1,2000,3\nF2,1500,4\nF2,2500,2\n", "nfev=checkpoint or"),
        ("function,Alpha\nF1,5\n,0.1\nF2,4\n,0.2\n", "a run or a deviation"),
        ("function,Alpha\nF1,5\nF2,4\nwith restarts,\nF1,3\nF2,2\n", "lines between its blocks"),
        ('function,mean\nF1,"1,234"\n', "row 2: '1,234' could be a decimal or a grouped thousand"),
        ("function,mean\nF1,5,23E-14\nF2,1,5\n", "decimal marks"),
        ("function,mean,mean\nF1,1,2\n", "two columns"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", "not text"),
        (b"PK\x03\x04 broken", "not a readable .xlsx"),
        (None, "cannot read"),
        pytest.param(b"1" * (SIZE_LIMIT + 1), "over the limit of 20 MB", id="too large"),
    ],
)
def test_a_refusal_names_the_row_and_the_cause(read, content, message):
    with pytest.raises(UserError, match=message):
        read(content)


@pytest.mark.parametrize(
    "content",
    [
        "Function,Alpha,,Beta,\n,Mean,Std,Mean,Std\nF1,1,9,2,9\nF2,3,9,4,9\n",
        ",Alpha,Alpha,Beta,Beta\nFunction,Mean,Std,Mean,Std\nF1,1,9,2,9\nF2,3,9,4,9\n",
        ",Alpha,Alpha,Beta,Beta\n,mean,std,mean,std\nfunction,,,,\nF1,1,9,2,9\nF2,3,9,4,9\n",
        "Function,Alpha,std,Beta,std,p-value\nF1,1,9,2,9,0.1\nF2,3,9,4,9,0.1\n",
        "Function,mean_Alpha,AlphaStd,Beta (mean),Beta SD,Alpha_time\nF1,1,9,2,9,7\nF2,3,9,4,9,7\n",
        "Function,,Alpha,Beta\nF1,Mean,1,2\n,Std,9,9\n,Rank,1,2\nF2,Mean,3,4\n,Std,9,9\n,Rank,1,2\n",
        "Algorithm,F1,F2\nAlpha_mean,1,3\nAlpha_std,9,9\nBeta_mean,2,4\nBeta_std,9,9\nRank,1,1\n",
        "Function,Alpha,Beta\nF1,1 (1),2 (2)\nF2,3 (1),4 (2)\n",
        r"""\begin{tabular}{lrrrr} \multirow{2}{*}{Function} & \multicolumn{2}{c}{Alpha} & \multicolumn{2}{c}{Beta} \\
        \cmidrule(lr){2-3} & Mean & Std & Mean & Std \\ 1 & 1 & 9 & 2 & 9 \\ 2 & 3 & 9 & 4 & 9 \\ \end{tabular}""",
    ],
)
def test_no_deviation_time_or_rank_is_taken_for_an_algorithm(read, content):
    found = {(e.algorithm, e.function): e.printed.value for e in read(content) if e.statistic == "mean"}
    assert found == {("Alpha", 1): 1, ("Beta", 1): 2, ("Alpha", 2): 3, ("Beta", 2): 4}


def test_a_name_that_holds_a_statistics_word_stays_a_name(read):
    found = read("function,DE_best,DE_rand,DE/best/1,P-DE\nF1,1,2,3,4\n")
    assert [(e.algorithm, e.statistic) for e in found] == [
        (a, "mean") for a in ("DE_best", "DE_rand", "DE/best/1", "P-DE")
    ]


def test_a_line_between_blocks_may_give_the_dimension(read):
    found = read("function,mean\nD = 50,\nF1,1\nD = 100,\nF1,2\n")
    assert (means(found, dimension=50), means(found, dimension=100)) == ({1: 1}, {1: 2})


def test_flags_settle_what_the_file_leaves_open(read):
    steps = "function,step,error\nF1,10,5\nF1,20,3\n"
    assert means(read(steps, columns={"step": "checkpoint"}), evaluations=20) == {1: 3}
    assert means(read(steps, columns={"2": "ignore"})) == means(read(steps, columns={"step": "run"})) == {1: 4}
    assert means(read("1,1,5\n1,2,3\n", names=["function", "run", "error"])) == {1: 4}
    assert means(read("id,score\n1,5\n", columns={"id": "function", "score": "mean"})) == {1: 5}
    assert means(read("function,mean\nF1,-449.5\nF3,391\nF7,2\n", subtract_bias=True)) == {1: 0.5, 3: 1, 7: 2}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("F1,-450\nF2,-449", "--subtract-bias"),
        ("F6,390.0001\nF15,120\nF16,300", "--subtract-bias"),
        ("F6,-1\nF2,1", "row 2: -1 is negative"),
    ],
)
def test_compare_refuses_values_that_are_no_errors(memrep, tmp_path, content, words):
    (tmp_path / "mine.csv").write_text(f"function,mean\n{content}\n")
    status, output = memrep("compare", tmp_path / "mine.csv", *CEC2005)
    assert (status, words in output) == (2, True)


def test_a_competitions_zip_is_read_with_its_row_of_evaluations_and_beside_another_file(tmp_path):
    with zipfile.ZipFile(tmp_path / "entry.zip", "w") as archive:
        archive.writestr("entry/My_DE_1_30.txt", "9 8\n1 3\n")
        archive.writestr("entry/My_DE_2_30.txt", "90,80\n10,30\n300000,300000\n")
        archive.writestr("entry/readme.txt", "Our results.\n")
    (tmp_path / "Other_D30.csv").write_text("function,mean\nF1,5\n")
    table = read_user_table([tmp_path / "entry.zip", tmp_path / "Other_D30.csv"], SUITES["cec2005"])
    found = list(entries_of(table))
    assert (means(found, algorithm="My_DE", dimension=30), means(found, algorithm="Other", dimension=30)) == (
        {1: 2, 2: 20},
        {1: 5},
    )
    assert "Files not used: readme.txt." in table.notes


@pytest.mark.parametrize("member", ["results.csv", "[Content_Types].xml"])
def test_the_size_limit_holds_for_what_a_zip_or_a_workbook_unpacks_to(read, member):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(member, b"0" * (SIZE_LIMIT + 1))
    with pytest.raises(UserError, match="over the limit"):
        read(packed.getvalue())


def test_empty_formatted_cells_take_no_memory():
    tracemalloc.start()
    read_user_table([INPUTS / "formatted-last-column.xlsx"], SUITES["cec2013lsgo"])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50e6


LSGO, CEC2005 = ["--paper", "ihdels"], ["--paper", "wang-cma", "--dimension", "30"]
MILESTONE, TWO = {"Alpha": {1: 1e-9, 2: 700, 3: 20}}, {"Alpha": {1: 2, 2: 300}, "Beta": {1: 4, 2: 100}}
COMPARED = {
    "milestone.csv": (LSGO, MILESTONE),
    "old-workbook.xls": (LSGO, MILESTONE),
    "evaluations-used.csv": (CEC2005, {"mine": {1: 4, 2: 40}}),
    "evaluations-overshoot.csv": (CEC2005, {"mine": {1: 3, 2: 10}}),
    "statistic-with-dimension.csv": (CEC2005, {"mine": {1: 3, 2: 20, 3: 2000}}),
    "algorithm-with-statistic.csv": (LSGO, {"Alpha": {1: 3, 2: 900, 3: 20}, "Beta": {1: 5, 2: 800, 3: 21}}),
    "err-and-time.csv": (CEC2005, {"mine": {1: 2, 2: 20}}),
    "spaces.csv": (CEC2005, {"mine": {1: 1e-8, 2: 3.5e-4, 3: 1.25e4}}),
    "func-id.csv": (CEC2005, {"Alpha": {1: 2, 2: 20}}),
    "err-column.csv": (CEC2005, {"Alpha": {1: 2, 2: 20}}),
    "sheet-per-statistic.xlsx": (CEC2005, {"Alpha": {1: 2, 2: 20}}),
    "table.tex": (CEC2005, TWO),
    "table.md": (CEC2005, TWO),
    "plus-minus.csv": (CEC2005, TWO),
    "competition-table.csv": (LSGO, {"mine": {1: 2e-9, 2: 700}}),
    "notes-sheet.xlsx": (LSGO, {"mine": {1: 2, 2: 300}}),
    "no-header.csv": (LSGO, {"mine": {2: 900, 3: 20}}),
}
SAVED = {
    "as it is": lambda text: text.encode(),
    "by a European spreadsheet": lambda text: (
        text.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("utf-16")
    ),
    "with tabs and capitals": lambda text: (
        text.replace(",", "\t").replace("e+", "E+").replace("e-", "E−").encode("utf-8-sig")
    ),
}


@pytest.mark.parametrize(
    ("name", "saved"), [(n, s) for n in COMPARED for s in SAVED if n.endswith(".csv") or s == "as it is"]
)
def test_published_shapes_are_compared_rightly(memrep, tmp_path, name, saved):
    (options, wanted), path = COMPARED[name], tmp_path / f"mine{Path(name).suffix}"
    path.write_bytes(
        SAVED[saved]((INPUTS / name).read_text()) if name.endswith(".csv") else (INPUTS / name).read_bytes()
    )
    status, output = memrep("compare", path, *options, "--against", "as-written", "--output", tmp_path)
    assert status == 0, output
    table = rows(tmp_path / "comparison.csv")
    own = [label for label in list(table[0])[2:] if "(recorded)" not in label]
    assert {label: {int(row["Function"][1:]): float(row[label]) for row in table} for label in own} == wanted
    assert ("3 runs pass the budget" in output) == ("overshoot" in name)


@pytest.mark.parametrize(
    ("name", "status", "words"),
    [
        ("evaluations-used.csv", 0, "0 contradictions"),
        ("statistic-with-dimension.csv", 1, "F1, D = 30, the best, 5.0e+00, is above the mean"),
        ("rounded.csv", 0, "0 contradictions"),
        ("rounded.xlsx", 0, "0 contradictions"),
        ("bare-numbers.xlsx", 2, "no header and no function labels"),
        ("Alpha_2_30.txt", 0, "functions: F2\n  dimensions: 30"),
        ("runs.mat", 2, "MATLAB .mat file: there, save its results with writetable"),
        ("negative-error.csv", 1, "F1, the mean, -67.75, is negative"),
    ],
)
def test_published_shapes_are_audited_rightly(memrep, name, status, words):
    found, output = memrep("audit", INPUTS / name)
    assert (found, words in output) == (status, True), output


@pytest.mark.parametrize(
    ("name", "statistic", "wanted"),
    [
        ("plus-minus.csv", "std", [0.5, 20, 1, 30]),
        ("sheet-per-statistic.xlsx", "best", [1, 10]),
        ("Alpha_2_30.txt", "mean", [3]),
        ("Alpha_2_30.txt", "median", [2]),
        ("formatted-last-column.xlsx", "mean", [3.1e-20, 940.25, 60412.5, 120.75, 0.125, 1500.5]),
    ],
)
def test_their_other_statistics_are_read_too(name, statistic, wanted):
    found = entries_of(read_user_table([INPUTS / name], SUITES["cec2005"]))
    assert [entry.printed.value for entry in found if entry.statistic == statistic][:6] == wanted
