"""Understands the labels of a table's rows and columns. Each reader returns None for a label it does not know."""

import re
from decimal import Decimal

from memetic_replication.importers.function_labels import function_label
from memetic_replication.importers.marks import with_powers_spelt_out, without_label_marks
from memetic_replication.problems.suites import Suite

POOLED = 0  # the dimension of a row that covers them all

_STATISTICS = {
    "mean": ("mean", "average", "avg", "ave"),
    "median": ("median", "med"),
    "best": ("best", "min", "minimum"),
    "worst": ("worst", "max", "maximum"),
    "std": ("std", "sd", "stdev", "stddev", "stdv", "stddeviation", "standarddeviation", "deviation", "dev"),
}
STATISTIC_NAMES = tuple(_STATISTICS)
_MULTIPLES = {"": 1, "k": 10**3, "m": 10**6}


def squeezed(label: str) -> str:
    """Lower case, with letters and digits only."""
    return re.sub(r"[\W_]", "", label.casefold())


def function_of(label: str, suite: Suite) -> int | None:
    """`F1`, `f_1`, `f01`, `1`, or the function's name if it is unique even without words like "shifted"."""
    if (given := function_label(label).number) is not None:
        return given if given in suite.numbers else None

    def stem(name: str) -> str:
        return squeezed(re.sub(r"(?i)['’]s\b|\b(shifted|problem|function)\b", "", name))

    found = [number for number, name in enumerate(suite.functions, start=1) if stem(name) == stem(label)]
    return found[0] if len(found) == 1 else None


def count_of(label: str) -> int | None:
    """A dimension or an evaluation count: `50`, `Dim=50`, `50-D`, `FEs = 1.2e+05`, `3,000,000`, `250K`, `10^5`."""
    if squeezed(label) == "all":
        return POOLED
    plain = without_label_marks(re.sub(r"(?<![\d.,])10\^(?=\d)", "1e", with_powers_spelt_out(label)))
    plain = re.sub(r"(?<=\d)[ ,.](?=\d{3}(?:[ ,.]\d{3})*$)", "", plain).replace(",", ".")
    match = re.fullmatch(r"[a-z =_]*(\d{1,12}(?:\.\d+)?(?:e\+?\d{1,2})?)(?:-?d?| ?([km]))", plain, re.I)
    if not match:
        return None
    count = Decimal(match[1]) * _MULTIPLES[(match[2] or "").lower()]
    return int(count) if count == int(count) and count < 2**63 else None


def statistic_of(label: str) -> str | None:
    word = re.sub(r"(values?|errors?|err|fitness|fit)$", "", squeezed(label))
    return next((name for name, spellings in _STATISTICS.items() if word in spellings), None)
