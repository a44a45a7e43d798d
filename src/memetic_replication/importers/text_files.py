"""Tables in text files, in any common encoding and with any common separator."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from memetic_replication.errors import UserError
from memetic_replication.importers.markup import latex_sheets, markdown_sheets
from memetic_replication.importers.sheets import Sheet, from_rows

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORD = re.compile(r'"([^"]*)"|((?:[^\s"]\S*)(?:\s*(?:±|\+/-|\+-)\s*[\d.]\S*|(?<=±)\s+\S+|\s\([\d.]\S*\))?)')
Splitter = Callable[[Iterable[str]], Iterator[list[str]]]


def decode(file: str, content: bytes) -> tuple[str, str]:
    """The text, and its encoding."""
    encodings = [encoding for mark, encoding in _MARKS if content.startswith(mark)][:1]
    if not encodings and b"\0" in content[:4]:
        encodings = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    for encoding in encodings or ["utf-8-sig", "cp1252"]:
        try:
            if "\0" not in (text := content.decode(encoding)):
                return text, encoding
        except UnicodeDecodeError:
            continue
    raise UserError(f"{file} is not text in a known encoding: save it as UTF-8 CSV or as .xlsx")


def _by_character(delimiter: str) -> Splitter:
    return lambda lines: csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _by_wide_gaps(lines: Iterable[str]) -> Iterator[list[str]]:
    return (re.split(r"\s{2,}", line.strip()) for line in lines)


def _by_spaces(lines: Iterable[str]) -> Iterator[list[str]]:
    """`2.0 ± 0.5` and `2.0 (0.5)` stay whole."""
    for line in lines:
        plain = line.isascii() and not any(mark in line for mark in ('"', "(", "+-", "+/-"))
        yield [line] if line.startswith("# ") else line.split() if plain else [a or b for a, b in _WORD.findall(line)]


def _splitter(text: str) -> Splitter:
    """The one that gives the most rows the same number of cells. Commas lose ties to other characters."""
    sample = [line[:10_000] for line in text[:1_000_000].splitlines()[:200] if line.strip()]

    def regular_rows(split: Splitter) -> int:
        try:
            return max(Counter(len(cells) for cells in split(sample) if len(cells) > 1).values(), default=0)
        except csv.Error:
            return 0

    by_character = max(map(_by_character, "\t;|,"), key=regular_rows)
    if sum(len(cells) > 1 for cells in by_character(sample[:1] + sample[-1:])) == 2:
        return by_character  # it splits the first row and the last, so a row of another length is a fault of the file
    return max([by_character, _by_spaces, _by_wide_gaps], key=regular_rows)


def _sheets_in(file: str, text: str) -> list[Sheet]:
    if marked_up := latex_sheets(file, text) or markdown_sheets(file, text):
        return marked_up
    declared, line = re.match(r'"?sep=(.)"?\s*[\r\n]', text), 0

    def lines() -> Iterator[str]:
        nonlocal line
        for line, own in enumerate(io.StringIO(text, newline=""), start=1):
            if line > bool(declared):
                yield own

    try:
        split = _by_character(declared[1]) if declared else _splitter(text)
        sheet = from_rows(file, "", ((line, cells) for cells in split(lines())))
    except csv.Error as error:
        raise UserError(f"{file}, row {line}: {error}; check its quotation marks") from None
    return [replace(sheet, has_semicolons=next(split(["a;b"])) == ["a", "b"])]


def text_sheets(file: str, content: bytes) -> list[Sheet]:
    text, encoding = decode(file, content)
    if encoding != "cp1252":
        return _sheets_in(file, text)
    note = f"{file} is not Unicode and was read as Windows-1252; check its names."  # other code pages would decode too
    return [replace(sheet, note=note) for sheet in _sheets_in(file, text)]
