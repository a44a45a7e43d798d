"""Values that still include their function's bias, which is its least value, and so are no errors yet."""

import dataclasses
import math
from decimal import Decimal

import numpy as np
import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.numbers import Printed
from memetic_replication.problems.suites import Suite


def _biases(found: pd.DataFrame, suite: Suite | None) -> np.ndarray:
    """Of each row: as the file gives it, or else as the suite has it, or else NaN. A deviation holds none."""
    biases = found["optimum"]
    if suite:
        ours = found["function"].map({function: suite.bias(function) for function in found["function"].unique()})
        biases = biases.mask(biases.isna() | (biases == 0), ours)
    return biases.mask(found["statistic"] == "std", 0.0).to_numpy(float)


def seem_biased(found: pd.DataFrame, suite: Suite | None, floor: float) -> bool:
    """No value is under its function's bias, and some are negative, or sit right on the bias of two functions."""
    bias, value = _biases(found, suite), found["value"].to_numpy()
    if not (value >= bias - 1e-3 * abs(bias) - floor).all():
        return False
    on_it = found["function"][(bias != 0) & (abs(value - bias) <= 1e-3 * abs(bias))]
    return bool(value.min() < -floor or on_it.nunique() > 1)


def could_hold_their_optimum(found: pd.DataFrame) -> bool:
    """The file gives optima other than 0, no value is under its own, and no heading calls the values errors."""
    given = found[found["optimum"].notna() & (found["statistic"] != "std") & ~found["is_error"]]
    optimum = given["optimum"]
    return bool((optimum != 0).any() and (given["value"] >= optimum - 1e-3 * abs(optimum)).all())


def _less(printed: Printed | None, bias: float) -> Printed | None:
    if printed is None or not bias or math.isinf(printed.value):
        return printed
    value, low, high = (
        float(Decimal(repr(number)) - Decimal(repr(bias))) for number in (printed.value, printed.low, printed.high)
    )
    return dataclasses.replace(printed, text=f"{value:.6g}", value=value, low=low, high=high)


def without_biases(found: pd.DataFrame, suite: Suite | None) -> pd.DataFrame:
    biases = _biases(found, suite)
    if np.isnan(biases).any():
        raise UserError("--subtract-bias needs --paper, or a column with each function's optimum")
    printed = [_less(own, float(bias)) for own, bias in zip(found["printed"], biases, strict=True)]
    values = [own.value if own else plain for own, plain in zip(printed, found["value"] - biases, strict=True)]
    return found.assign(value=values, printed=printed, optimum=np.nan, is_error=True)
