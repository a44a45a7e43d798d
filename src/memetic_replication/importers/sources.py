"""From paths to their files' contents, through folders and zips; and from a file's content to its sheets."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path, PurePosixPath

from memetic_replication.errors import UserError
from memetic_replication.importers.sheets import SIZE_LIMIT, Sheet, check_size
from memetic_replication.importers.text_files import text_sheets
from memetic_replication.importers.workbooks import workbook_sheets

Files = dict[str, Callable[[], bytes]]  # by path, with forward slashes; each is read when it is wanted
_ZIP = b"PK\x03\x04"
_FOREIGN = {
    b"MATLAB": "a MATLAB .mat file: there, save its results with writetable(T, 'results.csv') or writematrix",
    b"%PDF": "a PDF file: copy its table into a spreadsheet, or use the manuscript's LaTeX",
    b"\x93NUMPY": "a NumPy array: save it with numpy.savetxt",
    b"\x1f\x8b": "compressed with gzip: unpack it first",
    b"PAR1": "a Parquet file: save it as CSV",
}
_COCO = re.compile(rb"(suite = '[^']*', )?funcId = |% f(unction)? evaluations? \|")


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(SIZE_LIMIT + 1)
    except OSError as error:
        raise UserError(f"cannot read {path}: {error.strerror}") from None
    check_size(str(path), len(content))
    return content


def _archive(file: str, content: bytes) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except zipfile.BadZipFile:
        raise UserError(f"{file} is not a readable .xlsx workbook or zip: save it again") from None
    check_size(file, sum(member.file_size for member in archive.infolist()))  # no member is read past its stated size
    return archive


def _workbook_kind(archive: zipfile.ZipFile) -> str:
    names = set(archive.namelist())
    return "xlsx" if "[Content_Types].xml" in names else "ods" if {"content.xml", "mimetype"} <= names else ""


def _member(file: str, archive: zipfile.ZipFile, name: str) -> bytes:
    try:
        return archive.read(name)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, NotImplementedError, EOFError):
        raise UserError(f"{file}: {name} is damaged or encrypted; unpack the zip, and give the folder") from None


def _is_hidden(name: str) -> bool:
    return any(part.startswith((".", "__MACOSX", "~$")) for part in PurePosixPath(name).parts)


def files_in(path: Path) -> Files:
    """The file itself, or all that a folder or a zip holds."""
    if path.is_dir():
        inside = [
            own for own in sorted(path.rglob("*")) if own.is_file() and not _is_hidden(own.relative_to(path).as_posix())
        ]
        return {own.as_posix(): partial(read_file, own) for own in inside}
    content = read_file(path)
    if content.startswith(_ZIP) and not _workbook_kind(archive := _archive(str(path), content)):
        names = [name for name in sorted(archive.namelist()) if not name.endswith("/") and not _is_hidden(name)]
        return {f"{path.as_posix()}/{name}": partial(_member, str(path), archive, name) for name in names}
    return {path.as_posix(): lambda: content}


def sheets_of(file: str, content: bytes) -> list[Sheet]:
    """Those that hold anything."""
    for magic, what in _FOREIGN.items():
        if content.startswith(magic) and (magic != b"MATLAB" or b"MAT-file" in content[:30]):
            raise UserError(f"{file} is {what}")
    if _COCO.match(content):
        raise UserError(
            f"{file} is in COCO's format, which we do not read: analyse it with cocopp, "
            "or write a table with the columns algorithm,function,dimension,run,error"
        )
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        sheets = workbook_sheets(file, content, "xls")
    elif content.startswith(_ZIP):
        if not (kind := _workbook_kind(_archive(file, content))):
            raise UserError(f"{file} is a zip inside a zip or a folder: unpack it first")
        sheets = workbook_sheets(file, content, kind)
    else:
        sheets = text_sheets(file, content)
    if not (sheets := [sheet for sheet in sheets if sheet.cells.size]):
        raise UserError(f"{file} is empty")
    return sheets
