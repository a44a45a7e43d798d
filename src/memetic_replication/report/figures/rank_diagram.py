"""The critical-difference diagram of average ranks (Demšar 2006)."""

import math
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from memetic_replication.analysis.rankings import RankRow
from memetic_replication.analysis.ranks import critical_difference
from memetic_replication.report.figures.plots import Figure, Plot
from memetic_replication.report.formats import percent_of

_AXIS_WIDTH, _LETTER_WIDTH = 3.15, 0.072  # inches
_MOST_TICKS = 12


class _Ranked(NamedTuple):
    colour: str
    label: str
    rank: float


def _groups(ranks: np.ndarray, gap: float) -> list[tuple[int, int]]:
    """The first and last of each longest stretch of sorted ranks that lie within the gap."""
    groups: list[tuple[int, int]] = []
    for first, last in enumerate(np.searchsorted(ranks, ranks + gap) - 1):
        lies_in_the_one_before = bool(groups) and last <= groups[-1][1]
        if last > first and not lies_in_the_one_before:
            groups.append((first, last))
    return groups


def _draw(entrants: list[_Ranked], gap: float, key: str, figure: Figure) -> None:
    ranks, count = np.array([entrant.rank for entrant in entrants]), len(entrants)
    groups = _groups(ranks, gap)
    depth = 1 + 0.4 * len(groups)
    names = [f"{entrant.label}, {entrant.rank:.2f}" for entrant in entrants]
    for_names = 0.5 + _LETTER_WIDTH * max(map(len, names))  # on either side of the axis
    width, height = _AXIS_WIDTH + 2 * for_names, 1.25 + 0.24 * (depth + count / 2)
    figure.set_size_inches(width, height)
    axes = figure.add_axes((for_names / width, 0.3 / height, _AXIS_WIDTH / width, 1 - 0.8 / height))
    figure.text(0.5, 0.08 / height, key, ha="center", size=8, color="#535b65")
    step = math.ceil(count / _MOST_TICKS)
    for place, entrant in enumerate(entrants):
        if place < count / 2:  # the better half is named on the left
            y, edge, margin, alignment = depth + place, 0.9, -0.01, "right"
        else:
            y, edge, margin, alignment = depth + (count - 1 - place), count + 0.1, 0.01, "left"
        axes.plot([entrant.rank, entrant.rank, edge], [0, y, y], color=entrant.colour, lw=1.2, clip_on=False)
        axes.text(edge + count * margin, y, names[place], ha=alignment, va="center")
    for row, (first, last) in enumerate(groups):
        axes.plot(ranks[[first, last]], [0.45 + 0.4 * row] * 2, color="black", lw=3, solid_capstyle="round")
    axes.set(xlim=(1, count), ylim=(depth + count / 2, 0), yticks=[], xticks=range(1, count + 1, step))
    axes.set_title(f"Average rank (critical difference {gap:.2f})")
    axes.xaxis.tick_top()
    for side, spine in axes.spines.items():
        spine.set_visible(side == "top")


def critical_difference_diagram(
    caption: str,
    ranks: list[RankRow],
    labels: Mapping[str, str],
    colours: list[str],
    notes: list[str],
    level: float = 0.05,
) -> Plot:
    """Of all the problems together, which are the last rows of `ranks`. `colours` has one for each label."""
    pooled = ranks[-len(labels) :]
    entrants = [_Ranked(own, labels[row.entrant], row.rank) for own, row in zip(colours, pooled, strict=True)]
    entrants.sort(key=lambda entrant: entrant.rank)
    gap = round(critical_difference(len(labels), pooled[0].problems, level), 4)
    key = f"Bars join entrants that Nemenyi's test, at {percent_of(level)}, cannot tell apart"
    key += f" on {pooled[0].problems} problems."
    on_the_picture = f"Bars: Nemenyi's test at {percent_of(level)}. Wilcoxon's, in the table, may differ."
    return Plot(f"{caption}. {key}", partial(_draw, entrants, gap, on_the_picture), notes)
