"""A random table, written in a random layout and format by other people's writers, reads back the same."""

import csv
import itertools
import tempfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import xlwt
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from odf import opendocument, table, text

from memetic_replication.analysis.user_results import entries
from memetic_replication.importers.user_tables import read_user_table
from memetic_replication.problems.suites import SUITES

# Each layout gets the algorithms, the functions and `runs[algorithm, function]`, and returns rows of text and floats.


def long_runs(names, functions, runs):
    body = [[a, f"F{f}", str(r), e] for a in names for f in functions for r, e in enumerate(runs[a, f], start=1)]
    return [["algorithm", "function", "run", "error"], *body]


def runs_across(names, functions, runs):
    count = len(next(iter(runs.values())))
    return [["alg", "fid", *(f"run_{r}" for r in range(count))], *([a, str(f), *runs[a, f]] for a, f in runs)]


def checkpoints(names, functions, runs):
    body = [
        [a, at, *(np.mean(runs[a, f]) * k for f in functions)] for a in names for at, k in (("1000", 2), ("5000", 1))
    ]
    return [["method", "FEs", *(f"f{f}" for f in functions)], *body]


def combined_headings(names, functions, runs):
    header = [f"{a}_{statistic}" for a in names for statistic in ("mean", "std")]
    return [
        ["Function", *header],
        *([f"F{f}", *(s(runs[a, f]) for a in names for s in (np.mean, np.std))] for f in functions),
    ]


def two_header_rows(names, functions, runs):
    _, *body = combined_headings(names, functions, runs)
    return [["Function", *itertools.chain(*((a, "") for a in names))], ["", *["Mean", "Std"] * len(names)], *body]


def statistics_down(names, functions, runs):
    pairs = ("Mean", np.mean), ("Best", np.min)
    return [
        ["Function", "Statistic", *names],
        *([f"F{f}", label, *(s(runs[a, f]) for a in names)] for f in functions for label, s in pairs),
    ]


def with_ranks(names, functions, runs):
    body = [[f"F{f}", *(np.mean(runs[a, f]) for a in names)] for f in functions]
    return [["Function", *names], *body, ["Rank", *(1.5 for _ in names)]]


def spelt(rows, number=lambda value: f"{value:.6e}"):
    return [[cell if isinstance(cell, str) else number(cell) for cell in row] for row in rows]


def delimited(delimiter, mark, encoding):
    def write(path, rows):
        with path.open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=delimiter).writerows(spelt(rows, lambda v: f"{v:.6E}".replace(".", mark)))

    return write


def spaces(path, rows):
    assume(all(cell != "" for row in rows for cell in row))
    path.write_text("".join(" ".join(f"{cell:>14}" for cell in row) + "\n" for row in spelt(rows)))


def markdown(path, rows):
    header, *body = (f"| {' | '.join(row)} |\n" for row in spelt(rows, lambda value: f"**{value:.6e}**"))
    path.write_text("".join([header, "|" + "--:|" * len(rows[0]) + "\n", *body]))


def latex(path, rows):
    lines = spelt(rows, lambda value: "${} \\times 10^{{{}}}$".format(*f"{value:.6e}".replace("e+", "e").split("e")))
    body = "".join(" & ".join(row).replace("_", "\\_") + " \\\\\n" for row in lines)
    path.write_text(f"\\begin{{tabular}}{{{'r' * len(rows[0])}}}\n\\toprule\n{body}\\bottomrule\n\\end{{tabular}}\n")


def xlsx(path, rows):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    workbook.save(path)


def xls(path, rows):
    sheet = (workbook := xlwt.Workbook()).add_sheet("Sheet1")
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            sheet.write(r, c, cell)
    workbook.save(path)


def ods(path, rows):
    document, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sheet1")
    for row, shown in zip(rows, spelt(rows, lambda value: f"{value:.2E}"), strict=True):
        sheet.addElement(line := table.TableRow())
        for cell, words in zip(row, shown, strict=True):
            line.addElement(
                own := table.TableCell(**{} if isinstance(cell, str) else {"valuetype": "float", "value": cell})
            )
            own.addElement(text.P(text=words))
        line.addElement(table.TableCell(numbercolumnsrepeated=16000))
    document.spreadsheet.addElement(sheet)
    document.save(str(path))


LAYOUTS = long_runs, runs_across, checkpoints, combined_headings, two_header_rows, statistics_down, with_ranks
FORMATS = [delimited(",", ".", "utf-8"), delimited(";", ",", "utf-16"), delimited("\t", ",", "utf-8-sig")]
FORMATS += [delimited(",", ",", "utf-8"), spaces, markdown, latex, xlsx, xls, ods]


@settings(max_examples=300)
@given(
    st.sampled_from(LAYOUTS),
    st.sampled_from(FORMATS),
    st.lists(
        st.sampled_from(["Alpha", "L-SHADE", "jSO", "CMA-ES", "Étoile", "差分"]), min_size=1, max_size=3, unique=True
    ),
    st.lists(st.integers(1, 25), min_size=1, max_size=5, unique=True),
    st.integers(2, 4),
    st.integers(0, 999),
)
def test_what_was_written_is_read(layout, write, names, functions, count, seed):
    random = np.random.default_rng(seed)
    runs = {
        (a, f): (10 ** random.uniform(-12, 12) * random.uniform(1, 2, count)).tolist() for a in names for f in functions
    }
    with tempfile.TemporaryDirectory() as folder:
        write(
            path := Path(folder, "results.txt"),
            [[c if isinstance(c, str) else float(c) for c in row] for row in layout(names, functions, runs)],
        )
        found = [e for e in entries(read_user_table([path], SUITES["cec2005"])) if e.statistic == "mean"]
    final = {(e.algorithm, e.function): e.printed.value for e in found if e.evaluations in (None, 5000)}
    assert final == pytest.approx({key: np.mean(errors) for key, errors in runs.items()}, rel=1e-6, abs=0)
