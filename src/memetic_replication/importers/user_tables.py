"""A user's own results, from any files and in any layout, as one table of observations."""

import shlex
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.biases import without_biases
from memetic_replication.importers.folders import read_files
from memetic_replication.importers.function_labels import function_label
from memetic_replication.importers.headings import said_in
from memetic_replication.importers.hints import Hints, Notebook, listed
from memetic_replication.importers.layouts import Layout
from memetic_replication.importers.numberings import in_the_codes_numbering
from memetic_replication.importers.sources import Files, files_in
from memetic_replication.importers.suite_signs import numbers_in_suite
from memetic_replication.problems.suites import Suite

SUBJECT = ["algorithm", "function", "dimension"]


class NoResults(UserError):
    """No file has results by function, though none was refused."""


@dataclass(frozen=True)
class UserTable:
    name: str
    observations: pd.DataFrame  # see `observations.py`; here each function is a number
    suite: Suite | None  # that the numbers are of; without one, they only give the order
    functions: dict[int, str]  # the label of each number
    suites_named: dict[str, str]  # in the files, each with the first place to do so
    notes: list[str]  # what was left out or assumed
    files: list[Path]  # that results were read from
    layouts: list[Layout]  # of their sheets

    def describe(self, function: int, dimension: int) -> str:
        return f"{self.functions[function]} at D = {dimension}" if dimension else self.functions[function]

    @property
    def runs(self) -> pd.DataFrame:
        return self.observations[self.observations["statistic"] == ""]

    @property
    def summaries(self) -> pd.DataFrame:
        return self.observations[self.observations["statistic"] != ""]


def _look_for_suites_in_names(path: Path, files: Files, notebook: Notebook) -> None:
    """Folders further up than the one that holds `path` are more likely named after a project or a conference."""
    notebook.look_for_suites(f"the name of {path}", [path.resolve().name])
    notebook.look_for_suites(f"the folder of {path}", [path.resolve().parent.name])
    for file in files:
        notebook.look_for_suites(f"the name of {file}", [file.removeprefix(path.as_posix())])


def _with_statistics(found: pd.DataFrame, name: str, hints: Hints, notebook: Notebook) -> pd.DataFrame:
    """Afterwards, a row has a run or a statistic, and never both."""
    is_run = found["run"] != ""
    is_no_result = is_run & ~found["statistic"].isin(["", "best"])  # a run's `best` is its result
    if is_no_result.any() and found["place"].nunique() == 1:
        raise UserError(f"{name} has runs, but no column of their errors; say which it is with --column HEADING=error")
    is_unlabelled = ~is_run & (found["statistic"] == "")
    if is_unlabelled.any() and not hints.statistic:
        notebook.notes.append("Numbers without a statistic were taken for means; --statistic says otherwise.")
    statistics = found["statistic"].mask(is_run, "").mask(is_unlabelled, hints.statistic or "mean")
    return found.assign(statistic=statistics)[~is_no_result]


def _with_dimensions_in_labels(found: pd.DataFrame) -> pd.DataFrame:
    """As in `F1 (D = 30)`."""
    said = {label: said_in(label).get("dimension", 0) for label in found["function"].unique()}
    if not any(said.values()):
        return found
    return found.assign(dimension=found["dimension"].mask(found["dimension"] == 0, found["function"].map(said)))


def _without_gaps(found: pd.DataFrame, notebook: Notebook) -> pd.DataFrame:
    is_gap = found["value"].isna()
    gaps = found[is_gap & (found["statistic"] != "std")]
    if len(gaps):
        where = listed(gaps["algorithm"] + " on " + gaps["function"], 4)
        notebook.notes.append(f"{len(gaps):,} cells are empty or nan, and are left out: {where}.")
    return found[~is_gap]


def _with_one_spelling(found: pd.DataFrame, notebook: Notebook) -> pd.DataFrame:
    """Names that differ only in case are one algorithm's, unless both have the same result."""
    spellings = defaultdict(list)
    for name in found["algorithm"].unique():
        spellings[name.casefold()].append(name)
    for names in (names for names in spellings.values() if len(names) > 1):
        own = found[found["algorithm"].isin(names)]
        if own.duplicated(["function", "dimension", "checkpoint", "statistic", "run"]).any():
            notebook.notes.append(f"{' and '.join(names)} differ only in case, and are kept apart.")
            continue
        usual = own["algorithm"].value_counts().idxmax()
        notebook.notes.append(f"{' and '.join(names)} were taken for one algorithm, {usual}.")
        found = found.assign(algorithm=found["algorithm"].replace(names, usual))
    return found


