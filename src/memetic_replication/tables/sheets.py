"""Reads a table as people save it: CSV, TSV or xlsx, in any common encoding and with any common delimiter."""

import codecs
import csv
import io
import logging
import re
import unicodedata
import zipfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from memetic_replication.errors import UserError

SIZE_LIMIT = 20 * 2**20  # bytes, after decompression

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"))


class Row(NamedTuple):
    number: int  # as an editor or a spreadsheet counts
    cells: list[str]


def read_rows(path: Path) -> list[Row]:
    """The rows that hold anything, trimmed and squared off."""
    try:
        with path.open("rb") as file:
            content = file.read(SIZE_LIMIT + 1)
    except OSError as error:
        raise UserError(f"cannot read {path}: {error.strerror}") from None
    _check_size(path, len(content))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise UserError(f"{path} is an old .xls workbook: save it as .xlsx or CSV")
    raw = _workbook_rows(path, content) if content.startswith(b"PK\x03\x04") else _text_rows(path, content)
    rows = [Row(number, [_tidy(cell) for cell in cells]) for number, cells in raw]
    rows = [row for row in rows if any(row.cells) and not row.cells[0].startswith("# ")]
    if not rows:
        raise UserError(f"{path} is empty")
    return squared_off(rows)


def squared_off(rows: list[Row]) -> list[Row]:
    """Rows of equal length, without the columns that are empty in all of them."""
    used = sorted({column for row in rows for column, cell in enumerate(row.cells) if cell})
    return [Row(n, [cells[column] if column < len(cells) else "" for column in used]) for n, cells in rows]


def _check_size(path: Path, size: int) -> None:
    if size > SIZE_LIMIT:
        raise UserError(f"{path} is over the limit of {SIZE_LIMIT // 2**20} MB: keep only the final errors")


def _tidy(cell: str) -> str:
    return " ".join(unicodedata.normalize("NFC", cell).translate(_INVISIBLE).split())


def _decode(path: Path, content: bytes) -> str:
    encodings = [encoding for mark, encoding in _MARKS if content.startswith(mark)][:1]
    if not encodings and b"\0" in content[:4]:
        encodings = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    for encoding in encodings or ["utf-8-sig", "cp1252"]:
        try:
            if "\0" not in (text := content.decode(encoding)):
                if encoding == "cp1252":  # no file declares it, and other code pages would decode as well
                    logging.warning("%s is not Unicode and was read as Windows-1252; check its names", path)
                return text
        except UnicodeDecodeError:
            continue
    raise UserError(f"{path} is not text in a known encoding: save it as UTF-8 CSV or as .xlsx")


def _text_rows(path: Path, content: bytes) -> list[tuple[int, list[str]]]:
    text = _decode(path, content)
    declared = re.match(r'"?sep=(.)"?\s*[\r\n]', text)
    delimiter = declared[1] if declared else _delimiter(text)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        return [(reader.line_num, cells) for cells in reader][bool(declared) :]
    except csv.Error as error:
        raise UserError(f"{path}, row {reader.line_num}: {error}; check its quotation marks") from None


def _delimiter(text: str) -> str:
    """The one that gives the most rows the same number of cells. Commas lose ties, being decimal marks too."""
    sample = [line[:10_000] for line in text.splitlines()[:200] if line.strip()]

    def regular_rows(delimiter: str) -> int:
        widths = Counter(len(cells) for cells in csv.reader(sample, delimiter=delimiter) if len(cells) > 1)
        return max(widths.values(), default=0)

    try:
        return max("\t;|,", key=regular_rows)
    except csv.Error:
        return ","


def _workbook_rows(path: Path, content: bytes) -> list[tuple[int, list[str]]]:
    import openpyxl  # slow to import

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_size(path, sum(member.file_size for member in archive.infolist()))
        workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        sheets = {}
        for sheet in workbook.worksheets:
            sheet.reset_dimensions()  # a stale size would make it yield a million empty cells
            rows = [["" if cell is None else _spelt(cell) for cell in row] for row in sheet.values]
            if any(map(any, rows)):
                sheets[sheet.title] = rows
    except UserError:
        raise
    except Exception as error:  # openpyxl raises whatever its XML parser met
        raise UserError(f"{path} is not a readable .xlsx workbook ({type(error).__name__}): save it again") from None
    if len(sheets) > 1:
        raise UserError(f"{path} has data on several sheets ({', '.join(sheets)}): save the one you mean alone")
    return list(enumerate(next(iter(sheets.values()), []), start=1))


def _spelt(cell: object) -> str:
    """A numeric cell gets an exponent, so that 1.234 cannot be mistaken for a grouped thousand."""
    return f"{cell}e0" if isinstance(cell, float) and re.fullmatch(r"-?\d{1,3}\.\d{3}", str(cell)) else str(cell)
