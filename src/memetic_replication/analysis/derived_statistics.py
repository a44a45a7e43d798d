"""Ranks and p-values as a paper's tables define them, from any source of mean errors."""

import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from memetic_replication.analysis.ranks import average_ranks, one_sided_p
from memetic_replication.config.identities import Entrant, Problem
from memetic_replication.config.schema import Paper
from memetic_replication.importers.labels import POOLED
from memetic_replication.plan.lineups import problems_of
from memetic_replication.printed.entries import Entry, PrintedTable

Means = Callable[[Entrant, Problem], Any]  # gives a mean error, an array of draws of it, or None if it is unknown


def derive(entry: Entry, table: PrintedTable, paper: Paper, means: Means) -> np.ndarray | None:
    """The entry's rank or p-value, with the shape of one mean; None if a mean is unknown."""
    entrants = table.entrants if entry.statistic == "rank" else list(entry.entrants)
    problems = problems_of(paper, None if entry.dimension == POOLED else [entry.dimension])
    rows = [[means(entrant, problem) for entrant in entrants] for problem in problems]
    if any(mean is None for row in rows for mean in row):
        return None
    errors = np.moveaxis(np.array(rows), (0, 1), (-2, -1))
    if entry.statistic == "rank":
        return average_ranks(errors)[..., entrants.index(entry.entrants[0])]
    return one_sided_p(errors[..., 0], errors[..., 1], table.spec.tests[entry.algorithm].continuity_correction)


def as_printed(value: float, entry: Entry, table: PrintedTable) -> str:
    """Format a number as its table would, truncating where the table does. No p-value is shown as zero."""
    spec = table.spec
    if (spec.tests.get(entry.algorithm) or spec).truncated and spec.number_format.endswith("f"):
        scale = 10 ** int(spec.number_format[1:-1])
        value = np.floor(round(value * scale, 6)) / scale
    text = format(value, spec.number_format)
    if entry.statistic == "p_value" and float(text) == 0:
        least = 10.0 ** -int(spec.number_format[1:-1]) if spec.number_format.endswith("f") else sys.float_info.min
        return f"<{least:{spec.number_format}}"
    return text
