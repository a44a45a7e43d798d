"""A footnote's mark or a rank after a number never changes its value, in any format."""

import tempfile
from pathlib import Path

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from odf import opendocument, style, table, text
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from memetic_replication.errors import UserError
from memetic_replication.importers.user_tables import read_user_table

RAISED = str.maketrans("0123456789ab+", "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇ⁺")
FILES = {
    "csv": "function;mean\nF{};{}\n",
    "tex": "\\begin{{tabular}}{{lr}}\nfunction & mean \\\\\nF{} & {} \\\\\n\\end{{tabular}}\n",
    "md": "|function|mean|\n|-|-|\n|F{}|{}|\n",
}
# Each sets the mark M apart, and must be read.
EVIDENT = [
    ("csv", "N^M"),
    ("csv", "NR"),
    ("tex", r"N\textsuperscript{M}"),
    ("tex", r"\textbf{N}$^{M}$"),
    ("tex", r"${N}^{(M)}$"),
    ("tex", r"N\footnotemark[M]"),
    ("tex", r"N\tnote{M} $\pm$ 0.5$^{M}$"),
    ("md", "N<sup>M</sup>"),
    ("md", "**N**R"),
]
# These may be refused.
UNCLEAR = [
    ("csv", "N M"),
    ("csv", "N_M"),
    ("csv", "N'M"),
    ("csv", "N[M]"),
    ("tex", r"N\rank{M}"),
    ("tex", r"N{\tiny M}"),
    ("tex", r"$N_{M}$"),
    ("tex", r"N\textsubscript{M}"),
    ("tex", r"N\,M"),
    ("md", "N<sub>M</sub>"),
    ("md", "**N**M"),
    ("md", "N[^M]"),
]
numbers = st.builds(
    format, st.floats(11, 1e6) | st.floats(1e-30, 1), st.sampled_from([".2e", ".2E", ".3f", ".1f", ".0f"])
)
marks = st.sampled_from(["1", "2", "12", "a", "b", "+"])


def read(path):
    found = read_user_table([path], None)
    return list(found.functions.values()), found.observations["value"].iloc[0]


def read_marked(kind, cell, function="1"):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, f"mine.{kind}")).write_text(FILES[kind].format(function, cell), "utf-8")
        return read(path)


def marked(form, number, mark):
    return form.translate({ord("N"): number, ord("M"): mark, ord("R"): mark.translate(RAISED)})


@settings(max_examples=200)
@given(st.sampled_from(EVIDENT), numbers, marks)
def test_a_raised_mark_is_dropped(way, number, mark):
    kind, form = way
    assert read_marked(kind, marked(form, number, mark)) == (["F1"], float(number))


@settings(max_examples=200)
@given(st.sampled_from(UNCLEAR), numbers, marks)
def test_any_other_mark_is_dropped_or_refused(way, number, mark):
    kind, form = way
    try:
        value = read_marked(kind, marked(form, number, mark))[1]
    except UserError:
        value = None
    assert value in (float(number), None)


@pytest.mark.parametrize(
    ("kind", "cell", "value"),
    [
        ("tex", r"$1.5\times10^{2}$\textsuperscript{1}", 150),
        ("tex", r"$1.5 \cdot 10^{-2}{}^{3}$", 0.015),
        ("tex", r"$1.5e^{-2}$", 0.015),
        ("tex", r"$10^{-8}$", 1e-8),
        ("tex", r"$1.5_{\pm 0.2}$", 1.5),
        ("tex", r"1\,234.5", 1234.5),
        ("md", "1.5×10<sup>2</sup><sup>1</sup>", 150),
        ("csv", "1.5×10⁻²", 0.015),
        ("csv", "1.5*10^2", 150),
    ],
)
def test_a_power_of_ten_is_no_mark(kind, cell, value):
    assert read_marked(kind, cell)[1] == value


@pytest.mark.parametrize(
    ("kind", "label"), [("tex", r"1\textsuperscript{2}"), ("csv", "1²"), ("csv", "1*"), ("md", "1<sup>2</sup>")]
)
def test_a_mark_on_a_functions_number_does_not_change_it_either(kind, label):
    assert read_marked(kind, "1.5", label) == (["F1"], 1.5)


def xlsx(path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["function", "mean"])
    workbook.active.append(["F1", CellRichText("1.23E+02", TextBlock(InlineFont(vertAlign="superscript"), "1"))])
    workbook.save(path)


def xls(path):
    sheet = (workbook := xlwt.Workbook()).add_sheet("Sheet1")
    for row, column, cell in (0, 0, "function"), (0, 1, "mean"), (1, 0, "F1"):
        sheet.write(row, column, cell)
    sheet.write_rich_text(1, 1, ["1.23E+02", ("1", xlwt.easyfont("escapement superscript"))])
    workbook.save(path)


def ods(path):
    document, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sheet1")
    raised = style.Style(name="T1", family="text")
    raised.addElement(style.TextProperties(textposition="super 58%"))
    document.automaticstyles.addElement(raised)
    for cells in ("function", "mean"), ("F1", "1.23E+02"):
        sheet.addElement(row := table.TableRow())
        for words in cells:
            row.addElement(cell := table.TableCell())
            cell.addElement(paragraph := text.P(text=words))
    paragraph.addElement(text.Span(stylename=raised, text="1"))
    document.spreadsheet.addElement(sheet)
    document.save(str(path))


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_raised_text_in_a_workbook_is_a_mark(write, tmp_path):
    write(path := tmp_path / f"mine.{write.__name__}")
    assert read(path) == (["F1"], 123)
