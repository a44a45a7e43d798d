import openpyxl
import pytest

from memetic_replication.errors import UserError
from memetic_replication.problems.suites import SUITES
from memetic_replication.tables.sheets import SIZE_LIMIT
from memetic_replication.tables.user_tables import read_user_table

CLEAN = "function,mean\nF1,5.23e-14\nF3,1234.5\nF11,0\n"
MEANS = {1: 5.23e-14, 3: 1234.5, 11: 0}


@pytest.fixture
def read(tmp_path):
    def entries(content, name="mine.csv"):
        if content is not None:
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_user_table(tmp_path / name, SUITES["isda2009"]).entries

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
        ("function,mean\nF1,inf\n", "row 2: 'inf' is not a finite number"),
        ("function,mean\nF1,-450\n", "row 2: -450 is negative"),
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
