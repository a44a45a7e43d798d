"""Reads each of a user's files, with what its name and its sheets' names say of it."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.headings import Labels, context_of
from memetic_replication.importers.hints import Hints, NoTable, Notebook, listed
from memetic_replication.importers.ioh import ioh_folder, is_ioh_index
from memetic_replication.importers.labels import statistic_of
from memetic_replication.importers.matrices import competition_matrix
from memetic_replication.importers.measures import names_times_or_tests
from memetic_replication.importers.observations import read_sheet
from memetic_replication.importers.rows import NoRowsKept
from memetic_replication.importers.sheets import Sheet
from memetic_replication.importers.sources import Files, sheets_of

_TABLES = ".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xls", ".ods", ".tex", ".md", ".mat"
_STATISTIC_IN_A_NAME = re.compile(r"(?<![a-z])(mean|avg|average|median|best|worst|std|stdev|stddev)s?(?![a-z])")
_CELLS_OF_NOTES = 1000  # that are searched for a suite's name


def _chosen_sheets(file: str, content: bytes, hints: Hints) -> list[Sheet]:
    sheets = sheets_of(file, content)
    chosen = [sheet for sheet in sheets if sheet.name in hints.sheets or not hints.sheets]
    if not chosen:
        names = ", ".join(sheet.name for sheet in sheets if sheet.name) or "none"
        raise UserError(f"{file} has no sheet {hints.sheets[0]}; it has {names}")
    return chosen


def _said_by_the_files_name(file: PurePosixPath, names: Counter[str]) -> Labels:
    """A lone file's name is its algorithm's, and may give the dimension. Among several, a name may say more.

    `names` counts those of all the files. Where several folders have the same, the folder's name outweighs it.
    """
    said = context_of(file.stem) or {}
    if names[file.name] > 1:
        said |= context_of(file.parent.name) or {}
    if names.total() == 1:
        return {"algorithm": file.stem} | {axis: said[axis] for axis in ("dimension", "runs") if axis in said}
    return {"algorithm": file.parent.name or file.stem} | said


def _said_by_the_sheets_name(sheet: Sheet, is_alone: bool, hints: Hints) -> Labels:
    said = context_of(sheet.name)
    if is_alone:
        return {axis: value for axis, value in (said or {}).items() if axis in ("dimension", "statistic", "runs")}
    if said is None and not hints.sheets:
        raise NoTable(f"{sheet.title} holds no errors, to judge by its name; choose it with --sheet if it does")
    return said or {}


def _with_the_statistic_in_its_name(found: pd.DataFrame, file: PurePosixPath, notebook: Notebook) -> pd.DataFrame:
    """For a file that does not itself say what its numbers are."""
    named = set(map(statistic_of, _STATISTIC_IN_A_NAME.findall(file.stem.lower())))
    if len(named) != 1 or (found["statistic"] != "").any() or (found["run"] != "").any():
        return found
    statistic = named.pop()
    if statistic in ("best", "worst"):  # `best_results` may hold means
        raise UserError(
            f"{file}: its name says {statistic}, and nothing else says what its numbers are; "
            f"add --statistic {statistic} or --statistic mean"
        )
    notebook.notes.append(f"The numbers of {file.name} were taken for the {statistic}, as its name says.")
    return found.assign(statistic=statistic)


def _read_file(file: str, content: bytes, hints: Hints, names: Counter[str], notebook: Notebook) -> list[pd.DataFrame]:
    """The observations of each of its sheets that holds results."""
    sheets, path = _chosen_sheets(file, content, hints), PurePosixPath(file)
    sheets_in_all = len(sheets)
    notebook.notes += [sheet.note for sheet in sheets if sheet.note]
    if hints.take_summary and not (sheets := [sheet for sheet in sheets if not hints.take_summary(sheet)]):
        return []
    by_name, is_alone = _said_by_the_files_name(path, names), names.total() == 1
    parts, sheet_algorithms, refusals = [], [], dict[str, NoTable]()
    for sheet in sheets:
        try:
            found = competition_matrix(sheet, path.stem, hints, notebook)
            if found is None:
                context = _said_by_the_sheets_name(sheet, len(sheets) == 1, hints)
                found = read_sheet(sheet, hints, by_name | context, notebook)
                sheet_algorithms.append(context.get("algorithm"))
        except NoTable as refusal:
            refusals[sheet.name] = refusal
            if not isinstance(refusal, NoRowsKept):
                notebook.look_for_suites(sheet.title, [sheet.remarks, *sheet.cells.ravel()[:_CELLS_OF_NOTES]])
            continue
        notebook.look_for_suites(f"the name of {sheet.title}", [sheet.name])
        if not (is_alone and hints.statistic):
            found = _with_the_statistic_in_its_name(found, path, notebook)
        parts.append(found)
    if not parts and not (hints.take_summary and len(sheets) < sheets_in_all):
        raise next(iter(refusals.values()))
    if refusals:
        notebook.notes.append(f"Sheets not used: {listed(refusals, 20)}.")
    if len(parts) == 1 and any(sheet_algorithms):  # the only table among notes is no algorithm's in particular
        parts[0]["algorithm"] = parts[0]["algorithm"].replace(sheet_algorithms[0], by_name["algorithm"])
    return parts


def _could_hold_results(path: PurePosixPath, files: Files) -> bool:
    """An earlier comparison's tables may lie in the folder, and are known by its diagram."""
    is_ours = path.stem.startswith(("comparison", "values-as-read")) and str(path.with_name("comparison.svg")) in files
    return path.suffix.lower() in _TABLES and not names_times_or_tests(path.stem) and not is_ours


def read_files(files: Files, named: set[str], hints: Hints, notebook: Notebook) -> Iterator[pd.DataFrame]:
    """`named` are the files that the user named, and not just a folder of."""
    has_results = any(map(is_ioh_index, files))
    if has_results:
        yield from ioh_folder(files, hints, notebook)
        files = {file: read for file, read in files.items() if file in named and not is_ioh_index(file)}
    skipped, refusals, names = [], [], Counter(PurePosixPath(file).name for file in files)
    for file, read in files.items():
        path = PurePosixPath(file)
        if file not in named and not _could_hold_results(path, files):
            skipped.append(path.name)
            continue
        try:
            yield from _read_file(file, read(), hints, names, notebook)
            has_results = True
            notebook.files.append(Path(file))
        except NoTable as refusal:
            if file in named and not isinstance(refusal, NoRowsKept):
                raise
            skipped.append(path.name)
            refusals.append(refusal)
    if refusals and not has_results:
        raise refusals[0]
    if skipped:
        notebook.notes.append(f"Files not used: {listed(skipped)}.")
