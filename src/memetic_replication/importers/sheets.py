"""A sheet: the cells of one table as text, whatever file they came from."""

import unicodedata
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from memetic_replication.errors import UserError
from memetic_replication.tidy import restored

SIZE_LIMIT = 20 * 2**20  # bytes, of a file and of what it unpacks to
_MOST_CELLS = 12_000_000  # as many as a text file within that limit can hold
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"))


class Numeral(str):
    """A number from a workbook. Its point is a decimal point, whatever the rest of the file suggests."""

    __slots__ = ()


def check_size(name: str, size: int) -> None:
    if size > SIZE_LIMIT:
        raise UserError(f"{name} is over the limit of {SIZE_LIMIT // 2**20} MB, unpacked: keep only the final errors")


class _Tidied(dict[str, str]):
    """Equal cells share one string, which keeps a large file small."""

    def __missing__(self, cell: str) -> str:
        plain = (
            cell if cell.isascii() and "\x1a" not in cell else unicodedata.normalize("NFC", cell).translate(_INVISIBLE)
        )
        tidy = " ".join(restored(plain).split())
        if len(self) < 100_000:
            self[cell] = tidy
        return tidy


@dataclass(frozen=True)
class Sheet:
    file: str
    name: str  # empty if the file can hold only one
    numbers: np.ndarray  # of the rows, as an editor or a spreadsheet counts
    cells: np.ndarray  # strings; no row and no column is empty
    remarks: str = ""  # the text around the table: comments, or a caption
    has_semicolons: bool = False  # between its cells, as spreadsheets write where the comma is the decimal mark
    note: str = ""  # on how its file was read

    @property
    def title(self) -> str:
        return f"{self.file}, sheet {self.name}" if self.name else self.file

    def place(self, row: int) -> str:
        return f"{self.title}, row {self.numbers[row]}"

    @property
    def beginning(self) -> str:
        """Its first rows as we see them, for a refusal."""
        rows = [" | ".join(cell[:20] for cell in row[:8]) for row in self.cells[:3]]
        return " // ".join(rows)

    def rows(self, chosen: np.ndarray | slice) -> "Sheet":
        cells = self.cells[chosen]
        return replace(self, numbers=self.numbers[chosen], cells=cells[:, (cells != "").any(axis=0)])


def _assembled(file: str, name: str, rows: np.ndarray, columns: np.ndarray, texts: list[str]) -> Sheet:
    """Only the rows and columns that hold something take room."""
    values = np.array(texts, object)
    filled = values != ""
    numbers, row_of = np.unique(rows[filled], return_inverse=True)
    used, column_of = np.unique(columns[filled], return_inverse=True)
    if len(numbers) * len(used) > max(1_000_000, 20 * len(row_of)):
        raise UserError(
            f"{file}: its cells are scattered over {len(numbers)} rows and {len(used)} columns; keep one table"
        )
    cells = np.full((len(numbers), len(used)), "", object)
    cells[row_of, column_of] = values[filled]
    is_comment = np.array([text.startswith("# ") for text in cells[:, 0]] if len(used) else [], bool)
    sheet = Sheet(file, name, numbers, cells, " ".join(cells[is_comment].ravel()))
    return sheet.rows(~is_comment) if is_comment.any() else sheet


def from_rows(file: str, name: str, rows: Iterable[tuple[int, Sequence[str]]]) -> Sheet:
    numbers, widths, texts, tidy = array("i"), array("i"), list[str](), _Tidied().__getitem__
    for number, cells in rows:
        numbers.append(number)
        widths.append(len(cells))
        texts += map(tidy, cells)
        if len(texts) > _MOST_CELLS:
            check_size(file, SIZE_LIMIT + 1)
    starts = np.cumsum(widths, dtype=np.int32) - np.array(widths, np.int32)
    columns = np.arange(len(texts), dtype=np.int32) - np.repeat(starts, widths)
    return _assembled(file, name, np.repeat(np.array(numbers, np.int32), widths), columns, texts)


def from_cells(file: str, name: str, cells: Iterable[tuple[int, int, str]]) -> Sheet:
    """From row, column and text."""
    rows, columns, texts, tidy = array("q"), array("q"), list[str](), _Tidied().__getitem__
    for row, column, text in cells:
        rows.append(row)
        columns.append(column)
        texts.append(text if isinstance(text, Numeral) else tidy(text))
    return _assembled(file, name, np.array(rows, int), np.array(columns, int), texts)
