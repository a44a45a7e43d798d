"""Whether a user's functions are those of a given suite. Another suite's F1 is another function."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.function_labels import function_label, telling_words
from memetic_replication.importers.hints import Hints, Notebook, listed, without_suites
from memetic_replication.importers.labels import function_of
from memetic_replication.problems.suites import Suite

_VERSION = re.compile(r"\d\.\d+")  # as in Schwefel 2.21


def _number_in(label: str, suite: Suite) -> int | None:
    return function_of(label, suite) or function_of(without_suites(label), suite)


def _could_be_called(name: str, ours: str) -> bool:
    theirs = telling_words(without_suites(name))
    if "composition" in theirs:
        theirs -= {"hybrid"}  # CEC 2005 says "hybrid composition"; later suites have both kinds
    versions = {*_VERSION.findall(name), *_VERSION.findall(ours)}
    return not theirs or (bool(theirs & telling_words(ours)) and len(versions) < 2)


def _signs_in_names(notebook: Notebook, numbers: list[int], suite: Suite) -> Iterator[str]:
    for name, place in notebook.suites.items():
        is_shared = max(numbers, default=1) <= suite.shared_with.get(name, 0)
        is_later_lsgo = name.startswith("CEC") and name > "CEC 2013" and "LSGO" in notebook.suites
        if not is_shared and not (is_later_lsgo and suite.name == "cec2013lsgo"):  # they kept the functions of 2013
            yield f"{place} says {name}"


def _signs_in_labels(first_rows: pd.DataFrame, suite: Suite) -> Iterator[str]:
    for row in first_rows.itertuples():
        place, number = f"{row.place}, row {row.row}", _number_in(row.function, suite)
        label = function_label(row.function)
        if number is None:
            yield f"{place}: {row.function!r} names no function of the suite's F1 to F{len(suite.functions)}"
        elif label.number and not _could_be_called(label.name, suite.functions[number - 1]):
            yield f"{place}: its F{number} is {label.name}, and the suite's is {suite.functions[number - 1]}"


def _signs_in_optima(found: pd.DataFrame, suite: Suite) -> Iterator[str]:
    """An optimum of 0 only says that the values are errors."""
    given = found[np.nan_to_num(found["optimum"].to_numpy()) != 0].drop_duplicates(["function", "optimum"])
    for row in given.itertuples():
        number = _number_in(row.function, suite)
        if number and row.optimum != suite.bias(number):
            optima = f"has the optimum {row.optimum:g}, and the suite's {suite.bias(number):g}"
            yield f"{row.place}, row {row.row}: its F{number} {optima}"


def numbers_in_suite(found: pd.DataFrame, suite: Suite, hints: Hints, notebook: Notebook) -> dict[str, int]:
    """Of each label that has one. Any sign of another suite is an error, unless the user insists."""
    first_rows = found.drop_duplicates("function")
    numbers = {label: number for label in first_rows["function"] if (number := _number_in(label, suite))}
    if any(function_label(label).number == 0 for label in first_rows["function"]):
        raise UserError(
            f"{first_rows['place'].iloc[0]} counts its functions from 0, and the suite from 1; "
            "renumber them, or leave out --paper or --suite"
        )
    signs = [
        *_signs_in_names(notebook, list(numbers.values()), suite),
        *_signs_in_labels(first_rows, suite),
        *_signs_in_optima(found, suite),
    ]
    if signs and not (hints.assume_suite and numbers):
        insist = "add --assume-suite" if numbers else "label them F1, F2 and so on"
        raise UserError(
            f"{signs[0]}. The suite here is {suite.title}, and another suite's functions cannot be ranked against "
            f"it. To compare the file's own algorithms, leave out --paper or --suite. "
            f"If these are its functions, {insist}"
        )
    if signs:
        notebook.notes.append(f"The functions are taken for the suite's at your word, though {signs[0]}.")
    if lacking := [label for label in first_rows["function"] if label not in numbers]:
        notebook.notes.append(f"Left out, as the suite lacks them: {listed(lacking)}.")
    return numbers
