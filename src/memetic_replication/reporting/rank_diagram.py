"""The critical-difference diagram of average ranks (Demšar 2006)."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from memetic_replication.analysis.ranks import critical_difference
from memetic_replication.reporting.plots import Figure, Plot, line_style


def _draw_critical_difference(figure: Figure, data: dict[str, Any]) -> None:
    entrants, gap = sorted(data["entrants"], key=lambda entrant: entrant["rank"]), data["gap"]
    ranks, count = np.array([entrant["rank"] for entrant in entrants]), len(entrants)
    reach = np.searchsorted(ranks, ranks + gap) - 1
    groups = [(k, last) for k, last in enumerate(reach) if last > k and (k == 0 or last > reach[k - 1])]
    depth = 1 + 0.4 * len(groups)
    figure.set_size_inches(7.5, 1.0 + 0.24 * (depth + count / 2))
    axes = figure.add_axes((0.29, 0.04, 0.42, 0.96 - 0.5 / figure.get_figheight()))
    for place, entrant in enumerate(entrants):
        left = place < count / 2
        y, edge = depth + (place if left else count - 1 - place), 0.9 if left else count + 0.1
        colour = line_style(entrant["algorithm"])["color"]
        axes.plot([entrant["rank"], entrant["rank"], edge], [0, y, y], color=colour, lw=1.2, clip_on=False)
        beside = edge + count * (-0.01 if left else 0.01)
        axes.text(beside, y, f"{entrant['label']}, {entrant['rank']:.2f}", ha="right" if left else "left", va="center")
    for row, (first, last) in enumerate(groups):
        axes.plot(ranks[[first, last]], [0.45 + 0.4 * row] * 2, color="black", lw=3, solid_capstyle="round")
    axes.set(xlim=(1, count), ylim=(depth + count / 2, 0), yticks=[], xticks=range(1, count + 1))
    axes.set_title(f"Average rank (critical difference {gap:.2f})")
    axes.xaxis.tick_top()
    for side, spine in axes.spines.items():
        spine.set_visible(side == "top")


def critical_difference_diagram(caption: str, ranks: pd.DataFrame, labels: Mapping[str, str], notes: list[str]) -> Plot:
    """Of all the problems together, which are the last rows of `ranks`."""
    pooled = list(ranks.tail(len(labels)).itertuples())
    data = {
        "entrants": [{"algorithm": row.entrant, "label": labels[row.entrant], "rank": row.rank} for row in pooled],
        "gap": round(critical_difference(len(labels), pooled[0].problems), 4),
    }
    key = f"Bars join entrants that Nemenyi's test, at 5%, cannot tell apart on {pooled[0].problems} problems."
    return Plot(f"{caption}. {key}", _draw_critical_difference, data, notes)
