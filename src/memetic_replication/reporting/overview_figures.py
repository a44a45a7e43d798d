"""Figures that sum the verdicts up: published against ours, each column against its controls, and agreement."""

from typing import Any

import numpy as np

from memetic_replication.experiments.cells import AS_RUN
from memetic_replication.problems.suites import SUITES
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.headline import column_label, distinct_columns
from memetic_replication.reporting.legend import FITTED, MARKS_NOTE, entrant_label, fitted_mark, notes_on, spoken
from memetic_replication.reporting.paper_tables import field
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
    count = len(data["panels"])
    figure.set_size_inches(width := 4.5 * count + 0.4, 4.7)
    everything = np.concatenate([series["points"] for panel in data["panels"].values() for series in panel])
    ends = np.array([everything.min() - 0.5, everything.max() + 0.5])
    for index, (title, panel) in enumerate(data["panels"].items()):
        axes = figure.add_axes(((0.9 + 4.5 * index) / width, 0.11, 3.55 / width, 3.55 / 4.7))
        axes.fill_between(ends, ends - np.log10(2), ends + np.log10(2), color="#cccccc", lw=0, label="factor of 2")
        for series, marker in zip(panel, "os^Dv<>p" * 4, strict=False):
            colour = line_style(series["algorithm"])["color"]
            axes.plot(*np.transpose(series["points"]), marker, ms=5, mfc="none", color=colour, label=series["label"])
        axes.set(xlim=ends, ylim=ends, xlabel="Published error", ylabel=f"Our error, {title}")
        for axis in axes.xaxis, axes.yaxis:
            label_decades(axis, data["floor"], 6)
    legend_on_top(figure)


def scatter(findings: Findings) -> Plot:
    project, floor, verdicts = (
        findings.project,
        SUITES[findings.paper.suite].floor,
        findings.rows("verdicts", headline=1),
    )
    algorithms, panels, cells = dict.fromkeys(v.algorithm.partition("+")[0] for v in verdicts), {}, []
    for reading in project.readings_of(findings.name, algorithms):
        own = [project.cell(field(v, "cell", reading)) for v in verdicts]
        cells += own
        panels[spoken(reading) + fitted_mark(project, own)] = [
            {
                "algorithm": a,
                "label": entrant_label(project, findings.name, a),
                "points": decades(
                    [(v.published, field(v, "ours", reading)) for v in verdicts if v.algorithm.partition("+")[0] == a],
                    floor,
                ),
            }
            for a in algorithms
        ]
    caption = "Published means and medians against ours. Below the diagonal, our error is the lower."
    return Plot(caption, _draw_scatter, {"panels": panels, "floor": floor}, [*notes_on(project, cells), MARKS_NOTE])


def _draw_controls(figure: Figure, data: dict[str, Any]) -> None:
    rows, columns = data["rows"], data["columns"]
    width, height = 3.6 + 0.62 * len(columns), 1.9 + 0.34 * len(rows)
    figure.set_size_inches(width, height)
    axes = figure.add_axes((2.7 / width, 0.1 / height, 0.62 * len(columns) / width, 0.34 * len(rows) / height))
    for y, row in enumerate(rows):
        for x, (agrees, cells, own) in row["scores"]:
            shade = 1 - np.array([1, 0.553, 0.302]) * agrees / cells  # from white to the colour of `agrees`
            axes.bar(
                x, 0.88, 0.93, y - 0.44, color=shade, edgecolor="black" if own else "#d5d9de", lw=1.5 if own else 0.5
            )
            ink = "white" if agrees / cells > 0.65 else "black"
            axes.text(x, y, f"{agrees}/{cells}", ha="center", va="center", size=8, color=ink)
    axes.set_yticks(range(len(rows)), [row["label"] for row in rows])
    axes.xaxis.tick_top()
    axes.set_xticks(range(len(columns)), columns, rotation=45, ha="left", rotation_mode="anchor")
    axes.set(xlim=(-0.5, len(columns) - 0.5), ylim=(len(rows) - 0.5, -0.5), frame_on=False)
    axes.tick_params(length=0)
    figure.text(
        0.1 / width, 1 - 1.5 / height, "Rows: printed columns\nColumns: our algorithms", size=8, color="#535b65"
    )


def controls_map(findings: Findings) -> Plot:
    scores, labels = [], []
    for c in distinct_columns(findings):
        controls = findings.rows("controls", algorithm=c.algorithm, reading=c.reading)
        own = {c.algorithm + f"+{AS_RUN}" * (c.reading == AS_RUN): (c.agrees, c.cells, True)}
        scores.append(own | {row.control: (row.control_agrees, row.shared_cells, False) for row in controls})
        labels.append(f"{column_label(findings, c.algorithm)}, {spoken(c.reading)}{FITTED * bool(c.fitted)}")
    ours = list(dict.fromkeys([*(next(iter(row)) for row in scores), *(name for row in scores for name in row)]))
    rows = [
        {"label": label, "scores": [(ours.index(name), score) for name, score in row.items()]}
        for label, row in zip(labels, scores, strict=True)
    ]
    data = {"rows": rows, "columns": [entrant_label(findings.project, findings.name, name) for name in ours]}
    caption = (
        "Each printed column against each of our algorithms: the means and medians that strictly agree, out of those "
        "that it ran on the same problem. The column's own algorithm is framed; the others are its controls."
    )
    return Plot(caption, _draw_controls, data, [MARKS_NOTE])


def _draw_agreement(figure: Figure, data: list[tuple[str, dict[str, int]]]) -> None:
    figure.set_size_inches(7.5, 0.95 + 0.22 * max(len(data), 1))
    height = figure.get_figheight()
    axes, totals = (figure.add_axes((0.34, 0.5 / height, 0.62, 1 - 0.9 / height)), [sum(c.values()) for _, c in data])
    left = np.zeros(len(data))
    for (verdict, colour), ink in zip(VERDICT_COLOURS.items(), ("white", "black", "black", "white"), strict=True):
        counts = np.array([row[verdict] for _, row in data])
        bars = axes.barh(
            range(len(data)), 100 * counts / totals, left=left, color=colour, label=verdict, edgecolor="white"
        )
        axes.bar_label(bars, [str(count or "") for count in counts], label_type="center", color=ink, size=8)
        left += 100 * counts / totals
    axes.set_yticks(range(len(data)), [label for label, _ in data])
    axes.set(xlim=(0, 100), ylim=(max(len(data), 1) - 0.5, -0.5), xlabel="Share of the published means and medians (%)")
    legend_on_top(figure)


def agreement_chart(everything: list[Findings]) -> Plot:
    data = []
    for findings in everything:
        for c in distinct_columns(findings):
            own = [v for v in findings.rows("verdicts", headline=1) if v.algorithm.partition("+")[0] == c.algorithm]
            counts = {kind: sum(field(v, "verdict", c.reading) == kind for v in own) for kind in VERDICT_COLOURS}
            namesakes = sum(c.algorithm in other.paper.algorithms for other in everything) > 1
            label = column_label(findings, c.algorithm) + f" (in {findings.paper.title})" * namesakes
            data.append((f"{label}, {spoken(c.reading)}{FITTED * bool(c.fitted)}", counts))
    return Plot("Verdicts on the published means and medians.", _draw_agreement, data, [MARKS_NOTE])
