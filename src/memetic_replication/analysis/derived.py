"""Ranks and p-values as a paper's tables define them, from any source of mean errors."""

from collections.abc import Callable
from typing import Any

import numpy as np

from memetic_replication.analysis.ranks import average_ranks, one_sided_p
from memetic_replication.experiments.schema import Paper
from memetic_replication.tables.labels import POOLED
from memetic_replication.tables.published import Entry, PrintedTable

# (algorithm, function, dimension) to a mean error, or to an array of draws of it
Means = Callable[[str, int, int], Any]


def derive(entry: Entry, table: PrintedTable, paper: Paper, means: Means) -> np.ndarray | None:
    """The entry's rank or p-value, with the shape of one mean; None if a mean is unknown."""
    if entry.statistic == "rank":
        algorithms = list(dict.fromkeys(other.algorithm for other in table))
    else:
        algorithms = entry.algorithm.split(" vs ")
    dimensions = paper.dimensions if entry.dimension == POOLED else [entry.dimension]
    rows = [[means(a, function, d) for a in algorithms] for d in dimensions for function in paper.functions]
    if any(mean is None for row in rows for mean in row):
        return None
    errors = np.moveaxis(np.array(rows), (0, 1), (-2, -1))
    if entry.statistic == "rank":
        return average_ranks(errors)[..., algorithms.index(entry.algorithm)]
    return one_sided_p(errors[..., 0], errors[..., 1], table.spec.tests[entry.algorithm].continuity_correction)


def as_printed(value: float, entry: Entry, table: PrintedTable) -> str:
    """Format a number as its table would, truncating where the table does."""
    spec = table.spec
    if (spec.tests.get(entry.algorithm) or spec).truncated and spec.number_format.endswith("f"):
        scale = 10 ** int(spec.number_format[1:-1])
        value = np.floor(round(value * scale, 6)) / scale
    return format(value, spec.number_format)
