"""A user's own results, from any files and in any layout, as one table of observations."""

import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path, PurePosixPath

import numpy as np
import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.headings import context_of
from memetic_replication.importers.layouts import Hints, NoTable
from memetic_replication.importers.numbers import Printed
from memetic_replication.importers.observations import read_sheet
from memetic_replication.importers.sources import Files, files_in, sheets_of
from memetic_replication.importers.submissions import competition_matrix, ioh_folder, is_ioh_index
from memetic_replication.problems.suites import Suite

SUBJECT = ["algorithm", "function", "dimension"]
_TABLES = ".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xls", ".ods", ".tex", ".md", ".mat"


@dataclass(frozen=True)
class UserTable:
    name: str
    observations: pd.DataFrame  # see `observations.py`
    notes: list[str]  # what was left out or assumed

    @property
    def runs(self) -> pd.DataFrame:
        return self.observations[self.observations["statistic"] == ""]

    @property
    def summaries(self) -> pd.DataFrame:
        return self.observations[self.observations["statistic"] != ""]


def _read_file(
    file: str, content: bytes, suite: Suite, hints: Hints, alone: bool, notes: list[str]
) -> Iterator[pd.DataFrame]:
    sheets, stem = sheets_of(file, content), PurePosixPath(file).stem
    if hints.sheets:
        names = ", ".join(sheet.name for sheet in sheets if sheet.name) or "none"
        if not (sheets := [sheet for sheet in sheets if sheet.name in hints.sheets]):
            raise UserError(f"{file} has no sheet {hints.sheets[0]}; it has {names}")
    # A lone file's name is its algorithm's, and may give the dimension. Among several, a name may say more.
    by_name = context_of(stem, suite) or {}
    by_name = {key: value for key, value in by_name.items() if key == "dimension" or not alone}
    by_name = {"algorithm": stem if alone else PurePosixPath(file).parent.name or stem} | by_name
    refusals = []
    for sheet in sheets:
        if not hints.names and (matrix := competition_matrix(sheet, stem, suite, notes)) is not None:
            yield matrix
            continue
        context = context_of(sheet.name, suite)
        if len(sheets) == 1:
            context = {key: value for key, value in (context or {}).items() if key in ("dimension", "statistic")}
        try:
            if context is None:
                raise NoTable(f"{sheet.title} holds no errors, to judge by its name; choose it with --sheet if it does")
            found = read_sheet(sheet, suite, hints, by_name | context, notes)
            yield found.assign(
                file_algorithm=by_name["algorithm"], sheet_algorithm=context.get("algorithm", ""), file=file
            )
        except NoTable as refusal:
            refusals.append((sheet.name, refusal))
    if len(refusals) == len(sheets):
        raise refusals[0][1]
    if refusals:
        notes.append(f"Sheets not used: {', '.join(name for name, _ in refusals)}.")


def _read_files(files: Files, suite: Suite, hints: Hints, named: set[str], notes: list[str]) -> Iterator[pd.DataFrame]:
    """`named` are the files that the user named, and not just a folder of."""
    if any(map(is_ioh_index, files)):
        yield from ioh_folder(files, suite)
        files = {file: read for file, read in files.items() if file in named and not is_ioh_index(file)}
    skipped = []
    for file, read in files.items():
        try:
            if file not in named and PurePosixPath(file).suffix.lower() not in _TABLES:
                raise NoTable(file)
            parts = list(_read_file(file, read(), suite, hints, len(files) == 1, notes))
        except NoTable:
            if file in named:
                raise
            skipped.append(PurePosixPath(file).name)
            continue
        for part in parts:
            if "file" in part and len(parts) == 1:  # the only table among notes is no algorithm's in particular
                part["algorithm"] = part["algorithm"].mask(
                    part["algorithm"] == part["sheet_algorithm"], part["file_algorithm"]
                )
            yield part.drop(columns=["file", "file_algorithm", "sheet_algorithm"], errors="ignore")
    if skipped:
        shown = skipped if len(skipped) <= 8 else [*skipped[:8], "…"]
        notes.append(f"Files not used: {', '.join(shown)}.")


def _refuse_repeats(found: pd.DataFrame) -> None:
    key = [*SUBJECT, "checkpoint", "statistic", "run"]
    if found["place"].nunique() > 1 and (repeated := found.duplicated(key)).any():
        late = found[repeated].iloc[0]
        early = found[(found[key] == late[key]).all(axis=1)].iloc[0]
        if early["place"] != late["place"]:
            raise UserError(
                f"{late['place']}, row {late['row']}: F{late['function']} of {late['algorithm']} is already given in "
                f"{early['place']}; choose with --sheet, or give the files one at a time"
            )


def _less(printed: Printed | None, bias: float) -> Printed | None:
    if printed is None or not bias:
        return printed
    value, low, high = (
        float(Decimal(repr(v)) - Decimal(repr(bias))) for v in (printed.value, printed.low, printed.high)
    )
    return dataclasses.replace(printed, text=f"{value:.6g}", value=value, low=low, high=high)


def _biases(found: pd.DataFrame, suite: Suite) -> np.ndarray:
    return (
        found["function"].map({f: suite.bias(f) for f in found["function"].unique()}).to_numpy()
        * (found["statistic"] != "std").to_numpy()
    )


def seems_biased(table: UserTable, suite: Suite) -> bool:
    """No value is under its function's bias, and some are negative, or sit right on the bias of two functions."""
    found = table.observations
    bias, value = _biases(found, suite), found["value"].to_numpy()
    on_it = found["function"][(bias != 0) & (abs(value - bias) <= 1e-3 * abs(bias))]
    return bool((value >= bias - 1e-3 * abs(bias) - suite.floor).all()) and (
        value.min() < -suite.floor or on_it.nunique() > 1
    )


def read_user_table(paths: Sequence[Path], suite: Suite, hints: Hints = Hints()) -> UserTable:  # noqa: B008
    files = {file: read for path in paths for file, read in files_in(path).items()}
    name = f"{paths[0].name} and {len(paths) - 1} more" if len(paths) > 1 else paths[0].name
    notes: list[str] = []
    if not (parts := list(_read_files(files, suite, hints, {path.as_posix() for path in paths}, notes))):
        raise UserError(f"{name} holds no table of results")
    found = pd.concat(parts, ignore_index=True)
    if found.empty:
        raise UserError(f"{name} has a header, but no results under it")
    of_runs = found["run"] != ""
    if len(parts) > 1 and (lesser := of_runs & found["statistic"].isin(["std", "mean", "median", "worst"])).any():
        found, of_runs = found[~lesser], of_runs[~lesser]
    elif (of_runs & ~found["statistic"].isin(["", "best"])).any():
        raise UserError(f"{name} has runs, but no column of their errors; say which it is with --column HEADING=error")
    unlabelled = ~of_runs & (found["statistic"] == "")
    found["statistic"] = found["statistic"].mask(of_runs, "").mask(unlabelled, hints.statistic or "mean")
    if unlabelled.any() and not hints.statistic:
        notes.append("Numbers without a statistic were taken for means; --statistic says otherwise.")
    _refuse_repeats(found)
    if hints.subtract_bias:
        bias = _biases(found, suite)
        printed = [_less(own, float(b)) for own, b in zip(found["printed"], bias, strict=True)]
        found = found.assign(
            value=[p.value if p else v for p, v in zip(printed, found["value"] - bias, strict=True)], printed=printed
        )
        notes.append("Each function's bias was subtracted, so small errors are only as fine as the file's digits.")
    return UserTable(name, found, list(dict.fromkeys(notes)))
