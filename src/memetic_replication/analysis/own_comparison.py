"""A user's algorithms among themselves, on problems that we need not know."""

import math

import pandas as pd

from memetic_replication.analysis.challenge import Challenge, challenge_from, in_dimensions
from memetic_replication.analysis.user_results import final_rows
from memetic_replication.config.schema import NO_FLOOR
from memetic_replication.errors import UserError
from memetic_replication.importers.function_labels import function_label
from memetic_replication.importers.hints import Hints, Notebook, listed
from memetic_replication.importers.numberings import CODE, CONSECUTIVE, evident_numbering
from memetic_replication.importers.user_tables import UserTable
from memetic_replication.problems.suites import SUITES


def _require_one_suite(table: UserTable) -> None:
    """Or several, if each function's label says which it is of."""
    in_labels = Notebook()
    in_labels.look_for_suites("", table.functions.values())
    suites = {name: place for name, place in table.suites_named.items() if name not in {*in_labels.suites, "LSGO"}}
    if len(suites) > 1:
        said = ", and ".join(f"{place} says {name}" for name, place in list(suites.items())[:2])
        raise UserError(
            f"{said}, so one label may stand for two functions; compare each suite apart, "
            "or if all results are of the same functions, add --assume-suite"
        )


def _require_one_numbering(table: UserTable) -> None:
    """CEC 2017 has two, in which one label stands for two functions."""
    numberings = {}
    for algorithm, labels in table.observations.groupby("algorithm", sort=False)["label"].unique().items():
        numbers = {function_label(label).number or 0 for label in labels}
        if len(numbers) == len(SUITES["cec2017"].numbers):
            numberings[evident_numbering(numbers, SUITES["cec2017"])] = algorithm
    if CODE in numberings and CONSECUTIVE in numberings:
        raise UserError(
            f"{numberings[CONSECUTIVE]} has F1 to F29 and {numberings[CODE]} goes on to F30, as in the two numberings "
            "of CEC 2017; add --suite cec2017, which tells them apart"
        )


def _unequal_budgets(final: pd.DataFrame) -> list[str]:
    """An algorithm's budget in a dimension is taken to be the most that it spent there."""
    notes = []
    for dimension, own in final[final["spent"] > 0].groupby("dimension"):
        budgets = own.groupby("algorithm", sort=False)["spent"].max()
        if budgets.min() < 0.99 * budgets.max():
            each = listed((f"{algorithm} {spent:,}" for algorithm, spent in budgets.items()), 20)
            where = f" at D = {dimension}" if dimension else ""
            notes.append(f"The algorithms end at different numbers of evaluations{where}: {each}.")
    return notes


def _turned_round(final: pd.DataFrame) -> pd.DataFrame:
    """Lower is now better. The reader takes `min` for the best and `max` for the worst, which the values correct."""
    final = final.assign(value=final["value"].mask(final["statistic"] != "std", -final["value"]))
    best, worst = (final["value"][final["statistic"] == name].median() for name in ("best", "worst"))
    if best > worst:
        return final.assign(statistic=final["statistic"].replace({"best": "worst", "worst": "best"}))
    return final


def among_themselves(table: UserTable, dimension: int | None, hints: Hints, floor: float) -> Challenge:
    """If higher is better, its errors are the values' negatives."""
    notes = list(table.notes)
    if not hints.assume_suite:
        _require_one_suite(table)
    _require_one_numbering(table)
    final = final_rows(in_dimensions(table, [], dimension, notes), None, -math.inf, notes)
    notes += _unequal_budgets(final)
    if floor != NO_FLOOR and len(negative := final[final["value"] < -floor]):
        row = negative.iloc[0]
        raise UserError(
            f"{row['place']}, row {row['row']}: {row['value']:g} is no error, and --floor would make all such values "
            "tie; leave --floor out"
        )
    ours = challenge_from(table, _turned_round(final) if hints.higher_is_better else final, hints.statistic, notes)
    if len(ours.entrants) < 2:
        raise UserError(
            f"{table.name} holds one algorithm, {ours.entrants[0].name}; give the files of others too, "
            "or rank it against ours with --paper or --suite"
        )
    return ours
