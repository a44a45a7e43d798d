"""The pictures that sum the project up: how much matches of each paper's own algorithm, and of its rivals."""

from functools import partial
from typing import Any, NamedTuple

from memetic_replication.analysis.controls import ColumnRow
from memetic_replication.analysis.verdicts import Tally
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN, Reading
from memetic_replication.report.answers import Answer, independent_tally, limit_of_independence
from memetic_replication.report.figures.plots import Figure, Plot
from memetic_replication.report.findings import Findings
from memetic_replication.report.legend import MATCH_NOTE, READINGS_NOTE

_WIDTH, _INCHES_FOR_A_ROW = 5.6, 0.21
_GAP = 0.5  # rows, between two algorithms
_COLOURS = {AS_WRITTEN: "#E69F00", AS_RUN: "#0072B2", "independent": "#009E73"}
_DIAMOND: dict[str, Any] = {"marker": "D", "ms": 5, "mfc": "white", "mec": "black", "ls": "", "clip_on": False}
_THRESHOLD: dict[str, Any] = {"color": "black", "lw": 0.7}
_THRESHOLDS = {50: "50%\nin part", 80: "80%\nreplicates"}
_KEY = (
    "A status needs both the bar and its diamond to reach the line. The independent test sets the as-run reading "
    "against numbers from the same program that played no part in choosing it."
)


class _Bar(NamedTuple):
    label: str
    colour: str = ""
    tally: Tally | None = None
    remark: str = ""  # after its count, or in its place


class _Group(NamedTuple):
    title: str
    bars: list[_Bar]


def _bar(findings: Findings, column: ColumnRow) -> _Bar:
    label = "As written"
    if column.reading == AS_RUN:
        label = "As run (fitted)" if column.fitted else "As run"
    tally = Tally.of([findings.verdict(number) for number in findings.plan.column(column.algorithm)], column.reading)
    status = "replicates roughly" if column.measurably_different else column.status
    return _Bar(label, _COLOURS[column.reading], tally, status)


def _bars(findings: Findings, algorithm: str) -> list[_Bar]:
    columns: dict[Reading, ColumnRow] = {row.reading: row for row in findings.rows(ColumnRow, algorithm=algorithm)}
    if not columns or findings.paper.algorithms[algorithm].own_design:
        return [_Bar("", remark="no printed numbers can check it")]
    if not findings.paper.as_run_departures(algorithm):
        return [_bar(findings, columns[AS_WRITTEN])]
    independent = _Bar("Independent test", remark="we know of no such numbers")
    if tally := independent_tally(findings, algorithm, AS_RUN):
        remark = "a limited test" if limit_of_independence(findings, algorithm) else ""
        independent = _Bar("Independent test", _COLOURS["independent"], tally, remark)
    return [_bar(findings, columns[AS_WRITTEN]), _bar(findings, columns[AS_RUN]), independent]


def _draw_bar(axes: Any, y: float, bar: _Bar) -> None:
    axes.text(-2, y, bar.label, ha="right", va="center")
    if bar.tally is None:
        axes.text(1, y, bar.remark, va="center", color="#535b65", style="italic")
        return
    axes.barh(y, 100, 0.76, color="#e9ecef")
    axes.barh(y, round(100 * bar.tally.matches / bar.tally.numbers, 2), 0.76, color=bar.colour)
    for threshold in _THRESHOLDS:
        axes.plot([threshold, threshold], [y - 0.5, y + 0.5], **_THRESHOLD)
    count = f"{bar.tally.matches} of {bar.tally.numbers}"
    axes.text(105, y, f"{count}, {bar.remark}" if bar.remark else count, va="center")
    if bar.tally.telling:
        axes.plot(round(100 * bar.tally.telling_matches / bar.tally.telling, 2), y, **_DIAMOND)


def _draw(groups: list[_Group], figure: Figure) -> None:
    rows = max(sum(1 + len(group.bars) + _GAP for group in groups), 1)
    height = rows * _INCHES_FOR_A_ROW + 1.0
    figure.set_size_inches(_WIDTH, height)
    axes = figure.add_axes((1.25 / _WIDTH, 0.9 / height, 2.3 / _WIDTH, 1 - 1.0 / height))
    top = 0.0
    for title, bars in groups:
        axes.text(-52, top, title, va="center", weight="bold")
        for row, bar in enumerate(bars, start=1):
            _draw_bar(axes, top + row, bar)
        top += 1 + len(bars) + _GAP
    axes.set(xlim=(0, 100), ylim=(rows - 0.7, -0.6), yticks=[], xlabel="Printed means and medians that match ours")
    axes.set_xticks([0, *_THRESHOLDS], ["0%", *_THRESHOLDS.values()])
    axes.spines["left"].set_visible(False)
    handles = axes.plot([], [], **_DIAMOND)
    key = "The same share, of the numbers that most other algorithms miss"
    figure.legend(handles, [key], loc="lower center", handletextpad=0.1)


def summary_chart(everything: list[Findings]) -> Plot:
    groups = [
        _Group(f"{findings.paper.title}: {Answer(findings).verdict}", _bars(findings, findings.paper.own_algorithm))
        for findings in everything
    ]
    caption = f"How much of each paper's own algorithm matches our runs. {_KEY}"
    return Plot(caption, partial(_draw, groups), background=[READINGS_NOTE, MATCH_NOTE])


def rivals_chart(everything: list[Findings]) -> Plot:
    groups = []
    for findings in everything:
        paper = findings.paper
        for key, algorithm in paper.algorithms.items():
            if key != paper.own_algorithm and findings.plan.column(key) and not algorithm.own_design:
                groups.append(_Group(f"{algorithm.marked_label}, a rival of {paper.title}", _bars(findings, key)))
    caption = (
        f"How much of the papers' rivals matches our runs. That says nothing of the papers' own algorithms. {_KEY} It "
        "is limited if those are among the paper's own numbers, or if both readings are the same runs there."
    )
    return Plot(caption, partial(_draw, groups), background=[READINGS_NOTE, MATCH_NOTE])
