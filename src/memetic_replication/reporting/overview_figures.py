"""Figures that sum a paper up: published against ours, critical differences, and agreement at a glance."""

from typing import Any

import numpy as np

from memetic_replication.analysis.comparison import Standings, entrant_label
from memetic_replication.analysis.findings import Findings
from memetic_replication.analysis.ranks import critical_difference
from memetic_replication.analysis.verdicts import headline
from memetic_replication.problems.suites import SUITES
from memetic_replication.reporting.ledgers import agreements
from memetic_replication.reporting.plots import (
    VERDICT_COLOURS,
    Figure,
    Plot,
    decades,
    label_decades,
    legend_on_top,
    line_style,
)


def _draw_scatter(figure: Figure, data: dict[str, Any]) -> None:
    figure.set_size_inches(5.6, 5.2)
    figure.set_layout_engine("constrained")
    axes, everything = figure.add_subplot(), np.concatenate([series["points"] for series in data["series"]])
    ends = np.array([everything.min() - 0.5, everything.max() + 0.5])
    axes.fill_between(ends, ends - np.log10(2), ends + np.log10(2), color="#cccccc", lw=0, label="within a factor of 2")
    for series, marker in zip(data["series"], "os^Dv<>p" * 4, strict=False):
        colour = line_style(series["algorithm"])["color"]
        axes.plot(*np.transpose(series["points"]), marker, ms=5, mfc="none", color=colour, label=series["label"])
    axes.set(xlim=ends, ylim=ends, xlabel="Published error", ylabel="Our error", aspect=1)
    for axis in axes.xaxis, axes.yaxis:
        label_decades(axis, data["floor"], 6)
    figure.legend(loc="outside upper center", ncols=3)


def scatter(findings: Findings) -> Plot | None:
    floor = SUITES[findings.paper.suite].floor
    points: dict[str, list[tuple[float, float]]] = {}
    for verdict in headline(findings.verdicts.values()):
        if verdict.entry.printed:
            pair = verdict.entry.printed.value, verdict.ours
            points.setdefault(verdict.entry.algorithm.partition("+")[0], []).append(pair)
    series = [
        {
            "algorithm": a,
            "label": entrant_label(findings.results.project, findings.name, a),
            "points": decades(pairs, floor),
        }
        for a, pairs in points.items()
    ]
    caption = "Published means and medians against ours. Below the diagonal, our error is the lower."
    return (
        Plot("published-against-ours", caption, _draw_scatter, {"series": series, "floor": floor}) if series else None
    )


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


def critical_difference_diagram(name: str, caption: str, standings: Standings, algorithms: list[str]) -> Plot:
    named = zip(algorithms, standings.labels, standings.ranks().round(4).tolist(), strict=True)
    data = {
        "entrants": [{"algorithm": algorithm, "label": label, "rank": rank} for algorithm, label, rank in named],
        "gap": round(critical_difference(len(algorithms), len(standings.problems)), 4),
    }
    key = f"Bars join entrants that Nemenyi's test, at 5%, cannot tell apart on {len(standings.problems)} problems."
    return Plot(f"{name}-ranks", f"{caption}. {key}", _draw_critical_difference, data)


def _draw_agreement(figure: Figure, data: list[tuple[str, dict[str, int]]]) -> None:
    figure.set_size_inches(7.5, 0.95 + 0.26 * len(data))
    height = figure.get_figheight()
    axes, totals = (figure.add_axes((0.42, 0.5 / height, 0.54, 1 - 0.9 / height)), [sum(c.values()) for _, c in data])
    left = np.zeros(len(data))
    for (verdict, colour), ink in zip(VERDICT_COLOURS.items(), ("white", "black", "black", "white"), strict=True):
        counts = np.array([row[verdict] for _, row in data])
        bars = axes.barh(
            range(len(data)), 100 * counts / totals, left=left, color=colour, label=verdict, edgecolor="white"
        )
        axes.bar_label(bars, [str(count or "") for count in counts], label_type="center", color=ink, size=8)
        left += 100 * counts / totals
    axes.set_yticks(range(len(data)), [label for label, _ in data])
    axes.set(xlim=(0, 100), ylim=(len(data) - 0.5, -0.5), xlabel="Share of the published means and medians (%)")
    legend_on_top(figure)


def agreement_chart(everything: list[Findings]) -> Plot | None:
    data = [
        (
            f"{findings.paper.title}: {row.label}",
            {kind: sum(v.verdict == kind for v in row.others) for kind in VERDICT_COLOURS},
        )
        for findings in everything
        for row in agreements(findings)
        if row.others
    ]
    caption = "Verdicts on the published means and medians, without the calibration cells."
    return Plot("agreement", caption, _draw_agreement, data) if data else None
