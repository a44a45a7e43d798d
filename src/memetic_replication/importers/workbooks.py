"""Tables in workbooks. A number keeps the digits that its format shows, since they tell how it was rounded."""

import io
import itertools
import re
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any
from xml.etree import ElementTree

from memetic_replication.errors import UserError
from memetic_replication.importers.marks import raised
from memetic_replication.importers.sheets import SIZE_LIMIT, Numeral, Sheet, check_size, from_cells

Cells = Iterator[tuple[int, int, str]]
_FORMAT = re.compile(r"[#0,]*0(?:\.([0#]+))?([Ee][+-]0+)?")
_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("table", "office", "style", "text")
)
_RAISED, _LOWERED = "superscript", "subscript"


def _joined(stretches: Iterable[tuple[str, str | None]]) -> str:
    """A cell's text, from its stretches and their positions. After a digit, a raised or lowered one stays apart."""
    whole, previous = "", None
    for text, position in stretches:
        if position != previous and re.search(r"[\d)]$|\d[eE]$", whole):
            if position == _RAISED:
                text = raised(text)
            elif position == _LOWERED:
                text = f"_{text}"
            elif previous in (_RAISED, _LOWERED):
                text = f" {text}"
        whole, previous = whole + text, position
    return whole


def _spelt(value: object, number_format: str) -> str:
    """As the format shows it, unless that would hide digits that the file holds."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if found := _FORMAT.search(re.sub(r'"[^"]*"|\[[^\]]*\]', "", number_format.partition(";")[0])):
        shown = format(value, f".{len(found[1] or '')}{'E' if found[2] else 'f'}")
        if float(shown) == value:
            return Numeral(shown)
    return Numeral(repr(value).removesuffix(".0"))


def _xlsx(file: str, content: bytes) -> Iterator[Sheet]:
    import openpyxl  # slow to import
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.cell.rich_text import CellRichText
    from openpyxl.worksheet._reader import WorkSheetParser

    workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, rich_text=True)
    options = {"data_only": True, "date_formats": workbook._date_formats, "rich_text": True}

    def text_of(cell: Any) -> str:
        if not isinstance(cell.value, CellRichText):
            return _spelt(cell.value, cell.number_format or "")
        return _joined((str(part), None if isinstance(part, str) else part.font.vertAlign) for part in cell.value)

    def cells(sheet: Any) -> Cells:
        """Straight from its parser: openpyxl's own rows are padded out to the last formatted column."""
        with sheet._get_source() as source:
            parser = WorkSheetParser(source, sheet._shared_strings, **options)
            for _, row in parser.parse():
                for cell in (ReadOnlyCell(sheet, **found) for found in row if found["value"] is not None):
                    yield cell.row, cell.column, text_of(cell)

    return (from_cells(file, sheet.title, cells(sheet)) for sheet in workbook.worksheets)


def _xls(file: str, content: bytes) -> Iterator[Sheet]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    words = {xlrd.XL_CELL_DATE: "a date", xlrd.XL_CELL_ERROR: "#ERROR", xlrd.XL_CELL_BOOLEAN: "a truth value"}

    def text_of(sheet: Any, row: int, column: int) -> str:
        cell = sheet.cell(row, column)
        if cell.ctype in words:
            return words[cell.ctype]
        style = book.xf_list[cell.xf_index]
        if changes := sheet.rich_text_runlist_map.get((row, column)):
            starts, fonts = zip((0, style.font_index), *changes, strict=True)
            texts = [cell.value[start:end] for start, end in itertools.pairwise([*starts, None])]
            positions = [{1: _RAISED, 2: _LOWERED}.get(book.font_list[font].escapement) for font in fonts]
            return _joined(zip(texts, positions, strict=True))
        return _spelt(cell.value, getattr(book.format_map.get(style.format_key), "format_str", ""))

    def cells(sheet: Any) -> Cells:
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    yield row + 1, column, text_of(sheet, row, column)

    return (from_cells(file, sheet.name, cells(sheet)) for sheet in book.sheets())


def _ods_positions(root: ElementTree.Element) -> dict[str | None, str]:
    """Of the styles that raise or lower text, by name."""
    positions = {}
    for style in root.iter(f"{_STYLE}style"):
        for properties in style.iter(f"{_STYLE}text-properties"):
            offset = properties.get(f"{_STYLE}text-position", "0%").split()[0]
            if offset != "0%":
                positions[style.get(f"{_STYLE}name")] = _LOWERED if offset.startswith(("sub", "-")) else _RAISED
    return positions


def _ods_paragraph(paragraph: ElementTree.Element, positions: dict[str | None, str]) -> str:
    stretches: list[tuple[str, str | None]] = [(paragraph.text or "", None)]
    for span in paragraph:
        stretches.append(("".join(span.itertext()), positions.get(span.get(f"{_TEXT}style-name"))))
        stretches.append((span.tail or "", None))
    return _joined((text, position) for text, position in stretches if text)


def _ods_text(cell: ElementTree.Element, positions: dict[str | None, str]) -> str:
    shown = " ".join(_ods_paragraph(part, positions) for part in cell if part.tag.endswith("}p"))
    if cell.get(f"{_OFFICE}value-type") != "float":
        return shown
    found = re.search(r"[.,](\d+)(E[+-]?\d+)?$|\d(E[+-]?\d+)$", shown, re.IGNORECASE)
    number_format = ""
    if found:
        number_format = f"0.{'0' * len(found[1])}" if found[1] else "0"
        if found[2] or found[3]:
            number_format += "E+00"
    return _spelt(float(cell.get(f"{_OFFICE}value", "")), number_format)


def _ods(file: str, content: bytes) -> Iterator[Sheet]:
    """The readers on offer drop the text that is shown, or expand every repeated empty cell."""

    def cells(table: ElementTree.Element) -> Cells:
        first_row, count = 1, 0
        for row in table.iter(f"{_TABLE}table-row"):
            rows, first_column = int(row.get(f"{_TABLE}number-rows-repeated", 1)), 0
            for cell in row:
                columns = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
                if text := _ods_text(cell, positions):
                    check_size(file, (count := count + rows * columns) * 16)
                    yield from ((first_row + r, first_column + c, text) for r in range(rows) for c in range(columns))
                first_column += columns
            first_row += rows

    with zipfile.ZipFile(io.BytesIO(content)) as archive, archive.open("content.xml") as member:
        root = ElementTree.fromstring(member.read(SIZE_LIMIT))
    positions = _ods_positions(root)
    return (from_cells(file, table.get(f"{_TABLE}name", ""), cells(table)) for table in root.iter(f"{_TABLE}table"))


def workbook_sheets(file: str, content: bytes, kind: str) -> list[Sheet]:
    try:
        return list({"xlsx": _xlsx, "xls": _xls, "ods": _ods}[kind](file, content))
    except UserError:
        raise
    except Exception as error:  # the readers raise whatever their parsers met
        raise UserError(f"{file} is not a readable .{kind} workbook ({type(error).__name__}): save it again") from None
