"""A suite that withdrew a function has two numberings: its code's, which skips it, and a consecutive one."""

import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.function_labels import FunctionLabel, function_label
from memetic_replication.importers.hints import Hints, Notebook
from memetic_replication.problems.suites import Suite

CODE, CONSECUTIVE = "code", "consecutive"


def evident_numbering(numbers: set[int], suite: Suite) -> str | None:
    gap = suite.withdrawn[0]
    if numbers == set(range(1, len(suite.numbers) + 1)):
        return CONSECUTIVE
    skips_the_gap = gap not in numbers and {gap - 1, gap + 1} <= numbers
    return CODE if skips_the_gap or suite.numbers[-1] in numbers or max(numbers, default=0) < gap else None


def in_the_codes_numbering(found: pd.DataFrame, suite: Suite, hints: Hints, notebook: Notebook) -> pd.DataFrame:
    """Each algorithm's results may have their own."""
    functions = found["function"].copy()
    for algorithm, own in found.groupby("algorithm", sort=False)["function"]:
        labels = {text: label for text in own.unique() if (label := function_label(text)).number}
        numbers = {label.number or 0 for label in labels.values()}
        numbering = hints.numbering or evident_numbering(numbers, suite)
        if numbering is None:
            raise UserError(
                f"{suite.numbering} Others count 1 to {len(suite.numbers)}, and the functions of {algorithm} fit both; "
                f"say which with --numbering {CODE} or --numbering {CONSECUTIVE}"
            )
        if numbering == CODE:
            if withdrawn := [text for text, label in labels.items() if label.number in suite.withdrawn]:
                notebook.notes.append(f"The withdrawn {withdrawn[0]} is left out.")
                functions[own.index[own.isin(withdrawn)]] = ""
            continue
        if max(numbers) > len(suite.numbers):
            raise UserError(
                f"{algorithm} has F{max(numbers)}, so its numbers are not consecutive; leave out --numbering"
            )
        if hints.subtract_bias and found["optimum"][own.index].isna().any():
            raise UserError(
                f"{algorithm} is numbered consecutively, which has two sets of optima; add a column of them"
            )
        ours = {text: str(FunctionLabel(suite.numbers[(n or 0) - 1], name)) for text, (n, name) in labels.items()}
        functions[own.index] = own.map(lambda text, ours=ours: ours.get(text, text))
        gap = suite.withdrawn[0]
        notebook.notes.append(f"{algorithm} was taken to count consecutively: its F{gap} is our F{gap + 1}, and so on.")
    return found.assign(function=functions)[functions != ""]