def _numbers_in_order(labels: Sequence[str]) -> tuple[dict[str, int], dict[int, str]]:
    """A number for each label, and the reverse. `F1` is `F1: Sphere`, unless F1 has other names too."""
    names = defaultdict(set)
    for label in map(function_label, labels):
        if label.number is not None and label.name:
            names[label.number].add(label.name.casefold())

    def identity(text: str) -> tuple[int | None, str]:
        label = function_label(text)
        if label.number is not None and len(names[label.number]) < 2:
            return label.number, ""
        return label.number, label.name.casefold()

    identities = list(dict.fromkeys(map(identity, labels)))
    identities.sort(key=lambda own: float("inf") if own[0] is None else own[0])
    places = {own: place for place, own in enumerate(identities, start=1)}
    numbers = {label: places[identity(label)] for label in labels}
    return numbers, {numbers[label]: label for label in sorted(labels, key=len)}  # the fullest label prevails


def _refuse_repeats(found: pd.DataFrame, functions: dict[int, str]) -> None:
    key = [*SUBJECT, "checkpoint", "statistic", "run"]
    origin = ["place", "label"]
    if found["place"].nunique() == 1 and found["label"].nunique() == len(functions):
        return
    distinct = found.drop_duplicates([*key, *origin])
    if (is_repeat := distinct.duplicated(key)).any():
        late = distinct[is_repeat].iloc[0]
        early = distinct[(distinct[key] == late[key]).all(axis=1)].iloc[0]
        advice = "choose with --sheet or --where, or give the files one at a time"
        is_a_lone_heading = found["algorithm"].nunique() == 1 and late["algorithm"] not in late["place"]
        if is_a_lone_heading and late["place"] != early["place"]:
            flag = shlex.quote(f"{late['algorithm']}=mean")
            advice = (
                f"if that heading is of means and the files name the algorithms, add --column {flag}; else {advice}"
            )
        raise UserError(
            f"{late['place']}, row {late['row']}: {functions[late['function']]} of {late['algorithm']} is already "
            f"given in {early['place']}, row {early['row']}; {advice}"
        )


def read_user_table(paths: Sequence[Path], suite: Suite | None, hints: Hints = Hints()) -> UserTable:  # noqa: B008
    """With a suite, the functions must be that suite's. Without one, they may have any names."""
    name = f"{paths[0].name} and {len(paths) - 1} more" if len(paths) > 1 else paths[0].resolve().name
    notebook, files = Notebook(suite=suite), Files()
    for path in paths:
        inside = files_in(path)
        _look_for_suites_in_names(path, inside, notebook)
        files |= inside
    parts = list(read_files(files, {path.as_posix() for path in paths}, hints, notebook))
    if not parts:
        raise NoResults(f"{name} holds no table of results")
    if unknown := [key for key in hints.columns if key not in notebook.known_columns]:
        notebook.notes.append(f"--column names what no table has: {listed(unknown)}.")

    found = _with_statistics(pd.concat(parts, ignore_index=True), name, hints, notebook)
    found = _with_one_spelling(found, notebook)
    found = _without_gaps(_with_dimensions_in_labels(found), notebook)
    if found.empty:
        raise UserError(f"{name} has a header, but no results under it")
    if suite and suite.withdrawn:
        found = in_the_codes_numbering(found, suite, hints, notebook)
    if suite:
        numbers = numbers_in_suite(found, suite, hints, notebook)
        functions = {number: f"F{number}" for number in numbers.values()}
        found = found[found["function"].isin(numbers)]
    else:
        numbers, functions = _numbers_in_order(found["function"].unique())
    found = found.assign(label=found["function"], function=found["function"].map(numbers))
    if hints.take_summary is None:
        _refuse_repeats(found, functions)
    if hints.subtract_bias:
        found = without_biases(found, suite)
        notebook.notes.append(
            "Each function's bias was subtracted, so small errors are only as fine as the file's digits."
        )
    notes = list(dict.fromkeys(notebook.notes))
    return UserTable(
        name,
        found,
        suite,
        dict(sorted(functions.items())),
        notebook.suites,
        notes,
        [*paths, *notebook.files],
        notebook.layouts,
    )
